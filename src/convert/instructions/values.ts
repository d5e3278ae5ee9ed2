// The operands that hold an expression: constants, literals and labels.
import { valueWritten } from "../../diagnostics/catalogue/convert.js";
import { Trait } from "../../isa/form.js";
import { State } from "../../isa/mnemonic.js";
import { Unit } from "../../object/byte-buffer.js";
import { DOUBLE, floatBits, SINGLE } from "../../syntax/floats.js";
import { coreRegisterName } from "../../syntax/register-names.js";
import { Address, Based, Pending, RegisterClass, SymbolKind } from "../../syntax/values.js";
import { bracketed, fitted, Known, prefixed, signed, type Term, unsigned } from "../expressions/term.js";
import { earlyTerm, termOf } from "../expressions/translate.js";
import { type Node, nodesOf, withoutBrackets } from "../expressions/tree.js";
import { Inexpressible } from "../inexpressible.js";
import type { Line } from "../line.js";
import { hasPlaceholder } from "../placeholders.js";
import { spelledOut } from "../relocations.js";
import { type Draft, word } from "./draft.js";
import type { Operand } from "./operands.js";

function floatText(digits: string, { types }: Draft): string {
  const format = types[0] === "F64" ? DOUBLE : SINGLE;
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, floatBits(digits, format, 0) << (format === DOUBLE ? 0n : 32n));
  const value = format === DOUBLE ? view.getFloat64(0) : view.getFloat32(0);
  if (!Number.isFinite(value) || Object.is(value, -0)) throw new Inexpressible("its constant has no decimal form");
  return Number.isInteger(value) ? value.toFixed(1) : String(value);
}

function digitsText(digits: string, draft: Draft): string {
  if (draft.name === "VMOV" && draft.types[0]?.[0] === "F") return floatText(digits, draft);
  if (/^[-+]?0*\.0*$/.test(digits)) return "0";
  if (/^[-+]?(\d+|(0x|&)[\da-f]+)$/i.test(digits)) return digits.replace("&", "0x").replace(/^([-+]?)0+(?=\d)/, "$1");
  throw new Inexpressible("its constant has no form that both assemblers read");
}

export function halfOf(line: Line, half: string, node: Node): string {
  return `#:${half}:${bracketed(fitted(termOf(line, node))).text}`;
}

/** Pairs of instructions that do the same with a negative constant, and with an inverse one. */
const OPPOSITES: Readonly<Record<string, string>> = {
  "-": "ADD SUB ADDW SUBW CMP CMN",
  "~": "MOV MVN AND BIC ADC SBC ORR ORN",
};

function immediateTerm(line: Line, draft: Draft, node: Node): Term {
  const { form, isThumb, name, operands } = draft;
  const [, sign, kind] = /#([-~]?)(\w*)[^#]*$/.exec(form?.operands ?? "") ?? [];
  // llvm-mc leaves a constant for later only where the mnemonic alone tells the encoding.
  const mayWait = !isThumb && !sign && kind === "const" && name !== "MOV" && name !== "MSR";
  const term = mayWait ? termOf(line, node) : earlyTerm(line, node);
  // It also takes the opposite instruction by itself only in the everyday cases.
  const isEveryday =
    kind === "const" &&
    (isThumb
      ? draft.width === "" && sign === "~" && !draft.setsFlags
      : operands.every(({ register }) => (register?.number ?? 0) < 13));
  const names = OPPOSITES[sign]?.split(" ") ?? [];
  if (isEveryday || !names.includes(name)) return kind === "const" ? fitted(term) : signed(term);
  draft.name = names[names.indexOf(name) ^ 1];
  if (isThumb && kind === "const" && /^(MOV|CMP|ADD|SUB)$/.test(draft.name)) draft.width = "W";
  if (sign === "~") return fitted(prefixed("~", term));
  const exact = signed(term);
  return exact.operator === "u-" && !line.isInMacro ? { ...exact, text: exact.text.slice(1) } : prefixed("-", exact);
}

