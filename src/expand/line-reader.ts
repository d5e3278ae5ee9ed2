import { commentContinues, includesItself, nestedTooDeeply } from "../diagnostics/catalogue/source.js";
import { FatalFault, Fault } from "../diagnostics/fault.js";
import type { Place } from "../diagnostics/place.js";
import { Char } from "../syntax/characters.js";
import type { Cursor } from "../syntax/cursor.js";
import { hashOf } from "../syntax/name-table.js";
import type { SymbolTable } from "../syntax/symbol-table.js";
import type { ExpansionBudget } from "./budget.js";
import { Input, type LoadedFile } from "./input.js";
import { lineMarkerAt } from "./line-marker.js";
import type { Macro } from "./macro.js";
import { Structure, structureOf } from "./structure.js";
import { type Argument, Substituter } from "./substitution.js";
import { Filler, type NameResolver, splitLine, type Template } from "./template.js";

export const DEEPEST_NESTING = 256;

export enum Reading {
  /** With its substitutions made. */
  Expanded,
  /** As part of a macro's definition. */
  Verbatim,
}

/** Puts the cursor on one line after another, from a stack of files and macro calls. */
export class LineReader {
  readonly inputs: Input[] = [];
  input: Input;
  macroDepth = 0;
  /** How many WHILE loops are running. */
  loops = 0;
  private readonly substituter = new Substituter();
  /** The cursor is inside a file's own bytes, on a line whose end has not been found yet. */
  private lineIsOpen = false;
  readonly resolveVariable: NameResolver;

  constructor(
    readonly cursor: Cursor,
    private readonly symbols: SymbolTable,
    main: LoadedFile,
    readonly escapes: boolean,
    private readonly budget: ExpansionBudget,
    private readonly warn: (fault: Fault) => void,
  ) {
    this.resolveVariable = (bytes, start, end) => symbols.intern(bytes, start, end, hashOf(bytes, start, end));
    this.input = new Input(cursor.origin, main, [], [], 0, 0);
    this.inputs.push(this.input);
  }

  get exhausted(): boolean {
    const { file, position, body } = this.input;
    return position >= (file === undefined ? body.length : file.text.bytes.length);
  }

  /** Steps over what is left of the line. Its end is found here, from wherever reading stopped. */
  finishLine(): void {
    if (!this.lineIsOpen) return;
    this.lineIsOpen = false;
    const { cursor, input } = this;
    const { bytes } = cursor;
    let { at } = cursor;
    while (bytes[at] !== Char.LineFeed) at++;
    if (input.repeated || this.loops > 0) this.budget.countLine(at - input.position);
    input.position = at + 1;
  }

  /** Work counts only where a line can be read again and again. */
  spend(effort: number): void {
    if (this.macroDepth > 0 || this.loops > 0 || this.input.repeated) this.budget.spend(effort);
  }

  /** The input must not be exhausted. */
  read(reading: Reading): void {
    const { cursor, input } = this;
    const { file, position } = input;
    cursor.origin = input.origin;
    if (file === undefined) {
      const { bytes, start, length, line, template } = input.body[input.position++];
      this.point(bytes, start, line);
      this.budget.countLine(length);
      if (template !== undefined) this.substitute(template, reading);
      return;
    }
    this.point(file.text.bytes, position, input.line++);
    if (position < input.nextMarkedLine) this.lineIsOpen = true;
    else this.readMarkedLine(file, reading);
    if (file.text.bytes[position] === Char.Hash) this.followMarker(file.text.bytes, position);
  }

  /** What the next line does to the nesting of blocks. */
  nextStructure(): Structure {
    const { file, position, body } = this.input;
    if (file === undefined) return body[position].structure;
    return this.exhausted ? Structure.None : structureOf(file.text.bytes, position);
  }

  /** Steps over a line of a macro's body without substitution, which could fail where a line is not meant to be read. */
  skip(): void {
    const { input } = this;
    if (input.file !== undefined) {
      this.read(Reading.Verbatim);
      this.finishLine();
      return;
    }
    const { bytes, start, line } = input.body[input.position++];
    this.point(bytes, start, line);
    this.budget.countLine(0);
  }

