// The directives that put bytes in an area.
import { Content } from "../../assemble/area.js";
import { valueWritten } from "../../diagnostics/catalogue/convert.js";
import { State } from "../../isa/mnemonic.js";
import { Unit } from "../../object/byte-buffer.js";
import { type Relocation, SymbolType } from "../../object/model.js";
import { RelocationType as R } from "../../object/relocation-types.js";
import { Char, endsStatement } from "../../syntax/characters.js";
import { DOUBLE, type FloatFormat, floatBits, HALF, SINGLE, scanFloat } from "../../syntax/floats.js";
import { readLongNumber, startsNumber } from "../../syntax/literals.js";
import { Pending } from "../../syntax/values.js";
import {
  combined,
  fitted,
  hex,
  Known,
  numberTerm,
  signed,
  stringLiteral,
  type Term,
  unsigned,
} from "../expressions/term.js";
import { earlyTerm, termOf } from "../expressions/translate.js";
import { type Node, nodesOf, withoutBrackets } from "../expressions/tree.js";
import { Inexpressible } from "../inexpressible.js";
import type { Line } from "../line.js";
import { quotedName } from "../names.js";
import { beginItems, paddingFor, zeroAlignment } from "../padding.js";
import type { Step } from "../reading/trace.js";
import { spelledOut } from "../relocations.js";
import type { Converter, Converters } from "./converter.js";

/** A directive and one of its operands, or a whole statement. */
type Item = readonly [directive: string, operand?: string];

const WIDTHS: Readonly<Record<number, readonly [directive: string, Unit]>> = {
  1: [".byte", Unit.Byte],
  2: [".hword", Unit.Half],
  4: [".word", Unit.Word],
};
const USUAL_RELOCATIONS: readonly number[] = [R.ABS8, R.ABS16, R.ABS32, R.REL32, R.SBREL32];

/** Neighbours share a statement, and a string takes in the zero that ends it. */
function joined(items: readonly Item[]): string[] {
  const statements: [directive: string, operands: string[]][] = [];
  for (const [directive, operand] of items) {
    const last = statements.at(-1);
    if (last?.[0] === ".ascii" && directive === ".byte" && operand === "0") last[0] = ".asciz";
    else if (operand !== undefined && last?.[0] === directive && directive !== ".ascii") last[1].push(operand);
    else statements.push([directive, operand === undefined ? [] : [operand]]);
  }
  return statements.map(([directive, operands]) => `${directive} ${operands.join(", ")}`.trim());
}

/** The text of a string, or undefined for any other value. */
export function textOf(line: Line, whole: Node): string | undefined {
  const node = withoutBrackets(whole);
  if (node.kind === "string") return node.string;
  if (typeof node.value !== "string") return undefined;
  const reason = "GNU syntax has no string variables or operations";
  if (line.isTemplate && !node.fixed) throw new Inexpressible(reason);
  line.warn(valueWritten, node.text, reason);
  line.quotesSource = true;
  return node.value;
}

function linkedValue(line: Line, node: Node, { symbol, offset }: Relocation): string {
  const { conversion, step } = line;
  const name =
    symbol.type === SymbolType.Section ? quotedName(conversion.names.section(symbol.name)) : line.spell(symbol.name);
  const addend = conversion.bitsAt((step as Step).area, Unit.Word, offset);
  line.warn(valueWritten, node.text, "GNU as cannot subtract one place and add another");
  line.quotesSource = true;
  return addend === 0 ? name : `${name} + ${numberTerm(addend).text}`;
}

