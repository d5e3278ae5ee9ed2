import { poolTooFar } from "../../diagnostics/catalogue/instruction.js";
import { Fault } from "../../diagnostics/fault.js";
import { byteString, lineBounds, type Place } from "../../diagnostics/place.js";
import type { FieldKind } from "../../object/fields.js";

const NEVER_FALLS_THROUGH =
  /^\S*\s+((B|BAL|BX)(\.[WN])?\s|(POP|LDM(IA|FD)?)(\.[WN])?\b[^;]*\b(pc|r15)\s*\}|(MOVS?|LDR|SUBS)\s+(pc|r15)\s*,)/i;

/** Looks through the text after the load for a place that execution cannot reach, where a pool can go. */
export function poolFault(reach: FieldKind, distance: number, { text, at, line, origin }: Place): Fault {
  const args = [distance, reach.most];
  let [start, end] = lineBounds(text, at);
  for (let ahead = 0; ahead < reach.most / 8 && start < text.length && text === origin.bytes; ahead++) {
    const statement = byteString(text, start, Math.min(end, start + 200));
    if (NEVER_FALLS_THROUGH.test(statement)) {
      const advice = `add LTORG after the ${statement.split(/[\s{]+/)[1]} on line ${line + ahead}`;
      return new Fault(poolTooFar, args, { advice, insertion: { line: line + ahead + 1, text: "        LTORG" } });
    }
    [start, end] = lineBounds(text, end + 1);
  }
  return new Fault(poolTooFar, args);
}
