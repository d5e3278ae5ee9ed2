import { cannotRead, fileNotFound } from "../diagnostics/catalogue/source.js";
import { Fault } from "../diagnostics/fault.js";
import type { Host } from "./host.js";
import { folderOf, isAbsolute, join } from "./paths.js";

export interface FoundFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** Finds the files that a source names, reads each once, and remembers which were read. */
export class FileSearch {
  private readonly read = new Map<string, FoundFile>();
  private readonly answers = new Map<string, FoundFile>();

  constructor(
    private readonly host: Host,
    private readonly includePaths: readonly string[],
  ) {}

  get pathsRead(): string[] {
    return [...this.read.keys()];
  }

  /** Looks beside the file `from`, then along the include path, then in the working folder. Throws a Fault. */
  find(name: string, from: string): FoundFile {
    const question = `${from}\0${name}`;
    const known = this.answers.get(question);
    if (known) return known;
    const folders = isAbsolute(name) ? [""] : [...new Set([folderOf(from), ...this.includePaths, ""])];
    const paths = folders.map((folder) => join(folder, name).replaceAll("\\", "/"));
    for (const path of paths) {
      const found = this.open(path) ?? this.open(withCaseOnDisk(this.host, path));
      if (!found) continue;
      this.answers.set(question, found);
      return found;
    }
    throw new Fault(fileNotFound, [name], { notes: [{ message: `looked for ${paths.join(", ")}` }] });
  }

  private open(path: string): FoundFile | undefined {
    if (!this.read.has(path)) {
      try {
        const bytes = this.host.readFile(path);
        if (bytes) this.read.set(path, { path, bytes });
      } catch (problem) {
        throw new Fault(cannotRead, [path, problem instanceof Error ? problem.message : String(problem)]);
      }
    }
    return this.read.get(path);
  }
}

/** Sources written on Windows name files in any case. Parts that are not on the disk stay as they are. */
export function withCaseOnDisk(host: Host, path: string): string {
  let found = "";
  for (const part of path.split("/")) {
    const names = /^(\.{0,2}|[A-Za-z]:)$/.test(part) ? [] : (host.listFolder?.(found || ".") ?? []);
    const other = names.includes(part)
      ? part
      : names.toSorted().find((name) => name.toLowerCase() === part.toLowerCase());
    found += `${other ?? part}/`;
  }
  return found.slice(0, -1);
}
