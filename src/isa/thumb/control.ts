// The 32-bit Thumb branches and system instructions.
import { THUMB_JUMP19, THUMB_JUMP24 } from "../../object/fields.js";
import { Core } from "../../syntax/register-names.js";
import { barrierForms, binary, HINTS, MULTIPLE_MODES } from "../families.js";
import { BRANCHES, type Extras, type Form, form, NOT_IN_IT, Trait } from "../form.js";
import { controlRegisterForms } from "../kinds/control-registers.js";
import { baseNot } from "../rules.js";
import type { Feature } from "../target/features.js";

const CLASSIC: Feature[] = ["thumb2", "classic"];
const RETURNS: Extras = { traits: Trait.Substitute | Trait.Branches };
const TABLE_BRANCH: Extras = { ...BRANCHES, rules: [baseNot(Core.Sp, "sp is the base of a table")] };

function exceptionStacks(): Form[] {
  return MULTIPLE_MODES.slice(0, 2).flatMap(([pu, loads, stores]) => {
    const op = pu === "01" ? "11" : "00";
    return [
      ...loads.map((name) =>
        form(`RFE${name.slice(3)}`, "Rn|sp{!}", `1110100 op=${op} 0 W 1 Rn 1100000000000000`, CLASSIC, BRANCHES),
      ),
      ...stores.flatMap((name) =>
        ["sp{!}, #mode", "#mode", "#mode!"].map((operands) =>
          form(`SRS${name.slice(3)}`, operands, `1110100 op=${op} 0 W 0 1101 11000000000 mode:5`, CLASSIC),
        ),
      ),
    ];
  });
}

function statusRegisters(): Form[] {
  return [
    ...controlRegisterForms("1110"),
    form("MRS", "Rd, banked_register", "11110011111 R M1 1000 Rd 001 M 0000", ["virtualization"]),
    form("MRS", "Rd, psr", "11110011111 R 1111 1000 Rd 00000000", CLASSIC),
    form("MRS", "Rd, system_register", "111100111110 1111 1000 Rd SYSm:8", ["m"]),
    form("MSR", "banked_register, Rn", "11110011100 R Rn 1000 M1 001 M 0000", ["virtualization"]),
    form("MSR", "psr_fields, Rn", "11110011100 R Rn 1000 mask 00000000", CLASSIC),
    form("MSR", "system_fields, Rn", "111100111000 Rn 1000 mask:2 00 SYSm:8", ["m"]),
    form("CPS", "#mode", "111100111010 1111 10000 00 1 000 mode:5", CLASSIC, NOT_IN_IT),
    ...[
      ["CPSIE", "10"],
      ["CPSID", "11"],
    ].flatMap(([name, imod]) => [
      form(name, "aif", `111100111010 1111 10000 imod=${imod} 0 A I F 00000`, CLASSIC, NOT_IN_IT),
      form(name, "aif, #mode", `111100111010 1111 10000 imod=${imod} 1 A I F mode:5`, CLASSIC, NOT_IN_IT),
    ]),
  ];
}

export function control(): Form[] {
  return [
    form("B", "label", "11110 s cond imm6 10 J1:1 0 J2:1 imm11", ["thumb2"], { reach: THUMB_JUMP19 }),
    form("B", "label", "11110 s imm10 10 J1:1 1 J2:1 imm11", ["thumb2-base"], { reach: THUMB_JUMP24 }),
    form("BXJ", "Rm", "111100111100 Rm 1000 1111 00000000", CLASSIC, BRANCHES),
    form("TBB", "[Rn|pc, Rm]", "111010001101 Rn 11110000 000 H=0 Rm", ["thumb2"], TABLE_BRANCH),
    form("TBH", "[Rn|pc, Rm, LSL #1]", "111010001101 Rn 11110000 000 H=1 Rm", ["thumb2"], TABLE_BRANCH),
    form("SUB<S>", "pc, lr, #imm8", "111100111101 1110 1000 1111 imm8", CLASSIC, RETURNS),
    form("MOV<S>", "pc, lr", "111100111101 1110 1000 1111 00000000", CLASSIC, RETURNS),
    form("ERET", "", "111100111101 1110 1000 1111 00000000", CLASSIC, BRANCHES),
    ...["SMC", "SMI"].map((name) =>
      form(name, "#imm4", "111101111111 imm4 1000 000000000000", ["thumb2", "security"], BRANCHES),
    ),
    form("HVC", "#imm16", "111101111110 imm4 1000 imm12", ["virtualization"], NOT_IN_IT),
    form("UDF", "{#imm16}", "111101111111 imm4 1010 imm12", ["long-call"]),
    form("UND", "{#imm16}", "111101111111 imm4 1010 imm12", ["thumb2"]),
    ...statusRegisters(),
    ...exceptionStacks(),
    ...HINTS.map((name, hint) => form(name, "", `111100111010 1111 1000 0000 hint=${binary(hint, 8)}`, ["thumb2"])),
    form("DBG", "#option", "111100111010 1111 1000 0000 1111 option", ["v7"]),
    ...barrierForms("111100111011 1111 1000 1111"),
    form("SG", "", "111010010111 1111 1110 1001 01111111", ["v8m"], NOT_IN_IT),
    ...["TT", "TTT", "TTA", "TTAT"].map((name, at) =>
      form(name, "Rd, Rn|sp", `111010000100 Rn 1111 Rd AT=${binary(at, 2)} 000000`, ["v8m"]),
    ),
    form("VLSTM", "Rn|sp", "111011000010 Rn 0000 1010 00000000", ["v8m", "thumb2"]),
    form("VLLDM", "Rn|sp", "111011000011 Rn 0000 1010 00000000", ["v8m", "thumb2"]),
  ];
}
