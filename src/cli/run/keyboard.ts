// The program's input.
import type { Writable } from "node:stream";

const MOST_WAITING_CHUNKS = 16;

/**
 * SYS_READ reads QEMU's standard input. SYS_READC is answered from here, because QEMU 7.2 returns the character
 * of the call before. A program uses one or the other, so each is offered all of the input.
 */
export class Keyboard {
  private readonly waiting: Buffer[] = [];
  private ended = false;
  private wake: () => void = () => {};

  constructor(standardInput: Writable) {
    const end = (): void => {
      this.ended = true;
      standardInput.end();
      this.wake();
    };
    standardInput.on("drain", () => process.stdin.resume());
    process.stdin.on("end", end).on("error", end);
    process.stdin.on("data", (chunk) => {
      const isFull = this.waiting.push(chunk) > MOST_WAITING_CHUNKS;
      if (!standardInput.write(chunk) && isFull) process.stdin.pause();
      this.wake();
    });
  }

  /** -1 at the end of the input. */
  async nextByte(): Promise<number> {
    while (this.waiting.length === 0) {
      if (this.ended) return -1;
      process.stdin.resume();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    const [chunk] = this.waiting;
    if (chunk.length > 1) this.waiting[0] = chunk.subarray(1);
    else this.waiting.shift();
    return chunk[0];
  }

  close(): void {
    process.stdin.destroy();
  }
}
