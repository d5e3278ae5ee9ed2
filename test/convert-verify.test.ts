// --verify must see each way in which a program can differ. Each case spoils a good conversion in one place.
import { expect, it } from "vitest";
import { ASSEMBLERS, converted, objections } from "./support/converting.js";
import { judge } from "./support/judges.js";

const PROGRAM = `
 IMPORT far
 IMPORT other
 EXPORT start
 EXPORT value
 AREA code, CODE
start MOV r0, #1
 MOVS r1, #4
 BNE start
 BL far
 LDR r2, =0x12345678
 LDR r3, [r4, #4]
 THUMB
small ADDS r0, r0, #1
 ADD r1, r2, #300
 B small
 LTORG
 AREA table, DATA
value DCD far + 4
 DCD small
 DCB 1, 2, 3, 4
 REQUIRE other
 AREA zeros, NOINIT
 SPACE 8
 END
`;

judge(...ASSEMBLERS)("a check of the conversion", () => {
  const result = converted(PROGRAM, { cpu: "Cortex-A8" });
  const spoiled = (from: string, to: string) =>
    objections(result, (text) => {
      const plain = text.replace(/ +/g, " ");
      expect(plain).toContain(from);
      return plain.replace(from, to);
    });

  it("passes it as it is", () => expect(objections(result)).toEqual([]));

  it.each([
    ["r0, #1", "r0, #1, 0"],
    ["ADDS r0, r0, #1", "ADDS r0, #1"],
    ["ADD r1, r2", "ADDW r1, r2"],
  ])("passes %s as %s, which has the same effect", (from, to) => expect(spoiled(from, to)).toEqual([]));

  it.each([
    ["MOV r0, #1", "MOV r0, #2", "line 7: .*code\\+0x0 is 0xE3A00002, and should be 0xE3A00001"],
    ["r1, #4", "r1, #1, 30", "line 8: .*is 0xE3B01F01"],
    ["BNE", "BEQ", "line 9: .*is a branch on EQ"],
    ["BNE start", "BNE start + 4", "line 9: .*to code\\+0x4 in ARM"],
    ["BL far", "BL other", "line 10: .*a call to other, and should be a call to far"],
    ["BL far", "B far", "line 10: .*is a branch to far"],
    ["=0x12345678", "=0x12345679", "line 11: .*datum.* is 0x79"],
    ["[r4, #4]", "[r4, #-4]", "line 12: "],
    ["ADDS r0, r0", "ADDS r0, r1", "line 14: "],
    ["ADDS r0", "ADDS.W r0", "line 11: "],
    ["ADD r1, r2", "ADDS r1, r2", "line 15: "],
    ["far + 4", "far + 8", "line 19: .*of far\\+0x8"],
    ["far + 4", "4", "line 19: .*is 0x00000004"],
    ["far + 4", "far + 4 - .", "line 19: .*R_ARM_REL32"],
    [".type small, %function", "", "line 20: .*code\\+0x18, and should be .*code\\+0x19"],
    ["3, 4", "3, 4, 5", "line 18: .*size of 'table' is 13"],
    [".reloc ., R_ARM_NONE, other", "", "line 18: .*requires is nothing"],
    [".space 8", ".space 12", "line 24: .*size of 'zeros'"],
    ["%nobits", "%progbits", "line 23: .*type of 'zeros'"],
    ['table, "aw"', 'table, "a"', "line 18: .*flags of 'table'"],
    ["%nobits", "%nobits; .balign 8", "line 23: .*alignment of 'zeros' is 8"],
    [".section zeros", ".section nothing", "line 23: .*no section 'zeros'"],
    [".space 8", ".space 8; .data; .byte 1", "a further section, '.data'"],
    [".global value", "", "line 19: .*'value' is neither exported nor imported"],
    [".global value", ".weak value", "line 19: .*'value' is a weak symbol"],
    [".global value", ".global value, extra; .set extra, 1", "'extra' is"],
    [".type start, %function", "", "line 7: .*'start' is a symbol at"],
    ["LDR r3", "LOAD r3", "line 12: .*does not accept"],
  ])("sees %s become %s", (from, to, report) => {
    const seen = expect.stringMatching(new RegExp(report));
    expect(spoiled(from, to)).toEqual([seen, seen]);
  });
});
