import { outOfRange, wrongType } from "../diagnostics/catalogue/expression.js";
import { notAMultiple } from "../diagnostics/catalogue/instruction.js";
import { Fault, type FaultDetails } from "../diagnostics/fault.js";
import type { Argument, Message } from "../diagnostics/message.js";
import { byteString } from "../diagnostics/place.js";
import type { Unit } from "../object/byte-buffer.js";
import type { FieldKind } from "../object/fields.js";
import { WORD_EFFORT } from "../syntax/cursor.js";
import { Address, asNumber, describeValue, isKnown, type Value } from "../syntax/values.js";
import type { Operand, VectorMark } from "./reading/operand.js";
import type { Dialect } from "./target/dialect.js";
import type { Target } from "./target/target.js";

/** A field that the assembly fills in, or hands to the linker, once its target is known. */
export interface Reach extends FieldKind {
  /** How the field holds a relocation's addend, where that differs from how it holds a distance. */
  readonly linked?: FieldKind;
}

/** A pool entry: one word of any value, or the words of a wider constant in memory order. */
export type Literal = Value | readonly number[];

/** All that instructions need of the assembly around them. Offsets count from the start of the current area. */
export interface Emitter {
  readonly offset: number;
  emit(unit: Unit, bits: number): void;
  rewrite(offset: number, unit: Unit, bits: number): void;
  /** The offset of an address that is known to lie in the current area. */
  offsetOf(address: Address): number | undefined;
  /** `at` is where the operand stands in the line. */
  refer(offset: number, reach: Reach, target: Value, at: number): void;
  referToLiteral(offset: number, reach: Reach, literal: Literal, at: number): void;
  /** For a literal that is not known yet. Returns the `referToLiteral` to use once it is. */
  keepLiteralSlot(at: number): Emitter["referToLiteral"];
  /** Runs a task at the end of the source, back in this line and area. */
  later(task: () => void): void;
  /** A value with all its symbols filled in. For a task that runs later. */
  settle(value: Value, at: number): Value;
  warn(fault: Fault): void;
  /** Counts work that the length of the line does not show, towards the limit on expansion. */
  spend(effort: number): void;
}

/** The options that bear on instructions. */
export interface InstructionOptions {
  readonly target: Target;
  readonly dialect: Dialect;
  readonly bigEndian: boolean;
  readonly unsafe: boolean;
  readonly splitLdm: boolean;
  readonly halfwordLoads: boolean;
  readonly halfwordStores: boolean;
}

/** One try at fitting the operands to an encoding. The record is used again for every try. */
export class Match {
  bits = 0;
  /** Where the instruction will stand. */
  offset = 0;
  operands: readonly Operand[] = [];
  count = 0;
  inItBlock = false;
  /** The mnemonic, with no suffix. */
  name = "";
  /** The line that holds the operands. */
  text: Uint8Array = new Uint8Array(0);
  /** Every symbol is known: this is the second look at an instruction that waited. */
  final = false;
  /** What VFPASSERT last said: undefined for nothing, "scalar", or the vector's length and stride, 0 where left open. */
  vectorMode: VectorMark | "scalar" | undefined = undefined;

  /** A value is not known yet, so that the bits are not final. */
  waits = false;
  /** The target is outside the area, so that a 16-bit encoding is taken only when there is no other. */
  prefersWide = false;
  branches = false;
  reach: Reach | undefined = undefined;
  target: Literal = 0;
  targetAt = 0;
  pooled = false;
  warning: Fault | undefined = undefined;

  /** A miss is common and must cost nothing, so its reason is put in words only when every encoding has missed. */
  explaining = false;
  reason: Fault | undefined = undefined;

  constructor(
    readonly emitter: Emitter,
    readonly options: InstructionOptions,
  ) {}

  begin(bits: number, offset: number): void {
    this.bits = bits;
    this.offset = offset;
    this.waits = false;
    this.prefersWide = false;
    this.branches = false;
    this.reach = undefined;
    this.warning = undefined;
  }

  /** Adds bits to the instruction. */
  accept(bits: number): true {
    this.bits |= bits;
    return true;
  }

  /** Call as `match.explaining && match.miss(...)`. */
  miss(message: Message, args: readonly Argument[] = [], details: FaultDetails = {}): false {
    this.reason = new Fault(message, args, details);
    return false;
  }

  refer(reach: Reach, target: Literal, at: number, pooled: boolean): true {
    this.reach = reach;
    this.target = target;
    this.targetAt = at;
    this.pooled = pooled;
    if (pooled && !this.final && !Array.isArray(target) && !isKnown(target as Value)) this.waits = true;
    return true;
  }

  /** The value as a number; `standIn` while it is not known; undefined, as a miss, when it is something else. */
  number(value: Value, standIn: number): number | undefined {
    if (typeof value === "number") return value;
    if (!this.final && !isKnown(value)) {
      this.waits = true;
      return standIn;
    }
    const number = asNumber(value);
    if (number === undefined && this.explaining) {
      const advice = value instanceof Address ? "load an address with ADR, or with LDR and =" : undefined;
      this.miss(wrongType, ["an integer", describeValue(value)], { advice });
    }
    return number;
  }

  inRange(value: number, least: number, most: number, step: number): boolean {
    if (value < least || value > most) return this.explaining && this.miss(outOfRange, [value, least, most]);
    return (value & (step - 1)) === 0 || (this.explaining && this.miss(notAMultiple, [value, step]));
  }

  /** An operand's text, for those that are keywords. */
  word(operand: Operand): string {
    this.emitter.spend(2 * WORD_EFFORT);
    return byteString(this.text, operand.at, operand.end).trim().toUpperCase();
  }
}
