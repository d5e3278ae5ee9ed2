import { binary, SHIFT_TYPES } from "../families.js";
import { type Form, form, SUBSTITUTE, UNIFIED } from "../form.js";

/** In order of opcode, each with the instruction that does the same with the opposite constant. */
const OPERATIONS = [
  "AND ~BIC",
  "EOR",
  "SUB -ADD",
  "RSB",
  "ADD -SUB",
  "ADC ~SBC",
  "SBC ~ADC",
  "RSC",
  "TST",
  "TEQ",
  "CMP -CMN",
  "CMN -CMP",
  "ORR",
  "MOV ~MVN",
  "BIC ~AND",
  "MVN ~MOV",
];

function opcodeOf(name: string): string {
  return `opcode=${binary(
    OPERATIONS.findIndex((operation) => operation.startsWith(name)),
    4,
  )}`;
}

function operation(description: string): Form[] {
  const [name, opposite] = description.split(" ");
  // A register-controlled shift cannot be used with pc, so its operands are spelled apart.
  const [withPc, withoutPc, fields] = /^(TST|TEQ|CM.)$/.test(name)
    ? ["Rn|pc", "Rn", "1 Rn 0000"]
    : name[0] === "M"
      ? ["Rd|pc", "Rd", "S 0000 Rd"]
      : ["{Rd|pc}, Rn|pc", "{Rd}, Rn", "S Rn Rd"];
  const mnemonic = `${name}{S}`;
  const opcode = opcodeOf(name);
  return [
    form(mnemonic, `${withPc}, Rm|pc{, shift}`, `cond 000 ${opcode} ${fields} imm5 type 0 Rm`),
    form(mnemonic, `${withoutPc}, Rm<, shift Rs>`, `cond 000 ${opcode} ${fields} Rs 0 type 1 Rm`),
    form(mnemonic, `${withPc}, #const`, `cond 001 ${opcode} ${fields} imm12`),
    form(mnemonic, `${withPc}, #imm8, #rotation*2`, `cond 001 ${opcode} ${fields} rotation imm8`),
    ...(opposite
      ? [
          form(
            mnemonic,
            `${withPc}, #${opposite[0]}const`,
            `cond 001 ${opcodeOf(opposite.slice(1))} ${fields} imm12`,
            [],
            SUBSTITUTE,
          ),
        ]
      : []),
  ];
}

export function dataProcessing(): Form[] {
  return [
    ...OPERATIONS.flatMap(operation),
    form("MOV", "Rd, #half", "cond 00110000 imm4 Rd imm12", ["thumb2"], SUBSTITUTE),
    form("MOVW", "Rd, #half", "cond 00110000 imm4 Rd imm12", ["thumb2"]),
    form("MOVT", "Rd, #half", "cond 00110100 imm4 Rd imm12", ["thumb2"]),
    form("MOV32", "Rd, #low", "cond 00110000 imm4 Rd imm12", ["thumb2"], {
      second: form("MOV32", "Rd, #high", "cond 00110100 imm4 Rd imm12"),
    }),
    ...SHIFT_TYPES.flatMap(([name, type, range]) => [
      form(
        `${name}{S}`,
        `{Rd|pc}, Rm|pc, #imm5(${range})`,
        `cond 0001101 S 0000 Rd imm5 type=${type} 0 Rm`,
        [],
        UNIFIED,
      ),
      form(`${name}{S}`, "{Rd}, Rm, Rs", `cond 0001101 S 0000 Rd Rs 0 type=${type} 1 Rm`, [], UNIFIED),
    ]),
    form("RRX{S}", "{Rd|pc}, Rm|pc", "cond 0001101 S 0000 Rd 00000 11 0 Rm", [], UNIFIED),
    form("NEG{S}", "Rd|pc, Rn|pc", "cond 0010011 S Rn Rd 000000000000", [], UNIFIED),
    form("CPY", "Rd|pc, Rm|pc", "cond 00011010 0000 Rd 00000000 Rm", [], UNIFIED),
    form("CLZ", "Rd, Rm", "cond 00010110 1111 Rd 1111 0001 Rm", ["v5"]),
    ...["QADD", "QSUB", "QDADD", "QDSUB"].map((name, op) =>
      form(name, "{Rd}, Rm, Rn", `cond 00010 op=${binary(op, 2)} 0 Rn Rd 0000 0101 Rm`, ["dsp"]),
    ),
  ];
}
