// Operands that are words: status registers, conditions, barrier options and their like.
import { unknownKeyword } from "../../diagnostics/catalogue/directive.js";
import { badOperand } from "../../diagnostics/catalogue/instruction.js";
import { suggestion } from "../../diagnostics/nearest.js";
import { Condition, conditionNamed } from "../../syntax/conditions.js";
import type { Encode, OperandKind } from "../form.js";
import type { Match } from "../match.js";
import { Shape, shapes } from "../reading/operand.js";

type Meanings = Readonly<Record<string, number | undefined>>;

/** `meaning` gives the value of the fields for a word in upper case. */
export function keyword(
  fields: string,
  what: string,
  examples: readonly string[],
  meaning: (word: string, match: Match) => number | undefined,
): OperandKind<Encode> {
  return {
    shapes: shapes(Shape.Value),
    build: ({ layout }) => {
      const slot = fields ? layout.slot(fields) : undefined;
      return (operand, match) => {
        const word = match.word(operand);
        const value = meaning(word, match);
        if (value !== undefined) {
          // It was read as a symbol, which must not be looked for if another operand makes the instruction wait.
          operand.value = 0;
          return match.accept(slot?.place(value) ?? 0);
        }
        if (!match.explaining) return false;
        const advice = `write ${examples.length > 1 ? "one such as " : ""}${examples.slice(0, 6).join(", ")}`;
        return match.miss(unknownKeyword, [word, what], { advice, ...suggestion(word, examples) });
      };
    },
  };
}

export function oneOf(fields: string, what: string, meanings: Meanings): OperandKind {
  return keyword(fields, what, Object.keys(meanings), (word) => meanings[word]);
}

/** A bit for each letter, by its place in `order`. Undefined for another letter or a repeated one. */
function letterBits(letters: string, order: string): number | undefined {
  let bits = 0;
  for (const letter of letters) {
    const bit = order.includes(letter) ? 1 << order.indexOf(letter) : 0;
    if (bit === 0 || bits & bit) return undefined;
    bits |= bit;
  }
  return bits || undefined;
}

const OLD_FIELDS: Meanings = { "": 0b1001, ALL: 0b1001, FLG: 0b1000, CTL: 0b0001 };
const APSR_FIELDS: Meanings = { "": 0b10, NZCVQ: 0b10, G: 0b01, NZCVQG: 0b11 };

function statusFields(word: string): number | undefined {
  const [, register, fields = ""] = /^([ACS])PSR(?:_(\w+))?$/.exec(word) ?? [];
  if (!register) return undefined;
  const mask = register === "A" ? (APSR_FIELDS[fields] ?? 0) << 2 : (OLD_FIELDS[fields] ?? letterBits(fields, "CXSF"));
  return mask ? mask | (register === "S" ? 0x10 : 0) : undefined;
}

const STATUS_VIEWS: Meanings = { APSR: 0, IAPSR: 1, EAPSR: 2, XPSR: 3, PSR: 3 };
const SYSTEM: Meanings = { MSP: 8, PSP: 9, PRIMASK: 16, CONTROL: 20, ...STATUS_VIEWS, IPSR: 5, EPSR: 6, IEPSR: 7 };
const MAINLINE: Meanings = { BASEPRI: 17, BASEPRI_MAX: 18, FAULTMASK: 19 };
const V8: Meanings = { MSPLIM: 10, PSPLIM: 11, SP_NS: 0x98 };
const SYSTEM_NAMES = Object.keys({ ...SYSTEM, ...MAINLINE, ...V8 });

function systemRegister(word: string, match: Match): number | undefined {
  const { target, unsafe } = match.options;
  const [v7, v8] = [unsafe || target.has("v7"), unsafe || target.has("v8m")];
  const number = SYSTEM[word] ?? (v7 ? MAINLINE[word] : undefined) ?? (v8 ? V8[word] : undefined);
  if (number !== undefined || !v8 || !word.endsWith("_NS")) return number;
  const secure = systemRegister(word.slice(0, -3), match);
  return secure !== undefined && secure >= 8 && secure < 0x80 && secure !== MAINLINE.BASEPRI_MAX
    ? secure | 0x80
    : undefined;
}

