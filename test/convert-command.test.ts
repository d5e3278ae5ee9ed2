import { chmodSync, cpSync, existsSync, linkSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ASSEMBLERS } from "./support/converting.js";
import { judge, run, scratchFolders, succeed } from "./support/judges.js";
import { EXAMPLES } from "./support/objects.js";
import { armasm, source, writeFiles } from "./support/subcommand.js";

const newFolder = scratchFolders();
const PROGRAM = "AREA code, CODE / MOV r0, #1";

describe("armasm convert", () => {
  it("prints the result when it has no -o, and takes the assembler's options", () => {
    const cwd = writeFiles(newFolder(), { "a.s": PROGRAM });
    const { status, stdout } = armasm(cwd, "convert --cpu=Cortex-M3 a.s --depend=a.d --list=a.lst");
    expect([status, readdirSync(cwd)]).toEqual([0, ["a.d", "a.lst", "a.s"]]);
    expect(stdout).toMatch(/\.thumb\n +\.cpu cortex-m3/);
  });

  it("writes nothing after an error", () => {
    const cwd = writeFiles(newFolder(), { "a.s": "GET b.s / MOV r0", "b.s": "n: EQU 1" });
    expect([armasm(cwd, "convert a.s -o new.S").status, readdirSync(cwd)]).toEqual([1, ["a.s", "b.s"]]);
  });

  // A link stands in for a file system on which a.S is a.s.
  it.each(["a.s", "b.s", "skipped.s", "same.S", "new.S --errors=b.s"])("refuses -o %s, which is an input", (output) => {
    const files = { "a.s": "GET b.s / IF {FALSE} / GET skipped.s / ENDIF", "b.s": "n: EQU 1", "skipped.s": "m: EQU 2" };
    const cwd = writeFiles(newFolder(), files);
    linkSync(join(cwd, "a.s"), join(cwd, "same.S"));
    const { status, stderr } = armasm(cwd, `convert a.s -o ${output}`);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/input/)]);
    for (const [name, text] of Object.entries(files)) expect(readFileSync(join(cwd, name), "utf8")).toBe(source(text));
    expect(readdirSync(cwd)).toHaveLength(4);
  });

  it.each([
    ["convert", /no (input|source)/],
    ["convert a.s a.s", /takes one source/],
    ["convert a.s", /includes other files/],
    ["convert a.s -o none/new.S", /folder does not exist/],
  ])("explains %s", (line, message) => {
    const { status, stderr } = armasm(writeFiles(newFolder(), { "a.s": "GET b.s", "b.s": "n: EQU 1" }), line);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  });

  it("says what to install for --verify", () => {
    const cwd = writeFiles(newFolder(), { "a.s": PROGRAM });
    const { status, stderr } = armasm(cwd, "convert a.s -o new.S --verify", { env: { PATH: cwd } });
    expect([status, stderr, existsSync(join(cwd, "new.S"))]).toEqual([
      1,
      expect.stringContaining("install binutils"),
      false,
    ]);
  });
});

judge(
  ...ASSEMBLERS,
  "sh",
  "sed",
)("--verify", () => {
  it("fails at the source's line, with the one assembler that there is", () => {
    const cwd = writeFiles(newFolder(), { "a.s": PROGRAM });
    const [assembler, sed] = ["arm-none-eabi-as", "sed"].map((name) =>
      succeed("sh", ["-c", `command -v ${name}`]).trim(),
    );
    const faulty = join(cwd, "arm-none-eabi-as");
    writeFileSync(
      faulty,
      `#!/bin/sh\n[ -f converted.s ] && ${sed} -i.old 's/#1/#2/' converted.s\nexec ${assembler} "$@"\n`,
    );
    chmodSync(faulty, 0o755);
    const { status, stdout, stderr } = armasm(cwd, "convert a.s -o new.S --verify", { env: { PATH: cwd } });
    expect([status, stdout, stderr]).toEqual([1, "", expect.stringMatching(/"a.s", line 2 .*is 0xE3A00002/)]);
  });

  it("finds an INCBIN's file from another folder", () => {
    const cwd = writeFiles(newFolder(), { "a.s": "AREA d, DATA / INCBIN font.bin", "font.bin": "abcd" });
    mkdirSync(join(cwd, "gnu"));
    expect(armasm(cwd, "convert a.s -o gnu --verify").status).toBe(0);
    expect(readFileSync(join(cwd, "gnu/a.S"), "utf8")).toContain('"../font.bin"');
  });

  const examples = readdirSync(EXAMPLES, { recursive: true }).filter((name) => name.endsWith(".s"));
  it.each(examples)("passes on the example %s", (name) => {
    const options = name.startsWith("cortex-m") ? " --cpu=Cortex-M4.fp" : "";
    const { status, stdout } = armasm(EXAMPLES, `convert ${name} -o ${newFolder()} --verify${options}`);
    expect([status, stdout]).toEqual([
      0,
      ASSEMBLERS.map((each) => `Verified: ${each} makes the same program\n`).join(""),
    ]);
  });
});

judge(
  "cpp",
  "arm-none-eabi-as",
  "arm-none-eabi-objcopy",
)("after the C preprocessor", () => {
  it("comments are still comments, and strings the same", () => {
    const lines = [
      " AREA d, DATA ; /* opens",
      " DCB 1 ; C:\\",
      "; the backslash takes this line too",
      " DCB 2 ; it's ??/",
      ' DCB "/*??=//", 3 ; */ "',
      "; # 1",
      " END",
    ];
    const cwd = newFolder();
    writeFileSync(join(cwd, "a.s"), lines.join("\n"));
    expect(armasm(cwd, "convert a.s -o new.S").status).toBe(0);
    const text = succeed("cpp", ["-x", "assembler-with-cpp", "-trigraphs", "-undef", "new.S"], { cwd });
    succeed("arm-none-eabi-as", ["-o", "new.o"], { cwd, input: text });
    succeed("arm-none-eabi-objcopy", ["-O", "binary", "new.o", "new.bin"], { cwd });
    expect(readFileSync(join(cwd, "new.bin"), "latin1")).toBe("\x01\x02/*??=//\x03\0\0");
    expect(text).toContain("opens");
  });
});

judge(
  "arm-none-eabi-as",
  "arm-none-eabi-ld",
  "qemu-arm",
)("with GNU's tools alone", () => {
  it("an example still runs", () => {
    const cwd = newFolder();
    cpSync(EXAMPLES, cwd, { recursive: true });
    expect(armasm(cwd, "convert hello.s -o new.S").status).toBe(0);
    const marked = readFileSync(join(cwd, "new.S"), "utf8").replace("@ ENTRY", ".global _start; _start:");
    succeed("arm-none-eabi-as", ["-o", "new.o"], { cwd, input: marked });
    succeed("arm-none-eabi-ld", ["new.o", "-o", "new.elf"], { cwd });
    const { status, stdout, stderr } = run("qemu-arm", ["new.elf"], { cwd });
    expect([status, stdout + stderr]).toEqual([0, "Hello from armasm-ts\n"]);
  });
});
