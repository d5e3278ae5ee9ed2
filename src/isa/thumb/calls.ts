import { THUMB_CALL, THUMB_EXCHANGE, THUMB1_CALL, THUMB1_EXCHANGE } from "../../object/fields.js";
import { type Form, form } from "../form.js";

/** The only 32-bit instructions that every Thumb processor has. */
export function calls(): Form[] {
  return [
    form("BL", "label", "11110 s imm10 11 J1:1 1 J2:1 imm11", ["long-call"], { reach: THUMB_CALL }),
    form("BL", "label", "11110 imm11H 11111 imm11L", [], { reach: THUMB1_CALL }),
    form("BLX", "label", "11110 s imm10H 11 J1:1 0 J2:1 imm10L 0", ["long-call", "arm"], { reach: THUMB_EXCHANGE }),
    form("BLX", "label", "11110 imm11H 11101 imm11L", ["v5", "arm"], { reach: THUMB1_EXCHANGE }),
  ];
}
