import { expandedTextLimit, expansionLimit, keptTooMuch } from "../diagnostics/catalogue/source.js";
import { FatalFault } from "../diagnostics/fault.js";

export const USUAL_EXPANSION_LIMIT = 10_000_000;
/** Few lines can still be much work or memory, so both are limited along with their number. */
const BYTES_FOR_EACH_LINE = 64;
const BYTES_BETWEEN_CHECKS = 1 << 14;

/** Ends macros, loops and repeated includes that would go on for ever. */
export class ExpansionBudget {
  private lines = 0;
  private bytesSinceCheck = 0;
  private bytes = 0;

  /** `memoryKept` estimates the bytes that the assembly holds until the end of the source. */
  constructor(
    private readonly mostLines: number,
    private readonly memoryKept: () => number,
  ) {}

  countLine(bytes: number): void {
    if (++this.lines > this.mostLines) throw new FatalFault(expansionLimit, [this.mostLines]);
    this.countBytes(bytes);
  }

  countBytes(bytes: number): void {
    this.bytesSinceCheck += bytes;
    if (this.bytesSinceCheck > BYTES_BETWEEN_CHECKS) this.check();
  }

  /** Work other than reading, as the bytes that could be read in that time. The next line checks it. */
  spend(effort: number): void {
    this.bytesSinceCheck += effort;
  }

  private check(): void {
    const mostBytes = this.mostLines * BYTES_FOR_EACH_LINE;
    this.bytes += this.bytesSinceCheck;
    this.bytesSinceCheck = 0;
    const passed = this.bytes > mostBytes ? expandedTextLimit : this.memoryKept() > mostBytes ? keptTooMuch : undefined;
    if (passed) throw new FatalFault(passed, [Math.ceil(mostBytes / 2 ** 20)]);
  }
}
