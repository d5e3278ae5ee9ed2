// The constants that an Advanced SIMD instruction can hold. Each is given as the 64 bits of a whole register,
// and comes back as op:cmode:imm8, or as -1.
import { SINGLE } from "../../syntax/floats.js";
import { smallFloat } from "../vfp/kinds.js";

const ALL_ONES = (1n << 64n) - 1n;
const OP = 0x1000;

export function inverse(value: bigint): bigint {
  return value ^ ALL_ONES;
}

export function repeated(element: bigint, bits: number): bigint {
  return element * (ALL_ONES / ((1n << BigInt(bits)) - 1n));
}

/** The size of an element, the place of the byte in it, and cmode. With the lowest bit set, cmode is VORR's. */
type Placing = readonly [bits: number, shift: number, cmode: number, filling?: number];

const AMONG_ZEROS: readonly Placing[] = [
  [32, 0, 0b0000],
  [32, 8, 0b0010],
  [32, 16, 0b0100],
  [32, 24, 0b0110],
  [16, 0, 0b1000],
  [16, 8, 0b1010],
];
const MOVED: readonly Placing[] = [...AMONG_ZEROS, [32, 8, 0b1100, 0xff], [32, 16, 0b1101, 0xffff]];
const EVERY_BYTE: readonly Placing[] = [[8, 0, 0b1110]];

function placed(value: bigint, placings: readonly Placing[], widest: number): number {
  for (const [bits, shift, cmode, filling = 0] of placings) {
    const byte = (value >> BigInt(shift)) & 0xffn;
    if (bits <= widest && repeated((byte << BigInt(shift)) | BigInt(filling), bits) === value)
      return (cmode << 8) | Number(byte);
  }
  return -1;
}

/** VMOV.I64 has a bit for each byte. */
function byteMask(value: bigint): number {
  let mask = 0;
  for (let index = 0; index < 8; index++) {
    const byte = (value >> BigInt(8 * index)) & 0xffn;
    if (byte !== 0n && byte !== 0xffn) return -1;
    mask |= Number(byte & 1n) << index;
  }
  return OP | 0xe00 | mask;
}

export function floatConstant(value: bigint): number {
  const word = BigInt.asUintN(32, value);
  const small = repeated(word, 32) === value ? smallFloat(word, SINGLE) : -1;
  return small < 0 ? -1 : 0xf00 | small;
}

/** A VMOV or VMVN that gives the value. The instruction and size that the source wrote are tried first. */
export function moveConstant(value: bigint, bits: number, prefersInverse: boolean): number {
  const inverted = placed(inverse(value), MOVED, bits);
  const choices = [
    bits === 64 ? byteMask(value) : -1,
    prefersInverse && inverted >= 0 ? OP | inverted : -1,
    placed(value, MOVED, bits),
    placed(value, EVERY_BYTE, bits),
    inverted >= 0 ? OP | inverted : -1,
    byteMask(value),
    floatConstant(value),
  ];
  return choices.find((choice) => choice >= 0) ?? -1;
}

/** For VORR and VBIC, whose rows hold op. */
export function bitsConstant(value: bigint, bits: number): number {
  const found = placed(value, AMONG_ZEROS, Math.max(bits, 16));
  return found < 0 ? -1 : found | 0x100;
}

/** A move, then a VORR or VBIC that mends one byte of each element. With nothing to mend, it is a VORR of 0. */
export function twoSteps(value: bigint, bits: number): readonly [first: number, second: number] | undefined {
  const whole = moveConstant(value, bits, false);
  if (whole >= 0) return [whole, 0x100];
  for (const [size, shift] of AMONG_ZEROS) {
    const mask = repeated(0xffn << BigInt(shift), size);
    const choices = [
      [moveConstant(value & ~mask, bits, false), bitsConstant(value & mask, size), 0],
      [moveConstant(value | mask, bits, false), bitsConstant(inverse(value) & mask, size), OP],
    ];
    for (const [first, second, op] of choices) if (first >= 0 && second >= 0) return [first, second | op];
  }
  return undefined;
}
