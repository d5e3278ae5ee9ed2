import { FatalFault, Fault } from "../../diagnostics/fault.js";
import type { Place } from "../../diagnostics/place.js";
import { decodeSource, type SourceText } from "../decode.js";
import type { FileSearch } from "../search.js";
import type { Budget } from "./budget.js";
import { SplicedFile } from "./spliced-file.js";

function withoutDots(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]+/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

/** Gives one object for each file, however its path is spelled, so that #pragma once can know it again. */
export class Headers {
  private readonly byPath = new Map<string, SplicedFile>();
  private readonly byPlainPath = new Map<string, SplicedFile>();

  constructor(
    private readonly search: FileSearch,
    private readonly budget: Budget,
  ) {}

  add(path: string, { bytes }: SourceText): SplicedFile {
    const plainPath = withoutDots(path);
    let file = this.byPlainPath.get(plainPath);
    // Behind a symbolic link, `..` can lead to another file than it seems to.
    if (!file || !sameBytes(file.bytes, bytes)) {
      file = new SplicedFile(path, bytes);
      this.byPlainPath.set(plainPath, file);
      this.budget.allowFor(bytes.length);
    }
    this.byPath.set(path, file);
    return file;
  }

  /** A header that cannot be read is fatal: every use of its macros would be one more error. */
  find(name: string, from: string, place: Place): SplicedFile {
    try {
      const { path, bytes } = this.search.find(name, from);
      return this.byPath.get(path) ?? this.add(path, decodeSource(path, bytes));
    } catch (problem) {
      if (!(problem instanceof Fault)) throw problem;
      throw new FatalFault(problem.message, problem.args, { ...problem.details, place });
    }
  }
}
