// The directives that put bytes in an area.
import { badDirective, notAPowerOfTwo } from "../../diagnostics/catalogue/directive.js";
import { outOfRange } from "../../diagnostics/catalogue/expression.js";
import { floatsBanned } from "../../diagnostics/catalogue/instruction.js";
import { Fault } from "../../diagnostics/fault.js";
import { State } from "../../isa/mnemonic.js";
import { wordsOf } from "../../isa/vfp/kinds.js";
import { sizeOf, Unit } from "../../object/byte-buffer.js";
import { BYTE, type FieldKind, HALF, STATIC_BASE_WORD, WORD } from "../../object/fields.js";
import { Char, endsStatement } from "../../syntax/characters.js";
import { DOUBLE, type FloatFormat, floatBits, HALF as HALF_FLOAT, SINGLE, scanFloat } from "../../syntax/floats.js";
import { endOfPlainText, readLongNumber, startsNumber } from "../../syntax/literals.js";
import { LONGEST_STRING } from "../../syntax/operators.js";
import { unexpected } from "../../syntax/unexpected.js";
import { Content } from "../area.js";
import type { Assembly } from "../assembly.js";
import { type Directive, type Directives, LabelUse } from "./directive.js";

/** A whole item that is a string with no escape is its own bytes: making a string of them would cost more than the rest. */
function copyPlainString(assembly: Assembly): boolean {
  const { cursor } = assembly;
  const { bytes, at } = cursor;
  const end = endOfPlainText(bytes, at + 1, true);
  cursor.at = end + 1;
  if (bytes[end] !== Char.Quote || end - at > LONGEST_STRING || !endsItem(cursor.peek())) {
    cursor.at = at;
    return false;
  }
  assembly.checkRoom(end - at - 1);
  assembly.area.buffer.copy(bytes, at + 1, end);
  return true;
}

function endsItem(code: number): boolean {
  return code === Char.Comma || endsStatement(code);
}

function readIntegers(assembly: Assembly, field: FieldKind): void {
  const { cursor, expressions } = assembly;
  const { buffer } = assembly.area;
  const { unit, least, most } = field;
  do {
    if (cursor.peek() === Char.Quote && unit === Unit.Byte && copyPlainString(assembly)) continue;
    const { at } = cursor;
    const value = expressions.read();
    if (typeof value === "number") {
      if (value < least || value > most) throw new Fault(outOfRange, [value, least, most], { at, end: cursor.at });
      buffer.add(unit, value);
    } else if (typeof value === "string" && unit === Unit.Byte) {
      assembly.checkRoom(value.length);
      buffer.text(value);
    } else assembly.refer(buffer.extend(sizeOf(unit)), field, value, at);
  } while (cursor.take(Char.Comma));
}

function integers(field: FieldKind, alignment: number): Directive {
  return {
    label: LabelUse.Placed,
    unit: field.unit === Unit.Word ? Unit.Word : Unit.Byte,
    run: (assembly) => {
      assembly.begin(Content.Data, alignment);
      readIntegers(assembly, field);
    },
  };
}

const WIDE_THUMB: FieldKind = { ...WORD, unit: Unit.HalfPair, relocation: undefined };

function instructionWords(wide: boolean): Directive {
  return {
    label: LabelUse.Placed,
    run: (assembly) => {
      const { itBlocks } = assembly.instructions;
      assembly.begin(assembly.codeContent, assembly.codeAlignment);
      assembly.recordLine(assembly.area.size);
      if (itBlocks.inWrittenBlock) itBlocks.advance();
      readIntegers(assembly, assembly.state === State.Arm ? WORD : wide ? WIDE_THUMB : HALF);
    },
  };
}

/** A literal may have 64 bits; any other expression has 32, and is unsigned. */
function readLong({ cursor, expressions }: Assembly): bigint {
  const at = cursor.nextStart();
  const negative = cursor.take(Char.Minus);
  if (startsNumber(cursor.peek())) {
    const magnitude = readLongNumber(cursor);
    if (endsItem(cursor.peek())) return negative ? -magnitude : magnitude;
  }
  cursor.at = at;
  const value = expressions.readNumber();
  return BigInt(negative ? value : value >>> 0);
}

function longs(alignment: number): Directive {
  return {
    label: LabelUse.Placed,
    unit: Unit.Word,
    run: (assembly) => {
      assembly.begin(Content.Data, alignment);
      do for (const word of wordsOf(readLong(assembly), assembly.settings.bigEndian)) assembly.emit(Unit.Word, word);
      while (assembly.cursor.take(Char.Comma));
    },
  };
}

/** Notes a use of floating point, which NOFP and `-fpu none` rule out. */
export function useFloatingPoint(assembly: Assembly): void {
  if (assembly.floatingPoint === "banned") throw new Fault(floatsBanned, ["NOFP"]);
  assembly.floatingPoint = "used";
}

function floats(format: FloatFormat, alignment: number): Directive {
  const unit = format === HALF_FLOAT ? Unit.Half : Unit.Word;
  return {
    label: LabelUse.Placed,
    unit,
    afterAds: format === HALF_FLOAT,
    run: (assembly) => {
      const { cursor, settings } = assembly;
      const { fpu } = settings.target;
      assembly.begin(Content.Data, alignment);
      if (format === DOUBLE && fpu.name === "None") throw new Fault(floatsBanned, ["-fpu none"]);
      useFloatingPoint(assembly);
      do {
        const at = cursor.nextStart();
        const text = scanFloat(cursor);
        if (text === undefined) throw unexpected(cursor.bytes, at, "a floating-point number");
        const bits = floatBits(text, format, at);
        const words = format === DOUBLE ? wordsOf(bits, settings.bigEndian || fpu.highWordFirst) : [Number(bits) | 0];
        for (const word of words) assembly.emit(unit, word);
      } while (cursor.take(Char.Comma));
    },
  };
}

