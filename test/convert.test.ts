// What the converter writes. GNU as and llvm-mc judge whether it is the same program.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ASSEMBLERS, converted, objections } from "./support/converting.js";
import { judge } from "./support/judges.js";

const CODE = "AREA code, CODE";
const M4 = { cpu: "Cortex-M4.fp" };

describe("the text", () => {
  it("keeps comments, names, blank lines and columns", () => {
    const text = [
      "; Adds a step",
      "STEP    EQU     4               ; in bytes",
      "",
      "        AREA    code, CODE",
      "next    ADDEQS  r0, r0, #STEP   ; move on",
      "\tbx\tlr\t; done",
      "        END",
    ];
    expect(converted(text.join("\n")).texts[0].split("\n").slice(5)).toEqual([
      "@ Adds a step",
      "        .equ    STEP, 4         @ in bytes",
      "",
      '        .section code, "ax", %progbits',
      "        .balign 4",
      "next:   ADDSEQ  r0, r0, #STEP   @ move on",
      "\tbx\tlr\t@ done",
      "",
    ]);
  });

  it.each([
    ["a: EQU 1 / b: EQU a + 2 :AND: 6", {}, ".equ b, (a + 2) & 6"],
    ["a: EQU -8 / b: EQU a/2", {}, ".equ b, (a & 0xFFFFFFFF) / 2"],
    [`${CODE} / LDR r0, =0x12345678`, {}, "LDR r0, =0x12345678"],
    [`${CODE} / CODE16 / ADD r0, r1`, {}, "ADDS r0, r1"],
    [`${CODE} / MOVEQ r0, #1 / MOVNE r0, #2`, M4, "ITE EQ"],
    [`${CODE} / DCB "grüß", 0`, {}, '.asciz "grüß"'],
    ["GBLA n / IF n > 1 / ELIF n = 1 / ENDIF", {}, ".elseif n == 1"],
    ["IF :LNOT: :DEF: n / ENDIF", {}, ".ifndef n"],
    ["MACRO / PUT $a / DCD $a / MEND", {}, ".word \\a"],
  ])("of %s has no warning", (text, options, line) => {
    const { lines, codes } = converted(text, options);
    expect(lines).toContain(line);
    expect(codes).toEqual([]);
  });

  it.each([
    ["A9800W", `${CODE} / MACRO / PUT $a / DCB :LEN: "$a" / MEND / PUT four`, "@ Expanded: PUT four"],
    ["A9801W", `${CODE} / a: DCD 1, 2 / DCD ?a`, ".word 8 @ DCD ?a"],
    [
      "A9802W",
      `${CODE} / IF {FALSE} / NONSENSE / ENDIF`,
      `.error "not converted: 'NONSENSE' is no known opcode" @ NONSENSE`,
    ],
    ["A9803W", `${CODE} / LDMIA r0!, {r0, r1}`, ".inst 0xE8B00003 @ LDMIA r0!, {r0, r1}"],
    ["A9804W", `${CODE} / |a-b|: NOP`, "a_b: NOP"],
    ["A9805W", `${CODE} / ENTRY`, "@ ENTRY"],
    ["A9808W", `${CODE} / MOV r0, #n / n: EQU 1`, "@ n EQU 1"],
    ["A9809W", "MACRO / NAME / LCLS s / MEND", "@ LCLS s"],
  ])("warns with %s", (code, text, line) => {
    const { lines, codes } = converted(text);
    expect(codes).toContain(code);
    expect(lines).toContain(line);
  });

  it("is withheld after an error in the source, or one of its own", () => {
    expect(converted(`${CODE} / MOV r0`).files).toEqual([]);
    const { files, codes } = converted(`${CODE} / IMPORT a / DCD 0 / RELOC 200, a`);
    expect([files, codes]).toEqual([[], ["A9807E"]]);
  });

  it("keeps what the C preprocessor removed, as comments", () => {
    const text = "#define N 3\n AREA code, CODE\n/* Sets it */\n MOV r0, #N // three\n#if N > 5\n NOP\n#endif\n END\n";
    const { lines, codes } = converted(text, { preprocess: true });
    expect(codes).toEqual(["A9806W"]);
    expect(lines).toEqual(expect.arrayContaining(["@ #define N 3", "@ Sets it", "MOV r0, #3 @ three", "@ NOP"]));
  });
});

describe("an include", () => {
  const files = { "regs.inc": "BASE: EQU 4" };

  it("is converted beside the output", () => {
    const { files: written, lines, texts } = converted("GET regs.inc", {}, files);
    expect(written.map(({ path }) => path)).toEqual(["new.S", "regs.gnu.inc"]);
    expect(lines).toContain('.include "regs.gnu.inc"');
    expect(texts[1]).toMatch(/\.equ +BASE, 4/);
  });

  it("shares a file of the same text, and gives way to any other", () => {
    const nameBeside = (others) => converted("GET regs.inc", {}, { ...files, ...others }).files[1]?.path;
    expect(nameBeside({ "regs.gnu.inc": converted("GET regs.inc", {}, files).texts[1] })).toBe("regs.gnu.inc");
    expect(nameBeside({ "regs.gnu.inc": "mine" })).toBe("regs.new.gnu.inc");
    expect(
      converted("GET regs.inc", {}, { ...files, "regs.gnu.inc": "mine", "regs.new.gnu.inc": "too" }).codes,
    ).toEqual(["A9810E"]);
  });
});

