import { bytesOf, type Place } from "../../diagnostics/place.js";
import type { Budget } from "./budget.js";
import { quotedPath } from "./definition.js";
import { type Token, wouldMerge } from "./tokens.js";

/** A shorter gap is filled with empty lines, which keep a listing like its source. */
const LONGEST_FILLED_GAP = 8;
const CHUNK_LENGTH = 1 << 16;

/** Collects the lines for the assembler, with a marker wherever its count of them would go wrong. */
export class Output {
  private readonly chunks: Uint8Array[] = [];
  private pending = "";
  private nextLine = 1;

  constructor(
    private file: string,
    private readonly budget: Budget,
  ) {}

  writeLine(tokens: readonly Token[], { origin, line }: Place): void {
    const gap = line - this.nextLine;
    if (origin.file !== this.file || gap < 0 || gap > LONGEST_FILLED_GAP) {
      const marker = `# ${line} ${quotedPath(origin.file)}\n`;
      this.budget.spendOnText(marker.length);
      this.write(marker);
    } else this.write("\n".repeat(gap));
    tokens.forEach((token, index) => {
      this.write(index > 0 && wouldMerge(tokens[index - 1], token) ? ` ${token.text}` : token.text);
    });
    this.write("\n");
    this.file = origin.file;
    this.nextLine = line + 1;
  }

  bytes(): Uint8Array {
    const chunks = [...this.chunks, bytesOf(this.pending)];
    const all = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
    let at = 0;
    for (const chunk of chunks) {
      all.set(chunk, at);
      at += chunk.length;
    }
    return all;
  }

  private write(text: string): void {
    this.pending += text;
    if (this.pending.length < CHUNK_LENGTH) return;
    this.chunks.push(bytesOf(this.pending));
    this.pending = "";
  }
}
