// Runs a program until something ends it, looking in now and then.
import type { Processor, Trap } from "./processor.js";
import { isSelfBranch, type Program } from "./program.js";
import type { Qemu } from "./qemu.js";
import { PC, PSR } from "./remote.js";

export type Outcome = { readonly registers: readonly number[] } & (
  | { readonly kind: "idle" | "returned" | "exiting" | "timeout" | "ranOff" | "lost" }
  | { readonly kind: "trap"; readonly trap: Trap }
);

export interface Supervision {
  readonly program: Program;
  readonly processor: Processor;
  /** As `performance.now` counts. */
  readonly deadline: number;
  /** Stops before a semihosting exit, while memory can still be read. */
  readonly catchExit: boolean;
}

const SEMIHOSTING_READ_CHARACTER = 0x07;
const SEMIHOSTING_EXITS = [0x18, 0x20];
const LONGEST_SLICE_MS = 50;
/** A breakpoint slows all code on its page, so those at the ends of the code go once the program proves a long one. */
const CLOSE_WATCH_MS = 300;
const MOST_WATCHED_ENDS = 256;

/** Throws Disconnected when the program ends QEMU. */
export async function supervise(
  qemu: Qemu,
  { program, processor, deadline, catchExit }: Supervision,
): Promise<Outcome> {
  const { remote } = qemu;
  await processor.watch(remote);
  await remote.setBreakpoint(processor.returnAddress);
  const calls = new Set(program.semihostingCalls());
  const catchCalls = async (): Promise<void> => {
    for (const address of calls) await remote.setBreakpoint(address);
  };
  if (catchExit) await catchCalls();
  const ends = program.codeEnds();
  const passing = ends.filter((address) => !remote.breakpoints.has(address)).slice(0, MOST_WATCHED_ENDS);
  for (const address of passing) await remote.setBreakpoint(address);

  const started = performance.now();
  let lastTrap: Trap | undefined;
  for (;;) {
    const registers = await remote.registers();
    const pc = registers[PC];
    const now = performance.now();
    const trap = await processor.trap(remote, registers);
    if (typeof trap === "object") {
      if (!trap.handled) return { kind: "trap", trap, registers: trap.registers };
      lastTrap = trap;
    }
    if (pc === processor.returnAddress) return { kind: "returned", registers };
    if (catchExit && calls.has(pc) && SEMIHOSTING_EXITS.includes(registers[0])) return { kind: "exiting", registers };
    if (calls.has(pc) && registers[0] === SEMIHOSTING_READ_CHARACTER) {
      await remote.setRegister(0, await qemu.readCharacter(!remote.breakpoints.has(pc)));
      await remote.setRegister(PC, pc + (processor.isThumb(registers[PSR]) ? 2 : 4));
      await catchCalls();
      continue;
    }
    if (ends.includes(pc)) return { kind: "ranOff", registers };
    const word = (await remote.word(pc)) ?? 0;
    if (!trap && word === 0 && !program.sectionAt(pc)) return { kind: "lost", registers };

    const idle = isSelfBranch(word, processor.isThumb(registers[PSR]));
    if (now >= deadline || (idle && !(await processor.expectsInterrupt(remote, registers)))) {
      // Start-up code usually answers a fault with an endless loop.
      if (lastTrap && processor.isHandling(registers))
        return { kind: "trap", trap: lastTrap, registers: lastTrap.registers };
      return { kind: idle ? "idle" : "timeout", registers };
    }
    if (now - started > CLOSE_WATCH_MS)
      for (const address of passing.splice(0)) await remote.setBreakpoint(address, false);
    const slice = Math.min(LONGEST_SLICE_MS, 2 + (now - started) / 2);
    await remote.resume(trap ? (await remote.registers())[PC] : pc, slice);
  }
}
