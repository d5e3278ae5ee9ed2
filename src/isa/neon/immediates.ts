// The instructions that hold a constant, and the pseudo-instructions that make one.
import { coprocessorReach } from "../coprocessor.js";
import { type Form, form, type LazyRows, SUBSTITUTE, type TableContext } from "../form.js";
import { bothWidths, named, simd } from "./rows.js";

const INTEGERS = [".I8", ".I16", ".I32", ".I64"];

function pattern(op = "op:1"): string {
  return `1111001 i 1 D 000 imm3 Vd cmode 0 Q ${op} 1 imm4`;
}

/** VAND and VORN are VBIC and VORR with the inverse. */
const BITWISE = [
  ["VORR", "#bits", 0],
  ["VBIC", "#bits", 1],
  ["VORN", "#~bits", 0],
  ["VAND", "#~bits", 1],
] as const;

function moves(): Form[] {
  return [
    ...INTEGERS.flatMap((type) => bothWidths(`VMOV${type}`, "Vd, #move", pattern())),
    ...bothWidths("VMOV.F32", "Vd, #floats", pattern()),
  ];
}

function twoMoves(): Form[] {
  return [...INTEGERS, ".F32"].flatMap((type) => {
    const seconds = bothWidths(`VMOV2${type}`, "Vd, #second_step", pattern());
    return bothWidths(`VMOV2${type}`, "Vd, #two_steps", pattern()).map((row, q) => ({ ...row, second: seconds[q] }));
  });
}

/** A move where one fits, and otherwise a load from the pool: of the same eight bytes twice, for a quad register. */
function literals(context: TableContext): Form[] {
  const reach = coprocessorReach(context);
  const load = (vd: string): string => `cond 1101 U D 0 1 1111 ${vd} 1011 imm8`;
  return [
    ...[...INTEGERS, ".F32"].flatMap((type) => {
      const [mnemonic, isFloat] = [`VLDR${type}`, type === ".F32"];
      const pooled = isFloat ? "=pooled_floats" : "=elements";
      const moves = bothWidths(mnemonic, isFloat ? "Vd, =floats" : "Vd, =move", pattern(), SUBSTITUTE);
      // Every byte fits a move. Only ARM state needs the load, as its moves have no condition.
      if (type === ".I8" && context.thumb) return moves;
      return [
        ...moves,
        ...(type === ".I64" ? [] : [simd(mnemonic, `Dd, ${pooled}`, load("Vd"), reach)]),
        simd(mnemonic, `Qd, ${pooled}`, load("Vd"), {
          ...reach,
          second: simd(mnemonic, `Qd, ${pooled}`, load("Vd=0001"), reach),
        }),
      ];
    }),
    // Any VFP unit has this one. It stands here as it must come after the moves.
    form("VLDR.64", "Dd, =elements", load("Vd"), ["vfp"], reach),
  ];
}

export function immediates(context: TableContext): LazyRows[] {
  return [
    ["VMOV", moves],
    ["VMVN", () => INTEGERS.flatMap((type) => bothWidths(`VMVN${type}`, "Vd, #~move", pattern()))],
    ...named(BITWISE, ([name, constant, op]) =>
      INTEGERS.flatMap((type) => bothWidths(name + type, `{Vd}, Vd, ${constant}`, pattern(`op=${op}`))),
    ),
    ["VMOV2", twoMoves],
    ["VLDR", () => literals(context)],
  ];
}
