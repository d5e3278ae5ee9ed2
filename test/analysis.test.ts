import { describe, expect, it } from "vitest";
import { Analysis, editorSettings } from "../src/analysis/analysis.js";
import { Code, digitsOf } from "../src/analysis/code.js";
import { legible } from "../src/analysis/code-page.js";
import { directiveMeaning } from "../src/analysis/meanings/directives.js";
import { instructionMeaning } from "../src/analysis/meanings/instructions.js";
import { tokensOf } from "../src/analysis/tokens.js";
import { DIRECTIVES } from "../src/assemble/directives/table.js";

function assembled(options, lines) {
  const bytes = Buffer.from([" AREA Main, CODE", "back", ...lines, " ALIGN", "ahead", " END", ""].join("\n"));
  const job = { path: "a.s", bytes, settings: editorSettings(options), host: { readFile: () => undefined } };
  const analysis = new Analysis(job, (path) => path);
  expect(analysis.translation.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const code = new Code(analysis);
  const rows = analysis.record.rows.filter(({ line }) => line > 2 && line <= 2 + lines.length);
  return code.itemsOf(rows, 100).map((item) => ({ digits: digitsOf(item), ...code.explain(item) }));
}

/** ARM state can hold one constant with several rotations, and ADR does not choose the one that ADD would. */
function withPlainConstant({ digits }) {
  if (!/^.[23]\w{6}$/.test(digits)) return digits;
  const [rotation, byte] = [2 * Number.parseInt(digits[5], 16), Number.parseInt(digits.slice(6), 16)];
  return `${digits.slice(0, 5)} #${(byte >>> rotation) | (byte << (32 - rotation))}`;
}

describe("meanings", () => {
  it("cover every mnemonic", () => {
    const names = editorSettings({}).instructionSets.flatMap((set) => set.names());
    expect(names.filter((name) => !instructionMeaning(name))).toEqual([]);
  });

  it("cover every directive", () => {
    expect([...DIRECTIVES.values()].map(({ name }) => name).filter((name) => !directiveMeaning(name))).toEqual([]);
  });
});

describe("what a pseudo-instruction became gives the same bytes", () => {
  const everywhere = ["LDR r0, =0x12345678", "LDR r1, =ahead", "ADR r2, ahead"];
  const wide = [
    "LDR r0, =255",
    "LDR r9, =-256",
    "ADR r3, back",
    "ADRL r4, ahead+0x404",
    "MOV r0, #-2",
    "MOVEQ r0, #-2",
  ];
  const opposite = ["ADDS r0, r1, #-4", "CMP r0, #-2", "AND r0, r1, #-256", "PUSH {r8}", "POP {r8}"];
  const later = ["MOV32 r5, #0x12345678", "LDR r0, =0x1234", "VLDR s1, =-1.5", "VLDR d17, =3.0", "VLDR s2, =0.1"];
  const cases = [
    [{ cpu: "4T" }, [...everywhere, ...wide, ...opposite, "NOP", "NEG r0, r1"]],
    [{ cpu: "Cortex-A9" }, later],
    [{ cpu: "Cortex-A9", state: "thumb" }, [...everywhere, ...wide, ...opposite, ...later, "LDR r0, =0xAB00AB00"]],
    [{ cpu: "Cortex-M0" }, [...everywhere, "ADDS r0, r1, #-4", "ADD sp, #-8", "MOVS r0, r1, LSR #32"]],
  ].flatMap(([options, lines]) => lines.map((line) => [line, options]));

  it.each(cases)("%s %j", (line, options) => {
    const items = assembled(options, [` ${line}`]);
    expect(items.map(({ real }) => real)).not.toContain(undefined);
    const again = assembled(
      options,
      items.map(({ real, digits }) => ` ${digits[4] === " " ? real.replace(/^(?!V)\w+/, "$&.W") : real}`),
    );
    expect(again.map(withPlainConstant)).toEqual(items.map(withPlainConstant));
  });
});

it("calls the ARM7's NOP a MOV", () => {
  expect(assembled({ cpu: "4T" }, [" NOP"]).map(({ real }) => real)).toEqual(["MOV r0, r0"]);
});

it("tells GBK from European text", () => {
  expect(legible("; \xd6\xd0\xce\xc4 r0")).toBe("; 中文 r0");
  for (const text of ["; été, créé", "; Größe", "; 中文"]) expect(legible(text)).toBe(text);
});

it("tells a line's words apart", () => {
  const kinds = (line) => tokensOf(line).map(({ kind, text }) => `${kind} ${text}`);
  expect(kinds("|a b| DCB \"x;y\", ';', $v:OR:&F ; z")).toEqual([
    "label |a b|",
    "opcode DCB",
    'string "x;y"',
    "string ';'",
    "substitution $v",
    "operator :OR:",
    "number &F",
    "comment ; z",
  ]);
  expect(kinds("10 B %BT10")).toEqual(["local 10", "opcode B", "local %BT10"]);
  expect(kinds(" DCD a|b|c, {PC}")).toEqual(["opcode DCD", "name a", "name b", "name c", "builtIn {PC}"]);
});
