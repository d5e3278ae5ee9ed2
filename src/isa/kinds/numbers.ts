import { armConstant, thumbConstant as notThumbConstant } from "../../diagnostics/catalogue/instruction.js";
import { hex } from "../../diagnostics/message.js";
import { thumbConstant } from "../../object/constants.js";
import { ARM_MOVT, ARM_MOVW, STATIC_BASE_HIGH, THUMB_MOVT, THUMB_MOVW } from "../../object/fields.js";
import { apply, LOWER_16, STATIC_BASE_19_12, UPPER_16 } from "../../syntax/operators.js";
import { coreRegisterName } from "../../syntax/register-names.js";
import { asNumber, isKnown, type Operator, Pending, type Value } from "../../syntax/values.js";
import type { Encode, OperandKind } from "../form.js";
import type { Match } from "../match.js";
import { type Operand, Shape, shapes } from "../reading/operand.js";

function shapesOf(mark: string): number {
  return shapes(mark === "=" ? Shape.Literal : Shape.Value);
}

/** A literal becomes a move only when its value is known on first sight. */
function numberOf(operand: Operand, match: Match, standIn: number): number | undefined {
  return operand.shape === Shape.Literal ? asNumber(operand.value) : match.number(operand.value, standIn);
}

/** `#imm8`, `#-imm8`, `#imm8*4`, `#widthm1+1` (the field holds one less) and `#imm5(1..32)` (32 is held as 0). */
function plain([, mark, minus, field, scale = "1", plusOne, from, to]: string[]): OperandKind {
  const step = Number(scale);
  const bias = plusOne ? 1 : 0;
  return {
    shapes: shapesOf(mark),
    build: ({ layout }) => {
      const slot = layout.slot(field);
      const least = from ? Number(from) : bias;
      const most = to ? Number(to) : (2 ** slot.width - 1) * step + bias;
      return (operand, match) => {
        let value = numberOf(operand, match, minus ? -least | 0 : least);
        if (value === undefined) return false;
        if (minus) value = -value | 0;
        return match.inRange(value, least, most, step) && match.accept(slot.place(((value - bias) / step) | 0));
      };
    },
  };
}

function refuseConstant(value: number, thumb: boolean, match: Match): false {
  const [first] = match.operands;
  const isMove = match.count === 2 && first.shape === Shape.Core && match.name === "MOV";
  const args = [hex(value), isMove ? coreRegisterName(first.register) : "r12"];
  return match.miss(
    thumb ? notThumbConstant : armConstant,
    args,
    isMove ? {} : { advice: `load it into a free register first, as in LDR r12,=${args[0]}` },
  );
}

/** `#const`, or `#~const` and `#-const` for the opposite instruction. */
function constant(mark: string, change: string): OperandKind {
  return {
    shapes: shapesOf(mark),
    build: ({ layout, thumb }) => {
      const slot = layout.slot("imm12");
      const [flip, increment] = [change ? -1 : 0, change === "-" ? 1 : 0];
      return (operand, match) => {
        const { value } = operand;
        if (match.final && !thumb && value instanceof Pending && value.operator === STATIC_BASE_19_12) {
          return match.refer(STATIC_BASE_HIGH, value.left, operand.at, false);
        }
        const given = numberOf(operand, match, 0);
        if (given === undefined) return false;
        const wanted = ((given ^ flip) + increment) | 0;
        const bits = thumb ? thumbConstant(wanted) : match.options.dialect.armConstant(wanted);
        return bits >= 0 ? match.accept(slot.place(bits)) : match.explaining && refuseConstant(given, thumb, match);
      };
    },
  };
}

/** The 16 bits of a MOVW or MOVT, which may be half of an address. MOV32 gives the `half` to take. */
function halfword(half?: Operator): OperandKind {
  return {
    shapes: shapes(Shape.Value),
    build: ({ layout, thumb }): Encode => {
      const slot = layout.slot("imm16");
      const [low, high] = thumb ? [THUMB_MOVW, THUMB_MOVT] : [ARM_MOVW, ARM_MOVT];
      return (operand, match) => {
        let value: Value = asNumber(operand.value) ?? operand.value;
        if (half && isKnown(value)) value = apply(half, value, 0);
        if (match.final && value instanceof Pending && (value.operator === LOWER_16 || value.operator === UPPER_16)) {
          return match.refer(value.operator === LOWER_16 ? low : high, value.left, operand.at, false);
        }
        const number = match.number(value, 0);
        return number !== undefined && match.inRange(number, 0, 0xffff, 1) && match.accept(slot.place(number));
      };
    },
  };
}

export const ZERO: OperandKind = {
  shapes: shapes(Shape.Value),
  build: () => (operand, match) => {
    const value = /^[+]?0*\.0*$/.test(operand.digits ?? "") ? 0 : match.number(operand.value, 0);
    return value !== undefined && match.inRange(value, 0, 0, 1);
  },
};

/** A bit field's `#width`, after its `#lsb`. BFI and BFC hold its last bit; the extracts hold one less than the width. */
const WIDTH: OperandKind = {
  shapes: shapes(Shape.Value),
  build: ({ layout }) => {
    const lsbSlot = layout.slot("imm5");
    const holdsLastBit = layout.has("msb");
    const slot = layout.slot(holdsLastBit ? "msb" : "widthm1");
    return (operand, match) => {
      const lsb = lsbSlot.read(match.bits);
      const width = match.number(operand.value, 1);
      return (
        width !== undefined &&
        match.inRange(width, 1, 32 - lsb, 1) &&
        match.accept(slot.place(width - 1 + (holdsLastBit ? lsb : 0)))
      );
    };
  },
};

/** The old way for SRS to write its base back. */
const MODE_WITH_WRITEBACK: OperandKind = {
  shapes: shapes(Shape.Writeback),
  build: ({ layout }) => {
    const [slot, w] = [layout.slot("mode"), layout.bit("W")];
    return ({ marked, value }, match) => {
      const mode = marked ? match.number(value, 0) : undefined;
      return mode !== undefined && match.inRange(mode, 0, 31, 1) && match.accept(slot.place(mode) | w);
    };
  },
};

const NAMED: Readonly<Record<string, OperandKind | undefined>> = {
  "#0": ZERO,
  "#mode!": MODE_WITH_WRITEBACK,
  "#width": WIDTH,
  "#lsb": plain(["", "#", "", "imm5"]),
  "#half": halfword(),
  "#low": halfword(LOWER_16),
  "#high": halfword(UPPER_16),
};

export function numberKind(name: string): OperandKind | undefined {
  if (NAMED[name]) return NAMED[name];
  const [, mark, change] = /^([#=])([-~]?)const$/.exec(name) ?? [];
  if (mark) return constant(mark, change);
  const parts = /^([#=])(-?)([\w:]+)(?:\*(\d))?(\+1)?(?:\((\d+)\.\.(\d+)\))?$/.exec(name);
  return parts ? plain(parts) : undefined;
}
