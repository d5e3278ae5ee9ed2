import { Condition, conditionNamed } from "../syntax/conditions.js";
import { type Encoding, Flags } from "./encoding.js";
import { Mnemonic, type Spelling, State } from "./mnemonic.js";
import { OperandSyntax } from "./operand-syntax.js";
import { TableIndex } from "./table-index.js";
import { TABLES } from "./tables.js";
import type { Dialect } from "./target/dialect.js";
import type { Target } from "./target/target.js";

/** Before the unified syntax, these had the condition after their third letter, as all of FPA has. */
const CONDITION_INSIDE = /^(LD[RMC]|ST[RMC]|SWP|ADR)/;

/** The ways to take a word apart into a name, an S and a condition, the likeliest first. */
function* readings(word: string): Generator<[name: string, setsFlags: boolean, condition: string, inside?: boolean]> {
  yield [word, false, "AL"];
  // FPA's LDFPLS is LDFS on PL, not LDFP on LS.
  if (word.startsWith("FPL", 2)) yield [word.slice(0, 3) + word.slice(5), false, "PL", true];
  if (word.endsWith("S")) yield [word.slice(0, -1), true, "AL"];
  yield [word.slice(0, -2), false, word.slice(-2)];
  if (word.at(-3) === "S") yield [word.slice(0, -3), true, word.slice(-2)];
  if (word.endsWith("S")) yield [word.slice(0, -3), true, word.slice(-3, -1)];
  yield [word.slice(0, 3) + word.slice(5), false, word.slice(3, 5), true];
}

/** The mnemonics of one state. It only remembers what it has looked up, so many assemblies can share it. */
export class InstructionSet {
  private readonly families = new Map<string, readonly Encoding[]>();
  private readonly mnemonics = new Map<string, Mnemonic>();
  private indexes: readonly TableIndex[] | undefined = undefined;

  constructor(
    readonly state: State,
    private readonly target: Target,
    private readonly dialect: Dialect,
  ) {}

  /** The word is in upper case, with its qualifiers. */
  find(word: string): Mnemonic | undefined {
    const mnemonic = this.mnemonics.get(word) ?? this.parse(word);
    if (mnemonic) this.mnemonics.set(word, mnemonic);
    return mnemonic;
  }

  /** Every name, with no suffix. */
  names(): string[] {
    return [...new Set(this.tables.flatMap((table) => [...table.names()]))];
  }

  private get tables(): readonly TableIndex[] {
    if (this.indexes) return this.indexes;
    const context = { thumb: this.state !== State.Arm, dialect: this.dialect };
    const common = new OperandSyntax(undefined);
    this.indexes = TABLES[this.state].map(
      (table) => new TableIndex(table, context, table.kinds ? new OperandSyntax(table.kinds) : common),
    );
    return this.indexes;
  }

  /** The encodings that share a name. */
  private family(name: string): readonly Encoding[] {
    const known = this.families.get(name);
    if (known) return known;
    const { tables } = this;
    const encodings: Encoding[] = [];
    for (let index = 0; index < tables.length; index++) tables[index].collect(name, encodings);
    if (encodings.length > 0) this.families.set(name, encodings);
    return encodings;
  }

  private parse(word: string): Mnemonic | undefined {
    const qualifiers = word.split(".");
    const stem = qualifiers.shift() ?? "";
    const width = qualifiers.find((qualifier) => qualifier === "W" || qualifier === "N") ?? "";
    const types = qualifiers.filter((qualifier) => qualifier !== width || width === "");
    for (const [name, setsFlags, conditionName, inside] of readings(stem)) {
      const condition = conditionName === "AL" ? Condition.Always : conditionNamed(conditionName);
      const family = condition === undefined ? [] : this.family(name);
      if (family.length === 0 || condition === undefined) continue;
      if (inside && !CONDITION_INSIDE.test(name) && !family[0].form.needs.includes("fpa")) continue;
      if (setsFlags && family.every(({ suffixes }) => suffixes.flags === Flags.Never)) continue;
      const spelling: Spelling = { name, condition, setsFlags, width, types };
      return new Mnemonic(spelling, this.state, family, this.target);
    }
    return undefined;
  }
}

/** By State. */
export function instructionSets(target: Target, dialect: Dialect): readonly InstructionSet[] {
  return [State.Arm, State.Thumb, State.OldThumb].map((state) => new InstructionSet(state, target, dialect));
}
