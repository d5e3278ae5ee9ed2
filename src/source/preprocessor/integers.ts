/** A value in #if: 64 bits, signed or not. */
export interface Integer {
  readonly value: bigint;
  readonly unsigned: boolean;
}

export function integer(value: bigint, unsigned: boolean): Integer {
  return { value: unsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), unsigned };
}

export function truth(holds: boolean): Integer {
  return { value: holds ? 1n : 0n, unsigned: false };
}

// The bounds keep a runaway number from reaching BigInt.
const NUMBER = /^(?:(0x[\da-f]{1,64}|0b[01]{1,128}|[1-9]\d{0,19})|(0[0-7]{0,64}))(ul{0,2}|l{0,2}u?)$/i;
const CHARACTER = /^'(?:([^\\])|\\([0-7]{1,3})|\\x([\da-fA-F]{1,2})|\\([abfnrtv\\'"?]))'$/;
const CONTROL_CODES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

function numberValue(text: string): Integer | undefined {
  const [matched, digits, octal, suffix] = NUMBER.exec(text) ?? [];
  if (!matched) return undefined;
  const value = BigInt(digits ?? `0o${octal}`);
  return value >> 64n ? undefined : { value, unsigned: /u/i.test(suffix) || value >> 63n > 0n };
}

/** A character is never negative, as on ARM. */
function characterValue(text: string): Integer | undefined {
  const [matched, plain, octal, hexadecimal, letter] = CHARACTER.exec(text) ?? [];
  if (!matched) return undefined;
  if (octal || hexadecimal) return integer(BigInt(octal ? `0o${octal}` : `0x${hexadecimal}`), false);
  return integer(BigInt(CONTROL_CODES[letter] ?? (plain ?? letter).charCodeAt(0)), false);
}

export function literalValue(text: string): Integer | undefined {
  return numberValue(text) ?? characterValue(text);
}

type Binary = (left: Integer, right: Integer) => Integer;

/** One unsigned operand makes both unsigned. */
function converted(left: Integer, right: Integer): [bigint, bigint] {
  const unsigned = left.unsigned || right.unsigned;
  return [integer(left.value, unsigned).value, integer(right.value, unsigned).value];
}

function arithmetic(compute: (left: bigint, right: bigint) => bigint): Binary {
  return (left, right) => integer(compute(...converted(left, right)), left.unsigned || right.unsigned);
}

function comparison(holds: (left: bigint, right: bigint) => boolean): Binary {
  return (left, right) => truth(holds(...converted(left, right)));
}

function shift(direction: bigint): Binary {
  return (left, right) => {
    const distance = right.value > 64n ? 64n : right.value < -64n ? -64n : right.value;
    return integer(left.value << (distance * direction), left.unsigned);
  };
}

/** From the loosest to the tightest. A zero divisor gets here only where the result goes unused. */
const BINARY_LEVELS: readonly Readonly<Record<string, Binary>>[] = [
  { "||": comparison((a, b) => a !== 0n || b !== 0n) },
  { "&&": comparison((a, b) => a !== 0n && b !== 0n) },
  { "|": arithmetic((a, b) => a | b) },
  { "^": arithmetic((a, b) => a ^ b) },
  { "&": arithmetic((a, b) => a & b) },
  { "==": comparison((a, b) => a === b), "!=": comparison((a, b) => a !== b) },
  {
    "<": comparison((a, b) => a < b),
    ">": comparison((a, b) => a > b),
    "<=": comparison((a, b) => a <= b),
    ">=": comparison((a, b) => a >= b),
  },
  { "<<": shift(1n), ">>": shift(-1n) },
  { "+": arithmetic((a, b) => a + b), "-": arithmetic((a, b) => a - b) },
  { "*": arithmetic((a, b) => a * b), "/": arithmetic((a, b) => b && a / b), "%": arithmetic((a, b) => b && a % b) },
];

export const BINARY_OPERATORS: ReadonlyMap<string, { readonly precedence: number; readonly apply: Binary }> = new Map(
  BINARY_LEVELS.flatMap((level, precedence) =>
    Object.entries(level).map(([sign, apply]) => [sign, { precedence, apply }] as const),
  ),
);

export const UNARY_OPERATORS: ReadonlyMap<string, (operand: Integer) => Integer> = new Map([
  ["+", (operand: Integer) => operand],
  ["-", ({ value, unsigned }: Integer) => integer(-value, unsigned)],
  ["~", ({ value, unsigned }: Integer) => integer(~value, unsigned)],
  ["!", ({ value }: Integer) => truth(value === 0n)],
]);
