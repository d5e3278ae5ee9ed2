// What could be typed at a place: opcodes in the opcode field, and registers and symbols after it.
import { builtInNames } from "../assemble/built-ins.js";
import { DIRECTIVES } from "../assemble/directives/table.js";
import { Flags } from "../isa/encoding.js";
import type { InstructionSet } from "../isa/instruction-set.js";
import type { Feature } from "../isa/target/features.js";
import { CONDITION_NAMES } from "../syntax/conditions.js";
import { SymbolKind } from "../syntax/values.js";
import { directiveMeaning } from "./meanings/directives.js";
import { CONDITION_MEANINGS, instructionMeaning } from "./meanings/instructions.js";
import type { Entity, Names } from "./names.js";
import { summaryOf } from "./symbols.js";
import type { Position } from "./texts.js";
import { opcodeField, tokensOf } from "./tokens.js";

export interface Completion {
  readonly kind: "instruction" | "directive" | "macro" | "register" | "symbol" | "variable";
  readonly text: string;
  readonly detail: string | undefined;
}

/** Each bank's letter, its first and last number, and the feature that gives it. */
const BANKS: readonly (readonly [letter: string, first: number, last: number, needs?: Feature])[] = [
  ["r", 0, 15],
  ["s", 0, 31, "vfp"],
  ["d", 0, 15, "vfp"],
  ["d", 16, 31, "d32"],
  ["q", 0, 15, "neon"],
  ["f", 0, 7, "fpa"],
];

function instructions(set: InstructionSet): Completion[] {
  return set.names().flatMap((name) => {
    const mnemonic = set.find(name);
    if (!mnemonic?.exists(false)) return [];
    const detail = instructionMeaning(name);
    const spellings = [[name, detail]];
    const usable = mnemonic.encodings.filter((encoding) => !mnemonic.lacks(encoding));
    if (usable.some(({ suffixes }) => suffixes.flags !== Flags.Never) && !/^(TST|TEQ|CM[PN])$/.test(name))
      spellings.push([`${name}S`, `${detail}, and set the flags`]);
    // Any other instruction with all its conditions would bury the list.
    if (name === "B")
      spellings.push(...CONDITION_MEANINGS.map((when, code) => [`B${CONDITION_NAMES[code]}`, `branch if ${when}`]));
    return spellings.map(([text = "", detail]): Completion => ({ kind: "instruction", text, detail }));
  });
}

function directives(): Completion[] {
  return [...DIRECTIVES]
    .filter(([spelling]) => spelling.length > 1)
    .map(([text, { name }]) => ({ kind: "directive", text, detail: directiveMeaning(name)?.text }));
}

function registers({ analysis: { settings } }: Names): Completion[] {
  const numbered = BANKS.filter(([, , , needs]) => !needs || settings.target.has(needs)).flatMap(
    ([letter, first, last]) => Array.from({ length: last - first + 1 }, (_, index) => letter + (first + index)),
  );
  const all = settings.registerNames === "none" ? [] : [...numbered, "sp", "lr", "pc"];
  return all.map((text) => ({ kind: "register", text, detail: undefined }));
}

function named(names: Names, kind: Completion["kind"], wanted: (entity: Entity) => boolean): Completion[] {
  return names.all.filter(wanted).map((entity) => {
    const text = /^[A-Za-z_]\w*$/.test(entity.name) ? entity.name : `|${entity.name}|`;
    return { kind, text, detail: summaryOf(names.analysis, entity) };
  });
}

/** Each takes the place of the word that ends at the position. */
export function completionsAt(names: Names, { file, line, column }: Position): Completion[] {
  const { analysis } = names;
  const before = analysis.texts.line(file, line).slice(0, column);
  const [, mark, word] = /([${]?)(\w*)$/.exec(before.slice(-200)) ?? [];
  const last = tokensOf(before).at(-1);
  const inText = last?.kind === "comment" || (last?.kind === "string" && last.end === column && mark !== "$");
  if (inText || last?.kind === "preprocessor") return [];
  const encloses = ({ macro, definition }: Entity): boolean =>
    definition?.file === file && definition.line <= line && line <= (macro?.body.at(-1)?.line ?? 0);
  if (mark === "$")
    return named(
      names,
      "variable",
      (each) => each.kind === "variable" || (each.kind === "parameter" && encloses(each)),
    );
  const cased = (all: Completion[], change: (text: string) => string): Completion[] =>
    all.map((each) => ({ ...each, text: change(each.text) }));
  if (!/\s/.test(before)) return named(names, "variable", ({ kind }) => kind === "variable");
  if (opcodeField(before)[1] === column) {
    const set = analysis.settings.instructionSets[analysis.stateAt(file, line)];
    const builtIn = [...instructions(set), ...directives()];
    const macros = named(names, "macro", ({ kind }) => kind === "macro");
    return [...cased(builtIn, (text) => (/^[a-z]/.test(word) ? text.toLowerCase() : text)), ...macros];
  }
  const isDefined = ({ kind, symbol }: Entity): boolean =>
    kind === "variable" || (kind === "symbol" && symbol?.kind !== SymbolKind.Undefined && symbol?.origin !== undefined);
  return [
    ...cased(registers(names), (text) => (/^[A-Z]/.test(word) ? text.toUpperCase() : text)),
    ...named(names, "symbol", isDefined),
    ...(mark === "{" ? builtInNames() : []).map((text): Completion => ({ kind: "variable", text, detail: "built in" })),
  ];
}
