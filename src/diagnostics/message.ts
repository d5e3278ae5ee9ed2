import type { Severity } from "./diagnostic.js";

/** An entry of the catalogue. Its texts hold `{lowercase}` blanks, which arguments fill in order of first appearance. */
export interface Message {
  readonly number: number;
  readonly severity: Severity;
  readonly text: string;
  /** What to do about it. */
  readonly advice: string | undefined;
}

export type Argument = string | number;

type MessageMaker = (number: number, text: string, advice?: string) => Message;

function maker(severity: Severity): MessageMaker {
  return (number, text, advice) => ({ number, severity, text, advice });
}

export const error: MessageMaker = maker("error");
export const warning: MessageMaker = maker("warning");
export const info: MessageMaker = maker("info");

/** A runaway string must not flood the terminal. */
const LONGEST_ARGUMENT = 600;

export function fillIn(message: Message, args: readonly Argument[]): { text: string; advice: string | undefined } {
  const blanks: string[] = [];
  const fill = (template: string): string =>
    template.replace(/\{[a-z]+\}/g, (blank) => {
      if (!blanks.includes(blank)) blanks.push(blank);
      const argument = String(args[blanks.indexOf(blank)]);
      return argument.length > LONGEST_ARGUMENT ? `${argument.slice(0, LONGEST_ARGUMENT)}...` : argument;
    });
  return { text: fill(message.text), advice: message.advice && fill(message.advice) };
}

const LETTERS: Record<Severity, string> = { error: "E", warning: "W", info: "I" };

export function codeOf(number: number, severity: Severity): string {
  return `A${number}${LETTERS[severity]}`;
}

export function hex(value: number): string {
  return `0x${(value >>> 0).toString(16).toUpperCase()}`;
}
