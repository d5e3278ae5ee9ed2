import { Unit } from "../object/byte-buffer.js";
import { isNamePart } from "../syntax/characters.js";
import type { Encode, Form, OperandKind } from "./form.js";
import type { CoreField } from "./kinds/core-field.js";
import { Layout } from "./layout.js";
import type { Match } from "./match.js";

export enum Flags {
  Never,
  Optional,
  OutsideItBlock,
  Always,
}

/** What a row's mnemonic says after its name. */
export interface Suffixes {
  readonly flags: Flags;
  /** Undefined for any types. */
  readonly types: readonly string[] | undefined;
  readonly typesOptional: boolean;
}

const FLAG_MARKS: Readonly<Record<string, Flags>> = {
  "{S}": Flags.Optional,
  "{s}": Flags.OutsideItBlock,
  "<S>": Flags.Always,
};

const NO_SUFFIXES: Suffixes = { flags: Flags.Never, types: [], typesOptional: false };

export function nameOf({ mnemonic }: Form): string {
  let end = 0;
  while (end < mnemonic.length && isNamePart(mnemonic.charCodeAt(end))) end++;
  return mnemonic.slice(0, end);
}

/** `text` is a row's mnemonic after its name. */
function suffixesOf(text: string): Suffixes {
  if (text === "") return NO_SUFFIXES;
  const flags = FLAG_MARKS[text.slice(0, 3)] ?? Flags.Never;
  const rest = flags === Flags.Never ? text : text.slice(3);
  const typesOptional = rest.startsWith("{");
  const types = typesOptional ? rest.slice(1, -1) : rest;
  return { flags, types: types === ".dt" ? undefined : types.split(".").slice(1), typesOptional };
}

/** One way to write a row's operands. */
export interface Way {
  /** For each kind of the row, the operand that it reads. */
  readonly sources: readonly number[];
  readonly kinds: readonly OperandKind[];
  /** For each operand. */
  readonly shapes: readonly number[];
}

/** A row made ready to encode, for one way to write it. */
export class Encoder {
  readonly layout: Layout;
  readonly unit: Unit;
  /** Where the condition goes, or -1. */
  readonly conditionShift: number;
  readonly flagsBit: number;
  private readonly sources: readonly number[];
  /** Built on the first try, which most rows never get. */
  private steps: readonly (Encode | CoreField)[] | undefined = undefined;
  private readonly checks: ((match: Match) => boolean)[] = [];

  constructor(
    private readonly form: Form,
    private readonly way: Way,
    private readonly thumb: boolean,
  ) {
    const layout = new Layout(form.pattern);
    this.layout = layout;
    this.unit = layout.width === 16 ? Unit.Half : thumb ? Unit.HalfPair : Unit.Word;
    this.conditionShift = 31 - Math.clz32(layout.bit("cond"));
    this.flagsBit = layout.bit("S");
    this.sources = way.sources;
  }

  /** -1 for a fit. Otherwise the operand that missed, or their count when it was a rule. */
  run(match: Match): number {
    const steps = this.steps ?? this.build();
    const { sources, checks } = this;
    const { operands } = match;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      const operand = operands[sources[index]];
      if (!(typeof step === "function" ? step(operand, match) : step.encode(operand.register, match)))
        return sources[index];
    }
    for (let rule = 0; rule < checks.length; rule++) if (!checks[rule](match)) return match.count;
    return -1;
  }

  private build(): readonly (Encode | CoreField)[] {
    const { form, layout, thumb, way } = this;
    const site = { form, layout, thumb, filled: new Set<string>() };
    const steps: (Encode | CoreField)[] = [];
    for (let index = 0; index < way.kinds.length; index++) steps.push(way.kinds[index].build(site));
    if (form.rules) for (const rule of form.rules) this.checks.push(rule(layout));
    this.steps = steps;
    return steps;
  }
}

/** One way to write a row. Its encoder is made when a source first has operands of these shapes. */
export class Encoding {
  /** For each operand. */
  readonly shapes: readonly number[];
  readonly traits: number;
  readonly suffixes: Suffixes;
  private built: Encoder | undefined = undefined;

  constructor(
    readonly form: Form,
    name: string,
    private readonly way: Way,
    private readonly thumb: boolean,
    readonly second: Encoding | undefined,
  ) {
    this.shapes = way.shapes;
    this.traits = form.traits ?? 0;
    this.suffixes = suffixesOf(form.mnemonic.slice(name.length));
  }

  get takesDigits(): boolean {
    return this.way.kinds.some((kind) => kind.takesDigits);
  }

  get encoder(): Encoder {
    this.built ??= new Encoder(this.form, this.way, this.thumb);
    return this.built;
  }
}
