// One patcher for each kind of field that holds an address or a distance, for assembler and linker alike.
import { Unit } from "./byte-buffer.js";
import { armConstantValue, smallestRotation } from "./constants.js";
import { RelocationType as R } from "./relocation-types.js";

export interface FieldKind {
  readonly unit: Unit;
  /** How far the pc is ahead of the instruction: 8 in ARM state, 4 in Thumb state, 0 where the field is no distance. */
  readonly pcBias: number;
  /** The pc is rounded down to a word. */
  readonly alignsPc: boolean;
  readonly least: number;
  readonly most: number;
  readonly step: number;
  /** Undefined where no relocation can describe the field. */
  readonly relocation: R | undefined;
  /** Set for a branch. A linker can lengthen a long one with a veneer, and change its state. */
  readonly branch: "short" | "long" | "exchange" | undefined;
  /** Replaces the field. The value must fit. */
  insert(instruction: number, value: number): number;
  /** The value, or the addend of a relocation. */
  extract(instruction: number): number;
  /** A further condition on values in range. */
  readonly encodable: ((value: number) => boolean) | undefined;
}

type Range = readonly [least: number, most: number, step?: number];
type Coding = Pick<FieldKind, "insert" | "extract">;
type Traits = Partial<Pick<FieldKind, "pcBias" | "alignsPc" | "branch" | "encodable">>;

function field(unit: Unit, relocation: R | undefined, range: Range, coding: Coding, traits: Traits = {}): FieldKind {
  const [least, most, step = 1] = range;
  const { pcBias = 0, alignsPc = false, branch, encodable } = traits;
  const { insert, extract } = coding;
  return { unit, pcBias, alignsPc, least, most, step, relocation, branch, insert, extract, encodable };
}

export function fits(kind: FieldKind, value: number): boolean {
  if (value < kind.least || value > kind.most || (value & (kind.step - 1)) !== 0) return false;
  return kind.encodable === undefined || kind.encodable(value);
}

/** The pc as an instruction at `address` reads it. */
export function pcAt(kind: FieldKind, address: number): number {
  return kind.alignsPc ? (address + kind.pcBias) & ~3 : address + kind.pcBias;
}

function signed(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}

function signedRange(bits: number, step: number): Range {
  return [-(1 << (bits - 1)), (1 << (bits - 1)) - step, step];
}

/** The low `bits` bits hold the value shifted right by `scale`. */
function lowBits(bits: number, scale = 0): Coding {
  const mask = -1 >>> (32 - bits);
  return {
    insert: (instruction, value) => (instruction & ~mask) | ((value >> scale) & mask),
    extract: (instruction) => signed(instruction, bits) << scale,
  };
}

const U_BIT = 1 << 23;

/** A magnitude, with the U bit for its sign. */
function upOrDown(mask: number, pack: (magnitude: number) => number, unpack: (bits: number) => number): Coding {
  return {
    insert: (instruction, value) => (instruction & ~(mask | U_BIT)) | pack(Math.abs(value)) | (value < 0 ? 0 : U_BIT),
    extract: (instruction) => (instruction & U_BIT ? unpack(instruction & mask) : -unpack(instruction & mask) | 0),
  };
}

const ANY: Range = [-0x80000000, 0x7fffffff];
const ARM = { pcBias: 8 };
const THUMB = { pcBias: 4 };
const THUMB_ALIGNED = { pcBias: 4, alignsPc: true };

export const BYTE = field(Unit.Byte, R.ABS8, [-128, 255], lowBits(8));
export const HALF = field(Unit.Half, R.ABS16, [-32768, 65535], lowBits(16));
export const WORD = field(Unit.Word, R.ABS32, ANY, lowBits(32));
export const RELATIVE_WORD = field(Unit.Word, R.REL32, ANY, lowBits(32));
export const STATIC_BASE_WORD = field(Unit.Word, R.SBREL32, ANY, lowBits(32));
export const RELATIVE_31 = field(Unit.Word, R.PREL31, signedRange(31, 1), lowBits(31));

export const ARM_JUMP = field(Unit.Word, R.JUMP24, signedRange(26, 4), lowBits(24, 2), { ...ARM, branch: "long" });
export const ARM_CALL: FieldKind = { ...ARM_JUMP, relocation: R.CALL };
export const ARM_EXCHANGE = field(
  Unit.Word,
  R.CALL,
  signedRange(26, 2),
  {
    insert: (instruction, value) => (instruction & 0xfe000000) | ((value & 2) << 23) | ((value >> 2) & 0xffffff),
    extract: (instruction) => (signed(instruction, 24) << 2) | ((instruction >> 23) & 2),
  },
  { ...ARM, branch: "exchange" },
);

