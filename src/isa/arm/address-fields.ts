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

/** The high part has as few bits as leave a rest that fits. */
function split(magnitude: number, encode: Dialect["adrlConstant"]): [high: number, low: number] | undefined {
  for (let shift = 30; shift >= 0; shift -= 2) {
    const high = (magnitude >>> shift) << shift;
    const parts: [number, number] = [encode(high), encode(magnitude - high)];
    if (parts[0] >= 0 && parts[1] >= 0 && (high !== 0 || magnitude === 0)) return parts;
  }
  return undefined;
}

export function adrlReaches({ adrlConstant }: Dialect): [first: Reach, second: Reach] {
  const half = (linked: Reach, index: number): Reach => ({
    ...linked,
    linked,
    encodable: (value) => split(Math.abs(value), adrlConstant) !== undefined,
    insert: (instruction, value) =>
      armAddOrSubtract(instruction, value, split(Math.abs(value), adrlConstant)?.[index] ?? 0),
  });
  return [half(ARM_ADDRESS_FIRST, 0), half(ARM_ADDRESS_SECOND, 1)];
}
