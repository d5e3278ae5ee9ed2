import { tooManyErrors, tooManyWarnings } from "./catalogue/source.js";
import type { Diagnostic, Edit, Severity, SourceLocation } from "./diagnostic.js";
import { Fault, type FaultDetails } from "./fault.js";
import { codeOf, fillIn } from "./message.js";
import { chainOf, locate, type Place } from "./place.js";

export const MOST_ERRORS = 100;
const MOST_WARNINGS = 1000;

/** What the user asked for warnings, by message number. An error always stays one. */
export interface SeverityPolicy {
  readonly suppress?: readonly number[];
  readonly asError?: readonly number[];
  readonly asWarning?: readonly number[];
  readonly noWarnings?: boolean;
  readonly warningsAreErrors?: boolean;
}

function editOf({ replacement, insertion }: FaultDetails, location: SourceLocation): Edit | undefined {
  if (insertion) return { line: insertion.line, column: 1, length: 0, text: `${insertion.text}\n` };
  if (replacement === undefined || location.expanded) return undefined;
  return { line: location.line, column: location.column, length: location.length, text: replacement };
}

/** `line` is the line being read; the fault may name a column in it, or another place. */
export function toDiagnostic(fault: Fault, line?: Place, severity: Severity = fault.message.severity): Diagnostic {
  const { details } = fault;
  const place =
    details.place ?? (line && { origin: line.origin, line: line.line, text: line.text, at: details.at ?? line.at });
  const location = place && locate(place, details.end);
  const { text, advice: usualAdvice } = fillIn(fault.message, fault.args);
  const advice = details.advice ?? usualAdvice;
  const edit = location && editOf(details, location);
  return {
    severity,
    code: codeOf(fault.message.number, severity),
    message: text,
    ...(location && { location }),
    chain: place ? chainOf(place) : [],
    notes: (details.notes ?? []).map(({ message, place }) => ({ message, ...(place && { location: locate(place) }) })),
    ...(advice && { fix: { message: advice, ...(edit && { edit }) } }),
  };
}

/** The lines from the main source inwards, which order diagnostics as the text does. */
function readingOrder({ chain, location }: Diagnostic): number[] {
  return [location?.line ?? Number.MAX_SAFE_INTEGER, ...chain.map((link) => link.location.line)].reverse();
}

function byReadingOrder(a: Diagnostic, b: Diagnostic): number {
  const [first, second] = [readingOrder(a), readingOrder(b)];
  const differs = first.findIndex((line, depth) => line !== second[depth]);
  return differs < 0 ? 0 : first[differs] - (second[differs] ?? 0);
}

/** Collects the diagnostics of one run. */
export class Reporter {
  errorCount = 0;
  private warningCount = 0;
  private readonly found: Diagnostic[] = [];
  private readonly seen = new Set<string>();

  constructor(private readonly policy: SeverityPolicy = {}) {}

  get full(): boolean {
    return this.errorCount >= MOST_ERRORS;
  }

  report(fault: Fault, line?: Place, given: Severity = fault.message.severity): void {
    const severity = this.severityOf(fault.message.number, given);
    if (!severity || this.full || (severity !== "error" && this.warningCount >= MOST_WARNINGS)) return;
    // A faulty line in a loop or a macro is one mistake, however often it is read.
    const place = fault.details.place ?? line;
    if (place && severity !== "info") {
      const key = `${fault.message.number}:${place.line}:${place.origin.file}:${fault.args.join()}`;
      if (this.seen.has(key)) return;
      this.seen.add(key);
    }
    this.found.push(toDiagnostic(fault, line, severity));
    if (severity === "error") this.errorCount++;
    else this.warningCount++;
  }

  diagnostics(): Diagnostic[] {
    const all = this.found.toSorted(byReadingOrder);
    if (this.warningCount >= MOST_WARNINGS) all.push(toDiagnostic(new Fault(tooManyWarnings, [MOST_WARNINGS])));
    if (this.full) all.push(toDiagnostic(new Fault(tooManyErrors, [MOST_ERRORS])));
    return all;
  }

  private severityOf(number: number, given: Severity): Severity | undefined {
    const { suppress, asError, asWarning, noWarnings, warningsAreErrors } = this.policy;
    if (given === "error" || asError?.includes(number)) return "error";
    if (suppress?.includes(number)) return undefined;
    if (given === "info") return given;
    if (warningsAreErrors && !asWarning?.includes(number)) return "error";
    return noWarnings ? undefined : given;
  }
}
