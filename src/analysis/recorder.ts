// Notes what the assembler does, as cheaply as it can. All that costs more waits until someone asks.
import type { Area } from "../assemble/area.js";
import type { Assembly } from "../assemble/assembly.js";
import type { Observer, Statement } from "../assemble/observer.js";
import { MacroCall, type Meaning } from "../assemble/opcodes.js";
import type { Origin, Place } from "../diagnostics/place.js";
import type { PassedLine } from "../expand/expander.js";
import type { Candidate, State } from "../isa/mnemonic.js";
import { Char } from "../syntax/characters.js";
import { type Sym, SymbolKind, type Value } from "../syntax/values.js";

/** One reading of a line. Its place is that of its opcode. */
export interface Row extends Place {
  readonly index: number;
  /** How many macro calls and includes lead to it. */
  readonly depth: number;
  readonly meaning: Meaning | undefined;
  readonly label: Sym | undefined;
  readonly state: State;
  readonly area: Area;
  /** What it made, with no padding before it. */
  readonly start: number;
  readonly end: number;
  readonly failed: boolean;
}

/** A name that the assembler read. */
export interface Sighting extends Place {
  readonly symbol: Sym;
  readonly defines: boolean;
  /** A variable changes, and a local one borrows its symbol, so that these are noted at once. */
  readonly variable: { readonly value: Value; readonly origin: Origin | undefined; readonly line: number } | undefined;
}

export enum LineState {
  Skipped = 1,
  Assembled = 2,
}

/** After this many rows, loops and macros are no longer recorded, so that a runaway takes little memory. */
const MOST_ROWS = 100_000;

function depthOf(origin: Origin): number {
  return origin.caller ? depthOf(origin.caller.origin) + 1 : 0;
}

export class Recorder implements Observer {
  readonly rows: Row[] = [];
  readonly sightings: Sighting[] = [];
  readonly encodings = new Map<Area, Map<number, Candidate>>();
  /** By the file's path as the source spelled it, then by line. */
  readonly lineStates = new Map<string, number[]>();
  /** The file that each GET read. */
  readonly included = new Map<Row, string>();
  isTruncated = false;
  private assembly!: Assembly;
  private origin: Origin | undefined = undefined;
  private depth = 0;
  private states: number[] = [];

  /** `also` follows the same assembly: a listing, say. */
  constructor(private readonly also?: Observer) {}

  begin(assembly: Assembly): void {
    this.assembly = assembly;
    this.also?.begin?.(assembly);
    assembly.symbols.listener = (symbol, at, defines) => this.sight(symbol, at, defines);
    assembly.instructions.listener = (offset, candidate) => {
      if (this.isTruncated && this.isRepeating) return;
      const ofArea = this.encodings.get(assembly.area) ?? new Map<number, Candidate>();
      this.encodings.set(assembly.area, ofArea.set(offset, candidate));
    };
  }

  statement(statement: Statement): void {
    this.also?.statement(statement);
    const { assembly, rows } = this;
    const { cursor, label, lastItem, expander } = assembly;
    const { meaning, area, failed } = statement;
    this.mark(cursor.origin, LineState.Assembled);
    this.isTruncated ||= rows.length >= MOST_ROWS;
    if (this.isTruncated && this.isRepeating) return;
    // A label that repeats an earlier definition, or that stands before ENDP, is told to no listener.
    if (label && !(meaning instanceof MacroCall) && assembly.labelEnd > cursor.lineStart)
      this.sight(label, assembly.labelAt, label.origin === undefined);
    const { origin, line, bytes: text } = cursor;
    const end = area.size;
    const row: Row = {
      origin,
      line,
      text,
      at: Math.max(assembly.opcodeAt, cursor.lineStart),
      index: rows.length,
      depth: this.depth,
      meaning,
      label,
      state: assembly.state,
      area,
      start: area === assembly.area && lastItem > statement.start && lastItem <= end ? lastItem : statement.start,
      end,
      failed,
    };
    rows.push(row);
    const { input } = expander.lines;
    if (input.file && input.origin.caller?.origin === origin && input.position === 0)
      this.included.set(row, input.file.path);
  }

  passed(how: PassedLine): void {
    this.also?.passed?.(how);
    if (how === "skipped") this.mark(this.assembly.cursor.origin, LineState.Skipped);
  }

  endedWithoutEnd(): void {
    this.also?.endedWithoutEnd?.();
  }

  private get isRepeating(): boolean {
    const { lines } = this.assembly.expander;
    return lines.loops > 0 || lines.input.repeated || this.assembly.cursor.origin.macro !== undefined;
  }

  private mark(origin: Origin, state: LineState): void {
    if (origin !== this.origin) {
      this.origin = origin;
      this.depth = depthOf(origin);
      this.states = this.lineStates.get(origin.file) ?? [];
      this.lineStates.set(origin.file, this.states);
    }
    this.states[this.assembly.cursor.line] |= state;
  }

  private sight(symbol: Sym, at: number, defines: boolean): void {
    if ((symbol.register && !symbol.origin && !defines) || (this.isTruncated && this.isRepeating)) return;
    const { origin, line, bytes: text } = this.assembly.cursor;
    const isVariable = symbol.kind === SymbolKind.Variable;
    // In a string, a `$name` that names no variable is plain text.
    if (!isVariable && text[at - 1] === Char.Dollar) return;
    const variable = isVariable ? { value: symbol.value, origin: symbol.origin, line: symbol.line } : undefined;
    this.sightings.push({ origin, line, text, at, symbol, defines, variable });
  }
}
