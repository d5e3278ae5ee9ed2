// The FPA coprocessor, in ARM state. A condition stands after the third letter, before precision and rounding.
import { ARM_LOAD_COPROCESSOR } from "../../object/fields.js";
import { binary } from "../families.js";
import { type Extras, type Form, form, type LazyRows, SUBSTITUTE, type Table } from "../form.js";
import { FPA_KINDS } from "./kinds.js";

function fpa(mnemonic: string, operands: string, pattern: string, extras?: Extras): Form {
  return form(mnemonic, operands, pattern, ["fpa"], extras);
}

/** In order of opcode. */
const TWO_SOURCES = "ADF MUF SUF RSF DVF RDF POW RPW RMF FML FDV FRD POL".split(" ");
const ONE_SOURCE = "MVF MNF ABS RND SQT LOG LGN EXP SIN COS TAN ASN ACS ATN URD NRM".split(" ");
const PRECISIONS = ["S", "D", "E"];
/** To nearest, to plus infinity, to minus infinity and to zero. */
const ROUNDINGS = ["", "P", "M", "Z"];

function opcodeBits(opcode: number, precision: number, fn: string, rounding: number, monadic: number): string {
  const [high, low] = binary(precision, 2);
  return `cond 1110 opcode=${binary(opcode, 4)} e=${high} ${fn} j=${monadic} Fd:3 0001 f=${low} round=${binary(rounding, 2)} 0`;
}

/** The last operand is a register or one of eight constants. */
function registerOrConstant(name: string, first: string, start: string): Form[] {
  return [fpa(name, `${first}, Fm`, `${start} 0 Fm:3`), fpa(name, `${first}, #fpa_constant`, `${start} 1 Fm:3`)];
}

function withSuffixes(stem: string, make: (name: string, precision: number, rounding: number) => Form[]): LazyRows[] {
  return PRECISIONS.flatMap((p, precision) =>
    ROUNDINGS.map((r, rounding): LazyRows => [stem + p + r, () => make(stem + p + r, precision, rounding)]),
  );
}

function arithmetic(): LazyRows[] {
  return [
    ...TWO_SOURCES.flatMap((stem, opcode) =>
      withSuffixes(stem, (name, precision, rounding) =>
        registerOrConstant(name, "Fd, Fn", opcodeBits(opcode, precision, "Fn:3", rounding, 0)),
      ),
    ),
    ...ONE_SOURCE.flatMap((stem, opcode) =>
      withSuffixes(stem, (name, precision, rounding) =>
        registerOrConstant(name, "Fd", opcodeBits(opcode, precision, "000", rounding, 1)),
      ),
    ),
    ...withSuffixes("FLT", (name, precision, rounding) => [
      fpa(
        name,
        "Fn, Rd",
        `cond 1110 0000 e=${precision >> 1} Fn:3 Rd 0001 f=${precision & 1} round=${binary(rounding, 2)} 1 0000`,
      ),
    ]),
  ];
}

function comparisonsAndMoves(): Form[] {
  const compare = (op: number): string => `cond 1110 1 op=${binary(op, 2)} 1 0 Fn:3 1111 0001 000 1`;
  return [
    ...["CMF", "CNF", "CMFE", "CNFE"].flatMap((name, op) => [
      ...registerOrConstant(name, "Fn", compare(op)),
      fpa(name, "Fn, #-fpa_constant", `${compare(op ^ 1)} 1 Fm:3`, SUBSTITUTE),
    ]),
    // FIX may name a precision, which changes no bit.
    ...["", ...PRECISIONS].flatMap((p) =>
      ROUNDINGS.map((r, rounding) =>
        fpa(`FIX${p}${r}`, "Rd, Fm", `cond 1110 0001 0000 Rd 0001 0 round=${binary(rounding, 2)} 1 0 Fm:3`),
      ),
    ),
    ...["WFS", "RFS", "WFC", "RFC"].map((name, op) =>
      fpa(name, "Rd", `cond 1110 op=${binary(op + 2, 4)} 0000 Rd 0001 000 1 0000`),
    ),
  ];
}

const FROM_PC: Extras = { reach: ARM_LOAD_COPROCESSOR };

/** `fields` are the two bits that give the length of the transfer. */
function transfer(mode: string, l: number, rn: string, [high, low]: readonly string[], coprocessor: string): string {
  const [p, u, w] = mode.split(" ");
  return `cond 110 ${p} ${u} ${high} ${w} L=${l} ${rn} ${low} Fd:3 ${coprocessor} imm8`;
}

function addressed(name: string, first: string, l: number, fields: readonly string[], coprocessor: string): Form[] {
  return [
    fpa(name, `${first}, [Rn|pc, #±imm8*4]{!}`, transfer("P U W", l, "Rn", fields, coprocessor)),
    fpa(name, `${first}, label`, transfer("1 U 0", l, "1111", fields, coprocessor), FROM_PC),
  ];
}

/** As `LDR =` does, a literal becomes a move where one fits. */
function literals(name: string, precision: number): Form[] {
  const move = (opcode: number): string => `${opcodeBits(opcode, precision, "000", 0, 1)} 1 Fm:3`;
  return [
    fpa(name, "Fd, =fpa_constant", move(0), SUBSTITUTE),
    fpa(name, "Fd, =-fpa_constant", move(1), SUBSTITUTE),
    fpa(
      name,
      precision ? "Fd, =double" : "Fd, =single",
      transfer("1 U 0", 1, "1111", binary(precision, 2).split(""), "0001"),
      FROM_PC,
    ),
  ];
}

function transfers(): Form[] {
  const count = ["N1:1", "N0:1"];
  const stack = (name: string, l: number, mode: string): Form =>
    fpa(name, "Fd, count, [Rn]{!}", transfer(mode, l, "Rn", count, "0010"));
  const [up, down] = ["P=0 U=1 W", "P=1 U=0 W"];
  return [
    ...["STF", "LDF"].flatMap((stem, l) =>
      [...PRECISIONS, "P"].flatMap((p, precision) => [
        ...addressed(stem + p, "Fd", l, binary(precision, 2).split(""), "0001"),
        ...(l && precision < 2 ? literals(stem + p, precision) : []),
      ]),
    ),
    ...["SFM", "LFM"].flatMap((name, l) => addressed(name, "Fd, count", l, count, "0010")),
    stack("SFMFD", 0, down),
    stack("SFMEA", 0, up),
    stack("LFMFD", 1, up),
    stack("LFMEA", 1, down),
  ];
}

export const FPA: Table = {
  starts:
    "ABS ACS ADF ASN ATN CMF CNF COS DVF EXP FDV FIX FLT FML FRD LDF LFM LGN LOG MNF MUF MVF NRM " +
    "POL POW RDF RFC RFS RMF RND RPW RSF SFM SIN SQT STF SUF TAN URD WFC WFS",
  forms: () => [...comparisonsAndMoves(), ...transfers()],
  byName: arithmetic,
  kinds: (name) => FPA_KINDS[name],
};
