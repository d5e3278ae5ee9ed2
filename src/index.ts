// The library. Whatever is exported here must keep working in every later release.
import { DISK } from "./cli/disk.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import { Fault } from "./diagnostics/fault.js";
import { toDiagnostic } from "./diagnostics/reporter.js";
import type { TargetOptions } from "./driver/options.js";
import { resolveSettings } from "./driver/resolve-settings.js";
import { translate } from "./driver/translate.js";
import { writeElfObject } from "./output/elf/object.js";
import type { Host } from "./source/host.js";

export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { formatDiagnostic } from "./diagnostics/render.js";

export interface AssembleOptions extends TargetOptions {
  /** The source's path: for messages, and for finding the files that it includes. `source.s` unless given. */
  fileName?: string;
  /** Gives an included file, or undefined if there is none. Unless given, files are read from disk. */
  readFile?: (path: string) => Uint8Array | string | undefined;
}

export interface AssembleResult {
  /** An ELF object file. Undefined when there is an error. */
  readonly object: Uint8Array | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** The source's name, then each file that it includes. */
  readonly files: readonly string[];
}

function toBytes(source: Uint8Array | string): Uint8Array {
  return typeof source === "string" ? Buffer.from(source) : source;
}

function hostOf({ readFile }: AssembleOptions): Host {
  if (!readFile) return DISK;
  return {
    readFile: (path) => {
      const contents = readFile(path);
      return contents === undefined ? undefined : toBytes(contents);
    },
  };
}

/** Assembles one source. A fault in the source or in the options is a diagnostic, and is never thrown. */
export function assemble(source: Uint8Array | string, options: AssembleOptions = {}): AssembleResult {
  const {
    fileName: path = "source.s",
    cpu,
    fpu,
    dialect,
    state,
    bigEndian,
    apcs,
    predefines,
    includePaths,
    unsafe,
    debug,
  } = options;
  try {
    const settings = resolveSettings({
      cpu,
      fpu,
      dialect,
      state,
      bigEndian,
      apcs,
      predefines,
      includePaths,
      unsafe,
      debug,
    });
    const { object, diagnostics, files } = translate({ path, bytes: toBytes(source), settings, host: hostOf(options) });
    return { object: object && writeElfObject(object, settings.elf), diagnostics, files };
  } catch (problem) {
    if (!(problem instanceof Fault)) throw problem;
    return { object: undefined, diagnostics: [toDiagnostic(problem)], files: [path] };
  }
}