function integerItems(line: Line, size: number, suffix: string): Item[] {
  const { step, conversion, itemOffset: offset = 0 } = line;
  const [directive, unit] = WIDTHS[size];
  const node = line.expression();
  const text = size === 1 ? textOf(line, node) : undefined;
  line.itemOffset = offset + (text?.length ?? size);
  if (text !== undefined) return [[".ascii", stringLiteral(text)]];
  const relocations = line.relocationsAt(offset);
  const isUsual = relocations.length <= 1 && relocations.every(({ type }) => USUAL_RELOCATIONS.includes(type));
  // Neither assembler sees that two places cancel out beside an import.
  const cancels = relocations[0]?.type === R.ABS32 && nodesOf(node).some(({ value }) => value instanceof Pending);
  if (isUsual && cancels && step && !line.isTemplate) return [[directive, linkedValue(line, node, relocations[0])]];
  if (isUsual && !(suffix && node.kind !== "name"))
    return [[directive, fitted(termOf(line, node), 8 * size).text + suffix]];
  if (!step) throw new Inexpressible("it needs a relocation that depends on its value");
  line.quotesSource = true;
  const statements = relocations.flatMap((relocation) => spelledOut(line, relocation));
  return [
    ...statements.map((statement): Item => [statement]),
    [directive, hex(conversion.bitsAt(step.area, unit, offset))],
  ];
}

function integers(size: number, suffix = ""): Converter {
  return (line, name) => {
    const alignment = name.endsWith("U") ? 1 : size;
    beginItems(line, alignment, size);
    line.itemOffset = ((line.step?.start ?? 0) + alignment - 1) & -alignment;
    return joined(line.items(() => integerItems(line, size, suffix)).flat());
  };
}

function instructionWords(line: Line, name: string): string[] {
  const isArm = line.state === State.Arm;
  const size = isArm || name === "DCI.W" ? 4 : 2;
  beginItems(line, isArm ? 4 : 2, size);
  line.conversion.itBlocks.noteBits(line.step);
  if (line.context.itPlaces > 0) line.context.itPlaces--;
  const terms = line.items(() => {
    const term = earlyTerm(line, line.expression());
    return size === 4 ? unsigned(term) : fitted(term, 16);
  });
  return [`.inst${isArm ? "" : size === 4 ? ".w" : ".n"} ${terms.map(({ text }) => text).join(", ")}`];
}

function long(line: Line): string {
  const { cursor } = line;
  const at = cursor.nextStart();
  const sign = cursor.take(Char.Minus) ? "-" : "";
  if (startsNumber(cursor.peek())) {
    const isDecimal = /^\d+\b(?!_)/.test(line.text.slice(cursor.at));
    const magnitude = readLongNumber(cursor);
    if (cursor.peek() === Char.Comma || endsStatement(cursor.peek()))
      return sign + (isDecimal ? magnitude : `0x${magnitude.toString(16).toUpperCase()}`);
  }
  cursor.at = at;
  return (sign ? signed : unsigned)(termOf(line, line.expression())).text;
}

function longs(line: Line, name: string): string[] {
  beginItems(line, name.endsWith("U") ? 1 : 4, 8);
  return [`.quad ${line.items(() => long(line)).join(", ")}`];
}

/** GNU as does not round a long decimal exactly, so that only a short one, in the normal range, stays a decimal. */
function floatItems(line: Line, format: FloatFormat): Item[] {
  const { settings } = line.conversion;
  const text = scanFloat(line.cursor);
  if (text === undefined) throw new Inexpressible("its number cannot be read");
  const bits = floatBits(text, format, 0);
  const isSwapped = format === DOUBLE && settings.target.fpu.highWordFirst && !settings.bigEndian;
  const exponent = (bits >> BigInt(format.fractionBits)) & BigInt(2 ** format.exponentBits - 1);
  const isDecimal = !/[x&_]/i.test(text);
  const digits = text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "").length;
  const isPlain = digits <= (format === DOUBLE ? 15 : 7) && (exponent > 0n || digits === 0);
  if (isDecimal && isPlain && format !== HALF && !isSwapped)
    return [
      [format === DOUBLE ? ".double" : ".float", text.replace(/^([-+]?)0+(?=\d)/, "$1").replace(/^[-+]?\d+$/, "$&.0")],
    ];
  line.quotesSource ||= isDecimal;
  if (isSwapped) return [bits >> 32n, bits].map((word) => [".word", hex(Number(BigInt.asUintN(32, word)), 8)]);
  return [
    [format === DOUBLE ? ".quad" : format === SINGLE ? ".word" : ".hword", `0x${bits.toString(16).toUpperCase()}`],
  ];
}

