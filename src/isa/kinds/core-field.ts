import { sameRegisterNeeded, wrongRegister } from "../../diagnostics/catalogue/instruction.js";
import { Core, coreRegisterName } from "../../syntax/register-names.js";
import type { Layout, Slot } from "../layout.js";
import type { Match } from "../match.js";

const NAMED: Readonly<Record<string, Core | undefined>> = { sp: Core.Sp, lr: Core.Lr, pc: Core.Pc };

function describeAllowed(allowed: number): string {
  if ((allowed & (allowed - 1)) === 0) return `it must be ${coreRegisterName(31 - Math.clz32(allowed))}`;
  if (allowed === 0xff) return "it must be one of r0-r7";
  return `it can be any register but ${[Core.Sp, Core.Pc]
    .filter((number) => !(allowed & (1 << number)))
    .map(coreRegisterName)
    .join(" and ")}`;
}

/**
 * Where a core register goes. `sp` is that register only. `Rd` is any that fits its field, but not pc, nor sp in Thumb
 * state; `Rd|sp|pc` allows those too. A field that is named again must get the same register.
 *
 * Most operands are these, so it is a class, whose method V8 can inline, where the other kinds are closures.
 */
export class CoreField {
  private readonly slot: Slot | undefined;
  private readonly repeats: boolean;
  private readonly allowed: number;

  constructor(name: string, { layout, thumb, filled }: { layout: Layout; thumb: boolean; filled: Set<string> }) {
    const words = name.split("|");
    const field = words[0];
    const only = NAMED[field];
    const slot = only === undefined ? layout.slot(field) : undefined;
    let allowed = only !== undefined ? 1 << only : slot?.width === 3 ? 0xff : thumb ? 0x5fff : 0x7fff;
    for (let index = 1; index < words.length && slot?.width !== 3; index++)
      allowed |= 1 << (NAMED[words[index]] as Core);
    this.slot = slot;
    this.repeats = filled.has(field);
    this.allowed = allowed;
    if (slot) filled.add(field);
  }

  encode(number: number, match: Match): boolean {
    const { slot } = this;
    if (slot !== undefined && this.repeats) return slot.read(match.bits) === number || this.refuse(number, match);
    if ((this.allowed & (1 << number)) === 0) return this.refuse(number, match);
    return slot === undefined || match.accept(slot.place(number));
  }

  private refuse(number: number, match: Match): false {
    if (!match.explaining) return false;
    return this.slot && this.repeats
      ? match.miss(sameRegisterNeeded, [coreRegisterName(this.slot.read(match.bits))])
      : match.miss(wrongRegister, [coreRegisterName(number), describeAllowed(this.allowed)]);
  }
}
