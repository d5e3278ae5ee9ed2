import { type Form, SUBSTITUTE } from "../form.js";
import { narrow, ONE_HIGH } from "./narrow.js";

/** What means something else under CODE16. These rows come before the usual 16-bit ones. */
export function oldSyntax(): Form[] {
  return [
    narrow("MOV{S}", "Rd, Rn", "0001110 000 Rn Rd"),
    narrow("LDR", "Rt, =imm8", "00100 Rt imm8", [], SUBSTITUTE),
    narrow("CMP", "Rn|sp|pc, Rm|sp|pc", "01000101 NR Rm:4 Rn", [], { rules: [ONE_HIGH] }),
    narrow("LDMIA", "Rn!, <r0-r7>", "11001 Rn register_list:8"),
    narrow("NOP", "", "01000110 11000000"),
  ];
}