judge(...ASSEMBLERS)("the program", () => {
  const folder = join(import.meta.dirname, "convert");
  const OPTIONS = { "arm.s": { cpu: "5TE", fpu: "vfpv2" }, "thumb2.s": M4 };

  for (const bigEndian of [false, true]) {
    it.each(readdirSync(folder))(`of %s is the same, ${bigEndian ? "big" : "little"}-endian`, (name) => {
      expect(objections(converted(readFileSync(join(folder, name), "utf8"), { ...OPTIONS[name], bigEndian }))).toEqual(
        [],
      );
    });
  }

  it("keeps the macros and loops that GNU syntax can say", () => {
    const { lines, codes } = converted(readFileSync(join(folder, "macros.s"), "utf8"));
    expect(lines.filter((line) => line.startsWith(".macro"))).toHaveLength(10);
    expect(codes).toHaveLength(4);
  });

  it.each([
    `${CODE} / n: EQU 4 / a: NOP / EXPORT`,
    `${CODE} / a: DCD a, code / EXPORTAS code, other`,
    `${CODE} / CODE16 / a: NOP / ALIGN / DCD a + 1 / AREA zeros, BSS / SPACE 4`,
    `${CODE} / IF 2 / NOP / ENDIF`,
  ])("of %s is the same", (text) => expect(objections(converted(text))).toEqual([]));

  it("is the same when a file is included twice", () => {
    const files = {
      "guarded.inc": "IF :LNOT: :DEF: n / n: EQU 2 / ENDIF",
      "row.inc": "DCB :LEN: s, n",
    };
    const text = `${CODE} / GBLS s / GET guarded.inc / GET guarded.inc / GET row.inc / s: SETS "ab" / GET row.inc`;
    const result = converted(text, {}, files);
    expect(result.lines.filter((line) => /include|Expanded/.test(line))).toEqual([
      '.include "guarded.gnu.inc"',
      '.include "guarded.gnu.inc"',
      '.include "row.gnu.inc"',
      "@ Expanded: GET row.inc",
    ]);
    expect(objections(result)).toEqual([]);
  });

  it("is that of the other setting, when a condition is changed afterwards", () => {
    const text = (fast: number) =>
      `FAST: EQU ${fast} / MACRO / PUT $a / DCD $a / MEND / ${CODE} / IF FAST = 1 / LDRNEB r0, [r1, #FAST] / LDR r1, =0x12345678 / ` +
      `DCB 1 / PUT 3 / CODE16 / ADD r0, #1 / CODE32 / AREA more, DATA / DCW 1, 2 / ELSE / NOP / ENDIF`;
    const [slow, fast] = [
      converted(text(0).replace("DCB 1", "DCB 1 / ALIGN")),
      converted(text(1).replace("DCB 1", "DCB 1 / ALIGN")),
    ];
    expect(objections({ ...slow, reference: fast.reference }, (own) => own.replace("FAST, 0", "FAST, 1"))).toEqual([]);
  });

  it.each([
    ["n: EQU 4 / ASSERT n < 5", "n, 4", "n, 5"],
    [`${CODE} / a: SPACE 4 / ASSERT . - a = 4`, ".space 4", ".space 8"],
    [`${CODE} / ASSERT b - a = 4 / a: SPACE 4 / b: NOP`, ".space 4", ".space 8"],
    [`${CODE} / GBLA i / n: EQU 2 / WHILE i < n / NOP / i: SETA i + 1 / WEND`, "n, 2", "n, 3"],
  ])("of %s is still checked after an edit", (text, from, to) => {
    const result = converted(text);
    expect(objections(result)).toEqual([]);
    const refusal = expect.stringContaining("does not accept");
    expect(objections(result, (own) => own.replace(/ +/g, " ").replace(from, to))).toEqual([refusal, refusal]);
  });

  it("has the same value for any expression, alone and as an argument", () => {
    const leaf = fc.constantFrom(
      "0",
      "1",
      "3",
      "31",
      "32",
      "0xFF",
      "0x80000000",
      "0xFFFFFFFF",
      "'a'",
      "down",
      "top",
      "late",
      "variable",
      "(b - a)",
    );
    const operator = fc.constantFrom(...":AND: :OR: :EOR: + - * << >> :ROL: :ROR:".split(" "));
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        leaf,
        fc.tuple(tie("expression"), operator, tie("expression")).map((parts) => parts.join(" ")),
        fc.tuple(tie("expression"), fc.constantFrom("/ 3", ":MOD: 7", "/ down")).map((parts) => parts.join(" ")),
        fc.tuple(fc.constantFrom("", "-", ":NOT:"), tie("expression")).map(([sign, inner]) => `${sign}(${inner})`),
      ),
    }));
    const uses = fc.sample(expression, { numRuns: 400, seed: 1 }).map((text, index) => {
      const test = text.includes("late") ? "" : ` IF ${text} > 40\n DCD ${index}\n ENDIF\n`;
      return `c${index}_ EQU ${text}\n DCD ${text}, c${index}_ / 2\n HALVE ${text}\n${test}`;
    });
    const head =
      " MACRO\n HALVE $x\n DCD $x >> 1\n MEND\ndown EQU -5\ntop EQU 1 << 31\n GBLA variable\nvariable SETA -2\n AREA d, DATA\na DCD 0\nb\n";
    expect(objections(converted(`${head}${uses.join("")}late EQU -3\n END\n`))).toEqual([]);
  });
});
