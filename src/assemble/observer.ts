import type { PassedLine } from "../expand/expander.js";
import type { Area } from "./area.js";
import type { Assembly } from "./assembly.js";
import type { Meaning } from "./opcodes.js";

/** A line that has just been assembled. The assembly's cursor, label and operands are still those of this line. */
export interface Statement {
  /** Undefined for a line with no opcode, or with an unknown one. */
  readonly meaning: Meaning | undefined;
  readonly opcodeEnd: number;
  /** The area that was current before the line, and its size then. What the line made runs from there to its size now. */
  readonly area: Area;
  readonly start: number;
  readonly failed: boolean;
}

/** Follows an assembly line by line: for the listing, the converter and the editor. */
export interface Observer {
  begin?(assembly: Assembly): void;
  statement(statement: Statement): void;
  /** The source had no END, and its last pool has now been placed. */
  endedWithoutEnd?(): void;
  /** The cursor is on a line that is not assembled. */
  passed?(how: PassedLine): void;
}
