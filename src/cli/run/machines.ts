// The QEMU machine for an image.
import { noMachineFits } from "../../diagnostics/catalogue/run.js";
import { Fault } from "../../diagnostics/fault.js";
import { hex } from "../../diagnostics/message.js";
import { type Architecture, Version } from "../../link/architecture.js";
import type { Image } from "../../link/image.js";
import { vectorTableOf } from "./cortex-m.js";
import type { Program } from "./program.js";

type Range = readonly [start: number, size: number];

export interface Machine {
  readonly options: readonly string[];
  readonly stackTop: number;
}

interface Board {
  readonly name: string;
  readonly memory: readonly Range[];
  readonly stackTop: number;
  /** Where the program cannot write. */
  readonly flash?: readonly Range[];
}

const KIB = 1024;
const MIB = 1024 * KIB;

function mps2(name: string, large: number): Board {
  const memory: Range[] = [
    [0, 4 * MIB],
    [0x20000000, 4 * MIB],
    [large, 16 * MIB],
  ];
  return { name, memory, stackTop: 0x20400000 };
}

/** For programs linked for an STM32. */
function netduino(name: string, ram: number): Board {
  return { name, memory: [[0x20000000, ram]], flash: [[0x08000000, MIB]], stackTop: 0x20000000 + ram };
}

const CORTEX_M33: Board = {
  name: "mps2-an505",
  memory: [
    [0, 4 * MIB],
    [0x10000000, 4 * MIB],
    [0x20000000, 32 * KIB],
    [0x30000000, 32 * KIB],
    [0x38000000, 4 * MIB],
  ],
  stackTop: 0x20008000,
};

/** The best first. QEMU's only Cortex-M0 board has 16 KiB of RAM, so a Cortex-M3 runs that code. */
function boardsFor({ version, floatingPoint, cpuName }: Architecture): Board[] {
  if (version >= Version.V8MBase) return [CORTEX_M33];
  if (version !== Version.V7EM) return [mps2("mps2-an385", 0x21000000), netduino("netduino2", 128 * KIB)];
  const isM7 = /M7/i.test(cpuName) || floatingPoint >= 7;
  return [isM7 ? mps2("mps2-an500", 0x60000000) : mps2("mps2-an386", 0x21000000), netduino("netduinoplus2", 192 * KIB)];
}

function holds(ranges: readonly Range[], address: number, size: number): boolean {
  return ranges.some(([start, length]) => address >= start && address + size <= start + length);
}

/** The first thing that the board has no memory for. Its gaps ignore writes, so a stack there would fail silently. */
function misfit({ memory, flash = [] }: Board, program: Program): [address: number, what: string] | undefined {
  const all = [...memory, ...flash];
  for (const { name, address, size, loadAddress = address, data } of program.image.sections) {
    if (!holds(all, address, size)) return [address, `the region ${name}`];
    if (!holds(all, loadAddress, data.length)) return [loadAddress, `the stored copy of ${name}`];
  }
  const table = vectorTableOf(program);
  // A program that gives 0 sets its own stack pointer, or uses none.
  const stack = table === undefined ? 0 : (program.wordAt(table) ?? 0);
  return stack === 0 || holds(memory, stack - 4, 4) ? undefined : [stack, "the vector table's stack"];
}

function cortexM(program: Program): Machine {
  const boards = boardsFor(program.image.architecture);
  const board = boards.find((each) => !misfit(each, program));
  if (board) return { options: ["-machine", board.name], stackTop: board.stackTop };
  const [address = 0, what = ""] = misfit(boards[0], program) ?? [];
  const ranges = boards[0].memory.map(([start, size]) => `${hex(start)}-${hex(start + size - 1)}`).join(", ");
  throw new Fault(noMachineFits, [what, hex(address), ranges]);
}

function classicCpu({ version, profile, floatingPoint }: Architecture): string {
  if (profile === "R") return "cortex-r5f";
  if (version === Version.V6T2 || version >= Version.V7) return "cortex-a15";
  if (version >= Version.V6) return "arm1176";
  // ti925t is QEMU's only ARMv4T core, and has no VFP.
  return version >= Version.V5T || floatingPoint > 0 ? "arm926" : "ti925t";
}

/** Where ARMulator put the stack. */
const CLASSIC_STACK_TOP = 0x08000000;
/** RAM under most boards' memories, with nothing above it, so that a wild pointer can fault. */
const CLASSIC_RAM_MIB = 3072;

/** A bare processor with RAM from 0 on, which costs only what the program touches. */
function classic(image: Image, highVectors: boolean): Machine {
  const end = image.regions.reduce(
    (most, { address, loadAddress, size }) => Math.max(most, address + size, loadAddress + size),
    0,
  );
  const megabytes = end > CLASSIC_RAM_MIB * MIB ? 4096 : CLASSIC_RAM_MIB;
  const cpu = `${classicCpu(image.architecture)}${highVectors ? ",reset-hivecs=on" : ""}`;
  const memory = `memory-backend-ram,id=ram,size=${megabytes}M,reserve=off`;
  return {
    options: ["-machine", "none,memory-backend=ram", "-cpu", cpu, "-object", memory],
    stackTop: CLASSIC_STACK_TOP,
  };
}

/** `watched` is false under the user's debugger. Throws a Fault when no machine has the image's addresses. */
export function machineFor(program: Program, watched: boolean): Machine {
  return program.image.architecture.profile === "M" ? cortexM(program) : classic(program.image, watched);
}
