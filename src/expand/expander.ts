import {
  afterElse,
  byteOrderMark,
  missingFileName,
  neverClosed,
  nothingToClose,
  outsideMacro,
} from "../diagnostics/catalogue/source.js";
import { FatalFault, Fault } from "../diagnostics/fault.js";
import { byteString, type Place, readable } from "../diagnostics/place.js";
import { decodeSource } from "../source/decode.js";
import type { FileSearch, FoundFile } from "../source/search.js";
import { isCommentLine } from "../syntax/characters.js";
import type { Cursor } from "../syntax/cursor.js";
import type { ExpressionReader } from "../syntax/expression.js";
import { LoadedFile } from "./input.js";
import { type LineReader, Reading } from "./line-reader.js";
import { type Macro, readPrototype } from "./macro.js";
import { Structure, structureOf } from "./structure.js";
import type { Argument } from "./substitution.js";
import { type NameResolver, splitLine } from "./template.js";
import type { Variables } from "./variables.js";

export type PassedLine = "skipped" | "definition";

/** What the expander needs from the assembly. */
export interface ExpansionClient {
  report(fault: Fault): void;
  defineMacro(macro: Macro): void;
  /** The cursor is on a line that is not assembled. */
  passed(how: PassedLine): void;
}

/** An open IF or WHILE. */
interface Block {
  readonly isLoop: boolean;
  readonly place: Place;
  /** Where a loop's WHILE stands in its input. */
  readonly position: number;
  /** One of an IF's branches has been assembled, or none may be. */
  taken: boolean;
  hadElse: boolean;
}

/** What is to be done with the coming lines, in place of assembling them. */
enum Task {
  None,
  SkipBranch,
  SkipLoop,
  Define,
}

const PAST_THE_END = 0x7fffffff;

/** Follows IF, WHILE, MACRO and GET, and so turns files into a plain run of statements. */
export class Expander {
  /** An include is missing, so that an undefined name may be no mistake of its own. */
  incomplete = false;
  sawEnd = false;
  private readonly blocks: Block[] = [];
  private readonly files = new Map<string, LoadedFile>();
  private task = Task.None;
  private definitionStart: Place | undefined = undefined;
  /** Where the line being read stands in its input. */
  private linePosition = 0;
  private readonly cursor: Cursor;

  constructor(
    readonly lines: LineReader,
    readonly variables: Variables,
    private readonly expressions: ExpressionReader,
    private readonly search: FileSearch,
    private readonly client: ExpansionClient,
  ) {
    this.cursor = lines.cursor;
  }

  /** Puts the cursor on the next statement. False at the end of the source. */
  next(): boolean {
    const { lines } = this;
    lines.finishLine();
    if (this.task !== Task.None) this.passOverLines();
    while (lines.exhausted) if (!this.leaveInput()) return false;
    if (this.sawEnd) return false;
    this.linePosition = lines.input.position;
    lines.read(Reading.Expanded);
    return true;
  }

  beginIf(at: number): void {
    this.enterBranch(this.open(false, at));
  }

  nextBranch(directive: string, hasCondition: boolean): void {
    const block = this.innermost(false, directive);
    if (block.hadElse)
      throw new Fault(afterElse, [directive], { notes: [{ message: "the IF is", place: block.place }] });
    block.hadElse = !hasCondition;
    if (block.taken) {
      this.task = Task.SkipBranch;
      if (hasCondition) this.cursor.rest();
    } else if (hasCondition) this.enterBranch(block);
    else block.taken = true;
  }

  endIf(): void {
    this.innermost(false, "ENDIF");
    this.blocks.pop();
  }

  beginLoop(at: number): void {
    this.open(true, at);
    this.lines.loops++;
    this.task = Task.SkipLoop;
    if (!this.expressions.readLogical()) return;
    this.cursor.expectEnd();
    this.task = Task.None;
  }

  endLoop(): void {
    const { position, place } = this.innermost(true, "WEND");
    this.lines.rewind(position, place.line);
    this.closeBlock();
  }

  beginDefinition(at: number): void {
    this.definitionStart = this.cursor.place(at);
    this.task = Task.Define;
  }

  call(macro: Macro, args: readonly Argument[], at: number): void {
    this.lines.enterMacro(macro, args, this.cursor.place(at), this.blocks.length, this.variables.localCount);
  }

  /** The number of local variables that there were when the innermost macro was called. */
  localBase(directive: string): number {
    const { inputs } = this.lines;
    for (let depth = inputs.length - 1; depth > 0; depth--)
      if (inputs[depth].file === undefined) return inputs[depth].localBase;
    throw new Fault(outsideMacro, [directive]);
  }

  endMacro(): void {
    if (this.lines.input.file !== undefined) throw new Fault(nothingToClose, ["MEND", "MACRO"]);
  }

  exitMacro(): void {
    if (this.lines.input.file !== undefined) throw new Fault(outsideMacro, ["MEXIT"]);
    this.abandonInput();
  }

  /** END leaves the file that holds it. */
  endFile(): void {
    const { lines } = this;
    while (lines.input.file === undefined) {
      this.abandonInput();
      this.leaveInput();
    }
    this.reportOpenBlocks();
    this.abandonInput();
    this.sawEnd = lines.inputs.length === 1;
  }

  /** Reads the file name of a GET or INCBIN, and finds the file. */
  findFile(directive: string): FoundFile {
    const { cursor } = this;
    const at = cursor.nextStart();
    const name = readable(cursor.rest()).replace(/^"(.*)"$/, "$1");
    if (name === "") throw new Fault(missingFileName, [directive]);
    try {
      return this.search.find(name, this.currentFile());
    } catch (problem) {
      if (problem instanceof Fault) Object.assign(problem.details, { at, end: cursor.at });
      throw problem;
    }
  }

