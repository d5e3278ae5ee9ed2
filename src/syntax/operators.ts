import {
  divisionByZero,
  notACondition,
  outOfRange,
  sliceTooLong,
  stringTooLong,
  wrongOperandTypes,
} from "../diagnostics/catalogue/expression.js";
import { Fault } from "../diagnostics/fault.js";
import { CONDITION_NAMES, Condition, conditionNamed } from "./conditions.js";
import { Core } from "./register-names.js";
import {
  Address,
  asNumber,
  Based,
  describeValue,
  isKnown,
  type Operator,
  Pending,
  SymbolKind,
  type Value,
} from "./values.js";

export const LONGEST_STRING = 1 << 20;

/** armasm's precedence, loosest first. */
export enum Level {
  Logical = 1,
  Comparison,
  Additive,
  Shift,
  Text,
  Multiplicative,
}

export interface BinaryOperator extends Operator {
  readonly level: Level;
  /** Its precedence in C, higher binding tighter; 0 where C has no such operator. */
  readonly cLevel: number;
}

type Apply = Operator["apply"];

function onNumbers(compute: (left: number, right: number) => Value): Apply {
  return (left, right) => {
    const a = asNumber(left);
    const b = asNumber(right);
    return a === undefined || b === undefined ? undefined : compute(a, b);
  };
}

function onLogicals(compute: (left: boolean, right: boolean) => boolean): Apply {
  return (left, right) => (typeof left === "boolean" && typeof right === "boolean" ? compute(left, right) : undefined);
}

function onString(compute: (text: string) => Value): Apply {
  return (text) => (typeof text === "string" ? compute(text) : undefined);
}

function divisor(value: number): number {
  if (value === 0) throw new Fault(divisionByZero);
  return value >>> 0;
}

function slice(take: (text: string, count: number) => string): Apply {
  return (text, count) => {
    if (typeof text !== "string" || typeof count !== "number") return undefined;
    if (count >>> 0 > text.length) throw new Fault(sliceTooLong, [count, text.length]);
    return take(text, count);
  };
}

function concatenate(left: Value, right: Value): Value | undefined {
  if (typeof left !== "string" || typeof right !== "string") return undefined;
  if (left.length + right.length > LONGEST_STRING) throw new Fault(stringTooLong, [LONGEST_STRING]);
  return left + right;
}

function displace(value: Value, by: number): Value | undefined {
  if (value instanceof Address) return new Address(value.symbol, (value.addend + by) | 0);
  if (value instanceof Based) return new Based(value.register, (value.offset + by) | 0);
  if (value instanceof Pending) return isLinked(value) ? new Pending(ADD, value, by) : undefined;
  const number = asNumber(value);
  return number === undefined ? undefined : (number + by) | 0;
}

/** The offsets of two addresses from a base that they share. */
function fromCommonBase(left: Value, right: Value): [number, number] | undefined {
  if (left instanceof Based && right instanceof Based && left.register === right.register)
    return [left.offset, right.offset];
  if (!(left instanceof Address && right instanceof Address)) return undefined;
  const [a, b] = [left.symbol, right.symbol];
  const share = a === b || (a.kind === SymbolKind.Label && b.kind === SymbolKind.Label && a.area === b.area);
  return share ? [a.offset + left.addend, b.offset + right.addend] : undefined;
}

function isLabel(value: Value): boolean {
  return value instanceof Address && value.symbol.kind === SymbolKind.Label;
}

/** An address, or a sum or difference of addresses that a linker may be able to finish. */
function isLinked(value: Value): boolean {
  return (
    value instanceof Address || (value instanceof Pending && (value.operator === ADD || value.operator === SUBTRACT))
  );
}

function add(left: Value, right: Value): Value | undefined {
  const b = asNumber(right);
  if (b !== undefined) return displace(left, b);
  const a = asNumber(left);
  if (a !== undefined) return displace(right, a);
  const isSum = isLinked(left) && isLinked(right) && !(isLabel(left) && isLabel(right));
  return isSum ? new Pending(ADD, left, right) : undefined;
}

function subtract(left: Value, right: Value): Value | undefined {
  const number = asNumber(right);
  if (number !== undefined) return displace(left, -number);
  const offsets = fromCommonBase(left, right);
  if (offsets) return (offsets[0] - offsets[1]) | 0;
  return isLinked(left) && isLinked(right) ? new Pending(SUBTRACT, left, right) : undefined;
}

