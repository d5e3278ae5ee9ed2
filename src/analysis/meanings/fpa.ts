import type { MeaningRow } from "./table.js";
import { PRECISION, SIGNALLING } from "./vfp.js";

const FPA_OPERATIONS = {
  ADF: "add",
  SUF: "subtract",
  RSF: "subtract the first operand from the second",
  MUF: "multiply",
  DVF: "divide",
  RDF: "divide the second operand by the first",
  FML: "multiply quickly, to single precision",
  FDV: "divide quickly, to single precision",
  FRD: "divide the second operand by the first quickly, to single precision",
  POW: "raise to a power",
  RPW: "raise the second operand to the power of the first",
  RMF: "the remainder",
  POL: "the polar angle",
  MVF: "copy",
  MNF: "negate",
  ABS: "the absolute value",
  RND: "round to a whole number",
  URD: "round to a whole number, without normalising",
  NRM: "normalise",
  SQT: "the square root",
  LOG: "the logarithm to base 10",
  LGN: "the natural logarithm",
  EXP: "e to a power",
  SIN: "the sine",
  COS: "the cosine",
  TAN: "the tangent",
  ASN: "the arc sine",
  ACS: "the arc cosine",
  ATN: "the arc tangent",
  FLT: "convert an integer",
  LDF: "load a register",
  STF: "store a register",
};
const FPA_ROUNDING = { P: ", rounding upwards", M: ", rounding downwards", Z: ", rounding towards zero" };
const IN_PRECISION = Object.fromEntries(Object.entries(PRECISION).map(([letter, name]) => [letter, `, in ${name}`]));

export const FPA_MEANINGS: readonly MeaningRow[] = [
  [
    `(${Object.keys(FPA_OPERATIONS).join("|")})([SDEP]?)([PMZ]?)`,
    "$1$2$3 (FPA)",
    FPA_OPERATIONS,
    IN_PRECISION,
    FPA_ROUNDING,
  ],
  ["FIX[SDE]?([PMZ]?)", "convert to an integer$1 (FPA)", FPA_ROUNDING],
  ["C([MN])F(E?)", "compare$1 (FPA)$2", { N: " with a negated value" }, SIGNALLING],
  ["([LS])FM(FD|EA|)", "$1 up to four registers (FPA)", { L: "load", S: "store" }],
  ["([RW])F([SC])", "$1 the $2 register (FPA)", { R: "read", W: "write" }, { S: "status", C: "control" }],
];
