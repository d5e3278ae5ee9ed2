import { localLabelNotFound, wrongRoutine } from "../diagnostics/catalogue/expression.js";
import { Fault } from "../diagnostics/fault.js";
import { byteString, type Place } from "../diagnostics/place.js";
import { Char, isDigit, isNamePart, LOWER_CASE } from "../syntax/characters.js";
import type { Cursor } from "../syntax/cursor.js";
import type { SymbolTable } from "../syntax/symbol-table.js";
import { unexpected } from "../syntax/unexpected.js";
import { Sym, SymbolKind } from "../syntax/values.js";

/** A reference that waits for a later label, at a macro depth from `least` to `most`. */
interface Awaited {
  readonly symbol: Sym;
  readonly least: number;
  readonly most: number;
  readonly where: string;
  readonly place: Place;
}

/** All that is known of one number. */
interface Numbered {
  /** The newest label at each macro depth that has one, the oldest first. */
  placed: { readonly symbol: Sym; readonly depth: number }[];
  awaited: Awaited[];
}

/** The numeric labels of the current routine, which runs from one ROUT or AREA to the next. */
export class LocalLabels {
  private readonly byNumber = new Map<number, Numbered>();
  private routine = "";

  constructor(
    private readonly cursor: Cursor,
    private readonly symbols: SymbolTable,
    private readonly report: (fault: Fault) => void,
  ) {}

  /** Reads a number, and the routine's name if it follows. */
  readNumber(): number {
    const { cursor } = this;
    const { bytes } = cursor;
    if (!isDigit(bytes[cursor.at])) throw unexpected(bytes, cursor.at, "the number of a local label");
    let number = 0;
    while (isDigit(bytes[cursor.at])) number = number * 10 + bytes[cursor.at++] - Char.Zero;
    const at = cursor.at;
    while (isNamePart(bytes[cursor.at])) cursor.at++;
    if (cursor.at > at && this.routine !== "" && byteString(bytes, at, cursor.at) !== this.routine) {
      this.report(new Fault(wrongRoutine, [byteString(bytes, at, cursor.at)], { at, end: cursor.at }));
    }
    return number;
  }

  /** The label's text stands from `at` to `end`. */
  define(number: number, at: number, end: number, depth: number, area: number, offset: number): Sym {
    const numbered = this.numbered(number);
    const label = new Sym(this.cursor.bytes, at, end - at);
    const reached = numbered.awaited.filter(({ least, most }) => least <= depth && depth <= most);
    for (const symbol of [label, ...reached.map((awaited) => awaited.symbol)]) {
      this.symbols.define(symbol, at, SymbolKind.Label, offset);
      symbol.area = area;
    }
    if (reached.length > 0) numbered.awaited = numbered.awaited.filter((awaited) => !reached.includes(awaited));
    numbered.placed = numbered.placed.filter((other) => other.depth !== depth);
    numbered.placed.push({ symbol: label, depth });
    return label;
  }

  /** Reads `%{F|B}{A|T}number`, at the given macro depth. */
  readReference(depth: number): Sym {
    const { cursor } = this;
    const at = cursor.at++;
    const direction = this.takeLetter(Char.LowerF, Char.LowerB);
    const levels = this.takeLetter(Char.LowerA, Char.LowerT);
    const digitsAt = cursor.at;
    const number = this.readNumber();
    const least = levels === Char.LowerT ? depth : 0;
    const most = levels === Char.LowerA ? Number.POSITIVE_INFINITY : depth;
    const { placed, awaited } = this.numbered(number);
    let symbol =
      direction === Char.LowerF
        ? undefined
        : placed.findLast((label) => least <= label.depth && label.depth <= most)?.symbol;
    if (!symbol && direction === Char.LowerB)
      throw new Fault(localLabelNotFound, [number, "before this line"], { at, end: cursor.at });
    symbol ??= awaited.find((other) => other.least === least && other.most === most)?.symbol;
    if (!symbol) {
      symbol = new Sym(cursor.bytes, digitsAt, String(number).length);
      awaited.push({ symbol, least, most, where: direction ? "after this line" : "anywhere", place: cursor.place(at) });
    }
    this.symbols.listener?.(symbol, digitsAt, false);
    return symbol;
  }

  /** Ends the routine, and begins one of this name. */
  beginRoutine(name: string): void {
    for (const [number, { awaited }] of this.byNumber) {
      for (const { symbol, where, place } of awaited) {
        symbol.kind = SymbolKind.Broken;
        this.report(new Fault(localLabelNotFound, [number, where], { place }));
      }
    }
    this.byNumber.clear();
    this.routine = name;
  }

  private takeLetter(first: Char, second: Char): Char | undefined {
    const letter = this.cursor.bytes[this.cursor.at] | LOWER_CASE;
    if (letter !== first && letter !== second) return undefined;
    this.cursor.at++;
    return letter;
  }

  private numbered(number: number): Numbered {
    let numbered = this.byNumber.get(number);
    if (!numbered) {
      numbered = { placed: [], awaited: [] };
      this.byNumber.set(number, numbered);
    }
    return numbered;
  }
}
