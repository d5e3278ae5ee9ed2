// The 16-bit Thumb instructions.
import { badList } from "../../diagnostics/catalogue/instruction.js";
import { THUMB_JUMP6, THUMB_JUMP8, THUMB_JUMP11, THUMB_LOAD_NARROW } from "../../object/fields.js";
import { binary, HINTS, ifThenForms, MULTIPLE_MODES } from "../families.js";
import { BRANCHES, type Extras, type Form, form, NOT_IN_IT, type Rule, SUBSTITUTE, Trait, UNIFIED } from "../form.js";
import { beforeV6, halfwordAccess, multiple, shouldDiffer } from "../rules.js";

const ANY = "|sp|pc";

/** Before ARMv6, the encodings that reach the high registers cannot have two low ones. */
const ONE_HIGH_BEFORE_V6: Rule = () => (match) => match.options.target.has("v6") || (match.bits & 0xc0) !== 0;
export const ONE_HIGH: Rule = () => (match) => (match.bits & 0xc0) !== 0;
const NOT_PC_TWICE: Rule = () => (match) => (match.bits & 0xff) !== 0xff;
const HIGH_ADD: Extras = { rules: [ONE_HIGH_BEFORE_V6, NOT_PC_TWICE] };

const FACTORS_DIFFER = beforeV6(shouldDiffer("before ARMv6, a register is multiplied by itself", "Rdn", "Rm"));

const BASE_LOADED: Rule = () => (match) =>
  (match.bits & (1 << match.operands[0].register)) !== 0 ||
  (match.explaining && match.miss(badList, ["the base needs a !, as this instruction always writes it back"]));

/** A shift by 0 is MOVS, which has no meaning in an IT block. */
const SHIFTS_OR_SETS_FLAGS: Rule = () => (match) => (match.bits & 0x7c0) !== 0 || match.waits || !match.inItBlock;

function shifts(): Form[] {
  return [
    ["LSL", "00", "0..31", "0010"],
    ["LSR", "01", "1..32", "0011"],
    ["ASR", "10", "1..32", "0100"],
    ["ROR", "", "", "0111"],
  ].flatMap(([name, type, range, opcode]) => {
    const rules = name === "LSL" ? [SHIFTS_OR_SETS_FLAGS] : [];
    const byConstant = `000 type=${type} imm5 Rm Rd`;
    return [
      form(`${name}{s}`, "{Rdn}, Rdn, Rs", `010000 opcode=${opcode} Rs Rdn`),
      form("MOV{s}", `Rdn, Rdn<, ${name} Rs>`, `010000 opcode=${opcode} Rs Rdn`, [], SUBSTITUTE),
      ...(type ? [form(`${name}{s}`, `{Rd}, Rm, #imm5(${range})`, byConstant, [], { rules })] : []),
      ...(type ? [form("MOV{s}", `Rd, Rm<, ${name} #n>`, byConstant, [], { rules, ...SUBSTITUTE })] : []),
    ];
  });
}

function addAndSubtract(name: string, op: number): Form[] {
  const opposite = 1 - op;
  return [
    form(`${name}{s}`, "{Rd}, Rn, Rm", `000110 op=${op} Rm Rn Rd`),
    form(`${name}{s}`, "Rd, Rn, #imm3", `000111 op=${op} imm3 Rn Rd`),
    form(`${name}{s}`, "{Rdn}, Rdn, #imm8", `0011 op=${op} Rdn imm8`),
    form(`${name}{s}`, "Rd, Rn, #-imm3", `000111 op=${opposite} imm3 Rn Rd`, [], SUBSTITUTE),
    form(`${name}{s}`, "{Rdn}, Rdn, #-imm8", `0011 op=${opposite} Rdn imm8`, [], SUBSTITUTE),
    form(name, "{sp}, sp, #imm7*4", `10110000 op=${op} imm7`),
    form(name, "{sp}, sp, #-imm7*4", `10110000 op=${opposite} imm7`, [], SUBSTITUTE),
  ];
}