function comparison(test: (order: number) => boolean, logicalsToo = false): Apply {
  return (left, right) => {
    if (typeof left === "string" && typeof right === "string") return test(left < right ? -1 : left > right ? 1 : 0);
    if (typeof left === "boolean" && typeof right === "boolean" && logicalsToo) return test(left === right ? 0 : 1);
    const a = asNumber(left);
    const b = asNumber(right);
    if (a !== undefined && b !== undefined) return test((a >>> 0) - (b >>> 0));
    const offsets = fromCommonBase(left, right);
    return offsets && test((offsets[0] >>> 0) - (offsets[1] >>> 0));
  };
}

function binary(name: string, level: Level, cLevel: number, apply: Apply): BinaryOperator {
  return { name, apply, level, cLevel };
}

export const ADD = binary("+", Level.Additive, 9, add);
export const SUBTRACT = binary("-", Level.Additive, 9, subtract);

/** Each operator, then its other spellings. */
export const BINARY_OPERATORS: readonly (readonly [BinaryOperator, ...string[]])[] = [
  [binary("*", Level.Multiplicative, 10, onNumbers(Math.imul))],
  [
    binary(
      "/",
      Level.Multiplicative,
      10,
      onNumbers((a, b) => ((a >>> 0) / divisor(b)) | 0),
    ),
  ],
  [
    binary(
      ":MOD:",
      Level.Multiplicative,
      10,
      onNumbers((a, b) => ((a >>> 0) % divisor(b)) | 0),
    ),
    "%",
  ],
  [
    binary(
      ":LEFT:",
      Level.Text,
      0,
      slice((text, count) => text.slice(0, count)),
    ),
  ],
  [
    binary(
      ":RIGHT:",
      Level.Text,
      0,
      slice((text, count) => text.slice(text.length - count)),
    ),
  ],
  [binary(":CC:", Level.Text, 0, concatenate)],
  [
    binary(
      ":SHL:",
      Level.Shift,
      8,
      onNumbers((a, b) => (b >>> 0 < 32 ? a << b : 0)),
    ),
    "<<",
  ],
  [
    binary(
      ":SHR:",
      Level.Shift,
      8,
      onNumbers((a, b) => (b >>> 0 < 32 ? (a >>> b) | 0 : 0)),
    ),
    ">>",
  ],
  [
    binary(
      ":ROL:",
      Level.Shift,
      0,
      onNumbers((a, b) => (a << b) | (a >>> -b)),
    ),
  ],
  [
    binary(
      ":ROR:",
      Level.Shift,
      0,
      onNumbers((a, b) => (a >>> b) | (a << -b)),
    ),
  ],
  [ADD],
  [SUBTRACT],
  [
    binary(
      ":AND:",
      Level.Additive,
      5,
      onNumbers((a, b) => a & b),
    ),
    "&",
  ],
  [
    binary(
      ":EOR:",
      Level.Additive,
      4,
      onNumbers((a, b) => a ^ b),
    ),
    "^",
  ],
  [
    binary(
      ":OR:",
      Level.Additive,
      3,
      onNumbers((a, b) => a | b),
    ),
    "|",
  ],
  [
    binary(
      "<",
      Level.Comparison,
      7,
      comparison((order) => order < 0),
    ),
  ],
  [
    binary(
      "<=",
      Level.Comparison,
      7,
      comparison((order) => order <= 0),
    ),
  ],
  [
    binary(
      ">",
      Level.Comparison,
      7,
      comparison((order) => order > 0),
    ),
  ],
  [
    binary(
      ">=",
      Level.Comparison,
      7,
      comparison((order) => order >= 0),
    ),
  ],
  [
    binary(
      "=",
      Level.Comparison,
      6,
      comparison((order) => order === 0, true),
    ),
    "==",
  ],
  [
    binary(
      "/=",
      Level.Comparison,
      6,
      comparison((order) => order !== 0, true),
    ),
    "<>",
    "><",
    "!=",
  ],
  [
    binary(
      ":LAND:",
      Level.Logical,
      2,
      onLogicals((a, b) => a && b),
    ),
    "&&",
  ],
  [
    binary(
      ":LOR:",
      Level.Logical,
      1,
      onLogicals((a, b) => a || b),
    ),
    "||",
  ],
  [
    binary(
      ":LEOR:",
      Level.Logical,
      0,
      onLogicals((a, b) => a !== b),
    ),
  ],
];

/** As `$` and :STR: write a value. */
export function valueAsText(value: number | boolean): string {
  if (typeof value === "boolean") return value ? "T" : "F";
  return (value >>> 0).toString(16).toUpperCase().padStart(8, "0");
}

function character(code: number): string {
  if (code >>> 0 > 255) throw new Fault(outOfRange, [code, 0, 255]);
  return String.fromCharCode(code);
}

function condition(text: string, last: Condition): number {
  const code = text === "" ? Condition.Always : conditionNamed(text.toUpperCase());
  if (code === undefined || code > last) throw new Fault(notACondition, [text]);
  return code;
}

