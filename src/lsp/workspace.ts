// The open texts, and the assembly in which each file is judged.
import { dirname, resolve, sep } from "node:path";
import { Analysis } from "../analysis/analysis.js";
import { Names } from "../analysis/names.js";
import { type Problem, problemAtTop, problemsOf } from "../analysis/problems.js";
import { DISK, readInput } from "../cli/disk.js";
import { diagnosticOf } from "../cli/terminal.js";
import type { Host } from "../source/host.js";
import { Options, viaFileFor } from "./options.js";
import { Project } from "./project.js";

/** Many sources may include a file of the same name, which is another file. */
const MOST_TRIED = 12;

/** The assembly of one source. */
export class Context {
  private found: Names | undefined = undefined;

  constructor(
    /** Undefined when it could not begin. */
    readonly analysis: Analysis | undefined,
    readonly problems: readonly Problem[],
    /** Sources with the same via file are taken for one program. */
    readonly via: string | undefined,
  ) {}

  get names(): Names | undefined {
    this.found ??= this.analysis && new Names(this.analysis);
    return this.found;
  }
}

export class Workspace {
  folders: readonly string[] = [];
  readonly options = new Options();
  readonly open = new Map<string, Uint8Array>();
  readonly host: Host = { ...DISK, readFile: (path) => this.open.get(path) ?? DISK.readFile(path) };
  readonly project = new Project(this.host);
  private contexts = new Map<string, Context>();
  /** What was not asked for since the last sweep. */
  private spare = new Map<string, Context>();

  /** With no text, the file is closed. */
  edit(path: string, text: string | undefined): void {
    // With one kind of line end, the assembler counts lines as the protocol does.
    if (text === undefined) this.open.delete(path);
    else this.open.set(path, Buffer.from(text.replace(/\r\n?/g, "\n")));
    this.project.edited(path);
    for (const cache of [this.contexts, this.spare])
      for (const [source, { analysis }] of cache) if (analysis?.texts.wasAskedFor(path) ?? true) cache.delete(source);
  }

  /** Call when the options, or anything on disk, may have changed. */
  refresh(): void {
    this.contexts.clear();
    this.spare.clear();
    this.project.refresh();
  }

  /** Frees the assemblies that nothing has needed since the sweep before. */
  sweep(): void {
    [this.spare, this.contexts] = [this.contexts, new Map()];
  }

  /** That of a source that includes the file, or else its own. */
  contextOf(path: string): Context {
    const reads = ({ analysis }: Context): boolean => analysis?.texts.has(path) === true;
    const likely = this.project.includersOf(path, this.sourcesAround(path));
    // An open source may also reach it by a name that a variable gives.
    const opened = [...this.open.keys()].filter((source) => {
      const known = this.contexts.get(source) ?? this.spare.get(source);
      return source !== path && known !== undefined && reads(known);
    });
    const outermost = (source: string): boolean =>
      this.open.has(source) && this.project.includersOf(source, likely).length === 0;
    const candidates = new Set([...[...likely, ...opened].filter(outermost), ...likely]);
    for (const source of [...candidates].slice(0, MOST_TRIED)) {
      const context = this.assembled(source);
      if (reads(context)) return context;
    }
    return this.assembled(path);
  }

  sourcesAround(path: string): string[] {
    const root = this.folderOf(path) ?? dirname(viaFileFor(path) ?? path);
    return [...new Set([...this.project.sourcesAround(path, root), ...this.open.keys()])];
  }

  /** Throws a Fault when the options are at fault, or the source cannot be read. */
  analyse(path: string, host: Host): Analysis {
    const via = viaFileFor(path);
    const folder = via ? dirname(via) : (this.folderOf(path) ?? dirname(path));
    const settings = this.options.settings(via, folder);
    const bytes = host.readFile(path) ?? readInput(path);
    return new Analysis({ path, bytes, settings, host }, (name) => resolve(folder, name));
  }

  private folderOf(path: string): string | undefined {
    return this.folders.find((folder) => path.startsWith(folder.endsWith(sep) ? folder : folder + sep));
  }

  private assembled(path: string): Context {
    const context = this.contexts.get(path) ?? this.spare.get(path) ?? this.assemble(path);
    this.contexts.set(path, context);
    return context;
  }

  private assemble(path: string): Context {
    const via = viaFileFor(path);
    try {
      const analysis = this.analyse(path, this.host);
      return new Context(analysis, problemsOf(analysis), via);
    } catch (problem) {
      const failure = problemAtTop(path, diagnosticOf(problem));
      const message = `with the options of ${via ?? "the editor's settings"}: ${failure.message}`;
      return new Context(undefined, [{ ...failure, message }], via);
    }
  }
}