function arithmetic(): Form[] {
  return [
    ...addAndSubtract("ADD", 0),
    ...addAndSubtract("SUB", 1),
    form("ADD", `{Rdn${ANY}}, Rdn, Rm${ANY}`, "01000100 DN Rm:4 Rdn", [], HIGH_ADD),
    form("ADD", `Rdn${ANY}, Rm${ANY}, Rdn`, "01000100 DN Rm:4 Rdn", [], { ...HIGH_ADD, ...SUBSTITUTE }),
    form("ADD", "Rd, pc, #imm8*4", "10100 Rd imm8"),
    form("ADD", "Rd, sp, #imm8*4", "10101 Rd imm8"),
    form("ADR", "Rd, label", "10100 Rd imm8", [], { reach: THUMB_LOAD_NARROW }),
    ...shifts(),
    form("MOV{s}", "Rd, #imm8", "00100 Rd imm8"),
    form("MOV<S>", "Rd, Rm", "0000000000 Rm Rd", [], { rules: [SHIFTS_OR_SETS_FLAGS] }),
    form("MOV", `Rd${ANY}, Rm${ANY}`, "01000110 DR Rm:4 Rd", [], { rules: [ONE_HIGH_BEFORE_V6] }),
    form("CPY", `Rd${ANY}, Rm${ANY}`, "01000110 DR Rm:4 Rd", ["v6"]),
    form("CMP", "Rn, #imm8", "00101 Rn imm8"),
    form("CMP", "Rn, Rm", "010000 opcode=1010 Rm Rn"),
    form("CMP", "Rn|sp, Rm|sp", "01000101 NR Rm:4 Rn", [], { rules: [ONE_HIGH] }),
    form("CMN", "Rn, Rm", "010000 opcode=1011 Rm Rn"),
    form("TST", "Rn, Rm", "010000 opcode=1000 Rm Rn"),
    ...[
      ["AND", "0000"],
      ["EOR", "0001"],
      ["ADC", "0101"],
      ["ORR", "1100"],
      ["MUL", "1101"],
    ].flatMap(([name, opcode]) => {
      const rules = name === "MUL" ? [FACTORS_DIFFER] : [];
      return [
        form(`${name}{s}`, "{Rdn}, Rdn, Rm", `010000 opcode=${opcode} Rm Rdn`, [], { rules }),
        form(`${name}{s}`, "Rdn, Rm, Rdn", `010000 opcode=${opcode} Rm Rdn`, [], { rules, ...SUBSTITUTE }),
      ];
    }),
    form("SBC{s}", "{Rdn}, Rdn, Rm", "010000 opcode=0110 Rm Rdn"),
    form("BIC{s}", "{Rdn}, Rdn, Rm", "010000 opcode=1110 Rm Rdn"),
    form("MVN{s}", "Rd, Rm", "010000 opcode=1111 Rm Rd"),
    form("NEG{s}", "Rd, Rn", "010000 opcode=1001 Rn Rd"),
    form("RSB{s}", "{Rd}, Rn, #0", "010000 opcode=1001 Rn Rd", [], UNIFIED),
    ...["SXTH", "SXTB", "UXTH", "UXTB"].map((name, op) =>
      form(name, "{Rd}, Rm", `10110010 op=${binary(op, 2)} Rm Rd`, ["v6"]),
    ),
    ...[
      ["REV", "00"],
      ["REV16", "01"],
      ["REVSH", "11"],
    ].map(([name, op]) => form(name, "Rd, Rm", `10111010 op=${op} Rm Rd`, ["v6"])),
  ];
}

