import { Condition, conditionNamed } from "../syntax/conditions.js";
import { type Encoding, encodingsOf, Flags } from "./encoding.js";
import type { Form, LazyRows, OperandKind, Table, Vocabulary } from "./form.js";
import { commonKind } from "./kinds/common.js";
import { Mnemonic, type Spelling, State } from "./mnemonic.js";
import { TABLES } from "./tables.js";
import type { Dialect } from "./target/dialect.js";
import type { Target } from "./target/target.js";

/** The rows that share a name. */
interface Family {
  readonly rows: { readonly source: Form | LazyRows[1]; readonly vocabulary: Vocabulary }[];
  encodings?: readonly Encoding[];
}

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
  private readonly families = new Map<string, Family>();
  private readonly mnemonics = new Map<string, Mnemonic>();
  private tiersLoaded = 0;

  constructor(
    readonly state: State,
    private readonly target: Target,
    private readonly dialect: Dialect,
  ) {}

  /** The word is in upper case, with its qualifiers. */
  find(word: string): Mnemonic | undefined {
    let mnemonic = this.mnemonics.get(word);
    if (mnemonic) return mnemonic;
    do mnemonic = this.parse(word);
    while (!mnemonic && this.loadTier());
    if (mnemonic) this.mnemonics.set(word, mnemonic);
    return mnemonic;
  }

  /** Every name, with no suffix. */
  names(): string[] {
    while (this.loadTier());
    return [...this.families.keys()];
  }

  private parse(word: string): Mnemonic | undefined {
    const [stem, ...qualifiers] = word.split(".");
    const width = qualifiers.find((qualifier) => qualifier === "W" || qualifier === "N") ?? "";
    const types = qualifiers.filter((qualifier) => qualifier !== width || width === "");
    for (const [name, setsFlags, conditionName, inside] of readings(stem)) {
      const family = this.families.get(name);
      const condition = conditionName === "AL" ? Condition.Always : conditionNamed(conditionName);
      if (!family || condition === undefined) continue;
      family.encodings ??= family.rows.flatMap(({ source, vocabulary }) =>
        (typeof source === "function" ? source() : [source]).flatMap((form) =>
          encodingsOf(form, vocabulary, this.state !== State.Arm),
        ),
      );
      if (inside && !CONDITION_INSIDE.test(name) && !family.encodings[0].form.needs.includes("fpa")) continue;
      if (setsFlags && family.encodings.every(({ suffixes }) => suffixes.flags === Flags.Never)) continue;
      const spelling: Spelling = { name, condition, setsFlags, width, types };
      return new Mnemonic(spelling, this.state, family.encodings, this.target);
    }
    return undefined;
  }

  /** Most sources need only the first tier of tables. False when there is none left. */
  private loadTier(): boolean {
    const tier: readonly Table[] | undefined = TABLES[this.state][this.tiersLoaded];
    if (!tier) return false;
    this.tiersLoaded++;
    for (const table of tier) {
      const kinds = new Map<string, OperandKind | undefined>();
      const vocabulary: Vocabulary = (name) => {
        if (!kinds.has(name)) kinds.set(name, table.kinds?.(name) ?? commonKind(name));
        return kinds.get(name);
      };
      const context = { thumb: this.state !== State.Arm, dialect: this.dialect };
      for (const form of table.forms?.(context) ?? []) {
        const end = form.mnemonic.search(/\W/);
        this.add(end < 0 ? form.mnemonic : form.mnemonic.slice(0, end), { source: form, vocabulary });
      }
      for (const [name, source] of table.byName?.(context) ?? []) this.add(name, { source, vocabulary });
    }
    return true;
  }

  private add(name: string, row: Family["rows"][number]): void {
    const family = this.families.get(name);
    if (family) family.rows.push(row);
    else this.families.set(name, { rows: [row] });
  }
}

/** By State. */
export function instructionSets(target: Target, dialect: Dialect): readonly InstructionSet[] {
  return [State.Arm, State.Thumb, State.OldThumb].map((state) => new InstructionSet(state, target, dialect));
}
