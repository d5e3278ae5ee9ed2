// Shifts by a constant, the moves that change length, and conversions.
import { type Form, type LazyRows, SUBSTITUTE } from "../form.js";
import { bothWidths, elements, MOVE, named, oneSource, simd, sizeField } from "./rows.js";

/** The highest 1 of L and the six bits after D gives the size of an element. The bits below it hold the amount. */
function shiftPattern(u: number, bits: number, opcode: string, q = "Q"): string {
  const width = Math.log2(bits);
  const amount = bits === 64 ? "shift:6" : `${"1".padStart(6 - width, "0")} shift:${width}`;
  return `1111001 U=${u} 1 D ${amount} Vd opc=${opcode} L=${Number(bits === 64)} ${q} M 1 Vm`;
}

/** With no bit U of its own, a row takes it from the type. */
type Row = readonly [name: string, direction: "left" | "right", opcode: string, letters: string, u?: number];

const SAME_LENGTH: readonly Row[] = [
  ["VSHR", "right", "0000", "SU"],
  ["VSRA", "right", "0001", "SU"],
  ["VRSHR", "right", "0010", "SU"],
  ["VRSRA", "right", "0011", "SU"],
  ["VSRI", "right", "0100", "-", 1],
  ["VSHL", "left", "0101", "I", 0],
  ["VSLI", "left", "0101", "-", 1],
  ["VQSHLU", "left", "0110", "S", 1],
  ["VQSHL", "left", "0111", "SU"],
];

function sameLength([name, direction, opcode, letters, ownU]: Row): Form[] {
  return elements(letters, 8, 64).flatMap(({ type, bits, u }) => [
    ...bothWidths(
      name + type,
      `{Vd}, Vm, ${direction === "left" ? `#0..${bits - 1}` : `#1..${bits}`}`,
      shiftPattern(ownU ?? u, bits, opcode),
    ),
    ...(name.endsWith("SHR") ? bothWidths(name + type, "{Vd}, Vm, #0", MOVE, SUBSTITUTE) : []),
  ]);
}

/** The move, its opcode and its bit 6; then the shift that truncates, the one that rounds, and their opcode and U. */
const NARROWING = [
  ["I", "VMOVN", "100100", 0, "VSHRN", "VRSHRN", "1000", 0],
  ["S", "VQMOVUN", "100100", 1, "VQSHRUN", "VQRSHRUN", "1000", 1],
  ["S", "VQMOVN", "100101", 0, "VQSHRN", "VQRSHRN", "1001", 0],
  ["U", "VQMOVN", "100101", 1, "VQSHRN", "VQRSHRN", "1001", 1],
] as const;

function narrowing(): LazyRows[] {
  return NARROWING.flatMap(([letter, move, moveOpcode, op, truncating, rounding, opcode, u]): LazyRows[] => {
    const movePattern = (bits: number): string => oneSource(sizeField(bits / 2), moveOpcode, `op=${op}`);
    const shifts = (name: string, rounds: number): Form[] =>
      elements(letter, 16, 64).flatMap(({ type, bits }) => [
        simd(name + type, `Dd, Qm, #1..${bits / 2}`, shiftPattern(u, bits / 2, opcode, `R=${rounds}`)),
        simd(name + type, "Dd, Qm, #0", movePattern(bits), SUBSTITUTE),
      ]);
    return [
      [move, () => elements(letter, 16, 64).map(({ type, bits }) => simd(move + type, "Dd, Qm", movePattern(bits)))],
      [truncating, () => shifts(truncating, 0)],
      [rounding, () => shifts(rounding, 1)],
    ];
  });
}

/** VMOVL is a VSHLL by 0. A shift by the whole length has an encoding of its own, in which the sign does not matter. */
function lengthening(): LazyRows[] {
  const rows = (name: string, operands: (bits: number) => string): Form[] =>
    elements("SU", 8, 32).map(({ type, bits, u }) =>
      simd(name + type, operands(bits), shiftPattern(u, bits, "1010", "0")),
    );
  const whole = (): Form[] =>
    elements("I", 8, 32).map(({ type, bits, size }) =>
      simd(`VSHLL${type}`, `Qd, Dm, #${bits}`, oneSource(size, "100110", "0")),
    );
  return [
    ["VMOVL", () => rows("VMOVL", () => "Qd, Dm")],
    ["VSHLL", () => [...rows("VSHLL", (bits) => `Qd, Dm, #0..${bits - 1}`), ...whole()]],
  ];
}

function conversions(): Form[] {
  const half = (name: string, operands: string, op: number): Form => ({
    ...simd(name, operands, oneSource("01", `1011${op}0`, "0")),
    needs: ["neon", "half"],
  });
  return [
    ...elements("SU", 32, 32).flatMap(({ type, u }) =>
      [`VCVT.F32${type}`, `VCVT${type}.F32`].flatMap((mnemonic, toInteger) => {
        const whole = oneSource("10", `1111${toInteger}${u}`);
        return [
          ...bothWidths(mnemonic, "Vd, Vm", whole),
          ...bothWidths(mnemonic, "{Vd}, Vm, #1..32", shiftPattern(u, 32, `111${toInteger}`)),
          ...bothWidths(mnemonic, "{Vd}, Vm, #0", whole, SUBSTITUTE),
        ];
      }),
    ),
    half("VCVT.F16.F32", "Dd, Qm", 0),
    half("VCVT.F32.F16", "Qd, Dm", 1),
  ];
}

export function shifts(): LazyRows[] {
  return [...named(SAME_LENGTH, sameLength), ...narrowing(), ...lengthening(), ["VCVT", conversions]];
}
