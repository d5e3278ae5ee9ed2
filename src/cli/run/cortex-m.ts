// Cortex-M: a vector table of addresses, and exceptions that push a frame.
import { resetVectorNotThumb } from "../../diagnostics/catalogue/run.js";
import { Fault } from "../../diagnostics/fault.js";
import { hex } from "../../diagnostics/message.js";
import { loadImage } from "./load.js";
import type { Processor, Trap } from "./processor.js";
import type { Program } from "./program.js";
import { LR, PC, PSR, type Remote, SP, wordsOf } from "./remote.js";

const THUMB_BIT = 1 << 24;
const SYSTEM_VECTORS = 16;
/** The room that a program with no vector table leaves for one. */
export const VECTOR_TABLE_SIZE = 0x400;
/** The minimal table's handler. No code lies there: a breakpoint stops the program first. */
const NO_HANDLER = 0xdfffff00;

const EXCEPTIONS: Readonly<Record<number, string>> = {
  2: "NMI",
  3: "HardFault",
  4: "MemManage",
  5: "BusFault",
  6: "UsageFault",
  11: "SVC",
  14: "PendSV",
  15: "SysTick",
};

enum SystemRegister {
  SysTickControl = 0xe000e010,
  FaultStatus = 0xe000ed28,
  BusFaultAddress = 0xe000ed38,
  CoprocessorAccess = 0xe000ed88,
}

/** By their bits in the fault status. */
const CAUSES: readonly (readonly [mask: number, what: string, advice?: string])[] = [
  [1 << 16, "undefined instruction"],
  [1 << 17, "a branch to ARM state", "the address for BX, BLX or a load of the pc must have bit 0 set"],
  [1 << 18, "an invalid exception return"],
  [1 << 19, "the floating-point unit is off", "turn it on first: write 0xF00000 to CPACR, at 0xE000ED88"],
  [1 << 24, "unaligned access"],
  [1 << 25, "division by zero"],
  [0x1818, "the stack pointer is outside memory"],
  [0x0101, "no code can be fetched"],
  [0x0002, "an access that the MPU forbids"],
  [0x0600, "bus error"],
];
const BUS_ADDRESS_VALID = 1 << 15;

/** Instructions as memory holds them, the first halfword low. */
const READ_PSP = 0x8009f3ef;
const STORE_R1_AT_R0 = 0x1000f8c0;

function isFault(exception: number): boolean {
  return exception >= 3 && exception <= 6;
}

/** The address of the program's own vector table: data that starts the image, and whose second word points to code. */
export function vectorTableOf(program: Program): number | undefined {
  const start = program.image.regions.find(({ storedSize }) => storedSize > 0)?.address ?? 0;
  const reset = program.wordAt(start + 4);
  const isTable = program.stateAt(start + 4) === "data" && program.stateAt(start) === "data";
  return isTable && reset !== undefined && program.isCode(reset - (reset & 1)) ? start : undefined;
}

export class CortexM implements Processor {
  readonly returnAddress = 0xdfffff10;
  private vectors: readonly number[] = [];
  private readonly scratch: number;

  constructor(
    private readonly program: Program,
    private readonly stackTop: number,
  ) {
    this.scratch = (program.image.entry & ~3) >>> 0;
  }

  async start(remote: Remote): Promise<void> {
    const { program } = this;
    const own = vectorTableOf(program);
    const table = Buffer.alloc(VECTOR_TABLE_SIZE);
    for (let at = 0; at < table.length; at += 4) {
      const minimal = [this.stackTop, (program.image.entry | 1) >>> 0][at / 4] ?? NO_HANDLER + 1;
      table.writeUInt32LE(own === undefined ? minimal : (program.wordAt(own + at) ?? 0), at);
    }
    const [stack, reset] = wordsOf(table);
    if (!(reset & 1)) throw new Fault(resetVectorNotThumb, [hex(reset)]);
    // The processor looks for its table at 0. The image goes on top, in case that address is its own.
    if (own !== 0) await remote.write(0, table);
    await loadImage(remote, program.image);
    await remote.setRegister(PSR, THUMB_BIT);
    // With no table there is no start-up code to turn the floating-point unit on.
    if (own === undefined)
      await remote.execute(STORE_R1_AT_R0, this.scratch, SystemRegister.CoprocessorAccess, 0xf << 20);
    await remote.setRegister(SP, stack);
    await remote.setRegister(LR, this.returnAddress + 1);
    await remote.setRegister(PC, reset - 1);
  }

