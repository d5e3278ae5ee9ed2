// A line that needs rewriting, split once at its `$` marks, continuations and no-break spaces.
import { byteString, readable } from "../diagnostics/place.js";
import { Char, endsStatement, isCommentLine, isNamePart, isNameStart, isSpace } from "../syntax/characters.js";
import type { Sym } from "../syntax/values.js";

/** Bytes to copy, then something to put after them. */
export interface Piece {
  readonly start: number;
  readonly end: number;
  /** A variable; or a macro parameter's index; or a Filler. */
  readonly then: Sym | number;
  /** Where the `$name`, with its dot, ends. It starts at `end`. */
  readonly markEnd: number;
  /** In a string, a `$name` that names nothing is plain text. */
  readonly quoted: boolean;
}

export enum Filler {
  Nothing = -1,
  Space = -2,
  /** The second half of `$$`, which a macro that defines a macro must pass on. */
  DroppedDollar = -3,
}

export interface Template {
  readonly bytes: Uint8Array;
  readonly pieces: readonly Piece[];
  /** Where the next line starts, and how many lines this one takes. */
  readonly next: number;
  readonly lineCount: number;
  /** A backslash at the end of a comment that takes a statement into the comment, or -1. */
  readonly hidingAt: number;
}

/** Tells what the name between two indexes stands for. */
export type NameResolver = (bytes: Uint8Array, start: number, end: number) => Sym | number;

enum Field {
  Label,
  BeforeOpcode,
  Opcode,
  Operands,
}

function endOfContinuation(bytes: Uint8Array, backslash: number): number {
  let at = backslash + 1;
  while (isSpace(bytes[at])) at++;
  return bytes[at] === Char.LineFeed && at + 1 < bytes.length ? at + 1 : -1;
}

/** In GBK, Big5 and Shift-JIS, the byte of a backslash can be the second half of a character. */
function continuesComment(bytes: Uint8Array, start: number, backslash: number): boolean {
  if (bytes[backslash] !== Char.Backslash) return false;
  if (bytes[backslash - 1] < 0x80) return true;
  const comment = byteString(bytes, start, backslash);
  let at = start;
  while (at < backslash) at += bytes[at] > 0x80 ? 2 : 1;
  return at === backslash || readable(comment) !== comment;
}

/** The end of the barred name that starts at `at`, or -1. */
function endOfBars(bytes: Uint8Array, at: number): number {
  const bars = bytes[at + 1] === Char.Bar ? 2 : 1;
  let end = at + bars;
  if (isSpace(bytes[end]) || bytes[end] === Char.Comma) return -1;
  while (bytes[end] !== Char.Bar && !endsStatement(bytes[end])) end++;
  return bytes[end] === Char.Bar ? end + (bytes[end + 1] === Char.Bar ? bars : 1) : -1;
}

/** After these, a bar is the OR operator. */
function endsOperand(code: number): boolean {
  return isNamePart(code) || ")}\"'|.".includes(String.fromCharCode(code));
}

/** The one built-in variable with a dollar in its name. */
function inVersionBuiltIn(bytes: Uint8Array, dollar: number): boolean {
  return (
    dollar >= 7 &&
    bytes[dollar - 7] === Char.OpenCurly &&
    /^{ARMASM\$VERSION}$/i.test(byteString(bytes, dollar - 7, dollar + 9))
  );
}

export function splitLine(bytes: Uint8Array, start: number, resolve: NameResolver, escapes: boolean): Template {
  const pieces: Piece[] = [];
  let from = start;
  let at = start;
  let lineCount = 1;
  let quoted = false;
  let field = Field.Label as Field;
  let afterOperand = false;
  const cut = (then: Sym | number, markEnd: number): void => {
    pieces.push({ start: from, end: at, then, markEnd, quoted });
    from = at = markEnd;
  };
  const passSpace = (): void => {
    if (field === Field.Label || field === Field.Opcode) [field, afterOperand] = [field + 1, false];
  };

  const first = isCommentLine(bytes[at]) ? Char.Semicolon : bytes[at];
  for (let code = first; code !== Char.LineFeed && (quoted || code !== Char.Semicolon); code = bytes[at]) {
    if (!quoted) {
      const continued = code === Char.Backslash ? endOfContinuation(bytes, at) : -1;
      const isWideSpace = code === 0xc2 && bytes[at + 1] === Char.NoBreakSpace;
      const isNoBreak = isWideSpace || (code === Char.NoBreakSpace && (at === from || bytes[at - 1] < 0x80));
      if (continued >= 0 || isNoBreak || isSpace(code)) {
        if (continued >= 0) lineCount++;
        if (isSpace(code)) at++;
        else cut(Filler.Space, continued >= 0 ? continued : at + (isWideSpace ? 2 : 1));
        passSpace();
        continue;
      }
      if (field === Field.BeforeOpcode) field = Field.Opcode;
    }
    const barsEnd = code === Char.Bar && !quoted && !afterOperand ? endOfBars(bytes, at) : -1;
    afterOperand = endsOperand(code);
    if (barsEnd >= 0) at = barsEnd;
    else if (code === Char.Dollar && bytes[at + 1] === Char.Dollar) {
      at++;
      cut(Filler.DroppedDollar, at + 1);
    } else if (code === Char.Dollar && isNameStart(bytes[at + 1]) && !inVersionBuiltIn(bytes, at)) {
      let end = at + 1;
      while (isNamePart(bytes[end])) end++;
      cut(resolve(bytes, at + 1, end), bytes[end] === Char.Dot ? end + 1 : end);
      afterOperand = true;
    } else if (
      quoted &&
      code === Char.Backslash &&
      escapes &&
      (bytes[at + 1] === Char.Quote || bytes[at + 1] === Char.Backslash)
    )
      at += 2;
    else if (
      !quoted &&
      code === Char.Apostrophe &&
      bytes[at + 1] !== Char.LineFeed &&
      bytes[at + 2] === Char.Apostrophe
    )
      at += 3;
    else {
      if (code === Char.Quote) quoted = !quoted;
      at++;
    }
  }
  // armasm joins lines before it looks for comments, so that a comment is continued too.
  let hidingAt = -1;
  for (;;) {
    const commentStart = at;
    while (bytes[at] !== Char.LineFeed) at++;
    const last = bytes[at - 1] === Char.Return ? at - 2 : at - 1;
    const next = at + 1;
    if (last < commentStart || next === bytes.length || !continuesComment(bytes, commentStart, last)) break;
    let word = next;
    while (isSpace(bytes[word])) word++;
    if (hidingAt < 0 && isNamePart(bytes[word])) hidingAt = last;
    lineCount++;
    at = last;
    cut(Filler.Space, next);
  }
  cut(Filler.Nothing, at + 1);
  return { bytes, pieces, next: at, lineCount, hidingAt };
}
