// From armasm source to GNU source: the one way in for the command and the page.
import { preprocessed } from "../diagnostics/catalogue/convert.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Reporter } from "../diagnostics/reporter.js";
import { type Job, translate } from "../driver/translate.js";
import { stemOf } from "../source/paths.js";
import { Conversion } from "./conversion.js";
import { Recorder } from "./reading/recorder.js";
import { type Reference, referenceOf } from "./verify/reference.js";
import type { OutputFile } from "./writing/files.js";
import type { OutputLine } from "./writing/layout.js";
import { mainLines } from "./writing/main-file.js";

export interface ConvertJob extends Omit<Job, "observer"> {
  /** The path that the result will have: the source's name with .S unless given. Includes are named to lie beside it. */
  readonly output?: string;
}

export interface Converted {
  /** The result, then its includes. Empty when there is an error. */
  readonly files: readonly OutputFile[];
  readonly diagnostics: readonly Diagnostic[];
  /** The source, then each file that it names. */
  readonly filesRead: readonly string[];
  /** The program that the result must assemble to. Undefined when there is an error. */
  readonly reference: Reference | undefined;
}

/** A later line can change how an earlier one must be written. Each such decision is final, so that this ends. */
function settledLines(conversion: Conversion): OutputLine[] {
  const { macros, files } = conversion;
  for (;;) {
    conversion.reset();
    const lines = mainLines(conversion);
    if (!conversion.changed) macros.dropUseless();
    if (!conversion.changed) files.avoidOthers();
    if (!conversion.changed) return lines;
  }
}

/** Never throws on bad source, and writes nothing. */
export function convert(given: ConvertJob): Converted {
  const recorder = new Recorder();
  // ADS's flavour of ELF leaves every branch to the linker, and -g would make a function of every label.
  const job: Job = { ...given, settings: { ...given.settings, elf: "eabi", debug: false, keepLocals: false } };
  const { object, assembled, diagnostics, files: filesRead } = translate({ ...job, observer: recorder });
  if (!object || !assembled) return { files: [], diagnostics, filesRead, reference: undefined };
  const conversion = new Conversion(job, assembled, object, recorder, given.output ?? `${stemOf(job.path)}.S`);
  const lines = settledLines(conversion);
  if (job.settings.preprocessor) conversion.warn(preprocessed, []);
  const reporter = new Reporter(job.settings.severities);
  for (const fault of conversion.warnings) reporter.report(fault);
  const isGood = reporter.errorCount === 0;
  return {
    files: isGood ? conversion.files.all(lines) : [],
    diagnostics: [...diagnostics, ...reporter.diagnostics()],
    filesRead: [...new Set([...filesRead, ...conversion.files.search.pathsRead])],
    reference: isGood ? referenceOf(conversion) : undefined,
  };
}
