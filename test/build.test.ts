import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { judge, run, scratchFolders, succeed } from "./support/judges.js";
import { BINUTILS, gnuImage, objcopyBinary } from "./support/linking.js";
import { armasm, writeFiles } from "./support/subcommand.js";

const newFolder = scratchFolders();

const PROGRAM = {
  "a.s": `AREA Main, CODE / IMPORT twice / IMPORT value / ENTRY / first: LDR r0,=value / LDR r0,[r0] / BL twice
    / MOV r7,#1 / SWI 0 / AREA Spare, CODE / NOP`,
  "b.s": `AREA Library, CODE / EXPORT twice / EXPORT value / twice: PROC / ADD r0,r0,r0 / BX lr / ENDP
    / AREA Data, DATA / value: DCD 21, space / AREA Zeros, NOINIT / space: SPACE 64`,
};

judge(...BINUTILS)("armasm build against GNU ld", () => {
  it("gives the same bytes as binary, HEX and ELF, from sources and from objects", () => {
    const folder = writeFiles(newFolder(), PROGRAM);
    armasm(folder, "a.s b.s");
    const script =
      "ro 0x100 : { *(Library) *(Main) } rw 0x4000 : AT(ADDR(ro) + SIZEOF(ro)) { *(Data) } zi : { *(Zeros) } /DISCARD/ : { *(Spare) }";
    const judged = gnuImage(folder, ["a.o", "b.o"], script);
    for (const rest of ["a.s b.s -o x.bin", "a.o b.s -o x.HEX", "a.o b.o"]) {
      expect(armasm(folder, `build --ro-base 0x100 --rw-base=0x4000 ${rest}`)).toEqual({
        status: 0,
        stdout: expect.stringContaining("Program Size: Code=32 RO-data=0 RW-data=8 ZI-data=64"),
        stderr: "",
      });
    }
    expect(readFileSync(join(folder, "x.bin"))).toEqual(judged);
    expect(objcopyBinary(folder, "x.HEX", "-I", "ihex")).toEqual(judged);
    expect(objcopyBinary(folder, "a.axf")).toEqual(judged);
  });

  it.each([
    [
      "--cpu=7-A",
      "B far / BLNE far / BL thumb / BLX thumb / ADR r0,near / ADRL r0,far / LDR r0,near / LDRH r0,near / MOV32 r0,thumb",
    ],
    ["--cpu=7-A --thumb", "B thumb / BEQ thumb / BL far / BLX far / ADR.W r0,near / LDR.W r0,near / MOV32 r0,near+8"],
    ["--cpu=5TE --bi", "BL far / BLX thumb / DCD near+4, thumb, near-. / DCW small / DCB small, small+1"],
  ])("applies the relocations that the assembler writes with %s", (options, uses) => {
    const names = ["near", "far", "thumb", "small"];
    const folder = writeFiles(newFolder(), {
      "a.s": `AREA A, CODE / ${names.map((name) => `IMPORT ${name}`).join(" / ")} / ${uses} / ALIGN`,
      "b.s": `AREA B, CODE / ${names.map((name) => `EXPORT ${name}`).join(" / ")} / small: EQU 9 / near: DCD 0
        / THUMB / thumb: BX lr / ALIGN / SPACE 0x1234 / ARM / far: BX lr`,
    });
    expect([
      armasm(folder, `${options} a.s b.s`).stderr,
      armasm(folder, `build ${options} a.s b.s -o x.bin`).status,
    ]).toEqual(["", 0]);
    const judged = gnuImage(
      folder,
      ["a.o", "b.o"],
      "ro 0x8000 : { *(A) *(B) }",
      options.includes("--bi") ? "-EB" : "-EL",
      "--use-blx",
    );
    expect(readFileSync(join(folder, "x.bin")).toString("hex")).toBe(judged.toString("hex"));
  });
});

judge(
  "qemu-arm",
  "llvm-dwarfdump",
  "arm-none-eabi-addr2line",
)("the executable of armasm build", () => {
  it("runs, and keeps its symbols and lines though an area is removed", () => {
    const folder = writeFiles(newFolder(), PROGRAM);
    expect(armasm(folder, "build -g a.s b.s -o x.axf").stdout).toContain("Removed 1 unused area");
    expect(run("qemu-arm", ["x.axf"], { cwd: folder }).status).toBe(42);
    expect(succeed("llvm-dwarfdump", ["--verify", "x.axf"], { cwd: folder })).toContain("No errors");
    expect(succeed("arm-none-eabi-addr2line", ["-sfe", "x.axf", "8004", "8008"], { cwd: folder })).toBe(
      "twice\nb.s:6\nfirst\na.s:5\n",
    );
  });
});

