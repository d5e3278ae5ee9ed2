// How a run ended, in words.
import { faulted, leftTheProgram, ranOffTheEnd, timedOut } from "../../diagnostics/catalogue/run.js";
import { Fault, type FaultDetails } from "../../diagnostics/fault.js";
import { hex } from "../../diagnostics/message.js";
import type { Place } from "../../diagnostics/place.js";
import { printable } from "../../diagnostics/render.js";
import { sourceLineAt } from "../../link/source-lines.js";
import { hexWord } from "../../output/map.js";
import { decodeSource } from "../../source/decode.js";
import type { Host } from "../../source/host.js";
import type { Processor, Trap } from "./processor.js";
import type { Program } from "./program.js";
import { LR, PC, PSR } from "./remote.js";
import type { Outcome } from "./supervise.js";

const LINE_FEED = 10;
const REGISTER_NAMES = [...Array.from({ length: 13 }, (_, index) => `r${index}`), "sp", "lr", "pc"];

/** Two columns, in hexadecimal and, for r0 to r12, in signed decimal. */
export function registerLines(registers: readonly number[], processor: Processor): string[] {
  const cell = (index: number): string =>
    `${REGISTER_NAMES[index].padEnd(4)} ${hexWord(registers[index])}  ${(index < 13 ? String(registers[index] | 0) : "").padEnd(12)}`;
  const rows = Array.from({ length: 8 }, (_, row) => `${cell(row)}  ${cell(row + 8)}`.trimEnd());
  const psr = registers[PSR];
  const flags = [..."NZCV"].map((flag, index) => `${flag}=${(psr >>> (31 - index)) & 1}`).join(" ");
  const [name, mode] = processor.describe(psr);
  return [...rows, `${name} ${hexWord(psr)}  ${flags}  ${mode}`];
}

export class Report {
  constructor(
    private readonly program: Program,
    private readonly host: Host,
    private readonly seconds: number,
  ) {}

  /** A line of text for a proper end, or else the fault. */
  ending(outcome: Outcome): string | Fault {
    const { registers } = outcome;
    const pc = registers[PC];
    switch (outcome.kind) {
      case "idle":
        return this.stopped("a branch to itself", pc);
      case "exiting":
        return this.stopped("the exit call", pc);
      case "returned":
        return "The program returned from its entry point";
      case "timeout":
        return new Fault(timedOut, [this.seconds, `, at ${hex(pc)}`], this.placeFor(registers));
      case "ranOff":
        return new Fault(ranOffTheEnd, [hex(pc)], { place: this.placeAt(this.program.instructionBefore(pc)) });
      case "lost":
        return new Fault(leftTheProgram, [hex(pc)], this.placeFor(registers));
      case "trap":
        return outcome.trap.deliberate ? this.stopped(outcome.trap.what, pc) : this.trapFault(outcome.trap);
    }
  }

  private stopped(what: string, pc: number): string {
    const source = sourceLineAt(this.program.image, pc);
    return printable(`Stopped at ${what}: ${source ? `"${source.file}", line ${source.line}` : hex(pc)}`);
  }

  private trapFault({ what, advice, registers }: Trap): Fault {
    const pc = registers[PC];
    const details = { ...this.placeFor(registers), advice };
    if (this.program.stateAt(pc) !== "data") return new Fault(faulted, [what, hex(pc)], details);
    const place = this.placeAt(this.program.instructionBefore(pc));
    const notes = [{ message: "that address holds data; this is the last instruction before it" }];
    return new Fault(
      faulted,
      [what, hex(pc)],
      place ? { place, notes, advice: "branch around the data, or end with: stop B stop" } : details,
    );
  }

  /** The pc's line or, when it has none, the line that lr would return past. */
  private placeFor(registers: readonly number[]): FaultDetails {
    const place = this.placeAt(registers[PC]);
    const caller = place ? undefined : this.placeAt(registers[LR] - (registers[LR] & 1) - 2);
    return { place, notes: caller ? [{ message: "by lr, the last call was", place: caller }] : [] };
  }

  private placeAt(address: number | undefined): Place | undefined {
    const source = address === undefined ? undefined : sourceLineAt(this.program.image, address);
    if (!source) return undefined;
    const bytes = this.textOf(source.file);
    let at = 0;
    for (let line = 1; line < source.line && at < bytes.length; line++) at = bytes.indexOf(LINE_FEED, at) + 1;
    // Past the label, to the instruction.
    const lead = /^[^\s;]*[ \t]+(?=[^\s;])/.exec(Buffer.from(bytes.subarray(at, at + 200)).toString("latin1"));
    const origin = { file: source.file, bytes, macro: undefined, caller: undefined };
    return { origin, line: source.line, text: bytes, at: at + (lead?.[0].length ?? 0) };
  }

  /** An object's source may be gone; its name and line still help. */
  private textOf(path: string): Uint8Array {
    try {
      return decodeSource(path, this.host.readFile(path) ?? Uint8Array.of(LINE_FEED)).bytes;
    } catch {
      return Uint8Array.of(LINE_FEED);
    }
  }
}
