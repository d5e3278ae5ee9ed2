import type { Assembly } from "../../assemble/assembly.js";
import type { Procedure } from "../../assemble/debug-recorder.js";
import { NamedDirective } from "../../assemble/directives/table.js";
import type { Observer, Statement } from "../../assemble/observer.js";
import { byteString } from "../../diagnostics/place.js";
import type { Input } from "../../expand/input.js";
import { type Candidate, Mnemonic } from "../../isa/mnemonic.js";
import { isDigit } from "../../syntax/characters.js";
import { type Sym, SymbolKind, type Value } from "../../syntax/values.js";
import type { Mention, Placed, Run, Step, Stretch } from "./trace.js";

/** A file or a macro call that is being read. */
interface Reading {
  readonly input: Input;
  /** Itself, then the turns of the loops that are running in it. */
  readonly runs: Run[];
  /** The index of its next line. */
  next: number;
  readonly locals: Set<Sym>;
}

const NO_MENTIONS: ReadonlyMap<never, never> = new Map<never, never>();

/** Follows an assembly, and keeps its trace. */
export class Recorder implements Observer {
  readonly steps: Step[] = [];
  readonly runs: Run[] = [];
  /** The line that defines each symbol. */
  readonly definers = new Map<Sym, Step>();
  /** The variables of the command line, as they were at the start. */
  readonly predefined = new Map<Sym, Value>();
  /** The last pool of a source that has no END. */
  tail: Stretch | undefined = undefined;
  private assembly!: Assembly;
  private readonly readings: Reading[] = [];
  private readonly placedAt = new Map<string, Placed>();
  private mentions = new Map<string, { -readonly [Key in keyof Mention]: Mention[Key] }>();
  private localLabels = new Map<number, Sym>();
  private defined: Sym[] = [];
  private placed: Placed[] = [];
  private storageMap: Value = 0;
  private map: Step | undefined = undefined;
  private procedure: Procedure | undefined = undefined;
  private frameLength = 0;
  /** The WHILE that was just read. If its next line is skipped, the loop is over. */
  private loop: Step | undefined = undefined;

  begin(assembly: Assembly): void {
    this.assembly = assembly;
    this.enter(undefined);
    for (const symbol of assembly.symbols.all) this.predefined.set(symbol, symbol.value);
    assembly.symbols.listener = (symbol, at, defines) => this.mention(symbol, at, defines);
    assembly.instructions.listener = (offset, candidate) => this.encoded(offset, candidate);
  }

  passed(): void {
    const reading = this.current();
    if (this.loop) {
      this.loop.inner.pop();
      reading.runs.pop();
      this.loop = undefined;
    }
    reading.next++;
  }

  statement({ meaning, area, start }: Statement): void {
    const { assembly } = this;
    const { cursor, procedure } = assembly;
    const { inputs } = assembly.expander.lines;
    const opens = inputs.length > 1 && !this.readings.some(({ input }) => input === inputs.at(-1));
    const reading = this.current(opens ? 1 : 0);
    const directive = meaning instanceof NamedDirective ? meaning.name : "";
    const index = reading.next++;
    const run = reading.runs[reading.runs.length - 1];
    const step: Step = {
      order: this.steps.length,
      run,
      index,
      place: cursor.place(cursor.lineStart),
      meaning,
      directive,
      area,
      start,
      end: area.size,
      nextArea: assembly.area,
      nextProcedure: procedure,
      state: assembly.state,
      label: assembly.label?.origin && this.defined.includes(assembly.label) ? assembly.label : undefined,
      storageMap: this.storageMap,
      map: this.map,
      procedure: this.procedure,
      mentions: this.mentions.size > 0 ? this.mentions : NO_MENTIONS,
      localLabels: this.localLabels.size > 0 ? this.localLabels : NO_MENTIONS,
      mnemonic: meaning instanceof Mnemonic ? assembly.instructions.lastMnemonic : undefined,
      placed: this.placed,
      frame: directive === "FRAME" ? (procedure?.steps.slice(this.frameLength) ?? []) : [],
      inner: [],
    };
    this.steps.push(step);
    this.noteDefinitions(step, reading);
    this.followLoop(step, reading, index);
    if (opens) step.inner.push(this.enter(step));
    if (directive === "MAP") this.map = step;
    [this.storageMap, this.procedure, this.frameLength] = [
      assembly.storageMap,
      procedure,
      procedure?.steps.length ?? 0,
    ];
    [this.mentions, this.localLabels, this.defined, this.placed] = [new Map(), new Map(), [], []];
  }

