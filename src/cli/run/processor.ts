import type { Remote } from "./remote.js";

/** An exception that the program took. */
export interface Trap {
  /** Such as "undefined instruction". */
  readonly what: string;
  readonly advice?: string | undefined;
  /** As they were at the instruction that caused it, which the pc points to. */
  readonly registers: readonly number[];
  /** The program has a handler, which may yet mend it. */
  readonly handled: boolean;
  /** It is how some programs end, and no mistake. */
  readonly deliberate?: boolean;
}

/** What differs between a Cortex-M and every other Arm processor. */
export interface Processor {
  /** What lr holds at the start, without the Thumb bit. No code lies there. */
  readonly returnAddress: number;
  /** Loads the program, and sets the registers for its start. */
  start(remote: Remote): Promise<void>;
  /** Sets the breakpoints that catch exceptions. */
  watch(remote: Remote): Promise<void>;
  /** Tells of an exception that has just been taken; "passed" when it was sent on to the program's handler. */
  trap(remote: Remote, registers: readonly number[]): Promise<Trap | "passed" | undefined>;
  /** Whether the handler of that trap is still running. */
  isHandling(registers: readonly number[]): boolean;
  /** Whether an interrupt will take it out of an idle loop. */
  expectsInterrupt(remote: Remote, registers: readonly number[]): Promise<boolean>;
  isThumb(psr: number): boolean;
  /** The status register's name, and its mode in words. */
  describe(psr: number): [name: string, mode: string];
}
