// The examples, linked by other linkers and run under QEMU.
import { spawn } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { judge, run, scratchFolders, succeed } from "./support/judges.js";
import { EXAMPLES } from "./support/objects.js";
import { armasm, writeFiles } from "./support/subcommand.js";

const newFolder = scratchFolders();
const LINKERS = ["arm-none-eabi-ld", "ld.lld"];

function assembled(line: string, files = {}) {
  const cwd = writeFiles(newFolder(), files);
  cpSync(EXAMPLES, cwd, { recursive: true });
  expect(armasm(cwd, line)).toEqual({ status: 0, stdout: "", stderr: "" });
  return cwd;
}

function link(linker: string, cwd: string, ...args: string[]) {
  expect(run(linker, [...args, "-o", "app.elf"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
}

judge(...LINKERS, "qemu-arm")("under qemu-arm", () => {
  const programs = [
    [["hello"], "Hello from armasm-ts\n"],
    [["sort"], "abeelmrss\n"],
    [["planets"], "Venus  \nEarth  o\nMars   oo\n"],
    [["interwork", "shout"], "FROM ARM TO THUMB AND BACK\n"],
  ] as const;
  // lld changes state with BLX only, which ARMv4T lacks.
  for (const [linker, cpu] of [
    [LINKERS[0], "4T"],
    [LINKERS[1], "5TE"],
  ]) {
    it.each(programs)(`%s runs after ${linker}`, (names, output) => {
      const cwd = assembled(`-cpu ${cpu} ${names.map((name) => `${name}.s`).join(" ")}`);
      link(linker, cwd, ...names.map((name) => `${name}.o`));
      const { status, stdout, stderr } = run("qemu-arm", ["app.elf"], { cwd });
      expect([status, stdout + stderr]).toEqual([0, output]);
    });
  }
});

judge(...LINKERS, "arm-none-eabi-objcopy")("a Thumb label plus 1", () => {
  it.each(LINKERS)("is odd after %s", (linker) => {
    const cwd = assembled("-cpu 5TE odd.s", {
      "odd.s": "AREA |.text|, CODE / DCD go + 1, go, go + 3 / CODE16 / go: BX lr",
    });
    link(linker, cwd, "-Ttext=0x100", "-e", "0", "odd.o");
    succeed("arm-none-eabi-objcopy", ["-O", "binary", "-j", ".text", "app.elf", "app.bin"], { cwd });
    const image = readFileSync(join(cwd, "app.bin"));
    expect([0, 4, 8].map((at) => image.readUInt32LE(at))).toEqual([0x10d, 0x10d, 0x10f]);
  });
});

const SCRIPT =
  "ENTRY(Reset_Handler) SECTIONS { .text 0 : { *(RESET) *(.text*) *(.rodata*) } /DISCARD/ : { *(.ARM.exidx*) } }";

function boot(cwd: string) {
  const { status, stdout, stderr } = run(
    "qemu-system-arm",
    "-M mps2-an386 -display none -semihosting -kernel app.elf".split(" "),
    { cwd },
  );
  return [status, stdout + stderr];
}

judge(
  ...LINKERS,
  "qemu-system-arm",
  "clang",
)("on a Cortex-M4", () => {
  it.each(LINKERS)("boots after %s, with a weak handler replaced, SVC and floating point", (linker) => {
    const cwd = assembled("--cpu=Cortex-M4.fp cortex-m/startup.s cortex-m/main.s", { "app.ld": SCRIPT });
    link(linker, cwd, "-T", "app.ld", "startup.o", "main.o");
    expect(boot(cwd)).toEqual([0, "hypotenuse 5\n"]);
  });

  it.each(LINKERS)("calls C and is called by it after %s", (linker) => {
    const cwd = assembled("--cpu=Cortex-M4.fp --apcs=/hardfp cortex-m/startup.s glue.s", {
      "app.ld": SCRIPT,
      "glue.s":
        "GET semihosting.inc / PRESERVE8 / AREA |.text|, CODE / EXPORT half_more / EXPORT say / IMPORT twice / " +
        "half_more: PUSH {r4, lr} / BL twice / VMOV.F32 s1, #0.5 / VADD.F32 s0, s1 / POP {r4, pc} / say: MOV r1, r0 / HOST SYS_WRITE0 / FINISH",
      "main.c":
        'float half_more(float); void say(const char *); float twice(float x) { return 2 * x; } int main(void) { say(half_more(3) == 6.5f ? "right" : "wrong"); }',
    });
    succeed("clang", "--target=thumbv7em-none-eabihf -mcpu=cortex-m4 -ffreestanding -O1 -c main.c".split(" "), { cwd });
    link(linker, cwd, "-z", "noexecstack", "-T", "app.ld", "startup.o", "glue.o", "main.o");
    expect(boot(cwd)).toEqual([0, "right"]);
  });
});

judge(
  ...LINKERS,
  "llvm-dwarfdump",
  "qemu-arm",
  "gdb-multiarch",
)("with -g", () => {
  const lineOf = (name: string, words: string) =>
    readFileSync(join(EXAMPLES, name), "utf8")
      .split("\n")
      .findIndex((line) => line.includes(words)) + 1;

  it.each(["-li", "-bi"])("gives DWARF that verifies, with lines in macros and includes (%s)", (order) => {
    const cwd = assembled(`-g ${order} interwork.s shout.s`);
    for (const object of ["interwork.o", "shout.o"])
      expect(succeed("llvm-dwarfdump", ["--verify", object], { cwd })).toContain("No errors");
    const table = succeed("arm-none-eabi-readelf", ["--debug-dump=decodedline", "-W", "interwork.o"], { cwd });
    expect(table).toMatch(new RegExp(`semihosting.inc +${lineOf("semihosting.inc", "0x123456")} +0x14`));
  });

  it("lets gdb stop at a line, and find the callers through FRAME directives", async () => {
    const cwd = assembled("-g -cpu 5TE interwork.s shout.s");
    link(LINKERS[0], cwd, "interwork.o", "shout.o");
    const qemu = spawn("qemu-arm", ["-g", "gdb.socket", "app.elf"], { cwd, stdio: "ignore" });
    try {
      await vi.waitUntil(() => existsSync(join(cwd, "gdb.socket")), 20_000);
      const line = lineOf("interwork.s", "SUBLS");
      const commands = ["target remote gdb.socket", `break interwork.s:${line}`, "continue", "backtrace"].flatMap(
        (command) => ["-ex", command],
      );
      const frames = succeed("gdb-multiarch", ["-batch", "-nx", ...commands, "app.elf"], { cwd }).match(/^#\d.*/gm);
      expect(frames?.slice(0, 3).map((frame) => frame.replace(/^#\d +(0x\w+ in )?/, ""))).toEqual([
        `to_upper () at interwork.s:${line}`,
        `shout () at shout.s:${lineOf("shout.s", "BL      to_upper")}`,
        `_start () at interwork.s:${lineOf("interwork.s", "BL      shout")}`,
      ]);
    } finally {
      qemu.kill("SIGKILL");
    }
  }, 60_000);
});
