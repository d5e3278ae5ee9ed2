import type { Origin } from "../diagnostics/place.js";
import type { SourceText } from "../source/decode.js";
import { Char } from "../syntax/characters.js";
import type { BodyLine } from "./macro.js";
import type { Argument } from "./substitution.js";
import type { Template } from "./template.js";

/** A line that holds none of these is read where it stands. */
const MARKS = [Char.Dollar, Char.Backslash, Char.NoBreakSpace];

/** A source file, with what has been learnt about its lines. */
export class LoadedFile {
  /** Lines that were split, by their start, kept for loops. */
  readonly templates = new Map<number, Template>();
  /** The starts of the lines that hold a mark, in order, then the file's length. */
  private readonly markedLines: Int32Array;

  constructor(
    readonly path: string,
    readonly text: SourceText,
  ) {
    // One native search for each mark is much quicker than a look at every byte of every line.
    const { bytes } = text;
    const starts = [bytes.length];
    for (const mark of MARKS) {
      for (let at = text.find(mark, 0); at >= 0; at = text.find(mark, at)) {
        let start = at;
        while (start > 0 && bytes[start - 1] !== Char.LineFeed) start--;
        starts.push(start);
        while (bytes[at] !== Char.LineFeed) at++;
      }
    }
    this.markedLines = Int32Array.from(starts).sort();
  }

  firstMarkedLineFrom(position: number): number {
    let [low, high] = [0, this.markedLines.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.markedLines[middle] < position) low = middle + 1;
      else high = middle;
    }
    return this.markedLines[low];
  }
}

/** A file or a macro call that is being read. */
export class Input {
  /** The next line: its start in the file, or its index in the body. */
  position = 0;
  /** In a file, the next line's number, and the start of the next line that needs splitting. */
  line = 1;
  nextMarkedLine = 0;
  /** The lines are expansion, and count towards its limit. */
  repeated = false;

  constructor(
    public origin: Origin,
    readonly file: LoadedFile | undefined,
    readonly body: readonly BodyLine[],
    readonly args: readonly Argument[],
    /** How many blocks and local variables there were when it began. */
    readonly blockBase: number,
    readonly localBase: number,
  ) {}
}
