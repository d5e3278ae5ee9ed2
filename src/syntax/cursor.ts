import { unterminated } from "../diagnostics/catalogue/expression.js";
import { trailingText } from "../diagnostics/catalogue/source.js";
import { Fault } from "../diagnostics/fault.js";
import { byteString, type Origin, type Place, readable } from "../diagnostics/place.js";
import { Char, endsStatement, isNamePart, isNameStart, isSpace } from "./characters.js";
import { hashOf, hashStep } from "./name-table.js";
import { strayCharacter, unexpected } from "./unexpected.js";

/** Making a word into a string and looking it up takes as long as reading this many bytes. */
export const WORD_EFFORT = 64;

/** Reads one line, which always ends in a line feed. It makes no token and no string. */
export class Cursor {
  bytes: Uint8Array;
  at = 0;
  line = 0;
  lineStart = 0;
  /** The last name that was scanned, without its bars. */
  nameStart = 0;
  nameEnd = 0;
  nameHash = 0;

  /** `spend` hears of slow reading, which counts towards the limit on expansion. */
  constructor(
    public origin: Origin,
    readonly spend: (effort: number) => void = () => {},
  ) {
    this.bytes = origin.bytes;
  }

  place(at: number = this.at): Place {
    return { origin: this.origin, line: this.line, text: this.bytes, at };
  }

  /** Skips space, and returns the next byte without taking it. */
  peek(): number {
    const code = this.bytes[this.at];
    // Kept this small, it is inlined everywhere.
    return code > Char.Space || code === Char.LineFeed ? code : this.skipSpace();
  }

  private skipSpace(): number {
    const { bytes } = this;
    let { at } = this;
    // Columns are mostly padded with runs of plain spaces.
    while (bytes[at] === Char.Space && bytes[at + 1] === Char.Space) at += 2;
    let code = bytes[at];
    while (isSpace(code)) code = bytes[++at];
    this.at = at;
    return code;
  }

  /** Skips space, and returns where the next thing starts. */
  nextStart(): number {
    this.peek();
    return this.at;
  }

  take(code: Char): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  expect(code: Char): void {
    if (!this.take(code)) throw unexpected(this.bytes, this.at, `'${String.fromCharCode(code)}'`);
  }

  atEnd(): boolean {
    return endsStatement(this.peek());
  }

  expectEnd(): void {
    if (!this.atEnd()) throw this.leftOver();
  }

  /** The fault for what stands between the cursor and the end of the statement. */
  leftOver(advice?: string): Fault {
    const { at } = this;
    return (
      strayCharacter(this.bytes, at) ?? new Fault(trailingText, [readable(this.rest())], { at, end: this.at, advice })
    );
  }

  /** Scans a plain or barred name at the cursor. False when there is none. */
  scanName(): boolean {
    const { bytes } = this;
    let { at } = this;
    let code = bytes[at];
    if (!isNameStart(code)) return code === Char.Bar && this.scanBarredName();
    let hash = 0;
    this.nameStart = at;
    do {
      hash = hashStep(hash, code);
      code = bytes[++at];
    } while (isNamePart(code));
    this.at = at;
    this.nameEnd = at;
    this.nameHash = hash;
    return true;
  }

  expectName(wanted: string): void {
    this.peek();
    if (!this.scanName()) throw unexpected(this.bytes, this.at, wanted);
  }

  name(): string {
    this.spend(WORD_EFFORT);
    return byteString(this.bytes, this.nameStart, this.nameEnd);
  }

  /** The next name, in upper case. */
  keyword(wanted: string): string {
    this.expectName(wanted);
    return this.name().toUpperCase();
  }

  /** Takes the rest of the statement, without the space around it. */
  rest(): string {
    const start = this.nextStart();
    while (!endsStatement(this.bytes[this.at])) this.at++;
    while (this.at > start && isSpace(this.bytes[this.at - 1])) this.at--;
    return byteString(this.bytes, start, this.at);
  }

  private scanBarredName(): boolean {
    const { bytes, at } = this;
    const bars = bytes[at + 1] === Char.Bar ? 2 : 1;
    let end = at + bars;
    while (bytes[end] !== Char.Bar && !endsStatement(bytes[end])) end++;
    if (bytes[end] !== Char.Bar || bytes[end + bars - 1] !== Char.Bar) {
      throw new Fault(unterminated, ["barred name"], { at, end });
    }
    if (end === at + bars) return false;
    this.nameStart = at + bars;
    this.nameEnd = end;
    this.nameHash = hashOf(bytes, at + bars, end);
    this.at = end + bars;
    return true;
  }
}