const SHORT_BRANCH: Traits = { ...THUMB, branch: "short" };
export const THUMB_JUMP8 = field(Unit.Half, R.THM_JUMP8, signedRange(9, 2), lowBits(8, 1), SHORT_BRANCH);
export const THUMB_JUMP11 = field(Unit.Half, R.THM_JUMP11, signedRange(12, 2), lowBits(11, 1), SHORT_BRANCH);
export const THUMB_JUMP6 = field(
  Unit.Half,
  undefined,
  [0, 126, 2],
  {
    insert: (instruction, value) => (instruction & 0xfd07) | ((value & 0x40) << 3) | ((value & 0x3e) << 2),
    extract: (instruction) => ((instruction >> 3) & 0x40) | ((instruction >> 2) & 0x3e),
  },
  SHORT_BRANCH,
);
export const THUMB_JUMP19 = field(
  Unit.HalfPair,
  R.THM_JUMP19,
  signedRange(21, 2),
  {
    insert: (instruction, value) =>
      (instruction & 0xfbc0d000) |
      ((value & 0x100000) << 6) |
      ((value & 0x80000) >> 8) |
      ((value & 0x40000) >> 5) |
      ((value & 0x3f000) << 4) |
      ((value >> 1) & 0x7ff),
    extract: (instruction) =>
      signed(
        ((instruction >> 6) & 0x100000) |
          ((instruction << 8) & 0x80000) |
          ((instruction << 5) & 0x40000) |
          ((instruction >> 4) & 0x3f000) |
          ((instruction & 0x7ff) << 1),
        21,
      ),
  },
  { ...THUMB, branch: "long" },
);

/** J1 and J2 hold bits 23 and 22, inverted when the distance is not negative. */
const thumbLongBranch: Coding = {
  insert: (instruction, value) =>
    (instruction & 0xf800d000) |
    ((value & 0x1000000) << 2) |
    ((value & 0x3ff000) << 4) |
    ((value >> 1) & 0x7ff) |
    ((((value >> 10) & 0x2000) | ((value >> 11) & 0x800)) ^ (value < 0 ? 0 : 0x2800)),
  extract: (instruction) => {
    const middle = instruction & 0x4000000 ? instruction : ~instruction;
    const high = ((instruction >> 2) & 0x1000000) | ((middle & 0x2000) << 10) | ((middle & 0x800) << 11);
    return signed(high | ((instruction >> 4) & 0x3ff000) | ((instruction & 0x7ff) << 1), 25);
  },
};
export const THUMB_JUMP24 = field(Unit.HalfPair, R.THM_JUMP24, signedRange(25, 2), thumbLongBranch, {
  ...THUMB,
  branch: "long",
});
export const THUMB_CALL: FieldKind = { ...THUMB_JUMP24, relocation: R.THM_CALL };
export const THUMB_EXCHANGE = field(Unit.HalfPair, R.THM_CALL, signedRange(25, 4), thumbLongBranch, {
  ...THUMB_ALIGNED,
  branch: "exchange",
});
/** Before Thumb-2, J1 and J2 are always set, which leaves a quarter of the reach. */
export const THUMB1_CALL: FieldKind = { ...THUMB_CALL, least: -0x400000, most: 0x3ffffe };
export const THUMB1_EXCHANGE: FieldKind = { ...THUMB_EXCHANGE, least: -0x400000, most: 0x3ffffc };

const offset12 = upOrDown(
  0xfff,
  (magnitude) => magnitude,
  (bits) => bits,
);
const splitOffset8 = upOrDown(
  0xf0f,
  (magnitude) => ((magnitude & 0xf0) << 4) | (magnitude & 15),
  (bits) => (bits >> 4) | (bits & 15),
);
const wordOffset8 = upOrDown(
  0xff,
  (magnitude) => magnitude >> 2,
  (bits) => bits << 2,
);

export const ARM_LOAD = field(Unit.Word, R.LDR_PC_G0, [-4095, 4095], offset12, ARM);
export const ARM_LOAD_HALF = field(Unit.Word, R.LDRS_PC_G0, [-255, 255], splitOffset8, ARM);
export const ARM_LOAD_COPROCESSOR = field(Unit.Word, R.LDC_PC_G0, [-1020, 1020, 4], wordOffset8, ARM);
export const THUMB_LOAD = field(Unit.HalfPair, R.THM_PC12, [-4095, 4095], offset12, THUMB_ALIGNED);
export const THUMB_LOAD_DUAL = field(Unit.HalfPair, undefined, [-1020, 1020, 4], wordOffset8, THUMB_ALIGNED);
/** The 16-bit LDR and ADR. As an addend, the largest value stands for -4. */
export const THUMB_LOAD_NARROW = field(
  Unit.Half,
  R.THM_PC8,
  [0, 1020, 4],
  {
    insert: lowBits(8, 2).insert,
    extract: (instruction) => ((((instruction & 0xff) << 2) + 4) & 0x3ff) - 4,
  },
  THUMB_ALIGNED,
);

