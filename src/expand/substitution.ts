import { lineTooLong, unknownSubstitution } from "../diagnostics/catalogue/source.js";
import { AlreadyReported, Fault } from "../diagnostics/fault.js";
import { Char } from "../syntax/characters.js";
import { LONGEST_STRING, valueAsText } from "../syntax/operators.js";
import { type Sym, SymbolKind } from "../syntax/values.js";
import { Filler, type Piece, type Template } from "./template.js";

/** A macro's argument: bytes of the line that called it, or of its default. */
export interface Argument {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
}

const CHUNK = 1 << 16;
const LONGEST_LINE = 4 * LONGEST_STRING;

/**
 * Writes lines with their substitutions made. A line is never overwritten, as symbols and fixups point into it;
 * a chunk that nothing points into is simply collected.
 */
export class Substituter {
  bytes: Uint8Array = new Uint8Array(0);
  /** The last line written. */
  start = 0;
  end = 0;

  /** With `parametersOnly`, for the body of a macro defined by a macro, all else is left for later. */
  write({ bytes, pieces }: Template, args: readonly Argument[], parametersOnly: boolean): void {
    this.start = this.end;
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index];
      const { then } = piece;
      this.copy(bytes, piece.start, piece.end);
      if (typeof then !== "number") this.variable(then, bytes, piece, parametersOnly);
      else if (then >= 0) this.copy(args[then].bytes, args[then].start, args[then].end);
      else if (then === Filler.Space) this.put(Char.Space);
      else if (then === Filler.DroppedDollar && parametersOnly) this.put(Char.Dollar);
    }
    this.put(Char.LineFeed);
  }

  private variable(symbol: Sym, bytes: Uint8Array, piece: Piece, leave: boolean): void {
    const { value } = symbol;
    if (!leave && symbol.kind === SymbolKind.Variable && typeof value !== "object") {
      const text = typeof value === "string" ? value : valueAsText(value);
      this.reserve(text.length);
      for (let index = 0; index < text.length; index++) this.bytes[this.end++] = text.charCodeAt(index);
    } else if (leave || piece.quoted) this.copy(bytes, piece.end, piece.markEnd);
    else {
      this.end = this.start;
      if (symbol.kind === SymbolKind.Broken) throw new AlreadyReported();
      throw new Fault(unknownSubstitution, [`$${symbol.name}`], { at: piece.end, end: piece.markEnd });
    }
  }

  private put(code: number): void {
    this.reserve(1);
    this.bytes[this.end++] = code;
  }

  private copy(from: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    const { bytes } = this;
    let to = this.end;
    for (let at = start; at < end; at++) bytes[to++] = from[at];
    this.end = to;
  }

  private reserve(count: number): void {
    if (this.end + count > this.bytes.length) this.moveToNewChunk(count);
  }

  private moveToNewChunk(count: number): void {
    const written = this.bytes.subarray(this.start, this.end);
    this.end = this.start;
    if (written.length + count > LONGEST_LINE) throw new Fault(lineTooLong, [LONGEST_LINE]);
    this.bytes = new Uint8Array(Math.max(CHUNK, Math.min(2 * (written.length + count), LONGEST_LINE)));
    this.bytes.set(written);
    this.start = 0;
    this.end = written.length;
  }
}
