import {
  bracketsTooDeep,
  notKnownYet,
  numberAsCondition,
  outOfRange,
  precedenceDiffers,
  stringTooLong,
  unknownBuiltIn,
  wrongType,
} from "../diagnostics/catalogue/expression.js";
import { AlreadyReported, Fault } from "../diagnostics/fault.js";
import { suggestion } from "../diagnostics/nearest.js";
import { byteString } from "../diagnostics/place.js";
import { Char, endsOperand, isDigit, isNameStart } from "./characters.js";
import { type Cursor, WORD_EFFORT } from "./cursor.js";
import { readCharacter, readNumber, readString, startsNumber } from "./literals.js";
import { BINARY, type Spelling, UNARY } from "./operator-spellings.js";
import { apply, type BinaryOperator, effortOf, Level, LONGEST_STRING, SIZE_OF } from "./operators.js";
import { MissingSymbol, settle } from "./settle.js";
import type { SymbolTable } from "./symbol-table.js";
import { strayCharacter, unexpected } from "./unexpected.js";
import {
  Address,
  asNumber,
  describeSymbol,
  describeValue,
  isKnown,
  type Operator,
  Pending,
  type Sym,
  SymbolKind,
  type Value,
} from "./values.js";

export const DEEPEST_BRACKETS = 256;

/** What an expression needs from the assembly around it. */
export interface Scope {
  /** By upper-case name, without braces. Undefined when there is no such variable. */
  builtIn(name: string): Value | undefined;
  builtInNames(): Iterable<string>;
  /** Reads a local label's reference; the cursor is at its `%`. */
  localLabel(): Value;
  warn(fault: Fault): void;
}

type Spelled = Spelling<BinaryOperator>;

