/** A stretch of one source line. */
export interface SourceLocation {
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1, in UTF-16 units of `sourceLine`. */
  readonly column: number;
  readonly length: number;
  readonly sourceLine: string;
  /** True when `sourceLine` is the line after `$` substitution or continuation, not as it stands in the file. */
  readonly expanded: boolean;
}

/** One step of the way to a line: the macro call or GET that led there. */
export interface ChainLink {
  readonly kind: "macro" | "include";
  /** The macro's name, or the included file's path. */
  readonly name: string;
  readonly location: SourceLocation;
}

export interface Note {
  readonly message: string;
  readonly location?: SourceLocation;
}

/** Replaces `length` units at a line and column of the diagnostic's file. */
export interface Edit {
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly text: string;
}

export interface Fix {
  readonly message: string;
  /** Present when the fix can be applied without thought. */
  readonly edit?: Edit;
}

export type Severity = "error" | "warning" | "info";

export interface Diagnostic {
  readonly severity: Severity;
  /** Such as `A1163E`. The number is stable; the letter follows the severity. */
  readonly code: string;
  readonly message: string;
  /** Absent when the fault is in the options, not in a source. */
  readonly location?: SourceLocation;
  /** Innermost first. */
  readonly chain: readonly ChainLink[];
  readonly notes: readonly Note[];
  readonly fix?: Fix;
}
