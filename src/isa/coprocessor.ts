// The generic coprocessor instructions. Thumb-2 has the same bits as ARM state.
import { ARM_LOAD_COPROCESSOR, THUMB_LOAD_DUAL } from "../object/fields.js";
import { type Form, form, type Table, type TableContext } from "./form.js";
import { TWO_MOVED } from "./rules.js";
import type { Feature } from "./target/features.js";

/** A row with a `cond`, as it is in the given state: in Thumb state, an IT block holds the condition. */
export function inState(row: Form, { thumb }: TableContext): Form {
  return thumb ? { ...row, pattern: row.pattern.replace(/^cond/, "1110"), needs: [...row.needs, "thumb2"] } : row;
}

export function coprocessorReach({ thumb }: TableContext): Pick<Form, "reach"> {
  return { reach: thumb ? THUMB_LOAD_DUAL : ARM_LOAD_COPROCESSOR };
}

/** In Thumb state, only a load (L is 1) can have pc as its base. */
export function reachesFromPc(l: number, { thumb }: TableContext): boolean {
  return l === 1 || !thumb;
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
      rules: [TWO_MOVED],
    }),
    ...["STC", "LDC"].flatMap((stem, l) =>
      ["", "L"].flatMap((long, d) => {
        const name = stem + two + long;
        const pattern = (pu: string, w: string, rn: string): string =>
          `${top} 110 ${pu} D=${d} ${w} L=${l} ${rn} CRd coproc imm8`;
        const fromPc = reachesFromPc(l, context);
        return [
          form(name, `coproc, CRd, [${context.thumb ? "Rn" : "Rn|pc"}], {option}`, pattern("0 1", "0", "Rn"), needs),
          form(name, `coproc, CRd, [${fromPc ? "Rn|pc" : "Rn"}, #±imm8*4]{!}`, pattern("P U", "W", "Rn"), needs),
          ...(fromPc
            ? [form(name, "coproc, CRd, label", pattern("1 U", "0", "1111"), needs, coprocessorReach(context))]
            : []),
        ];
      }),
    ),
  ];
}

export const COPROCESSOR: Table = {
  starts: "CDP LDC MCR MRC MRR STC",
  forms: (context) =>
    [...family("", "cond", [], ["v5te"], context), ...family("2", "1111", ["v5"], ["v6"], context)].map((row) =>
      inState(row, context),
    ),
};