  rewind(position: number, line: number): void {
    this.finishLine();
    const { input } = this;
    input.position = position;
    input.line = line;
    input.nextMarkedLine = 0;
  }

  enterFile(file: LoadedFile, caller: Place, repeated: boolean, blocks: number, locals: number): void {
    const origin = { file: file.path, bytes: file.text.bytes, macro: undefined, caller };
    if (this.inputs.length + blocks > DEEPEST_NESTING && this.inputs.some((input) => input.file === file)) {
      throw new FatalFault(includesItself, [file.path]);
    }
    this.enter(new Input(origin, file, [], [], blocks, locals), blocks);
    this.input.repeated = repeated;
  }

  enterMacro(macro: Macro, args: readonly Argument[], caller: Place, blocks: number, locals: number): void {
    const origin = { file: macro.origin.file, bytes: macro.origin.bytes, macro: macro.name, caller };
    this.enter(new Input(origin, undefined, macro.body, args, blocks, locals), blocks);
    this.macroDepth++;
  }

  /** False when it was the main source. */
  leave(): boolean {
    this.finishLine();
    const { inputs } = this;
    if (inputs.length === 1) return false;
    if (inputs.pop()?.file === undefined) this.macroDepth--;
    this.input = inputs[inputs.length - 1];
    return true;
  }

  /** Call before one more block or input opens. */
  checkNesting(blocks: number): void {
    if (this.inputs.length + blocks > DEEPEST_NESTING) throw new FatalFault(nestedTooDeeply, [DEEPEST_NESTING]);
  }

  /** Done here and not as a statement, since a marker counts in skipped lines and in macro definitions too. */
  private followMarker(bytes: Uint8Array, start: number): void {
    const { input } = this;
    const marker = lineMarkerAt(bytes, start);
    if (!marker) return;
    input.origin = { ...input.origin, file: marker.file ?? input.origin.file };
    input.line = marker.line;
  }

  private enter(input: Input, blocks: number): void {
    this.finishLine();
    this.checkNesting(blocks);
    this.inputs.push(input);
    this.input = input;
  }

  private point(bytes: Uint8Array, start: number, line: number): void {
    const { cursor } = this;
    cursor.bytes = bytes;
    cursor.at = start;
    cursor.lineStart = start;
    cursor.line = line;
  }

  private readMarkedLine(file: LoadedFile, reading: Reading): void {
    const { input } = this;
    const { position } = input;
    input.nextMarkedLine = file.firstMarkedLineFrom(position);
    if (position < input.nextMarkedLine) {
      this.lineIsOpen = true;
      return;
    }
    const template = file.templates.get(position) ?? this.split(file, position);
    if (this.loops > 0) file.templates.set(position, template);
    if (input.repeated || this.loops > 0) this.budget.countLine(template.next - position);
    input.position = template.next;
    input.line += template.lineCount - 1;
    const needed =
      template.pieces.length > 1 &&
      (reading === Reading.Expanded || template.pieces.some(({ then }) => then === Filler.Space));
    if (needed) this.substitute(template, reading);
  }

  private split({ text }: LoadedFile, position: number): Template {
    const template = splitLine(text.bytes, position, this.resolveVariable, this.escapes);
    const at = template.hidingAt;
    if (at < 0) return template;
    const place = this.cursor.place(at);
    const linesBefore = text.bytes.subarray(position, at).filter((code) => code === Char.LineFeed).length;
    this.warn(new Fault(commentContinues, [], { place: { ...place, line: place.line + linesBefore }, end: at + 1 }));
    return template;
  }

  private substitute(template: Template, reading: Reading): void {
    const { substituter, cursor } = this;
    const { listener } = this.symbols;
    if (listener && reading === Reading.Expanded) {
      for (const { then, end } of template.pieces) if (typeof then !== "number") listener(then, end + 1, false);
    }
    substituter.write(template, this.input.args, reading === Reading.Verbatim);
    this.budget.countBytes(substituter.end - substituter.start);
    this.point(substituter.bytes, substituter.start, cursor.line);
  }
}
