// Says what an instruction or a datum of an object comes to, in words that do not depend on what the assembler left to a linker.
import { readable } from "../../diagnostics/place.js";
import { RULES } from "../../link/relocation-rules.js";
import { ByteBuffer, sizeOf, Unit } from "../../object/byte-buffer.js";
import * as Field from "../../object/fields.js";
import { Binding, type ObjectSymbol, type Relocation, type Section, SymbolType } from "../../object/model.js";
import { RelocationType as R } from "../../object/relocation-types.js";
import { CONDITION_NAMES } from "../../syntax/conditions.js";
import { hex } from "../expressions/term.js";
import { usualArm, usualNarrow, usualWide } from "./encodings.js";

/** The bits that tell a branch, its field, whether it links, and where its condition is. */
type Branch = readonly [mask: number, bits: number, Field.FieldKind, name: string, conditionShift?: number];

const BRANCHES: readonly Branch[] = [
  [0xfe000000, 0xfa000000, Field.ARM_EXCHANGE, "call"],
  [0x0f000000, 0x0b000000, Field.ARM_CALL, "call", 28],
  [0x0f000000, 0x0a000000, Field.ARM_JUMP, "branch", 28],
  [0xf800, 0xe000, Field.THUMB_JUMP11, "branch"],
  [0xf000, 0xd000, Field.THUMB_JUMP8, "branch", 8],
  [0xf800d000, 0xf000d000, Field.THUMB_CALL, "call"],
  [0xf800d000, 0xf000c000, Field.THUMB_EXCHANGE, "call"],
  [0xf800d000, 0xf0009000, Field.THUMB_JUMP24, "branch"],
  [0xf800d000, 0xf0008000, Field.THUMB_JUMP19, "branch", 22],
];

const USUAL: Readonly<Record<number, (bits: number) => number>> = {
  [Unit.Word]: usualArm,
  [Unit.Half]: usualNarrow,
  [Unit.HalfPair]: usualWide,
};

function offsetText(offset: number): string {
  return offset === 0 ? "" : offset < 0 ? `-${hex(-offset)}` : `+${hex(offset)}`;
}

/** One section of one of the two objects. */
export class Contents {
  private readonly buffer: ByteBuffer;
  private readonly relocations = new Map<number, Relocation[]>();

  constructor(
    readonly section: Section,
    bigEndian: boolean,
    private readonly nameOf: (section: Section) => string,
  ) {
    this.buffer = new ByteBuffer(bigEndian, section.data);
    for (const relocation of section.relocations) {
      const { type, offset } = relocation;
      if (type !== R.NONE && type !== R.V4BX)
        this.relocations.set(offset, [...(this.relocations.get(offset) ?? []), relocation]);
    }
  }

  bits(unit: Unit, offset: number): number {
    return this.buffer.get(unit, offset);
  }

  isRelocated(offset: number): boolean {
    return this.relocations.has(offset);
  }

  /** The unit of the datum at an offset, as far as a relocation tells. */
  unitAt(offset: number): Unit | undefined {
    const type = this.relocations.get(offset)?.[0].type;
    return type === undefined ? undefined : RULES.get(type)?.field.unit;
  }

  /** What this section keeps in the image. */
  requirements(): string {
    const names = this.section.relocations
      .filter(({ type }) => type === R.NONE)
      .map(({ symbol: { section, name } }) => (typeof section === "string" ? name : this.nameOf(section)));
    return [...new Set(names)].sort().map(readable).join(", ") || "nothing";
  }

  effect(offset: number, unit: Unit, isCode: boolean): string {
    const bits = this.bits(unit, offset);
    const relocations = this.relocations.get(offset) ?? [];
    const branch = isCode && relocations.length <= 1 ? this.branch(offset, unit, bits, relocations[0]) : undefined;
    if (branch) return branch;
    const shown = (value: number): string => hex(isCode ? USUAL[unit](value) : value, 2 * sizeOf(unit));
    const field = RULES.get(relocations[0]?.type)?.field;
    if (!field || field.unit !== unit)
      return [shown(bits), ...relocations.map((each) => this.reference(each, 0)).sort()].join(" with ");
    const addend = field.extract(bits);
    if (relocations.length > 1)
      return `${shown(bits)} with ${relocations
        .map((each) => this.reference(each, 0))
        .sort()
        .join(", ")}`;
    const [{ type, symbol }] = relocations;
    // One assembler fills in a distance within the section, and another leaves it to the linker.
    if (type === R.REL32 && symbol.section === this.section && symbol.binding !== Binding.Weak)
      return shown(((symbol.value + addend) | Number(symbol.thumb)) - offset);
    return `${isCode ? `${shown(field.insert(bits, 0))} with ` : ""}${this.reference(relocations[0], addend)}`;
  }

  private reference({ type, symbol }: Relocation, addend: number): string {
    const setsThumbBit = symbol.thumb && ![R.MOVT_ABS, R.THM_MOVT_ABS, R.ABS8, R.ABS16].includes(type);
    const isHighHalf = type === R.MOVT_ABS || type === R.THM_MOVT_ABS;
    return `${type in R ? `R_ARM_${R[type]}` : `relocation ${type}`} of ${this.address(symbol, isHighHalf ? addend & ~1 : addend, setsThumbBit)}`;
  }

  /** A symbol that another object may replace counts by its name, and any other by its place. */
  private address(symbol: ObjectSymbol, addend: number, setsThumbBit: boolean): string {
    const { section, name, value, binding } = symbol;
    const offset = (value + addend) | Number(setsThumbBit);
    if (section === "absolute") return hex(offset);
    return readable(
      typeof section === "string" || binding === Binding.Weak
        ? name + offsetText(addend)
        : this.nameOf(section) + offsetText(offset),
    );
  }

  private branch(offset: number, unit: Unit, bits: number, relocation: Relocation | undefined): string | undefined {
    const [, , field, name, shift] =
      BRANCHES.find(([mask, fixed, kind]) => kind.unit === unit && (bits & mask) === (fixed | 0)) ?? [];
    const condition = shift === undefined ? 14 : (bits >>> shift) & 15;
    if (!field || (shift !== undefined && unit !== Unit.Word && condition >= 14)) return undefined;
    const what = `a ${name}${condition === 14 ? "" : ` on ${CONDITION_NAMES[condition]}`} to`;
    const asWritten = (unit !== Unit.Word) !== (field.branch === "exchange");
    const state = (thumb: boolean): string => (thumb ? "in Thumb state" : "in ARM state");
    if (!relocation)
      return `${what} ${readable(this.nameOf(this.section))}${offsetText(Field.pcAt(field, offset) + field.extract(bits))} ${state(asWritten)}`;
    if (RULES.has(relocation.type)) return undefined;
    const { symbol } = relocation;
    const target = this.address(symbol, field.extract(bits) + field.pcBias, false);
    // A linker takes the state from a function's symbol.
    if (symbol.section === "undefined") return `${what} ${target}`;
    return `${what} ${target} ${state(symbol.type === SymbolType.Function ? symbol.thumb : asWritten)}`;
  }
}
