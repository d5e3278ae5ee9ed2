import type { Step } from "./reading/trace.js";

/** What one line of the source becomes. */
export interface Code {
  /** The padding that armasm adds unasked, or might after an edit. */
  readonly padding: readonly string[];
  /** A label is a statement of its own here. */
  readonly statements: readonly string[];
  /** The statements no longer show what was meant, so that the comment quotes the source. */
  readonly quotesSource?: boolean;
  /** Why the line is no more than an `.error`. */
  readonly failure?: string;
  readonly call?: Call;
  /** The file that it includes. */
  readonly include?: string;
}

export interface Call {
  readonly macro: string;
  /** By Parameter, as GNU syntax passes them. */
  readonly args: readonly string[];
}

export function plainCode(...statements: string[]): Code {
  return { padding: [], statements };
}

/** The lines of a file or macro as they were written, by index, each with the step whose facts it used. */
export type Written = Map<number, { readonly code: Code; readonly step: Step | undefined }>;
