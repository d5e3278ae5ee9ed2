// A project, assembled.
import { Analysis, editorSettings } from "../../../src/analysis/analysis.js";
import type { Settings } from "../../../src/assemble/settings.js";
import { ArgumentReader } from "../../../src/cli/arguments.js";
import { type BuildRequest, emptyBuildRequest, LINK_OPTIONS } from "../../../src/cli/build/options.js";
import { viaArguments } from "../../../src/cli/via.js";
import { fileNotFound } from "../../../src/diagnostics/catalogue/source.js";
import { Fault } from "../../../src/diagnostics/fault.js";
import type { Job } from "../../../src/driver/translate.js";
import type { Host } from "../../../src/source/host.js";
import { baseName, indexOfFile, type Project, type ProjectFile } from "../project/project.js";

const SOURCE = /\.(s|asm|sx|arm)$/i;
/** These are for the linker and for the options. */
const NOT_ASSEMBLY = /\.(scf|sct|scat|via)$/i;
/** A screen scrolls, so that lines need not be folded as for paper. */
const WIDE_LISTING = ["-width", "200"];

export class Bench {
  readonly host: Host;
  /** The command line that would do the same. */
  readonly words: readonly string[];
  readonly request: BuildRequest;
  readonly settings: Settings;
  readonly shownName: string;
  /** The files that are assembled in their own right, and linked. */
  readonly sources: readonly Analysis[];
  /** The source that is, or that includes, the shown file. */
  readonly analysis: Analysis | undefined;

  /** Throws a Fault when the options make no sense. */
  constructor(
    readonly project: Project,
    before: Bench | undefined,
  ) {
    const { cpu, options, files, shown } = project;
    this.host = { readFile: (path) => this.fileAt(path)?.bytes };
    const reader = new ArgumentReader(
      emptyBuildRequest(),
      { readInput: (path) => this.read(path), localPath: baseName },
      LINK_OPTIONS,
    );
    this.words = ["-cpu", cpu, ...WIDE_LISTING, ...viaArguments("Options", new TextEncoder().encode(options))];
    this.request = reader.read(this.words);
    // Settings remember the instructions that they have looked up, which makes the next edit quicker.
    const isAsBefore = before && JSON.stringify(before.request.options) === JSON.stringify(this.request.options);
    this.settings = isAsBefore ? before.settings : editorSettings(this.request.options);
    this.shownName = files[shown].name;

    const sources = this.outermost(files.filter(({ name }) => SOURCE.test(name)));
    this.analysis = sources.find(({ texts }) => texts.has(this.shownName));
    if (!this.analysis && !NOT_ASSEMBLY.test(this.shownName)) this.analysis = this.analyse(files[shown]);
    this.sources = sources.length === 0 && this.analysis ? [this.analysis] : sources;
  }

  /** Throws a Fault. */
  read(path: string): Uint8Array {
    const bytes = this.host.readFile(path);
    if (!bytes) throw new Fault(fileNotFound, [path]);
    return bytes;
  }

  jobFor(path: string, settings: Settings = this.settings): Job {
    return { path, bytes: this.read(path), settings, host: this.host };
  }

  private fileAt(path: string): ProjectFile | undefined {
    return this.project.files[indexOfFile(this.project.files, path)];
  }

  private analyse({ name }: ProjectFile): Analysis {
    return new Analysis(this.jobFor(name), (path) => this.fileAt(path)?.name ?? path);
  }

  /** Includes are often named .s too. */
  private outermost(files: readonly ProjectFile[]): Analysis[] {
    let found: Analysis[] = [];
    for (const file of files) {
      if (found.some(({ texts }) => texts.has(file.name))) continue;
      const analysis = this.analyse(file);
      found = [...found.filter(({ path }) => !analysis.texts.has(path)), analysis];
    }
    return found;
  }
}