const ARM_ADD = 0x00800000;
const ARM_SUB = 0x00400000;

/** ADD or SUB by the sign of `value`, whose magnitude has the 12-bit form `constant`. */
export function armAddOrSubtract(instruction: number, value: number, constant: number): number {
  return (instruction & ~(ARM_ADD | ARM_SUB | 0xfff)) | (value < 0 ? ARM_SUB : ARM_ADD) | constant;
}

export const ARM_ADDRESS = field(
  Unit.Word,
  R.ALU_PC_G0,
  ANY,
  {
    insert: (instruction, value) => armAddOrSubtract(instruction, value, smallestRotation(Math.abs(value))),
    extract: (instruction) =>
      instruction & ARM_SUB ? -armConstantValue(instruction) | 0 : armConstantValue(instruction),
  },
  { ...ARM, encodable: (value) => smallestRotation(Math.abs(value)) >= 0 },
);
/** The two halves of an ADRL: each takes one group of bits, the highest first, from the same distance. */
export const ARM_ADDRESS_FIRST: FieldKind = { ...ARM_ADDRESS, relocation: R.ALU_PC_G0_NC };
export const ARM_ADDRESS_SECOND: FieldKind = { ...ARM_ADDRESS, relocation: R.ALU_PC_G1, pcBias: 4 };

const THUMB_IMM12 = 0x040070ff;
const THUMB_SUBW = 0x00a00000;

/** Spreads twelve bits over i:imm3:imm8. */
export function thumbImm12(value: number): number {
  return ((value & 0x800) << 15) | ((value & 0x700) << 4) | (value & 0xff);
}

function fromThumbImm12(instruction: number): number {
  return ((instruction >> 15) & 0x800) | ((instruction >> 4) & 0x700) | (instruction & 0xff);
}

export const THUMB_ADDRESS = field(
  Unit.HalfPair,
  R.THM_ALU_PREL_11_0,
  [-4095, 4095],
  {
    insert: (instruction, value) =>
      (instruction & ~(THUMB_IMM12 | THUMB_SUBW)) | thumbImm12(Math.abs(value)) | (value < 0 ? THUMB_SUBW : 0),
    extract: (instruction) =>
      instruction & THUMB_SUBW ? -fromThumbImm12(instruction) | 0 : fromThumbImm12(instruction),
  },
  THUMB_ALIGNED,
);

// These hold a signed 16-bit addend; the linker puts the low or high half of the sum in its place.
export const ARM_MOVW = field(Unit.Word, R.MOVW_ABS_NC, signedRange(16, 1), {
  insert: (instruction, value) => (instruction & 0xfff0f000) | ((value & 0xf000) << 4) | (value & 0xfff),
  extract: (instruction) => signed(((instruction >> 4) & 0xf000) | (instruction & 0xfff), 16),
});
export const ARM_MOVT: FieldKind = { ...ARM_MOVW, relocation: R.MOVT_ABS };
export const THUMB_MOVW = field(Unit.HalfPair, R.THM_MOVW_ABS_NC, signedRange(16, 1), {
  insert: (instruction, value) =>
    (instruction & ~(THUMB_IMM12 | 0xf0000)) | ((value & 0xf000) << 4) | thumbImm12(value),
  extract: (instruction) => signed(((instruction >> 4) & 0xf000) | fromThumbImm12(instruction), 16),
});
export const THUMB_MOVT: FieldKind = { ...THUMB_MOVW, relocation: R.THM_MOVT_ABS };

export const STATIC_BASE_LOW = field(Unit.Word, R.LDR_SBREL_11_0_NC, [0, 4095], {
  insert: offset12.insert,
  extract: (instruction) => instruction & 0xfff,
});
export const STATIC_BASE_HIGH = field(Unit.Word, R.ALU_SBREL_19_12_NC, [0, 0xff000, 0x1000], {
  insert: (instruction, value) => (instruction & ~0xfff) | 0xa00 | (value >> 12),
  extract: (instruction) => (instruction & 0xff) << 12,
});
