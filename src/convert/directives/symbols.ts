// Variables, constants, register names and storage maps.
import { Content } from "../../assemble/area.js";
import { moved, noEquivalent } from "../../diagnostics/catalogue/convert.js";
import { Char } from "../../syntax/characters.js";
import { coreRegisterName } from "../../syntax/register-names.js";
import { Address, RegisterClass, SymbolKind } from "../../syntax/values.js";
import { mapBase, mapPosition } from "../expressions/leaves.js";
import { atom, fitted, Known, numberTerm, prefixed, type Term } from "../expressions/term.js";
import { earlyTerm, TOO_LATE, termOf } from "../expressions/translate.js";
import { Inexpressible } from "../inexpressible.js";
import { isAlias, registerText } from "../instructions/registers.js";
import { type Line, localName } from "../line.js";
import { asArgument } from "../macros/quoting.js";
import { asComment, type Converter, type Converters } from "./converter.js";

function declaration(line: Line, directive: string): string[] {
  const { context, conversion, step } = line;
  const name = line.name();
  const isText = directive.endsWith("S");
  if (directive.startsWith("LCL") && context.macro !== undefined)
    context.locals.set(name, { spelling: localName(context.macro, name), isText });
  if (isText) return textVariable(line, directive);
  conversion.constants.define(step, numberTerm(0));
  return [`.set ${line.spell(name)}, 0`];
}

/** Each use of it is written as its value. */
function textVariable(line: Line, directive: string): string[] {
  if (line.isTemplate) throw new Inexpressible("GNU syntax has no string variables");
  return asComment(line, directive);
}

function assignment(line: Line, directive: string): string[] {
  const term = fitted(earlyTerm(line, line.expression()));
  // A comparison gives -1 for truth, and a symbol that someone sets by hand has 1.
  const value = directive === "SETL" && /^([<>]=?|[=!]=)$/.test(term.operator) ? prefixed("-", term) : term;
  line.conversion.constants.define(line.step, value);
  return [`.set ${line.label}, ${value.text}`];
}

/** The statements of an EQU, wherever they stand. */
export function equate(line: Line): string[] {
  const { conversion, step, fields, cursor, label } = line;
  const { constants, labels, assembly } = conversion;
  const symbol = line.symbol(fields.label);
  const node = line.expression();
  const isTyped = cursor.take(Char.Comma) && line.name() !== "";
  line.noteRenaming(fields.label);
  // The same definition may be given twice, which llvm-mc allows for numbers only.
  if (step && symbol.kind === SymbolKind.Label && conversion.recorder.definers.get(symbol) !== step) return [];
  const term = fitted(termOf(line, node, symbol.kind === SymbolKind.Label));
  constants.define(step, term);
  const twin = labels.twinOf(symbol);
  const isThumb = labels.isThumbFunction(symbol);
  const content =
    isTyped && symbol.kind === SymbolKind.Constant ? assembly.linkage.symbols.get(symbol)?.content : undefined;
  line.quotesSource ||= isTyped;
  return [
    ...(content === Content.Arm ? [`.type ${label}, %function`] : []),
    `${isThumb || (content === Content.Thumb && conversion.names.isLinked(symbol)) ? ".thumb_set" : ".equ"} ${label}, ${term.text}`,
    ...(twin ? [`.equ ${twin}, ${term.text}`] : []),
  ];
}

function equateInPlace(line: Line, name: string): string[] {
  if (!line.step || !line.conversion.constants.isHoisted(line.symbol(line.fields.label))) return equate(line);
  line.warn(moved, line.fields.label, TOO_LATE.replace("this line", "an earlier line"));
  return asComment(line, name);
}

const CLASS_LETTERS: Readonly<Record<string, string | undefined>> = { RN: "r", SN: "s", DN: "d", QN: "q" };

/** The register that a name is given to, as far as the text alone tells. */
function namedRegister(line: Line, letter: string): string {
  const operand = line.cursor.rest().replace(/\.\w+$/, "");
  const { register, name } = line.symbol(operand);
  if (/^\d+$/.test(operand)) return letter === "r" ? coreRegisterName(Number(operand)) : letter + Number(operand);
  if (register && isAlias(line.symbol(name))) return line.spell(name);
  if (register) return registerText(line, line.symbol(name));
  const defined = line.step && line.symbol(line.fields.label).register;
  if (defined && !line.isTemplate) return letter + defined.number;
  if (/^[a-z_]\w*$/i.test(operand)) return operand;
  throw new Inexpressible("the number of its register is not known");
}

function registerName(line: Line, directive: string): string[] {
  const symbol = line.symbol(line.fields.label);
  const letter = CLASS_LETTERS[directive];
  const isBuiltIn = symbol.kind === SymbolKind.Register && !symbol.origin;
  if (isBuiltIn) return asComment(line, directive);
  if (!letter || (symbol.register && line.step && !isAlias(symbol))) return writtenOut(line, directive);
  line.noteRenaming(symbol.name);
  return [`${line.label} .req ${namedRegister(line, letter)}`];
}

const writtenOut: Converter = (line, directive) => {
  const { register, name } = line.symbol(line.fields.label);
  const isUsual =
    register &&
    register.class !== RegisterClass.Core &&
    name.toLowerCase().endsWith(String(register.number)) &&
    name.length <= 3;
  if (line.isTemplate) throw new Inexpressible(`GNU syntax has no ${directive}`);
  if (!isUsual) line.warn(noEquivalent, `this ${directive}: each use of '${name}' is written out`);
  return asComment(line, directive);
};

function map(line: Line): string[] {
  const { conversion, step, cursor } = line;
  const node = line.expression();
  const origin = fitted(termOf(line, node, true));
  if (cursor.take(Char.Comma)) {
    line.name();
    line.quotesSource = true;
  }
  const counter = conversion.preamble.mapCounter();
  conversion.constants.define(step, origin);
  if (origin.known === Known.AtOnce && !(node.value instanceof Address)) return [`.set ${counter}, ${origin.text}`];
  if (!step || line.isTemplate) throw new Inexpressible("its storage map starts at an address");
  return [`.equ .Lmap${step.order}, ${origin.text}`, `.set ${counter}, 0`];
}

function field(line: Line): string[] {
  const { conversion, label } = line;
  const position: Term = mapPosition(line);
  const size = asArgument(fitted(earlyTerm(line, line.expression())).text);
  const macro = conversion.preamble.macro("field");
  line.noteRenaming(line.fields.label);
  conversion.constants.define(line.step, atom(label, position.wide, position.known));
  if (!mapBase(line) || label === "") return [`${macro} ${label}, ${size}`];
  return [`.equ ${label}, ${position.text}`, `${macro} , ${size}`];
}

export const SYMBOL_CONVERTERS: Converters = {
  "GBLA GBLL GBLS LCLA LCLL LCLS": declaration,
  "SETA SETL": assignment,
  SETS: textVariable,
  EQU: equateInPlace,
  "RN SN DN QN CN CP FN": registerName,
  RLIST: writtenOut,
  MAP: map,
  FIELD: field,
};
