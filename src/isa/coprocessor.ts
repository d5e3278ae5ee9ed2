// The generic coprocessor instructions. Thumb-2 has the same bits as ARM state.
import { ARM_LOAD_COPROCESSOR, THUMB_LOAD_DUAL } from "../object/fields.js";
import { type Form, form, type Table, type TableContext } from "./form.js";
import { TWO_LOADED } from "./rules.js";
import type { Feature } from "./target/features.js";

/** A row with a `cond`, as it is in the given state: in Thumb state, an IT block holds the condition. */
export function inState(row: Form, { thumb }: TableContext): Form {
  return thumb ? { ...row, pattern: row.pattern.replace(/^cond/, "1110"), needs: [...row.needs, "thumb2"] } : row;
}

export function coprocessorReach({ thumb }: TableContext): Pick<Form, "reach"> {
  return { reach: thumb ? THUMB_LOAD_DUAL : ARM_LOAD_COPROCESSOR };
}

function family(two: string, top: string, needs: Feature[], pairNeeds: Feature[], context: TableContext): Form[] {
  return [
    form(`CDP${two}`, "coproc, #opc1, CRd, CRn, CRm, {#opc2}", `${top} 1110 opc1 CRn CRd coproc opc2:3 0 CRm`, needs),
    form(
      `MCR${two}`,
      "coproc, #opc1, Rt, CRn, CRm, {#opc2}",
      `${top} 1110 opc1:3 L=0 CRn Rt coproc opc2:3 1 CRm`,
      needs,
    ),
    form(
      `MRC${two}`,
      "coproc, #opc1, APSR_nzcv, CRn, CRm, {#opc2}",
      `${top} 1110 opc1:3 L=1 CRn 1111 coproc opc2:3 1 CRm`,
      needs,
    ),
    form(
      `MRC${two}`,
      "coproc, #opc1, Rt|pc, CRn, CRm, {#opc2}",
      `${top} 1110 opc1:3 L=1 CRn Rt coproc opc2:3 1 CRm`,
      needs,
    ),
    form(`MCRR${two}`, "coproc, #opc1, Rt, Rt2, CRm", `${top} 1100010 L=0 Rt2 Rt coproc opc1 CRm`, pairNeeds),
    form(`MRRC${two}`, "coproc, #opc1, Rt, Rt2, CRm", `${top} 1100010 L=1 Rt2 Rt coproc opc1 CRm`, pairNeeds, {
      rules: [TWO_LOADED],
    }),
    ...["STC", "LDC"].flatMap((stem, l) =>
      ["", "L"].flatMap((long, d) => [
        form(
          stem + two + long,
          "coproc, CRd, [Rn], {option}",
          `${top} 110 0 1 D=${d} 0 L=${l} Rn CRd coproc imm8`,
          needs,
        ),
        form(
          stem + two + long,
          "coproc, CRd, [Rn|pc, #±imm8*4]{!}",
          `${top} 110 P U D=${d} W L=${l} Rn CRd coproc imm8`,
          needs,
        ),
        form(
          stem + two + long,
          "coproc, CRd, label",
          `${top} 110 1 U D=${d} 0 L=${l} 1111 CRd coproc imm8`,
          needs,
          coprocessorReach(context),
        ),
      ]),
    ),
  ];
}

export const COPROCESSOR: Table = {
  forms: (context) =>
    [...family("", "cond", [], ["v5te"], context), ...family("2", "1111", ["v5"], ["v6"], context)].map((row) =>
      inState(row, context),
    ),
};
