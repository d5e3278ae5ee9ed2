import { notText } from "../diagnostics/catalogue/source.js";
import { Fault } from "../diagnostics/fault.js";

export interface SourceText {
  /** Every line ends in a line feed, the last one too. A carriage return stands only before a line feed. */
  readonly bytes: Uint8Array;
  /** Set when the file was in a form that armasm itself cannot read. */
  readonly unusualEncoding: string | undefined;
  /** The index of a byte, or -1. */
  find(byte: number, from: number): number;
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const CONTROL_Z = 26;

const BINARY_KINDS: readonly [magic: string, what: string][] = [
  ["\x7fELF", "an ELF object or executable"],
  ["!<arch>\n", "a library"],
  ["PK\x03\x04", "a zip archive or a word-processor document"],
  ["%PDF-", "a PDF document"],
  ["{\\rtf", "a rich-text document"],
];

function startsWith(bytes: Uint8Array, magic: string): boolean {
  for (let index = 0; index < magic.length; index++) if (bytes[index] !== magic.charCodeAt(index)) return false;
  return true;
}

function withoutMark(bytes: Uint8Array): [Uint8Array, encoding?: string] {
  if (startsWith(bytes, "\xef\xbb\xbf")) return [bytes.subarray(3), "UTF-8 with a byte-order mark"];
  const order = startsWith(bytes, "\xff\xfe") ? "utf-16le" : startsWith(bytes, "\xfe\xff") ? "utf-16be" : undefined;
  return order ? [new TextEncoder().encode(new TextDecoder(order).decode(bytes)), "UTF-16"] : [bytes];
}

/** DOS ends a file with Ctrl-Z, and some editors pad it with zeros. */
function withoutPadding(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && (bytes[end - 1] === CONTROL_Z || bytes[end - 1] === 0)) end--;
  const mark = bytes.indexOf(CONTROL_Z);
  if (mark >= 0 && mark < end && bytes.subarray(mark, end).every((byte) => byte <= 32)) end = mark;
  return bytes.subarray(0, end);
}

function hasLoneReturn(bytes: Uint8Array): boolean {
  const first = bytes.indexOf(CARRIAGE_RETURN);
  if (first < 0) return false;
  for (let at = first; at < bytes.length; at++) {
    if (bytes[at] === CARRIAGE_RETURN && bytes[at + 1] !== LINE_FEED) return true;
  }
  return false;
}

function withLineFeeds(bytes: Uint8Array): Uint8Array {
  const endsWell = bytes[bytes.length - 1] === LINE_FEED;
  const hasLone = hasLoneReturn(bytes);
  if (endsWell && !hasLone) return bytes;
  const copy = new Uint8Array(bytes.length + (endsWell ? 0 : 1));
  copy.set(bytes);
  copy[copy.length - 1] = LINE_FEED;
  for (let at = 0; hasLone && at < copy.length; at++) {
    if (copy[at] !== CARRIAGE_RETURN || copy[at + 1] === LINE_FEED) continue;
    // CR CR LF, the work of a double conversion, is one line end.
    copy[at] = copy[at + 1] === CARRIAGE_RETURN && bytes[at + 2] === LINE_FEED ? 32 : LINE_FEED;
  }
  return copy;
}

/** Turns a file, however it was saved, into lines of bytes. Throws a Fault when it is not text. */
export function decodeSource(path: string, saved: Uint8Array): SourceText {
  const kind = BINARY_KINDS.find(([magic]) => startsWith(saved, magic));
  if (kind) throw new Fault(notText, [path, kind[1]]);
  const [unmarked, unusualEncoding] = withoutMark(saved);
  const text = withoutPadding(unmarked);
  if (text.indexOf(0) >= 0 || (text.length === 0 && unmarked[0] === 0)) {
    const looksWide = text.length > 3 && (text[0] === 0) !== (text[1] === 0) && (text[2] === 0) === (text[0] === 0);
    throw new Fault(notText, [path, looksWide ? "binary data, or UTF-16 with no byte-order mark" : "binary data"]);
  }
  const lines = withLineFeeds(text);
  return {
    // A plain view keeps the cursor's loads monomorphic; the search keeps a Node Buffer's much faster indexOf.
    bytes: new Uint8Array(lines.buffer, lines.byteOffset, lines.length),
    unusualEncoding,
    find: (byte, from) => lines.indexOf(byte, from),
  };
}
