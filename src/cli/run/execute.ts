// One run of a linked image, from starting QEMU to the exit status.
import { setTimeout as delay } from "node:timers/promises";
import { cannotRunBigEndian, qemuFailed, timedOut } from "../../diagnostics/catalogue/run.js";
import { Fault } from "../../diagnostics/fault.js";
import type { Image } from "../../link/image.js";
import type { Host } from "../../source/host.js";
import { print, Stream } from "../terminal.js";
import { Classic } from "./classic.js";
import { CortexM } from "./cortex-m.js";
import { serveDebugger } from "./debugger.js";
import { type Dump, dumpLines } from "./dump.js";
import { machineFor } from "./machines.js";
import type { Processor } from "./processor.js";
import { Program } from "./program.js";
import { Qemu } from "./qemu.js";
import { Disconnected, PC } from "./remote.js";
import { Report, registerLines } from "./report.js";
import { supervise } from "./supervise.js";

export interface RunOptions {
  /** 0 for no limit. */
  readonly seconds: number;
  readonly dumps: readonly Dump[];
  /** Set to wait for a debugger. */
  readonly debugger: { readonly port: number | undefined } | undefined;
  readonly host: Host;
  readonly show: (fault: Fault) => void;
}

/** As `timeout` has it, and the next. */
const TIMEOUT_STATUS = 124;
const FAULT_STATUS = 125;
/** How long QEMU gets to answer, beyond the program's own time. */
const GRACE_MS = 2000;
const START_MS = 60_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Undefined when the work takes longer. */
function within<Result>(milliseconds: number, work: Promise<Result>): Promise<Result | undefined> {
  return Promise.race([work, delay(Math.min(milliseconds, LONGEST_TIMER_MS), undefined, { ref: false })]);
}

async function exitStatus(qemu: Qemu): Promise<number> {
  const status = await qemu.ended();
  if (typeof status === "number") return status;
  const advice =
    status === "SIGABRT" ? "a fault inside a fault handler locks a Cortex-M up; --gdb can find it" : undefined;
  throw new Fault(qemuFailed, [`was ended by ${status}`], { advice });
}

async function watch(qemu: Qemu, program: Program, processor: Processor, options: RunOptions): Promise<number> {
  const { remote } = qemu;
  const { seconds, dumps, host, show } = options;
  const allowed = seconds > 0 ? seconds * 1000 : Number.POSITIVE_INFINITY;
  const supervision = { program, processor, deadline: performance.now() + allowed, catchExit: dumps.length > 0 };
  const outcome = await within(allowed + GRACE_MS, supervise(qemu, supervision));
  if (!outcome) {
    // Only a semihosting call that waits for input holds the watch up this long.
    await qemu.stop();
    show(new Fault(timedOut, [seconds, ", waiting for input"], { advice: "give it input, or raise --timeout" }));
    return TIMEOUT_STATUS;
  }
  const lines = registerLines(outcome.registers, processor);
  for (const dump of dumps) lines.push(...(await dumpLines(remote, dump)));
  let status = 0;
  if (outcome.kind === "exiting") {
    await remote.resume(outcome.registers[PC], GRACE_MS).catch(() => {});
    status = (await within(GRACE_MS, exitStatus(qemu))) ?? 0;
  }
  // The program's own output comes first.
  await qemu.stop();
  const ending = new Report(program, host, seconds).ending(outcome);
  if (ending instanceof Fault) {
    show(ending);
    status = outcome.kind === "timeout" ? TIMEOUT_STATUS : FAULT_STATUS;
  } else {
    lines.unshift(ending);
  }
  print(Stream.Output, `${qemu.endedInsideLine ? "\n" : ""}${lines.join("\n")}\n`);
  return status;
}

async function start(qemu: Qemu, processor: Processor): Promise<void> {
  const started = qemu.remote
    .greet()
    .then(() => processor.start(qemu.remote))
    .then(() => true);
  try {
    if (!(await within(START_MS, started))) throw new Fault(qemuFailed, ["does not answer"]);
  } catch (problem) {
    if (!(problem instanceof Disconnected)) throw problem;
    const status = await qemu.ended();
    const notes = qemu.earlyMessages
      .split("\n")
      .filter(Boolean)
      .map((message) => ({ message }));
    throw new Fault(qemuFailed, [`ended with ${status} before the program started`], { notes });
  }
}

/** Returns the exit status. Throws a Fault when the program cannot be run. */
export async function execute(image: Image, options: RunOptions): Promise<number> {
  if (image.bigEndian) throw new Fault(cannotRunBigEndian);
  const program = new Program(image);
  const { options: machineOptions, stackTop } = machineFor(program, !options.debugger);
  const processor =
    image.architecture.profile === "M" ? new CortexM(program, stackTop) : new Classic(program, stackTop);
  const qemu = new Qemu(machineOptions);
  try {
    await start(qemu, processor);
    qemu.begin();
    if (!options.debugger) return await watch(qemu, program, processor, options);
    await serveDebugger(qemu, image, options.debugger.port);
    // The debugger may leave just before a program that has exited takes QEMU with it.
    return (await within(200, exitStatus(qemu))) ?? 0;
  } catch (problem) {
    if (problem instanceof Disconnected) return await exitStatus(qemu);
    throw problem;
  } finally {
    await qemu.stop();
  }
}
