// The operands that only floating-point instructions have.
import { badOperand, wrongRegister } from "../../diagnostics/catalogue/instruction.js";
import { Fault } from "../../diagnostics/fault.js";
import { DOUBLE, type FloatFormat, floatBits, SINGLE } from "../../syntax/floats.js";
import { RegisterClass } from "../../syntax/values.js";
import type { OperandKind } from "../form.js";
import { CoreField } from "../kinds/core-field.js";
import { keyword, oneOf } from "../kinds/keywords.js";
import { countBits, lowestBit, refuseList } from "../kinds/lists.js";
import { ZERO } from "../kinds/numbers.js";
import { doubleExists } from "../kinds/registers.js";
import type { Literal, Match } from "../match.js";
import { Indexing, NO_LANE, type Operand, Shape, shapes } from "../reading/operand.js";

/** A number written out is a floating-point value. Any other expression gives the bits of a single. */
export function floatOf({ digits, value, at }: Operand, format: FloatFormat): bigint | undefined {
  if (digits !== undefined) return floatBits(digits, format, at + 1);
  return typeof value === "number" && format === SINGLE ? BigInt(value >>> 0) : undefined;
}

/** The 8-bit form of a value with a 3-bit exponent and a 4-bit fraction, or -1. */
export function smallFloat(bits: bigint, { exponentBits, fractionBits }: FloatFormat): number {
  const dropped = BigInt(fractionBits - 4);
  const kept = Number(bits >> dropped);
  const exponent = ((kept >> 4) & ((1 << exponentBits) - 1)) - (1 << (exponentBits - 1));
  if (BigInt(kept) << dropped !== bits || exponent < -4 || exponent > 3) return -1;
  return ((kept >> (exponentBits + 4)) << 7) | ((exponent & 7) << 4) | (kept & 15);
}

function small(shape: Shape, format: FloatFormat): OperandKind {
  return {
    shapes: shapes(shape),
    takesDigits: true,
    build: ({ layout }) => {
      const slot = layout.slot("imm8");
      return (operand, match) => {
        if (shape === Shape.Value && operand.digits === undefined && match.number(operand.value, 0) === undefined)
          return false;
        const bits = floatOf(operand, format);
        const encoded = match.waits ? 0 : bits === undefined ? -1 : smallFloat(bits, format);
        if (encoded >= 0) return match.accept(slot.place(encoded));
        const advice = "load it with VLDR and = in place of #";
        return (
          match.explaining &&
          match.miss(
            badOperand,
            ["this value is not one of the 256 that fit: n/16 * 2^e, with n 16 to 31 and e -3 to 4"],
            { advice },
          )
        );
      };
    },
  };
}

/** The words of a 64-bit value, in memory order. */
export function wordsOf(bits: bigint, highWordFirst: boolean): number[] {
  const words = [Number(BigInt.asIntN(32, bits)), Number(BigInt.asIntN(32, bits >> 32n))];
  return highWordFirst ? words.reverse() : words;
}

/** A pool entry for `=value`. */
export function pooled(literalOf: (operand: Operand, match: Match) => Literal): OperandKind {
  return {
    shapes: shapes(Shape.Literal),
    takesDigits: true,
    build:
      ({ form }) =>
      (operand, match) =>
        form.reach !== undefined && match.refer(form.reach, literalOf(operand, match), operand.at, true),
  };
}

function singleLiteral(operand: Operand): Literal {
  return operand.digits === undefined
    ? operand.value
    : Number(BigInt.asIntN(32, floatBits(operand.digits, SINGLE, operand.at + 1)));
}

function doubleLiteral(operand: Operand, { options }: Match): Literal {
  const bits = floatOf(operand, DOUBLE);
  if (bits === undefined)
    throw new Fault(badOperand, ["a double-precision constant must be written out as a number"], {
      at: operand.at,
      end: operand.end,
    });
  return wordsOf(bits, options.bigEndian || options.target.fpu.highWordFirst);
}

/** Consecutive registers: the first goes to Sd or Dd, and the number of words is added to imm8. */
function registerRun(registerClass: RegisterClass): OperandKind {
  const isDouble = registerClass === RegisterClass.Double;
  return {
    shapes: shapes(Shape.List),
    build: ({ layout }) => {
      const slot = layout.slot(isDouble ? "Dd" : "Sd");
      return ({ register: members, listClass, lane, caret }, match) => {
        if (listClass === RegisterClass.Single && isDouble) return false;
        if (listClass !== registerClass || lane !== NO_LANE || caret) {
          return (
            listClass !== RegisterClass.Double &&
            refuseList(`this list must hold ${isDouble ? "D" : "S"} registers`, match)
          );
        }
        const [first, count] = [lowestBit(members), countBits(members)];
        if (members >>> first !== 2 ** count - 1)
          return refuseList("the registers of this list must be consecutive", match);
        if (isDouble && count > 16) return refuseList("this list cannot have more than 16 registers", match);
        return (
          (!isDouble || doubleExists(first + count - 1, match)) &&
          match.accept(slot.place(first) | (isDouble ? 2 * count : count))
        );
      };
    },
  };
}

