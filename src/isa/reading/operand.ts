import { RegisterClass, type Value } from "../../syntax/values.js";

/** How an operand is written. The first ones are the register classes, in the same order. */
export enum Shape {
  Core,
  Single,
  Double,
  Quad,
  Fpa,
  Coprocessor,
  CoprocessorRegister,
  Accumulator,
  /** d0[1] */
  Scalar,
  /** r0! */
  Writeback,
  /** r0, LSL #2 */
  Shifted,
  /** r0, LSL r1 */
  ShiftedByRegister,
  /** An expression, with or without #. */
  Value,
  /** =expression */
  Literal,
  /** [r0, #4] */
  Address,
  /** [r0, r1] */
  IndexedAddress,
  /** {r0-r3} */
  List,
  Count,
}

/** A set of shapes, as a bit for each. */
export function shapes(...members: Shape[]): number {
  return members.reduce((set, shape) => set | (1 << shape), 0);
}

/** The first four are in order of encoding. */
export enum Shift {
  LSL,
  LSR,
  ASR,
  ROR,
  RRX,
  None,
}

export enum Indexing {
  Offset,
  Pre,
  Post,
  /** [r0], {option} */
  Unindexed,
}

export const NO_LANE = -1;
/** d0[] */
export const ALL_LANES = -2;

/** VFP's `<length:stride>`. A length of 0 is `<>`. */
export interface VectorMark {
  readonly length: number;
  readonly stride: number;
}

export const MOST_OPERANDS = 6;

/** One operand, as read. The records are used again for each line, so only the fields of the present shape count. */
export class Operand {
  shape: Shape = Shape.Value;
  /** Where it stands in the line. */
  at = 0;
  end = 0;
  /** A register's number; an address's base; a list's members, as a bit for each. */
  register = 0;
  /** An expression; an address's offset; a shift's amount. */
  value: Value = 0;
  /** The value has a #, or the address has an offset. */
  marked = false;
  /** An offset or index has a minus sign. */
  negative = false;
  /** An address's index register, or the register that holds a shift's amount. */
  index = 0;
  shift: Shift = Shift.None;
  indexing: Indexing = Indexing.Offset;
  /** An address's alignment in bits, or 0. */
  alignment = 0;
  /** The class of a list's members, or of the register that holds a scalar. */
  listClass: RegisterClass = RegisterClass.Core;
  /** A list has a ^. */
  caret = false;
  /** A list names its registers once each, from the lowest up. */
  ordered = true;
  lane: number = NO_LANE;
  /** The text of a lone number, for instructions that take floating-point or 64-bit values. */
  digits: string | undefined = undefined;
  /** The data type that DN or QN gave a register. */
  type: string | undefined = undefined;
  vector: VectorMark | undefined = undefined;

  /** Clears what not every shape sets. */
  begin(at: number): void {
    this.at = at;
    this.value = 0;
    this.marked = false;
    this.digits = undefined;
    this.type = undefined;
  }

  copy(): Operand {
    return Object.assign(new Operand(), this);
  }
}
