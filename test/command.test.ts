import {
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ArgumentReader } from "../src/cli/arguments.js";
import * as disk from "../src/cli/disk.js";
import { OPTIONS } from "../src/cli/option-table.js";
import { emptyRequest } from "../src/cli/request.js";
import { viaArguments } from "../src/cli/via.js";
import { judge, run, scratchFolders, succeed } from "./support/judges.js";
import { objectOf } from "./support/objects.js";
import { armasm, COMMAND, source, writeFiles } from "./support/subcommand.js";

const newFolder = scratchFolders();
const GOOD = "AREA code, CODE / MOV r0, #0x4C000000";
const project = (files = {}) => writeFiles(newFolder(), { "a.s": GOOD, ...files });
const text = (folder: string, name: string) => readFileSync(join(folder, name), "latin1");
const requestOf = (...args: string[]) => new ArgumentReader(emptyRequest(), disk).read(args);

describe("options", () => {
  it.each([
    [["-CPU", "5te", "-BI", "-apcs", "/inter", "-G"], { cpu: "5te", bigEndian: true, apcs: "//inter", debug: true }],
    [["-Ione", "-i", "two,three", "-i../four"], { includePaths: ["one", "two", "three", "../four"] }],
    [["-PD", "A SETA 1", "--predefine=B SETA 1 = 1"], { predefines: ["A SETA 1", "B SETA 1 = 1"] }],
    [["--cpu=ARM7TDMI", "-16", "--li"], { cpu: "ARM7TDMI", dialect: "keil", state: "code16", bigEndian: false }],
    [["--device", "DARMSTM", "--library_type=microlib"], { cpu: "Cortex-M3", dialect: "keil" }],
    [["--dialect", "ads", "--fpu", "vfpv2"], { fpu: "vfpv2", dialect: "ads" }],
    [["-memaccess", "-L22-S22", "-maxcache", "8", "-nocache", "-dwarf2"], { memoryAccess: "-L22-S22" }],
    [
      ["--cpreproc_opts=-DA=1,-U,B,-DF(a,b)=a", "-DC"],
      { preprocess: true, macros: [{ define: "A=1" }, { undefine: "B" }, { define: "F(a,b)=a" }, { define: "C" }] },
    ],
    [
      ["--diag_suppress=9931,A1950W", "--diag_error", "warning"],
      { severities: { suppress: [9931, 1950], warningsAreErrors: true } },
    ],
  ])("reads %j", (args, options) => expect(requestOf(...args).options).toEqual(options));

  it("takes a listing's name only where it cannot be the source", () => {
    expect(requestOf("-list", "a.s")).toMatchObject({ listingFile: true, names: ["a.s"] });
    expect(requestOf("-list", "a.txt", "a.s", "-oout.o")).toMatchObject({
      listingFile: "a.txt",
      names: ["a.s"],
      output: "out.o",
    });
  });

  it("splits a via file by its quoting rules", () => {
    const via = `; note\r\n  # note\r\n-pd "S SETS \\"a b\\"" '-I x'y  (p q) C:\\dir\\ "C:\\tools"\r\n`;
    expect(viaArguments("v", Buffer.from(via))).toEqual([
      "-pd",
      'S SETS "a b"',
      "-I xy",
      "(p q)",
      "C:\\dir\\",
      "C:\\tools",
    ]);
  });

  it.each([
    ["-bigned a.s", "did you mean '-bigend'?"],
    ["--cpu=Cortex-M5 a.s", "did you mean 'Cortex-M"],
    ["--cpu=Cortex-A53 a.s", "AArch64"],
    ["-fpu vfpv7 a.s", "not a floating-point unit"],
    ["-apcs /intrework a.s", "did you mean 'interwork'?"],
    ["--cpu=Cortex-M0 --arm a.s", "needs ARM state"],
    ["a.s -o", "-o needs a value"],
    ["-width x a.s", "takes a number"],
    ["-DX a.s", "--cpreproc"],
    ["-via loop.via", "names itself"],
    ["-via open.via", "line 2"],
    ["-g", "no source file"],
    ["none.s", "cannot find the file 'none.s'"],
    [". -o x.o", "it is a folder"],
    ["a.s b.s -o x.o", "several sources"],
    ["a.s ./a.s", "two outputs"],
    ["a.s -o no/such/x.o", "its folder does not exist"],
  ])("refuses %s", (line, words) => {
    const folder = project({ "b.s": GOOD, "loop.via": "-via loop.via", "open.via": '-g\n"a.s' });
    const { status, stdout, stderr } = armasm(folder, line);
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toContain(words);
    expect(readdirSync(folder)).toHaveLength(4);
  });

  it("shows how a bad --pd should be written", () => {
    const { stderr } = run(process.execPath, [COMMAND, "--pd", "CLK=48 SETA 1", "a.s"], { cwd: project() });
    expect(stderr).toContain('--pd "CLK SETA 48"');
  });

  it("lists every option in --help and in the manual", () => {
    const [help, manual] = [armasm(project(), "--help").stdout, text(import.meta.dirname, "../docs/command.md")];
    for (const name of Object.values(OPTIONS).flatMap((group) => group.flatMap(({ names }) => names.split(" ")))) {
      expect(help).toContain(` ${name}`);
      expect(manual).toContain(`\`${name}`);
    }
    expect(armasm(project(), "--cpu list").stdout).toContain("--cpu=Cortex-M4.fp\n");
    expect(armasm(project(), "--vsn").stdout).toMatch(/^armasm-ts \d+\.\d+\.\d+\n$/);
  });
});

