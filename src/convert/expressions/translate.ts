// Turns an expression's tree into a term. What GNU syntax cannot compute is written as its value.
import { valueWritten } from "../../diagnostics/catalogue/convert.js";
import { Address, asNumber, Based, type Value } from "../../syntax/values.js";
import { attempt, Inexpressible } from "../inexpressible.js";
import type { Line } from "../line.js";
import { isPlaceholder } from "../placeholders.js";
import { builtInTerm, localLabelTerm, nameTerm } from "./leaves.js";
import {
  atom,
  bracketed,
  characterTerm,
  combined,
  Known,
  masked,
  numberTerm,
  prefixed,
  type Term,
  unsigned,
} from "./term.js";
import { testOf } from "./tests.js";
import { type Node, withoutBrackets } from "./tree.js";

const DEEPEST = 400;

type Binary = (left: Term, right: Term) => Term;

const modular =
  (sign: string): Binary =>
  (left, right) =>
    combined(left, sign, right);
const exact =
  (sign: string): Binary =>
  (left, right) =>
    combined(unsigned(left), sign, unsigned(right));

function rotation(first: string, second: string): Binary {
  return (left, right) => {
    const count = right.wide !== undefined && right.wide >> 5n === 0n ? right : masked(right, 31);
    const rest = /^\d+$/.test(count.text) ? numberTerm(32 - Number(count.text)) : combined(numberTerm(32), "-", count);
    return masked(combined(combined(unsigned(left), first, count), "|", combined(unsigned(left), second, rest)));
  };
}

const BINARY: Readonly<Record<string, Binary | undefined>> = {
  "*": modular("*"),
  "/": exact("/"),
  ":MOD:": exact("%"),
  ":SHL:": (left, right) => combined(left, "<<", unsigned(right)),
  ":SHR:": exact(">>"),
  ":ROL:": rotation("<<", ">>"),
  ":ROR:": rotation(">>", "<<"),
  "+": modular("+"),
  "-": modular("-"),
  ":AND:": modular("&"),
  ":OR:": modular("|"),
  ":EOR:": modular("^"),
  "<": exact("<"),
  "<=": exact("<="),
  ">": exact(">"),
  ">=": exact(">="),
  "=": exact("=="),
  "/=": exact("!="),
  ":LAND:": modular("&&"),
  ":LOR:": modular("||"),
  // Truth is 1 or -1, by the operator that gave it.
  ":LEOR:": (left, right) => combined(prefixed("!", left), "!=", prefixed("!", right)),
};

const COMPARISONS: Readonly<Record<string, string | undefined>> = { "=": "==", "/=": "!=" };

const UNARY: Readonly<Record<string, ((term: Term, value: Value | undefined) => Term | undefined) | undefined>> = {
  "+": (term) => term,
  "-": (term) => prefixed("-", term),
  ":NOT:": (term) => prefixed("~", term),
  ":LNOT:": (term) => prefixed("!", term),
  ":INDEX:": (term, value) => (value instanceof Address ? undefined : term),
  ":LOWER16:": (term) => masked(term, 0xffff),
  ":UPPER16:": (term) => combined(unsigned(term), ">>", numberTerm(16)),
};

function isLogical(node: Node): boolean {
  return (
    typeof node.value === "boolean" || (node.kind === "binary" && /^([<>=]|\/=|:L(AND|OR|EOR))/.test(node.operator))
  );
}

function literal(node: Node): Term {
  const value = node.value as number;
  const [, base, digits] = /^(0x|&|\d_|)(.*)$/i.exec(node.text) ?? [];
  const prefix = /^[0&]/.test(base) ? "0x" : base === "2_" ? "0b" : undefined;
  return atom(prefix ? prefix + digits : String(value >>> 0), BigInt(value >>> 0));
}

/** The value alone. In a macro that is kept, that would hold for one call only. */
export function folded(line: Line, node: Node, reason: string): Term {
  const { value } = node;
  const number =
    typeof value === "boolean" ? Number(value) : value instanceof Based ? value.offset : asNumber(value ?? "");
  if (number === undefined || (line.isTemplate && !node.fixed)) throw new Inexpressible(reason);
  line.warn(valueWritten, node.text, reason);
  line.quotesSource = true;
  return numberTerm(number);
}

/** The operators that show their operands' high bits, and of them those that leave none of their own. */
const SHOWS_HIGH_BITS = /^([<>=/]|:MOD:|:SHR:)/;
const DIVIDES = /^(\/|:MOD:|:SHR:)$/;

