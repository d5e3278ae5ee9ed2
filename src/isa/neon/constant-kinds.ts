// Operands that give one element, which the instruction repeats through a register. The row's type gives its size.
import { badOperand } from "../../diagnostics/catalogue/instruction.js";
import { SINGLE } from "../../syntax/floats.js";
import { asNumber } from "../../syntax/values.js";
import type { Form, OperandKind } from "../form.js";
import type { Match } from "../match.js";
import { type Operand, Shape, shapes } from "../reading/operand.js";
import { floatOf, wordsOf } from "../vfp/kinds.js";
import { bitsConstant, floatConstant, inverse, moveConstant, repeated, twoSteps } from "./constants.js";

function refuse(problem: string, match: Match, advice?: string): undefined {
  if (match.explaining) match.miss(badOperand, [problem], { advice });
  return undefined;
}

/** A lone integer may have 64 bits. Any other expression has 32, and is signed only where it is narrowed. */
function integerOf(operand: Operand, bits: number, match: Match): bigint | undefined {
  const [, minus, magnitude] = /^(-?)\+?(\d+|(?:0x|&)[\da-f]+)$/i.exec(operand.digits ?? "") ?? [];
  let value: bigint;
  if (magnitude) value = BigInt(magnitude.replace("&", "0x")) * (minus ? -1n : 1n);
  else {
    const number = match.number(operand.value, 0);
    if (number === undefined) return undefined;
    value = BigInt(bits === 64 && !operand.negative ? number >>> 0 : number);
  }
  const element = BigInt.asUintN(bits, value);
  return element === value || BigInt.asIntN(bits, value) === value
    ? element
    : refuse(`this value does not fit an element of ${bits} bits`, match);
}

function singleOf(operand: Operand, match: Match): bigint | undefined {
  if (operand.digits !== undefined) return floatOf(operand, SINGLE);
  const number = match.number(operand.value, 0);
  return number === undefined ? undefined : BigInt(number >>> 0);
}

function elementBits({ mnemonic }: Form): number {
  return Number(/\d+$/.exec(mnemonic)?.[0]);
}

/** The 64 bits that an operand stands for. */
function registerOf(operand: Operand, form: Form, bits: number, match: Match): bigint | undefined {
  const element = form.mnemonic.endsWith(".F32") ? singleOf(operand, match) : integerOf(operand, bits, match);
  return element === undefined ? undefined : repeated(element, bits);
}

function held(shape: Shape, encode: (value: bigint, bits: number) => number, advice: string): OperandKind {
  return {
    shapes: shapes(shape),
    takesDigits: true,
    build: ({ form, layout }) => {
      const [slot, bits] = [layout.slot("op:cmode:i:imm3:imm4"), elementBits(form)];
      return (operand, match) => {
        // A literal becomes a move only when its value is known on first sight.
        if (shape === Shape.Literal && operand.digits === undefined && asNumber(operand.value) === undefined)
          return false;
        const value = registerOf(operand, form, bits, match);
        if (value === undefined) return false;
        const encoded = match.waits ? 0 : encode(value, bits);
        if (encoded >= 0) return match.accept(slot.place(encoded));
        return refuse(`${match.name} cannot make this constant from one byte`, match, advice) ?? false;
      };
    },
  };
}

const POOLED: OperandKind = {
  shapes: shapes(Shape.Literal),
  takesDigits: true,
  build: ({ form }) => {
    const bits = elementBits(form);
    return (operand, match) => {
      const value = registerOf(operand, form, bits, match);
      if (match.waits) return refuse("this constant must be defined before this line", match) ?? false;
      if (value === undefined || !form.reach) return false;
      return match.refer(form.reach, wordsOf(value, match.options.bigEndian), operand.at, true);
    };
  },
};

const LOAD_IT = "load it with VLDR and = in place of #";
const USE_REGISTER = "load it into another register with VLDR, and use that";

function move(value: bigint, bits: number): number {
  return moveConstant(value, bits, false);
}

function floatMove(value: bigint): number {
  const small = floatConstant(value);
  return small >= 0 ? small : move(value, 32);
}

export const CONSTANT_KINDS: Readonly<Record<string, OperandKind | undefined>> = {
  "#move": held(Shape.Value, move, LOAD_IT),
  "#floats": held(Shape.Value, floatMove, LOAD_IT),
  "=move": held(Shape.Literal, move, LOAD_IT),
  "=floats": held(Shape.Literal, floatMove, LOAD_IT),
  "#~move": held(Shape.Value, (value, bits) => moveConstant(inverse(value), bits, true), USE_REGISTER),
  "#bits": held(Shape.Value, bitsConstant, USE_REGISTER),
  "#~bits": held(Shape.Value, (value, bits) => bitsConstant(inverse(value), bits), USE_REGISTER),
  "#two_steps": held(Shape.Value, (value, bits) => twoSteps(value, bits)?.[0] ?? -1, LOAD_IT),
  "#second_step": held(Shape.Value, (value, bits) => twoSteps(value, bits)?.[1] ?? -1, LOAD_IT),
  "=elements": POOLED,
  "=pooled_floats": POOLED,
};
