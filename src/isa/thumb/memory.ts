// The 32-bit Thumb loads and stores.
import { THUMB_LOAD, THUMB_LOAD_DUAL } from "../../object/fields.js";
import { MULTIPLE_MODES } from "../families.js";
import { type Form, form, type Rule, Trait } from "../form.js";
import { Indexing } from "../reading/operand.js";
import { caution, halfwordAccess, multiple, statusApart, TWO_LOADED } from "../rules.js";
import type { Feature } from "../target/features.js";

/** With a plain positive offset, the 8-bit encoding is another instruction: the one that ends in T. */
const INDEXED_OR_NEGATIVE: Rule = () => (match) =>
  match.operands[match.count - 1].indexing !== Indexing.Offset || (match.bits & 0x200) === 0;

/** An M profile does not round pc down for LDRD. */
const ALIGNED_FOR_PC: Rule = () => (match) =>
  (match.offset & 2) === 0 ||
  (match.bits & 0xf0000) !== 0xf0000 ||
  !match.options.target.has("m") ||
  caution("this LDRD is relative to pc, and is not at a multiple of 4", match);

function single(name: string, s: number, size: string, l: number): Form[] {
  const rt = size !== "10" ? "Rt" : l ? "Rt|sp|pc" : "Rt|sp";
  const rules = size === "01" ? [halfwordAccess(l === 1)] : [];
  const start = (bit: string): string => `1111100 s=${s} ${bit} size=${size} L=${l}`;
  const fromPc = `${start("U")} 1111 Rt imm12`;
  return [
    ...(l
      ? [
          form(name, `${rt}, [pc, #±imm12]`, fromPc, [], { rules }),
          form(name, `${rt}, label`, fromPc, [], { rules, reach: THUMB_LOAD }),
        ]
      : []),
    form(name, `${rt}, [Rn, #imm12]`, `${start("1")} Rn Rt imm12`, [], { rules }),
    form(name, `${rt}, [Rn, #±imm8]{!}`, `${start("0")} Rn Rt 1 P U W imm8`, [], {
      rules: [INDEXED_OR_NEGATIVE, ...rules],
    }),
    form(name, `${rt}, [Rn, Rm{, LSL #imm2}]`, `${start("0")} Rn Rt 000000 imm2 Rm`, [], { rules }),
    form(`${name}T`, "Rt, [Rn, #imm8]", `${start("0")} Rn Rt 1110 imm8`, [], { rules }),
  ];
}

function preload(name: string, s: number, w: number, needs: Feature[]): Form[] {
  const start = (bit: string): string => `1111100 ${s} ${bit} 0 ${w} 1`;
  const fromPc = `${start("U")} 1111 1111 imm12`;
  return [
    ...(w
      ? []
      : [form(name, "[pc, #±imm12]", fromPc, needs), form(name, "label", fromPc, needs, { reach: THUMB_LOAD })]),
    form(name, "[Rn, #imm12]", `${start("1")} Rn 1111 imm12`, needs),
    form(name, "[Rn, #-imm8]", `${start("0")} Rn 1111 1100 imm8`, needs),
    form(name, "[Rn, Rm{, LSL #imm2}]", `${start("0")} Rn 1111 000000 imm2 Rm`, needs),
  ];
}

/** A list of one register has no encoding of its own, and becomes an LDR or STR. */
function multiples(name: string, base: string, rn: string, pu: string): Form[] {
  const loads = name[0] === "L" || name === "POP";
  const l = Number(loads);
  const [one, many] = loads ? ["<Rt|pc>", "<r0-r12, lr, pc>"] : ["<Rt>", "<r0-r12, lr>"];
  const rules = [multiple(loads)];
  const substitute = { rules, traits: Trait.Substitute };
  const increments = pu === "01";
  const writingBack = form(
    name,
    `${base && `${base}!, `}${one}`,
    `11111000010 L=${l} ${rn} Rt 1 ${pu} 1 00000100`,
    [],
    substitute,
  );
  const list = form(
    name,
    `${base && `${base}{!}, `}${many}`,
    `1110100 ${pu} 0 ${base ? "W" : "1"} L=${l} ${rn} register_list:16`,
    [],
    { rules },
  );
  if (!base) return [writingBack, list];
  const plain = increments ? `11111000110 L=${l} Rn Rt 000000000000` : `11111000010 L=${l} Rn Rt 1100 00000100`;
  return [writingBack, form(name, `${base}, ${one}`, plain, [], substitute), list];
}

