// Reads an instruction's operands. Those with an expression of their own keep its tree, as their form depends on it.
import { Char, endsStatement } from "../../syntax/characters.js";
import { scanFloat } from "../../syntax/floats.js";
import { type Register, RegisterClass, SymbolKind } from "../../syntax/values.js";
import { signed } from "../expressions/term.js";
import { earlyTerm } from "../expressions/translate.js";
import type { Node } from "../expressions/tree.js";
import { Inexpressible } from "../inexpressible.js";
import type { Line } from "../line.js";
import { isPlaceholder } from "../placeholders.js";
import { listText, registerText } from "./registers.js";

export interface Operand {
  readonly kind: "register" | "value" | "literal" | "shift" | "address" | "list" | "word";
  /** In GNU syntax, but for a value or literal: there it is the text of a floating-point number, or "". */
  readonly text: string;
  readonly node?: Node;
  readonly register?: Register;
  /** A value has a #. */
  readonly marked?: boolean;
}

export interface Expectation {
  /** At these positions, a name that is no register is a keyword, even if a symbol has that name. */
  readonly wordsAt: readonly number[];
  readonly takesDigits: boolean;
  readonly takesList: boolean;
  /** At this position, a name such as `d1` or `p2` is a user's symbol, if there is one. */
  readonly labelAt: number;
  /** The size of a vector's elements, where the mnemonic gives one. */
  readonly elementBits?: number;
}

/** With no amount after it, it is a symbol of that name. */
const SHIFT = /^(RRX\b|(LSL|ASL|LSR|ASR|ROR)\b(?!\s*(,|$)))/i;

export class OperandsReader {
  constructor(
    private readonly line: Line,
    private readonly expected: Expectation,
  ) {}

  read(): Operand[] {
    const { cursor } = this.line;
    const operands: Operand[] = [];
    for (let more = !cursor.atEnd(); more; more = cursor.take(Char.Comma)) operands.push(this.operand(operands));
    cursor.expectEnd();
    return operands;
  }

  private rest(): string {
    const { cursor, text, fields } = this.line;
    return text.slice(cursor.nextStart(), Math.max(fields.end, cursor.at));
  }

  private operand(before: readonly Operand[]): Operand {
    const { line, expected } = this;
    const { cursor } = line;
    const code = cursor.peek();
    if (code === Char.OpenSquare) return { kind: "address", text: this.address() };
    if (code === Char.OpenCurly && before.at(-1)?.kind === "address") return { kind: "word", text: this.option() };
    if (code === Char.OpenCurly && expected.takesList) return { kind: "list", text: this.list() };
    if (before.at(-1)?.kind === "address") return { kind: "word", text: this.offset() };
    const shift = before.length > 0 ? this.shift() : undefined;
    if (shift) return { kind: "shift", text: shift };
    const named = this.named(before.length === expected.labelAt, expected.wordsAt.includes(before.length));
    if (named) return named;
    const kind = cursor.take(Char.Equals) ? "literal" : "value";
    const marked = kind === "value" && cursor.take(Char.Hash);
    const at = cursor.nextStart();
    const digits = expected.takesDigits ? scanFloat(cursor) : undefined;
    if (digits !== undefined && (cursor.atEnd() || cursor.peek() === Char.Comma)) return { kind, text: digits, marked };
    cursor.at = at;
    return { kind, text: "", node: line.expression(), marked };
  }

  /** A register, a list's name or a keyword, if one stands here. */
  private named(mayBeLabel: boolean, isWord = false): Operand | undefined {
    const { line } = this;
    const { cursor } = line;
    const at = cursor.nextStart();
    if (!cursor.scanName()) return undefined;
    const symbol = line.symbol(cursor.name());
    const { register, kind, name } = symbol;
    const next = cursor.peek();
    const isAlone = endsStatement(next) || ",]![<.".includes(String.fromCharCode(next));
    if (register && isAlone && (kind === SymbolKind.Register || !mayBeLabel || line.step))
      return { kind: "register", register, text: this.withSuffixes(registerText(line, symbol), register) };
    if (kind === SymbolKind.RegisterList) {
      cursor.at = at;
      return { kind: "list", text: this.list() };
    }
    // On a line that was not assembled, it may be the name of a register.
    const isUnknown = kind === SymbolKind.Undefined && !line.step?.mentions.has(name) && !mayBeLabel;

    if (isAlone && (isWord || isUnknown || (isPlaceholder(name) && !mayBeLabel)))
      return { kind: "word", text: this.withSuffixes(isWord ? name : line.spell(name)) };
    cursor.at = at;
    return undefined;
  }