function memory(): Form[] {
  const accessRules = (name: string): Extras => ({
    rules: name.endsWith("H") ? [halfwordAccess(name[0] === "L")] : [],
  });
  const [[, loads, stores], [, , pushes]] = MULTIPLE_MODES;
  return [
    ...["STR", "STRH", "STRB", "LDRSB", "LDR", "LDRH", "LDRB", "LDRSH"].map((name, op) =>
      form(name, "Rt, [Rn, Rm]", `0101 op=${binary(op, 3)} Rm Rn Rt`, [], accessRules(name)),
    ),
    ...["STR", "LDR"].flatMap((name, l) => [
      form(name, "Rt, [sp, #imm8*4]", `1001 L=${l} Rt imm8`),
      ...(l ? [form(name, "Rt, [pc, #imm8*4]", "01001 Rt imm8")] : []),
      form(name, "Rt, [Rn, #imm5*4]", `0110 L=${l} imm5 Rn Rt`),
      form(`${name}B`, "Rt, [Rn, #imm5]", `0111 L=${l} imm5 Rn Rt`),
      form(`${name}H`, "Rt, [Rn, #imm5*2]", `1000 L=${l} imm5 Rn Rt`, [], accessRules(`${name}H`)),
    ]),
    form("LDR", "Rt, label", "01001 Rt imm8", [], { reach: THUMB_LOAD_NARROW }),
    form("LDR", "Rt, =literal", "01001 Rt imm8", [], { reach: THUMB_LOAD_NARROW }),
    form("PUSH", "<r0-r7, lr>", "1011010 R register_list:8"),
    form("POP", "<r0-r7, pc>", "1011110 R register_list:8"),
    ...pushes.map((name) => form(name, "sp!, <r0-r7, lr>", "1011010 R register_list:8", [], UNIFIED)),
    ...stores.map((name) => form(name, "Rn!, <r0-r7>", "11000 Rn register_list:8", [], { rules: [multiple(false)] })),
    ...loads.flatMap((name) => [
      form(name, "sp!, <r0-r7, pc>", "1011110 R register_list:8"),
      form(name, "Rn, <r0-r7>", "11001 Rn register_list:8", [], { rules: [BASE_LOADED] }),
      form(name, "Rn!, <r0-r7>", "11001 Rn register_list:8", [], { rules: [multiple(true)] }),
    ]),
  ];
}

function control(): Form[] {
  const compareAndBranch = { reach: THUMB_JUMP6, ...NOT_IN_IT };
  return [
    form("B", "label", "1101 cond imm8", [], { reach: THUMB_JUMP8 }),
    form("B", "label", "11100 imm11", [], { reach: THUMB_JUMP11 }),
    form("BX", `Rm${ANY}`, "010001110 Rm:4 000", [], BRANCHES),
    form("BLX", "Rm|sp", "010001111 Rm:4 000", ["v5"], BRANCHES),
    form("BXNS", "Rm", "010001110 Rm:4 100", ["v8m"], BRANCHES),
    form("BLXNS", "Rm", "010001111 Rm:4 100", ["v8m"], BRANCHES),
    form("CBZ", "Rn, label", "1011 0 0 i 1 imm5 Rn", ["thumb2-base"], compareAndBranch),
    form("CBNZ", "Rn, label", "1011 1 0 i 1 imm5 Rn", ["thumb2-base"], compareAndBranch),
    form("SWI", "#imm8", "11011111 imm8"),
    form("SVC", "#imm8", "11011111 imm8", [], UNIFIED),
    form("UDF", "{#imm8}", "11011110 imm8", [], UNIFIED),
    form("UND", "{#imm8}", "11011110 imm8", [], UNIFIED),
    form("BKPT", "{#imm8}", "10111110 imm8", ["v5"], { traits: Trait.IgnoresItBlock }),
    ...["CPSIE", "CPSID"].flatMap((name, im) => [
      form(name, "aif", `10110110011 im=${im} 0 A I F`, ["v6", "classic"], NOT_IN_IT),
      form(name, "if", `10110110011 im=${im} 00 I F`, ["m"], NOT_IN_IT),
    ]),
    form("SETEND", "endian", "10110110010 1 E 000", ["v6", "classic"], NOT_IN_IT),
    ...HINTS.map((name, hint) => form(name, "", `10111111 hint=${binary(hint, 4)} 0000`, ["hints", "long-call"])),
    form("NOP", "", "01000110 11000000"),
    ...ifThenForms(["thumb2"], 0),
  ];
}

export function narrowForms(): Form[] {
  return [...arithmetic(), ...memory(), ...control()];
}
