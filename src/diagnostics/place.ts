import type { ChainLink, SourceLocation } from "./diagnostic.js";

/** One reading of a file or one call of a macro. */
export interface Origin {
  /** The file that holds the lines, as `#line` last named it. */
  readonly file: string;
  /** That file's bytes. A line held in any other array was rewritten by substitution. */
  readonly bytes: Uint8Array;
  readonly macro: string | undefined;
  /** The GET or macro call; absent for the main source. */
  readonly caller: Place | undefined;
}

/** A point in the source, cheap to record. Its column is worked out only for a diagnostic. */
export interface Place {
  readonly origin: Origin;
  readonly line: number;
  /** Holds the line, between line feeds. */
  readonly text: Uint8Array;
  /** An index into `text`. */
  readonly at: number;
}

const LINE_FEED = 10;

export function lineBounds(text: Uint8Array, at: number): [start: number, end: number] {
  const start = at === 0 ? 0 : text.lastIndexOf(LINE_FEED, at - 1) + 1;
  const end = text.indexOf(LINE_FEED, at);
  return [start, end < 0 ? text.length : end];
}

/** Beyond this length, V8 joins strings as a rope, which is slow to build a character at a time. */
const SHORT_STRING = 12;
const MOST_ARGUMENTS = 4096;

/** One character for each byte: the form in which names and strings keep their bytes exact. */
export function byteString(bytes: Uint8Array, start = 0, end: number = bytes.length): string {
  let text = "";
  if (end - start <= SHORT_STRING) for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]);
  else {
    for (let at = start; at < end; at += MOST_ARGUMENTS)
      text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, Math.min(at + MOST_ARGUMENTS, end)));
  }
  return text;
}

export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Bytes as people should read them: UTF-8 where they are that, and Latin-1 otherwise. */
export function readable(source: Uint8Array | string): string {
  const bytes = typeof source === "string" ? bytesOf(source) : source;
  if (bytes.every((byte) => byte < 0x80)) return byteString(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return byteString(bytes);
  }
}

/** Without `end`, the location covers the word at the place. */
export function locate({ origin, line, text, at }: Place, end?: number): SourceLocation {
  const [lineStart, lineEnd] = lineBounds(text, at);
  const whole = readable(text.subarray(lineStart, lineEnd));
  const oneUnitPerByte = whole.length === lineEnd - lineStart;
  const unitsBefore = (index: number): number =>
    oneUnitPerByte ? index - lineStart : new TextDecoder().decode(text.subarray(lineStart, index)).length;
  const sourceLine = whole.replace(/\r$/, "");
  const from = Math.min(unitsBefore(at), sourceLine.length);
  const marked =
    end === undefined
      ? (/^[\w.$%#=]+/.exec(sourceLine.slice(from))?.[0] ?? "")
      : sourceLine.slice(from, unitsBefore(Math.min(end, lineEnd))).trimEnd();
  const length = Math.max(marked.length, 1);
  return { file: origin.file, line, column: from + 1, length, sourceLine, expanded: text !== origin.bytes };
}

export function chainOf(place: Place): ChainLink[] {
  const chain: ChainLink[] = [];
  for (let { origin } = place; origin.caller; origin = origin.caller.origin) {
    const kind = origin.macro === undefined ? "include" : "macro";
    chain.push({ kind, name: origin.macro ?? origin.file, location: locate(origin.caller) });
  }
  return chain;
}
