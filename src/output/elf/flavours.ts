// Where today's objects and those of ADS differ.
import { notInAdsFormat } from "../../diagnostics/catalogue/link.js";
import { Fault } from "../../diagnostics/fault.js";
import { readable } from "../../diagnostics/place.js";
import { ByteBuffer, Unit } from "../../object/byte-buffer.js";
import { AbiFlags, AdsSectionFlag } from "../../object/elf-numbers.js";
import {
  localSymbol,
  type ObjectFile,
  type ObjectSymbol,
  type Relocation,
  type Section,
  SymbolType,
} from "../../object/model.js";
import { RelocationType as R } from "../../object/relocation-types.js";

export type ElfFlavour = "eabi" | "ads";

export interface Flavour {
  readonly flags: AbiFlags;
  /** Whether bit 0 of an address marks Thumb code. */
  readonly thumbBit: boolean;
  extraFlags(section: Section, object: ObjectFile): number;
  groupOf(section: Section): Section["group"];
  symbol(symbol: ObjectSymbol): ObjectSymbol;
  /** Undefined for a relocation that is left out. */
  relocationType(relocation: Relocation, section: Section, object: ObjectFile): number | undefined;
}

const EABI: Flavour = {
  flags: AbiFlags.Eabi,
  thumbBit: true,
  // armasm 5 still sets it, and nothing else tells which section e_entry counts from.
  extraFlags: (section, { entry }) => (section === entry?.section ? AdsSectionFlag.Entry : 0),
  groupOf: (section) =>
    section.group ??
    (section.overlaid
      ? { signature: localSymbol(section.name, section, 0, SymbolType.None), comdat: true }
      : undefined),
  symbol: (symbol) => symbol,
  relocationType: ({ type }) => type,
};

const ADS_MAPPING_TYPES: ReadonlyMap<string, SymbolType> = new Map([
  ["$a", SymbolType.Function],
  ["$t", SymbolType.Function],
  ["$d", SymbolType.Object],
]);

const ADS_RENUMBERED: ReadonlyMap<number, R> = new Map([
  [R.CALL, R.PC24],
  [R.JUMP24, R.PC24],
  [R.TARGET1, R.ABS32],
]);

/** The numbers that ADS's format defines, each with the meaning it has today. */
const ADS_RANGES: readonly (readonly [first: number, last: number])[] = [
  [R.NONE, R.THM_XPC22],
  [32, 37],
  [R.THM_JUMP11, R.THM_JUMP8],
];

function adsRelocationType(relocation: Relocation, section: Section, { bigEndian }: ObjectFile): number | undefined {
  const { type, offset, symbol, place } = relocation;
  // Only a hint, which armlink 1.2 has no use for.
  if (type === R.V4BX) return undefined;
  if ((type === R.CALL || type === R.THM_CALL) && offset + 4 <= section.data.length) {
    // Today one type serves BL and BLX; ADS tells them apart.
    const instruction = new ByteBuffer(bigEndian, section.data.subarray(offset, offset + 4));
    if (type === R.CALL && instruction.get(Unit.Word, 0) >>> 28 === 15) return R.XPC25;
    if (type === R.THM_CALL && (instruction.get(Unit.HalfPair, 0) & 0x1000) === 0) return R.THM_XPC22;
  }
  const number = ADS_RENUMBERED.get(type) ?? type;
  if (ADS_RANGES.some(([first, last]) => number >= first && number <= last)) return number;
  throw new Fault(notInAdsFormat, [readable(symbol.name), `R_ARM_${R[type] ?? type}`], { place });
}

const ADS: Flavour = {
  flags: AbiFlags.Ads,
  // armlink 1.2 learns the state from the mapping symbols.
  thumbBit: false,
  extraFlags: (section, { entry }) =>
    (section === entry?.section ? AdsSectionFlag.Entry : 0) |
    (section.overlaid || section.group?.comdat ? AdsSectionFlag.Overlaid : 0),
  groupOf: () => undefined,
  symbol: (symbol) => {
    const { section, name } = symbol;
    if (typeof section === "string") return symbol;
    if (symbol.type === SymbolType.Section) return { ...symbol, name: section.name, size: section.size };
    return { ...symbol, type: ADS_MAPPING_TYPES.get(name) ?? symbol.type, thumb: false };
  },
  relocationType: adsRelocationType,
};

export const FLAVOURS: Readonly<Record<ElfFlavour, Flavour>> = { eabi: EABI, ads: ADS };