/** All need Thumb-2, which tables.ts adds. */
export function memory(): Form[] {
  const pair = { rules: [TWO_LOADED, ALIGNED_FOR_PC] };
  return [
    ...single("STRB", 0, "00", 0),
    ...single("STRH", 0, "01", 0),
    ...single("STR", 0, "10", 0),
    ...single("LDRB", 0, "00", 1),
    ...single("LDRH", 0, "01", 1),
    ...single("LDR", 0, "10", 1),
    ...single("LDRSB", 1, "00", 1),
    ...single("LDRSH", 1, "01", 1),
    form("LDR", "Rt|sp|pc, =literal", "11111000 U 101 1111 Rt imm12", [], { reach: THUMB_LOAD }),
    form("LDRD", "Rt, Rt2, [Rn|pc, #±imm8*4]{!}", "1110100 P U 1 W L=1 Rn Rt Rt2 imm8", [], pair),
    form("LDRD", "Rt, Rt2, label", "1110100 1 U 1 0 L=1 1111 Rt Rt2 imm8", [], { ...pair, reach: THUMB_LOAD_DUAL }),
    form("STRD", "Rt, Rt2, [Rn, #±imm8*4]{!}", "1110100 P U 1 W L=0 Rn Rt Rt2 imm8"),
    ...MULTIPLE_MODES.slice(0, 2).flatMap(([pu, loads, stores]) =>
      [...loads, ...stores].flatMap((name) => multiples(name, "Rn|sp", "Rn", pu)),
    ),
    ...multiples("PUSH", "", "1101", "10"),
    ...multiples("POP", "", "1101", "01"),
    form("LDREXD", "Rt, Rt2, [Rn]", "111010001101 Rn Rt Rt2 0111 1111", ["v7", "classic"], pair),
    form("STREXD", "Rd, Rt, Rt2, [Rn]", "111010001100 Rn Rt Rt2 0111 Rd", ["v7", "classic"], {
      rules: [statusApart("Rt", "Rt2")],
    }),
    ...preload("PLD", 0, 0, []),
    ...preload("PLDW", 0, 1, ["multiprocessing"]),
    ...preload("PLI", 1, 0, ["v7"]),
  ];
}

/** ARMv8-M Baseline has these without the rest of Thumb-2. */
export function exclusives(): Form[] {
  const status = { rules: [statusApart("Rt")] };
  return [
    form("LDREX", "Rt, [Rn, #imm8*4]", "111010000101 Rn Rt 1111 imm8", ["thumb2-base"]),
    form("STREX", "Rd, Rt, [Rn, #imm8*4]", "111010000100 Rn Rt Rd imm8", ["thumb2-base"], status),
    form("CLREX", "", "111100111011 1111 1000 1111 0010 1111", ["thumb2-base", "exclusive-sizes"]),
    ...[
      ["B", "00"],
      ["H", "01"],
    ].flatMap(([suffix, size]) => [
      form(`LDREX${suffix}`, "Rt, [Rn]", `111010001101 Rn Rt 1111 01 size=${size} 1111`, [
        "thumb2-base",
        "exclusive-sizes",
      ]),
      form(
        `STREX${suffix}`,
        "Rd, Rt, [Rn]",
        `111010001100 Rn Rt 1111 01 size=${size} Rd`,
        ["thumb2-base", "exclusive-sizes"],
        status,
      ),
    ]),
    ...[
      ["B", "00"],
      ["H", "01"],
      ["", "10"],
    ].flatMap(([suffix, size]) => [
      form(`LDA${suffix}`, "Rt, [Rn]", `111010001101 Rn Rt 1111 10 size=${size} 1111`, ["v8m"]),
      form(`STL${suffix}`, "Rt, [Rn]", `111010001100 Rn Rt 1111 10 size=${size} 1111`, ["v8m"]),
      form(`LDAEX${suffix}`, "Rt, [Rn]", `111010001101 Rn Rt 1111 11 size=${size} 1111`, ["v8m"]),
      form(`STLEX${suffix}`, "Rd, Rt, [Rn]", `111010001100 Rn Rt 1111 11 size=${size} Rd`, ["v8m"], status),
    ]),
  ];
}
