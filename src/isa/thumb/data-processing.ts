// The 32-bit Thumb instructions that compute. All need Thumb-2, which tables.ts adds.
import { thumbConstant } from "../../object/constants.js";
import { THUMB_ADDRESS, thumbImm12 } from "../../object/fields.js";
import { Core } from "../../syntax/register-names.js";
import { SHIFT_TYPES } from "../families.js";
import { type Form, form, type Rule, SUBSTITUTE } from "../form.js";
import type { Reach } from "../match.js";
import { forbid } from "../rules.js";

const OPCODES: Readonly<Record<string, string>> = {
  AND: "0000",
  TST: "0000",
  BIC: "0001",
  ORR: "0010",
  MOV: "0010",
  ORN: "0011",
  MVN: "0011",
  EOR: "0100",
  TEQ: "0100",
  ADD: "1000",
  CMN: "1000",
  ADC: "1010",
  SBC: "1011",
  SUB: "1101",
  CMP: "1101",
  RSB: "1110",
};

/** sp can be written only from itself, and then only with a small left shift. */
const SP_FROM_SP: Rule = (layout) => {
  const [rd, rn] = [layout.slot("Rd"), layout.slot("Rn")];
  const shiftBits = layout.has("type") ? layout.slot("type").place(3) | layout.slot("imm3").place(7) : 0;
  return (match) => {
    if (rd.read(match.bits) !== Core.Sp) return true;
    if (rn.read(match.bits) !== Core.Sp) return forbid("sp is written from another register", match);
    return (match.bits & shiftBits) === 0 || forbid("sp is written with a shift other than LSL #0 to #3", match);
  };
};

/** `opposite` is the instruction that does the same with the inverse (~) or negative (-) constant. */
function operation(mnemonic: string, operands: string, fields: string, opposite?: string, rules: Rule[] = []): Form[] {
  const immediate = (name: string): string => `11110 i 0 opcode=${OPCODES[name]} ${fields.replace("|", "0 imm3")} imm8`;
  const name = mnemonic.slice(0, 3);
  return [
    form(
      mnemonic,
      `${operands}, Rm{, shift}`,
      `1110101 opcode=${OPCODES[name]} ${fields.replace("|", "0 imm3")} imm2 type Rm`,
      [],
      { rules },
    ),
    form(mnemonic, `${operands}, #const`, immediate(name), [], { rules }),
    ...(opposite
      ? [
          form(mnemonic, `${operands}, #${opposite[0]}const`, immediate(opposite.slice(1)), [], {
            rules,
            ...SUBSTITUTE,
          }),
        ]
      : []),
  ];
}

function addAndSubtract(name: string, op: string, other: string, otherOp: string): Form[] {
  const rules = [SP_FROM_SP];
  const [register, constant, negative] = operation(`${name}{S}`, "{Rd|sp}, Rn|sp", "S Rn | Rd", `-${other}`, rules);
  const plain = (mnemonic: string, traits = {}): Form[] => [
    form(mnemonic, "{Rd|sp}, Rn|sp|pc, #imm12", `11110 i 10 op=${op} 0 Rn 0 imm3 Rd imm8`, [], { rules, ...traits }),
    form(mnemonic, "{Rd|sp}, Rn|sp|pc, #-imm12", `11110 i 10 op=${otherOp} 0 Rn 0 imm3 Rd imm8`, [], {
      rules,
      ...SUBSTITUTE,
    }),
  ];
  // armasm tries both 12-bit forms before the opposite constant.
  return [register, constant, ...plain(name, SUBSTITUTE), negative, ...plain(`${name}W`)];
}

const ADRL_RANGE = { least: -0xfffff, most: 0xfffff, relocation: undefined };
const SUB_FOR_ADD = 0x00a00000;

/** ADRL is an ADDW of the low twelve bits, then an ADD of the rest. */
const ADRL_FIRST: Reach = {
  ...THUMB_ADDRESS,
  ...ADRL_RANGE,
  insert: (instruction, value) => instruction | thumbImm12(Math.abs(value) & 0xfff) | (value < 0 ? SUB_FOR_ADD : 0),
};
const ADRL_SECOND: Reach = {
  ...ADRL_FIRST,
  pcBias: 0,
  insert: (instruction, value) =>
    instruction | thumbImm12(thumbConstant(Math.abs(value) & ~0xfff)) | (value < 0 ? SUB_FOR_ADD : 0),
};

