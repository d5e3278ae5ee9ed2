export enum Char {
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Bang = 33,
  Quote = 34,
  Hash = 35,
  Dollar = 36,
  Percent = 37,
  Ampersand = 38,
  Apostrophe = 39,
  OpenRound = 40,
  CloseRound = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  Question = 63,
  At = 64,
  OpenSquare = 91,
  Backslash = 92,
  CloseSquare = 93,
  Caret = 94,
  Underscore = 95,
  LowerA = 97,
  LowerB = 98,
  LowerF = 102,
  LowerL = 108,
  LowerR = 114,
  LowerT = 116,
  LowerX = 120,
  LowerZ = 122,
  OpenCurly = 123,
  Bar = 124,
  CloseCurly = 125,
  Tilde = 126,
  NoBreakSpace = 0xa0,
}

/** Set in a letter, it makes it lower case. */
export const LOWER_CASE = 0x20;

export function isDigit(code: number): boolean {
  return (code - Char.Zero) >>> 0 < 10;
}

export function isNameStart(code: number): boolean {
  return ((code | LOWER_CASE) - Char.LowerA) >>> 0 < 26 || code === Char.Underscore;
}

/** Each byte's value as a digit in any base up to 36; then one value for `_`, and one for all else. */
const DIGIT_VALUES = new Uint8Array(256).fill(99);
for (let value = 0; value < 36; value++) {
  const code = value < 10 ? Char.Zero + value : Char.LowerA + value - 10;
  DIGIT_VALUES[code] = DIGIT_VALUES[value < 10 ? code : code - LOWER_CASE] = value;
}
DIGIT_VALUES[Char.Underscore] = 36;

/** By table, as a branch on whether it is a letter or a digit would be mispredicted all the time. */
export function digitValue(code: number): number {
  return DIGIT_VALUES[code];
}

export function isNamePart(code: number): boolean {
  return DIGIT_VALUES[code] <= 36;
}

/** Space, tab, vertical tab, form feed, and the carriage return of a CRLF. */
export function isSpace(code: number): boolean {
  return code <= Char.Space && (code === Char.Space || (code !== Char.LineFeed && code >= 9 && code <= Char.Return));
}

export function endsStatement(code: number): boolean {
  return code === Char.LineFeed || code === Char.Semicolon;
}

export function endsOperand(code: number): boolean {
  return code === Char.Comma || code === Char.CloseSquare || endsStatement(code);
}

/** By its first byte. armasm also passes over a line that starts with a star, as in a C comment or a row of stars. */
export function isCommentLine(first: number): boolean {
  return first === Char.Semicolon || first === Char.Star;
}
