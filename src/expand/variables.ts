import { notAVariable, variableType } from "../diagnostics/catalogue/expression.js";
import { AlreadyReported, Fault } from "../diagnostics/fault.js";
import type { Origin } from "../diagnostics/place.js";
import type { SymbolTable } from "../syntax/symbol-table.js";
import { type Register, type Sym, SymbolKind, type Value } from "../syntax/values.js";

export type VariableValue = number | boolean | string;

const TYPES: Readonly<Record<string, readonly [letter: string, description: string]>> = {
  number: ["A", "an arithmetic variable"],
  boolean: ["L", "a logical variable"],
  string: ["S", "a string variable"],
};

/** What a local variable hides until its macro ends. */
interface Hidden {
  readonly symbol: Sym;
  readonly kind: SymbolKind;
  readonly value: Value;
  readonly register: Register | undefined;
  readonly text: Uint8Array;
  readonly start: number;
  readonly origin: Origin | undefined;
  readonly line: number;
}

/** Assembly-time variables. A local one takes over its symbol, so that reading it costs no more than a global. */
export class Variables {
  private readonly hidden: Hidden[] = [];

  constructor(private readonly symbols: SymbolTable) {}

  get localCount(): number {
    return this.hidden.length;
  }

  declareGlobal(symbol: Sym, at: number, initial: VariableValue): void {
    if (symbol.kind === SymbolKind.Variable) this.set(symbol, at, initial);
    else this.symbols.define(symbol, at, SymbolKind.Variable, initial);
  }

  /** `localBase` is how many local variables there were when the macro was called. */
  declareLocal(symbol: Sym, at: number, initial: VariableValue, localBase: number): void {
    let isNew = true;
    for (let index = localBase; index < this.hidden.length; index++) isNew &&= this.hidden[index].symbol !== symbol;
    if (isNew) {
      const { kind, value, register, text, start, origin, line } = symbol;
      this.hidden.push({ symbol, kind, value, register, text, start, origin, line });
      symbol.kind = SymbolKind.Undefined;
    }
    this.declareGlobal(symbol, at, initial);
  }

  dropLocals(localBase: number): void {
    while (this.hidden.length > localBase) {
      const { symbol, kind, value, register, text, start, origin, line } = this.hidden.pop() as Hidden;
      symbol.kind = kind;
      symbol.value = value;
      symbol.register = register;
      symbol.text = text;
      symbol.start = start;
      symbol.origin = origin;
      symbol.line = line;
    }
  }

  set(symbol: Sym, at: number, value: VariableValue): void {
    if (symbol.kind !== SymbolKind.Variable || typeof symbol.value !== typeof value)
      throw this.cannotSet(symbol, at, value);
    symbol.value = value;
    this.symbols.listener?.(symbol, at, false);
  }

  private cannotSet(symbol: Sym, at: number, value: VariableValue): Fault | AlreadyReported {
    if (symbol.kind === SymbolKind.Broken) return new AlreadyReported();
    if (symbol.kind === SymbolKind.Variable)
      return new Fault(variableType, [symbol.shownName, TYPES[typeof symbol.value][1]], { at });
    if (symbol.kind !== SymbolKind.Undefined) return this.symbols.redefinition(symbol, at);
    // Declared all the same, so that its uses raise no more errors.
    this.symbols.define(symbol, at, SymbolKind.Variable, value);
    return new Fault(notAVariable, [symbol.shownName, `GBL${TYPES[typeof value][0]}`], { at });
  }
}
