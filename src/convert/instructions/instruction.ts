// Writes an instruction in unified syntax, at the size that armasm gave it and with the IT that armasm made for it.
import { writtenAsBits } from "../../diagnostics/catalogue/convert.js";
import { Trait } from "../../isa/form.js";
import { type Mnemonic, State } from "../../isa/mnemonic.js";
import { operandNames } from "../../isa/operand-syntax.js";
import { Shape } from "../../isa/reading/operand.js";
import { sizeOf, Unit } from "../../object/byte-buffer.js";
import { CONDITION_NAMES, Condition } from "../../syntax/conditions.js";
import { Based } from "../../syntax/values.js";
import { hex } from "../expressions/term.js";
import { attempt, Inexpressible } from "../inexpressible.js";
import type { Line } from "../line.js";
import { beginItems } from "../padding.js";
import { isPlaceholder, PLACEHOLDERS } from "../placeholders.js";
import type { Step } from "../reading/trace.js";
import { spelledOut } from "../relocations.js";
import type { Draft } from "./draft.js";
import { madeIts } from "./it-blocks.js";
import { objectionTo } from "./objections.js";
import { OperandsReader } from "./operands.js";
import { type Part, pairOf } from "./pairs.js";
import { rewrite } from "./rewrites.js";
import { immediate, literal, target } from "./values.js";

const KEYWORD_POSITIONS: readonly (readonly [RegExp, readonly number[]])[] = [
  [/^(MSR|CPSI[DE]|SETEND|[DI][MS]B|IT[TE]*|VMSR|FMXR|SYS)$/, [0]],
  [/^(MRS|VMRS|FMRX)$/, [0, 1]],
  [/^MRC2?$/, [2]],
];

function labelPosition({ encodings }: Mnemonic): number {
  return Math.max(-1, ...encodings.map(({ form }) => operandNames(form).indexOf("label")));
}

/** The condition as it was written, since HS and LO tell a reader more than CS and CC. */
function conditionOf({ fields }: Line, { spelling }: Mnemonic): string {
  const parameter = fields.opcode.match(PLACEHOLDERS)?.join("");
  if (spelling.condition === Condition.Always) return parameter ?? "";
  const name = CONDITION_NAMES[spelling.condition];
  const other = name === "CS" ? "HS" : name === "CC" ? "LO" : name;
  return fields.opcode.toUpperCase().includes(other, 1) ? other : name;
}

function draftOf(line: Line, written: Mnemonic): Draft {
  const { step, state } = line;
  const isOwn = written === step?.meaning;
  const mnemonic = (isOwn && step.mnemonic) || written;
  const { name, setsFlags, width, types } = mnemonic.spelling;
  const candidate = step?.placed[0]?.candidate;
  const form = candidate?.encoding.form;
  const operands = new OperandsReader(line, {
    wordsAt: KEYWORD_POSITIONS.find(([names]) => names.test(name))?.[1] ?? [],
    takesDigits: mnemonic.takesDigits,
    takesList: mnemonic.shapesAt.some((set) => set & (1 << Shape.List)),
    labelAt: labelPosition(mnemonic),
    elementBits: Number(/\d+/.exec(types.at(-1) ?? "")?.[0]) || undefined,
  }).read();
  const isThumb = state !== State.Arm;
  const implied = /^V(?!LDR|STR)\w+\{\.(F32)\}/.exec(form?.mnemonic ?? "")?.slice(1) ?? [];
  return {
    name,
    setsFlags,
    condition: conditionOf(line, mnemonic),
    width: isThumb && state !== State.OldThumb ? width : "",
    types: types.length > 0 ? types.map((type) => ({ F: "F32", D: "F64" })[type] ?? type) : implied,
    operands,
    isThumb,
    candidate,
    form,
    isNarrow: candidate && candidate.encoder.unit === Unit.Half,
    bits: step && candidate ? line.conversion.bitsAt(step.area, candidate.encoder.unit, step.placed[0].offset) : 0,
  };
}

/** The rows, as name and operands, that no row of 16 bits can stand in for, though their name has some. */
const ALWAYS_WIDE = /^(MUL|BLX|UDF) |#±imm8\]|^(ADC|SBC|AND|BIC|EOR|ORR|TST|CMN|MVN) .*const$|^\w+ pc, lr/;

/** Says .W where armasm took 32 bits for what may have 16, and nowhere else, as llvm-mc refuses it on many. */
function settleWidth(line: Line, draft: Draft, mnemonic: Mnemonic): void {
  const { form, isNarrow, name, operands } = draft;
  const hasNarrow = mnemonic.encodings.some(({ encoder }) => encoder.unit === Unit.Half);
  const hasChoice = hasNarrow && line.conversion.settings.target.has("thumb2-base");
  const loadsHigh = name === "LDR" && (operands[0]?.register?.number ?? 0) > 7;
  // GNU as makes a PUSH of any STM that writes sp back, even of one that counts upwards.
  const mayShrink = (form?.reach && !loadsHigh) || (/^STM(IA|EA)?$/.test(name) && operands[0]?.register?.number === 13);
  if (!hasChoice || ALWAYS_WIDE.test(`${name} ${form?.operands}`)) draft.width = "";
  else if (isNarrow === false && mayShrink) draft.width = "W";
}

