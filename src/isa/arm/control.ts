import { ARM_CALL, ARM_EXCHANGE, ARM_JUMP } from "../../object/fields.js";
import { barrierForms, binary, HINTS, ifThenForms, MULTIPLE_MODES } from "../families.js";
import { type Form, form, type TableContext, Trait, UNIFIED } from "../form.js";
import { controlRegisterForms } from "../kinds/control-registers.js";
import { adrlReaches, adrReach } from "./address-fields.js";

/** RFE takes the suffixes of LDM, and SRS those of STM. */
function exceptionStacks(): Form[] {
  return MULTIPLE_MODES.flatMap(([[p, u], loads, stores]) => [
    ...loads.map((name) =>
      form(`RFE${name.slice(3)}`, "Rn{!}", `1111 100 P=${p} U=${u} 0 W 1 Rn 0000 1010 00000000`, ["v6"]),
    ),
    ...stores.flatMap((name) =>
      ["sp{!}, #mode", "#mode", "#mode!"].map((operands) =>
        form(`SRS${name.slice(3)}`, operands, `1111 100 P=${p} U=${u} 1 W 0 1101 0000 0101 000 mode:5`, ["v6"]),
      ),
    ),
  ]);
}

export function control({ dialect }: TableContext): Form[] {
  const [first, second] = adrlReaches(dialect);
  return [
    form("B", "label", "cond 1010 imm24", [], { reach: ARM_JUMP }),
    form("BL", "label", "cond 1011 imm24", [], { reach: ARM_CALL }),
    form("BLX", "label", "1111 101 H imm24", ["v5"], { reach: ARM_EXCHANGE }),
    form("BX", "Rm|pc", "cond 00010010 111111111111 0001 Rm", ["thumb"]),
    form("BXJ", "Rm", "cond 00010010 111111111111 0010 Rm", ["jazelle"]),
    form("BLX", "Rm", "cond 00010010 111111111111 0011 Rm", ["v5"]),
    form("ADR", "Rd|pc, label", "cond 0010 op:3 0 1111 Rd imm12", [], { reach: adrReach(dialect) }),
    form("ADRL", "Rd, label", "cond 0010 op:3 0 1111 Rd imm12", [], {
      reach: first,
      second: form("ADRL", "Rd, label", "cond 0010 op:3 0 Rd Rd imm12", [], { reach: second }),
    }),
    form("SWI", "#imm24", "cond 1111 imm24"),
    form("SVC", "#imm24", "cond 1111 imm24", [], UNIFIED),
    form("BKPT", "{#imm16}", "1110 00010010 imm12 0111 imm4L", ["v5"], { traits: Trait.IgnoresItBlock }),
    form("UDF", "{#imm16}", "1110 01111111 imm12 1111 imm4L", [], UNIFIED),
    form("UND", "{#imm16}", "cond 01111111 imm12 1111 imm4L", [], UNIFIED),
    form("SMC", "#imm4", "cond 00010110 000000000000 0111 imm4", ["security"]),
    form("SMI", "#imm4", "cond 00010110 000000000000 0111 imm4", ["security"]),
    form("HVC", "#imm16", "1110 00010100 imm12 0111 imm4L", ["virtualization"]),
    form("ERET", "", "cond 00010110 000000000000 0110 1110", ["virtualization"]),
    ...controlRegisterForms("cond"),
    form("MRS", "Rd, banked_register", "cond 00010 R 00 M1 Rd 001 M 00000000", ["virtualization"]),
    form("MRS", "Rd, psr", "cond 00010 R 00 1111 Rd 000000000000"),
    form("MSR", "banked_register, Rn", "cond 00010 R 10 M1 1111 001 M 0000 Rn", ["virtualization"]),
    form("MSR", "psr_fields, Rn", "cond 00010 R 10 mask 1111 00000000 Rn"),
    form("MSR", "psr_fields, #const", "cond 00110 R 10 mask 1111 imm12"),
    form("MSR", "psr_fields, #imm8, #rotation*2", "cond 00110 R 10 mask 1111 rotation imm8"),
    form("CPS", "#mode", "1111 00010000 00 1 0 0000000 000 0 mode:5", ["v6"]),
    ...[
      ["CPSIE", "10"],
      ["CPSID", "11"],
    ].flatMap(([name, imod]) => [
      form(name, "aif", `1111 00010000 imod=${imod} 0 0 0000000 A I F 0 00000`, ["v6"]),
      form(name, "aif, #mode", `1111 00010000 imod=${imod} 1 0 0000000 A I F 0 mode:5`, ["v6"]),
    ]),
    form("SETEND", "endian", "1111 00010000 0001 000000 E 0 0000 0000", ["v6"]),
    ...exceptionStacks(),
    ...HINTS.map((name, hint) => form(name, "", `cond 00110010 0000 1111 0000 hint=${binary(hint, 8)}`, ["hints"])),
    // In ADS this was a pseudo-instruction with no condition.
    form("NOP", "", `${dialect.knowsUnified ? "cond" : "1110"} 00011010 0000 0000 00000000 0000`),
    form("DBG", "#option", "cond 00110010 0000 1111 0000 1111 option", ["v7"]),
    ...barrierForms("1111 01010111 1111 1111 0000"),
    ...ifThenForms([], Trait.NoCode),
  ];
}
