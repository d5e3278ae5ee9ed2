// The names that only NEON has.
import type { MeaningRow } from "./table.js";
import { ACCUMULATE, ADD_OR_SUBTRACT, EXTREME, RELATION, SATURATING, TRANSFER } from "./vfp.js";

const ROUNDING = { R: ", rounding" };
const WIDENING = { L: ", to elements twice as wide", W: ", a narrow operand with a wide one" };

export const NEON_MEANINGS: readonly MeaningRow[] = [
  ["V(Q?)(ADD|SUB)([LW]?)", "$2 each element$3$1", SATURATING, ADD_OR_SUBTRACT, WIDENING],
  ["V(R?)H(ADD|SUB)", "$2 each element, and halve$1", ROUNDING, ADD_OR_SUBTRACT],
  ["V(R?)(ADD|SUB)HN", "$2 each element, and keep the high half$1", ROUNDING, ADD_OR_SUBTRACT],
  ["VPAD(D|DL|AL)", "add neighbouring elements$1", { DL: WIDENING.L, AL: ", and add to a wider destination" }],
  ["V(P?)(MAX|MIN)", "the $2 of each pair of $1elements", { P: "neighbouring " }, EXTREME],
  ["VAB([DA])(L?)", "the absolute difference of each element$2$1", { A: ACCUMULATE.LA }, WIDENING],
  ["VM(UL|LA|LS)L", "multiply to elements twice as wide$1", ACCUMULATE],
  ["VQDM(UL|LA|LS)L", "multiply and double to elements twice as wide, saturating$1", ACCUMULATE],
  ["VQ(R?)DMULH", "multiply, double and keep the high half, saturating$1", ROUNDING],
  [
    "V(AND|ORR|EOR|ORN|BIC|MVN)",
    "bitwise $1 of vectors",
    { AND: "AND", ORR: "OR", EOR: "exclusive OR", ORN: "OR NOT", BIC: "AND NOT", MVN: "NOT" },
  ],
  ["VBSL", "take each bit from one of two vectors, as the destination's bit says"],
  ["VBI([TF])", "copy the bits where a mask is $1", { T: "set", F: "clear" }],
  [
    "V(A?)C(EQ|GE|GT|LE|LT)",
    "compare $1elements, giving all ones where $2",
    { A: "the absolute values of " },
    RELATION,
  ],
  ["VTST", "give all ones where two elements share a set bit"],
  ["VCL([SZ])", "count each element's leading $1 bits", { S: "sign", Z: "zero" }],
  ["VCNT", "count the set bits of each byte"],
  [
    "V(Q?)(R?)SH([LR])(|L|N|U|UN)",
    "shift each element $3$4$2$1",
    SATURATING,
    ROUNDING,
    { L: "left", R: "right" },
    {
      L: " and widen it",
      N: " and narrow it",
      U: " to an unsigned result",
      UN: " and narrow it to an unsigned result",
    },
  ],
  ["V(R?)SRA", "shift each element right$1, and add to the destination", ROUNDING],
  ["VS([LR])I", "shift each element $1, and insert it in the destination", { L: "left", R: "right" }],
  [
    "V(Q?)MOV(L|N|UN)",
    "$2$1",
    SATURATING,
    { L: "widen each element", N: "narrow each element", UN: "narrow each element to an unsigned one" },
  ],
  [
    "VR(ECP|SQRT)([ES])",
    "$2 the reciprocal$1",
    { SQRT: " square root" },
    { E: "estimate", S: "take one Newton-Raphson step towards" },
  ],
  ["VMOV2", "set every element to a constant, with two instructions"],
  ["VDUP", "copy one value to every element"],
  ["VEXT", "take a run of elements that spans two vectors"],
  ["VREV(16|32|64)", "reverse the elements within each $1", { 16: "halfword", 32: "word", 64: "doubleword" }],
  ["VSWP", "swap two vectors"],
  ["VTB([LX])", "look bytes up in a table of registers; an index beyond it $1", { L: "gives 0", X: "changes nothing" }],
  ["VTRN", "transpose two vectors, as 2 by 2 matrices"],
  ["VZIP", "interleave the elements of two vectors"],
  ["VUZP", "part the even and odd elements of two vectors"],
  [
    "V(LD|ST)([1-4])",
    "$1 $2",
    TRANSFER,
    { 1: "elements in order", 2: "interleaved pairs", 3: "interleaved triples", 4: "interleaved groups of four" },
  ],
];
