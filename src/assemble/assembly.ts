import {
  alignmentRaised,
  areaTooLarge,
  dataInEmptyArea,
  labelOutsideArea,
  noArea,
  objectTooLarge,
  paddingAdded,
} from "../diagnostics/catalogue/directive.js";
import { FatalFault, Fault } from "../diagnostics/fault.js";
import type { Message } from "../diagnostics/message.js";
import { byteString, lineBounds, type Place } from "../diagnostics/place.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { ExpansionBudget } from "../expand/budget.js";
import { Expander, type ExpansionClient } from "../expand/expander.js";
import type { LoadedFile } from "../expand/input.js";
import { LineReader } from "../expand/line-reader.js";
import { Variables } from "../expand/variables.js";
import { Instructions } from "../isa/instructions.js";
import type { Emitter, Literal, Reach } from "../isa/match.js";
import { State } from "../isa/mnemonic.js";
import { OperandReader } from "../isa/reading/operand-reader.js";
import { RegisterReader } from "../isa/reading/register-reader.js";
import type { Unit } from "../object/byte-buffer.js";
import type { FileSearch } from "../source/search.js";
import { Cursor } from "../syntax/cursor.js";
import { ExpressionReader, type Scope } from "../syntax/expression.js";
import { abandon, fixValue, MissingSymbol, settle } from "../syntax/settle.js";
import { SymbolTable } from "../syntax/symbol-table.js";
import { Address, NO_AREA, type Sym, SymbolKind, type Value } from "../syntax/values.js";
import { Area, type AreaAttributes, Content } from "./area.js";
import { builtInNames, builtInValue } from "./built-ins.js";
import { LineRecorder, type Procedure } from "./debug-recorder.js";
import { Fixups } from "./fixups.js";
import { Linkage } from "./linkage.js";
import { LiteralPools } from "./literal-pools.js";
import { LocalLabels } from "./local-labels.js";
import { Problems } from "./problems.js";
import type { Settings } from "./settings.js";

const MOST_STORED_MIB = 256;
const ADDRESS_SPACE = 2 ** 32;
/** A message that is told only once still has to be made each time. */
const MESSAGE_EFFORT = 256;

/** OPT's bits that are set at the start. */
const USUAL_LISTING = 1 | 16 | 64 | 256 | 2048 | 4096 | 16384;

/** The state of one source file's assembly, and the steps that all statements share. */
export class Assembly implements Emitter, Scope {
  readonly cursor: Cursor;
  readonly symbols: SymbolTable;
  readonly expressions: ExpressionReader;
  readonly registers: RegisterReader;
  readonly expander: Expander;
  readonly instructions: Instructions;
  readonly problems: Problems;
  readonly localLabels: LocalLabels;
  readonly pools: LiteralPools;
  readonly fixups = new Fixups();
  readonly linkage = new Linkage();
  readonly lineRecorder: LineRecorder | undefined;
  /** What waits for the end of the source, with the line and area that it belongs to. */
  readonly postponed: { readonly task: () => void; readonly place: Place; readonly area: Area }[] = [];

  readonly areas: Area[] = [];
  readonly areasByName = new Map<string, Area>();
  area: Area;
  state: State;
  /** {VAR} */
  storageMap: Value = 0;
  readonly procedures: Procedure[] = [];
  procedure: Procedure | undefined = undefined;
  readonly listing = { options: USUAL_LISTING, title: "", subtitle: "", breaksPage: false, resetsLines: false };
  /** NOFP was given, or floating point was used. */
  floatingPoint: "banned" | "used" | undefined = undefined;

  /** The statement being read: its label, which may be a local one, and where its opcode stands. */
  label: Sym | undefined = undefined;
  localNumber = -1;
  labelEnd = 0;
  labelIsPlaced = true;
  opcodeAt = 0;
  /** Where the last instruction or datum starts, for RELOC. */
  lastItem = 0;
  private storedElsewhere = 0;

  constructor(
    readonly settings: Settings,
    main: LoadedFile,
    search: FileSearch,
    reporter: Reporter,
    client: Omit<ExpansionClient, "report">,
  ) {
    const report = (fault: Fault): void => this.report(fault);
    const origin = { file: main.path, bytes: main.text.bytes, macro: undefined, caller: undefined };
    const cursor = new Cursor(origin, (effort) => this.spend(effort));
    const symbols = new SymbolTable(cursor, settings.registerNames);
    const expressions = new ExpressionReader(cursor, symbols, this);
    expressions.escapes = settings.escapes;
    expressions.warnsOfPrecedence = !settings.unsafe;
    this.cursor = cursor;
    this.symbols = symbols;
    this.expressions = expressions;
    this.registers = new RegisterReader(cursor, symbols, expressions, report, settings.checkRegisterLists);
    const budget = new ExpansionBudget(settings.expansionLimit, () => this.memoryKept());
    const lines = new LineReader(cursor, symbols, main, settings.escapes, budget, report);
    this.expander = new Expander(lines, new Variables(symbols), expressions, search, { ...client, report });
    const operands = new OperandReader(cursor, symbols, expressions, this.registers);
    this.instructions = new Instructions(cursor, operands, settings.instructionSets, this, settings);
    this.problems = new Problems(reporter, () => this.expander.incomplete);
    this.localLabels = new LocalLabels(cursor, symbols, report);
    this.pools = new LiteralPools(cursor, this.fixups);
    this.lineRecorder = settings.debug ? new LineRecorder(main.path) : undefined;
    this.area = new Area(NO_AREA, "", {}, undefined, settings.bigEndian);
    this.state = settings.initialState;
  }

