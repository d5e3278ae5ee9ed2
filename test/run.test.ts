import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { judge, scratchFolders, succeed } from "./support/judges.js";
import { armasm, COMMAND, writeFiles } from "./support/subcommand.js";

const newFolder = scratchFolders();
const START = "AREA Code, CODE / ENTRY";
const STOP = "stop: B stop";
const M3 = "--cpu=Cortex-M3";
const table = (handlers = ""): string => `AREA RESET, DATA, READONLY / DCD 0x20001000, start${handlers} / ${START}`;

function run(text: string, options = "", spawning = {}) {
  return armasm(writeFiles(newFolder(), { "a.s": text }), `run a.s ${options}`.trim(), spawning);
}

it("says what to install when QEMU is missing", () => {
  const { status, stderr } = run(`${START} / ${STOP}`, "", { env: { PATH: newFolder() } });
  expect([status, stderr]).toEqual([1, expect.stringContaining("apt install qemu-system-arm")]);
});

judge("qemu-system-arm")("armasm run", () => {
  it.each([
    "",
    "-16",
    "--cpu=ARM926EJ-S",
    "--cpu=6",
    "--cpu=7-A",
    "--cpu=7-R",
    "--cpu=Cortex-M0",
    M3,
    "--cpu=Cortex-M7",
    "--cpu=Cortex-M33",
  ])("stops at a branch to itself and prints registers, flags and memory: %s", (options) => {
    const program = `${START} / LDR r0,=-5 / LDR r1,=result / STR r0,[r1] / PUSH {r0} / POP {r7} / CMP r0,r7 / ${STOP}
        / AREA Data, DATA / result: DCD 0, 7 / text: DCB "hi" / AREA Unused, DATA / other: DCW 9`;
    const { status, stdout, stderr } = run(program, `--dump result --dump text:2b --dump other:1h ${options}`);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toContain('Stopped at a branch to itself: "a.s", line 9');
    expect(stdout).toMatch(/r7 +0xFFFFFFFB +-5.*N=0 Z=1 C=1 V=0.*FFFFFFFB 00000007 .*68 69 +hi.*0009/s);
  });

  it.each([
    ["SWI 0x123456", ""],
    ["SWI 0xAB", "-16"],
    ["BKPT 0xAB", M3],
  ])("passes input, output and the exit status through %s", (call, options) => {
    const host = (operation: number, block: string): string => `LDR r0,=${operation} / LDR r1,=${block} / ${call}`;
    const program = `${START} / ${host(7, "0")} / LDR r1,=text / STRB r0,[r1] / ${host(4, "text")} / ${host(0x20, "exit")}
      / AREA Data, DATA / exit: DCD 0x20026, 42 / text: DCB "?!", 0`;
    expect(run(program, options, { input: "A" })).toEqual({ status: 42, stdout: "A!", stderr: "" });
    expect(run(program, `--dump text:2b ${options}`, { input: "B" })).toMatchObject({
      status: 42,
      stdout: expect.stringMatching(/^B!\nStopped at the exit call.*42 21/s),
    });
  });

  it.each([
    [
      `${START} / MOV r2,#9 / CDP p7,0,c0,c0,c0 / ${STOP}`,
      "",
      /line 4.*undefined instruction at 0x8004.*r2 +0x00000009.*Supervisor/s,
    ],
    [`${START} / NOP / CDP p7,0,c0,c0,c0 / ${STOP}`, "--ro-base 0", /line 4.*undefined instruction at 0x4/s],
    [`${START} / LDR r0,=0xDEADBEE0 / LDR r1,[r0] / ${STOP}`, "", /line 4.*data abort on the address 0xDEADBEE0/s],
    [`${START} / NOP / SWI 5 / ${STOP}`, "-16", /line 4.*SWI 0x5 with no handler.*SWI 0xAB/s],
    [`${START} / LDR r0,=0xE3A00001`, "", /line 3.*ran past its last instruction.*r0 +0xE3A00001/s],
    [`${START} / MOV r0,#1 / MOV r1,#2`, "", /line 4.*ran past its last instruction.*r1 +0x00000002/s],
    [
      `${START} / BL wild / ${STOP} / wild: MOV pc,#0x100000`,
      "",
      /where it has no code.*last call was at "a.s", line 3/s,
    ],
    [
      `${START} / B go / hang: B hang / go: CDP p7,0,c0,c0,c0 / ${STOP}`,
      "--ro-base 0",
      /line 5.*undefined instruction/s,
    ],
    [`${START} / MOVS r2,#9 / UDF #0 / ${STOP}`, M3, /line 4.*HardFault \(undefined instruction\).*r2 +0x00000009/s],
    [
      `${table()} / start: LDR r0,=0x70000000 / STR r0,[r0] / ${STOP}`,
      M3,
      /line 6.*bus error on the address 0x70000000.*sp +0x20001000/s,
    ],
    [`${table(", hang, hang")} / start: NOP / UDF #0 / hang: B hang`, M3, /line 6.*undefined instruction/s],
    [`${table()} / start: NOP / SVC #1 / ${STOP}`, M3, /line 6.*SVC with no handler/s],
    [`${table()} / start: VMOV s0,r0 / ${STOP}`, "--cpu=Cortex-M4.fp", /line 5.*floating-point unit is off/s],
    [
      `${START} / LDR r0,=0x20000800 / MSR PSP,r0 / MOVS r0,#2 / MSR CONTROL,r0 / UDF #0`,
      M3,
      /line 7.*sp +0x20000800/s,
    ],
  ])("reports a fault with its line: %s", (program, options, message) => {
    const { status, stdout, stderr } = run(program, options);
    expect(stderr + stdout).toMatch(message);
    expect(status).toBe(125);
  });

  it.each([
    [
      "a handler installed at run time",
      `${START} / LDR r0,=0xE1B0F00E / LDR r1,=0xE3A0F020 / MOV r2,#8 / STR r1,[r2] / STR r0,[r2,#24] / SWI 1 / MOV r4,#77 / ${STOP}`,
      "",
    ],
    ["a return from the entry point", `${START} / MOVS r4,#77 / BX lr`, M3],
    ["SWI 0x11", `${START} / MOV r4,#77 / SWI 0x11`, ""],
    [
      "VFP with no start-up code",
      `${START} / MOV r0,#77 / FMSR s0,r0 / FMRS r4,s0 / ${STOP}`,
      "-cpu ARM926EJ-S -fpu VFPv2",
    ],
    [
      "Cortex-M floating point with no start-up code",
      `${START} / MOVS r0,#77 / VMOV s0,r0 / VMOV r4,s0 / ${STOP}`,
      "--cpu=Cortex-M4.fp",
    ],
    [
      "an STM32's addresses",
      `${table()} / start: LDR r0,=v / LDR r4,[r0] / ${STOP} / AREA D, DATA / v: DCD 77`,
      `${M3} --ro-base 0x08000000 --rw-base 0x20000000`,
    ],
    [
      "an idle loop that SysTick interrupts",
      `${table(`${", 0".repeat(13)}, tick`)} / start: LDR r0,=0xE000E010 / MOV r1,#7 / MOV r2,#0x8000 / STR r2,[r0,#4] / STR r1,[r0]
        / ${STOP} / tick: MOVS r4,#77 / B .`,
      M3,
    ],
  ])("runs %s", (_, program, options) => {
    expect(run(program, options)).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.stringMatching(/r4 +0x0000004D +77/),
    });
  });

  it("refuses a stack where the board has no memory", () => {
    const program = `${table().replace("0x20001000", "0x10001000")} / start: B start`;
    expect(run(program, M3).stderr).toContain("the vector table's stack, at 0x10001000");
  });

  it("stops an endless program, and shows where it was", () => {
    const { status, stdout, stderr } = run(`${START} / MOV r3,#3 / loop: ADD r0,r0,#1 / B loop`, "--timeout 0.2");
    expect([status, stderr + stdout]).toEqual([
      124,
      expect.stringMatching(/line [45].*still running after 0.2 s.*r3 +0x00000003/s),
    ]);
  });

  it.each([
    ["--dump stpo", /no such label.*did you mean 'stop'/s],
    ["--dump stop:0", /N from 1/],
    ["--timeout soon", /number of seconds/],
    ["--bi", /big-endian/],
    [`${M3} --ro-base 0x70000000`, /no QEMU board .* has memory for the region ER_RO, at 0x70000000/],
  ])("refuses %s", (options, message) => {
    expect(run(`${START} / ${STOP}`, options)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });
});

