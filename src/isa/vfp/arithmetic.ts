// VFP's arithmetic and conversions, under both their unified and their old names.
import { binary } from "../families.js";
import { type Extras, type Form, form, NOT_IN_IT, SUBSTITUTE } from "../form.js";
import type { Feature } from "../target/features.js";
import { vectorRule } from "./vector-notation.js";

export interface Precision {
  /** The letter of its registers and of its old mnemonics. */
  readonly r: "S" | "D";
  readonly type: string;
  /** The type as a suffix. Single registers leave no doubt, so that it is optional with them. */
  readonly suffix: string;
  readonly sz: number;
  readonly needs: Feature[];
}

export const PRECISIONS: readonly Precision[] = [
  { r: "S", type: "F32", suffix: "{.F32}", sz: 0, needs: ["vfp"] },
  { r: "D", type: "F64", suffix: ".F64", sz: 1, needs: ["vfp", "double"] },
];

const VECTOR: Extras = { rules: [vectorRule(true)] };
const SCALAR: Extras = { rules: [vectorRule(false)] };

/** The unified name, the old name, and the bits p, q, r and s. */
const THREE_OPERANDS: readonly (readonly [string, string, string, Feature?])[] = [
  ["VMLA", "FMAC", "0000"],
  ["VMLS", "FNMAC", "0001"],
  ["VNMLS", "FMSC", "0010"],
  ["VNMLA", "FNMSC", "0011"],
  ["VMUL", "FMUL", "0100"],
  ["VNMUL", "FNMUL", "0101"],
  ["VADD", "FADD", "0110"],
  ["VSUB", "FSUB", "0111"],
  ["VDIV", "FDIV", "1000"],
  ["VFNMS", "", "1010", "fma"],
  ["VFNMA", "", "1011", "fma"],
  ["VFMA", "", "1100", "fma"],
  ["VFMS", "", "1101", "fma"],
];

/** The pattern of an instruction with one source: four bits of opcode, and a fifth. */
function extension(opcode: string, { sz }: Precision, source = "M 0 Vm", top = "cond"): string {
  return `${top} 11101 D 11 opc2=${opcode.slice(0, 4)} Vd 101 sz=${sz} op=${opcode[4]} 1 ${source}`;
}

function arithmetic(precision: Precision): Form[] {
  const { r, suffix, sz, needs } = precision;
  const two = `${r}d, ${r}m`;
  const constant = `cond 11101 D 11 imm4H Vd 101 sz=${sz} 0000 imm4L`;
  const name = sz ? "double" : "single";
  return [
    ...THREE_OPERANDS.flatMap(([unified, old, [p, q1, q2, s], extra]) => {
      const pattern = `cond 1110 p=${p} D qr=${q1}${q2} Vn Vd 101 sz=${sz} N s=${s} M 0 Vm`;
      const names = old ? [unified + suffix, old + r] : [unified + suffix];
      return names.map((mnemonic) =>
        form(mnemonic, `{${r}d}, ${r}n, ${r}m`, pattern, extra ? [...needs, extra] : needs, VECTOR),
      );
    }),
    ...[
      ["VMOV", "FCPY", "00000"],
      ["VABS", "FABS", "00001"],
      ["VNEG", "FNEG", "00010"],
      ["VSQRT", "FSQRT", "00011"],
    ].flatMap(([unified, old, opcode]) =>
      [unified + suffix, old + r].map((mnemonic) => form(mnemonic, two, extension(opcode, precision), needs, VECTOR)),
    ),
    ...["", "E"].flatMap((e, bit) => [
      form(`VCMP${e}${suffix}`, two, extension(`0100${bit}`, precision), needs, SCALAR),
      form(`FCMP${e}${r}`, two, extension(`0100${bit}`, precision), needs, SCALAR),
      form(`VCMP${e}${suffix}`, `${r}d, #0.0`, extension(`0101${bit}`, precision, "000000"), needs, SCALAR),
      form(`FCMP${e}Z${r}`, `${r}d`, extension(`0101${bit}`, precision, "000000"), needs, SCALAR),
    ]),
    form(`VMOV${suffix}`, `${r}d, #${name}`, constant, [...needs, "vfp3"]),
    form(`VLDR{.${precision.type}}`, `${r}d, =small_${name}`, constant, [...needs, "vfp3"], SUBSTITUTE),
    form(`FCONST${r}`, `${r}d, #imm8`, constant, [...needs, "vfp3"]),
  ];
}

