import { badScatterFile } from "../../diagnostics/catalogue/link.js";
import { Fault, type FaultDetails } from "../../diagnostics/fault.js";
import { byteString, type Origin, type Place, readable } from "../../diagnostics/place.js";

/** A position in a scatter file. What makes a word depends on where it stands, so the parser brings the patterns. */
export class Scanner {
  private readonly text: string;
  private origin: Origin;
  private at = 0;
  private line = 1;

  /** `bytes` must end in a line feed. */
  constructor(file: string, bytes: Uint8Array) {
    this.text = byteString(bytes);
    this.origin = { file, bytes, macro: undefined, caller: undefined };
  }

  get ended(): boolean {
    this.skipBlanks();
    return this.at >= this.text.length;
  }

  /** Where the next word starts. */
  place(): Place {
    const { ended, origin, text } = this;
    const at = ended ? text.trimEnd().length : this.at;
    const line = ended ? this.line - (text.slice(at).split("\n").length - 1) : this.line;
    return { origin, line, text: origin.bytes, at };
  }

  /** `wanted` is literal text, or a sticky pattern. */
  peek(wanted: string | RegExp): string | undefined {
    this.skipBlanks();
    if (typeof wanted === "string") return this.text.startsWith(wanted, this.at) ? wanted : undefined;
    return this.matchHere(wanted)?.[0];
  }

  take(wanted: string | RegExp): string | undefined {
    const found = this.peek(wanted);
    this.at += found?.length ?? 0;
    return found;
  }

  expect(wanted: string | RegExp, what = `'${wanted}'`): string {
    return this.take(wanted) ?? this.unexpected(what);
  }

  unexpected(what: string): never {
    const found = this.ended ? "the end of the file" : `'${readable(this.peek(/\w+|./sy) ?? "")}'`;
    const advice = this.peek("#") ? "to use the C preprocessor, make the first line: #! armcc -E" : undefined;
    return this.fail(`expected ${what}, found ${found}`, { advice });
  }

  fail(problem: string, details: FaultDetails = {}): never {
    throw new Fault(badScatterFile, [problem], { place: this.place(), ...details });
  }

  private matchHere(pattern: RegExp): RegExpExecArray | null {
    // A copy, since matching changes a sticky pattern.
    const own = new RegExp(pattern);
    own.lastIndex = this.at;
    return own.exec(this.text);
  }

  private skipBlanks(): void {
    for (;;) {
      const marker = this.text[this.at] === "#" && this.matchHere(/#\s*(?:line\s+)?(\d+) "(.*)".*\r?\n/y);
      const blank = marker || this.matchHere(/[ \t\r\n\f]+|(?:;|\/\/)[^\n]*|\/\*[\s\S]*?\*\//y);
      if (!blank) return;
      this.at += blank[0].length;
      this.line = marker ? Number(marker[1]) : this.line + blank[0].split("\n").length - 1;
      if (marker) this.origin = { ...this.origin, file: readable(marker[2]) };
    }
  }
}