/** An operator that takes bits out of a number, or asks the linker to take them out of an address. */
function part(name: string, ofNumber: (value: number) => number): Operator {
  const operator: Operator = {
    name,
    apply: (value) => {
      if (value instanceof Address) return new Pending(operator, value, 0);
      if (value instanceof Based)
        return name.startsWith(":SB") && value.register === Core.StaticBase ? ofNumber(value.offset) : undefined;
      return typeof value === "number" ? ofNumber(value) : undefined;
    },
  };
  return operator;
}

export const LOWER_16 = part(":LOWER16:", (value) => value & 0xffff);
export const UPPER_16 = part(":UPPER16:", (value) => value >>> 16);
export const STATIC_BASE_11_0 = part(":SB_OFFSET_11_0:", (value) => value & 0xfff);
export const STATIC_BASE_19_12 = part(":SB_OFFSET_19_12:", (value) => value & 0xff000);

function offsetFromBase(value: Value): Value | undefined {
  if (value instanceof Address)
    return value.symbol.kind === SymbolKind.Label ? (value.symbol.offset + value.addend) | 0 : undefined;
  return value instanceof Based ? value.offset : asNumber(value);
}

function unary(name: string, apply: Apply): Operator {
  return { name, apply };
}

export const UNARY_OPERATORS: readonly (readonly [Operator, ...string[]])[] = [
  [unary("+", (value) => displace(value, 0))],
  [
    unary(
      "-",
      onNumbers((value) => -value | 0),
    ),
  ],
  [
    unary(
      ":NOT:",
      onNumbers((value) => ~value),
    ),
    "~",
  ],
  [unary(":LNOT:", (value) => (typeof value === "boolean" ? !value : undefined)), "!"],
  [
    unary(":BASE:", (value) =>
      value instanceof Based ? value.register : value instanceof Address ? Core.Pc : undefined,
    ),
  ],
  [unary(":INDEX:", offsetFromBase)],
  [
    unary(
      ":LEN:",
      onString((text) => text.length),
    ),
  ],
  [unary(":CHR:", onNumbers(character))],
  [
    unary(":STR:", (value) =>
      typeof value === "number" || typeof value === "boolean" ? valueAsText(value) : undefined,
    ),
  ],
  [
    unary(
      ":UPPERCASE:",
      onString((text) => text.replace(/[a-z]+/g, (run) => run.toUpperCase())),
    ),
  ],
  [
    unary(
      ":LOWERCASE:",
      onString((text) => text.replace(/[A-Z]+/g, (run) => run.toLowerCase())),
    ),
  ],
  [
    unary(
      ":CC_ENCODING:",
      onString((text) => condition(text, Condition.Always) << 28),
    ),
  ],
  [
    unary(
      ":REVERSE_CC:",
      onString((text) => CONDITION_NAMES[condition(text, Condition.Always - 1) ^ 1]),
    ),
  ],
  [LOWER_16],
  [UPPER_16],
  [STATIC_BASE_11_0],
  [STATIC_BASE_19_12],
];

/** `?symbol`: the bytes made by the line that defines it. */
export const SIZE_OF = unary("?", (value) => (value instanceof Address ? value.symbol.size : undefined));

const OPERATION_EFFORT = 16;
/** For each byte of a string operand. A join copies nothing, and a change of case visits every letter. */
const TEXT_EFFORT: Readonly<Record<string, number | undefined>> = {
  ":CC:": 0,
  ":LEN:": 0,
  ":UPPERCASE:": 48,
  ":LOWERCASE:": 48,
};

/** How many bytes of source could be read in the time that an operation takes. */
export function effortOf({ name }: Operator, left: Value): number {
  return OPERATION_EFFORT + (typeof left === "string" ? (left.length >> 1) * (TEXT_EFFORT[name] ?? 1) : 0);
}

/** Applies an operator to operands that no later symbol can change. */
export function applyNow(operator: Operator, left: Value, right: Value): Value {
  const result = operator.apply(left, right);
  if (result !== undefined) return result;
  const types = "level" in operator ? `${describeValue(left)} and ${describeValue(right)}` : describeValue(left);
  throw new Fault(wrongOperandTypes, [operator.name, types]);
}

export function apply(operator: Operator, left: Value, right: Value): Value {
  if (isKnown(left) && isKnown(right)) return applyNow(operator, left, right);
  // A later symbol plus a number is the usual forward reference, and needs no tree.
  const displaces = (operator === ADD || operator === SUBTRACT) && left instanceof Address && typeof right === "number";
  return displaces ? applyNow(operator, left, right) : new Pending(operator, left, right);
}
