// Ways to write an instruction that only armasm has, each beside the same instruction for the judges.
import { expect, it } from "vitest";
import { JUDGES, ourOutcomes, theirOutcomes } from "../support/instructions/outcomes.js";
import { ARMV5, CORTEX_A15, FPA } from "../support/instructions/profiles.js";
import { judge, scratchFolders } from "../support/judges.js";

const folder = scratchFolders();

/** A statement that starts with a colon has a label. Names must differ from case to case. */
const VECTORS = [
  // Types from DN and QN.
  [":gain DN d3.F32⏎VADD gain, gain, d9", "vadd.f32 d3, d3, d9"],
  [":wide QN 4.S32⏎:half DN 7.S16⏎VMULL wide, half, half", "vmull.s16 q4, d7, d7"],
  [":sums QN q1.U16⏎:bytes DN d9.U8⏎VADDW sums, sums, bytes", "vaddw.u8 q1, q1, d9"],
  [":long QN q6.S32⏎:short DN d1.S16⏎VQSHRN short, long, #7", "vqshrn.s32 d1, q6, #7"],
  [":level DN d2.U8⏎:by DN d5.S8⏎VSHL level, level, by", "vshl.u8 d2, d2, d5"],
  [":real DN d4.F32⏎VCVT real, d1.U32", "vcvt.f32.u32 d4, d1"],
  [":first QN q7.S16⏎:again QN first⏎VHADD again, again, again", "vhadd.s16 q7, q7, q7"],
  [":typed DN d8.S16⏎VADD.I8 typed, typed, typed", "vadd.i8 d8, d8, d8"],
  // Indexes.
  [":tap DN d6.S16[3]⏎:echo DN tap⏎VMUL q0.S16, q1.S16, echo", "vmul.i16 q0, q1, d6[3]"],
  [":lane DN d20.U8[5]⏎VMOV r2, lane", "vmov.u8 r2, d20[5]"],
  ["VDUP.16 q0, q3[6]", "vdup.16 q0, d7[2]"],
  ["VMOV.32 r1, q15[1]", "vmov.32 r1, d30[1]"],
  ["VLD1.8 {q2[11]}, [r0]", "vld1.8 {d5[3]}, [r0]"],
  // Short types.
  ["VADD.F d0, d1, d2", "vadd.f32 d0, d1, d2"],
  ["VADD.D d0, d1, d2", "vadd.f64 d0, d1, d2"],
  ["VCVT.D.F d1, s5", "vcvt.f64.f32 d1, s5"],
  ["VMOV.F q1, #3", "vmov.f32 q1, #3.0"],
  // Lists and addresses.
  ["VLD1.32 q4, [r2@128]!", "vld1.32 {d8, d9}, [r2:128]!"],
  ["VST1 d17.U32[1], [r3], r4", "vst1.32 {d17[1]}, [r3], r4"],
  ["VTBL.8 d0, q2, d9", "vtbl.8 d0, {d4, d5}, d9"],
  ["VLD2.8 {q0, q1}, [r0]", "vld2.8 {d0-d3}, [r0]"],
  ["VLD3.16 {d0, d2, d4}, [r5], #24", "vld3.16 {d0, d2, d4}, [r5]!"],
  ["VST2.16 {d0[1], d1[1]}, [r5], #4", "vst2.16 {d0[1], d1[1]}, [r5]!"],
  ["VLD1.16 {q0[]}, [r5], #2", "vld1.16 {d0[], d1[]}, [r5]!"],
  ["VPUSH {q4-q6}", "vpush {d8-d13}"],
  // Constants that another size or the inverse can make, and those that are defined later.
  ["VMOV.I32 q0, #-1", "vmov.i8 q0, #255"],
  ["VMOV.I16 d0, #0xFF12", "vmvn.i16 d0, #0xed"],
  ["VMOV.F32 q0, #0", "vmov.i32 q0, #0"],
  ["VMOV.I32 d3, #later⏎:later EQU 0x4500", "vmov.i32 d3, #0x4500"],
  ["VSHR.U16 d1, d2, #amount⏎:amount EQU 9", "vshr.u16 d1, d2, #9"],
  ["VMOV2.I32 d5, #0xFF12FF34", "vmvn.i32 d5, #0xed0000; vbic.i32 d5, #0xcb"],
];

const OLD_FLOATS = [
  [":total FN 5⏎ADFD total, total, #2", "adfd f5, f5, #2.0"],
  ["LDFS f1, =-0.0", "mnfs f1, #0.0"],
  ["LDFD f2, =1.25", "ldfd f2, 1f; 1: .word 0x3ff40000, 0"],
];

/** Every constant, beside the byte and the rotation that ADS picks: those with the smallest shift to the left. */
function adsConstants() {
  const pairs = new Map<number, string[]>();
  for (let shift = 0; shift < 32; shift += 2) {
    for (let byte = 0; byte < 256; byte++) {
      const value = ((byte << shift) | (shift ? byte >>> (32 - shift) : 0)) >>> 0;
      if (!pairs.has(value)) pairs.set(value, [`EOR r1, r2, #${value}`, `eor r1, r2, #${byte}, ${(32 - shift) % 32}`]);
    }
  }
  return [...pairs.values()];
}

judge(...JUDGES)("armasm's own spellings", () => {
  it.each([
    ["vectors", "arm", CORTEX_A15, VECTORS],
    ["vectors", "thumb", CORTEX_A15, VECTORS],
    ["FPA", "arm", FPA, OLD_FLOATS],
    ["constants in ADS", "arm", { ...ARMV5, dialect: "ads" }, adsConstants()],
  ] as const)("of %s mean the same in %s state", (_, state, profile, pairs) => {
    const [ours, theirs] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    const shown = (outcomes) => outcomes.map(({ bytes, error }, at) => `${ours[at]} => ${error ?? bytes}`);
    const [gnu] = theirOutcomes(theirs, profile, state, folder());
    expect(shown(ourOutcomes(ours, profile, state))).toEqual(shown(gnu));
  });
});
