// Holds the object that another assembler made of the converted source against the program of the original.
import { type Place, readable } from "../../diagnostics/place.js";
import { StateMap } from "../../link/states.js";
import { sizeOf, Unit } from "../../object/byte-buffer.js";
import {
  Binding,
  type ObjectFile,
  type ObjectSymbol,
  type Section,
  SectionFlag,
  SectionType,
  SymbolType,
} from "../../object/model.js";
import { hex } from "../expressions/term.js";
import { isConstructorTable } from "../names.js";
import { Contents } from "./effects.js";
import type { Reference } from "./reference.js";

export interface Difference {
  readonly text: string;
  readonly place: Place | undefined;
}

const TRAITS: readonly (readonly [what: string, (section: Section) => string])[] = [
  ["type", ({ type }) => hex(type)],
  [
    "set of flags",
    ({ flags, name }) => hex((flags & ~SectionFlag.Group) | (isConstructorTable(name) ? SectionFlag.Write : 0)),
  ],
  ["alignment", ({ alignment }) => String(Math.max(alignment, 1))],
  ["group", ({ group }) => (group ? readable(group.signature.name) + (group.comdat ? " (COMDAT)" : "") : "none")],
];

/** Zeros, and the NOPs of Thumb state. */
const PADDING: readonly number[] = [0, 0x46c0, 0xbf00];

class Comparison {
  private readonly states: StateMap;

  constructor(
    private readonly reference: Reference,
    private readonly theirs: ObjectFile,
  ) {
    this.states = new StateMap(reference.object.symbols);
  }

  first(): Difference | undefined {
    const { reference, theirs } = this;
    const unmatched = new Set(theirs.sections);
    for (const ours of reference.sections) {
      const name = reference.sectionName(ours);
      const namesakes = [...unmatched].filter((section) => section.name === name);
      const other = namesakes.find(({ group }) => group?.signature.name === ours.group?.signature.name) ?? namesakes[0];
      if (!other) return { text: `it has no section '${readable(name)}'`, place: reference.placeOf(ours) };
      unmatched.delete(other);
      const difference = this.section(ours, other);
      if (difference) return difference;
    }
    const extra = [...unmatched].find(({ flags, size }) => flags & SectionFlag.Alloc && size > 0);
    return extra ? { text: `it has a further section, '${readable(extra.name)}'`, place: undefined } : this.symbols();
  }

  private section(ours: Section, other: Section): Difference | undefined {
    const { reference, theirs } = this;
    const name = readable(ours.name);
    const differs = (what: string, wanted: string, found: string, offset?: number): Difference => ({
      text: `${what} is ${found}, and should be ${wanted}`,
      place: reference.placeOf(ours, offset),
    });
    for (const [what, trait] of TRAITS)
      if (trait(ours) !== trait(other)) return differs(`the ${what} of '${name}'`, trait(ours), trait(other));
    const wanted = new Contents(ours, reference.object.bigEndian, reference.sectionName);
    const found = new Contents(other, theirs.bigEndian, (section) => section.name);
    const end = ours.type === SectionType.NoBits ? 0 : Math.min(ours.size, other.size);
    for (let offset = 0; offset < end; ) {
      const [unit, isCode] = this.unitAt(wanted, found, offset, end);
      const isRelocated = (at: number): boolean => wanted.isRelocated(at) || found.isRelocated(at);
      if (isRelocated(offset) || wanted.bits(unit, offset) !== found.bits(unit, offset)) {
        const [own, its] = [wanted, found].map((contents) => contents.effect(offset, unit, isCode));
        if (own !== its)
          return differs(`the ${isCode ? "instruction" : "datum"} at ${name}+${hex(offset)}`, own, its, offset);
      }
      for (let inside = offset + 1; inside < offset + sizeOf(unit); inside++)
        if (isRelocated(inside) && wanted.effect(inside, Unit.Byte, false) !== found.effect(inside, Unit.Byte, false))
          return differs(
            `the byte at ${name}+${hex(inside)}`,
            wanted.effect(inside, Unit.Byte, false),
            found.effect(inside, Unit.Byte, false),
            inside,
          );
      offset += sizeOf(unit);
    }
    if (ours.size !== other.size && !this.isPadded(ours, found))
      return differs(`the size of '${name}'`, String(ours.size), String(other.size), end);
    const [needed, kept] = [wanted.requirements(), found.requirements()];
    return needed === kept ? undefined : differs(`what '${name}' requires`, needed, kept);
  }

  private unitAt(wanted: Contents, found: Contents, offset: number, end: number): [Unit, isCode: boolean] {
    const state = this.states.at(wanted.section, offset);
    const isWide = state === "thumb" && offset + 4 <= end && wanted.bits(Unit.Half, offset) >= 0xe800;
    const unit =
      state === "arm"
        ? Unit.Word
        : state === "thumb"
          ? isWide
            ? Unit.HalfPair
            : Unit.Half
          : (wanted.unitAt(offset) ?? found.unitAt(offset) ?? Unit.Byte);
    return offset + sizeOf(unit) <= end ? [unit, state === "arm" || state === "thumb"] : [Unit.Byte, false];
  }

  /** GNU as pads code to a whole word. Nothing can lie there, as the section starts at one. */
  private isPadded(ours: Section, found: Contents): boolean {
    const { size, data } = found.section;
    if (
      !(ours.flags & SectionFlag.Execute) ||
      size !== ((ours.size + 3) & -Math.min(ours.alignment, 4)) ||
      size < ours.size
    )
      return false;
    return size - ours.size === 1 ? data[ours.size] === 0 : PADDING.includes(found.bits(Unit.Half, size - 2));
  }

  private symbols(): Difference | undefined {
    const { reference, theirs } = this;
    const shared = ({ symbols }: ObjectFile): Map<string, ObjectSymbol> =>
      new Map(symbols.filter(({ binding }) => binding !== Binding.Local).map((symbol) => [symbol.name, symbol]));
    const [wanted, found] = [shared(reference.object), shared(theirs)];
    for (const name of new Set([...wanted.keys(), ...found.keys()])) {
      const [own, its] = [wanted.get(name), found.get(name)];
      // A weak import that nothing uses does nothing, and the converter's names for numbers are weak.
      const { section, binding } = (own ?? its) as ObjectSymbol;
      if (!(own && its) && binding === Binding.Weak && section === (own ? "undefined" : "absolute")) continue;
      if (!own && section === "undefined" && binding === Binding.Weak) continue;
      const [should, is] = [describe(own, reference.sectionName), describe(its, (each) => each.name)];
      if (should !== is)
        return { text: `the symbol '${readable(name)}' is ${is}, and should be ${should}`, place: own?.place };
    }
    return undefined;
  }
}

function describe(symbol: ObjectSymbol | undefined, nameOf: (section: Section) => string): string {
  if (!symbol) return "neither exported nor imported";
  const { section, value, size, binding, type, thumb } = symbol;
  const weak = binding === Binding.Weak ? "weak " : "";
  if (section === "undefined") return `a${weak ? " weak" : "n"} import`;
  if (section === "common") return `a common block of ${size} bytes, aligned to ${value}`;
  const kind = type !== SymbolType.Function ? "symbol" : thumb ? "Thumb function" : "function in ARM state";
  return `a ${weak}${kind} at ${section === "absolute" ? "" : `${readable(nameOf(section))}+`}${hex(value)}`;
}

/** Undefined when both are the same program. */
export function firstDifference(reference: Reference, theirs: ObjectFile): Difference | undefined {
  return new Comparison(reference, theirs).first();
}
