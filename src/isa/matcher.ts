import { Unit } from "../object/byte-buffer.js";
import type { Match } from "./match.js";
import type { Candidate } from "./mnemonic.js";

export enum Setting {
  Plain,
  /** Conditional in Thumb state, in a block that is yet to be made or joined. */
  ImpliedBlock,
  WrittenBlock,
}

/** Tries encodings on the operands in its match. */
export class Matcher {
  setting: Setting = Setting.Plain;
  /** The next free offset, and the bytes that a new IT would take before the instruction. */
  offset = 0;
  itSize = 0;

  constructor(readonly match: Match) {}

  /** Whether a candidate has the wanted effect here, whatever the operands. */
  suits(candidate: Candidate): boolean {
    if (this.setting === Setting.Plain) return candidate.outsideItBlock;
    // A Thumb branch with a condition of its own cannot be in a block, and needs none.
    return candidate.encoder.conditionShift >= 0 ? this.setting === Setting.ImpliedBlock : candidate.inItBlock;
  }

  /** -1 for a fit, or else how many operands fitted. */
  attempt({ encoder, bits }: Candidate): number {
    this.match.inItBlock = this.setting !== Setting.Plain;
    this.match.begin(bits, encoder.conditionShift >= 0 ? this.offset : this.offset + this.itSize);
    return encoder.run(this.match);
  }

  /** The first that fits, with its result left in the match. */
  choose(candidates: readonly Candidate[]): Candidate | undefined {
    const { match } = this;
    let narrow: Candidate | undefined;
    for (let index = 0; index < candidates.length; index++) {
      const candidate = candidates[index];
      if (!this.suits(candidate) || this.attempt(candidate) >= 0) continue;
      if (candidate.encoder.unit !== Unit.Half || !match.prefersWide) return candidate;
      narrow ??= candidate;
    }
    if (narrow) this.attempt(narrow);
    return narrow;
  }
}
