// Expressions in GNU syntax. There they have 64 signed bits, where armasm's have 32 unsigned ones.
// A term always has armasm's value in its low 32 bits, and is masked where its high bits would show.

import { readable } from "../../diagnostics/place.js";

/** When the assemblers can know a value. */
export enum Known {
  AtOnce,
  /** It needs the places of earlier labels. */
  AtLayout,
  /** It needs a later line, or a linker. */
  AtEnd,
}

export interface Term {
  readonly text: string;
  /** Its outermost operator: "" for none, and for a unary one that sign after a "u". */
  readonly operator: string;
  /** Its value in GNU's arithmetic, if that is a number that can be told. */
  readonly wide: bigint | undefined;
  /** That cannot be told, but bit 31 is set, so that the higher bits may be too. */
  readonly mayBeNegative?: boolean;
  readonly known: Known;
}

export function atom(text: string, wide?: bigint, known: Known = Known.AtOnce): Term {
  return { text, operator: "", wide, known };
}

export function hex(value: number, digits = 1): string {
  return `0x${(value >>> 0).toString(16).toUpperCase().padStart(digits, "0")}`;
}

export function numberTerm(value: number): Term {
  if (value < 0 && value > -0x1000) return { ...atom(String(value), BigInt(value)), operator: "u-" };
  return atom(value >>> 0 < 0x1000 ? String(value) : hex(value), BigInt(value >>> 0));
}

type Compute = (left: bigint, right: bigint) => bigint | undefined;

const truth = (holds: boolean): bigint => (holds ? -1n : 0n);
const isCount = (count: bigint): boolean => count >= 0n && count < 64n;

/** GNU's operators: how tightly each binds, and what it computes. */
export const GNU_OPERATORS: Readonly<Record<string, readonly [level: number, Compute]>> = {
  "*": [6, (a, b) => a * b],
  "/": [6, (a, b) => (b ? a / b : undefined)],
  "%": [6, (a, b) => (b ? a % b : undefined)],
  "<<": [6, (a, b) => (isCount(b) ? a << b : undefined)],
  ">>": [6, (a, b) => (isCount(b) ? a >> b : undefined)],
  "&": [5, (a, b) => a & b],
  "|": [5, (a, b) => a | b],
  "^": [5, (a, b) => a ^ b],
  "+": [4, (a, b) => a + b],
  "-": [4, (a, b) => a - b],
  "==": [3, (a, b) => truth(a === b)],
  "!=": [3, (a, b) => truth(a !== b)],
  "<": [3, (a, b) => truth(a < b)],
  "<=": [3, (a, b) => truth(a <= b)],
  ">": [3, (a, b) => truth(a > b)],
  ">=": [3, (a, b) => truth(a >= b)],
  "&&": [2, (a, b) => BigInt(a !== 0n && b !== 0n)],
  "||": [1, (a, b) => BigInt(a !== 0n || b !== 0n)],
};

export function bracketed(term: Term): Term {
  return term.operator === "" ? term : { ...term, text: `(${term.text})`, operator: "" };
}

export function isCompound({ operator }: Term): boolean {
  return operator in GNU_OPERATORS;
}

/** Brackets are left out only where C and GNU as agree, so that a reader need not know GNU's precedence. */
function asOperand(term: Term, outer: string, isLeft: boolean): string {
  const inner = term.operator;
  if (!isCompound(term)) return term.text;
  const [innerLevel, outerLevel] = [GNU_OPERATORS[inner][0], GNU_OPERATORS[outer][0]];
  const sameFamily =
    inner === outer || ["+-", "*/%"].some((family) => family.includes(inner) && family.includes(outer));
  const isClear =
    (isLeft && sameFamily && outerLevel !== 3) ||
    (outerLevel === 4 && "*/%".includes(inner)) ||
    (outerLevel === 3 && innerLevel > 3 && innerLevel !== 5) ||
    (outerLevel < 3 && innerLevel >= 3);
  return isClear ? term.text : `(${term.text})`;
}

export function combined(left: Term, operator: string, right: Term): Term {
  const wide =
    left.wide === undefined || right.wide === undefined ? undefined : GNU_OPERATORS[operator][1](left.wide, right.wide);
  return {
    text: `${asOperand(left, operator, true)} ${operator} ${asOperand(right, operator, false)}`,
    operator,
    wide: wide === undefined ? undefined : BigInt.asIntN(64, wide),
    known: Math.max(left.known, right.known),
  };
}

export function prefixed(sign: "-" | "~" | "!", term: Term): Term {
  const { wide, known } = term;
  const result = wide === undefined ? undefined : sign === "-" ? -wide : sign === "~" ? ~wide : BigInt(wide === 0n);
  return { text: sign + bracketed(term).text, operator: `u${sign}`, wide: result, known };
}

export function masked(term: Term, mask = -1): Term {
  return combined(term, "&", atom(hex(mask), BigInt(mask >>> 0)));
}

/** For where the high bits would show: in division, comparison and right shifts. */
export function unsigned(term: Term): Term {
  const { wide, operator, mayBeNegative } = term;
  const looksPositive = !mayBeNegative && (!/^\(?[-~]/.test(term.text) || operator === "&");
  const isExact = wide === undefined ? looksPositive : wide >> 32n === 0n;
  return isExact ? term : masked(term);
}

/** For a field of so many bits, which takes a signed or an unsigned value. */
export function fitted(term: Term, bits = 32): Term {
  const { wide } = term;
  const fits = wide === undefined || (wide >= -(1n << BigInt(bits - 1)) && wide < 1n << BigInt(bits));
  return fits ? term : masked(term, -1 >>> (32 - bits));
}

/** For an offset, where 0xFFFFFFFC must be -4. */
export function signed(term: Term): Term {
  if (term.wide === undefined || term.wide === BigInt.asIntN(32, term.wide)) return term;
  const low = unsigned(term);
  return (term.wide & 0x80000000n) === 0n ? low : combined(low, "-", atom("0x100000000", 1n << 32n));
}

const ESCAPES: Readonly<Record<string, string | undefined>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  '"': '\\"',
  "\\": "\\\\",
};

/** Bytes of an unknown code page are written in octal, so that no editor can change them, and so is a trigraph's ?. */
export function stringLiteral(text: string): string {
  const escaped = (character: string): string =>
    ESCAPES[character] ?? `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const unsafe = readable(text) === text ? /[^ -~]|["\\]/g : /[^ -~\x80-\xff]|["\\]/g;
  return `"${text.replace(unsafe, escaped).replace(/(?<=\?)\?(?=[=/'()!<>-])/g, escaped)}"`;
}

export function characterTerm(code: number): Term {
  const character = String.fromCharCode(code);
  const inside = /[\n\r\t]/.test(character) ? ESCAPES[character] : /^(?!["'\\])[ -~]$/.test(character) && character;
  return inside ? atom(`'${inside}'`, BigInt(code)) : numberTerm(code);
}
