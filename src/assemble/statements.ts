import { labelColon } from "../diagnostics/catalogue/source.js";
import { Fault } from "../diagnostics/fault.js";
import { byteString } from "../diagnostics/place.js";
import { lineMarkerAt } from "../expand/line-marker.js";
import { NO_ARGUMENT, Parameter, readArguments } from "../expand/macro.js";
import { Mnemonic } from "../isa/mnemonic.js";
import { Unit } from "../object/byte-buffer.js";
import { Char, endsStatement, isCommentLine, isDigit, isNamePart, isSpace } from "../syntax/characters.js";
import type { Cursor } from "../syntax/cursor.js";
import { hashStep } from "../syntax/name-table.js";
import { unexpected } from "../syntax/unexpected.js";
import { SymbolKind } from "../syntax/values.js";
import type { Assembly } from "./assembly.js";
import { useFloatingPoint } from "./directives/data.js";
import { LabelUse } from "./directives/directive.js";
import { NamedDirective } from "./directives/table.js";
import { indentedName, lineStartFault, misplacedStatement, unknownOpcodeFault } from "./line-faults.js";
import type { Observer } from "./observer.js";
import type { MacroCall, Meaning, Opcodes } from "./opcodes.js";

/** Reads the source statement by statement: label, opcode, then whatever the opcode takes. */
export class Statements {
  private readonly cursor: Cursor;
  private meaning: Meaning | undefined = undefined;
  private opcodeEnd = 0;

  constructor(
    private readonly assembly: Assembly,
    private readonly opcodes: Opcodes,
    private readonly observer: Observer | undefined,
  ) {
    this.cursor = assembly.cursor;
  }

  readAll(): void {
    const { assembly, observer } = this;
    const { expander, problems } = assembly;
    while (!problems.stopped) {
      const { area } = assembly;
      const start = area.size;
      let failed = false;
      this.meaning = undefined;
      try {
        if (!expander.next()) return;
        this.statement();
      } catch (problem) {
        failed = true;
        this.recover(problem, area.size === start);
      }
      if (area.uninitialised) assembly.dropZeros(area);
      observer?.statement({ meaning: this.meaning, opcodeEnd: this.opcodeEnd, area, start, failed });
    }
  }

  private statement(): void {
    const { assembly, cursor } = this;
    const first = cursor.bytes[cursor.at];
    assembly.label = undefined;
    assembly.opcodeAt = assembly.labelEnd = this.opcodeEnd = cursor.at;
    if (!isSpace(first) && (first === Char.LineFeed || isCommentLine(first) || !this.readLabel(first))) return;
    if (cursor.atEnd()) {
      assembly.placeLabel();
      return;
    }
    const meaning = this.readOpcode() ?? this.secondThoughts();
    this.meaning = meaning;
    if (meaning instanceof Mnemonic) this.instruction(meaning);
    else if (meaning instanceof NamedDirective) this.directive(meaning);
    else if (meaning) this.call(meaning);
  }

  /** False for a line marker, which the line reader has followed. */
  private readLabel(first: number): boolean {
    const { assembly, cursor } = this;
    if (isDigit(first)) assembly.localNumber = assembly.localLabels.readNumber();
    else if (!(first === Char.Bar && cursor.bytes[cursor.at + 1] <= Char.Space) && cursor.scanName())
      assembly.label = assembly.symbols.scanned();
    else if (first === Char.Hash && lineMarkerAt(cursor.bytes, cursor.at)) return false;
    else throw lineStartFault(cursor);
    const { at } = cursor;
    const next = cursor.bytes[at];
    assembly.labelEnd = at;
    assembly.labelIsPlaced = false;
    if (next === Char.Colon) {
      assembly.report(new Fault(labelColon, [], { at, end: at + 1, replacement: "" }));
      cursor.at++;
    } else if (!isSpace(next) && !endsStatement(next)) {
      throw misplacedStatement(assembly, this.opcodes) ?? unexpected(cursor.bytes, at, "a space after the label");
    }
    return true;
  }