/** A line that serves for any value has its masks by its form alone, so that all its calls and turns agree. */
function operandOf(line: Line, operator: string, node: Node, plain: boolean): Term {
  const term = termOf(line, node, plain);
  if (!line.conversion.isGeneral(line.step) || !SHOWS_HIGH_BITS.test(operator)) return term;
  const inner = withoutBrackets(node);
  const isSafe = inner.kind === "number" || (inner.kind === "binary" && DIVIDES.test(inner.operator));
  return isSafe || term.known !== Known.AtOnce || /& 0xFFFFFFFF\)*$/.test(term.text) ? term : masked(term);
}

function binary(line: Line, node: Node & { kind: "binary" }, plain: boolean): Term {
  const { operator, left, right } = node;
  const combine = BINARY[operator];
  if (!combine || [left, right].every(({ value }) => typeof value === "string"))
    throw new Inexpressible("GNU syntax has no operations on strings");
  // In a distance, a Thumb function's name would count with its bit 0 set.
  const isDistance = plain || (left.value instanceof Address && right.value instanceof Address);
  // llvm-mc subtracts two places, but does not compare them.
  if (isLogical(node) && left.value instanceof Address && right.value instanceof Address) {
    const distance = combined(termOf(line, left, true), "-", termOf(line, right, true));
    return combined(distance, COMPARISONS[operator] ?? operator, numberTerm(0));
  }
  if (!/^\/?=$/.test(operator) || !(isLogical(left) || isLogical(right)))
    return combine(operandOf(line, operator, left, isDistance), operandOf(line, operator, right, isDistance));
  const first = termOf(line, left);
  if (right.kind === "builtIn" && /^(TRUE|FALSE)$/.test(right.name))
    return right.value === (operator === "=") ? first : prefixed("!", first);
  return combine(prefixed("!", first), prefixed("!", termOf(line, right)));
}

function shaped(line: Line, node: Node, plain: boolean): Term {
  const test = testOf(line, node);
  if (test) return line.flag(test);
  if (node.depth > DEEPEST) throw new Inexpressible("it is too long");
  switch (node.kind) {
    case "number":
      return literal(node);
    case "character":
    case "string":
      if (asNumber(node.value ?? "") === undefined) throw new Inexpressible("GNU syntax has no operations on strings");
      return characterTerm(asNumber(node.value ?? "") ?? 0);
    case "name":
      return nameTerm(line, node.name, plain);
    case "builtIn":
      return builtInTerm(line, node.name, node.value);
    case "local":
      return localLabelTerm(line, node, plain);
    case "brackets": {
      const term = termOf(line, node.inner, plain);
      // An argument may have operators of its own.
      return isPlaceholder(term.text) ? { ...term, text: `(${term.text})` } : bracketed(term);
    }
    case "binary":
      return binary(line, node, plain);
    case "unary": {
      const term = UNARY[node.operator]?.(termOf(line, node.inner, plain), node.inner.value);
      if (term) return term;
      throw new Inexpressible(`GNU syntax has no ${node.operator}`);
    }
    default:
      throw new Inexpressible("GNU syntax cannot ask this of a symbol");
  }
}

/** With `plain`, a label stands for its place alone: with no Thumb bit, and nothing for a linker to do. */
export function termOf(line: Line, node: Node, plain = false): Term {
  const term = attempt(() => shaped(line, node, plain));
  if (term instanceof Inexpressible) return folded(line, withoutBrackets(node), term.reason);
  const { value } = node;
  if (typeof value !== "number") return term;
  if (term.wide !== undefined)
    return Number(BigInt.asIntN(32, term.wide)) === value ? term : folded(line, node, "it needs 32-bit arithmetic");
  if (node.kind !== "binary") return { ...term, mayBeNegative: term.mayBeNegative || value < 0 };
  if (node.left.value instanceof Address) return { ...term, wide: BigInt(value) };
  if (/^:SH/.test(node.operator) && typeof node.right.value === "number" && node.right.value >>> 0 > 63)
    return folded(line, node, "it needs 32-bit arithmetic");
  return { ...masked(term), wide: BigInt(value >>> 0) };
}

export const TOO_LATE = "GNU as and llvm-mc must know it when they read this line";

/** For where the assemblers need a value as soon as they read it. */
export function earlyTerm(line: Line, node: Node, latest: Known = Known.AtOnce): Term {
  const term = termOf(line, node);
  if (term.known <= latest) return term;
  return line.conversion.constants.hoist(line, node) ? termOf(line, node) : folded(line, node, TOO_LATE);
}
