// What readelf, GNU ld and lld make of our objects.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { judge, run, scratchFolders, succeed } from "./support/judges.js";
import { codesOf } from "./support/objects.js";
import { armasm, source, writeFiles } from "./support/subcommand.js";

const newFolder = scratchFolders();

function readelf(text: string, what: string, options = "") {
  const folder = writeFiles(newFolder(), { "a.s": text });
  expect(armasm(folder, `${options}a.s`).stderr).toBe("");
  const { stdout, stderr } = run("arm-none-eabi-readelf", ["-W", what, "a.o"], { cwd: folder });
  expect(stderr).toBe("");
  return stdout.replace(/ +/g, " ");
}

const relocations = (text: string, options = "") =>
  [...readelf(text, "-r", options).matchAll(/R_ARM_(\w+) \w+ (\S+)/g)].map(([, type, name]) => `${type} ${name}`);

judge("arm-none-eabi-readelf")("readelf", () => {
  it("sees one section for each area", () => {
    const sections = readelf(
      "AREA a, CODE / NOP / AREA b, DATA, ALIGN=4 / DCB 1 / AREA c, NOINIT / SPACE 0x40000000 / AREA a / NOP / AREA d, DATA, READONLY, INIT_ARRAY / " +
        "AREA e, CODE, COMGROUP=g / AREA f, DATA, READONLY, MERGE=1, STRINGS / AREA h, NOALLOC, READONLY, SECTYPE=7, SECFLAGS=2, LINKORDER=a",
      "-S",
      "--dialect=keil ",
    );
    for (const row of [
      / a PROGBITS \w+ \w+ 000008 00 AX 0 0 4/,
      / b PROGBITS \w+ \w+ 000001 00 WA 0 0 16/,
      / c NOBITS \w+ \w+ 40000000 00 WA/,
      / d INIT_ARRAY /,
      / e PROGBITS .* AXG /,
      / f PROGBITS .* 01 AMS /,
      / h NOTE .* AL 2 /,
    ]) {
      expect(sections).toMatch(row);
    }
  });

  it("sees constants among all that is exported, and an area under its exported name", () => {
    const all = readelf("AREA inner, DATA / EXPORTAS inner, outer / EXPORT / three: EQU 3 / word: DCD 1", "-a");
    for (const row of [/ outer PROGBITS /, /00000003 0 NOTYPE GLOBAL DEFAULT ABS three/, /GLOBAL DEFAULT 1 word/])
      expect(all).toMatch(row);
  });

  it("sees each kind of symbol", () => {
    const symbols = readelf(
      "AREA code, CODE / EXPORT arm / EXPORT thumb [WEAK] / EXPORT table [DATA, SIZE=3, PROTECTED] / EXPORT SIZE / EXPORT inner / EXPORTAS inner, outer / " +
        "IMPORT wanted [WEAK] / EXTERN unused / KEEP kept / COMMON shared, 12, 8 / ALIAS arm, twin / SIZE: EQU 9 / arm: PROC / BX lr / ENDP / " +
        "CODE16 / thumb: BX lr / hidden: NOP / kept: NOP / inner: NOP / table: DCD 0",
      "-s",
    );
    for (const row of [
      "00000000 4 FUNC GLOBAL DEFAULT 1 arm",
      "00000005 0 FUNC WEAK DEFAULT 1 thumb",
      "0000000c 3 OBJECT GLOBAL PROTECTED 1 table",
      "00000009 0 NOTYPE GLOBAL DEFAULT ABS SIZE",
      "0000000b 0 FUNC GLOBAL DEFAULT 1 outer",
      "00000000 0 NOTYPE WEAK DEFAULT UND wanted",
      "00000009 0 FUNC LOCAL DEFAULT 1 kept",
      "00000008 12 OBJECT GLOBAL DEFAULT COM shared",
      "00000000 0 FUNC LOCAL DEFAULT 1 twin",
      "00000000 0 NOTYPE LOCAL DEFAULT 1 $a",
      "00000004 0 NOTYPE LOCAL DEFAULT 1 $t",
      "0000000c 0 NOTYPE LOCAL DEFAULT 1 $d",
    ]) {
      expect(symbols).toContain(`${row}\n`);
    }
    expect(symbols).not.toMatch(/unused|hidden/);
    expect(readelf("AREA code, CODE / hidden: NOP", "-s", "-keep ")).toContain("LOCAL DEFAULT 1 hidden");
  });

  it("sees a relocation for what only a linker can know, and for nothing else", () => {
    expect(
      relocations(
        "AREA code, CODE / IMPORT x / EXPORT w [WEAK] / near: B near / w: BL w / BLEQ x / LDR r0, x / DCD near, x - . / DCDO x / DCW x / DCB x / RELOC 38, x / REQUIRE x",
      ),
    ).toEqual([
      "NONE x",
      "CALL w",
      "JUMP24 x",
      "LDR_PC_G0 x",
      "ABS32 code",
      "REL32 x",
      "SBREL32 x",
      "ABS16 x",
      "TARGET1 x",
      "ABS8 x",
    ]);
    expect(
      relocations(
        "AREA code, CODE / IMPORT x / t: BL x / B x / BEQ x / B.N x / MOV32 r0, x / ALIGN / DCD t",
        "--cpu=7-M ",
      ),
    ).toEqual([
      "THM_CALL x",
      "THM_JUMP24 x",
      "THM_JUMP19 x",
      "THM_JUMP11 x",
      "THM_MOVW_ABS_NC x",
      "THM_MOVT_ABS x",
      "ABS32 t",
    ]);
  });

  it("sees the target and the stack's alignment in the attributes", () => {
    const attributes = readelf(
      "REQUIRE8 / PRESERVE8 {TRUE} / ATTR SETVALUE Tag_ABI_PCS_wchar_t, 2 / AREA code, CODE",
      "-A",
      "--cpu=Cortex-M4.fp --apcs=/hardfp ",
    );
    for (const row of [
      'name: "Cortex-M4.fp"',
      "arch: v7E-M",
      "profile: Microcontroller",
      "FP_arch: VFPv4-D16",
      "needed: 8-byte",
      "preserved: 8-byte",
      "VFP_args: VFP registers",
      "wchar_t: 2",
    ]) {
      expect(attributes).toContain(row);
    }
    expect(readelf("PRESERVE8 {FALSE}", "-A")).not.toContain("preserved");
  });

  it("sees ADS's own flavour, as in ADS 1.2's objects", () => {
    const all = readelf("AREA code, CODE / ENTRY / near: B near / 1: B %1", "-a", "--elf=ads -apcs /interwork ");
    expect(all).toContain("Flags: 0x2000000");
    expect(all.match(/R_ARM_\w+ \w+ \w+/g)).toEqual(["R_ARM_PC24 00000000 near"]);
    expect(all).toContain("BuildAttributes$$ARM_ISAv4$M$PE$A:L22$X:L11$S22$IW$~STKCKD$~SHL$OSPACE");
  });
});