function conversions(precision: Precision): Form[] {
  const { r, type, sz, needs } = precision;
  const other = PRECISIONS[1 - sz];
  const both = (unified: string, old: string, operands: string, pattern: string, features = needs): Form[] =>
    [unified, old].map((mnemonic) => form(mnemonic, operands, pattern, features, SCALAR));
  return [
    ...both(`VCVT.${other.type}.${type}`, `FCVT${other.r}${r}`, `${other.r}d, ${r}m`, extension("01111", precision), [
      "vfp",
      "double",
    ]),
    ...["U", "S"].flatMap((sign, signed) => [
      ...both(`VCVT.${type}.${sign}32`, `F${sign}ITO${r}`, `${r}d, Sm`, extension(`1000${signed}`, precision)),
      ...both(`VCVT.${sign}32.${type}`, `FTO${sign}IZ${r}`, `Sd, ${r}m`, extension(`110${signed}1`, precision)),
      ...both(`VCVTR.${sign}32.${type}`, `FTO${sign}I${r}`, `Sd, ${r}m`, extension(`110${signed}0`, precision)),
      ...[16, 32].flatMap((size, sx) => {
        const [operands, letter] = [`{${r}d}, ${r}d, #fraction${size}`, sx ? "L" : "H"];
        const pattern = (toFixed: number): string => extension(`1${toFixed}1${1 - signed}${sx}`, precision, "i 0 imm4");
        return [
          ...both(`VCVT.${type}.${sign}${size}`, `F${sign}${letter}TO${r}`, operands, pattern(0), [...needs, "vfp3"]),
          ...both(`VCVT.${sign}${size}.${type}`, `FTO${sign}${letter}${r}`, operands, pattern(1), [...needs, "vfp3"]),
        ];
      }),
    ]),
    ...["B", "T"].flatMap((half, t) => [
      form(`VCVT${half}.${type}.F16`, `${r}d, Sm`, extension(`0010${t}`, precision), [...needs, sz ? "fpv5" : "half"]),
      form(`VCVT${half}.F16.${type}`, `Sd, ${r}m`, extension(`0011${t}`, precision), [...needs, sz ? "fpv5" : "half"]),
    ]),
  ];
}

function fpv5(precision: Precision): Form[] {
  const { r, type, suffix, sz } = precision;
  const needs: Feature[] = [...precision.needs, "fpv5"];
  const three = `${r}d, ${r}n, ${r}m`;
  const rounding = (name: string, pattern: string, extras?: Extras): Form[] =>
    [suffix, `.${type}.${type}`].map((types) => form(name + types, `${r}d, ${r}m`, pattern, needs, extras));
  return [
    ...["EQ", "VS", "GE", "GT"].map((name, cc) =>
      form(
        `VSEL${name}${suffix}`,
        three,
        `1111 11100 D cc=${binary(cc, 2)} Vn Vd 101 sz=${sz} N 0 M 0 Vm`,
        needs,
        NOT_IN_IT,
      ),
    ),
    ...["VMAXNM", "VMINNM"].map((name, op) =>
      form(name + suffix, three, `1111 11101 D 00 Vn Vd 101 sz=${sz} N op=${op} M 0 Vm`, needs, NOT_IN_IT),
    ),
    ...[
      ["R", "01100"],
      ["Z", "01101"],
      ["X", "01110"],
    ].flatMap(([mode, opcode]) => rounding(`VRINT${mode}`, extension(opcode, precision))),
    ...["A", "N", "P", "M"].flatMap((mode, rm) => [
      ...rounding(`VRINT${mode}`, extension(`10${binary(rm, 2)}0`, precision, undefined, "1111"), NOT_IN_IT),
      ...["U", "S"].map((sign, op) =>
        form(
          `VCVT${mode}.${sign}32.${type}`,
          `Sd, ${r}m`,
          extension(`11${binary(rm, 2)}${op}`, precision, undefined, "1111"),
          needs,
          NOT_IN_IT,
        ),
      ),
    ]),
  ];
}

export function arithmeticForms(): Form[] {
  return PRECISIONS.flatMap((precision) => [...arithmetic(precision), ...conversions(precision), ...fpv5(precision)]);
}