describe("outputs", () => {
  it("is silent, names the object after the source, and gives what the library gives", () => {
    const folder = project();
    expect(armasm(folder, "a.s")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(readFileSync(join(folder, "a.o"))).toEqual(objectOf(source(GOOD), { fileName: "a.s" }));
    expect(armasm(folder, "--verbose a.s second").stdout).toContain("a.s -> second");
    expect(text(folder, "second")).toBe(text(folder, "a.o"));
  });

  it("makes one object for each source, and goes on after a bad one", () => {
    const folder = project({
      "bad.s": "AREA x, CODE / MVO r0, r1",
      "c.s": GOOD,
      "bad.o": "stale",
      "all.via": "a.s\n-via more.via",
      "more.via": "bad.s c.s",
    });
    expect(armasm(folder, "-via all.via").status).toBe(1);
    expect(readdirSync(folder).filter((name) => /\.(o|tmp)$/.test(name))).toEqual(["a.o", "c.o"]);
  });

  it.each([
    "a.s -o a.s",
    "a.s -o same.o",
    "a.s --list=a.s",
    "a.s -errors a.s",
    "user.s -o part.h",
    "user.s -depend part.h",
    "user.s -errors part.h",
    "a.s -o user.s",
  ])("overwrites no source with %s", (line) => {
    const folder = project({ "user.s": "GET part.h", "part.h": "; kept\n" });
    linkSync(join(folder, "a.s"), join(folder, "same.o"));
    const contents = () => ["a.s", "same.o", "user.s", "part.h"].map((name) => text(folder, name));
    const before = contents();
    expect(armasm(folder, line)).toMatchObject({ status: 1, stderr: expect.stringContaining("would be overwritten") });
    expect(contents()).toEqual(before);
  });

  it.runIf(existsSync("/dev/full"))("writes to a device directly, and through a link", () => {
    const folder = project({ "real.o": "" });
    expect(armasm(folder, "a.s -o /dev/null").status).toBe(0);
    expect(lstatSync("/dev/null").isCharacterDevice()).toBe(true);
    expect(armasm(folder, "a.s -o /dev/full").stderr).toContain("the disk is full");
    symlinkSync("real.o", join(folder, "link.o"));
    armasm(folder, "a.s -o link.o");
    expect(text(folder, "real.o")).toContain("ELF");
  });

  judge("make")("dependencies", () => {
    it("are read by make as the very paths", () => {
      const folder = project({ "a.s": "GET odd $$1#:%.inc", "odd $1#:%.inc": "" });
      expect(armasm(folder, "-md a.s").stderr).toBe("");
      writeFileSync(join(folder, "Makefile"), "include a.d\na.o:\n\t@echo rebuilt\n");
      expect(succeed("make", ["-W", "odd $1#:%.inc", "a.o"], { cwd: folder })).toContain("rebuilt");
      expect(succeed("make", ["a.o"], { cwd: folder })).not.toContain("rebuilt");
      expect(armasm(folder, "-m a.s").stdout).toBe(text(folder, "a.d"));
    });
  });
});

describe("messages", () => {
  const faulty = () => {
    const folder = project({ "a.s": "AREA code, CODE / GET inc/one.inc" });
    mkdirSync(join(folder, "inc"));
    writeFileSync(join(folder, "inc/one.inc"), " MACRO\n WRONG $r\n\tMVO $r, r1\n MEND\n WRONG r0\n");
    return folder;
  };

  it("show the line, a caret, and each call and GET that led there", () => {
    expect(armasm(faulty(), "a.s").stderr.split("\n")).toEqual([
      `"inc/one.inc", line 3 (column 2): Error: A1163E: 'MVO' is not an instruction, directive or macro`,
      "    3 | \tMVO r0, r1",
      "      | \t^~~",
      '  in macro WRONG, called from "inc/one.inc", line 5 (column 2)',
      '  included from "a.s", line 2 (column 2)',
      "  fix: did you mean 'MOV'?",
      "",
    ]);
  });

  it("come in each style, and can go to a file", () => {
    const folder = faulty();
    expect(armasm(folder, "--diag_style=ide a.s").stderr).toMatch(/^inc\/one.inc\(3\): error: A1163E: /);
    expect(armasm(folder, "--diag_style=gnu a.s").stderr).toMatch(/^inc\/one.inc:3:2: error: /);
    expect(JSON.parse(armasm(folder, "--diag_style=json a.s").stderr)).toMatchObject({
      code: "A1163E",
      location: { line: 3, column: 2 },
    });
    expect(armasm(folder, "-errors log a.s")).toEqual({ status: 1, stdout: "", stderr: "" });
    expect(text(folder, "log")).toContain("A1163E");
  });

  it("can be hidden or raised, but an error stays one", () => {
    const folder = project({ "a.s": "AREA code, CODE / DCB 1 / NOP", "bad.s": "AREA code, CODE / MVO" });
    expect(armasm(folder, "a.s").stderr).toContain("A1581W");
    for (const quiet of ["-nowarn", "--diag_suppress=A1581W"])
      expect(armasm(folder, `${quiet} a.s`)).toMatchObject({ status: 0, stderr: "" });
    expect(armasm(folder, "--diag_error=warning --diag_warning=1581 a.s").status).toBe(0);
    expect(armasm(folder, "--diag_error=1581 a.s")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("A1581E"),
    });
    expect(armasm(folder, "--diag_suppress=1163 --diag_warning=1163 -nowarn -unsafe bad.s").status).toBe(1);
    expect(readdirSync(folder)).toEqual(["a.s", "bad.s"]);
  });

  it("let no control character through, and no byte of a binary file", () => {
    const folder = project({ "a.s": 'AREA code, CODE / INFO 1, "\\033[2J" ; \x1b]0;x\x07 / \x1b[31m', "lib.s": GOOD });
    expect(armasm(folder, "a.s -list -")).toMatchObject({
      stdout: expect.stringMatching(/^[\n -\uffff]+$/),
      stderr: expect.stringMatching(/^[\n -\uffff]+$/),
    });
    armasm(folder, "lib.s");
    expect(armasm(folder, "lib.o -o x.o").stderr).toBe(
      "Error: A9003E: 'lib.o' is an ELF object or executable, not assembly source text\n",
    );
  });

  judge("script")("on a terminal", () => {
    it("are coloured unless NO_COLOR is set", () => {
      const output = (NO_COLOR: string) =>
        run("script", ["-qec", '"$NODE" "$ARMASM" a.s', "/dev/null"], {
          cwd: faulty(),
          env: { ...process.env, TERM: "xterm", NO_COLOR, NODE: process.execPath, ARMASM: COMMAND },
        }).stdout;
      expect(output("")).toContain("\x1b[1;31mError");
      expect(output("1")).toMatch(/^"inc.*: Error: /);
    });
  });

  it("follow line markers and the C preprocessor's files", () => {
    const folder = project({ "b.h": "#define COUNT 0x101\n MOV r0, #COUNT ; it's too wide\n" });
    writeFileSync(join(folder, "a.s"), ' AREA code, CODE\n#ifdef FAST\n#include "b.h"\n#endif\n END\n');
    expect(armasm(folder, "--cpreproc a.s").status).toBe(0);
    expect(armasm(folder, "--cpreproc -DFAST a.s").stderr).toMatch(/^"b.h", line 2 .*A1510E/);
    writeFileSync(join(folder, "c.s"), '# 40 "gen.c" 1\n AREA code, CODE\n IF {FALSE}\n#line 70\n ENDIF\n MVO\n END\n');
    expect(armasm(folder, "c.s").stderr).toMatch(/^"gen.c", line 71 /);
  });
});

it("takes the paths of a via file that uVision wrote", () => {
  const folder = newFolder();
  for (const name of ["Core", "OBJ"]) mkdirSync(join(folder, name));
  writeFiles(folder, { "Core/Start.s": GOOD });
  writeFileSync(join(folder, "OBJ/start._ia"), '--depend .\\obj\\start.d -o .\\obj\\start.o ".\\core\\start.s"\r\n');
  expect(armasm(folder, "--via .\\obj\\start._ia")).toMatchObject({ status: 0, stderr: "" });
  expect(readdirSync(join(folder, "OBJ")).toSorted()).toEqual(["start._ia", "start.d", "start.o"]);
});

it("defines the compiler's macros for the target, unless they are given", () => {
  const folder = newFolder();
  const names = ["__TARGET_FPU_VFP", "__TARGET_ARCH_7E_M", "__TARGET_CPU_CORTEX_M3", "__thumb__", "__SOFTFP__"];
  const lines = names.map((name) => `#ifdef ${name}\n INFO 0, "has ${name.slice(2)}"\n#endif\n`);
  writeFileSync(join(folder, "a.s"), `${lines.join("")} ASSERT __ARMCC_VERSION = 1\n END\n`);
  const defined = (cpu: string) => {
    const { status, stderr } = armasm(folder, `--cpu=${cpu} --cpreproc -D__ARMCC_VERSION=1 --diag_error=warning a.s`);
    expect(status).toBe(0);
    return names.filter((name) => stderr.includes(`has ${name.slice(2)}`));
  };
  expect(defined("Cortex-M4.fp")).toEqual(["__TARGET_FPU_VFP", "__TARGET_ARCH_7E_M", "__thumb__"]);
  expect(defined("Cortex-M3")).toEqual(["__TARGET_CPU_CORTEX_M3", "__thumb__", "__SOFTFP__"]);
});
