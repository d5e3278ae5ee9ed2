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
      const found = this.open(path) ?? this.open(this.withCaseOnDisk(path));
      if (!found) continue;
      this.answers.set(question, found);
      return found;
    }
    throw new Fault(fileNotFound, [name], { notes: [{ message: `looked for ${paths.join(", ")}` }] });
  }

  private open(path: string | undefined): FoundFile | undefined {
    if (path === undefined) return undefined;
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

  /** Sources written on Windows name files in any case. */
  private withCaseOnDisk(path: string): string | undefined {
    let found = "";
    for (const part of path.split("/")) {
      let name: string | undefined = part;
      if (!/^(\.{0,2}|[A-Za-z]:)$/.test(part)) {
        const names = this.host.listFolder?.(found || ".") ?? [];
        if (!names.includes(part)) name = names.toSorted().find((other) => other.toLowerCase() === part.toLowerCase());
      }
      if (name === undefined) return undefined;
      found += `${name}/`;
    }
    return found.slice(0, -1);
  }
}
