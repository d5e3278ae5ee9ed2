import { labelNeeded, unknownKeyword } from "../../diagnostics/catalogue/directive.js";
import { Fault } from "../../diagnostics/fault.js";
import { suggestion } from "../../diagnostics/nearest.js";
import type { Unit } from "../../object/byte-buffer.js";
import type { Sym } from "../../syntax/values.js";
import type { Assembly } from "../assembly.js";

/** What a name in column 1 is to a directive. */
export enum LabelUse {
  /** A label for the place before it. */
  Before,
  /** A label that the directive places itself, after its padding. */
  Placed,
  /** The symbol that it defines. */
  Named,
}

export interface Directive {
  /** The cursor is after its name, which is given in upper case. */
  readonly run: (assembly: Assembly, name: string) => void;
  readonly label?: LabelUse;
  /** ADS did not have it, so that a source for ADS may have a macro of its name. */
  readonly afterAds?: boolean;
  /** How a listing groups its bytes. */
  readonly unit?: Unit;
}

/** A key may hold several names, with spaces between; the first is the usual one. */
export type Directives = Readonly<Record<string, Directive>>;

export function definedName({ label }: Assembly, directive: string): Sym {
  if (!label) throw new Fault(labelNeeded, [directive]);
  return label;
}

/** Reads a word in any letter case, and returns what the table has for it. */
export function readKeyword<Meaning>(
  { cursor }: Assembly,
  table: Readonly<Record<string, Meaning>>,
  what: string,
): Meaning {
  const word = cursor.keyword(what);
  if (Object.hasOwn(table, word)) return table[word];
  throw new Fault(unknownKeyword, [cursor.name(), what], {
    at: cursor.nameStart,
    end: cursor.nameEnd,
    ...suggestion(word, Object.keys(table)),
  });
}