  async watch(remote: Remote): Promise<void> {
    this.vectors = wordsOf(await remote.read(0, SYSTEM_VECTORS * 4));
    for (const exception of Object.keys(EXCEPTIONS).map(Number)) {
      const vector = this.vectors[exception];
      if (isFault(exception) || !this.isHandler(vector)) await remote.setBreakpoint(vector - (vector & 1));
    }
  }

  async trap(remote: Remote, registers: readonly number[]): Promise<Trap | undefined> {
    const exception = registers[PSR] & 0x1ff;
    const vector = this.vectors[exception] ?? NO_HANDLER;
    if (exception === 0 || registers[PC] !== vector - (vector & 1)) return undefined;
    const handled = this.isHandler(vector);
    if (handled && !isFault(exception)) return undefined;
    const before = await this.unstacked(remote, registers);
    if (!isFault(exception)) {
      // The frame of an SVC points past it.
      const atCause = exception === 11 ? before.with(PC, before[PC] - 2) : before;
      return { what: `${this.nameOf(exception)} with no handler`, registers: atCause, handled };
    }
    const status = (await remote.word(SystemRegister.FaultStatus)) ?? 0;
    const [, cause, advice] = CAUSES.find(([mask]) => status & mask) ?? [];
    if (!cause && (((await remote.word(before[PC])) ?? 0) & 0xff00) === 0xbe00) {
      return { what: "a BKPT instruction", registers: before, handled: false, deliberate: true };
    }
    const address = status & BUS_ADDRESS_VALID ? await remote.word(SystemRegister.BusFaultAddress) : undefined;
    const detail = address === undefined ? cause : `${cause} on the address ${hex(address)}`;
    return { what: `${this.nameOf(exception)}${detail ? ` (${detail})` : ""}`, advice, registers: before, handled };
  }

  isHandling(registers: readonly number[]): boolean {
    return isFault(registers[PSR] & 0x1ff);
  }

  async expectsInterrupt(remote: Remote, registers: readonly number[]): Promise<boolean> {
    return (registers[PSR] & 0x1ff) === 0 && (((await remote.word(SystemRegister.SysTickControl)) ?? 0) & 3) === 3;
  }

  isThumb(): boolean {
    return true;
  }

  describe(psr: number): [string, string] {
    return ["xpsr", psr & 0x1ff ? `in the ${this.nameOf(psr & 0x1ff)} handler` : "Thread mode"];
  }

  private nameOf(exception: number): string {
    return EXCEPTIONS[exception] ?? `interrupt ${exception - SYSTEM_VECTORS}`;
  }

  /** A short table leaves whatever follows it in the place of the other vectors. */
  private isHandler(vector: number): boolean {
    return (vector & 1) === 1 && this.program.isCode(vector - 1);
  }

  /** The registers before the exception, from the frame that it pushed; the present ones if it could push none. */
  private async unstacked(remote: Remote, registers: readonly number[]): Promise<number[]> {
    const exceptionReturn = registers[LR];
    let stack = registers[SP];
    if (exceptionReturn & 4) {
      await remote.setRegister(PSR, registers[PSR] | THUMB_BIT);
      stack = await remote.execute(READ_PSP, this.scratch);
    }
    const frame = wordsOf(await remote.read(stack, 32));
    const before = [...registers];
    if (frame.length < 8) return before;
    for (const [index, register] of [0, 1, 2, 3, 12, LR, PC, PSR].entries()) before[register] = frame[index];
    before[SP] = stack + (exceptionReturn & 0x10 ? 0x20 : 0x68) + (frame[7] & 0x200 ? 4 : 0);
    return before;
  }
}
