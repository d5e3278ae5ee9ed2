// Which processors and units have which instructions, against GNU as and llvm-mc.
import { expect, it } from "vitest";
import { gnuSpelling } from "../support/instructions/gnu-spelling.js";
import { JUDGES, ourOutcomes, theirObjections } from "../support/instructions/outcomes.js";
import { type Profile, type StateName, settingsOf } from "../support/instructions/profiles.js";
import { linesOf, rowsOf } from "../support/instructions/rows.js";
import { describeTrial } from "../support/instructions/verdict.js";
import { judge, scratchFolders } from "../support/judges.js";

const folder = scratchFolders();

const PROCESSORS: Profile[] = [
  ["3", "-march=armv3"],
  ["3M", "-march=armv3m"],
  ["4", "-march=armv4", "armv4"],
  ["4T", "-march=armv4t", "armv4t"],
  ["5T", "-march=armv5t", "armv5t"],
  ["5TExP", "-march=armv5texp"],
  ["XScale", "-mcpu=xscale"],
  ["5TEJ", "-march=armv5tej", "armv5tej"],
  ["6", "-march=armv6", "armv6"],
  ["6K", "-march=armv6k", "armv6k"],
  ["6Z", "-march=armv6kz", "armv6kz"],
  ["6T2", "-march=armv6t2", "armv6t2"],
  ["7", "-march=armv7"],
  ["7-A", "-march=armv7-a", "armv7a"],
  ["Cortex-A9", "-mcpu=cortex-a9", "armv7a +mp,+trustzone"],
  ["7-R", "-march=armv7-r", "armv7r"],
  ["6S-M", "-march=armv6s-m", "thumbv6m"],
  ["7-M", "-march=armv7-m", "thumbv7m"],
  ["7E-M", "-march=armv7e-m", "thumbv7em"],
  ["8-M.Base", "-march=armv8-m.base", "thumbv8m.base +8msecext"],
  ["8-M.Main", "-march=armv8-m.main", "thumbv8m.main +8msecext"],
].map(([cpu, gnu, llvm]) => ({ cpu, fpu: "SoftVFP", gnu: `${gnu} -mfpu=softvfp`, llvm }));

const UNITS: Profile[] = [
  ["5TE", "VFPv1", "-march=armv5te -mfpu=arm1020t"],
  ["5TE", "VFPv2", "-march=armv5te -mfpu=vfpv2", "armv5te +vfp2"],
  ["7-R", "VFPv3_SP_D16", "-march=armv7-r -mfpu=vfpv3xd", "armv7r +vfp3d16sp"],
  ["7-R", "VFPv3_D16_FP16", "-march=armv7-r -mfpu=vfpv3-d16-fp16", "armv7r +vfp3d16,+fp16"],
  ["Cortex-A8", "VFPv3", "-mcpu=cortex-a8 -mfpu=neon", "armv7a +neon"],
  ["Cortex-M4", "FPv4-SP", "-march=armv7e-m -mfpu=fpv4-sp-d16", "thumbv7em +vfp4d16sp"],
  ["Cortex-M7", "FPv5-SP", "-march=armv7e-m -mfpu=fpv5-sp-d16", "thumbv7em +fp-armv8d16sp"],
].map(([cpu, fpu, gnu, llvm]) => ({ cpu, fpu, gnu, llvm }));