  /** The statement being read. */
  get here(): Place {
    return this.cursor.place(this.opcodeAt);
  }

  report(fault: Fault): void {
    this.spend(MESSAGE_EFFORT + 4 * fault.args.join().length);
    this.problems.report(fault, this.here);
  }

  /** Puts the cursor back on an earlier line. */
  returnTo(place: Place, area: Area): void {
    const { cursor } = this;
    [cursor.origin, cursor.bytes, cursor.line, cursor.at] = [place.origin, place.text, place.line, place.at];
    this.opcodeAt = place.at;
    this.area = area;
  }

  /** Runs a task that may find a fault on an earlier line. */
  revisit(place: Place, area: Area, task: () => void): void {
    this.returnTo(place, area);
    try {
      task();
    } catch (problem) {
      this.problems.caught(problem, place);
    }
  }

  /** An estimate, from the measured cost of each kind of record. */
  private memoryKept(): number {
    return 800 * this.postponed.length + 250 * (this.fixups.count + this.symbols.all.length + this.pools.entryCount);
  }

  // Areas

  addArea(name: string, attributes: AreaAttributes): Area {
    const area = new Area(this.areas.length, name, attributes, this.here, this.settings.bigEndian);
    this.areas.push(area);
    if (!this.areasByName.has(name)) this.areasByName.set(name, area);
    return area;
  }

  enterArea(area: Area): void {
    this.storedElsewhere += this.area.buffer.length - area.buffer.length;
    this.area = area;
  }

  /** After the one error, assembly goes on as if the AREA were there. */
  requireArea(message: Message = noArea): void {
    if (this.area.index !== NO_AREA) return;
    const insertion = { line: this.cursor.line, text: "        AREA    |.text|, CODE, READONLY" };
    this.report(new Fault(message, [], { insertion, at: message === noArea ? this.opcodeAt : this.cursor.lineStart }));
    this.enterArea(this.addArea("", { code: true }));
  }

  /** Gets ready for instructions or data: pads to their alignment, then places the line's label. */
  begin(content: Content, alignment: number): void {
    if (this.area.content !== content) this.changeContent(content);
    const padding = -this.area.size & (alignment - 1);
    if (padding !== 0) this.padWithWarning(padding);
    this.lastItem = this.area.size;
    if (!this.labelIsPlaced) this.placeLabel();
  }

  /** Pads to a multiple of `alignment`, plus `offset`. Returns the bytes added. */
  alignTo(alignment: number, offset = 0): number {
    const { area } = this;
    if (alignment > area.alignment) {
      this.report(new Fault(alignmentRaised, [area.alignment, alignment, Math.log2(alignment)]));
      area.alignment = alignment;
    }
    const padding = ((offset - area.size) & (alignment - 1)) >>> 0;
    if (padding !== 0) this.addZeros(padding);
    return padding;
  }

  addZeros(count: number): void {
    const { area } = this;
    area.mark(Content.Data);
    if (area.size + count >= ADDRESS_SPACE) throw new FatalFault(areaTooLarge, [area.name]);
    if (area.uninitialised) area.reserved += count;
    else {
      this.checkRoom(count);
      area.buffer.extend(count);
    }
  }

  checkRoom(count: number): void {
    if (this.storedElsewhere + this.area.buffer.length + count > MOST_STORED_MIB * 2 ** 20)
      throw new FatalFault(objectTooLarge, [MOST_STORED_MIB]);
  }

  /** Call after a statement in an uninitialised area: keeps only the size of what it made. */
  dropZeros(area: Area): void {
    const made = area.buffer.contents();
    const isEmpty = made.every((byte) => byte === 0);
    this.spend(made.length);
    made.fill(0);
    area.reserved += made.length;
    area.buffer.length = 0;
    if (!isEmpty) this.report(new Fault(dataInEmptyArea, [area.name]));
  }

  placeLabel(): void {
    if (this.labelIsPlaced) return;
    this.labelIsPlaced = true;
    this.requireArea(labelOutsideArea);
    this.instructions.itBlocks.seal();
    const { label, area, cursor } = this;
    const offset = area.size | 0;
    if (label === undefined) {
      this.label = this.localLabels.define(
        this.localNumber,
        cursor.lineStart,
        this.labelEnd,
        this.expander.lines.macroDepth,
        area.index,
        offset,
      );
      return;
    }
    // A name that is imported and then defined is one that other files share.
    if (label.kind === SymbolKind.External && this.linkage.of(label, this.here).commonAlignment === undefined) {
      this.linkage.of(label, this.here).exported = true;
      label.kind = SymbolKind.Undefined;
    }
    if (label.kind !== SymbolKind.Undefined) {
      this.label = undefined;
      if (label.kind !== SymbolKind.Broken) this.report(this.symbols.redefinition(label, this.labelAt));
      return;
    }
    this.symbols.define(label, this.labelAt, SymbolKind.Label, offset);
    label.area = area.index;
  }