function floats(format: FloatFormat): Converter {
  return (line, name) => {
    const size = format === HALF ? 2 : 4;
    beginItems(line, name.endsWith("U") ? 1 : size, size);
    return joined(line.items(() => floatItems(line, format)).flat());
  };
}

function early(line: Line, latest: Known = Known.AtOnce): Term {
  return earlyTerm(line, line.expression(), latest);
}

function space(line: Line): string[] {
  const count = unsigned(early(line, Known.AtLayout));
  const [, value, size] = line.cursor.take(Char.Comma) ? [count, ...line.items(() => early(line))] : [];
  const number = Number(count.wide ?? 1);
  // A size that is no plain number may change. The lines after it are checked as they come.
  beginItems(line, 1, number & -number || 4);
  if (!value) return [`.space ${count.text}`];
  if (!size || size.text === "1") return [`.space ${count.text}, ${fitted(value, 8).text}`];
  return [`.fill ${combined(count, "/", size).text}, ${size.text}, ${fitted(value).text}`];
}

/** Left to themselves, GNU as pads with 32-bit NOPs, and llvm-mc with those of the state in which the source ends. */
function nops({ start, end, state }: Step): string[] {
  return end > start ? [`.rept ${(end - start) >> (state === State.Arm ? 2 : 1)}`, "nop", ".endr"] : [];
}

function align(line: Line): string[] {
  const { cursor, context, step, conversion } = line;
  const [alignment, offset, value, size] = cursor.atEnd() ? [] : line.items(() => early(line));
  const boundary = alignment?.text ?? "4";
  const isOffset = offset !== undefined && offset.text !== "0";
  context.alignment = isOffset ? 1 : Math.max(context.alignment, Number(alignment?.wide ?? 4));
  // After data, even a CODEALIGN area is padded with zeros.
  const hasNops = step?.area.attributes.padsWithNop && step.area.contentAt(step.start - 1) <= Content.Thumb;
  if (!value && !isOffset) return hasNops ? [...nops(step), `.balign ${boundary}`] : [zeroAlignment(line, boundary)];
  if (!step || line.isTemplate) throw new Inexpressible("its padding depends on its place");
  const content = step.area.contentAt(step.start - 1);
  const width = value ? Number(size?.wide ?? [4, 2][content] ?? 1) : 1;
  const count = step.end - step.start;
  if (!isOffset && count % width === 0 && value?.wide)
    return [`.balign${["", "", "w", "", "l"][width]} ${boundary}, ${fitted(value).text}`];
  const start = conversion.labels.areaStart(step.area);
  const needed = `(${offset.text} - (. - ${start})) & (${boundary} - 1)`;
  if (width === 1) return [`.space ${needed}${value ? `, ${fitted(value, 8).text}` : ""}`];
  return [`.space (${needed}) % ${width}`, `.fill (${needed}) / ${width}, ${width}, ${fitted(value).text}`];
}

function includeBinary(line: Line): string[] {
  beginItems(line, 1, 1);
  return [`.incbin ${stringLiteral(line.conversion.files.binary(line))}`];
}

function placePool(line: Line): string[] {
  const { step, conversion } = line;
  line.padding.push(...paddingFor(line, 4));
  line.context.hasLiterals = false;
  return conversion.pools.statements(step, true);
}

export const DATA_CONVERTERS: Converters = {
  DCB: integers(1),
  "DCW DCWU": integers(2),
  "DCD DCDU": integers(4),
  DCDO: integers(4, "(sbrel)"),
  "DCI DCI.N DCI.W": instructionWords,
  "DCQ DCQU": longs,
  "DCFH DCFHU": floats(HALF),
  "DCFS DCFSU": floats(SINGLE),
  "DCFD DCFDU": floats(DOUBLE),
  "SPACE FILL": space,
  ALIGN: align,
  INCBIN: includeBinary,
  LTORG: placePool,
};