const FIELDS_BY_SIZE: Readonly<Record<number, FieldKind | undefined>> = { 1: BYTE, 2: HALF, 4: WORD };

interface Pattern {
  readonly value: number;
  readonly unit: Unit;
}

const ZEROS: Pattern = { value: 0, unit: Unit.Byte };

/** Reads `value{, size}`. */
function readPattern({ cursor, expressions }: Assembly, usualSize: number): Pattern {
  const at = cursor.nextStart();
  const value = expressions.readNumber();
  const end = cursor.at;
  const field = FIELDS_BY_SIZE[cursor.take(Char.Comma) ? expressions.readNumber() : usualSize];
  if (!field)
    throw new Fault(badDirective, ["the size of the value must be 1, 2 or 4"], { at: end + 1, end: cursor.at });
  if (value < field.least || value > field.most)
    throw new Fault(outOfRange, [value, field.least, field.most], { at, end });
  return { value, unit: field.unit };
}

/** Writes a pattern over the last `count` bytes, which are zeros. What is left over at their start stays so. */
function overwrite(assembly: Assembly, count: number, { value, unit }: Pattern): void {
  const { buffer, attributes } = assembly.area;
  const size = sizeOf(unit);
  if (value === 0 || count < size) return;
  if (attributes.uninitialised) buffer.add(unit, value);
  else for (let at = buffer.length - size; at >= buffer.length - count; at -= size) buffer.set(unit, at, value);
}

function space(assembly: Assembly, name: string): void {
  const { cursor } = assembly;
  assembly.begin(Content.Data, 1);
  const count = assembly.expressions.readNumber() >>> 0;
  const pattern = name === "FILL" && cursor.take(Char.Comma) ? readPattern(assembly, 1) : ZEROS;
  if (count % sizeOf(pattern.unit) !== 0)
    throw new Fault(badDirective, ["the number of bytes must be a multiple of the size of the value"]);
  assembly.addZeros(count);
  overwrite(assembly, count, pattern);
}

function nopPattern({ settings: { target } }: Assembly, content: Content): Pattern {
  if (content === Content.Arm) return { value: target.has("hints") ? 0xe320f000 | 0 : 0xe1a00000 | 0, unit: Unit.Word };
  return { value: target.has("long-call") ? 0xbf00 : 0x46c0, unit: Unit.Half };
}

function align(assembly: Assembly): void {
  const { cursor, expressions } = assembly;
  assembly.requireArea();
  const { content, attributes } = assembly.area;
  const at = cursor.nextStart();
  const alignment = cursor.atEnd() ? 4 : expressions.readNumber() >>> 0;
  if (alignment === 0 || alignment & (alignment - 1))
    throw new Fault(notAPowerOfTwo, [alignment], { at, end: cursor.at });
  const offset = cursor.take(Char.Comma) ? expressions.readNumber() : 0;
  const given = cursor.take(Char.Comma)
    ? readPattern(assembly, content === Content.Arm ? 4 : content === Content.Thumb ? 2 : 1)
    : undefined;
  const nops = !given && attributes.padsWithNop && content <= Content.Thumb ? nopPattern(assembly, content) : undefined;
  const count = assembly.alignTo(alignment, offset);
  overwrite(assembly, count, given ?? nops ?? ZEROS);
  // NOPs are still code.
  if (nops && count > 0) assembly.area.unmark();
  assembly.placeLabel();
}

function includeBinary(assembly: Assembly, name: string): void {
  assembly.begin(Content.Data, 1);
  const { bytes } = assembly.expander.findFile(name);
  assembly.checkRoom(bytes.length);
  assembly.area.buffer.append(bytes);
}

function placePool(assembly: Assembly): void {
  assembly.requireArea();
  assembly.alignTo(Math.min(4, assembly.area.alignment));
  assembly.placeLabel();
  assembly.pools.place(assembly.area);
}

export const DATA_DIRECTIVES: Directives = {
  "DCB =": integers(BYTE, 1),
  DCW: integers(HALF, 2),
  DCWU: integers(HALF, 1),
  "DCD &": integers(WORD, 4),
  DCDU: integers(WORD, 1),
  DCDO: integers(STATIC_BASE_WORD, 4),
  "DCI DCI.N": instructionWords(false),
  "DCI.W": instructionWords(true),
  DCQ: longs(4),
  DCQU: longs(1),
  DCFH: floats(HALF_FLOAT, 2),
  DCFHU: floats(HALF_FLOAT, 1),
  DCFS: floats(SINGLE, 4),
  DCFSU: floats(SINGLE, 1),
  DCFD: floats(DOUBLE, 4),
  DCFDU: floats(DOUBLE, 1),
  "SPACE %": { label: LabelUse.Placed, unit: Unit.Byte, run: space },
  FILL: { label: LabelUse.Placed, unit: Unit.Byte, afterAds: true, run: space },
  ALIGN: { label: LabelUse.Placed, unit: Unit.Byte, run: align },
  INCBIN: { label: LabelUse.Placed, unit: Unit.Byte, run: includeBinary },
  LTORG: { label: LabelUse.Placed, unit: Unit.Word, run: placePool },
  // It once marked a label as data, which is now known from what follows the label.
  DATA: { run: () => {} },
};