  /** For -g: the line being read makes the code at this offset. */
  recordLine(offset: number): void {
    this.lineRecorder?.add(this.area, offset, this.cursor.origin.file, this.cursor.line);
  }

  /** Where the label's name starts, after any bars. */
  get labelAt(): number {
    const { lineStart } = this.cursor;
    return this.label ? lineStart + ((this.labelEnd - lineStart - this.label.length) >> 1) : lineStart;
  }

  get codeContent(): Content {
    return this.state === State.Arm ? Content.Arm : Content.Thumb;
  }

  get codeAlignment(): number {
    return this.state === State.Arm ? 4 : 2;
  }

  private changeContent(content: Content): void {
    this.requireArea(this.labelIsPlaced ? noArea : labelOutsideArea);
    // Padding before an instruction is still data.
    const padding = content === Content.Data ? 0 : -this.area.size & (this.codeAlignment - 1);
    if (padding !== 0) this.padWithWarning(padding);
    this.area.mark(content);
  }

  private padWithWarning(padding: number): void {
    const { content } = this.area;
    this.addZeros(padding);
    this.area.mark(content === Content.Nothing ? Content.Data : content);
    this.report(new Fault(paddingAdded, [padding === 1 ? "1 byte" : `${padding} bytes`]));
  }

  // For instructions

  get offset(): number {
    return this.area.buffer.length;
  }

  emit(unit: Unit, bits: number): void {
    this.area.buffer.add(unit, bits);
  }

  rewrite(offset: number, unit: Unit, bits: number): void {
    if (!this.area.uninitialised) this.area.buffer.set(unit, offset, bits);
  }

  offsetOf({ symbol, addend }: Address): number | undefined {
    return symbol.kind === SymbolKind.Label && symbol.area === this.area.index
      ? (symbol.offset + addend) | 0
      : undefined;
  }

  refer(offset: number, reach: Reach, target: Value, at: number): void {
    if (this.area.uninitialised) throw new Fault(dataInEmptyArea, [this.area.name]);
    this.fixups.add(this.area, offset, reach, target, this.cursor, at);
  }

  referToLiteral(offset: number, reach: Reach, literal: Literal, at: number): void {
    if (this.area.uninitialised) throw new Fault(dataInEmptyArea, [this.area.name]);
    this.refer(offset, reach, new Address(this.pools.labelFor(this.area, literal, offset, reach, at), 0), at);
  }

  keepLiteralSlot(at: number): Emitter["referToLiteral"] {
    if (this.area.uninitialised) throw new Fault(dataInEmptyArea, [this.area.name]);
    const labelFor = this.pools.keepSlot(this.area, at);
    return (offset, reach, literal) =>
      this.refer(offset, reach, new Address(labelFor(literal as Value, offset, reach), 0), at);
  }

  later(task: () => void): void {
    this.postponed.push({ task, place: this.here, area: this.area });
  }

  /** Call at the end of the source, with the cursor on the line that holds the value. */
  settle(value: Value, at: number): Value {
    for (;;) {
      try {
        return settle(value);
      } catch (problem) {
        if (problem instanceof MissingSymbol && this.nameArea(problem.symbol)) continue;
        if (value instanceof Address) abandon(value.symbol);
        if (problem instanceof Fault && !problem.details.place) problem.details.at = at;
        throw problem instanceof MissingSymbol ? this.notDefined(problem.symbol, at) : problem;
      }
    }
  }

  spend(effort: number): void {
    this.expander.lines.spend(effort);
  }

  warn(fault: Fault): void {
    this.spend(MESSAGE_EFFORT);
    this.problems.report(fault, this.here, "warning");
  }

  /** An area's name stands for its start, unless the source defines it as something else. */
  private nameArea(symbol: Sym): boolean {
    const area = this.areasByName.get(symbol.name);
    if (area) fixValue(symbol, new Address(area.symbol, 0));
    return area !== undefined;
  }

  private notDefined(symbol: Sym, from: number): Fault {
    const { bytes } = this.cursor;
    const found = byteString(bytes, from, lineBounds(bytes, from)[1]).indexOf(symbol.name);
    const fault = this.symbols.notDefined(symbol, from + Math.max(found, 0));
    if (found < 0) Object.assign(fault.details, { end: undefined, replacement: undefined });
    symbol.kind = SymbolKind.Broken;
    return fault;
  }

  // For expressions

  builtIn(name: string): Value | undefined {
    return builtInValue(name, this);
  }

  builtInNames(): string[] {
    return builtInNames();
  }

  localLabel(): Value {
    return new Address(this.localLabels.readReference(this.expander.lines.macroDepth), 0);
  }
}