  endedWithoutEnd(): void {
    const { area } = this.assembly;
    this.tail = { area, start: this.steps.findLast((step) => step.area === area)?.end ?? 0, end: area.size };
  }

  private noteDefinitions(step: Step, reading: Reading): void {
    const { label } = this.assembly;
    const [declared] = this.mentions.values();
    if (step.directive.startsWith("LCL") && declared) {
      reading.locals.add(declared.symbol);
      declared.owner = reading.runs[0];
    }
    if (step.directive.startsWith("SET") && label) this.definers.set(label, step);
    else if (/^(GBL|LCL)/.test(step.directive) && declared) this.definers.set(declared.symbol, step);
    else for (const symbol of this.defined) this.definers.set(symbol, step);
  }

  /** A loop's first WHILE stands for all of it. Each turn holds the lines between WHILE and WEND. */
  private followLoop(step: Step, reading: Reading, index: number): void {
    const { run, directive } = step;
    this.loop = undefined;
    if (!run.steps.has(index)) run.steps.set(index, step);
    if (directive === "WHILE") {
      this.loop = run.steps.get(index) ?? step;
      const turn: Run = { ...run, kind: "loop", opener: this.loop, steps: new Map() };
      this.loop.inner.push(turn);
      reading.runs.push(turn);
    } else if (directive === "WEND" && run.kind === "loop" && run.opener) {
      reading.runs.pop();
      reading.next = run.opener.index;
    }
  }

  /** The reading that the present line belongs to. */
  private current(justOpened = 0): Reading {
    const { readings } = this;
    const { inputs } = this.assembly.expander.lines;
    const input = inputs[inputs.length - 1 - justOpened];
    while (readings.length > 1 && readings[readings.length - 1].input !== input) readings.pop();
    return readings[readings.length - 1];
  }

  private enter(opener: Step | undefined): Run {
    const { input } = this.assembly.expander.lines;
    const { file, origin } = input;
    const run: Run = {
      kind: file ? "file" : "macro",
      opener,
      name: file?.path ?? origin.macro ?? "",
      bytes: file?.text.bytes,
      args: input.args.map(({ bytes, start, end }) => byteString(bytes, start, end)),
      steps: new Map(),
    };
    this.runs.push(run);
    this.readings.push({ input, runs: [run], next: 0, locals: new Set() });
    return run;
  }

  private mention(symbol: Sym, at: number, defines: boolean): void {
    const { cursor, expander } = this.assembly;
    if (defines) this.defined.push(symbol);
    if (isDigit(symbol.text[symbol.start]) && cursor.bytes[at - 1] !== 0x7c) {
      if (!defines) this.localLabels.set(at - cursor.lineStart, symbol);
      return;
    }
    const { name, kind, value } = symbol;
    if (this.mentions.has(name)) return;
    const owner =
      kind === SymbolKind.Variable
        ? this.readings.findLast(({ locals, input }) => locals.has(symbol) && expander.lines.inputs.includes(input))
        : undefined;
    this.mentions.set(name, { symbol, kind, value, definer: this.definers.get(symbol), owner: owner?.runs[0] });
  }

  private encoded(offset: number, candidate: Candidate): void {
    const { area, instructions } = this.assembly;
    const key = `${area.index} ${offset}`;
    const unpredictable = instructions.match.warning !== undefined;
    const earlier = instructions.match.final ? this.placedAt.get(key) : undefined;
    if (earlier) Object.assign(earlier, { candidate, unpredictable });
    else {
      const placed = { offset, candidate, unpredictable };
      this.placed.push(placed);
      if (instructions.match.waits) this.placedAt.set(key, placed);
    }
  }
}
