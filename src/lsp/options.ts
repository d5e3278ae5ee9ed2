// Which options a source is assembled with: those of the nearest armasm.via, or else the client's.
import { dirname, join, resolve } from "node:path";
import { editorSettings } from "../analysis/analysis.js";
import type { Settings } from "../assemble/settings.js";
import { type ArgumentFiles, ArgumentReader } from "../cli/arguments.js";
import { emptyBuildRequest, LINK_OPTIONS } from "../cli/build/options.js";
import { localPath, readInput, statusOf } from "../cli/disk.js";
import { viaArguments } from "../cli/via.js";

export const VIA_FILE = "armasm.via";
const MOST_KEPT = 32;

export function viaFileFor(source: string): string | undefined {
  for (let folder = dirname(source); ; folder = dirname(folder)) {
    if (statusOf(join(folder, VIA_FILE))?.isFile()) return join(folder, VIA_FILE);
    if (dirname(folder) === folder) return undefined;
  }
}

export class Options {
  /** The client's `armasm.options`: a command line, or its words. */
  private fromClient: string | string[] = [];
  /** Settings remember the instructions that they have looked up, which makes the next edit quicker. */
  private readonly kept = new Map<string, Settings>();

  /** Takes the `armasm` section of the client's settings. One that has no options changes nothing. */
  configure(section: unknown): void {
    const options: unknown = Object(section).options;
    if (typeof options === "string") this.fromClient = options;
    else if (Array.isArray(options)) this.fromClient = options.map(String);
  }

  /** Relative paths start from `folder`. Throws a Fault. */
  settings(via: string | undefined, folder: string): Settings {
    const { fromClient } = this;
    const clientWords = (): string[] =>
      typeof fromClient === "string" ? viaArguments("armasm.options", Buffer.from(fromClient)) : fromClient;
    const files: ArgumentFiles = {
      readInput: (path) => readInput(localPath(resolve(folder, path))),
      localPath: (path) => path,
    };
    // The linker's options are accepted, so that one file serves `armasm build` too.
    const reader = new ArgumentReader(emptyBuildRequest(), files, LINK_OPTIONS);
    const { options } = reader.read(via ? ["--via", via] : clientWords());
    const key = JSON.stringify(options);
    const settings = this.kept.get(key) ?? editorSettings(options);
    if (this.kept.size >= MOST_KEPT) this.kept.clear();
    this.kept.set(key, settings);
    return settings;
  }
}
