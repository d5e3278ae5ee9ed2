// An instruction's bits, cut and named as its row of the instruction table has them.
import { registerListText } from "../../../src/analysis/symbols.js";
import { hex } from "../../../src/diagnostics/message.js";
import type { BitField, Layout } from "../../../src/isa/layout.js";
import { CONDITION_NAMES } from "../../../src/syntax/conditions.js";
import { Core, coreRegisterName } from "../../../src/syntax/register-names.js";

export interface Field {
  readonly kind: "fixed" | "condition" | "register" | "number" | "other";
  readonly name: string;
  readonly highestBit: number;
  readonly bits: string;
  /** What the bits say, where that is more than they show. */
  readonly value: string;
}

type Words = (value: number, field: BitField, layout: Layout, bits: number) => string;

/** The tables tell apart some bits that the architecture calls by one name. */
const USUAL_NAMES: Readonly<Record<string, string>> = { Wpre: "W", DR: "D", NR: "N" };

const plain: Words = (value, { width }) => (width > 1 ? String(value) : "");

const register: Words = (value, { name }, layout, bits) => {
  // In a vector load or store, these two numbers say whether the address moves on.
  if (name === "Rm" && layout.has("Vd") && (value === Core.Sp || value === Core.Pc))
    return value === Core.Sp ? "!" : "none";
  // The top bit of a register's number may stand apart from the rest.
  return coreRegisterName(layout.slot(name).read(bits));
};

/** By `name:width`. The first that fits counts. */
const READINGS: readonly (readonly [RegExp, Field["kind"], Words])[] = [
  [/^:/, "fixed", () => ""],
  [/^(first)?cond:/, "condition", (value) => CONDITION_NAMES[value] ?? ""],
  [/^R\w+:/, "register", register],
  [/^register_list:/, "register", registerListText],
  [/^(V[dnm]|F[dnm]|CR[dnm]):/, "register", plain],
  [/^type:2$/, "other", (value) => ["LSL", "LSR", "ASR", "ROR"][value]],
  [/imm|^i:/, "number", (value, ...rest) => (value > 9 ? hex(value) : plain(value, ...rest))],
  [/^/, "other", plain],
];

export function fieldsOf(layout: Layout, bits: number): Field[] {
  return layout.fields.map((field) => {
    const { name, shift, width } = field;
    const value = (bits >>> shift) % 2 ** width;
    const [, kind, words] = READINGS.find(([pattern]) => pattern.test(`${name}:${width}`)) ?? READINGS[0];
    return {
      kind,
      name: USUAL_NAMES[name] ?? name,
      highestBit: shift + width - 1,
      bits: value.toString(2).padStart(width, "0"),
      value: words(value, field, layout, bits),
    };
  });
}
