// The other direction: what llvm-mc finds in random words must assemble again, so that a missing row shows.
import { expect, it } from "vitest";
import { disassembly } from "../support/instructions/disassembly.js";
import { JUDGES, ourOutcomes, theirOutcomes, unpadded } from "../support/instructions/outcomes.js";
import { CORTEX_A15, CORTEX_M7, CORTEX_M33, CORTEX_R5 } from "../support/instructions/profiles.js";
import { describeTrial } from "../support/instructions/verdict.js";
import { judge, scratchFolders } from "../support/judges.js";

const folder = scratchFolders();
const TRIES = Number(process.env.WORDS ?? 25);

/** Registers that are unpredictable or absent, which both judges let pass, and a Thumb offset of -0. */
const ON_PURPOSE = /\bpc\b.*=> A920[15]E|=> A9205E the status|A9301E .* VFP system register|#-0\] => \w+ /;

judge(...JUDGES)("disassembled words", () => {
  it.each(
    [
      [CORTEX_A15, "arm"],
      [CORTEX_A15, "thumb"],
      [CORTEX_R5, "arm"],
      [CORTEX_M7, "thumb"],
      [CORTEX_M33, "thumb"],
    ].map(([profile, state]) => ({ cpu: profile.cpu, profile, state })),
  )("assemble again for $cpu in $state state", { timeout: 180_000 }, ({ profile, state }) => {
    const lines = disassembly(profile, state, TRIES);
    const outcomes = ourOutcomes(
      lines.map(({ text }) => text),
      profile,
      state,
    );
    const disputed = lines
      .map((line, at) => ({ line, ours: outcomes[at] }))
      .filter(({ line, ours }) => ours.bytes !== unpadded(line.bytes));
    // One text can have several encodings, and llvm-mc decodes some that the target lacks or must not use.
    const judges = theirOutcomes(
      disputed.map(({ line }) => line.original),
      profile,
      state,
      folder(),
    );
    const faults = disputed
      .map((trial, at) => ({ ...trial, theirs: judges.map((each) => each[at]) }))
      .filter(
        ({ ours, theirs }) =>
          !theirs.some(({ bytes, error, warning }) => (ours.error ? (error ?? warning) : bytes === ours.bytes)),
      )
      .map(describeTrial)
      .filter((text) => !ON_PURPOSE.test(text));
    expect(lines.length).toBeGreaterThan(1000);
    expect(faults.slice(0, 30)).toEqual([]);
  });
});
