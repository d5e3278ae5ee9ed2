// What a person works on: some files, and how to assemble them.
import { fromGbk, looksLikeGbk } from "../../../src/analysis/code-page.js";
import { linesOf } from "../../../src/analysis/texts.js";
import { tokensOf } from "../../../src/analysis/tokens.js";

export interface ProjectFile {
  /** With no folder. */
  readonly name: string;
  /** As they were opened, so that strings in any code page, and the files of INCBIN, stay exact. */
  readonly bytes: Uint8Array;
}

/** Every change makes a new one, so that an answer about an older one can be told from a fresh one. */
export interface Project {
  readonly cpu: string;
  /** As on the command line. */
  readonly options: string;
  /** At least one. */
  readonly files: readonly ProjectFile[];
  /** The index of the file in the editor. */
  readonly shown: number;
}

export function textFile(name: string, text: string): ProjectFile {
  return { name, bytes: new TextEncoder().encode(text) };
}

/** The rest of the line keeps the columns that the assembler counts. */
function withGbkComment(line: string): string {
  const comment = tokensOf(line).find(({ kind }) => kind === "comment");
  return comment ? line.slice(0, comment.start) + fromGbk(line.slice(comment.start)) : line;
}

/** With the lines that the assembler counts. Undefined for a file that is not text. */
export function textOf({ name, bytes }: ProjectFile): string | undefined {
  const lines = linesOf(name, bytes);
  if (lines.length === 0) return undefined;
  const isGbk = utf8Of(bytes) === undefined && looksLikeGbk(lines.join("\n"));
  return (isGbk ? lines.map(withGbkComment) : lines).join("\n") + (bytes.at(-1) === 10 ? "\n" : "");
}

/** The text that gives exactly these bytes, if there is one. */
export function utf8Of(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/s, "");
}

/** The page has no folders, so that a path finds the file of its last part, in any letter case. -1 if there is none. */
export function indexOfFile(files: readonly ProjectFile[], path: string): number {
  const wanted = baseName(path).toLowerCase();
  return files.findIndex(({ name }) => name.toLowerCase() === wanted);
}

/** Each takes the place of the file of its name, or else comes last. */
export function withFiles(files: readonly ProjectFile[], added: readonly ProjectFile[]): ProjectFile[] {
  const all = [...files];
  for (const file of added) {
    const index = indexOfFile(all, file.name);
    all[index < 0 ? all.length : index] = file;
  }
  return all;
}
