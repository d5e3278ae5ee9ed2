// A relocatable ELF file, of today's flavour or of ADS's, as an ObjectFile.
import {
  AbiFlags,
  AdsSectionFlag,
  GROUP_IS_COMDAT,
  RecordSize,
  SPECIAL_INDEX,
  TableType,
} from "../../object/elf-numbers.js";
import {
  Binding,
  localSymbol,
  type ObjectFile,
  type ObjectSymbol,
  type Section,
  SectionFlag,
  SymbolType,
} from "../../object/model.js";
import { StateMap } from "../states.js";
import { ElfTables, type SectionHeader } from "./tables.js";

/** By index in the file; undefined for the tables that describe other sections. */
type Sections = readonly (Section | undefined)[];

const SPECIAL_SECTIONS: ReadonlyMap<number, ObjectSymbol["section"]> = new Map([
  [SPECIAL_INDEX.undefined, "undefined"],
  [SPECIAL_INDEX.absolute, "absolute"],
  [SPECIAL_INDEX.common, "common"],
]);
const COMPRESSED = 0x800;
/** What GNU tools called a Thumb function before the EABI. */
const OLD_THUMB_FUNCTION = 13;

function isAds(file: ElfTables): boolean {
  return file.flags >>> 24 === AbiFlags.Ads >>> 24;
}

function readSections(file: ElfTables): Sections {
  return file.headers.map(({ nameOffset, type, flags, size, alignment, data }) => {
    if (type === 0 || type in TableType) return undefined;
    const name = file.name(file.sectionNames, nameOffset);
    if (flags & COMPRESSED) file.refuse("an object with compressed sections", "compile it with -gz=none");
    const overlaid = isAds(file) && (flags & AdsSectionFlag.Overlaid) !== 0;
    return { name, type, flags, alignment, size, data, relocations: [], overlaid };
  });
}

function readSymbol(file: ElfTables, record: Uint8Array, names: number, sections: Sections): ObjectSymbol {
  const index = file.half(record, 14);
  // Tools give tables a section symbol too. Nothing refers to those.
  const section = SPECIAL_SECTIONS.get(index) ?? sections[index] ?? "absolute";
  if (index >= sections.length && !SPECIAL_SECTIONS.has(index))
    file.fail(`a symbol lies in a missing section, ${index}`);
  const givenType = record[12] & 15;
  const type: SymbolType = givenType === OLD_THUMB_FUNCTION ? SymbolType.Function : givenType;
  const givenName = file.name(names, file.word(record, 0));
  const name = type === SymbolType.Section && typeof section !== "string" ? section.name : givenName;
  const address = file.word(record, 4);
  const thumb = type === SymbolType.Function && ((address & 1) === 1 || givenType === OLD_THUMB_FUNCTION);
  const value = thumb ? address - (address & 1) : address;
  if (section === "common" && value & (value - 1)) file.fail(`the alignment of '${name}' is not a power of two`);
  const binding: Binding = record[12] >> 4 in Binding ? record[12] >> 4 : Binding.Global;
  return { name, section, value, size: file.word(record, 8), binding, type, visibility: record[13] & 3, thumb };
}

/** ADS leaves bit 0 clear, and marks Thumb functions by mapping symbols alone. */
function withThumbMarks(symbols: readonly ObjectSymbol[]): ObjectSymbol[] {
  const states = new StateMap(symbols);
  return symbols.map((symbol) => {
    const { name, section, value, type } = symbol;
    if (type !== SymbolType.Function || typeof section === "string") return symbol;
    if (/^\$[a-z]$/.test(name)) return { ...symbol, type: SymbolType.None };
    return states.at(section, value) === "thumb" ? { ...symbol, thumb: true } : symbol;
  });
}

function readSymbols(file: ElfTables, sections: Sections): ObjectSymbol[] {
  const table = file.headers.find(({ type }) => type === TableType.Symbols);
  const records = table ? file.records(table.data, RecordSize.Symbol).slice(1) : [];
  const symbols = records.map((record) => readSymbol(file, record, table?.link ?? 0, sections));
  // A relocation may name symbol 0, which stands for the address 0.
  return [localSymbol("", "absolute", 0, SymbolType.None), ...(isAds(file) ? withThumbMarks(symbols) : symbols)];
}

function attachTable(file: ElfTables, header: SectionHeader, sections: Sections, symbols: ObjectSymbol[]): void {
  const symbolAt = (index: number): ObjectSymbol => symbols[index] ?? file.fail(`there is no symbol ${index}`);
  const sectionAt = (index: number): Section =>
    sections[index] ?? file.fail(`a table names a missing section, ${index}`);
  if (header.type === TableType.RelocationsWithAddends) {
    file.refuse("an object with RELA relocations", "link it with arm-none-eabi-ld");
  } else if (header.type === TableType.Relocations) {
    const { relocations, data } = sectionAt(header.info);
    for (const record of file.records(header.data, RecordSize.Relocation)) {
      const [offset, info] = [file.word(record, 0), file.word(record, 4)];
      if (offset > data.length) file.fail("a relocation lies outside its section");
      relocations.push({ offset, type: info & 0xff, symbol: symbolAt(info >>> 8) });
    }
  } else if (header.type === TableType.Group) {
    const [flags, ...members] = file.words(header.data);
    const group = { signature: symbolAt(header.info), comdat: (flags & GROUP_IS_COMDAT) !== 0 };
    for (const index of members) if (!(file.headers[index]?.type in TableType)) sectionAt(index).group = group;
  }
}

function readEntry(file: ElfTables, sections: Sections, symbols: readonly ObjectSymbol[]): ObjectFile["entry"] {
  const section = sections.find((each) => each && each.flags & AdsSectionFlag.Entry);
  if (!section) return undefined;
  const offset = file.entry - (file.entry & 1);
  if (offset > section.size) file.fail("its entry point lies outside its section");
  return { section, offset, thumb: offset !== file.entry || new StateMap(symbols).at(section, offset) === "thumb" };
}

/** Throws a Fault for a file that is damaged, or is no object for Arm. */
export function readElfObject(path: string, bytes: Uint8Array): ObjectFile {
  const file = new ElfTables(path, bytes);
  const sections = readSections(file);
  const symbols = readSymbols(file, sections);
  file.headers.forEach((header, index) => {
    attachTable(file, header, sections, symbols);
    const section = sections[index];
    if (section && section.flags & SectionFlag.LinkOrder) section.link = sections[header.link];
  });
  return {
    bigEndian: file.bigEndian,
    sections: sections.filter((section) => section !== undefined),
    symbols: symbols.slice(1),
    entry: readEntry(file, sections, symbols),
  };
}