/** Where we differ from every judge that has the target: the processor, then the line and its outcomes. */
const KNOWN: [why: string, RegExp][] = [
  ["armasm narrows a store on sp to PUSH", /thumb: STM\w+ sp!.*=> [\da-f]{4} /],
  ["ERET has the bits of SUBS pc, lr, #0, which all of Thumb-2 has", /thumb: ERET.*=> def3/],
  ["ARMv6-M has the 32-bit UDF", /^(6S-M|8-M.Base) .*: UDF.*=> \w{8} /],
  ["a single-precision unit can move half of a double", /SP.*: FMRD[LH].*=> \w{8} /],
  ["GNU as holds double arithmetic back from VFPv1", /VFPv1 .*: \w+(D|\.F64) .*=> \w{8} /],
  ["the judges give a unit what it lacks", /: (VCVT[BT]?\S*\.F16|VFN?M[AS]\.F64).*=> A1854E/],
  ["the judges give any M profile every special register", /-M\S* .*: (MRS|MSR|CPSI[DE]) .*=> A9301E/],
  ["the judges give ARMv6T2 the exclusives of ARMv6K", /^6T2 .*: (CLR|LDR|STR)EX.*=> A1854E/],
  ["the judges give all of Thumb-2 these instructions of the A profile", /thumb: (HVC|MOVS pc).*=> A/],
  ["architecture 7 has only what all three profiles share", /^7 .*: (CPS|SETEND|BLX|BXJ|SUBS pc|MRS|MSR).*=> A/],
];

/** A line for each name with each set of needs, and every special register. Pseudo-instructions vary by design. */
function sample(state: StateName, forUnits: boolean) {
  const groups = new Map();
  for (const row of rowsOf(state)) {
    const { mnemonic, needs, operands, pattern } = row;
    const isOfUnit = needs.includes("vfp") || needs.includes("neon");
    const name = needs.includes("fpa") ? "FPA" : /^\w+/.exec(mnemonic)[0];
    if (isOfUnit !== forUnits || /=|control_|APSR_nzcv/.test(operands) || /^(ADRL|VMOV2|IT.+)$/.test(name)) continue;
    const key = `${name} ${needs} ${/system_|^if$/.test(operands) ? pattern : ""}`;
    if (!groups.has(key)) groups.set(key, row);
  }
  return [...groups.values()].flatMap((row) => {
    const lines = linesOf(row, state, 16).filter(({ condition, width }) => !condition && !width);
    return /system_|^if$/.test(row.operands) ? lines.filter(({ text }) => !/\b(sp|pc)\b/.test(text)) : lines[0];
  });
}

function disagreements(profiles: Profile[], state: StateName) {
  const lines = sample(state, profiles === UNITS);
  const spelled = lines.map((line) => gnuSpelling(line, state, false));
  const results = profiles
    .filter((profile) => settingsOf(profile, undefined).target.has(state))
    .map((profile) => ({
      profile,
      ours: ourOutcomes(
        lines.map(({ text }) => text),
        profile,
        state,
      ),
      judges: theirObjections(spelled, profile, state, folder()),
    }));
  // A judge that refuses a line on every target may only lack its spelling.
  const knows = (judge: number, at: number) => results.some(({ judges }) => judges[judge] && !judges[judge][at].error);
  return results.flatMap(({ profile, ours, judges }) =>
    lines.flatMap((line, at) => {
      const knowing = judges.filter((_, judge) => knows(judge, at));
      const theirs = (knowing.length > 0 ? knowing : judges).map((outcomes) => outcomes[at]);
      const agrees = theirs.some(({ error }) => !error === !ours[at].error);
      return agrees ? [] : `${profile.cpu} ${profile.fpu} ${state}: ${describeTrial({ line, ours: ours[at], theirs })}`;
    }),
  );
}

judge(...JUDGES)("each target", () => {
  it("has the instructions that the judges give it", { timeout: 180_000 }, () => {
    const found = [
      ...disagreements(PROCESSORS, "arm"),
      ...disagreements(PROCESSORS, "thumb"),
      ...disagreements(UNITS, "arm"),
      ...disagreements(UNITS, "thumb"),
    ];
    expect(found.filter((text) => !KNOWN.some(([, pattern]) => pattern.test(text))).slice(0, 30)).toEqual([]);
    expect(KNOWN.filter(([, pattern]) => !found.some((text) => pattern.test(text)))).toEqual([]);
  });
});
