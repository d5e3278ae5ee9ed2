// The lines of a file, and the fields of a line.
import { byteString, bytesOf, type Origin, type Place } from "../../diagnostics/place.js";
import { lineMarkerAt } from "../../expand/line-marker.js";
import { type Structure, structureOf } from "../../expand/structure.js";
import { Filler, splitLine } from "../../expand/template.js";
import { Char, isNamePart, isSpace } from "../../syntax/characters.js";
import { Cursor } from "../../syntax/cursor.js";

/** A line with its continuations. */
export interface SourceLine {
  readonly place: Place;
  readonly structure: Structure;
  /** The text around its `$name` marks, and between them each name. */
  readonly parts: readonly string[];
  /** For each name, its mark as written, and whether it stands in a string. */
  readonly marks: readonly { readonly text: string; readonly quoted: boolean }[];
}

export function linesOf(path: string, bytes: Uint8Array, escapes: boolean): SourceLine[] {
  let origin: Origin = { file: path, bytes, macro: undefined, caller: undefined };
  const lines: SourceLine[] = [];
  for (let at = 0, line = 1; at < bytes.length; ) {
    const names: string[] = [];
    const template = splitLine(bytes, at, (_, start, end) => names.push(byteString(bytes, start, end)) - 1, escapes);
    const parts = [""];
    const marks = [];
    for (const { start, end, then, markEnd, quoted } of template.pieces) {
      parts[parts.length - 1] += byteString(bytes, start, end) + (then === Filler.Space ? " " : "");
      if (typeof then !== "number" || then < 0) continue;
      parts.push(names[then], "");
      marks.push({ text: byteString(bytes, end, markEnd), quoted });
    }
    lines.push({ place: { origin, line, text: bytes, at }, structure: structureOf(bytes, at), parts, marks });
    const marker = lineMarkerAt(bytes, at);
    if (marker?.file !== undefined) origin = { ...origin, file: marker.file };
    line = marker?.line ?? line + template.lineCount;
    at = template.next;
  }
  return lines;
}

/** The line's text, with each `$name` replaced. */
export function filledIn(
  { parts, marks }: SourceLine,
  fill: (name: string, mark: SourceLine["marks"][number]) => string = (_, { text }) => text,
): string {
  return parts.map((part, index) => (index % 2 ? fill(part, marks[index >> 1]) : part)).join("");
}

export function textAt({ text, at }: Place): string {
  return byteString(text, at, text.indexOf(Char.LineFeed, at));
}

const NOWHERE: Origin = { file: "", bytes: new Uint8Array(0), macro: undefined, caller: undefined };

export function cursorOver(text: string): Cursor {
  return new Cursor({ ...NOWHERE, bytes: bytesOf(`${text}\n`) });
}

function commentStart(text: string, escapes: boolean): number {
  if (text[0] === "*") return 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') quoted = !quoted;
    else if (quoted) at += Number(escapes && text[at] === "\\");
    else if (text[at] === ";") return at;
    else if (text[at] === "'") at += text[at + 2] === "'" ? 2 : text[at + 1] === "\\" && text[at + 3] === "'" ? 3 : 0;
  }
  // A stray quote hides no comment.
  return quoted && text.includes(";") ? text.indexOf(";") : text.length;
}

/** Where a line's label, opcode, operands and comment stand. It takes any text, as a skipped line may be anything. */
export class Fields {
  readonly text: string;
  /** Without its bars, and a local one without its routine's name. */
  readonly label: string;
  readonly isLocalLabel: boolean;
  readonly labelEnd: number;
  readonly opcodeAt: number;
  readonly opcodeEnd: number;
  readonly operandsAt: number;
  readonly end: number;
  readonly commentAt: number;

  constructor(line: string, escapes: boolean) {
    const text = line.replace(/[ \t\r\f\v]+$/, "");
    const skip = (from: number, wanted: (code: number) => boolean): number => {
      let at = from;
      while (at < this.commentAt && wanted(text.charCodeAt(at))) at++;
      return at;
    };
    this.text = text;
    this.commentAt = commentStart(text, escapes);
    const barred = /^(\|\|?)([^|;]+)\1/.exec(text);
    const nameEnd = barred?.[0].length ?? skip(0, (code) => !isSpace(code) && code !== Char.Colon);
    this.isLocalLabel = /^\d/.test(text);
    this.label = this.isLocalLabel ? String(Number.parseInt(text, 10)) : (barred?.[2] ?? text.slice(0, nameEnd));
    this.labelEnd = nameEnd + Number(text[nameEnd] === ":");
    const at = skip(this.labelEnd, isSpace);
    const wordEnd = at + (/^\|[^\s|]+\|/.exec(text.slice(at))?.[0].length ?? 1);
    this.opcodeAt = at;
    this.opcodeEnd = isNamePart(text.charCodeAt(at))
      ? skip(at, (code) => isNamePart(code) || code === Char.Dot)
      : Math.min(wordEnd, this.commentAt);
    this.operandsAt = skip(this.opcodeEnd, isSpace);
    let end = this.commentAt;
    while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
    this.end = end;
  }

  get opcode(): string {
    return this.text.slice(this.opcodeAt, this.opcodeEnd).replace(/^\|(.+)\|$/, "$1");
  }

  get operands(): string {
    return this.text.slice(this.operandsAt, Math.max(this.end, this.operandsAt));
  }

  /** The opcode and its operands, as a comment quotes them. */
  get statement(): string {
    return `${this.opcode} ${this.operands}`.trim();
  }

  get comment(): string | undefined {
    return this.commentAt < this.text.length ? this.text.slice(this.commentAt + 1) : undefined;
  }
}
