// Long, wide and narrow instructions on two vectors, and the multiplies by a scalar.
import type { LazyRows } from "../form.js";
import { bothWidths, elements, named, simd, sizeField } from "./rows.js";

const LONG = "Qd, Dn, Dm";
const WIDE = "{Qd}, Qn, Dm";

type Types = Parameters<typeof elements>;

const LENGTHENING: readonly (readonly [name: string, operands: string, opcode: string, Types])[] = [
  ["VADDL", LONG, "0000", ["SU", 8, 32]],
  ["VADDW", WIDE, "0001", ["SU", 8, 32]],
  ["VSUBL", LONG, "0010", ["SU", 8, 32]],
  ["VSUBW", WIDE, "0011", ["SU", 8, 32]],
  ["VABAL", LONG, "0101", ["SU", 8, 32]],
  ["VABDL", LONG, "0111", ["SU", 8, 32]],
  ["VMLAL", LONG, "1000", ["SU", 8, 32]],
  ["VQDMLAL", LONG, "1001", ["S", 16, 32]],
  ["VMLSL", LONG, "1010", ["SU", 8, 32]],
  ["VQDMLSL", LONG, "1011", ["S", 16, 32]],
  ["VMULL", LONG, "1100", ["SU", 8, 32]],
  ["VQDMULL", LONG, "1101", ["S", 16, 32]],
  ["VMULL", LONG, "1110", ["P", 8, 8]],
];

const HIGH_HALVES: readonly (readonly [name: string, opcode: string, u: number])[] = [
  ["VADDHN", "0100", 0],
  ["VRADDHN", "0100", 1],
  ["VSUBHN", "0110", 0],
  ["VRSUBHN", "0110", 1],
];

const BY_SCALAR: readonly (readonly [name: string, operands: string, opcode: string, Types])[] = [
  ["VMLA", "Vd, Vn", "0000", ["I", 16, 32]],
  ["VMLA", "Vd, Vn", "0001", ["F", 32, 32]],
  ["VMLS", "Vd, Vn", "0100", ["I", 16, 32]],
  ["VMLS", "Vd, Vn", "0101", ["F", 32, 32]],
  ["VMUL", "{Vd}, Vn", "1000", ["I", 16, 32]],
  ["VMUL", "{Vd}, Vn", "1001", ["F", 32, 32]],
  ["VQDMULH", "{Vd}, Vn", "1100", ["S", 16, 32]],
  ["VQRDMULH", "{Vd}, Vn", "1101", ["S", 16, 32]],
];

const LONG_BY_SCALAR: readonly (readonly [name: string, opcode: string, letters: string])[] = [
  ["VMLAL", "0010", "SU"],
  ["VQDMLAL", "0011", "S"],
  ["VMLSL", "0110", "SU"],
  ["VQDMLSL", "0111", "S"],
  ["VMULL", "1010", "SU"],
  ["VQDMULL", "1011", "S"],
];

function twoVectors(u: number, size: string, opcode: string): string {
  return `1111001 U=${u} 1 D size=${size} Vn Vd opc=${opcode} N 0 M 0 Vm`;
}

/** The index takes the high bits of the scalar's register number. */
function withScalar(top: string, bits: number, opcode: string): string {
  const scalar = bits === 16 ? "x 0 xlow:1 Vm:3" : "x 0 Vm";
  return `1111001 ${top} 1 D size=${sizeField(bits)} Vn Vd opc=${opcode} N 1 ${scalar}`;
}

export function mixedLength(): LazyRows[] {
  return [
    ...named(LENGTHENING, ([name, operands, opcode, types]) =>
      elements(...types).map(({ type, size, u }) => simd(name + type, operands, twoVectors(u, size, opcode))),
    ),
    ...named(HIGH_HALVES, ([name, opcode, u]) =>
      elements("I", 16, 64).map(({ type, bits }) =>
        simd(name + type, "Dd, Qn, Qm", twoVectors(u, sizeField(bits / 2), opcode)),
      ),
    ),
    ...named(BY_SCALAR, ([name, operands, opcode, types]) =>
      elements(...types).flatMap(({ type, bits }) =>
        bothWidths(name + type, `${operands}, Dm[x]`, withScalar("Q", bits, opcode)),
      ),
    ),
    ...named(LONG_BY_SCALAR, ([name, opcode, letters]) =>
      elements(letters, 16, 32).map(({ type, bits, u }) =>
        simd(name + type, "Qd, Dn, Dm[x]", withScalar(`U=${u}`, bits, opcode)),
      ),
    ),
  ];
}