/** Reads an expression at the cursor and works it out in the same step, as far as its symbols are known. */
export class ExpressionReader {
  /** C escapes count in strings and characters. */
  escapes = true;
  warnsOfPrecedence = true;
  /** The outermost operator of what was just read, unless brackets enclose it. */
  private outermost: Spelled | undefined = undefined;
  private depth = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly symbols: SymbolTable,
    private readonly scope: Scope,
  ) {}

  read(loosest: Level = Level.Logical): Value {
    this.depth = 0;
    return this.withOperations(this.operand(), loosest);
  }

  /** Reads on from a symbol whose name the caller has scanned. */
  readFrom(symbol: Sym): Value {
    this.depth = 0;
    this.outermost = undefined;
    return this.withOperations(this.valueOf(symbol), Level.Logical);
  }

  /** For a value that decides what is assembled, and so cannot wait for a later symbol. */
  readKnown(loosest: Level = Level.Logical): Value {
    const at = this.cursor.nextStart();
    const value = this.read(loosest);
    if (isKnown(value)) return value;
    try {
      return settle(value);
    } catch (problem) {
      if (!(problem instanceof MissingSymbol)) throw problem;
      const { advice } = this.symbols.notDefined(problem.symbol, at).details;
      throw new Fault(notKnownYet, [problem.symbol.shownName], { at, end: this.cursor.at, advice });
    }
  }

  readNumber(loosest: Level = Level.Logical): number {
    const at = this.cursor.nextStart();
    const value = this.readKnown(loosest);
    return asNumber(value) ?? this.mistyped(value, "a number", at);
  }

  readNumberIn(least: number, most: number, loosest: Level = Level.Logical): number {
    const at = this.cursor.nextStart();
    const value = this.readNumber(loosest);
    if (value < least || value > most) throw new Fault(outOfRange, [value, least, most], { at, end: this.cursor.at });
    return value;
  }

  readLogical(): boolean {
    const at = this.cursor.nextStart();
    const value = this.readKnown();
    if (typeof value === "boolean") return value;
    if (typeof value !== "number") return this.mistyped(value, "a logical value, such as a comparison", at);
    this.scope.warn(new Fault(numberAsCondition, [], { at, end: this.cursor.at }));
    return value !== 0;
  }

  readText(): string {
    const at = this.cursor.nextStart();
    const value = this.readKnown();
    return typeof value === "string" ? value : this.mistyped(value, "a string", at);
  }

  mistyped(value: Value, wanted: string, at: number): never {
    throw new Fault(wrongType, [wanted, describeValue(value)], { at, end: this.cursor.at });
  }

  /** Most expressions are one operand. This test is small enough to be inlined, and `operations` is not. */
  private withOperations(first: Value, loosest: Level): Value {
    return endsOperand(this.cursor.peek()) ? first : this.operations(first, loosest);
  }

  private operations(first: Value, loosest: Level): Value {
    const { cursor } = this;
    let value = first;
    for (;;) {
      const code = cursor.peek();
      if (code === Char.LineFeed || code === Char.Comma) return value;
      const { bytes, at } = cursor;
      const spelled = BINARY.at(bytes, at);
      if (spelled === undefined) {
        const fault = code === Char.Colon && BINARY.unknownAt(bytes, at);
        if (fault) throw fault;
        return value;
      }
      const { operator, text } = spelled;
      if (operator.level < loosest) return value;
      const comment = code === Char.Slash && strayCharacter(bytes, at);
      if (comment) throw comment;
      const before = this.outermost;
      cursor.at = at + text.length;
      const right = this.operations(this.operand(), operator.level + 1);
      if (before !== undefined || this.outermost !== undefined) this.compareWithC(before, spelled, at);
      value = this.applyAt(operator, value, right, at, text.length);
      this.outermost = spelled;
    }
  }

  private compareWithC(before: Spelled | undefined, spelled: Spelled, at: number): void {
    const after = this.outermost;
    const { cLevel } = spelled.operator;
    const leftDiffers = before?.operator.cLevel && before.operator.cLevel < cLevel;
    const rightDiffers = after?.operator.cLevel && after.operator.cLevel <= cLevel;
    if (!this.warnsOfPrecedence || !(leftDiffers || rightDiffers)) return;
    const names = leftDiffers ? [before.text, spelled.text] : [spelled.text, after?.text ?? ""];
    this.scope.warn(new Fault(precedenceDiffers, names, { at, end: at + spelled.text.length }));
  }

  private applyAt(operator: Operator, left: Value, right: Value, at: number, length: number): Value {
    this.cursor.spend(effortOf(operator, left));
    try {
      return apply(operator, left, right);
    } catch (problem) {
      if (problem instanceof Fault) Object.assign(problem.details, { at, end: at + length });
      throw problem;
    }
  }

  private operand(): Value {
    const { cursor } = this;
    const code = cursor.peek();
    this.outermost = undefined;
    if (startsNumber(code)) return readNumber(cursor);
    return cursor.scanName() ? this.valueOf(this.symbols.used()) : this.nestedOperand(code);
  }

  private nestedOperand(code: number): Value {
    const { cursor } = this;
    if (this.depth >= DEEPEST_BRACKETS) throw new Fault(bracketsTooDeep, [DEEPEST_BRACKETS], { at: cursor.at });
    // Tables are full of negative numbers, which need no search for an operator.
    if (code === Char.Minus && isDigit(cursor.bytes[cursor.at + 1])) {
      cursor.at++;
      return -readNumber(cursor) | 0;
    }
    this.depth++;
    const value = this.markedOperand(code);
    this.depth--;
    this.outermost = undefined;
    return value;
  }

  /** An operand that starts with punctuation. */
  private markedOperand(code: number): Value {
    const { cursor } = this;
    const { bytes, at } = cursor;
    switch (code) {
      case Char.OpenRound: {
        cursor.at++;
        const value = this.operations(this.operand(), Level.Logical);
        cursor.expect(Char.CloseRound);
        return value;
      }
      case Char.Quote: {
        const text = readString(cursor, this.escapes);
        if (text.length > LONGEST_STRING) throw new Fault(stringTooLong, [LONGEST_STRING], { at });
        this.cursor.spend(text.length);
        return text;
      }
      case Char.Apostrophe:
        return readCharacter(cursor, this.escapes);
      case Char.Percent:
        return this.scope.localLabel();
      case Char.OpenCurly:
        return this.builtIn(this.builtInName(), at);
      case Char.Dot:
      case Char.At:
        if (isDigit(bytes[at + 1]) || isNameStart(bytes[at + 1])) break;
        cursor.at++;
        return this.builtIn(code === Char.Dot ? "PC" : "VAR", at);
      case Char.Question: {
        cursor.at++;
        const symbol = this.symbols.read("a symbol");
        return symbol.kind === SymbolKind.Undefined ? new Pending(SIZE_OF, new Address(symbol, 0), 0) : symbol.size;
      }
    }
    const spelled = UNARY.at(bytes, at);
    if (!spelled) return this.symbolQuery();
    cursor.at += spelled.text.length;
    return this.applyAt(spelled.operator, this.operand(), 0, at, spelled.text.length);
  }

  /** :DEF: and :RCONST:, which look at a symbol and not at its value. */
  private symbolQuery(): Value {
    const { cursor } = this;
    const { bytes, at } = cursor;
    const query = /^:(DEF|RCONST):/i.exec(byteString(bytes, at, Math.min(at + 8, bytes.length)))?.[0].toUpperCase();
    if (!query) {
      throw (
        (bytes[at] === Char.Colon && UNARY.unknownAt(bytes, at, [":DEF:", ":RCONST:"])) ||
        unexpected(bytes, at, "a value")
      );
    }
    cursor.spend(WORD_EFFORT);
    cursor.at += query.length;
    const bracketed = cursor.take(Char.OpenRound);
    let value: Value;
    if (query === ":DEF:" && cursor.peek() === Char.OpenCurly)
      value = this.scope.builtIn(this.builtInName()) !== undefined;
    else {
      const symbol = this.symbols.read("a name");
      if (query === ":DEF:") value = symbol.kind !== SymbolKind.Undefined;
      else if (symbol.register) value = symbol.register.number;
      else throw unexpected(bytes, cursor.nameStart, "a register");
    }
    if (bracketed) cursor.expect(Char.CloseRound);
    return value;
  }

  private builtInName(): string {
    const { cursor } = this;
    cursor.at++;
    let name = cursor.keyword("the name of a built-in variable");
    if (cursor.take(Char.Dollar)) name += `_${cursor.keyword("the name of a built-in variable")}`;
    cursor.expect(Char.CloseCurly);
    return name;
  }

  private builtIn(name: string, at: number): Value {
    const value = this.scope.builtIn(name);
    if (value !== undefined) return value;
    const known = [...this.scope.builtInNames()].map((other) => `{${other}}`);
    throw new Fault(unknownBuiltIn, [`{${name}}`], { at, end: this.cursor.at, ...suggestion(`{${name}}`, known) });
  }

  private valueOf(symbol: Sym): Value {
    switch (symbol.kind) {
      case SymbolKind.Constant:
      case SymbolKind.Variable:
      // A register's name gives its number, for macros that build an instruction with DCI.
      case SymbolKind.Register:
        return symbol.value;
      case SymbolKind.Broken:
        throw new AlreadyReported();
      case SymbolKind.RegisterList:
        throw new Fault(wrongType, ["a value", describeSymbol(symbol)], { at: this.cursor.nameStart });
      default:
        return new Address(symbol, 0);
    }
  }
}
