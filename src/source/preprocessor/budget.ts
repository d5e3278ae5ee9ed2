import { lineExpansionLimit, totalExpansionLimit } from "../../diagnostics/catalogue/preprocessor.js";
import { FatalFault } from "../../diagnostics/fault.js";
import type { Message } from "../../diagnostics/message.js";
import type { Place } from "../../diagnostics/place.js";

export const DEEPEST_NESTING = 256;

const MILLION = 1_000_000;
/** A line's tokens are all alive at once, so this bounds memory. */
const TOKENS_FOR_A_LINE = 4 * MILLION;
const TOKENS_FOR_A_RUN = 16 * MILLION;
/** So that no source is refused merely for being long. */
const TOKENS_FOR_A_SOURCE_BYTE = 4;
/** Long tokens count as several, since # and ## can double a length without adding a token. */
const BYTES_IN_A_TOKEN = 8;

/** Counts the work done, in tokens, and stops a run whose text multiplies. */
export class Budget {
  private allowed = TOKENS_FOR_A_RUN;
  private spent = 0;
  private spentBeforeLine = 0;

  constructor(private readonly currentPlace: () => Place) {}

  allowFor(sourceBytes: number): void {
    this.allowed += sourceBytes * TOKENS_FOR_A_SOURCE_BYTE;
  }

  startLine(): void {
    this.spentBeforeLine = this.spent;
  }

  spend(tokens: number): void {
    this.spent += tokens;
    if (this.spent - this.spentBeforeLine > TOKENS_FOR_A_LINE) this.stop(lineExpansionLimit, TOKENS_FOR_A_LINE);
    if (this.spent > this.allowed) this.stop(totalExpansionLimit, this.allowed);
  }

  spendOnText(length: number): void {
    this.spend(1 + Math.floor(length / BYTES_IN_A_TOKEN));
  }

  private stop(message: Message, limit: number): never {
    throw new FatalFault(message, [Math.floor(limit / MILLION)], { place: this.currentPlace() });
  }
}
