import { adrOutOfReach, badOperand, misalignedTarget, outOfReach } from "../../diagnostics/catalogue/instruction.js";
import { Fault } from "../../diagnostics/fault.js";
import { Unit } from "../../object/byte-buffer.js";
import { type FieldKind, fits, pcAt, THUMB_JUMP6 } from "../../object/fields.js";
import { Address, isKnown } from "../../syntax/values.js";
import type { OperandKind, Site } from "../form.js";
import type { Reach } from "../match.js";
import { Shape, shapes } from "../reading/operand.js";

/** Says why a distance does not fit. `canWiden` is for a 16-bit instruction that has a 32-bit twin. */
export function reachFault(reach: FieldKind, distance: number, canWiden: boolean): Fault {
  const advice =
    canWiden && reach.unit === Unit.Half && reach !== THUMB_JUMP6
      ? "add .W to the mnemonic, for the 32-bit encoding"
      : undefined;
  if (distance < reach.least || distance > reach.most)
    return new Fault(outOfReach, [distance, reach.least, reach.most], { advice });
  if (distance % reach.step !== 0)
    return new Fault(misalignedTarget, [reach.step], { advice: advice && `put ALIGN before its label, or ${advice}` });
  return new Fault(adrOutOfReach, [distance]);
}

function reachOf({ form }: Site): Reach {
  if (!form.reach) throw new Error(`${form.mnemonic} ${form.operands} has no reach`);
  return form.reach;
}

/** As in armasm, a label further on is taken to be near, and one outside the area to be far. */
const LABEL: OperandKind = {
  shapes: shapes(Shape.Value),
  build: (site) => {
    const reach = reachOf(site);
    return ({ value, marked, at }, match) => {
      if (marked) {
        const advice = reach.branch ? "remove the #" : "to load a constant, write = in place of #";
        return (
          match.explaining &&
          match.miss(badOperand, ["a label or an address is needed here, not a constant"], { advice })
        );
      }
      const offset = value instanceof Address ? match.emitter.offsetOf(value) : undefined;
      if (offset === undefined) match.prefersWide ||= isKnown(value);
      else if (!fits(reach, offset - pcAt(reach, match.offset))) {
        if (match.explaining) match.reason = reachFault(reach, offset - pcAt(reach, match.offset), false);
        return false;
      }
      if (reach.branch) match.branches = true;
      return match.refer(reach, value, at, false);
    };
  },
};

const LITERAL: OperandKind = {
  shapes: shapes(Shape.Literal),
  build: (site) => {
    const reach = reachOf(site);
    return ({ value, at }, match) => match.refer(reach, value, at, true);
  },
};

export const LABEL_KINDS: Readonly<Record<string, OperandKind>> = { label: LABEL, "=literal": LITERAL };