  include(directive: string, at: number): void {
    const wasIncomplete = this.incomplete;
    this.incomplete = true;
    const { path, bytes } = this.findFile(directive);
    const known = this.files.get(path);
    const file = known ?? new LoadedFile(path, decodeSource(path, bytes));
    this.incomplete = wasIncomplete;
    this.files.set(path, file);
    const { unusualEncoding } = file.text;
    if (!known && unusualEncoding) this.client.report(new Fault(byteOrderMark, [unusualEncoding]));
    this.lines.enterFile(
      file,
      this.cursor.place(at),
      known !== undefined,
      this.blocks.length,
      this.variables.localCount,
    );
  }

  private currentFile(): string {
    return this.lines.inputs.findLast((input) => input.file !== undefined)?.file?.path ?? "";
  }

  private open(isLoop: boolean, at: number): Block {
    this.lines.checkNesting(this.blocks.length);
    const block = { isLoop, place: this.cursor.place(at), position: this.linePosition, taken: false, hadElse: false };
    this.blocks.push(block);
    return block;
  }

  private closeBlock(): void {
    if (this.blocks.pop()?.isLoop) this.lines.loops--;
  }

  private enterBranch(block: Block): void {
    // Should the condition be faulty, no branch is assembled: either might raise errors that are not real.
    block.taken = true;
    this.task = Task.SkipBranch;
    const wasIncomplete = this.incomplete;
    this.incomplete = true;
    block.taken = this.expressions.readLogical();
    this.incomplete = wasIncomplete;
    if (block.taken) this.task = Task.None;
  }

  private innermost(isLoop: boolean, closer: string): Block {
    const { blocks } = this;
    let index = blocks.length - 1;
    while (index >= this.lines.input.blockBase && blocks[index].isLoop !== isLoop) index--;
    if (index < this.lines.input.blockBase) throw new Fault(nothingToClose, [closer, isLoop ? "WHILE" : "IF"]);
    this.reportOpenBlocks(index + 1);
    return blocks[index];
  }

  private reportOpenBlocks(from: number = this.lines.input.blockBase): void {
    while (this.blocks.length > from) {
      const { isLoop, place } = this.blocks[this.blocks.length - 1];
      this.client.report(new Fault(neverClosed, isLoop ? ["WHILE", "WEND"] : ["IF", "ENDIF"], { place }));
      this.closeBlock();
    }
  }

  private abandonInput(): void {
    const { lines } = this;
    while (this.blocks.length > lines.input.blockBase) this.closeBlock();
    lines.rewind(PAST_THE_END, 0);
  }

  private leaveInput(): boolean {
    const { input } = this.lines;
    this.reportOpenBlocks();
    if (input.file === undefined) this.variables.dropLocals(input.localBase);
    return this.lines.leave();
  }

  private passOverLines(): void {
    const { task } = this;
    this.task = Task.None;
    if (task === Task.Define) this.define();
    else if (task === Task.SkipBranch) this.skipTo(Structure.If, Structure.EndIf, Structure.Else);
    else if (this.skipTo(Structure.While, Structure.EndWhile, Structure.EndWhile)) {
      this.lines.skip();
      this.client.passed("skipped");
      this.closeBlock();
    }
  }

  /** Stops before the line that closes or divides the block. False when the input ends first. */
  private skipTo(opener: Structure, closer: Structure, divider: Structure): boolean {
    const { lines } = this;
    for (let depth = 0; !lines.exhausted; ) {
      const structure = lines.nextStructure();
      if (depth === 0 && (structure === closer || structure === divider)) return true;
      if (structure === opener) depth++;
      else if (structure === closer) depth--;
      lines.skip();
      this.client.passed("skipped");
    }
    this.incomplete = true;
    return false;
  }

  private define(): void {
    const { lines, cursor } = this;
    let macro: Macro | undefined;
    let hasPrototype = false;
    const resolve: NameResolver = (bytes, start, end) => {
      const index = macro?.parameters.indexOf(byteString(bytes, start, end)) ?? -1;
      return index >= 0 ? index : lines.resolveVariable(bytes, start, end);
    };
    for (let depth = 1; depth > 0; lines.finishLine()) {
      if (lines.exhausted) {
        this.incomplete = true;
        throw new Fault(neverClosed, ["MACRO", "MEND"], { place: this.definitionStart });
      }
      lines.read(Reading.Verbatim);
      const { bytes, lineStart: start, line } = cursor;
      const structure = structureOf(bytes, start);
      if (structure === Structure.Macro) lines.checkNesting(this.blocks.length + depth++);
      else if (structure === Structure.EndMacro) depth--;
      if (macro) {
        const template = splitLine(bytes, start, resolve, lines.escapes);
        const length = template.next - start;
        macro.body.push({
          bytes,
          start,
          length,
          line,
          structure,
          template: template.pieces.length > 1 ? template : undefined,
        });
      } else if (!hasPrototype && !isCommentLine(bytes[start]) && !cursor.atEnd()) {
        hasPrototype = true;
        macro = this.prototype();
      }
      this.client.passed("definition");
    }
    if (macro) this.client.defineMacro(macro);
  }

  private prototype(): Macro | undefined {
    const { cursor } = this;
    cursor.at = cursor.lineStart;
    try {
      return readPrototype(cursor);
    } catch (problem) {
      if (!(problem instanceof Fault) || problem instanceof FatalFault) throw problem;
      this.incomplete = true;
      this.client.report(problem);
      return undefined;
    }
  }
}
