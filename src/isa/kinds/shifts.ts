import { badOperand } from "../../diagnostics/catalogue/instruction.js";
import type { Encode, OperandKind, Site } from "../form.js";
import type { Layout } from "../layout.js";
import type { Match } from "../match.js";
import { type Operand, Shape, Shift, shapes } from "../reading/operand.js";
import { CoreField } from "./core-field.js";

const MOST: readonly number[] = [31, 32, 32, 31];

function refuseShift(allowed: string, match: Match): false {
  return match.explaining && match.miss(badOperand, [`the shift here must be ${allowed}`]);
}

/** Any shift by a constant, in the fields `type` and `imm5`. A shift by 0 is no shift, whatever its name. */
export function anyShift(layout: Layout): Encode {
  const [type, amountSlot] = [layout.slot("type"), layout.slot("imm5")];
  return ({ shift, value }, match) => {
    if (shift === Shift.None) return true;
    if (shift === Shift.RRX) return match.accept(type.place(Shift.ROR));
    const amount = match.number(value, 1);
    if (amount === undefined || !match.inRange(amount, 0, MOST[shift], 1)) return false;
    return amount === 0 || match.accept(type.place(shift) | amountSlot.place(amount));
  };
}

/** Checks a shift of one name, and gives its amount. An absent shift has the amount 0. */
export function amountOf(
  operand: Operand,
  match: Match,
  shift: Shift,
  least: number,
  most: number,
  step = 1,
): number | undefined {
  if (operand.shift !== shift && operand.shift !== Shift.None) return refuseShift(Shift[shift], match) || undefined;
  const amount = operand.shift === Shift.None ? 0 : match.number(operand.value, least);
  return amount !== undefined && match.inRange(amount, least, most, step) ? amount : undefined;
}

function oneShift(layout: Layout, field: string, shift: Shift, least: number, most: number, step = 1): Encode {
  const slot = layout.slot(field);
  return (operand, match) => {
    const amount = amountOf(operand, match, shift, least, most, step);
    return amount !== undefined && match.accept(slot.place((amount / step) | 0));
  };
}

/** SSAT and USAT: LSL or ASR. In Thumb state, the pattern of ASR #32 is another instruction. */
function saturationShift({ layout, thumb }: Site): Encode {
  const left = oneShift(layout, "imm5", Shift.LSL, 0, 31);
  const right = oneShift(layout, "imm5", Shift.ASR, 1, thumb ? 31 : 32);
  const sh = layout.bit("sh");
  return (operand, match) => {
    if (operand.shift === Shift.ASR) return right(operand, match) && match.accept(sh);
    return operand.shift === Shift.LSL || operand.shift === Shift.None
      ? left(operand, match)
      : refuseShift("LSL or ASR", match);
  };
}

const SHIFTS: Readonly<Record<string, (site: Site) => Encode>> = {
  shift: ({ layout }) => anyShift(layout),
  "LSL #n": ({ layout }) => oneShift(layout, "imm5", Shift.LSL, 0, 31),
  "LSR #n": ({ layout }) => oneShift(layout, "imm5", Shift.LSR, 1, 32),
  "ASR #n": ({ layout }) => oneShift(layout, "imm5", Shift.ASR, 1, 32),
  "LSL #0-3": ({ layout }) => oneShift(layout, "imm5", Shift.LSL, 0, 3),
  "LSL|ASR #n": saturationShift,
  "ROR #8*n": ({ layout }) => oneShift(layout, "rotate", Shift.ROR, 0, 24, 8),
};

function byRegister(name: string, site: Site): Encode {
  const amount = new CoreField("Rs", site);
  const type = name === "shift" ? site.layout.slot("type") : undefined;
  return ({ shift, index }, match) =>
    (type ? match.accept(type.place(shift)) : Shift[shift] === name || refuseShift(name, match)) &&
    amount.encode(index, match);
}

/** `Rm{, shift}` may have the shift; `Rm<, shift>` must. `Rm<, shift Rs>` and `Rm<, LSL Rs>` shift by a register. */
export function shiftedKind(name: string): OperandKind | undefined {
  const [, register, bracket, shift] = /^(R[\w|]+)([{<]), (.+)[}>]$/.exec(name) ?? [];
  if (!register) return undefined;
  const usesRegister = shift.endsWith(" Rs");
  return {
    shapes: shapes(usesRegister ? Shape.ShiftedByRegister : Shape.Shifted) | (bracket === "{" ? shapes(Shape.Core) : 0),
    build: (site) => {
      const field = new CoreField(register, site);
      const encodeShift = usesRegister ? byRegister(shift.slice(0, -3), site) : SHIFTS[shift](site);
      return (operand, match) => field.encode(operand.register, match) && encodeShift(operand, match);
    },
  };
}