describe("armasm build", () => {
  it("links ADS's flavour of object to the same image", () => {
    const thumb = "AREA Library, CODE / EXPORT twice / EXPORT value / CODE16 / twice: BX lr / ALIGN / value: DCD twice";
    const folder = writeFiles(newFolder(), { ...PROGRAM, "b.s": thumb });
    for (const line of ["--elf=ads a.s b.s", "build a.o b.o -o old.bin", "build a.s b.s -o new.bin"]) {
      expect(armasm(folder, line).stderr).toBe("");
    }
    expect(readFileSync(join(folder, "old.bin"))).toEqual(readFileSync(join(folder, "new.bin")));
  });

  it("takes the assembler's options, and writes what they ask for", () => {
    const folder = writeFiles(newFolder(), {
      "a.s": "AREA A, CODE / ENTRY / GET value.inc / DCD VALUE",
      "value.inc": "VALUE EQU 0x01020304\n END\n",
      "map.sct": "L 0x40 { E +0 { *(+RO) } }",
    });
    const { stdout } = armasm(folder, "build -bi a.s --scatter map.sct --list --md -o x.bin --map");
    expect(stdout).toMatch(/0x00000040 +0x00000004 +Code RO +a.o\(A\)/);
    expect([...readFileSync(join(folder, "x.bin"))]).toEqual([1, 2, 3, 4]);
    expect(readFileSync(join(folder, "x.d"), "utf8")).toBe("x.bin: a.s\nx.bin: map.sct\nx.bin: value.inc\n");
    expect(readFileSync(join(folder, "a.lst"), "utf8")).toMatch(/01020304 +DCD +VALUE/);
  });

  it.each([
    ["a.s", /"a.s", line 7.*'twice' is imported, but no file exports it/s],
    [
      "a.s b.s c.s",
      /"c.s", line 3.*'twice' is exported by both 'b.s' and 'c.s'.*first definition is at "b.s", line 4/s,
    ],
    ["a.s b.s --rw-base 0x8004", /"b.s", line 9.*ER_RW .* overlaps the region ER_RO/s],
    ["a.s b.s --scatter small.sct", /"small.sct", line 2.*region ROM holds 32 bytes.*a.o\(Main\) at "a.s", line 5/s],
    ["a.s b.s --scatter none.sct", /cannot find the file 'none.sct'/],
    ["a.s cut.o bad.s", /'cut.o' is damaged.*"bad.s", line 2/s],
    ["a.s text.o", /'text.o' is not an ELF object/],
  ])("names the cause and leaves no image: %s", (names, message) => {
    const folder = writeFiles(newFolder(), {
      ...PROGRAM,
      "c.s": "AREA C, CODE / EXPORT twice / twice: NOP",
      "bad.s": "AREA C, CODE / MOOV r0,r1",
      "small.sct": "L 0 {\n ROM 0 16 { *(+RO) }\n RAM 0x100 { *(+RW,+ZI) } }",
      "cut.o": "\x7fELF\x01\x01",
      "text.o": "words",
      "x.axf": "stale",
    });
    expect(armasm(folder, `build ${names} -o x.axf`)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(join(folder, "x.axf"))).toBe(false);
  });

  it.each([
    "a.s -o b.s",
    "a.s b.s -o a.s",
    "a.s b.s --scatter x.sct -o x.sct",
    "c.s -o data.bin",
    "a.s b.s -o x --map=x",
  ])("overwrites no source: %s", (line) => {
    const folder = writeFiles(newFolder(), {
      ...PROGRAM,
      "x.sct": "?",
      "c.s": "AREA C, CODE / ENTRY / INCBIN data.bin",
    });
    writeFileSync(join(folder, "data.bin"), "kept");
    const contents = (): string[] => readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
    const before = contents();
    expect([armasm(folder, `build ${line}`).status, contents()]).toEqual([1, before]);
  });
});
