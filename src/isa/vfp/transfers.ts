// VFP's loads, stores and moves. They need no double-precision arithmetic, even on double registers.

import { Core } from "../../syntax/register-names.js";
import { coprocessorReach, reachesFromPc } from "../coprocessor.js";
import { MULTIPLE_MODES } from "../families.js";
import { type Form, form, type Rule, SUBSTITUTE, type TableContext } from "../form.js";
import { Shape } from "../reading/operand.js";
import { forbid, TWO_MOVED } from "../rules.js";
import { PRECISIONS, type Precision } from "./arithmetic.js";
import { vectorRule } from "./vector-notation.js";

function singles({ r, sz, type }: Precision, context: TableContext): Form[] {
  const reach = coprocessorReach(context);
  const pattern = (l: number, rn: string): string => `cond 1101 U D 0 L=${l} ${rn} Vd 101 sz=${sz} imm8`;
  return [
    ...[
      ["VSTR{.dt}", `FST${r}`],
      ["VLDR{.dt}", `FLD${r}`],
    ].flatMap((names, l) =>
      names.flatMap((name) =>
        reachesFromPc(l, context)
          ? [
              form(name, `${r}d, [Rn|pc, #±imm8*4]`, pattern(l, "Rn"), ["vfp"]),
              form(name, `${r}d, label`, pattern(l, "1111"), ["vfp"], reach),
            ]
          : [form(name, `${r}d, [Rn, #±imm8*4]`, pattern(l, "Rn"), ["vfp"])],
      ),
    ),
    ...[`VLDR{.${type}}`, `FLD${r}`].map((name) =>
      form(name, `${r}d, =${sz ? "double" : "single"}`, pattern(1, "1111"), ["vfp"], reach),
    ),
    ...(sz ? [] : [form("VLDR.32", "Sd, =literal", pattern(1, "1111"), ["vfp"], reach)]),
    // A write-back makes it a transfer of a list of one.
    ...["VSTR{.dt}", "VLDR{.dt}"].flatMap((name, l) =>
      [
        ["[Rn], #size", "01"],
        ["[Rn, #-size]!", "10"],
      ].map(([address, pu]) =>
        form(
          name,
          `${r}d, ${address}`,
          `cond 110 ${pu} D 1 L=${l} Rn Vd 101 sz=${sz} imm8=000000${sz ? "10" : "01"}`,
          ["vfp"],
          SUBSTITUTE,
        ),
      ),
    ),
  ];
}

const BASE_NOT_PC: Rule = () => (match) =>
  match.operands[0].shape !== Shape.Writeback ||
  match.operands[0].register !== Core.Pc ||
  forbid("pc is written back", match);

function multiples({ thumb }: TableContext): Form[] {
  const sizes = [
    ["S", "S", "0 imm8"],
    ["D", "D", "1 imm8"],
    ["X", "D", "1 imm7 1"],
  ];
  return sizes.flatMap(([old, r, end]) => {
    const list = `<${r} registers>`;
    const pattern = (pu: string, w: string, l: number, rn: string): string =>
      `cond 110 ${pu} D ${w} L=${l} ${rn} Vd 101 ${end}`;
    const rows = MULTIPLE_MODES.slice(0, 2).flatMap(([pu, loads, stores]) =>
      [...loads, ...stores].flatMap((name) => {
        const [base, w] = pu === "01" ? [thumb ? "Rn|sp{!}" : "Rn|sp|pc{!}", "W"] : ["Rn|sp!", "1"];
        const names = [...(old === "X" ? [] : [`V${name}{.dt}`]), ...(name.length > 3 ? [`F${name}${old}`] : [])];
        return names.map((mnemonic) =>
          form(mnemonic, `${base}, ${list}`, pattern(pu, w, Number(name[0] === "L"), "Rn"), ["vfp"], {
            rules: [BASE_NOT_PC],
          }),
        );
      }),
    );
    if (old === "X") return rows;
    return [
      ...rows,
      form("VPUSH{.dt}", list, pattern("10", "1", 0, "1101"), ["vfp"]),
      form("VPOP{.dt}", list, pattern("01", "1", 1, "1101"), ["vfp"]),
    ];
  });
}

function moves(): Form[] {
  const single = (l: number): string => `cond 1110000 L=${l} Vn Rt 1010 N 0010000`;
  const pair = (l: number, sz: number): string => `cond 1100010 L=${l} Rt2 Rt 101 sz=${sz} 00 M 1 Vm`;
  const half = (l: number, x: string): string => `cond 111000 ${x} L=${l} Vn Rt 1011 N 0010000`;
  const system = (l: number, reg = "reg", rt = "Rt"): string => `cond 1110111 L=${l} ${reg} ${rt} 1010 00010000`;
  const loaded = { rules: [TWO_MOVED] };
  return [
    ...["VMOV{.dt}", "FMSR"].map((name) => form(name, "Sn, Rt", single(0), ["vfp"])),
    ...["VMOV{.dt}", "FMRS"].map((name) => form(name, "Rt, Sn", single(1), ["vfp"])),
    ...["VMOV{.dt}", "FMDRR"].map((name) => form(name, "Dm, Rt, Rt2", pair(0, 1), ["vfp", "vfp2"])),
    ...["VMOV{.dt}", "FMRRD"].map((name) => form(name, "Rt, Rt2, Dm", pair(1, 1), ["vfp", "vfp2"], loaded)),
    form("VMOV{.dt}", "Sm, Sm+1, Rt, Rt2", pair(0, 0), ["vfp", "vfp2"]),
    form("VMOV{.dt}", "Rt, Rt2, Sm, Sm+1", pair(1, 0), ["vfp", "vfp2"], loaded),
    form("FMSRR", "<Sm, Sm+1>, Rt, Rt2", pair(0, 0), ["vfp", "vfp2"]),
    form("FMRRS", "Rt, Rt2, <Sm, Sm+1>", pair(1, 0), ["vfp", "vfp2"], loaded),
    form("VMOV{.32}", "Dn[x], Rt", half(0, "x"), ["vfp"]),
    form("VMOV{.32}", "Rt, Dn[x]", half(1, "x"), ["vfp"]),
    ...["L", "H"].flatMap((letter, x) => [
      form(`FMD${letter}R`, "Dn, Rt", half(0, `x=${x}`), ["vfp"]),
      form(`FMRD${letter}`, "Rt, Dn", half(1, `x=${x}`), ["vfp"]),
    ]),
    ...["VMSR", "FMXR"].map((name) => form(name, "vfp_register, Rt", system(0), ["vfp"])),
    ...["VMRS", "FMRX"].flatMap((name) => [
      form(name, "pc, FPSCR", system(1, "0001", "1111"), ["vfp"], SUBSTITUTE),
      form(name, "Rt, vfp_register", system(1), ["vfp"]),
      form(name, "APSR_nzcv, FPSCR", system(1, "0001", "1111"), ["vfp"]),
    ]),
    form("FMSTAT", "", system(1, "0001", "1111"), ["vfp"]),
  ];
}

export function transferForms(context: TableContext): Form[] {
  const scalar = [vectorRule(false)];
  const withOneRegister = [...PRECISIONS.flatMap((precision) => singles(precision, context)), ...moves()];
  return [...withOneRegister.map((row) => ({ ...row, rules: scalar.concat(row.rules ?? []) })), ...multiples(context)];
}
