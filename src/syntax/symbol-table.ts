import { alreadyDefined, undefinedSymbol } from "../diagnostics/catalogue/expression.js";
import { Fault } from "../diagnostics/fault.js";
import { suggestion } from "../diagnostics/nearest.js";
import { bytesOf } from "../diagnostics/place.js";
import type { Cursor } from "./cursor.js";
import { hashOf, NameTable } from "./name-table.js";
import { LONGEST_REGISTER_NAME, predeclaredRegister } from "./register-names.js";
import { describeSymbol, Sym, SymbolKind, type Value } from "./values.js";

/** Which register names are declared before the source starts. */
export type RegisterNames = "all" | "basic" | "none";

export type MentionListener = (symbol: Sym, at: number, defines: boolean) => void;

export class SymbolTable {
  /** Hears of each name in the line being read. Set by an observer. */
  listener: MentionListener | undefined = undefined;
  private readonly names = new NameTable<Sym>();

  constructor(
    private readonly cursor: Cursor,
    readonly registerNames: RegisterNames,
  ) {}

  get all(): readonly Sym[] {
    return this.names.entries;
  }

  /** The symbol for these bytes; a new one is undefined. */
  intern(text: Uint8Array, start: number, end: number, hash: number): Sym {
    return this.names.find(text, start, end, hash) ?? this.create(text, start, end, hash);
  }

  /** The symbol for the name that the cursor last scanned. */
  scanned(): Sym {
    const { cursor } = this;
    return this.intern(cursor.bytes, cursor.nameStart, cursor.nameEnd, cursor.nameHash);
  }

  /** The same, where the source uses the symbol. */
  used(): Sym {
    const symbol = this.scanned();
    symbol.referenced = true;
    this.listener?.(symbol, this.cursor.nameStart, false);
    return symbol;
  }

  /** Reads a name, and returns its symbol. */
  read(wanted: string): Sym {
    this.cursor.expectName(wanted);
    return this.used();
  }

  named(name: string): Sym {
    const text = bytesOf(name);
    return this.intern(text, 0, text.length, hashOf(text, 0, text.length));
  }

  /** Defines a symbol whose name stands at `at` in the line being read. */
  define(symbol: Sym, at: number, kind: SymbolKind, value: Value): void {
    if (symbol.kind !== SymbolKind.Undefined) throw this.redefinition(symbol, at);
    const { cursor } = this;
    symbol.kind = kind;
    symbol.value = value;
    symbol.register = undefined;
    symbol.text = cursor.bytes;
    symbol.start = at;
    symbol.origin = cursor.origin;
    symbol.line = cursor.line;
    this.listener?.(symbol, at, true);
  }

  redefinition(symbol: Sym, at: number): Fault {
    const place = symbol.definition;
    const notes = place ? [{ message: "it was defined", place }] : [];
    return new Fault(alreadyDefined, [symbol.shownName, describeSymbol(symbol)], {
      at,
      end: at + symbol.length,
      notes,
    });
  }

  /** The fault for a name that stands at `at`, with the nearest one that is defined. */
  notDefined(symbol: Sym, at: number): Fault {
    const isNear = (other: Sym): boolean =>
      other.kind !== SymbolKind.Undefined && Math.abs(other.length - symbol.length) <= 3;
    const names = this.all
      .filter(isNear)
      .slice(0, MOST_COMPARED)
      .map((other) => other.shownName);
    const details = { at, end: at + symbol.length, ...suggestion(symbol.shownName, names) };
    return new Fault(undefinedSymbol, [symbol.shownName], details);
  }

  /** Register names are declared when first seen, which keeps some 300 of them out of start-up. */
  private create(text: Uint8Array, start: number, end: number, hash: number): Sym {
    const symbol = this.names.add(new Sym(text, start, end - start), hash);
    if (symbol.length > LONGEST_REGISTER_NAME || this.registerNames === "none") return symbol;
    const [register, reserved] = predeclaredRegister(symbol.name, this.registerNames === "all") ?? [];
    symbol.register = register;
    symbol.value = register?.number ?? 0;
    if (reserved) symbol.kind = SymbolKind.Register;
    return symbol;
  }
}

/** Keeps a hundred errors in a huge source within the time limit. */
const MOST_COMPARED = 5000;
