import type { Argument, Message } from "./message.js";
import type { Place } from "./place.js";

export interface FaultDetails {
  /** Where the fault starts and ends in the line being read. */
  at?: number;
  end?: number;
  /** Set when the fault is on another line than the one being read. */
  place?: Place;
  notes?: { message: string; place?: Place }[];
  /** Takes the place of the message's own advice. */
  advice?: string;
  /** The text that should stand from `at` to `end`. */
  replacement?: string;
  /** A line to add before the given one. */
  insertion?: { line: number; text: string };
}

/** Something wrong with the user's input. It is thrown to abandon a statement, and is no Error: it needs no stack. */
export class Fault {
  constructor(
    readonly message: Message,
    readonly args: readonly Argument[] = [],
    readonly details: FaultDetails = {},
  ) {}
}

/** A fault after which reading on would be pointless or endless. */
export class FatalFault extends Fault {}

/** Abandons a statement whose cause has its own error, so that one mistake gives one message. */
export class AlreadyReported {}
