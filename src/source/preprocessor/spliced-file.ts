import { byteString } from "../../diagnostics/place.js";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const BACKSLASH = 92;
const BLANKS: readonly number[] = [9, 32];
/** In Shift-JIS and GBK, a 0x5C after such a byte is half of a character. */
const LOWEST_LEAD_BYTE = 0x81;
const BYTES_AT_ONCE = 8192;

/** `byteString` for a whole file, where adding characters one by one would take too much memory. */
function wholeText(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE) {
    pieces.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + BYTES_AT_ONCE)));
  }
  return pieces.join("");
}

/** A file's text with each backslash-newline removed, and the way back to its lines as saved, counted from 0. */
export class SplicedFile {
  /** One character for each byte, with no carriage returns. It ends in a line feed. */
  readonly text: string;
  private readonly starts: number[] = [];
  private readonly savedStarts: number[] = [];

  constructor(
    readonly path: string,
    readonly bytes: Uint8Array,
  ) {
    const spliced = new Uint8Array(bytes.length);
    let length = 0;
    for (let start = 0; start < bytes.length; start = bytes.indexOf(LINE_FEED, start) + 1) {
      this.starts.push(length);
      this.savedStarts.push(start);
      const end = this.savedEnd(start);
      const splice = this.spliceBefore(end);
      for (let at = start; at < (splice ?? end); at++) spliced[length++] = bytes[at];
      if (splice === undefined) spliced[length++] = LINE_FEED;
    }
    if (spliced[length - 1] !== LINE_FEED) spliced[length++] = LINE_FEED;
    this.text = wholeText(spliced.subarray(0, length));
  }

  lineOf(at: number): number {
    let low = 0;
    for (let high = this.starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= at) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  savedIndex(at: number, line: number = this.lineOf(at)): number {
    return this.savedStarts[line] + at - this.starts[line];
  }

  /** The rest of a line as it was saved, backslash and all, and the index at which the next one starts. */
  restOfSavedLine(at: number): [rest: string, next: number] {
    const line = this.lineOf(at);
    const from = this.savedIndex(at, line);
    const end = this.savedEnd(from);
    const next = this.starts[line + 1] ?? this.text.length;
    const isSpliced = this.spliceBefore(end) !== undefined;
    return [isSpliced ? byteString(this.bytes, from, end) : this.text.slice(at, next - 1), next];
  }

  private savedEnd(from: number): number {
    const end = this.bytes.indexOf(LINE_FEED, from);
    return this.bytes[end - 1] === CARRIAGE_RETURN ? end - 1 : end;
  }

  private spliceBefore(lineEnd: number): number | undefined {
    let last = lineEnd - 1;
    while (BLANKS.includes(this.bytes[last])) last--;
    const endsCharacter = this.bytes[last - 1] >= LOWEST_LEAD_BYTE;
    return this.bytes[last] === BACKSLASH && !endsCharacter ? last : undefined;
  }
}