export function immediate(line: Line, draft: Draft, { node, text }: Operand): string {
  if (!node) return `#${digitsText(text, draft)}`;
  const inner = withoutBrackets(node);
  if (inner.kind === "unary" && /^:(LOWER|UPPER)16:$/.test(inner.operator) && typeof node.value !== "number")
    return halfOf(line, inner.operator.slice(1, -1).toLowerCase(), inner.inner);
  if (node.value instanceof Pending) throw new Inexpressible("GNU syntax has no operator for its relocation");
  if (draft.name === "VMOV" && draft.types[0]?.[0] === "F")
    throw new Inexpressible("its constant is given by its bits");
  const term = immediateTerm(line, draft, node);
  return `#${(/^(SVC|UDF|BKPT|MOV[WT])$/.test(draft.name) ? unsigned(term) : term).text}`;
}

/** `LDR =` that armasm made a move of. Both assemblers do the same with a value that they know, but for sp and for ARM's MOVW. */
function literalAsMove(line: Line, draft: Draft, operand: Operand): string {
  const { form, operands, isThumb } = draft;
  if (draft.name === "VLDR") {
    Object.assign(draft, {
      name: "VMOV",
      types: draft.types.length > 0 ? draft.types : [form?.mnemonic.includes("F64") ? "F64" : "F32"],
    });
    return immediate(line, draft, operand);
  }
  const node = operand.node as Node;
  const isWide = form?.operands.endsWith("imm16");
  const isKept =
    line.state !== State.OldThumb &&
    (operands[0].register?.number ?? 0) < 13 &&
    draft.width === "" &&
    // In an IT block, llvm-mc would take 16 bits for a small value.
    (isThumb ? draft.condition === "" : !isWide);
  const term = termOf(line, node);
  if (isKept && term.known === Known.AtOnce) return `=${fitted(term).text}`;
  draft.name = isWide ? "MOVW" : "MOV";
  draft.setsFlags = draft.isNarrow === true;
  draft.width = isThumb && !isWide && !draft.isNarrow ? "W" : "";
  const value = earlyTerm(line, node);
  if (!form?.operands.endsWith("~const")) return `#${fitted(value).text}`;
  draft.name = "MVN";
  return `#${fitted(prefixed("~", value)).text}`;
}

/** Its value is that of this line, and would be another where the pool stands. */
function isPassing(line: Line, node: Node): boolean {
  return nodesOf(node).some((each) => {
    if (each.kind === "name") return line.step?.mentions.get(each.name)?.kind === SymbolKind.Variable;
    return each.kind === "local" || each.kind === "defined" || (each.kind === "builtIn" && !each.fixed);
  });
}

export function literal(line: Line, draft: Draft, operand: Operand, before: string[]): string {
  const { step, conversion, context } = line;
  const { node } = operand;
  if ((draft.form?.traits ?? 0) & Trait.Substitute) return literalAsMove(line, draft, operand);
  const term = node && fitted(termOf(line, node));
  const entry = conversion.pools.entryOf(step);
  if (line.isTemplate && entry?.label && node && !isPassing(line, node))
    return hasPlaceholder(node.text) ? entry.label.replace(/_.*/, `_${node.text}`) : entry.label;
  const isLate = [...(step?.mentions.values() ?? [])].some(({ kind }) => kind === SymbolKind.Undefined);
  // A constant that was moved up would now become a move.
  const isUsual =
    draft.name === "LDR" &&
    !(draft.width !== "" && term?.known === Known.AtOnce) &&
    !(isLate && term?.known === Known.AtOnce);
  if (step && !line.isTemplate) entry?.users.set(step, isUsual ? term : undefined);
  if (entry?.label === undefined || line.isTemplate) {
    if (!term || (draft.name !== "LDR" && !entry)) {
      // The pool will be written out once it sees this entry.
      if (entry && !line.isTemplate) return "=0";
      throw new Inexpressible("only LDR can have a literal in GNU syntax");
    }
    context.hasLiterals = true;
    return `=${term.text}`;
  }

  line.quotesSource = !node;
  if (
    node &&
    term &&
    entry.users.keys().next().value === step &&
    draft.operands[0].register?.class !== RegisterClass.Double
  ) {
    const name = `${entry.label}_value`;
    const waits = isPassing(line, node);
    if (waits) before.push(`.set ${name}, ${term.text}`);
    entry.value = waits ? name : term.text;
  }
  return entry.label;
}

