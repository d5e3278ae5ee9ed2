// Symbols and the values of expressions. They share a file because each refers to the other.
import { byteString, type Origin, type Place, readable } from "../diagnostics/place.js";
import type { Named } from "./name-table.js";

export enum SymbolKind {
  /** Mentioned, but not defined so far. */
  Undefined,
  /** An offset in an area. */
  Label,
  Constant,
  /** An EQU that waits for a later symbol. */
  Deferred,
  External,
  Variable,
  Register,
  RegisterList,
  /** Its definition was faulty, and has its error. */
  Broken,
}

export enum RegisterClass {
  Core,
  Single,
  Double,
  Quad,
  Fpa,
  Coprocessor,
  CoprocessorRegister,
  Accumulator,
}

export interface Register {
  readonly class: RegisterClass;
  readonly number: number;
  /** The element that DN or QN picked, and the data type that it gave. */
  readonly lane: number | undefined;
  readonly type: string | undefined;
}

export const NO_AREA = -1;

export class Sym implements Named {
  kind: SymbolKind = SymbolKind.Undefined;
  /** A label's offset, a register list's mask, or else the symbol's value. */
  value: Value = 0;
  /** An index into the assembly's areas. */
  area: number = NO_AREA;
  /** The bytes made by the line that defines it. */
  size = 0;
  /** On an undefined symbol: the register it names unless the source makes it something else. */
  register: Register | undefined = undefined;
  /** Where it is defined. */
  origin: Origin | undefined = undefined;
  line = 0;
  referenced = false;

  constructor(
    public text: Uint8Array,
    public start: number,
    readonly length: number,
  ) {}

  /** A byte string. */
  get name(): string {
    return byteString(this.text, this.start, this.start + this.length);
  }

  get shownName(): string {
    return readable(this.name);
  }

  get definition(): Place | undefined {
    return this.origin && { origin: this.origin, line: this.line, text: this.text, at: this.start };
  }

  /** Of a label. */
  get offset(): number {
    return this.value as number;
  }
}

/** A label, an import, or a symbol that is not known yet, plus a number. */
export class Address {
  constructor(
    readonly symbol: Sym,
    readonly addend: number,
  ) {}
}

/** A register plus a number, from a storage map. */
export class Based {
  constructor(
    readonly register: number,
    readonly offset: number,
  ) {}
}

export interface Operator {
  readonly name: string;
  /** Undefined when the operands' types do not suit. A unary operator ignores `right`. */
  apply(left: Value, right: Value): Value | undefined;
}

/** An operation that waits for a later symbol, or that only a linker can finish. Variables are folded in. */
export class Pending {
  constructor(
    readonly operator: Operator,
    readonly left: Value,
    readonly right: Value,
  ) {}
}

/** Numbers are held as signed 32-bit integers, so that they are never boxed; operators read them as unsigned. */
export type Value = number | boolean | string | Address | Based | Pending;

export function isSettled(symbol: Sym): boolean {
  return symbol.kind === SymbolKind.Label || symbol.kind === SymbolKind.External;
}

export function isKnown(value: Value): boolean {
  if (typeof value !== "object") return true;
  return value instanceof Address ? isSettled(value.symbol) : value instanceof Based;
}

/** A string of one character stands for its code wherever a number is wanted. */
export function asNumber(value: Value): number | undefined {
  if (typeof value === "number") return value;
  return typeof value === "string" && value.length === 1 ? value.charCodeAt(0) : undefined;
}

export function describeValue(value: Value): string {
  if (value instanceof Address) return value.symbol.kind === SymbolKind.External ? "an imported symbol" : "an address";
  if (value instanceof Based) return "a register-relative address";
  if (value instanceof Pending) return "a value that only a linker can know";
  return typeof value === "number" ? "a number" : typeof value === "string" ? "a string" : "a logical value";
}

const KIND_NAMES: Record<SymbolKind, string> = {
  [SymbolKind.Undefined]: "undefined",
  [SymbolKind.Label]: "a label",
  [SymbolKind.Constant]: "a constant",
  [SymbolKind.Deferred]: "a constant",
  [SymbolKind.External]: "an imported symbol",
  [SymbolKind.Variable]: "a variable",
  [SymbolKind.Register]: "a register name",
  [SymbolKind.RegisterList]: "a register list",
  [SymbolKind.Broken]: "a symbol",
};

export function describeSymbol(symbol: Sym): string {
  return KIND_NAMES[symbol.kind];
}
