// What an assembly did, line by line. The converter writes from the source's text, and takes its facts from here.
import type { Area } from "../../assemble/area.js";
import type { Procedure } from "../../assemble/debug-recorder.js";
import type { Meaning } from "../../assemble/opcodes.js";
import type { Place } from "../../diagnostics/place.js";
import type { Candidate, Mnemonic, State } from "../../isa/mnemonic.js";
import type { FrameStep } from "../../object/debug-records.js";
import type { Sym, SymbolKind, Value } from "../../syntax/values.js";

/** A symbol as it was when a line named it. */
export interface Mention {
  readonly symbol: Sym;
  readonly kind: SymbolKind;
  readonly value: Value;
  /** The line that last defined or set it. */
  readonly definer: Step | undefined;
  /** For a local variable, the macro call that owns it. */
  readonly owner: Run | undefined;
}

/** One machine instruction. */
export interface Placed {
  readonly offset: number;
  candidate: Candidate;
  unpredictable: boolean;
}

/** A line, one time that it was assembled. */
export interface Step {
  readonly order: number;
  readonly run: Run;
  /** Of the line, in its file or macro. */
  readonly index: number;
  /** The line's start, after substitution. */
  readonly place: Place;
  readonly meaning: Meaning | undefined;
  /** The directive's usual name, or "". */
  readonly directive: string;
  /** The line made the bytes from `start` to `end` of this area. */
  readonly area: Area;
  readonly start: number;
  readonly end: number;
  /** These are as the line left them. */
  readonly nextArea: Area;
  readonly nextProcedure: Procedure | undefined;
  readonly state: State;
  readonly label: Sym | undefined;
  /** These are as the line found them. */
  readonly storageMap: Value;
  readonly map: Step | undefined;
  readonly procedure: Procedure | undefined;
  readonly mentions: ReadonlyMap<string, Mention>;
  /** What each `%label` stands for, by the column of its digits. */
  readonly localLabels: ReadonlyMap<number, Sym>;
  readonly mnemonic: Mnemonic | undefined;
  readonly placed: readonly Placed[];
  readonly frame: readonly FrameStep[];
  /** The call of a macro, the reading of a file, or each turn of a loop. */
  readonly inner: Run[];
}

/** One pass over a stretch of lines. */
export interface Run {
  readonly kind: "file" | "macro" | "loop";
  readonly opener: Step | undefined;
  /** A file's path, or a macro's name. */
  readonly name: string;
  /** A file's text. */
  readonly bytes: Uint8Array | undefined;
  /** A macro's arguments, by Parameter. */
  readonly args: readonly string[];
  /** By the line's index in its file or macro, in the order of assembly. */
  readonly steps: Map<number, Step>;
}

/** The bytes from `start` to `end` of an area. */
export type Stretch = Pick<Step, "area" | "start" | "end">;

/** False for an ELIF that follows the branch that was taken, as its condition is then not read. */
export function isEvaluated({ directive, run, index }: Step): boolean {
  return (
    directive !== "ELIF" ||
    /^(|IF|ELIF)$/.test(run.steps.has(index - 1) ? run.steps.get(index - 1)?.directive || "-" : "")
  );
}

/** The call that a run is part of, or its file. */
export function outsideLoops(run: Run): Run {
  return run.kind === "loop" && run.opener ? outsideLoops(run.opener.run) : run;
}

/** A step's own label, and those of the macros and loops that it opens. */
export function* labelsOf(step: Step): Generator<Sym> {
  if (step.label) yield step.label;
  for (const run of step.inner) if (run.kind === "macro") yield* labelsInside(run);
}

function* labelsInside(run: Run): Generator<Sym> {
  for (const step of run.steps.values()) {
    if (step.label) yield step.label;
    for (const inner of step.inner) if (inner.kind !== "file") yield* labelsInside(inner);
  }
}
