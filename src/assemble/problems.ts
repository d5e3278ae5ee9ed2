import { notKnownYet, undefinedSymbol } from "../diagnostics/catalogue/expression.js";
import { unknownOpcode } from "../diagnostics/catalogue/instruction.js";
import { errorsRepeat, foreignComment, unknownSubstitution } from "../diagnostics/catalogue/source.js";
import type { Severity } from "../diagnostics/diagnostic.js";
import { AlreadyReported, FatalFault, Fault } from "../diagnostics/fault.js";
import type { Message } from "../diagnostics/message.js";
import type { Place } from "../diagnostics/place.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { blockComment, foreignSource } from "./foreign-source.js";

/** What a lost include or an unread branch would cause all over the source. */
const MISSING_NAME: ReadonlySet<Message> = new Set([unknownOpcode, undefinedSymbol, notKnownYet, unknownSubstitution]);

/** A repeated error is told once, and so never fills the reporter; yet each throw takes as long as a hundred lines. */
const MOST_ABANDONED = 20_000;

/** Decides which faults the user hears of, so that one mistake gives one error. */
export class Problems {
  /** Reading on would be pointless. */
  stopped = false;
  private namesAreLost = false;
  private isFirst = true;
  private abandoned = 0;
  /** The last C comment, whose further lines are the same mistake. */
  private comment: ReturnType<typeof blockComment> = undefined;

  constructor(
    readonly reporter: Reporter,
    private readonly sourceIsIncomplete: () => boolean,
  ) {}

  report(fault: Fault, line: Place, severity: Severity = fault.message.severity): void {
    if (this.stopped || (this.namesAreLost && MISSING_NAME.has(fault.message))) return;
    if (line.text === this.comment?.text && line.at > this.comment.at && line.at < this.comment.end) return;
    if (fault.message === foreignComment) this.comment = blockComment(line.text, fault.details.at ?? line.at);
    const cause = foreignSource(fault, line, this.isFirst) ?? fault;
    this.isFirst = false;
    this.reporter.report(cause, line, cause === fault ? severity : "error");
    this.namesAreLost = severity === "error" ? this.sourceIsIncomplete() : this.namesAreLost;
    this.stopped = cause instanceof FatalFault || this.reporter.full;
  }

  /** Takes whatever a statement threw. Anything but a fault of the source is thrown on. */
  caught(problem: unknown, line: Place): void {
    if (problem instanceof Fault) this.report(problem, line, "error");
    else if (!(problem instanceof AlreadyReported && this.reporter.errorCount > 0)) throw problem;
    if (++this.abandoned === MOST_ABANDONED) this.report(new FatalFault(errorsRepeat, [MOST_ABANDONED]), line);
  }
}
