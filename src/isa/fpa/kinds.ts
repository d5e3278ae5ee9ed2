// The operands that only FPA has.
import { badOperand } from "../../diagnostics/catalogue/instruction.js";
import { DOUBLE, floatBits } from "../../syntax/floats.js";
import { asNumber } from "../../syntax/values.js";
import type { OperandKind } from "../form.js";
import { CoreField } from "../kinds/core-field.js";
import { Indexing, type Operand, Shape, shapes } from "../reading/operand.js";
import { VFP_KINDS } from "../vfp/kinds.js";

/** In order of their numbers. */
const CONSTANTS = [0, 1, 2, 3, 4, 5, 0.5, 10];

function writtenValue({ digits, at }: Operand): number | undefined {
  if (digits === undefined || /^[-+]?(0x|&|0[fd]_)/i.test(digits)) return undefined;
  floatBits(digits, DOUBLE, at + 1);
  return Number(digits);
}

/** After a #, an integer expression counts by its value. After an =, it gives bits, and so goes to the pool. */
function constant(shape: Shape, sign: number): OperandKind {
  return {
    shapes: shapes(shape),
    takesDigits: true,
    build: ({ layout }) => {
      const slot = layout.slot("Fm");
      return (operand, match) => {
        let value = writtenValue(operand);
        if (shape === Shape.Value) value ??= asNumber(operand.value) ?? match.number(operand.value, 0);
        if (value === undefined) return false;
        const index = CONSTANTS.findIndex((known) => Object.is(known * sign, value));
        if (index >= 0) return match.accept(slot.place(index));
        const advice = "load it into a register with LDFS or LDFD and =";
        return (
          match.explaining &&
          match.miss(badOperand, ["an FPA constant must be 0, 1, 2, 3, 4, 5, 0.5 or 10"], { advice })
        );
      };
    },
  };
}

/** How many registers LFM and SFM transfer. The field holds 4 as 0. */
const COUNT: OperandKind = {
  shapes: shapes(Shape.Value),
  build: ({ layout }) => {
    const slot = layout.slot("N1:N0");
    return ({ value }, match) => {
      const count = match.number(value, 1);
      return count !== undefined && match.inRange(count, 1, 4, 1) && match.accept(slot.place(count));
    };
  },
};

/** With a stack suffix, the offset is the three words of each register. After the transfer, it needs a write-back. */
const STACK: OperandKind = {
  shapes: shapes(Shape.Address),
  build: (site) => {
    const { layout } = site;
    const [plainBase, changedBase] = ["Rn|sp|pc", "Rn|sp"].map(
      (name) => new CoreField(name, { ...site, filled: new Set() }),
    );
    const count = layout.slot("N1:N0");
    const [p, w] = [layout.bit("P"), layout.bit("W")];
    const decrements = (layout.fixedBits & p) !== 0;
    return ({ register, marked, indexing, alignment }, match) => {
      if (marked || alignment !== 0 || indexing === Indexing.Unindexed)
        return match.explaining && match.miss(badOperand, ["with a stack suffix, the address is [Rn] or [Rn]!"]);
      const words = 3 * (count.read(match.bits) || 4);
      if (indexing === Indexing.Pre) return changedBase.encode(register, match) && match.accept(w | words);
      return plainBase.encode(register, match) && match.accept(p | (decrements ? words : 0));
    };
  },
};

export const FPA_KINDS: Readonly<Record<string, OperandKind | undefined>> = {
  "#fpa_constant": constant(Shape.Value, 1),
  "#-fpa_constant": constant(Shape.Value, -1),
  "=fpa_constant": constant(Shape.Literal, 1),
  "=-fpa_constant": constant(Shape.Literal, -1),
  "=single": VFP_KINDS["=single"],
  "=double": VFP_KINDS["=double"],
  count: COUNT,
  "[Rn]{!}": STACK,
};
