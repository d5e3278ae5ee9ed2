// Writes to the descriptors themselves: process.stdout would load Node's streams, a tenth of a short run.
import { fstatSync, writeSync } from "node:fs";
import { internalError } from "../diagnostics/catalogue/source.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Fault } from "../diagnostics/fault.js";
import { type DiagnosticStyle, formatDiagnostic } from "../diagnostics/render.js";
import { toDiagnostic } from "../diagnostics/reporter.js";

export enum Stream {
  Output = 1,
  Errors = 2,
}

export function print(stream: Stream, text: string | Uint8Array): void {
  const bytes = typeof text === "string" ? Buffer.from(text) : text;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(stream, bytes, written);
    } catch (problem) {
      const { code } = problem as NodeJS.ErrnoException;
      // A reader such as `head` may stop early.
      if (code === "EPIPE" || (code !== "EAGAIN" && stream === Stream.Errors)) return;
      if (code !== "EAGAIN") throw problem;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function wantsColor(): boolean {
  const { NO_COLOR, TERM } = process.env;
  return !NO_COLOR && TERM !== "dumb" && fstatSync(Stream.Errors).isCharacterDevice() && process.stderr.isTTY === true;
}

export function formatAll(diagnostics: readonly Diagnostic[], style: DiagnosticStyle, color: boolean): string {
  return diagnostics.map((diagnostic) => `${formatDiagnostic(diagnostic, { style, color })}\n`).join("");
}

export function printDiagnostics(diagnostics: readonly Diagnostic[], style: DiagnosticStyle): void {
  if (diagnostics.length > 0) print(Stream.Errors, formatAll(diagnostics, style, wantsColor()));
}

/** Whatever was thrown, as an error to show. No stack trace reaches the user. */
export function diagnosticOf(problem: unknown): Diagnostic {
  const fault =
    problem instanceof Fault
      ? problem
      : new Fault(internalError, [problem instanceof Error ? problem.message : String(problem)]);
  return toDiagnostic(fault, undefined, "error");
}
