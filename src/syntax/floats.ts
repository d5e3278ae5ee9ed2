// Floating-point literals, rounded once from their decimal text. Going by way of a double would round twice.
import { floatOutOfRange, numberTooLarge } from "../diagnostics/catalogue/expression.js";
import { Fault } from "../diagnostics/fault.js";
import { byteString } from "../diagnostics/place.js";
import { Char, isNamePart } from "./characters.js";
import type { Cursor } from "./cursor.js";

export interface FloatFormat {
  readonly name: string;
  readonly exponentBits: number;
  readonly fractionBits: number;
}

export const HALF: FloatFormat = { name: "half", exponentBits: 5, fractionBits: 10 };
export const SINGLE: FloatFormat = { name: "single", exponentBits: 8, fractionBits: 23 };
export const DOUBLE: FloatFormat = { name: "double", exponentBits: 11, fractionBits: 52 };

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;
const BIT_PATTERN = /^([-+]?)(?:0x|&|0[fd]_)([\da-f]+)$/i;

/** Exact rounding works on big integers. */
const ROUNDING_EFFORT = 512;

/** Takes a floating-point literal if one stands at the cursor, and returns its text. */
export function scanFloat(cursor: Cursor): string | undefined {
  const { bytes } = cursor;
  const start = cursor.nextStart();
  let end = start;
  const isSign = (): boolean => bytes[end] === Char.Minus || bytes[end] === Char.Plus;
  while (isNamePart(bytes[end]) || bytes[end] === Char.Dot || bytes[end] === Char.Ampersand || isSign()) end++;
  const text = byteString(bytes, start, end);
  if (!DECIMAL.test(text) && !BIT_PATTERN.test(text)) return undefined;
  cursor.spend(ROUNDING_EFFORT);
  cursor.at = end;
  return text;
}

function bitLength(value: bigint): number {
  return value.toString(2).length;
}

/** The bits of numerator / denominator, rounded to nearest with ties to even. They may be those of infinity or beyond. */
function round(numerator: bigint, denominator: bigint, { exponentBits, fractionBits }: FloatFormat): bigint {
  const bias = 2 ** (exponentBits - 1) - 1;
  const scaled = (by: number): [bigint, bigint] =>
    by >= 0 ? [numerator << BigInt(by), denominator] : [numerator, denominator << BigInt(-by)];
  let exponent = bitLength(numerator) - bitLength(denominator);
  const [top, bottom] = scaled(-exponent);
  if (top < bottom) exponent--;
  exponent = Math.max(exponent, 1 - bias);
  const [dividend, divisor] = scaled(fractionBits - exponent);
  let significand = dividend / divisor;
  const twiceRest = (dividend % divisor) * 2n;
  if (twiceRest > divisor || (twiceRest === divisor && significand & 1n)) significand++;
  // The significand's leading bit adds the last 1 to the exponent, and a denormal has none to add.
  return (BigInt(exponent + bias - 1) << BigInt(fractionBits)) + significand;
}

/** No format holds a number with a decimal exponent beyond this. */
const WIDEST_EXPONENT = 400;

/** The IEEE 754 bits of a text from `scanFloat`, which stands at `at`. */
export function floatBits(text: string, format: FloatFormat, at: number): bigint {
  const width = format.exponentBits + format.fractionBits + 1;
  const sign = text[0] === "-" ? 1n << BigInt(width - 1) : 0n;
  const where = { at, end: at + text.length };
  const pattern = BIT_PATTERN.exec(text);
  if (pattern) {
    const bits = BigInt(`0x${pattern[2]}`);
    if (bits >> BigInt(width)) throw new Fault(numberTooLarge, [text, width], where);
    return bits ^ sign;
  }
  const [, , whole, fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  const digits = (whole + fraction).replace(/^0+/, "");
  if (digits === "") return sign;
  const power = Number(exponent) - fraction.length;
  const magnitude = power + digits.length;
  let bits = 0n;
  if (Math.abs(magnitude) < WIDEST_EXPONENT) {
    const scale = 10n ** BigInt(Math.abs(power));
    bits = power >= 0 ? round(BigInt(digits) * scale, 1n, format) : round(BigInt(digits), scale, format);
  }
  if (bits === 0n || bits >> BigInt(format.fractionBits) >= 2 ** format.exponentBits - 1) {
    throw new Fault(floatOutOfRange, [text, magnitude > 0 ? "large" : "small", format.name], where);
  }
  return bits | sign;
}
