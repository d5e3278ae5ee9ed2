// Where the architecture has two encodings of the same size and effect, assemblers choose differently.
// Each function here gives the same number for both.
import { armConstantValue, rotateRight, smallestRotation } from "../../object/constants.js";

import { THUMB_MOVW, thumbImm12 } from "../../object/fields.js";

type Equivalence = readonly [mask: number, bits: number, usual: (bits: number) => number];

const UP = 1 << 23;
const swapped = (bits: number, first: number, second: number, mask: number): number => {
  const [a, b] = [(bits >> first) & mask, (bits >> second) & mask];
  return (bits & ~(mask << first) & ~(mask << second)) | (Math.min(a, b) << first) | (Math.max(a, b) << second);
};

/** A rotation other than 0 sets the carry from the constant, so that it counts when the flags are set. */
function smallestConstant(bits: number): number {
  const usual = smallestRotation(armConstantValue(bits));
  const changesCarry = bits & (1 << 20) && (usual >> 8 === 0) !== ((bits & 0xf00) === 0);
  return changesCarry ? bits : (bits & ~0xfff) | usual;
}

const ARM: readonly Equivalence[] = [
  // Data processing and MSR with a constant, but not MOVW, MOVT and the hints.
  [
    0x0e000000,
    0x02000000,
    (bits) =>
      bits >>> 28 === 15 || (bits & 0x01b00000) === 0x01000000 || (bits & 0x01ff0000) === 0x01200000
        ? bits
        : smallestConstant(bits),
  ],
  // SUB and ADD of 0 to pc.
  [0x0fff0fff, 0x024f0000, (bits) => bits ^ 0x00c00000],
  // An offset of -0, in the three kinds of load and store.
  [0x0e000fff, 0x04000000, (bits) => bits | UP],
  [0x0e400f9f, 0x00400090, (bits) => (bits & 0x60 ? bits | UP : bits)],
  [0x0f0000ff, 0x0d000000, (bits) => bits | UP],
  // NOP, and MOV r0, r0.
  [0x0fffffff, 0x0320f000, (bits) => (bits & 0xf0000000) | 0x01a00000],
];

const NARROW: readonly Equivalence[] = [
  // ADDS and SUBS of a small constant to the same register.
  [
    0xfc00,
    0x1c00,
    (bits) =>
      ((bits >> 3) & 7) === (bits & 7) ? 0x3000 | ((bits & 0x200) << 2) | ((bits & 7) << 8) | ((bits >> 6) & 7) : bits,
  ],
  [0xfe00, 0x1800, (bits) => swapped(bits, 3, 6, 7)],
  [0xffff, 0xbf00, () => 0x46c0],
];

function wideConstant(bits: number): number {
  const field = ((bits >> 15) & 0x800) | ((bits >> 4) & 0x700) | (bits & 0xff);
  return field >> 10
    ? rotateRight(0x80 | (field & 0x7f), field >> 7)
    : Math.imul(field & 0xff, [1, 0x00010001, 0x01000100, 0x01010101][field >> 8]);
}

/** The plain 12-bit form, if the constant has one. */
function asPlain(opcode: number): (bits: number) => number {
  return (bits) => {
    const value = wideConstant(bits);

    return value >>> 12 ? bits : opcode | (bits & 0x000f0f00) | thumbImm12(value);
  };
}

const WIDE: readonly Equivalence[] = [
  // ADD.W and SUB.W that set no flags, as ADDW and SUBW.
  [0xfbf08000, 0xf1000000, asPlain(0xf2000000)],
  [0xfbf08000, 0xf1a00000, asPlain(0xf2a00000)],
  [0xfff0f0ff, 0xf2a00000, (bits) => bits ^ 0x00a00000],
  // MOV.W that sets no flags, as MOVW.
  [
    0xfbff8000,
    0xf04f0000,
    (bits) => (wideConstant(bits) >>> 16 ? bits : THUMB_MOVW.insert(0xf2400000 | (bits & 0xf00), wideConstant(bits))),
  ],
  // An offset of -0, with a write-back and from pc.
  [0xfe8009ff, 0xf8000900, (bits) => (((bits >> 16) & 15) === 15 ? bits : bits | 0x200)],
  [0xfe6000ff, 0xe8600000, (bits) => bits | UP],
  [0xfe1f0fff, 0xf81f0000, (bits) => bits | UP],
  [0xff0000ff, 0xed000000, (bits) => bits | UP],
  [0xff6000ff, 0xe9400000, (bits) => bits | UP],
];

function usual(table: readonly Equivalence[]): (bits: number) => number {
  return (given) =>
    table.reduce((bits, [mask, fixed, change]) => ((bits & mask) === (fixed | 0) ? change(bits) : bits), given) | 0;
}

export const usualArm: (bits: number) => number = usual(ARM);
export const usualNarrow: (bits: number) => number = usual(NARROW);
export const usualWide: (bits: number) => number = usual(WIDE);