judge(
  "arm-none-eabi-as",
  "arm-none-eabi-ld",
  "arm-none-eabi-objcopy",
)("after GNU ld", () => {
  const image = (folder: string, object: string, endian: string) => {
    succeed(
      "arm-none-eabi-ld",
      [endian, "-Ttext=0x8000", "-e", "0", "--defsym=x=0x8100", "--defsym=y=0x20", object, "-o", "a.elf"],
      { cwd: folder },
    );
    succeed("arm-none-eabi-objcopy", ["-O", "binary", "a.elf", "a.bin"], { cwd: folder });
    return readFileSync(join(folder, "a.bin")).toString("hex");
  };

  // The GNU source has the numbers that the linker should arrive at.
  it.each([
    [
      "ARM / B x + 8 / LDR r0, x - 4 / LDRH r0, x / ADR r0, x",
      ".arm; b . + 0x108; ldr r0, [pc, #0xF0]; ldrh r0, [pc, #0xF0]; add r0, pc, #0xEC",
    ],
    [
      "ARM / MOV32 r0, x - 2 / MOVT r1, #:UPPER16:x / MOV r2, #:LOWER16:x",
      ".arm; movw r0, #0x80FE; movt r0, #0; movt r1, #0; movw r2, #0x8100",
    ],
    [
      "THUMB / LDR r0, x / ADR r1, x + 4 / MOV32 r2, x",
      ".thumb; ldr.w r0, [pc, #0xFC]; addw r1, pc, #0xFC; movw r2, #0x8100; movt r2, #0",
    ],
    [
      "DCD x + 1, x - . / DCD x - . + . / DCW y + 1 / DCB y, 0",
      ".word 0x8101, 0xFC, 0x8100; .hword 0x21; .byte 0x20, 0",
    ],
    ["DCD x + y + 2", ".word 0x8122"],
  ])("%s is right in both byte orders", (ours, theirs) => {
    const folder = writeFiles(newFolder(), {
      "a.s": `AREA |.text|, CODE / IMPORT x / IMPORT y / ${ours}`,
      "b.gnu": `.syntax unified; ${theirs}\n`,
    });
    for (const [option, endian] of [
      ["--li", "-EL"],
      ["--bi", "-EB"],
    ]) {
      expect(armasm(folder, `--cpu=7-A ${option} a.s`).status).toBe(0);
      succeed("arm-none-eabi-as", [endian, "-march=armv7-a", "b.gnu", "-o", "b.o"], { cwd: folder });
      expect(image(folder, "a.o", endian)).toBe(image(folder, "b.o", endian));
    }
  });
});

it.each(["MOVW r0, #:LOWER16:(x + 0x8000)", "CBZ r0, x", "DCW x - .", "DCD . - x", "ADRL r0, x", "DCD x - y"])(
  "refuses %s, which no relocation can say",
  (line) => {
    expect(codesOf(source(`AREA code, CODE / IMPORT x / IMPORT y / ${line}`), { cpu: "7-M" })).toEqual(["A9221E"]);
  },
);
