// ARM7, ARM9 and their successors with modes and a vector table of instructions.
import { hex } from "../../diagnostics/message.js";
import { Version } from "../../link/architecture.js";
import { loadImage } from "./load.js";
import type { Processor, Trap } from "./processor.js";
import type { Program } from "./program.js";
import { LR, PC, PSR, type Remote, SP } from "./remote.js";

/** Exceptions are sent here, where they can be caught even when ordinary code lies at 0. */
const HIGH_VECTORS = 0xffff0000;
const THUMB_BIT = 0x20;
const SUPERVISOR_WITHOUT_INTERRUPTS = 0xd3;

const MODES: Readonly<Record<number, string>> = {
  16: "User",
  17: "FIQ",
  18: "IRQ",
  19: "Supervisor",
  23: "Abort",
  27: "Undefined",
  31: "System",
};

enum Vector {
  Undefined = 0x04,
  Swi = 0x08,
  PrefetchAbort = 0x0c,
  DataAbort = 0x10,
}

/** With how far lr is past the instruction, in ARM and in Thumb state. */
const EXCEPTIONS: ReadonlyMap<number, readonly [what: string, arm: number, thumb: number]> = new Map([
  [Vector.Undefined, ["undefined instruction", 4, 2]],
  [Vector.Swi, ["SWI with no handler", 4, 2]],
  [Vector.PrefetchAbort, ["prefetch abort", 4, 4]],
  [Vector.DataAbort, ["data abort", 8, 8]],
]);

const READ_SPSR = 0xe14f0000;
const READ_FAULT_ADDRESS = 0xee160f10;
const WRITE_COPROCESSOR_ACCESS = 0xee010f50;
const WRITE_FPEXC = 0xeee80a10;
/** How programs ended under the Demon monitor, and still do in textbooks. */
const DEMON_EXIT = 0x11;

/** B, or any instruction that always writes the pc by LDR or data processing. */
function isJump(word = 0): boolean {
  return word >>> 24 === 0xea || (word & 0xf800f000) >>> 0 === 0xe000f000;
}

export class Classic implements Processor {
  readonly returnAddress = HIGH_VECTORS + 0x20;
  private readonly scratch: number;

  constructor(
    private readonly program: Program,
    private readonly stackTop: number,
  ) {
    this.scratch = (program.image.entry & ~3) >>> 0;
  }

  async start(remote: Remote): Promise<void> {
    const { image } = this.program;
    await loadImage(remote, image);
    if (image.architecture.floatingPoint > 0) {
      if (image.architecture.version >= Version.V6)
        await remote.execute(WRITE_COPROCESSOR_ACCESS, this.scratch, 0xf << 20);
      await remote.execute(WRITE_FPEXC, this.scratch, 1 << 30);
    }
    await remote.setRegister(PSR, SUPERVISOR_WITHOUT_INTERRUPTS | (image.entry & 1 ? THUMB_BIT : 0));
    await remote.setRegister(SP, this.stackTop);
    await remote.setRegister(LR, this.returnAddress);
    await remote.setRegister(PC, image.entry & ~1);
  }

  async watch(remote: Remote): Promise<void> {
    for (const vector of EXCEPTIONS.keys()) await remote.setBreakpoint(HIGH_VECTORS + vector);
  }

  async trap(remote: Remote, registers: readonly number[]): Promise<Trap | "passed" | undefined> {
    const vector = registers[PC] - HIGH_VECTORS;
    const exception = EXCEPTIONS.get(vector);
    if (!exception) return undefined;
    // A program that starts at 0 with plain code has no vector table, whatever its second word is.
    const hasTable = !this.program.isCode(0) || isJump(await remote.word(0));
    const handled = hasTable && isJump(await remote.word(vector));
    if (handled) await remote.setRegister(PC, vector);
    if (handled && vector === Vector.Swi) return "passed";

    const psr = await remote.execute(READ_SPSR, this.scratch);
    await remote.setRegister(PSR, psr);
    const before = await remote.registers();
    await remote.setRegister(PSR, registers[PSR]);
    const [name, arm, thumb] = exception;
    const pc = (registers[LR] - (this.isThumb(psr) ? thumb : arm)) >>> 0;
    const trap = { what: name, registers: before.with(PC, pc), handled };
    return { ...trap, ...(await this.details(remote, vector, pc, this.isThumb(psr))) };
  }

  isHandling(registers: readonly number[]): boolean {
    return ["Abort", "Undefined"].includes(MODES[registers[PSR] & 0x1f]);
  }

  async expectsInterrupt(): Promise<boolean> {
    return false;
  }

  isThumb(psr: number): boolean {
    return (psr & THUMB_BIT) !== 0;
  }

  describe(psr: number): [string, string] {
    return ["cpsr", `${this.isThumb(psr) ? "Thumb" : "ARM"} state, ${MODES[psr & 0x1f] ?? "unknown"} mode`];
  }

  private async details(remote: Remote, vector: Vector, pc: number, thumb: boolean): Promise<Partial<Trap>> {
    if (vector === Vector.DataAbort) {
      return { what: `data abort on the address ${hex(await remote.execute(READ_FAULT_ADDRESS, this.scratch))}` };
    }
    const word = (await remote.word(pc)) ?? 0;
    const isBreakpoint = thumb ? (word & 0xff00) === 0xbe00 : (word & 0xfff000f0) >>> 0 === 0xe1200070;
    if (vector === Vector.PrefetchAbort && isBreakpoint) return { what: "a BKPT instruction", deliberate: true };
    if (vector !== Vector.Swi) return {};
    const number = word & (thumb ? 0xff : 0xffffff);
    if (number === DEMON_EXIT) return { what: "SWI 0x11", deliberate: true };
    const advice = `for semihosting, use SWI ${thumb ? "0xAB" : "0x123456"} with the operation in r0`;
    return { what: `SWI ${hex(number)} with no handler`, advice };
  }
}
