import type { Form } from "../../isa/form.js";
import type { Candidate } from "../../isa/mnemonic.js";
import type { Operand } from "./operands.js";

/** An instruction on its way to unified syntax. Its parts are in upper case. */
export interface Draft {
  name: string;
  setsFlags: boolean;
  condition: string;
  width: "" | "W" | "N";
  types: readonly string[];
  operands: Operand[];
  readonly isThumb: boolean;
  /** These are known when the line was assembled. */
  readonly candidate: Candidate | undefined;
  readonly form: Form | undefined;
  readonly isNarrow: boolean | undefined;
  /** Of its first machine instruction, or 0. */
  readonly bits: number;
}

export function word(text: string): Operand {
  return { kind: "word", text };
}
