// From a file's bytes to an object and its diagnostics: the one way in for the command, the library and the editor.
import { type Assembled, assembleSource } from "../assemble/assemble-source.js";
import type { Observer } from "../assemble/observer.js";
import type { Settings } from "../assemble/settings.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Fault } from "../diagnostics/fault.js";
import { Reporter } from "../diagnostics/reporter.js";
import type { ObjectFile } from "../object/model.js";
import { debugSections } from "../output/dwarf/sections.js";
import { decodeSource, type SourceText } from "../source/decode.js";
import type { Host } from "../source/host.js";
import { preprocess } from "../source/preprocessor/preprocess.js";
import { FileSearch } from "../source/search.js";
import { withCompilerMacros } from "./c-macros.js";

export interface Job {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly settings: Settings;
  readonly host: Host;
  /** The folder that a debugger should find relative paths from. */
  readonly folder?: string;
  readonly observer?: Observer;
}

export interface Translation {
  /** Undefined when there is an error. */
  readonly object: ObjectFile | undefined;
  readonly diagnostics: Diagnostic[];
  /** The source, then each file that it includes. */
  readonly files: string[];
  /** The state that the assembly ended in, with or without errors. Undefined when it could not begin. */
  readonly assembled: Assembled | undefined;
}

function textOf({ path, bytes, settings }: Job, search: FileSearch, reporter: Reporter): SourceText {
  const text = decodeSource(path, bytes);
  if (!settings.preprocessor) return text;
  const macros = withCompilerMacros(settings.preprocessor, settings);
  return decodeSource(path, preprocess(path, text, search, { macros, warn: (fault) => reporter.report(fault) }));
}

export function translate(job: Job): Translation {
  const { path, settings, host, observer, folder = "" } = job;
  const reporter = new Reporter(settings.severities);
  const search = new FileSearch(host, settings.includePaths);
  let assembled: Assembled | undefined;
  try {
    const text = textOf(job, search, reporter);
    if (reporter.errorCount === 0) assembled = assembleSource({ path, text, search }, settings, reporter, observer);
  } catch (problem) {
    if (!(problem instanceof Fault)) throw problem;
    reporter.report(problem, undefined, "error");
  }
  let object = reporter.errorCount === 0 ? assembled?.object : undefined;
  const records = object && assembled?.debugRecords?.(folder);
  if (object && records)
    object = { ...object, sections: [...object.sections, ...debugSections(records, object.bigEndian)] };
  return { object, diagnostics: reporter.diagnostics(), files: [...new Set([path, ...search.pathsRead])], assembled };
}
