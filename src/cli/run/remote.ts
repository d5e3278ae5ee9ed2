// The few requests of GDB's remote protocol that watching a program takes. By hand: npm has only clients of gdb itself.
import type { Duplex } from "node:stream";

/** Thrown by any request once QEMU has ended. */
export class Disconnected {}

export const SP = 13;
export const LR = 14;
export const PC = 15;
/** The CPSR or xPSR, as an index into what `registers` returns. */
export const PSR = 16;
const PSR_ON_THE_WIRE = 25;

/** QEMU takes packets of 4096 characters. */
const BYTES_PER_PACKET = 1024;

function wordText(value: number): string {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value >>> 0);
  return bytes.toString("hex");
}

export function wordsOf(bytes: Buffer): number[] {
  return Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readUInt32LE(index * 4));
}

export class Remote {
  readonly breakpoints = new Set<number>();
  private received = "";
  private closed = false;
  private waiting: { resolve(reply: string): void; reject(reason: Disconnected): void } | undefined;
  private readonly listener = (chunk: Buffer): void => this.receive(chunk.toString("latin1"));

  constructor(private readonly stream: Duplex) {
    stream.on("data", this.listener);
    stream.on("error", () => this.close());
    stream.on("close", () => this.close());
  }

  /** QEMU numbers its registers as above only for a client that has asked for their description. */
  async greet(): Promise<void> {
    await this.request("qXfer:features:read:target.xml:0,400");
  }

  /** Hands the connection on to another client. */
  release(): Duplex {
    return this.stream.off("data", this.listener).pause();
  }

  /** r0 to r15, and the status register. */
  async registers(): Promise<number[]> {
    const words = wordsOf(Buffer.from(await this.request("g"), "hex"));
    return [...words.slice(0, 16), words[words.length - 1]];
  }

  async setRegister(index: number, value: number): Promise<void> {
    await this.request(`P${(index === PSR ? PSR_ON_THE_WIRE : index).toString(16)}=${wordText(value)}`);
  }

  /** Fewer bytes where the memory ends. */
  async read(address: number, length: number): Promise<Buffer> {
    const parts: Buffer[] = [];
    for (let at = 0; at < length; at += BYTES_PER_PACKET) {
      const count = Math.min(BYTES_PER_PACKET, length - at);
      const reply = await this.request(`m${(address + at).toString(16)},${count.toString(16)}`);
      if (reply.length !== count * 2) break;
      parts.push(Buffer.from(reply, "hex"));
    }
    return Buffer.concat(parts);
  }

  async word(address: number): Promise<number | undefined> {
    return wordsOf(await this.read(address, 4)).at(0);
  }

  async write(address: number, bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length; at += BYTES_PER_PACKET) {
      const part = Buffer.from(bytes.subarray(at, at + BYTES_PER_PACKET));
      await this.request(`M${(address + at).toString(16)},${part.length.toString(16)}:${part.toString("hex")}`);
    }
  }

  async setBreakpoint(address: number, wanted = true): Promise<void> {
    if (this.breakpoints.has(address) === wanted) return;
    if (wanted) this.breakpoints.add(address);
    else this.breakpoints.delete(address);
    await this.request(`${wanted ? "Z" : "z"}0,${address.toString(16)},2`);
  }

  /** Runs from `pc` to a breakpoint, or for about that long. From a breakpoint it goes one instruction. */
  async resume(pc: number, milliseconds: number): Promise<void> {
    const onBreakpoint = this.breakpoints.has(pc);
    if (onBreakpoint) await this.setBreakpoint(pc, false);
    const timer = setTimeout(() => this.stream.write("\x03"), milliseconds);
    const reply = await this.request(onBreakpoint ? "s" : "c").finally(() => clearTimeout(timer));
    if (!reply.startsWith("T")) throw new Disconnected();
    if (onBreakpoint) await this.setBreakpoint(pc);
  }

  /**
   * Executes one instruction, given as the word that memory would hold, to reach what the protocol does not.
   * Returns r0, and leaves registers and memory as they were.
   */
  async execute(instruction: number, scratch: number, r0 = 0, r1 = 0): Promise<number> {
    const [before, saved] = [await this.registers(), await this.read(scratch, 4)];
    await this.write(scratch, Buffer.from(wordText(instruction), "hex"));
    for (const [index, value] of [r0, r1].entries()) await this.setRegister(index, value);
    await this.setRegister(PC, scratch);
    await this.request("s");
    const [result] = await this.registers();
    await this.write(scratch, saved);
    for (const index of [PSR, 0, 1, PC]) await this.setRegister(index, before[index]);
    return result;
  }

  private request(body: string): Promise<string> {
    if (this.closed) return Promise.reject(new Disconnected());
    const sum = Buffer.from(body, "latin1").reduce((total, byte) => total + byte, 0) & 0xff;
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.stream.write(`$${body}#${sum.toString(16).padStart(2, "0")}`);
    });
  }

  private receive(text: string): void {
    this.received += text;
    for (;;) {
      const packet = /\$([^#]*)#../.exec(this.received);
      if (!packet) return;
      this.received = this.received.slice(packet.index + packet[0].length);
      this.stream.write("+");
      this.waiting?.resolve(packet[1]);
    }
  }

  private close(): void {
    this.closed = true;
    this.waiting?.reject(new Disconnected());
  }
}
