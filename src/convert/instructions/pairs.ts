// The pseudo-instructions that are two instructions.
import { Unit } from "../../object/byte-buffer.js";
import { ARM_ADDRESS, THUMB_ADDRESS } from "../../object/fields.js";
import { coreRegisterName } from "../../syntax/register-names.js";
import { Based } from "../../syntax/values.js";
import {
  atom,
  bracketed,
  combined,
  hex,
  Known,
  masked,
  numberTerm,
  prefixed,
  signed,
  type Term,
  unsigned,
} from "../expressions/term.js";
import { earlyTerm, termOf } from "../expressions/translate.js";
import type { Node } from "../expressions/tree.js";
import { Inexpressible } from "../inexpressible.js";
import type { Line } from "../line.js";
import { spelledOut } from "../relocations.js";
import { type Draft, word } from "./draft.js";
import { halfOf, nearTerm } from "./values.js";

/** A whole statement, or an instruction. */
export type Part = string | Draft;

function part(draft: Draft, name: string, ...operands: string[]): Draft {
  return { ...draft, name, width: "", operands: [draft.operands[0], ...operands.map(word)] };
}

/** The mask that gives the first part of a distance, and leaves the second. Low bits are tried first, as ADS splits so. */
function maskOfFirst(first: number, second: number): number {
  for (let bits = 8; bits < 32; bits += 2) {
    const low = 2 ** bits - 1;
    if ((first & low) === 0 && (second & ~low) === 0) return ~low;
    if ((first & ~low) === 0 && (second & low) === 0) return low;
  }
  return first;
}

function maskTerm(mask: number): Term {
  return mask < 0 ? prefixed("~", atom(hex(~mask))) : atom(hex(mask));
}

function armAddress(line: Line, draft: Draft, node: Node): Part[] {
  const { step, conversion } = line;
  const rd = draft.operands[0].text;
  const bits = step?.placed.map(({ offset }) => conversion.bitsAt(step.area, Unit.Word, offset));
  const [first, second] = bits?.map((each) => ARM_ADDRESS.extract(each)) ?? [0, 0];
  const relocations = step?.placed.flatMap(({ offset }) => line.relocationsAt(offset)) ?? [];
  if (relocations.length > 0) {
    line.quotesSource = true;
    return [first, second].flatMap((addend, index) => [
      ...spelledOut(line, relocations[index]),
      part(draft, addend < 0 ? "SUB" : "ADD", index ? rd : "pc", `#${Math.abs(addend)}`),
    ]);
  }
  const { value } = node;
  const place = value instanceof Based ? signed(earlyTerm(line, node)) : nearTerm(line, draft, node);
  const isBack = bits ? first + second < 0 : place.known === Known.AtLayout;
  const mask = maskOfFirst(Math.abs(first), Math.abs(second));
  return [mask, ~mask].map((own, index) => {
    const pc = atom(`(. + ${index ? 4 : 8})`);
    // The second instruction's own place is 4 further on.
    const from = index && /(?<![\w.])\.(?![\w.])/.test(place.text) ? combined(place, "-", numberTerm(4)) : place;
    const distance =
      value instanceof Based
        ? isBack
          ? prefixed("-", place)
          : place
        : isBack
          ? combined(pc, "-", from)
          : combined(from, "-", pc);
    const base = index ? rd : value instanceof Based ? coreRegisterName(value.register) : "pc";
    return part(draft, isBack ? "SUB" : "ADD", base, `#${combined(bracketed(distance), "&", maskTerm(own)).text}`);
  });
}

/** The ADR goes as far as it can, and the ADD or SUB the whole multiples of 4096 that are left. */
function thumbAddress(line: Line, draft: Draft, node: Node): Part[] {
  const { step, conversion } = line;
  const place = nearTerm(line, draft, node);
  const { value } = node;
  let [rest, isBack] = [0, place.known === Known.AtLayout];
  if (step) {
    const { offset } = step.placed[0];
    const bits = conversion.bitsAt(step.area, Unit.HalfPair, offset);
    if (typeof value !== "object" || !("symbol" in value)) throw new Inexpressible("its address is not a label's");
    const distance = value.symbol.offset + value.addend - ((offset + 4) & ~3);
    [rest, isBack] = [Math.abs(distance - THUMB_ADDRESS.extract(bits)), distance < 0];
  }
  const near = rest ? combined(place, isBack ? "+" : "-", numberTerm(rest)) : place;
  const parts = [
    part(draft, "ADR", near.text),
    part(draft, isBack ? "SUB" : "ADD", draft.operands[0].text, `#${numberTerm(rest).text}`),
  ];
  return parts.map((each) => ({ ...each, width: "W" }));
}

function wholeWord(line: Line, draft: Draft, node: Node): Part[] {
  const term = termOf(line, node);
  const isNumber = typeof node.value === "number" && term.known !== Known.AtOnce;
  const known = isNumber ? unsigned(earlyTerm(line, node)) : undefined;
  return [
    part(draft, "MOVW", known ? `#${masked(known, 0xffff).text}` : halfOf(line, "lower16", node)),
    part(draft, "MOVT", known ? `#${combined(known, ">>", numberTerm(16)).text}` : halfOf(line, "upper16", node)),
  ];
}

/** Undefined for an instruction that is only one. */
export function pairOf(line: Line, draft: Draft): Part[] | undefined {
  const node = draft.operands[1]?.node;
  if (node && draft.name === "ADRL") return (draft.isThumb ? thumbAddress : armAddress)(line, draft, node);
  if (node && draft.name === "MOV32") return wholeWord(line, draft, node);
  if (draft.form?.second || /^(ADRL|MOV32|VMOV2)$/.test(draft.name))
    throw new Inexpressible("it stands for two instructions");
  return undefined;
}
