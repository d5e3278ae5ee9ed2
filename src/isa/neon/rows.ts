// What the Advanced SIMD rows share. They are written with the bits of ARM state.
import { binary } from "../families.js";
import { type Extras, type Form, form, type LazyRows } from "../form.js";

/** A data type, with the bits that most instructions give it. */
export interface Element {
  readonly type: string;
  readonly bits: number;
  /** 00 for 8 bits, up to 11 for 64. */
  readonly size: string;
  /** 1 for unsigned. */
  readonly u: number;
}

/** Each letter with each width, in bits from `least` to `most`. The letter `-` is a bare size. */
export function elements(letters: string, least: number, most: number): Element[] {
  return [...letters].flatMap((letter) =>
    [8, 16, 32, 64]
      .filter((bits) => bits >= least && bits <= most)
      .map((bits) => ({
        type: `.${letter === "-" ? "" : letter}${bits}`,
        bits,
        size: sizeField(bits),
        u: Number(letter === "U"),
      })),
  );
}

export function sizeField(bits: number): string {
  return binary(Math.log2(bits / 8), 2);
}

export function simd(mnemonic: string, operands: string, pattern: string, extras?: Extras): Form {
  return form(mnemonic, operands, pattern, ["neon"], extras);
}

/** A row for double registers and one for quad registers. An operand `Vd` is Dd or Qd, and the bit Q tells which. */
export function bothWidths(mnemonic: string, operands: string, pattern: string, extras?: Extras): Form[] {
  return ["D", "Q"].map((letter, q) =>
    simd(mnemonic, operands.replace(/\bV/g, letter), pattern.replace(/ Q /, ` Q=${q} `), extras),
  );
}

/** One entry for each row of a table whose first column is the name. */
export function named<Row extends readonly [string, ...unknown[]]>(
  table: readonly Row[],
  make: (row: Row) => readonly Form[],
): LazyRows[] {
  return table.map((row) => [row[0], () => make(row)]);
}

/** The pattern of an instruction with one source and no room for a constant. */
export function oneSource(size: string, opcode: string, q = "Q"): string {
  return `1111001 1 1 D 11 size=${size} opc1=${opcode.slice(0, 2)} Vd 0 opc2=${opcode.slice(2)} ${q} M 0 Vm`;
}

/** A move is an OR of a register with itself. */
export const MOVE = "1111001 0 0 D 10 Vm Vd 0001 M Q M 1 Vm";