judge(
  "qemu-system-arm",
  "gdb-multiarch",
  "ps",
)("armasm run --gdb", () => {
  async function waiting(
    ...options: string[]
  ): Promise<[ChildProcessWithoutNullStreams, temporary: string, words: string[]]> {
    const cwd = writeFiles(newFolder(), { "a.s": `${START} / MOVS r0,#6 / MOVS r1,#7 / ${STOP}` });
    const temporary = newFolder();
    const child = spawn(process.execPath, [COMMAND, "run", "a.s", ...options], {
      cwd,
      env: { ...process.env, TMPDIR: temporary },
    });
    onTestFinished(() => void child.kill());
    const [message] = await once(child.stderr, "data");
    return [child, temporary, /gdb-multiarch (\S+) -ex '(.*)'/.exec(String(message))?.slice(1) ?? []];
  }

  it.each([[["--gdb"]], [["--gdb=0", M3]]])("lets gdb stop at a source line: %j", async (options) => {
    const [child, temporary, [executable, target]] = await waiting(...options);
    const ended = once(child, "exit");
    const commands = [target, "break a.s:4", "continue", "print $r0 * 100 + $r1"].flatMap((command) => [
      "-ex",
      command,
    ]);
    expect(succeed("gdb-multiarch", ["-batch", "-nx", executable, ...commands])).toMatch(/a.s:4.*= 600/s);
    expect([await ended, readdirSync(temporary)]).toEqual([[0, null], []]);
  });

  it("takes QEMU and its files with it, even when killed", async () => {
    const [child, temporary] = await waiting("--gdb");
    const processes = (): string => succeed("ps", ["-A", "-ww", "-o", "args"]);
    expect(processes()).toContain(temporary);
    child.kill("SIGKILL");
    await vi.waitFor(
      () => expect([processes().includes(temporary), readdirSync(temporary)]).toEqual([false, []]),
      20_000,
    );
  });
});