export function dataProcessing(): Form[] {
  const threeOperands = (name: string, opposite?: string): Form[] =>
    operation(`${name}{S}`, "{Rd}, Rn", "S Rn | Rd", opposite);
  return [
    ...threeOperands("AND", "~BIC"),
    ...threeOperands("BIC", "~AND"),
    ...threeOperands("ORR", "~ORN"),
    ...threeOperands("ORN", "~ORR"),
    ...threeOperands("EOR"),
    ...threeOperands("ADC", "~SBC"),
    ...threeOperands("SBC", "~ADC"),
    ...threeOperands("RSB"),
    ...addAndSubtract("ADD", "000", "SUB", "101"),
    ...addAndSubtract("SUB", "101", "ADD", "000"),
    ...operation("TST", "Rn", "1 Rn | 1111"),
    ...operation("TEQ", "Rn", "1 Rn | 1111"),
    ...operation("CMP", "Rn|sp", "1 Rn | 1111", "-CMN"),
    ...operation("CMN", "Rn|sp", "1 Rn | 1111", "-CMP"),
    form("MOV", "Rd|sp, Rm", "11101010010 0 1111 0000 Rd 0000 Rm"),
    form("MOV", "Rd, Rm|sp", "11101010010 0 1111 0000 Rd 0000 Rm"),
    ...operation("MOV{S}", "Rd", "S 1111 | Rd", "~MVN"),
    ...operation("MVN{S}", "Rd", "S 1111 | Rd", "~MOV"),
    form("MOV{S}", "Rd, Rm<, shift Rs>", "111110100 type S Rm 1111 Rd 0000 Rs"),
    ...SHIFT_TYPES.flatMap(([name, type, range]) => [
      form(`${name}{S}`, `{Rd}, Rm, #imm5(${range})`, `11101010010 S 1111 0 imm3 Rd imm2 type=${type} Rm`),
      form(`${name}{S}`, "{Rd}, Rm, Rs", `111110100 type=${type} S Rm 1111 Rd 0000 Rs`),
    ]),
    form("RRX{S}", "{Rd}, Rm", "11101010010 S 1111 0000 Rd 00 11 Rm"),
    form("NEG{S}", "Rd, Rn", "11110 0 0 1110 S Rn 0000 Rd 00000000"),
    form("ADR", "Rd, label", "11110 i 10 op:3 0 1111 0 imm3 Rd imm8", [], { reach: THUMB_ADDRESS }),
    form("ADRL", "Rd, label", "11110 i 10 op:3 0 1111 0 imm3 Rd imm8", [], {
      reach: ADRL_FIRST,
      second: form("ADRL", "Rd, label", "11110 i 0 1 op:3 0 Rd 0 imm3 Rd imm8", [], { reach: ADRL_SECOND }),
    }),
  ];
}

/** ARMv8-M Baseline has these without the rest of Thumb-2. */
export function wideMoves(): Form[] {
  const [low, high] = ["0", "1"].map((top) => `11110 i 10 ${top} 100 imm4 0 imm3 Rd imm8`);
  return [
    form("MOV", "Rd, #half", low, ["thumb2-base"], SUBSTITUTE),
    form("MOVW", "Rd, #half", low, ["thumb2-base"]),
    form("MOVT", "Rd, #half", high, ["thumb2-base"]),
    form("MOV32", "Rd, #low", low, ["thumb2-base"], { second: form("MOV32", "Rd, #high", high) }),
  ];
}

/** `LDR Rt, =constant` as a move. These come before the 16-bit load, and never change the flags. */
export function literalMoves(): Form[] {
  return [
    form("LDR", "Rt, =const", "11110 i 0 0010 0 1111 0 imm3 Rt imm8", ["thumb2"], SUBSTITUTE),
    form("LDR", "Rt, =~const", "11110 i 0 0011 0 1111 0 imm3 Rt imm8", ["thumb2"], SUBSTITUTE),
    form("LDR", "Rt, =imm16", "11110 i 10 0100 imm4 0 imm3 Rt imm8", ["thumb2-base"], SUBSTITUTE),
  ];
}
