// Where GNU as or llvm-mc would make something else of the plain translation. They judge each result.
import { expect, it } from "vitest";
import { ASSEMBLERS, converted, objections } from "./support/converting.js";
import { judge } from "./support/judges.js";

const CODE = "AREA code, CODE";
const M4 = { cpu: "Cortex-M4.fp" };
const A8 = { cpu: "Cortex-A8" };

judge(...ASSEMBLERS)("the same program", () => {
  it.each([
    ["a sum in an IT block", `${CODE} / ADDNE r0, r1`, M4],
    ["a small literal in an IT block", `${CODE} / LDREQ r0, =20`, M4],
    ["bits in a made IT block", `${CODE} / MOVNE r0, #1 / MULNE.W r0, r1, r0 / MOVEQ r0, #2 / NOP`, M4],
    ["bits in a written IT block", `${CODE} / ITE EQ / DCI 0x4608 / MOVNE r0, r2 / NOP`, M4],
    ["half a register on a single-precision FPU", `${CODE} / VMOV d2[0], r2 / VMOV r2, d2[1]`, M4],
    ["a list without braces", `${CODE} / VST1.8 q0, [r0]! / VLD1.16 d1[1], [r0]`, A8],
    ["a processor with Jazelle", `${CODE} / BXJ r0`, { cpu: "ARM926EJ-S" }],
    ["an extension that GNU as does not give to Cortex-R7", `${CODE} / PLDW [r0]`, { cpu: "Cortex-R7" }],
    ["ERET without virtualization", `${CODE} / THUMB / ERET`, A8],
    ["a sum that keeps the flags on ARMv6", `${CODE} / THUMB / ADD r0, r0, r1`, { cpu: "6" }],
    ["a table without braces", `${CODE} / VTBL.8 d0, d1, d2`, A8],
    ["a step by the size of a transfer", `${CODE} / VST1.8 {d0}, [r0], #8 / VLD1.16 {q1}, [r0@64], #16`, A8],
    [
      "elements of a quad register",
      `${CODE} / VDUP.16 q1, q1[7] / VLD1.8 {q2[]}, [r0] / VLD1.32 {q2[1 + 2]}, [r0] / VST1.8 {q2[9]}, [r0]`,
      A8,
    ],
    [
      "a comparison of places",
      `${CODE} / a: SPACE 4 / b: NOP / ASSERT b > a :LAND: a <> . / ASSERT c >= b / c: NOP`,
      {},
    ],
    [
      "padding with NOPs",
      "AREA code, CODE, CODEALIGN, ALIGN=4 / NOP / ALIGN 16 / THUMB / NOP / ALIGN 16 / DCB 1 / ALIGN 8",
      A8,
    ],
    [
      "deep recursion",
      `${CODE} / MACRO / DOWN $n / IF $n > 0 / DCD $n / DOWN $n - 1 / ENDIF / MEND / DOWN 3 / DOWN 21`,
      {},
    ],
    [
      ":DEF: of a parameter in a skipped definition",
      "IF {FALSE} / MACRO / ASK $a / IF :DEF: has$a / ENDIF / MEND / ENDIF",
      {},
    ],
  ])("comes of %s", (_, text, options) => expect(objections(converted(text, options))).toEqual([]));

  it.each([
    ["a comment after a star", "* A heading\n END\n", "@ A heading"],
    [
      "an address as an argument",
      `${CODE} / MACRO / LOAD $a, $b / LDR r0, $a, $b / MEND / LOAD [r1], #4`,
      "LDR r0, \\a, \\b",
    ],
    ["a name that a C compiler defines", "__thumb__: EQU 1", "#undef __thumb__"],
    ["an empty line in a macro", " AREA code, CODE\n MACRO\n IDLE\n\n NOP\n MEND\n IDLE\n END\n", "IDLE"],
    [
      "a macro that divides and compares negative arguments",
      `${CODE} / MACRO / PUT $a / IF $a <> -1 / DCD ($a) :MOD: 7 / ENDIF / MEND / PUT 9 / PUT -1 / PUT -5`,
      "PUT -5",
    ],
    ["a parameter in brackets", `${CODE} / MACRO / PUT $a / DCD ($a) * 2 / MEND / PUT 1 + 2`, ".word (\\a) * 2"],
    ["fields as an argument", `${CODE} / MACRO / SET $f / MSR CPSR_$f, r0 / MEND / SET c`, "MSR CPSR_\\f, r0"],
    [":DEF: of a parameter", `${CODE} / MACRO / ASK $a / IF :DEF: $a / NOP / ENDIF / MEND / n: ASK n / ASK m`, "ASK m"],
    ["a register name with a type", `${CODE} / sum: DN d3.I16 / VADD sum, sum, sum`, "VADD.I16 sum, sum, sum"],
    [
      "a loop that counts below zero",
      `${CODE} / GBLA i / i: SETA 1 / WHILE i <> -2 / DCD i >> 4 / i: SETA i - 1 / WEND`,
      ".rept 3",
    ],
    [
      "a loop that ends by overflow",
      `${CODE} / GBLA i / i: SETA 1 / WHILE i << 30 <> 0 / i: SETA i + 1 / WEND`,
      ".rept 3",
    ],
  ])("keeps %s, with no warning", (_, text, line) => {
    const result = converted(text, A8);
    expect(result.lines).toContain(line);
    expect(result.codes).toEqual([]);
    expect(objections(result)).toEqual([]);
  });
});
