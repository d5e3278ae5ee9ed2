import type { Area } from "../assemble/area.js";
import type { Assembled } from "../assemble/assemble-source.js";
import type { Assembly } from "../assemble/assembly.js";
import type { Opcodes } from "../assemble/opcodes.js";
import type { Settings } from "../assemble/settings.js";
import { Fault } from "../diagnostics/fault.js";
import type { Message } from "../diagnostics/message.js";
import { type Place, readable } from "../diagnostics/place.js";
import type { Job } from "../driver/translate.js";
import type { Unit } from "../object/byte-buffer.js";
import { type ObjectFile, type Relocation, SectionFlag } from "../object/model.js";
import { Constants } from "./expressions/constants.js";
import { ItBlocks } from "./instructions/it-blocks.js";
import { Pools } from "./instructions/pools.js";
import { Labels } from "./labels.js";
import { Context, Line } from "./line.js";
import { Macros } from "./macros/macros.js";
import { Names } from "./names.js";
import { Preamble } from "./preamble.js";
import type { Recorder } from "./reading/recorder.js";
import { textAt } from "./reading/source-line.js";
import type { Step } from "./reading/trace.js";
import { Files } from "./writing/files.js";

/** All that is known of one source while it is converted. */
export class Conversion {
  readonly settings: Settings;
  readonly assembly: Assembly;
  readonly opcodes: Opcodes;
  readonly names: Names;
  readonly labels: Labels;
  readonly constants: Constants;
  readonly preamble: Preamble;
  readonly pools: Pools;
  readonly itBlocks: ItBlocks;
  readonly macros: Macros;
  readonly files: Files;
  /** The loops and includes that are expanded in place, by the line that opens them, with the reason. */
  readonly expanded = new Map<Step, string>();
  /** A decision was made that bears on lines already written, so that all must be written again. */
  changed = false;
  warnings: Fault[] = [];
  /** The last line that adds bytes to each area. */
  readonly lastAdditions = new Map<Area, Step>();
  /** For the first test of each loop, the later ones. */
  readonly retests = new Map<Step, Step[]>();
  /** The names that relocations refer to. */
  readonly relocated = new Set<string>();
  /** The lines that are written for any value of their variables and arguments. */
  private readonly general = new Set<string>();
  /** Those that will be, from the next try on. */
  private readonly generalising = new Set<string>();
  private readonly turns = new Map<string, number>();
  private readonly relocations = new Map<string, Relocation[]>();
  private readonly starts = new Map<string, number>();

  constructor(
    readonly job: Job,
    { assembly, opcodes }: Assembled,
    readonly object: ObjectFile,
    readonly recorder: Recorder,
    output: string,
  ) {
    this.settings = job.settings;
    this.assembly = assembly;
    this.opcodes = opcodes;
    assembly.symbols.listener = undefined;
    for (const { index } of assembly.areas) {
      for (const relocation of object.sections[index].relocations) {
        this.relocated.add(relocation.symbol.name);
        const key = `${index} ${relocation.offset}`;
        this.relocations.set(key, [...(this.relocations.get(key) ?? []), relocation]);
      }
    }
    for (const step of recorder.steps) {
      const key = keyOf(step);
      this.starts.set(key, (this.starts.get(key) ?? 0) | step.start);
      if (step.end > step.start) this.lastAdditions.set(step.area, step);
      if (step.directive !== "WHILE") continue;
      this.turns.set(key, Math.max(this.turns.get(key) ?? 0, step.inner.length));
      const first = step.run.steps.get(step.index) ?? step;
      if (first === step) this.retests.set(step, []);
      else this.retests.get(first)?.push(step);
    }
    this.names = new Names(assembly, object.sections);
    this.labels = new Labels(this);
    this.constants = new Constants(this);
    this.preamble = new Preamble(this);
    this.pools = new Pools(this);
    this.itBlocks = new ItBlocks(this);
    this.files = new Files(this, output);
    this.macros = new Macros(this);
  }

  /** A line as it was assembled. */
  lineOf(step: Step, context: Context = new Context(step.state)): Line {
    return new Line(this, context, textAt(step.place), step.place, step);
  }

  warn(message: Message, args: readonly string[], place?: Place): void {
    this.warnings.push(new Fault(message, args.map(readable), { place }));
  }

  /** Runs a task whose result is only looked at. */
  quietly<Result>(task: () => Result): Result {
    const { length } = this.warnings;
    try {
      return task();
    } finally {
      this.warnings.length = length;
    }
  }

  expand(opener: Step, reason: string): void {
    if (this.expanded.has(opener)) return;
    this.expanded.set(opener, reason);
    this.changed = true;
  }

  /** Has a line written for any values, and not for those of one turn or call. False if it is already. */
  generalise(step: Step): boolean {
    if (this.isGeneral(step)) return false;
    this.generalising.add(keyOf(step));
    this.changed = true;
    return true;
  }

  isGeneral(step: Step | undefined): boolean {
    return step !== undefined && this.general.size > 0 && this.general.has(keyOf(step));
  }

  /** Begins a try at the text. */
  reset(): void {
    this.changed = false;
    this.warnings = [];
    for (const key of this.generalising) this.general.add(key);
    for (const part of [this.macros, this.files, this.preamble]) part.reset();
  }

  holdsCode({ index }: Area): boolean {
    return index >= 0 && (this.object.sections[index].flags & SectionFlag.Execute) !== 0;
  }

  bitsAt(area: Area, unit: Unit, offset: number): number {
    return area.buffer.get(unit, offset);
  }

  relocationsAt(area: Area, offset: number): readonly Relocation[] {
    return this.relocations.get(`${area.index} ${offset}`) ?? [];
  }

  /** The most turns that a WHILE took, in any call. */
  mostTurns(step: Step): number {
    return this.turns.get(keyOf(step)) ?? 0;
  }

  /** Each bit that is set in an offset at which the step's line was assembled, in any call or turn. */
  startBits(step: Step): number {
    return this.starts.get(keyOf(step)) ?? 0;
  }
}

function keyOf({ place }: Step): string {
  return `${place.line} ${place.origin.file}`;
}