  /** A data type is in the mnemonic, and the length of a vector is only a reminder. */
  private withSuffixes(name: string, register?: Register): string {
    const { cursor } = this.line;
    cursor.at += /^\.\w+/.exec(this.rest())?.[0].length ?? 0;
    const text = this.withLane(name, register);
    cursor.at += /^<[^>]*>/.exec(this.rest())?.[0].length ?? 0;
    return text + (cursor.take(Char.Bang) ? "!" : "");
  }

  /** Only a double register has an index in GNU syntax, so that a quad one gives way to its halves. */
  private withLane(name: string, register: Register | undefined): string {
    const { cursor } = this.line;
    if (!cursor.take(Char.OpenSquare)) return name;
    const lane = cursor.peek() === Char.CloseSquare ? "" : this.constant();
    cursor.expect(Char.CloseSquare);
    if (register?.class !== RegisterClass.Quad) return `${name}[${lane}]`;
    this.line.quotesSource = true;
    const low = 2 * register.number;
    if (lane === "") return `d${low}[], d${low + 1}[]`;
    const [index, count] = [Number(lane), 64 / (this.expected.elementBits ?? Number.NaN)];
    if (Number.isNaN(index + count)) throw new Inexpressible("GNU syntax has no index for a quad register");
    return `d${low + Math.floor(index / count)}[${index % count}]`;
  }

  private constant(): string {
    return signed(earlyTerm(this.line, this.line.expression())).text;
  }

  private option(): string {
    const { cursor } = this.line;
    cursor.at++;
    const option = this.constant();
    cursor.expect(Char.CloseCurly);
    return `{${option}}`;
  }

  private shift(): string | undefined {
    const [name] = SHIFT.exec(this.rest()) ?? [];
    if (!name) return undefined;
    this.line.cursor.at += name.length;
    const spelling = (name === name.toUpperCase() ? name : name.toLowerCase())
      .replace("ASL", "LSL")
      .replace("asl", "lsl");
    return /rrx/i.test(name) ? spelling : `${spelling} ${this.offset()}`;
  }

  /** A register with its sign, or a constant. */
  private offset(): string {
    const { cursor } = this.line;
    const at = cursor.nextStart();
    const sign = cursor.take(Char.Minus) ? "-" : "";
    cursor.take(Char.Plus);
    const named = this.named(false);
    if (named) return sign + named.text;
    cursor.at = at;
    cursor.take(Char.Hash);
    return `#${this.constant()}`;
  }

  private member(): string {
    const { line } = this;
    const symbol = line.symbol(line.name());
    if (symbol.kind === SymbolKind.RegisterList) return listText(symbol.value as number);
    const name = symbol.register ? registerText(line, symbol) : line.spell(symbol.name);
    line.cursor.at += /^\.\w+/.exec(this.rest())?.[0].length ?? 0;
    return this.withLane(name, symbol.register);
  }

  private list(): string {
    const { line } = this;
    const { cursor } = line;
    const isBraced = cursor.take(Char.OpenCurly);
    const range = (): [order: number, text: string] => {
      const { register } = line.symbol(/^\w*/.exec(this.rest())?.[0] || "?");
      const first = this.member();
      const order = register ? register.number * (register.class === RegisterClass.Quad ? 2 : 1) : Number.NaN;
      const last = cursor.take(Char.Minus) ? this.member() : first;
      return [order, last === first ? first : `${first}-${last}`];
    };
    const ranges = isBraced ? line.items(range) : [range()];
    if (isBraced) cursor.expect(Char.CloseCurly);
    // Both assemblers warn of a list that is out of order. A macro's must stay as its parameters give it.
    if (!line.isInMacro && ranges.every(([order]) => order >= 0)) ranges.sort(([a], [b]) => a - b);
    return `{${ranges.map(([, text]) => text).join(", ")}}${cursor.take(Char.Caret) ? "^" : ""}`;
  }

  private address(): string {
    const { cursor } = this.line;
    cursor.at++;
    let text = this.member();
    const [alignment] = /^(,?\s*@|,?\s*:(?=\s*\d))/.exec(this.rest()) ?? [];
    if (alignment) {
      cursor.at += alignment.length;
      text += `:${this.constant()}`;
    } else if (cursor.take(Char.Comma)) text += `, ${this.offset()}`;
    if (cursor.take(Char.Comma)) text += `, ${this.shift() ?? this.member()}`;
    cursor.expect(Char.CloseSquare);
    // llvm-mc crashes on a bare [pc] in Thumb state.
    if (/^(pc|r15)$/i.test(text) && cursor.peek() !== Char.Comma) text += ", #0";
    return `[${text}]${cursor.take(Char.Bang) ? "!" : ""}`;
  }
}
