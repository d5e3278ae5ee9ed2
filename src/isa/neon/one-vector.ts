// Instructions on one vector, and those that rearrange elements.
import { binary } from "../families.js";
import type { Extras, Form, LazyRows } from "../form.js";
import { shouldDiffer } from "../rules.js";
import { bothWidths, elements, MOVE, named, oneSource, simd } from "./rows.js";

const EXCHANGING: Extras = { rules: [shouldDiffer("a register exchanges elements with itself", "Dd", "Dm")] };

const PLAIN = "Vd, Vm";
const WITH_ZERO = "{Vd}, Vm, #0";

/** In an opcode, f is 1 for a floating-point type and u is 1 for an unsigned one. */
type Row = readonly [name: string, operands: string, opcode: string, letters: string, least: number, most: number];

const ROWS: readonly Row[] = [
  ["VREV64", PLAIN, "000000", "-", 8, 32],
  ["VREV32", PLAIN, "000001", "-", 8, 16],
  ["VREV16", PLAIN, "000010", "-", 8, 8],
  ["VPADDL", PLAIN, "00010u", "SU", 8, 32],
  ["VCLS", PLAIN, "001000", "S", 8, 32],
  ["VCLZ", PLAIN, "001001", "I", 8, 32],
  ["VCNT", PLAIN, "001010", "-", 8, 8],
  ["VPADAL", PLAIN, "00110u", "SU", 8, 32],
  ["VQABS", PLAIN, "001110", "S", 8, 32],
  ["VQNEG", PLAIN, "001111", "S", 8, 32],
  ["VCGT", WITH_ZERO, "01f000", "SF", 8, 32],
  ["VCGE", WITH_ZERO, "01f001", "SF", 8, 32],
  ["VCEQ", WITH_ZERO, "01f010", "IF", 8, 32],
  ["VCLE", WITH_ZERO, "01f011", "SF", 8, 32],
  ["VCLT", WITH_ZERO, "01f100", "SF", 8, 32],
  ["VABS", PLAIN, "01f110", "SF", 8, 32],
  ["VNEG", PLAIN, "01f111", "SF", 8, 32],
  ["VTRN", PLAIN, "100001", "-", 8, 32],
  ["VUZP", PLAIN, "100010", "-", 8, 16],
  ["VZIP", PLAIN, "100011", "-", 8, 16],
  ["VRECPE", PLAIN, "1110f0", "UF", 32, 32],
  ["VRSQRTE", PLAIN, "1110f1", "UF", 32, 32],
];

function rows([name, operands, opcode, letters, least, most]: Row): Form[] {
  return elements(letters, least, most).flatMap(({ type, bits, size, u }) => {
    const isFloat = type[1] === "F";
    const pattern = oneSource(size, opcode.replace("u", String(u)).replace("f", String(Number(isFloat))));
    if (!isFloat) return bothWidths(name + type, operands, pattern, opcode.startsWith("10") ? EXCHANGING : undefined);
    return bits === 32 ? bothWidths(name + type, operands.replace("#0", "#0.0"), pattern) : [];
  });
}

/** With two elements to a register, zipping and unzipping are both a transposition. */
function wordZips(name: string, opcode: string): Form[] {
  return [
    simd(`${name}.32`, "Dd, Dm", oneSource("10", "100001", "0"), EXCHANGING),
    simd(`${name}.32`, "Qd, Qm", oneSource("10", opcode, "1"), EXCHANGING),
  ];
}

/** The field counts bytes, whatever the size of an element. */
function extracts(): Form[] {
  return elements("-", 8, 64).flatMap(({ type, bits }) =>
    ["D", "Q"].map((r, q) => {
      const [scale, count] = [Math.log2(bits / 8), (64 << q) / bits];
      const position = [q ? "" : "0", count > 1 ? `shift:${Math.log2(count)}` : "", "0".repeat(scale)];
      return simd(
        `VEXT${type}`,
        `{${r}d}, ${r}n, ${r}m, ${count > 1 ? `#0..${count - 1}` : "#0"}`,
        `1111001 0 1 D 11 Vn Vd ${position.filter(Boolean).join(" ")} N Q=${q} M 0 Vm`,
      );
    }),
  );
}

function lookUps(name: string, op: number): Form[] {
  return ["Dn", "Dn, Dn+1", "Dn, Dn+1, Dn+2", "Dn, Dn+1, Dn+2, Dn+3"].map((list, len) =>
    simd(`${name}.8`, `Dd, <${list}>, Dm`, `1111001 1 1 D 11 Vn Vd 10 len=${binary(len, 2)} N op=${op} M 0 Vm`),
  );
}

function duplicates(): Form[] {
  return elements("-", 8, 32).flatMap(({ type, bits }, index) => [
    ...bothWidths(
      `VDUP${type}`,
      "Vd, Dm[x]",
      `1111001 1 1 D 11 x:${3 - index} ${binary(bits / 8, 1)} Vd 11000 Q M 0 Vm`,
    ),
    ...bothWidths(
      `VDUP${type}`,
      "Vd, Rt",
      `cond 11101 B=${Number(bits === 8)} Q 0 Vd Rt 1011 D 0 E=${index & 1} 1 0000`,
    ),
  ]);
}

/** VFP has the moves of a whole word. */
function moves(): Form[] {
  const pattern = (u: number, l: number, bits: number): string =>
    bits === 8
      ? `cond 1110 U=${u} 1 x L=${l} Vn Rt 1011 N xlow:2 1 0000`
      : `cond 1110 U=${u} 0 x L=${l} Vn Rt 1011 N xlow:1 1 1 0000`;
  return [
    ...bothWidths("VMOV{.dt}", PLAIN, MOVE),
    ...elements("-", 8, 16).map(({ type, bits }) => simd(`VMOV${type}`, "Dn[x], Rt", pattern(0, 0, bits))),
    ...elements("SU", 8, 16).map(({ type, bits, u }) => simd(`VMOV${type}`, "Rt, Dn[x]", pattern(u, 1, bits))),
  ];
}

export function oneVector(): LazyRows[] {
  return [
    ...named(ROWS, rows),
    ["VUZP", () => wordZips("VUZP", "100010")],
    ["VZIP", () => wordZips("VZIP", "100011")],
    ["VMVN", () => bothWidths("VMVN{.dt}", PLAIN, oneSource("00", "001011"))],
    ["VSWP", () => bothWidths("VSWP{.dt}", PLAIN, oneSource("00", "100000"), EXCHANGING)],
    ["VEXT", extracts],
    ["VTBL", () => lookUps("VTBL", 0)],
    ["VTBX", () => lookUps("VTBX", 1)],
    ["VDUP", duplicates],
    ["VMOV", moves],
  ];
}
