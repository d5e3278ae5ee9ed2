// Instructions on two vectors whose elements are as long as those of the result.
import type { Form, LazyRows } from "../form.js";
import { bothWidths, elements, named, simd } from "./rows.js";

const USUAL = "{Vd}, Vn, Vm";
/** The value to shift comes before the amounts. A comparison is turned round in the same way. */
const REVERSED = "{Vd}, Vm, Vn";
/** Where the destination is read too, it cannot be left out. */
const ACCUMULATING = "Vd, Vn, Vm";
const PAIRWISE = "{Dd}, Dn, Dm";

/** The opcode has five bits. With no bit U of its own, a row takes it from the type. */
type IntegerRow = readonly [name: string, operands: string, opcode: string, Parameters<typeof elements>, u?: number];

const INTEGER: readonly IntegerRow[] = [
  ["VHADD", USUAL, "00000", ["SU", 8, 32]],
  ["VQADD", USUAL, "00001", ["SU", 8, 64]],
  ["VRHADD", USUAL, "00010", ["SU", 8, 32]],
  ["VHSUB", USUAL, "00100", ["SU", 8, 32]],
  ["VQSUB", USUAL, "00101", ["SU", 8, 64]],
  ["VCGT", USUAL, "00110", ["SU", 8, 32]],
  ["VCLT", REVERSED, "00110", ["SU", 8, 32]],
  ["VCGE", USUAL, "00111", ["SU", 8, 32]],
  ["VCLE", REVERSED, "00111", ["SU", 8, 32]],
  ["VSHL", REVERSED, "01000", ["SU", 8, 64]],
  ["VQSHL", REVERSED, "01001", ["SU", 8, 64]],
  ["VRSHL", REVERSED, "01010", ["SU", 8, 64]],
  ["VQRSHL", REVERSED, "01011", ["SU", 8, 64]],
  ["VMAX", USUAL, "01100", ["SU", 8, 32]],
  ["VMIN", USUAL, "01101", ["SU", 8, 32]],
  ["VABD", USUAL, "01110", ["SU", 8, 32]],
  ["VABA", ACCUMULATING, "01111", ["SU", 8, 32]],
  ["VADD", USUAL, "10000", ["I", 8, 64], 0],
  ["VSUB", USUAL, "10000", ["I", 8, 64], 1],
  ["VTST", USUAL, "10001", ["-", 8, 32], 0],
  ["VCEQ", USUAL, "10001", ["I", 8, 32], 1],
  ["VMLA", ACCUMULATING, "10010", ["I", 8, 32], 0],
  ["VMLS", ACCUMULATING, "10010", ["I", 8, 32], 1],
  ["VMUL", USUAL, "10011", ["I", 8, 32], 0],
  ["VMUL", USUAL, "10011", ["P", 8, 8], 1],
  ["VPMAX", PAIRWISE, "10100", ["SU", 8, 32]],
  ["VPMIN", PAIRWISE, "10101", ["SU", 8, 32]],
  ["VQDMULH", USUAL, "10110", ["S", 16, 32], 0],
  ["VQRDMULH", USUAL, "10110", ["S", 16, 32], 1],
  ["VPADD", PAIRWISE, "10111", ["I", 8, 32], 0],
];

/** The size field is part of the opcode here. */
type FixedRow = readonly [name: string, operands: string, opcode: string, u: number, size: string];

const BITWISE: readonly FixedRow[] = [
  ["VAND", USUAL, "00011", 0, "00"],
  ["VBIC", USUAL, "00011", 0, "01"],
  ["VORR", USUAL, "00011", 0, "10"],
  ["VORN", USUAL, "00011", 0, "11"],
  ["VEOR", USUAL, "00011", 1, "00"],
  ["VBSL", USUAL, "00011", 1, "01"],
  ["VBIT", USUAL, "00011", 1, "10"],
  ["VBIF", USUAL, "00011", 1, "11"],
];

const FUSED: readonly FixedRow[] = [
  ["VFMA", ACCUMULATING, "11001", 0, "00"],
  ["VFMS", ACCUMULATING, "11001", 0, "10"],
];

const FLOATING: readonly FixedRow[] = [
  ["VADD", USUAL, "11010", 0, "00"],
  ["VSUB", USUAL, "11010", 0, "10"],
  ["VPADD", PAIRWISE, "11010", 1, "00"],
  ["VABD", USUAL, "11010", 1, "10"],
  ["VMLA", ACCUMULATING, "11011", 0, "00"],
  ["VMLS", ACCUMULATING, "11011", 0, "10"],
  ["VMUL", USUAL, "11011", 1, "00"],
  ["VCEQ", USUAL, "11100", 0, "00"],
  ["VCGE", USUAL, "11100", 1, "00"],
  ["VCLE", REVERSED, "11100", 1, "00"],
  ["VCGT", USUAL, "11100", 1, "10"],
  ["VCLT", REVERSED, "11100", 1, "10"],
  ["VACGE", USUAL, "11101", 1, "00"],
  ["VACLE", REVERSED, "11101", 1, "00"],
  ["VACGT", USUAL, "11101", 1, "10"],
  ["VACLT", REVERSED, "11101", 1, "10"],
  ["VMAX", USUAL, "11110", 0, "00"],
  ["VMIN", USUAL, "11110", 0, "10"],
  ["VPMAX", PAIRWISE, "11110", 1, "00"],
  ["VPMIN", PAIRWISE, "11110", 1, "10"],
  ["VRECPS", USUAL, "11111", 0, "00"],
  ["VRSQRTS", USUAL, "11111", 0, "10"],
];

function rows([name, operands, opcode, u, size]: FixedRow, type: string): Form[] {
  const pattern = (q: string): string =>
    `1111001 U=${u} 0 D size=${size} Vn Vd opc=${opcode.slice(0, 4)} N ${q} M op=${opcode[4]} Vm`;
  return operands === PAIRWISE
    ? [simd(name + type, operands, pattern("0"))]
    : bothWidths(name + type, operands, pattern("Q"));
}

export function sameLength(): LazyRows[] {
  return [
    ...named(INTEGER, ([name, operands, opcode, types, ownU]) =>
      elements(...types).flatMap(({ type, size, u }) => rows([name, operands, opcode, ownU ?? u, size], type)),
    ),
    ...named(BITWISE, (row) => rows(row, "{.dt}")),
    ...named(FLOATING, (row) => rows(row, ".F32")),
    ...named(FUSED, (row) => rows(row, ".F32").map((form) => ({ ...form, needs: ["neon", "fma"] }))),
  ];
}