function fillIn(line: Line, draft: Draft, labelAt: number): Part[] {
  const before: string[] = [];
  const last = draft.operands.length - 1;
  const isLabel = (index: number): boolean =>
    draft.form ? /label$/.test(draft.form.operands) && index === last : index >= labelAt && labelAt >= 0;
  const texts = [...draft.operands].map((operand, index) => {
    const { kind, node, marked } = operand;
    if (kind === "literal") return literal(line, draft, operand, before);
    if (kind !== "value") return operand.text;
    const isPlace = node && !marked && (isLabel(index) || (node.value instanceof Based && labelAt >= 0));
    if (isPlace) return target(line, draft, node, before);
    // The argument may be an address, which takes no #.
    if (node && !marked && isPlaceholder(node.text)) return node.text;
    const text = immediate(line, draft, operand);
    return !marked && /^(M[CR]+2?|CDP2?|SVC|BKPT)$/.test(draft.name) ? text.slice(1) : text;
  });
  if (draft.operands.length > texts.length) texts.splice(1, 0, draft.operands[1].text);
  return [...before, { ...draft, operands: texts.map((text) => ({ kind: "word", text })) }];
}

/** In the letter case of the source. */
function cased({ fields }: Line, text: string): string {
  const isLower = /[a-z]/.test(fields.opcode.replace(PLACEHOLDERS, ""));
  return isLower ? text.toLowerCase() : text;
}

function spell(line: Line, { name, setsFlags, condition, width, types, operands }: Draft): string {
  const suffixes = [width, ...types].filter(Boolean).map((suffix) => `.${suffix}`);
  const { opcode } = line.fields;
  const mnemonic = isPlaceholder(opcode)
    ? opcode
    : cased(line, `${name}${setsFlags ? "S" : ""}${condition}${suffixes.join("")}`);
  return `${mnemonic} ${operands.map(({ text }) => text).join(", ")}`.trim();
}

function itStatement(line: Line, bits: number, written: string): string {
  const [first, mask] = [(bits >> 4) & 15, bits & 15];
  let places = "";
  for (let bit = 8; mask & (bit - 1); bit >>= 1) places += Number((mask & bit) !== 0) === (first & 1) ? "T" : "E";
  return cased(line, `IT${places} `) + (/^[a-z]/.test(written) ? written : cased(line, written));
}

function madeBlocks(line: Line, step: Step, condition: string): (string | undefined)[] {
  const { conversion } = line;
  const write = (bits: number): string =>
    conversion.itBlocks.needsBits(step) ? `.inst.n ${hex(bits)}` : itStatement(line, bits, condition);
  return madeIts(conversion, step).map((bits) => (bits === undefined ? undefined : write(bits)));
}

function withBlocks(line: Line, parts: readonly Part[], mnemonic: Mnemonic): string[] {
  const [{ name }, condition] = [mnemonic.spelling, conditionOf(line, mnemonic)];
  const { step, context } = line;
  const isBare = line.state !== State.Arm && condition !== "" && name !== "B" && context.itPlaces === 0;
  const blocks = step
    ? madeBlocks(line, step, condition)
    : parts.map(() => (isBare ? itStatement(line, 8, condition) : undefined));
  context.itPlaces = /^IT[TE]*$/.test(name) ? name.length - 1 : Math.max(context.itPlaces - 1, 0);
  const statements: string[] = [];
  let [index, groupStart] = [0, 0];
  for (const each of parts) {
    if (typeof each === "string" && !each.startsWith(".inst")) statements.push(each);
    else {
      const block = blocks[index++];
      if (block) statements.splice(groupStart, 0, block);
      groupStart = statements.push(typeof each === "string" ? each : spell(line, each));
    }
  }
  return statements;
}

function asBits(line: Line, reason: string): Part[] {
  const { step, conversion } = line;
  if (!step || line.isTemplate) throw new Inexpressible(reason);
  line.warn(writtenAsBits, reason);
  conversion.itBlocks.noteBits(step);
  line.quotesSource = true;
  return step.placed.flatMap(({ offset, candidate: { encoder } }) => {
    const { unit } = encoder;
    const suffix = unit === Unit.Word ? "" : unit === Unit.Half ? ".n" : ".w";
    const bits = hex(conversion.bitsAt(step.area, unit, offset), 2 * sizeOf(unit));
    return [...line.relocationsAt(offset).flatMap((each) => spelledOut(line, each)), `.inst${suffix} ${bits}`];
  });
}

function partsOf(line: Line, mnemonic: Mnemonic): Part[] {
  const draft = draftOf(line, mnemonic);
  const reason = objectionTo(line, mnemonic, draft);
  if (reason) throw new Inexpressible(reason);
  const pair = pairOf(line, draft);
  if (pair) return pair;
  settleWidth(line, draft, mnemonic);
  rewrite(draft, line);
  return fillIn(line, draft, labelPosition(mnemonic));
}

export function instruction(line: Line, mnemonic: Mnemonic): string[] {
  const size = line.state === State.Arm ? 4 : 2;
  beginItems(line, size, size);
  // In ARM state an IT gives no code.
  line.quotesSource = (mnemonic.encodings[0].traits & Trait.NoCode) !== 0;
  if (line.quotesSource) return [];
  const parts = attempt(() => partsOf(line, mnemonic));
  return withBlocks(line, parts instanceof Inexpressible ? asBits(line, parts.reason) : parts, mnemonic);
}