/** One element of a double register, `Dn[x]`, or of a quad. The index may take the high bits of the register's number. */
function scalar(letter: string): OperandKind {
  return {
    shapes: shapes(Shape.Scalar),
    build: ({ layout }) => {
      const slot = layout.slot((layout.has(letter.toUpperCase()) ? "D" : "V") + letter);
      const x = layout.slot(layout.has("xlow") ? "x:xlow" : "x");
      const count = 1 << slot.width;
      const lanes = 1 << x.width;
      return ({ register: written, listClass, lane }, match) => {
        if (lane < 0) return match.explaining && match.miss(badOperand, ["an index is needed in these brackets"]);
        const size = listClass === RegisterClass.Quad ? 2 : 1;
        if (!match.inRange(lane, 0, size * lanes - 1, 1)) return false;
        const register = size * written + (lane >> x.width);
        if (register >= count)
          return match.explaining && match.miss(wrongRegister, [`d${register}`, `it must be one of d0-d${count - 1}`]);
        return doubleExists(register, match) && match.accept(slot.place(register) | x.place(lane % lanes));
      };
    },
  };
}

/** The number of fraction bits of a fixed-point value. The field holds the rest of its size. */
function fractionBits(size: number): OperandKind {
  return {
    shapes: shapes(Shape.Value),
    build: ({ layout }) => {
      const slot = layout.slot("imm5");
      return ({ value }, match) => {
        const bits = match.number(value, 1);
        return (
          bits !== undefined &&
          match.inRange(bits, size === 32 ? 1 : 0, size, 1) &&
          match.accept(slot.place(size - bits))
        );
      };
    },
  };
}

/** `{s0, s1}` of FMSRR and FMRRS. */
const PAIR_OF_SINGLES: OperandKind = {
  shapes: shapes(Shape.List),
  build: ({ layout }) => {
    const slot = layout.slot("Sm");
    return ({ register: members, listClass }, match) =>
      listClass === RegisterClass.Single && members >>> lowestBit(members) === 3
        ? match.accept(slot.place(lowestBit(members)))
        : refuseList("this list must hold two consecutive S registers", match);
  },
};

/** An address that steps by the size of the register, which the row holds as a count of words. */
function stepping(indexing: Indexing, sign: number): OperandKind {
  return {
    shapes: shapes(Shape.Address),
    build: (site) => {
      const base = new CoreField("Rn|sp", site);
      const step = sign * 4 * (site.layout.fixedBits & 3);
      return (address, match) =>
        address.indexing === indexing &&
        match.number(address.value, step) === step &&
        base.encode(address.register, match);
    },
  };
}

const SYSTEM_REGISTERS: Readonly<Record<string, number | undefined>> = {
  FPSCR: 1,
  FPEXC: 8,
  FPSID: 0,
  MVFR0: 7,
  MVFR1: 6,
  FPINST: 9,
  FPINST2: 10,
};

/** An M profile has the others in memory. */
function systemRegister(word: string, { options }: Match): number | undefined {
  return word === "FPSCR" || options.unsafe || !options.target.has("m") ? SYSTEM_REGISTERS[word] : undefined;
}

export const VFP_KINDS: Readonly<Record<string, OperandKind | undefined>> = {
  "#single": small(Shape.Value, SINGLE),
  "#double": small(Shape.Value, DOUBLE),
  "=small_single": small(Shape.Literal, SINGLE),
  "=small_double": small(Shape.Literal, DOUBLE),
  "=single": pooled(singleLiteral),
  "=double": pooled(doubleLiteral),
  "#0.0": { ...ZERO, takesDigits: true },
  "<Sm, Sm+1>": PAIR_OF_SINGLES,
  "[Rn], #size": stepping(Indexing.Post, 1),
  "[Rn, #-size]!": stepping(Indexing.Pre, -1),
  "#fraction16": fractionBits(16),
  "#fraction32": fractionBits(32),
  "<S registers>": registerRun(RegisterClass.Single),
  "<D registers>": registerRun(RegisterClass.Double),
  "Dn[x]": scalar("n"),
  "Dm[x]": scalar("m"),
  vfp_register: keyword(
    "reg",
    "a VFP system register of this processor",
    Object.keys(SYSTEM_REGISTERS),
    systemRegister,
  ),
  FPSCR: oneOf("", "a register whose flags can be read", { FPSCR: 0 }),
};
