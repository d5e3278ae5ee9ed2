import { Unit } from "../object/byte-buffer.js";
import type { Encode, Form, OperandKind, Vocabulary } from "./form.js";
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

export function suffixesOf({ mnemonic }: Form): Suffixes {
  const [, flags, optional, types] = /^\w+(\{[Ss]\}|<S>)?(\{)?([.\w]*)/.exec(mnemonic) ?? [];
  return {
    flags: FLAG_MARKS[flags] ?? Flags.Never,
    types: types === ".dt" ? undefined : types.split(".").slice(1),
    typesOptional: optional !== undefined,
  };
}

/** Splits a row's operands at the commas outside brackets. An address is last, and keeps what follows it. */
export function operandNames({ operands }: Form): string[] {
  return operands.match(/ ?\[.*|(?:[^,{<]|\{[^}]*\}|<[^>]*>)+/g)?.flatMap((name) => name.trim() || []) ?? [];
}

interface Step {
  /** The operand that it reads. */
  readonly source: number;
  readonly kind: OperandKind;
}

/** A row made ready to encode, for one choice of the operands that may be left out. */
export class Encoder {
  readonly layout: Layout;
  readonly unit: Unit;
  /** Where the condition goes, or -1. */
  readonly conditionShift: number;
  readonly flagsBit: number;
  private readonly sources: number[] = [];
  private readonly encodes: Encode[] = [];
  private readonly checks: ((match: Match) => boolean)[];

  constructor(form: Form, steps: readonly Step[], thumb: boolean) {
    const layout = new Layout(form.pattern);
    const site = { form, layout, thumb, filled: new Set<string>() };
    this.layout = layout;
    this.unit = layout.width === 16 ? Unit.Half : thumb ? Unit.HalfPair : Unit.Word;
    this.conditionShift = 31 - Math.clz32(layout.bit("cond"));
    this.flagsBit = layout.bit("S");
    for (const { source, kind } of steps) {
      this.sources.push(source);
      this.encodes.push(kind.build(site));
    }
    this.checks = (form.rules ?? []).map((rule) => rule(layout));
  }

  /** -1 for a fit. Otherwise the operand that missed, or their count when it was a rule. */
  run(match: Match): number {
    const { sources, encodes, checks } = this;
    const { operands } = match;
    for (let step = 0; step < encodes.length; step++)
      if (!encodes[step](operands[sources[step]], match)) return sources[step];
    for (let rule = 0; rule < checks.length; rule++) if (!checks[rule](match)) return match.count;
    return -1;
  }
}

/** One way to write a row. Its encoder is built when a source first has operands of these shapes. */
export class Encoding {
  /** For each operand. */
  readonly shapes: number[] = [];
  readonly traits: number;
  private built: Encoder | undefined = undefined;

  constructor(
    readonly form: Form,
    readonly suffixes: Suffixes,
    private readonly steps: readonly Step[],
    private readonly thumb: boolean,
    readonly second: Encoding | undefined,
  ) {
    for (const { source, kind } of steps) this.shapes[source] = (this.shapes[source] ?? -1) & kind.shapes;
    this.traits = form.traits ?? 0;
  }

  get takesDigits(): boolean {
    return this.steps.some(({ kind }) => kind.takesDigits);
  }

  get encoder(): Encoder {
    this.built ??= new Encoder(this.form, this.steps, this.thumb);
    return this.built;
  }
}

export function encodingsOf(form: Form, vocabulary: Vocabulary, thumb: boolean): Encoding[] {
  const names = operandNames(form);
  const suffixes = suffixesOf(form);
  const second = form.second && encodingsOf(form.second, vocabulary, thumb)[0];
  const steps = names.map((name, source) => {
    const kind = vocabulary(name[0] === "{" ? name.slice(1, -1) : name);
    if (!kind) throw new Error(`${form.mnemonic} has the unknown operand ${name}`);
    return { source, kind };
  });
  const ways = [steps];
  if (names.length > 1 && names[0][0] === "{")
    ways.push(steps.map(({ source, kind }) => ({ source: Math.max(source - 1, 0), kind })));
  else if (names.at(-1)?.[0] === "{") ways.push(steps.slice(0, -1));
  return ways.map((way) => new Encoding(form, suffixes, way, thumb, second));
}
