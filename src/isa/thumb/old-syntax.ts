import { type Form, form, SUBSTITUTE } from "../form.js";
import { ONE_HIGH } from "./narrow.js";

/** What means something else under CODE16. These rows come before the usual 16-bit ones. */
export function oldSyntax(): Form[] {
  return [
    form("MOV{S}", "Rd, Rn", "0001110 000 Rn Rd"),
    form("LDR", "Rt, =imm8", "00100 Rt imm8", [], SUBSTITUTE),
    form("CMP", "Rn|sp|pc, Rm|sp|pc", "01000101 NR Rm:4 Rn", [], { rules: [ONE_HIGH] }),
    form("LDMIA", "Rn!, <r0-r7>", "11001 Rn register_list:8"),
    form("NOP", "", "01000110 11000000"),
  ];
}
