// Integer, character and string literals.
import { badEscape, badNumber, cSuffix, numberTooLarge, unterminated } from "../diagnostics/catalogue/expression.js";
import { Fault } from "../diagnostics/fault.js";
import { byteString } from "../diagnostics/place.js";
import { Char, digitValue, isDigit, isNamePart, LOWER_CASE } from "./characters.js";
import { type Cursor, WORD_EFFORT } from "./cursor.js";
import { strayCharacter } from "./unexpected.js";

/** Steps over `&`, `0x` or `n_`, and returns the base. */
function readBase(cursor: Cursor): number {
  const { bytes, at } = cursor;
  const first = bytes[at];
  if (first === Char.Ampersand) {
    cursor.at = at + 1;
    return 16;
  }
  const second = bytes[at + 1];
  const isHex = first === Char.Zero && (second | LOWER_CASE) === Char.LowerX;
  if (!isHex && (second !== Char.Underscore || first < Char.Zero + 2)) return 10;
  cursor.at = at + 2;
  return isHex ? 16 : first - Char.Zero;
}

function malformed(bytes: Uint8Array, start: number, stop: number, base: number): Fault {
  let end = stop;
  while (isNamePart(bytes[end])) end++;
  const text = byteString(bytes, start, end);
  const tail = byteString(bytes, stop, end);
  if (/^(u|ul|l|lu|ull|ll)$/i.test(tail)) return new Fault(cSuffix, [tail], { at: stop, end, replacement: "" });
  const armasmForm = text.replace(/^0b([01]+)$/i, "2_$1").replace(/^([\da-f]+)h$/i, "0x$1");
  const fix = armasmForm === text ? {} : { advice: `write ${armasmForm}`, replacement: armasmForm };
  const problem = tail ? `'${tail[0]}' is not a digit in base ${base}` : "it has no digits";
  return strayCharacter(bytes, stop) ?? new Fault(badNumber, [text, problem], { at: start, end, ...fix });
}

/** Gives the low 32 bits, as integers multiply more quickly than doubles. */
function readDigits(cursor: Cursor, start: number, base: number): number {
  const { bytes } = cursor;
  let { at } = cursor;
  let value = 0;
  for (let digit = digitValue(bytes[at]); digit < base; digit = digitValue(bytes[++at]))
    value = (Math.imul(value, base) + digit) | 0;
  if (at === cursor.at || isNamePart(bytes[at])) throw malformed(bytes, start, at, base);
  cursor.at = at;
  return value;
}

/** In 32 bits, in any base up to 16. */
const DIGITS_THAT_FIT = 8;

/** Of the digits before the cursor. It is exact up to 2^53, and only known to be large beyond. */
function magnitude(cursor: Cursor, firstDigit: number, base: number): number {
  let value = 0;
  for (let at = firstDigit; at < cursor.at; at++) value = value * base + digitValue(cursor.bytes[at]);
  return value;
}

function tooLarge(cursor: Cursor, start: number, bits: number): Fault {
  return new Fault(numberTooLarge, [byteString(cursor.bytes, start, cursor.at), bits], { at: start, end: cursor.at });
}

export function startsNumber(code: number): boolean {
  return isDigit(code) || code === Char.Ampersand;
}

/** Like every number here, the result is held as a signed 32-bit integer. */
export function readNumber(cursor: Cursor): number {
  const start = cursor.at;
  const base = readBase(cursor);
  const firstDigit = cursor.at;
  const value = readDigits(cursor, start, base);
  if (cursor.at - firstDigit > DIGITS_THAT_FIT && magnitude(cursor, firstDigit, base) > 0xffffffff)
    throw tooLarge(cursor, start, 32);
  return value;
}

export function readLongNumber(cursor: Cursor): bigint {
  const start = cursor.at;
  const base = readBase(cursor);
  const firstDigit = cursor.at;
  readDigits(cursor, start, base);
  if (magnitude(cursor, firstDigit, base) > 2 ** 65) throw tooLarge(cursor, start, 64);
  cursor.spend(WORD_EFFORT);
  let value = 0n;
  for (let at = firstDigit; at < cursor.at; at++) value = value * BigInt(base) + BigInt(digitValue(cursor.bytes[at]));
  if (value >> 64n) throw tooLarge(cursor, start, 64);
  return value;
}

const ESCAPES: Readonly<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  '"': 34,
  "'": 39,
  "?": 63,
  "\\": 92,
};

/** Reads what follows a backslash. One that starts no C escape stands for itself, as in a DOS path. */
function readEscape(cursor: Cursor): number {
  const { bytes, at } = cursor;
  const simple = ESCAPES[String.fromCharCode(bytes[at])];
  if (simple !== undefined) {
    cursor.at++;
    return simple;
  }
  cursor.spend(WORD_EFFORT);
  const digits = /^(x[\da-fA-F]{1,2}|[0-7]{1,3})/.exec(byteString(bytes, at, Math.min(at + 3, bytes.length)))?.[0];
  if (!digits) return Char.Backslash;
  cursor.at += digits.length;
  const value = digits[0] === "x" ? Number.parseInt(digits.slice(1), 16) : Number.parseInt(digits, 8);
  if (value > 255) throw new Fault(badEscape, [`\\${digits}`], { at: at - 1, end: cursor.at });
  return value;
}

function notClosed(bytes: Uint8Array, start: number, end: number, what: string): Fault {
  for (let at = start; at < end; at++) {
    const curlyQuote = bytes[at] >= 0x80 && strayCharacter(bytes, at);
    if (curlyQuote) return curlyQuote;
  }
  return new Fault(unterminated, [what], { at: start, end });
}

/** The next byte in a string that does not stand for itself. */
export function endOfPlainText(bytes: Uint8Array, start: number, escapes: boolean): number {
  let at = start;
  let code = bytes[at];
  while (code !== Char.Quote && code !== Char.LineFeed && !(code === Char.Backslash && escapes)) code = bytes[++at];
  return at;
}

/** Returns a byte string. */
export function readString(cursor: Cursor, escapes: boolean): string {
  const { bytes } = cursor;
  const start = cursor.at++;
  let text = "";
  for (;;) {
    const at = endOfPlainText(bytes, cursor.at, escapes);
    let code = bytes[at];
    if (code === Char.LineFeed) throw notClosed(bytes, start, at, "string");
    text += byteString(bytes, cursor.at, at);
    cursor.at = at + 1;
    if (code === Char.Backslash) code = readEscape(cursor);
    else if (bytes[cursor.at] === Char.Quote) cursor.at++;
    else return text;
    text += String.fromCharCode(code);
  }
}

export function readCharacter(cursor: Cursor, escapes: boolean): number {
  const { bytes } = cursor;
  const start = cursor.at;
  let code = bytes[start + 1];
  if (code !== Char.LineFeed) cursor.at += 2;
  const isLoneBackslash = bytes[start + 2] === Char.Apostrophe && bytes[start + 3] !== Char.Apostrophe;
  if (code === Char.Backslash && escapes && !isLoneBackslash) code = readEscape(cursor);
  if (cursor.at === start || bytes[cursor.at] !== Char.Apostrophe) {
    throw notClosed(bytes, start, cursor.at + 1, "one-character literal");
  }
  cursor.at++;
  return code;
}
