import type { Place } from "../diagnostics/place.js";
import type { FrameStep } from "../object/debug-records.js";
import { Core } from "../syntax/register-names.js";
import type { Sym } from "../syntax/values.js";
import type { Area } from "./area.js";

/** Where the canonical frame address is, and how far sp has moved below it. */
export interface FrameState {
  register: number;
  depth: number;
}

/** From FUNCTION to ENDFUNC. */
export class Procedure {
  end: number;
  returnRegister: number = Core.Lr;
  readonly steps: FrameStep[] = [];
  frame: FrameState = { register: Core.Sp, depth: 0 };
  readonly remembered: FrameState[] = [];

  constructor(
    readonly label: Sym | undefined,
    readonly area: Area,
    readonly start: number,
    readonly place: Place,
  ) {
    this.end = start;
  }
}

class LineRows {
  numbers = new Uint32Array(3 * 64);
  length = 0;

  add(offset: number, file: number, line: number): void {
    if (this.length === this.numbers.length) {
      const larger = new Uint32Array(2 * this.length);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    const { numbers, length } = this;
    numbers[length] = offset;
    numbers[length + 1] = file;
    numbers[length + 2] = line;
    this.length = length + 3;
  }
}

/** Notes which line each instruction comes from, for -g. */
export class LineRecorder {
  private readonly fileNumbers = new Map<string, number>();
  private readonly rows: LineRows[] = [];
  private lastFile: string;
  private lastFileNumber = 0;

  constructor(mainFile: string) {
    this.lastFile = mainFile;
    this.numberOf(mainFile);
  }

  get files(): string[] {
    return [...this.fileNumbers.keys()];
  }

  numberOf(file: string): number {
    if (!this.fileNumbers.has(file)) this.fileNumbers.set(file, this.fileNumbers.size);
    return this.fileNumbers.get(file) ?? 0;
  }

  add(area: Area, offset: number, file: string, line: number): void {
    if (file !== this.lastFile) [this.lastFile, this.lastFileNumber] = [file, this.numberOf(file)];
    this.rows[area.index] ??= new LineRows();
    this.rows[area.index].add(offset, this.lastFileNumber, line);
  }

  linesOf(area: Area): Uint32Array {
    const rows: LineRows | undefined = this.rows[area.index];
    return rows ? rows.numbers.subarray(0, rows.length) : new Uint32Array(0);
  }
}
