import { ARM_LOAD, ARM_LOAD_HALF } from "../../object/fields.js";
import { MULTIPLE_MODES } from "../families.js";
import { type Form, form, type Rule, SUBSTITUTE, Trait } from "../form.js";
import { differs, EVEN_PAIR, halfwordAccess, INDEX_NOT_BASE, multiple, statusApart } from "../rules.js";
import type { Feature } from "../target/features.js";

function wordOrByte(name: string, b: number, l: number): Form[] {
  const rt = b ? "Rt" : "Rt|pc";
  const userRt = l ? "Rt" : rt;
  return [
    form(name, `${rt}, [Rn|pc, #±imm12]{!}`, `cond 010 P U B=${b} Wpre L=${l} Rn Rt imm12`),
    form(name, `${rt}, [Rn|pc, ±Rm{, shift}]{!}`, `cond 011 P U B=${b} Wpre L=${l} Rn Rt imm5 type 0 Rm`, [], {
      rules: [INDEX_NOT_BASE],
    }),
    form(name, `${rt}, label`, `cond 0101 U B=${b} 0 L=${l} 1111 Rt imm12`, [], { reach: ARM_LOAD }),
    form(`${name}T`, `${userRt}, [Rn], #±imm12`, `cond 0100 U B=${b} 1 L=${l} Rn Rt imm12`),
    form(`${name}T`, `${userRt}, [Rn], ±Rm{, shift}`, `cond 0110 U B=${b} 1 L=${l} Rn Rt imm5 type 0 Rm`, [], {
      rules: [INDEX_NOT_BASE],
    }),
  ];
}

/** The transfers whose offset is split in two: halfwords, signed bytes and pairs. */
function splitOffset(name: string, registers: string, l: number, op: string, needs: Feature, rules: Rule[]): Form[] {
  return [
    form(
      name,
      `${registers}, [Rn|pc, #±imm8]{!}`,
      `cond 000 P U 1 Wpre L=${l} Rn Rt imm4H 1 op=${op} 1 imm4L`,
      [needs],
      { rules },
    ),
    form(name, `${registers}, [Rn|pc, ±Rm]{!}`, `cond 000 P U 0 Wpre L=${l} Rn Rt 0000 1 op=${op} 1 Rm`, [needs], {
      rules: [...rules, INDEX_NOT_BASE],
    }),
    form(name, `${registers}, label`, `cond 0001 U 10 L=${l} 1111 Rt imm4H 1 op=${op} 1 imm4L`, [needs], {
      rules,
      reach: ARM_LOAD_HALF,
    }),
  ];
}

function halfword(name: string, l: number, op: string): Form[] {
  return [
    ...splitOffset(name, "Rt", l, op, "v4", name.endsWith("H") ? [halfwordAccess(l === 1)] : []),
    form(`${name}T`, "Rt, [Rn], #±imm8", `cond 0000 U 11 L=${l} Rn Rt imm4H 1 op=${op} 1 imm4L`, ["thumb2"]),
    form(`${name}T`, "Rt, [Rn], ±Rm", `cond 0000 U 01 L=${l} Rn Rt 0000 1 op=${op} 1 Rm`, ["thumb2"]),
  ];
}

function exclusive(size: string, op: string, needs: Feature): Form[] {
  const rules = size === "D" ? [EVEN_PAIR] : [];
  return (size === "D" ? ["Rt, Rt+1", "Rt"] : ["Rt"]).flatMap((registers) => [
    form(`LDREX${size}`, `${registers}, [Rn]`, `cond 00011 op=${op} 1 Rn Rt 1111 1001 1111`, [needs], { rules }),
    form(`STREX${size}`, `Rd, ${registers}, [Rn]`, `cond 00011 op=${op} 0 Rn Rd 1111 1001 Rt`, [needs], {
      rules: [...rules, statusApart("Rt")],
    }),
  ]);
}

