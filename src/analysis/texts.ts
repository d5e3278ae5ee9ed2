import { Fault } from "../diagnostics/fault.js";
import { byteString, readable } from "../diagnostics/place.js";
import { decodeSource } from "../source/decode.js";
import type { Host } from "../source/host.js";

/** A stretch of one line, as an editor counts it. */
export interface Span {
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  /** In UTF-16 units, from 0. */
  readonly start: number;
  readonly end: number;
}

export type Position = Pick<Span, "file" | "line"> & { readonly column: number };

export function covers(span: Span, { file, line, column }: Position): boolean {
  return span.line === line && span.start <= column && column <= span.end && span.file === file;
}

export function keyOf({ file, line, start }: Span): string {
  return `${line}:${start}:${file}`;
}

/** A file's lines as the assembler counts them. None for a file that is not text. */
export function linesOf(path: string, saved: Uint8Array): string[] {
  try {
    const { bytes } = decodeSource(path, saved);
    const split = (text: string): string[] => text.split(/\r?\n/).slice(0, -1);
    const text = new TextDecoder().decode(bytes);
    // One line in another code page must not change the columns of the others.
    return text.includes("\ufffd") ? split(byteString(bytes)).map((line) => readable(line)) : split(text);
  } catch (problem) {
    if (problem instanceof Fault) return [];
    throw problem;
  }
}

/** A host that keeps what an assembly read, under one name for each file however the source spelled it. */
export class Texts implements Host {
  /** Undefined for a file that was looked for in vain. */
  private readonly contents = new Map<string, Uint8Array | undefined>();
  private readonly split = new Map<string, readonly string[]>();
  private readonly names = new Map<string, string>();

  constructor(
    private readonly host: Host,
    private readonly resolve: (path: string) => string,
  ) {}

  nameOf(path: string): string {
    const name = this.names.get(path) ?? this.resolve(path);
    this.names.set(path, name);
    return name;
  }

  add(path: string, bytes: Uint8Array | undefined): void {
    this.contents.set(this.nameOf(path), bytes);
  }

  readFile(path: string): Uint8Array | undefined {
    const bytes = this.host.readFile(this.nameOf(path));
    this.add(path, bytes);
    return bytes;
  }

  listFolder(path: string): readonly string[] | undefined {
    return this.host.listFolder?.(this.nameOf(path));
  }

  get files(): string[] {
    return [...this.contents.keys()].filter((file) => this.has(file));
  }

  has(file: string): boolean {
    return this.contents.get(file) !== undefined;
  }

  wasAskedFor(file: string): boolean {
    return this.contents.has(file);
  }

  lines(file: string): readonly string[] {
    const bytes = this.contents.get(file);
    const lines = this.split.get(file) ?? (bytes ? linesOf(file, bytes) : []);
    this.split.set(file, lines);
    return lines;
  }

  line(file: string, line: number): string {
    return this.lines(file)[line - 1] ?? "";
  }

  /** A line without its indent and its comment. */
  statement(file: string, line: number): Span {
    const [, indent, text] = /^(\s*)((?:[^;"]|"[^"]*"?)*)/.exec(this.line(file, line).slice(0, 4096)) ?? [];
    return { file, line, start: indent.length, end: indent.length + text.trimEnd().length };
  }
}