/** A place in the same area, by a name that makes both assemblers fill in the distance themselves. */
export function nearTerm(line: Line, draft: Draft, node: Node): Term {
  const { labels, names, assembly } = line.conversion;
  const symbol = node.value instanceof Address ? node.value.symbol : undefined;
  if (!symbol || /^\d/.test(symbol.name)) return termOf(line, node, true);
  const isBranch = /^(BL?X?|CBN?Z)$/.test(draft.name);
  const isWeak = assembly.linkage.symbols.get(symbol)?.weak === true;
  const mayGrow = draft.isNarrow === true && names.isLinked(symbol);
  return termOf(line, node, mayGrow || (!isBranch && (isWeak || labels.isThumbFunction(symbol))));
}

/** For most Thumb instructions, llvm-mc takes a name, and no sum. */
function bareName(line: Line, { isNarrow, name: mnemonic, isThumb }: Draft, term: Term, before: string[]): string {
  const isFussy = isNarrow || mnemonic === "BLX" || (isThumb && mnemonic === "B");
  if (!isFussy || !line.step || line.isTemplate || /^[\w.$]+$/.test(term.text)) return term.text;
  const name = `.Lplace${line.step.order}`;
  before.push(`.set ${name}, ${term.text}`);
  return name;
}

/** A name from a storage map, which brings its register along. */
function based(line: Line, draft: Draft, node: Node, { register, offset }: Based): string {
  const base = coreRegisterName(register);
  const term = signed(earlyTerm(line, node));
  if (draft.name !== "ADR") return `[${base}, #${term.text}]`;
  draft.name = offset < 0 ? "SUB" : "ADD";
  if (draft.isThumb) Object.assign(draft, { name: `${draft.name}W`, width: "" });
  return `${base}, #${(offset < 0 ? prefixed("-", term) : term).text}`;
}

function absolute(line: Line, draft: Draft, node: Node, address: number): string {
  if (line.isTemplate && !node.fixed) throw new Inexpressible("it branches to a number");
  const isToThumb = draft.isThumb !== (draft.name === "BLX");
  const [relocation] = line.relocationsAt(line.step?.placed[0].offset ?? 0);
  if (node.kind !== "number") line.warn(valueWritten, node.text, "llvm-mc takes a branch's number for a distance");
  line.quotesSource = true;
  return line.conversion.preamble.absolute(address | Number(relocation?.symbol.thumb ?? isToThumb));
}

/** The operand of a branch, of an ADR, or of a load or store by label. Statements that must precede it go to `before`. */
export function target(line: Line, draft: Draft, node: Node, before: string[]): string {
  const { step, conversion } = line;
  const { value } = node;
  const reach = draft.form?.reach;
  if (value instanceof Based) return based(line, draft, node, value);
  if (typeof value === "number" && /^BL?X?$/.test(draft.name)) return absolute(line, draft, node, value);
  const offset = step?.placed[0].offset ?? 0;
  const [relocation] = line.relocationsAt(offset);
  if (!relocation || !reach || !step) return bareName(line, draft, nearTerm(line, draft, node), before);
  const wouldGrow = reach.unit === Unit.Half && conversion.settings.target.has("thumb2-base");
  if (reach.branch && !wouldGrow) return termOf(line, node, withoutBrackets(node).kind === "local").text;
  const field = reach.linked ?? reach;
  const addend = field.extract(conversion.bitsAt(step.area, field.unit, offset));
  before.push(...spelledOut(line, relocation));
  line.quotesSource = true;
  if (reach.branch) return addend === -4 ? "." : `. + ${addend + 4}`;
  if (draft.name !== "ADR") return `[pc, #${draft.isNarrow ? addend & 0x3ff : addend}]`;
  if (draft.isNarrow) throw new Inexpressible("the two assemblers have no spelling of it in common");
  Object.assign(draft, { name: `${addend < 0 ? "SUB" : "ADD"}${draft.isThumb ? "W" : ""}`, width: "" });
  draft.operands.splice(1, 0, word("pc"));
  return `#${Math.abs(addend)}`;
}