  /** A word with its qualifiers, or one sign. */
  private readOpcode(): Meaning | undefined {
    const { cursor, assembly } = this;
    const { bytes, at: start } = cursor;
    let at = start;
    let code = bytes[at];
    let hash = 0;
    assembly.opcodeAt = start;
    if (code === Char.Bar && !isSpace(bytes[at + 1]) && !endsStatement(bytes[at + 1]) && cursor.scanName()) {
      this.opcodeEnd = cursor.at;
      return this.opcodes.find(bytes, cursor.nameStart, cursor.nameEnd, cursor.nameHash, assembly.state);
    }
    const isWord = isNamePart(code);
    do {
      hash = hashStep(hash, code);
      code = bytes[++at];
    } while (isWord && (isNamePart(code) || code === Char.Dot));
    cursor.at = this.opcodeEnd = at;
    return this.opcodes.find(bytes, start, at, hash, assembly.state);
  }

  /** Throws the cause of an unknown opcode. An indented name is reported, and then read as it was meant. */
  private secondThoughts(): Meaning | undefined {
    const { assembly, cursor, opcodes } = this;
    const { opcodeAt } = assembly;
    const misplaced = misplacedStatement(assembly, opcodes);
    if (misplaced) return this.readAsIndented(misplaced);
    // A form feed takes up no column.
    const startsPage = /^\f+$/.test(byteString(cursor.bytes, cursor.lineStart, opcodeAt));
    const indented = startsPage ? undefined : indentedName(assembly, opcodes);
    if (indented) assembly.report(indented);
    else if (!startsPage) {
      const word = byteString(cursor.bytes, opcodeAt, this.opcodeEnd);
      throw unknownOpcodeFault(assembly, opcodes, /^[\w|]/.test(word) ? word : "");
    }
    cursor.at = cursor.lineStart = opcodeAt;
    this.statement();
    return undefined;
  }

  private readAsIndented(fault: Fault): Meaning | undefined {
    const { assembly, cursor } = this;
    assembly.report(fault);
    assembly.label = undefined;
    assembly.labelIsPlaced = true;
    cursor.at = assembly.labelEnd = cursor.lineStart;
    return this.readOpcode();
  }

  private instruction(mnemonic: Mnemonic): void {
    const { assembly } = this;
    assembly.begin(assembly.codeContent, assembly.codeAlignment);
    const { area, lastItem, label } = assembly;
    if (mnemonic.isFloatingPoint) useFloatingPoint(assembly);
    assembly.instructions.assemble(mnemonic, assembly.opcodeAt);
    if (label !== undefined) label.size = area.size - lastItem;
    assembly.recordLine(lastItem);
  }

  private directive({ run, name, label: use }: NamedDirective): void {
    const { assembly } = this;
    if (use === LabelUse.Before) assembly.placeLabel();
    run(assembly, name);
    const { label, area } = assembly;
    if (use === LabelUse.Named && label !== undefined) assembly.labelIsPlaced = true;
    else if (use === LabelUse.Placed && label?.area === area.index) label.size = area.size - (label.offset >>> 0);
    assembly.placeLabel();
    this.cursor.expectEnd();
  }

  private call({ macro, condition }: MacroCall): void {
    const { assembly, cursor } = this;
    const takesLabel = macro.parameters[Parameter.Label] !== "";
    const label = takesLabel ? { bytes: cursor.bytes, start: cursor.lineStart, end: assembly.labelEnd } : NO_ARGUMENT;
    const args = readArguments(cursor, macro, label, condition);
    if (takesLabel) assembly.labelIsPlaced = true;
    else assembly.placeLabel();
    // A debugger can then stop at the call, as well as at the lines of the macro.
    if (assembly.area.content === assembly.codeContent) assembly.recordLine(assembly.area.size);
    assembly.expander.call(macro, args, assembly.opcodeAt);
  }

  /** Reports a fault, and leaves things as the line would have, so that later lines raise no errors on its account. */
  private recover(problem: unknown, madeNothing: boolean): void {
    const { assembly, meaning, cursor } = this;
    const { label } = assembly;
    const isOnLine = assembly.opcodeAt >= cursor.lineStart && assembly.opcodeAt <= cursor.at;
    assembly.problems.caught(problem, cursor.place(isOnLine ? assembly.opcodeAt : cursor.lineStart));
    if (!assembly.labelIsPlaced && label?.kind === SymbolKind.Undefined) label.kind = SymbolKind.Broken;
    else if (label === undefined) assembly.placeLabel();
    assembly.labelIsPlaced = true;
    if (meaning instanceof Mnemonic && madeNothing)
      assembly.emit(assembly.codeAlignment === 4 ? Unit.Word : Unit.Half, 0);
  }
}
