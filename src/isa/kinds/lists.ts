import { badList, splitLdm } from "../../diagnostics/catalogue/instruction.js";
import { Core, coreRegisterName } from "../../syntax/register-names.js";
import { RegisterClass } from "../../syntax/values.js";
import type { OperandKind } from "../form.js";
import type { Match } from "../match.js";
import { type Operand, Shape, shapes } from "../reading/operand.js";
import { CoreField } from "./core-field.js";

export function countBits(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export function lowestBit(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

export function refuseList(problem: string, match: Match): false {
  return match.explaining && match.miss(badList, [problem]);
}

function holdsCoreRegisters(list: Operand, takesCaret: boolean, match: Match): boolean {
  if (list.listClass !== RegisterClass.Core) return refuseList("this list must hold core registers", match);
  return !list.caret || takesCaret || refuseList("this list cannot have a ^", match);
}

/** -split_ldm keeps interrupts from waiting on long transfers. */
function shortEnough(members: number, loadsPc: boolean, match: Match): boolean {
  const limit = loadsPc ? 4 : 5;
  return countBits(members) <= limit || (match.explaining && match.miss(splitLdm, [limit, countBits(members)]));
}

/** The list fills `register_list`. In a 16-bit PUSH or POP, the one high register that is allowed has the field R. */
function list(allowed: number, takesCaret: boolean, loads: boolean): OperandKind {
  return {
    shapes: shapes(Shape.List),
    build: ({ layout, thumb }) => {
      const slot = layout.slot("register_list");
      const [high, caret] = [layout.bit("R"), layout.bit("user")];
      return (operand, match) => {
        const members = operand.register;
        if (!holdsCoreRegisters(operand, takesCaret, match)) return false;
        if (members & ~allowed) {
          return (
            match.explaining &&
            refuseList(`${coreRegisterName(lowestBit(members & ~allowed))} cannot be in this list`, match)
          );
        }
        if (thumb && slot.width === 16 && (members & (members - 1)) === 0)
          return refuseList("this list needs two or more registers", match);
        match.branches = loads && members >> Core.Pc !== 0;
        if (match.options.splitLdm && !shortEnough(members, match.branches, match)) return false;
        return match.accept(slot.place(members) | (members > 0xff ? high : 0) | (operand.caret ? caret : 0));
      };
    },
  };
}

/** A list of one register, for the LDR or STR that does its work. */
function single(name: string): OperandKind {
  return {
    shapes: shapes(Shape.List),
    build: (site) => {
      const field = new CoreField(name, site);
      return (operand, match) => {
        const members = operand.register;
        match.branches = members === 1 << Core.Pc;
        return (
          holdsCoreRegisters(operand, false, match) &&
          (members & (members - 1)) === 0 &&
          field.encode(lowestBit(members), match)
        );
      };
    },
  };
}

export const LIST_KINDS: Readonly<Record<string, OperandKind>> = {
  "loaded{^}": list(0xffff, true, true),
  "stored{^}": list(0xffff, true, false),
  "<r0-r12, lr, pc>": list(0xdfff, false, true),
  "<r0-r12, lr>": list(0x5fff, false, false),
  "<r0-r7>": list(0xff, false, false),
  "<r0-r7, lr>": list(0x40ff, false, false),
  "<r0-r7, pc>": list(0x80ff, false, true),
  "<Rt>": single("Rt"),
  "<Rt|pc>": single("Rt|pc"),
};
