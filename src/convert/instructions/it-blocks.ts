// llvm-mc does not count an .inst as a member of an IT block. A block that holds one is therefore all written as bits.
import { State } from "../../isa/mnemonic.js";
import { sizeOf, Unit } from "../../object/byte-buffer.js";
import type { Conversion } from "../conversion.js";
import type { Step } from "../reading/trace.js";

/** For each machine instruction of a line, the bits of the IT that armasm put before it. */
export function madeIts(conversion: Conversion, { placed, start, area, state }: Step): (number | undefined)[] {
  let end = (start + 1) & ~1;
  return placed.map(({ offset, candidate }) => {
    const hasBlock = state !== State.Arm && offset > end;
    end = offset + sizeOf(candidate.encoder.unit);
    return hasBlock ? conversion.bitsAt(area, Unit.Half, offset - 2) : undefined;
  });
}

/** The lowest bit that is set in the mask ends the block. */
function lengthOf(it: number): number {
  return Math.clz32(it & -it) - 27;
}

export class ItBlocks {
  /** For each line of a block, its first line. */
  private readonly openers = new Map<Step, Step>();
  private readonly asBits = new Set<Step | undefined>();

  constructor(private readonly conversion: Conversion) {
    let opener: Step | undefined;
    let left = 0;
    for (const step of conversion.recorder.steps) {
      if (step.state === State.Arm || step.end === step.start) continue;
      const wasOpen = left > 0;
      const its = madeIts(conversion, step);
      const isIt = /^IT[TE]*$/.test(step.mnemonic?.spelling.name ?? "");
      if (isIt) left = lengthOf(conversion.bitsAt(step.area, Unit.Half, step.end - 2));
      else if (its.length === 0) left--;
      else for (const it of its) left = (it === undefined ? left : lengthOf(it)) - 1;
      if (!wasOpen) opener = isIt || its.some(Boolean) ? step : undefined;
      if (opener) this.openers.set(step, opener);
    }
  }

  /** Call for a line that is written as an .inst. */
  noteBits(step: Step | undefined): void {
    const opener = step && this.openers.get(step);
    if (!opener || this.asBits.has(opener)) return;
    this.asBits.add(opener);
    this.conversion.changed = true;
  }

  needsBits(step: Step | undefined): boolean {
    return step !== undefined && this.asBits.has(this.openers.get(step));
  }
}