function preload(name: string, op: string, r: number, needs: Feature): Form[] {
  return [
    form(name, `[${r ? "Rn|pc" : "Rn"}, #±imm12]`, `1111 010 ${op} U R=${r} 01 Rn 1111 imm12`, [needs]),
    form(name, `[${r ? "Rn|pc" : "Rn"}, ±Rm{, shift}]`, `1111 011 ${op} U R=${r} 01 Rn 1111 imm5 type 0 Rm`, [needs]),
    ...(r ? [form(name, "label", `1111 010 ${op} U 101 1111 1111 imm12`, [needs], { reach: ARM_LOAD })] : []),
  ];
}

const SWAP = { rules: [differs("the address register is also loaded or stored", "Rn", "Rt", "Rt2")] };
const ALIAS = Trait.Unified | Trait.Substitute;

export function memory(): Form[] {
  return [
    ...wordOrByte("LDR", 0, 1),
    ...wordOrByte("STR", 0, 0),
    ...wordOrByte("LDRB", 1, 1),
    ...wordOrByte("STRB", 1, 0),
    form("LDR", "Rt|pc, =const", "cond 00111010 0000 Rt imm12", [], SUBSTITUTE),
    form("LDR", "Rt|pc, =~const", "cond 00111110 0000 Rt imm12", [], SUBSTITUTE),
    form("LDR", "Rt, =imm16", "cond 00110000 imm4 Rt imm12", ["thumb2"], SUBSTITUTE),
    form("LDR", "Rt|pc, =literal", "cond 0101 U 001 1111 Rt imm12", [], { reach: ARM_LOAD }),
    ...halfword("LDRH", 1, "01"),
    ...halfword("STRH", 0, "01"),
    ...halfword("LDRSB", 1, "10"),
    ...halfword("LDRSH", 1, "11"),
    ...["Rt", "Rt, Rt+1"].flatMap((registers) => [
      ...splitOffset("LDRD", registers, 0, "10", "v5te", [EVEN_PAIR]),
      ...splitOffset("STRD", registers, 0, "11", "v5te", [EVEN_PAIR]),
    ]),
    ...MULTIPLE_MODES.flatMap(([pu, ...names]) =>
      [...names[0], ...names[1]].map((name) => {
        const loads = name[0] === "L";
        const pattern = `cond 100 P=${pu[0]} U=${pu[1]} user:1 W L=${Number(loads)} Rn register_list:16`;
        const extras = { rules: [multiple(loads)], traits: name.length === 3 ? Trait.Unified : 0 };
        return form(name, `Rn{!}, ${loads ? "loaded" : "stored"}{^}`, pattern, [], extras);
      }),
    ),
    form("PUSH", "<Rt|pc>", "cond 01010010 1101 Rt 000000000100", [], { traits: ALIAS, rules: [multiple(false)] }),
    form("POP", "<Rt|pc>", "cond 01001001 1101 Rt 000000000100", [], { traits: ALIAS, rules: [multiple(true)] }),
    form("PUSH", "stored{^}", "cond 10010 user:1 10 1101 register_list:16", [], {
      traits: Trait.Unified,
      rules: [multiple(false)],
    }),
    form("POP", "loaded{^}", "cond 10001 user:1 11 1101 register_list:16", [], {
      traits: Trait.Unified,
      rules: [multiple(true)],
    }),
    form("SWP", "Rt, Rt2, [Rn]", "cond 00010 B=0 00 Rn Rt 0000 1001 Rt2", [], SWAP),
    form("SWPB", "Rt, Rt2, [Rn]", "cond 00010 B=1 00 Rn Rt 0000 1001 Rt2", [], SWAP),
    ...exclusive("", "00", "v6"),
    ...exclusive("D", "01", "v6k"),
    ...exclusive("B", "10", "v6k"),
    ...exclusive("H", "11", "v6k"),
    form("CLREX", "", "1111 01010111 1111 1111 0000 0001 1111", ["v6k"]),
    ...preload("PLD", "1", 1, "v5te"),
    ...preload("PLDW", "1", 0, "multiprocessing"),
    ...preload("PLI", "0", 1, "v7"),
  ];
}
