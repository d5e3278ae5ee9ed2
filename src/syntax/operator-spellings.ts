import { unknownOperator } from "../diagnostics/catalogue/expression.js";
import { Fault } from "../diagnostics/fault.js";
import { suggestion } from "../diagnostics/nearest.js";
import { byteString } from "../diagnostics/place.js";
import { Char, isNamePart, isNameStart, LOWER_CASE } from "./characters.js";
import { BINARY_OPERATORS, UNARY_OPERATORS } from "./operators.js";
import type { Operator } from "./values.js";

export interface Spelling<Kind extends Operator> {
  readonly text: string;
  readonly operator: Kind;
}

/** Finds the operator that is spelled at a place in a line, in any letter case. */
export class Spellings<Kind extends Operator> {
  /** By first character, the longest first. */
  private readonly starting: (Spelling<Kind>[] | undefined)[] = new Array(256).fill(undefined);

  constructor(operators: readonly (readonly [Kind, ...string[]])[]) {
    for (const [operator, ...others] of operators) {
      for (const text of [operator.name, ...others]) {
        const rivals = this.starting[text.charCodeAt(0)] ?? [];
        rivals[text.length === 1 ? "push" : "unshift"]({ text, operator });
        this.starting[text.charCodeAt(0)] = rivals;
      }
    }
  }

  at(bytes: Uint8Array, at: number): Spelling<Kind> | undefined {
    const rivals = this.starting[bytes[at]];
    if (rivals === undefined) return undefined;
    for (const spelling of rivals) {
      const { text } = spelling;
      let matched = 1;
      for (; matched < text.length; matched++) {
        const wanted = text.charCodeAt(matched);
        const code = bytes[at + matched];
        // armasm lets a space stand for the closing colon.
        if (wanted === Char.Colon && code === Char.Space) continue;
        if (code !== wanted && !(isNameStart(code) && (code & ~LOWER_CASE) === wanted)) break;
      }
      if (matched === text.length) return spelling;
    }
    return undefined;
  }

  /** The fault for a `:NAME:` that is none of these operators, if one stands at `at`. */
  unknownAt(bytes: Uint8Array, at: number, others: readonly string[] = []): Fault | undefined {
    let end = at + 1;
    while (isNamePart(bytes[end])) end++;
    if (end === at + 1 || bytes[end] !== Char.Colon) return undefined;
    const name = byteString(bytes, at, ++end);
    const known = [...(this.starting[Char.Colon] ?? []).map(({ text }) => text), ...others];
    return new Fault(unknownOperator, [name], { at, end, ...suggestion(name, known) });
  }
}

export const BINARY = new Spellings(BINARY_OPERATORS);
export const UNARY = new Spellings(UNARY_OPERATORS);