function systemFields(word: string, match: Match): number | undefined {
  const [, view = "", fields = ""] = /^([A-Z]+)_(\w+)$/.exec(word) ?? [];
  const number = STATUS_VIEWS[view] ?? systemRegister(word, match);
  const mask = APSR_FIELDS[STATUS_VIEWS[view] === undefined ? "" : fields];
  const { target, unsafe } = match.options;
  if (number === undefined || mask === undefined || (mask & 1 && !target.has("dsp") && !unsafe)) return undefined;
  return (mask << 8) | number;
}

/** Each mode's first number and the registers that it has of its own, then the number of its SPSR. */
const BANKS: Readonly<Record<string, readonly [first: number, registers: string, spsr?: number] | undefined>> = {
  USR: [0, "R8 R9 R10 R11 R12 SP LR"],
  FIQ: [8, "R8 R9 R10 R11 R12 SP LR", 14],
  IRQ: [16, "LR SP", 16],
  SVC: [18, "LR SP", 18],
  ABT: [20, "LR SP", 20],
  UND: [22, "LR SP", 22],
  MON: [28, "LR SP", 28],
  HYP: [30, "ELR SP", 30],
};

function bankedRegister(word: string): number | undefined {
  const [register, mode, more] = word.split("_");
  const [first = 0, registers = "", spsr] = (more === undefined && BANKS[mode]) || [];
  if (register === "SPSR") return spsr === undefined ? undefined : spsr | 0x20;
  const index = registers.split(" ").indexOf(register);
  return index < 0 || !registers ? undefined : first + index;
}

/** The row holds the mask for a condition whose lowest bit is 0. Above its last 1, it is inverted for the others. */
const FIRST_CONDITION: OperandKind = {
  shapes: shapes(Shape.Value),
  build: (site) => {
    const encode = keyword("firstcond", "a condition", ["EQ", "NE"], conditionNamed).build(site);
    const mask = site.layout.fixedBits & 15;
    const aboveLast = (-(mask & -mask) << 1) & 15;
    return (operand, match) => {
      if (!encode(operand, match)) return false;
      const condition = (match.bits >> 4) & 15;
      if (condition & 1) match.bits ^= aboveLast;
      return (
        condition !== Condition.Always ||
        (mask & aboveLast) === 0 ||
        (match.explaining && match.miss(badOperand, ["AL has no opposite, so its IT block can have no E"]))
      );
    };
  },
};

export const KEYWORD_KINDS: Readonly<Record<string, OperandKind>> = {
  psr: oneOf("R", "a status register", { CPSR: 0, SPSR: 1, APSR: 0, CPSR_ALL: 0, SPSR_ALL: 1 }),
  psr_fields: keyword("R:mask", "a status register with its fields", ["CPSR_c", "CPSR_f", "SPSR_cxsf"], statusFields),
  banked_register: keyword("R:M:M1", "a banked register", ["SP_irq", "LR_svc", "SPSR_fiq"], bankedRegister),
  system_register: keyword("SYSm", "a special register of this processor", SYSTEM_NAMES, systemRegister),
  system_fields: keyword("mask:SYSm", "a special register of this processor", SYSTEM_NAMES, systemFields),
  aif: keyword("A:I:F", "a set of interrupt flags", ["i", "f", "aif"], (word) => letterBits(word, "FIA")),
  if: keyword("I:F", "a set of this processor's interrupt flags", ["i"], (word, { options }) =>
    word === "I" || options.target.has("v7") || options.unsafe ? letterBits(word, "FI") : undefined,
  ),
  endian: oneOf("E", "a byte order", { BE: 1, LE: 0 }),
  barrier: oneOf("option", "a barrier option", {
    SY: 15,
    ST: 14,
    ISH: 11,
    ISHST: 10,
    NSH: 7,
    NSHST: 6,
    OSH: 3,
    OSHST: 2,
    SYST: 14,
    SH: 11,
    SHST: 10,
    UN: 7,
    UNST: 6,
  }),
  SY: oneOf("", "an option of ISB", { SY: 0 }),
  APSR_nzcv: oneOf("", "a register", { APSR_NZCV: 0 }),
  DBGDSCRint: oneOf("", "a register whose flags can be read", { DBGDSCRINT: 0 }),
  firstcond: FIRST_CONDITION,
};
