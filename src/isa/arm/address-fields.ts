// How ADR and ADRL turn a distance into constants.
import { ARM_ADDRESS, ARM_ADDRESS_FIRST, ARM_ADDRESS_SECOND, armAddOrSubtract } from "../../object/fields.js";
import type { Reach } from "../match.js";
import type { Dialect } from "../target/dialect.js";

export function adrReach({ armConstant }: Dialect): Reach {
  return {
    ...ARM_ADDRESS,
    insert: (instruction, value) => armAddOrSubtract(instruction, value, armConstant(Math.abs(value))),
  };
}

/** The constant by its largest left shift, or -1. */
function largestShift(value: number): number {
  for (let shift = value === 0 ? 0 : 30; shift >= 0; shift -= 2) {
    const byte = value >>> shift;
    if (byte < 256 && byte << shift === (value | 0)) return (((32 - shift) & 31) << 7) | byte;
  }
  return -1;
}

/** The high part has as few bits as leave a rest that fits. */
function split(magnitude: number): [high: number, low: number] | undefined {
  for (let shift = 30; shift >= 0; shift -= 2) {
    const high = (magnitude >>> shift) << shift;
    const parts: [number, number] = [largestShift(high), largestShift(magnitude - high)];
    if (parts[0] >= 0 && parts[1] >= 0 && (high !== 0 || magnitude === 0)) return parts;
  }
  return undefined;
}

export function adrlReaches(): [first: Reach, second: Reach] {
  const half = (linked: Reach, index: number): Reach => ({
    ...linked,
    linked,
    encodable: (value) => split(Math.abs(value)) !== undefined,
    insert: (instruction, value) => armAddOrSubtract(instruction, value, split(Math.abs(value))?.[index] ?? 0),
  });
  return [half(ARM_ADDRESS_FIRST, 0), half(ARM_ADDRESS_SECOND, 1)];
}
