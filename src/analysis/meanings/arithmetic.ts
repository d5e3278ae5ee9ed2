// What works on core registers alone.
import { SIZE } from "./core.js";
import type { MeaningRow } from "./table.js";

const SIGN = { S: "signed", U: "unsigned" };
const HALF = { B: "bottom", T: "top" };
const EXCHANGED = { X: ", with one operand's halves exchanged" };
const ROUNDED = { R: ", rounded" };
const DUAL = { A: "sum", S: "difference" };

const LANES = {
  ADD16: "add halfword to halfword",
  SUB16: "subtract halfword from halfword",
  ADD8: "add byte to byte",
  SUB8: "subtract byte from byte",
  ASX: "exchange one operand's halves, add the top ones and subtract the bottom ones",
  SAX: "exchange one operand's halves, subtract the top ones and add the bottom ones",
};
const PARALLEL = {
  S: "signed, setting the GE flags",
  U: "unsigned, setting the GE flags",
  Q: "signed and saturating",
  UQ: "unsigned and saturating",
  SH: "signed, halving the results",
  UH: "unsigned, halving the results",
};

export const ARITHMETIC_MEANINGS: readonly MeaningRow[] = [
  ["MOV|CPY", "copy a value to a register"],
  ["MVN", "copy a value with every bit inverted"],
  ["MOVW", "set a register to a 16-bit constant"],
  ["MOVT", "set a register's top half, and keep its bottom half"],
  ["MOV32", "set a register to any constant or address, with a MOVW and a MOVT"],
  ["ADD(W?)", "add$1", { W: " a 12-bit constant" }],
  ["SUB(W?)", "subtract$1", { W: " a 12-bit constant" }],
  ["ADC", "add, with the carry flag"],
  ["SBC", "subtract, and one more if the carry flag is clear"],
  ["RS([BC])", "subtract the first operand from the second$1", { C: ", and one more if the carry flag is clear" }],
  ["NEG", "subtract from zero"],
  ["(AND|ORR|EOR)", "bitwise $1", { AND: "AND", ORR: "OR", EOR: "exclusive OR" }],
  ["BIC", "clear the bits that are set in the last operand"],
  ["ORN", "bitwise OR with the inverse of the last operand"],
  ["CM([PN])", "compare: set the flags as $1 would", { P: "a subtraction", N: "an addition" }],
  ["T(ST|EQ)", "test bits: set the flags as $1 would", { ST: "an AND", EQ: "an exclusive OR" }],
  ["LS([LR])", "shift $1, filling with zeros", { L: "left", R: "right" }],
  ["ASR", "shift right, filling with the sign bit"],
  ["ROR", "rotate right"],
  ["RRX", "rotate right by one bit, through the carry flag"],
  ["CLZ", "count the leading zero bits"],
  [
    "Q(D?)(ADD|SUB)",
    "$2$1, saturating at the signed limits",
    { D: " twice the last operand" },
    { ADD: "add", SUB: "subtract" },
  ],
  ["MUL", "multiply, keeping the low 32 bits"],
  ["ML([AS])", "multiply, then $1 a register", { A: "add to", S: "subtract from" }],
  ["UMAAL", "multiply unsigned to 64 bits, and add two 32-bit values"],
  ["([SU])M(UL|LA)L", "multiply $1 to 64 bits$2", SIGN, { LA: ", and add to a pair of registers" }],
  ["([SU])DIV", "divide $1, rounding towards zero", SIGN],
  [
    "SM(UL|LA|LAL)([BT])([BT])",
    "multiply a signed $2 half by a signed $3 half$1",
    { LA: ", and add", LAL: ", and add to 64 bits" },
    HALF,
    HALF,
  ],
  ["SM(UL|LA)W([BT])", "multiply a word by a signed $2 half, keep the top 32 bits$1", { LA: ", and add" }, HALF],
  ["SMU([AS])D(X?)", "the $1 of two signed 16-bit products$2", DUAL, EXCHANGED],
  [
    "SML([AS])(L?)D(X?)",
    "add the $1 of two signed 16-bit products to $2$3",
    DUAL,
    { "": "a register", L: "64 bits" },
    EXCHANGED,
  ],
  [
    "SMM(UL|LA|LS)(R?)",
    "the top word of a signed product$1$2",
    { LA: ", added to a register", LS: ", subtracted from a register" },
    ROUNDED,
  ],
  [
    "MIA(|PH|[BT][BT])",
    "multiply $1, and add to XScale's 40-bit accumulator",
    {
      "": "words",
      PH: "both pairs of halves",
      BB: "bottom halves",
      TT: "top halves",
      BT: "a bottom by a top half",
      TB: "a top by a bottom half",
    },
  ],
  ["M(AR|RA)", "copy two registers $1 XScale's 40-bit accumulator", { AR: "to", RA: "from" }],
  [
    "(S|Q|SH|U|UQ|UH)(ADD16|SUB16|ADD8|SUB8|ASX|SAX|ADDSUBX|SUBADDX)",
    "$2; $1",
    PARALLEL,
    { ...LANES, ADDSUBX: LANES.ASX, SUBADDX: LANES.SAX },
  ],
  [
    "([SU])XT(A?)(B16|B|H)",
    "extend $3 with $1$2",
    { S: "the sign bit", U: "zeros" },
    { A: ", and add" },
    { ...SIZE, B16: "two bytes to halfwords" },
  ],
  ["PKH([BT])([BT])", "pack one register's $1 half with another's $2 half", HALF, HALF],
  ["([SU])SAT(16|)", "clamp $2 to the $1 range of some number of bits", SIGN, { "": "a value", 16: "each halfword" }],
  ["SEL", "take each byte from one of two registers, by the GE flags"],
  ["USAD(A?)8", "sum the absolute differences of four pairs of bytes$1", { A: ", and add" }],
  [
    "REV(|16|SH)",
    "reverse the bytes of $1",
    { "": "a word", 16: "each halfword", SH: "a halfword, and extend its sign" },
  ],
  ["RBIT", "reverse the bits of a word"],
  ["BF([CI])", "$1 a field of bits", { C: "clear", I: "insert" }],
  ["([SU])BFX", "extract a field of bits, as a number that is $1", SIGN],
];
