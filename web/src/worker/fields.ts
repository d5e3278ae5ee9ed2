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

export interface Encoded {
  readonly layout: Layout;
  readonly bits: number;
  /** As its row writes them. */
  readonly operands: string;
}

type Words = (value: number, field: BitField, encoded: Encoded) => string;

/** The tables tell apart some bits that the architecture calls by one name. */
const USUAL_NAMES: Readonly<Record<string, string>> = { Wpre: "W", DR: "D", NR: "N" };

const plain: Words = (value, { width }) => (width > 1 ? String(value) : "");

const register: Words = (value, { name }, { layout, bits }) => {
  // In a vector load or store, these two numbers say whether the address moves on.
  if (name === "Rm" && layout.has("Vd") && (value === Core.Sp || value === Core.Pc))
    return value === Core.Sp ? "!" : "none";
  // The top bit of a register's number may stand apart from the rest.
  return coreRegisterName(layout.slot(name).read(bits));
};

/** With the D, N or M bit, which is the lowest of a single register's number and the highest of a double's. */
const floatRegister: Words = (value, { name: [, role] }, { layout, bits, operands }) => {
  const bank = new RegExp(`\\b([SDQ])${role}\\b(?!\\[)`).exec(operands)?.[1];
  if (!bank || !layout.has(role.toUpperCase())) return String(value);
  const number = layout.slot(`${bank === "S" ? "S" : "D"}${role}`).read(bits);
  return bank.toLowerCase() + (bank === "Q" ? number >> 1 : number);
};

/** By `name:width`. The first that fits counts. */
const READINGS: readonly (readonly [RegExp, Field["kind"], Words])[] = [
  [/^:/, "fixed", () => ""],
  [/^(first)?cond:/, "condition", (value) => CONDITION_NAMES[value] ?? ""],
  [/^R\w+:/, "register", register],
  [/^register_list:/, "register", registerListText],
  [/^V[dnm]:/, "register", floatRegister],
  [/^(F[dnm]|CR[dnm]):/, "register", plain],
  [/^type:2$/, "other", (value) => ["LSL", "LSR", "ASR", "ROR"][value]],
  [/imm|^i:/, "number", (value, ...rest) => (value > 9 ? hex(value) : plain(value, ...rest))],
  [/^/, "other", plain],
];

/** Fixed bits that stand together are one field, within a halfword. */
function joinFixed(fields: readonly BitField[]): BitField[] {
  const joined: BitField[] = [];
  for (const field of fields) {
    const last = joined.at(-1);
    if (last?.name !== "" || field.name !== "" || last.shift === 16) joined.push(field);
    else joined[joined.length - 1] = { ...field, width: last.width + field.width };
  }
  return joined;
}

export function fieldsOf(encoded: Encoded): Field[] {
  const { layout, bits } = encoded;
  return joinFixed(layout.fields).map((field) => {
    const { name, shift, width } = field;
    const value = (bits >>> shift) % 2 ** width;
    const [, kind, words] = READINGS.find(([pattern]) => pattern.test(`${name}:${width}`)) ?? READINGS[0];
    return {
      kind,
      name: USUAL_NAMES[name] ?? name,
      highestBit: shift + width - 1,
      bits: value.toString(2).padStart(width, "0"),
      value: words(value, field, encoded),
    };
  });
}
