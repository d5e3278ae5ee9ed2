// VFP, in both its spellings.
import { ADDRESSING } from "./core.js";
import type { MeaningRow } from "./table.js";

export const PRECISION = { S: "single precision", D: "double precision", E: "extended precision", P: "packed decimal" };
export const TRANSFER = { LD: "load", ST: "store" };
export const ADD_OR_SUBTRACT = { ADD: "add", SUB: "subtract" };
export const ACCUMULATE = { LA: ", and add to the destination", LS: ", and subtract from the destination" };
export const EXTREME = { MAX: "larger", MIN: "smaller" };
export const SATURATING = { Q: ", saturating" };
export const RELATION = {
  EQ: "equal",
  GE: "greater or equal",
  GT: "greater",
  LE: "less or equal",
  LT: "less",
  VS: "unordered",
};
export const SIGNALLING = { E: "; any NaN raises an exception" };
const TOWARDS = {
  A: "to the nearest, ties away from zero",
  N: "to the nearest, ties to even",
  P: "upwards",
  M: "downwards",
  Z: "towards zero",
  R: "as FPSCR says",
  X: "as FPSCR says, and signal an inexact result",
};
const INTEGER = {
  SI: "a signed integer",
  UI: "an unsigned integer",
  SH: "signed 16-bit fixed point",
  UH: "unsigned 16-bit fixed point",
  SL: "signed 32-bit fixed point",
  UL: "unsigned 32-bit fixed point",
};

const CORE_PART = { R: "a core register", RR: "two core registers" };
const VFP_PART = {
  S: "single precision",
  D: "a double register",
  DL: "a double register's low half",
  DH: "a double register's high half",
};

export const VFP_MEANINGS: readonly MeaningRow[] = [
  ["V(ADD|SUB|MUL|DIV)", "$1 floating-point values or vectors", { ...ADD_OR_SUBTRACT, MUL: "multiply", DIV: "divide" }],
  ["V(N?)M(LA|LS)", "multiply$2$1", { N: ", with signs inverted" }, ACCUMULATE],
  ["VNMUL", "multiply, and negate"],
  [
    "VF(N?)M([AS])",
    "multiply and $2 with one rounding$1",
    { N: ", the destination negated first" },
    { A: "add", S: "subtract" },
  ],
  ["VMOV", "copy a value to or from a floating-point or vector register"],
  ["V(Q?)(ABS|NEG)", "$2$1", SATURATING, { ABS: "the absolute value", NEG: "negate" }],
  ["VSQRT", "the square root"],
  ["VCMP(E?)", "compare, setting the flags in FPSCR$1", SIGNALLING],
  ["VCVT", "convert between precisions, integers and fixed point"],
  ["VCVT([BT])", "convert to or from half precision, in a register's $1 half", { B: "bottom", T: "top" }],
  ["VCVT([ANPMR])", "convert to an integer, rounding $1", TOWARDS],
  ["VRINT([ANPMZRX])", "round to a whole number, $1", TOWARDS],
  ["VSEL(EQ|GE|GT|VS)", "take the first operand if the flags say $1, and otherwise the second", RELATION],
  ["V(MAX|MIN)NM", "the $1 of two values, preferring a number to a NaN", EXTREME],
  ["V(LD|ST)R", "$1 a floating-point register", TRANSFER],
  ["[VF](LD|ST)M(IA|DB|FD|EA|)[SDX]?", "$1 several floating-point registers, $2", TRANSFER, ADDRESSING],
  ["VPUSH", "store floating-point registers on the stack"],
  ["VPOP", "load floating-point registers from the stack"],
  ["VMRS|FMRX", "read a floating-point system register"],
  ["VMSR|FMXR", "write a floating-point system register"],
  ["VL(LD|ST)M", "$1 the secure floating-point state, lazily", TRANSFER],
  [
    "F(ADD|SUB|MUL|NMUL|DIV|MAC|NMAC|MSC|NMSC|CPY|ABS|NEG|SQRT|CONST|LD|ST)([SD])",
    "$1, in $2",
    {
      ...ADD_OR_SUBTRACT,
      ...TRANSFER,
      MUL: "multiply",
      NMUL: "multiply and negate",
      DIV: "divide",
      MAC: "add a product to the destination",
      NMAC: "subtract a product from the destination",
      MSC: "subtract the destination from a product",
      NMSC: "add a product to the destination and negate",
      CPY: "copy",
      ABS: "the absolute value",
      NEG: "negate",
      SQRT: "the square root",
      CONST: "set to a constant given by its 8-bit code",
    },
    PRECISION,
  ],
  ["FCMP(E?)(Z?)([SD])", "compare$2 in $3$1", SIGNALLING, { Z: " with zero" }, PRECISION],
  ["FCVT([SD])([SD])", "convert $2 to $1", PRECISION, PRECISION],
  ["F([SU][IHL])TO([SD])", "convert $1 to $2", INTEGER, PRECISION],
  ["FTO([SU][IHL])(Z?)([SD])", "convert $3 to $1$2", INTEGER, { Z: ", rounding towards zero" }, PRECISION],
  ["FM([SD]|D[LH])(R|RR)", "copy $2 to $1", VFP_PART, CORE_PART],
  ["FM(R|RR)([SD]|D[LH])", "copy $2 to $1", CORE_PART, VFP_PART],
  ["FMSTAT", "copy the floating-point flags to the processor's flags"],
];
