// An ObjectFile as a relocatable ELF file.
import { ByteBuffer, Unit } from "../../object/byte-buffer.js";
import { FileType, GROUP_IS_COMDAT, RecordSize, SPECIAL_INDEX, TableType } from "../../object/elf-numbers.js";
import { type ObjectFile, type ObjectSymbol, type Section, SectionFlag } from "../../object/model.js";
import { type ElfSection, writeElf } from "./file.js";
import { type ElfFlavour, FLAVOURS, type Flavour } from "./flavours.js";
import { localsFirst, symbolTables } from "./symbols.js";

interface Group {
  readonly signature: ObjectSymbol;
  readonly comdat: boolean;
  readonly members: Section[];
}

/** The number of each part in the file. A section's relocations directly follow it. */
interface Numbering {
  readonly sections: ReadonlyMap<ObjectSymbol["section"], number>;
  readonly symbols: ReadonlyMap<ObjectSymbol, number>;
  readonly symbolTable: number;
}

function groupsOf(object: ObjectFile, flavour: Flavour): Group[] {
  const groups = new Map<string, Group>();
  for (const section of object.sections) {
    const wanted = flavour.groupOf(section);
    if (!wanted) continue;
    const group = groups.get(wanted.signature.name) ?? { ...wanted, members: [] };
    group.members.push(section);
    groups.set(wanted.signature.name, group);
  }
  return [...groups.values()];
}

/** The listed symbols, and those that only a relocation or a group names. */
function allSymbols(object: ObjectFile, groups: readonly Group[]): ObjectSymbol[] {
  const symbols = new Set(object.symbols);
  for (const { signature } of groups) symbols.add(signature);
  for (const { relocations } of object.sections) for (const { symbol } of relocations) symbols.add(symbol);
  return localsFirst([...symbols]);
}

function numberParts(object: ObjectFile, groups: readonly Group[], ordered: readonly ObjectSymbol[]): Numbering {
  const sections = new Map<ObjectSymbol["section"], number>();
  for (const kind of ["undefined", "absolute", "common"] as const) sections.set(kind, SPECIAL_INDEX[kind]);
  // A group must stand before its members.
  let next = groups.length + 1;
  for (const section of object.sections) {
    sections.set(section, next);
    next += section.relocations.length > 0 ? 2 : 1;
  }
  const symbols = new Map<ObjectSymbol, number>();
  for (const symbol of ordered) symbols.set(symbol, symbols.size + 1);
  return { sections, symbols, symbolTable: next };
}

function groupTable({ signature, comdat, members }: Group, numbers: Numbering, bigEndian: boolean): ElfSection {
  const table = new ByteBuffer(bigEndian);
  table.word(comdat ? GROUP_IS_COMDAT : 0);
  for (const member of members) {
    const index = numbers.sections.get(member) ?? 0;
    table.word(index);
    if (member.relocations.length > 0) table.word(index + 1);
  }
  const links = { link: numbers.symbolTable, info: numbers.symbols.get(signature) };
  return { name: ".group", type: TableType.Group, data: table.contents(), alignment: 4, entrySize: 4, ...links };
}

function relocationTable(section: Section, object: ObjectFile, flavour: Flavour, numbers: Numbering): ElfSection {
  const data = new Uint8Array(section.relocations.length * RecordSize.Relocation);
  const table = new ByteBuffer(object.bigEndian, data);
  let end = 0;
  for (const relocation of section.relocations) {
    const type = flavour.relocationType(relocation, section, object);
    if (type === undefined) continue;
    table.set(Unit.Word, end, relocation.offset);
    table.set(Unit.Word, end + 4, ((numbers.symbols.get(relocation.symbol) ?? 0) << 8) | type);
    end += RecordSize.Relocation;
  }
  return {
    name: `.rel${section.name}`,
    type: TableType.Relocations,
    data: data.subarray(0, end),
    alignment: 4,
    entrySize: RecordSize.Relocation,
    link: numbers.symbolTable,
    info: numbers.sections.get(section),
  };
}

/** Throws a Fault for what the flavour cannot express. */
export function writeElfObject(object: ObjectFile, flavourName: ElfFlavour): Uint8Array {
  const { bigEndian, entry } = object;
  const flavour = FLAVOURS[flavourName];
  const groups = groupsOf(object, flavour);
  const grouped = new Set(groups.flatMap(({ members }) => members));
  const symbols = allSymbols(object, groups);
  const numbers = numberParts(object, groups, symbols);
  const indexOf = (section: ObjectSymbol["section"]): number => numbers.sections.get(section) ?? 0;

  const sections = groups.map((group) => groupTable(group, numbers, bigEndian));
  for (const section of object.sections) {
    const { name, type, data, size, alignment, entrySize, link } = section;
    const groupFlag = grouped.has(section) ? SectionFlag.Group : 0;
    const flags = (section.flags & ~SectionFlag.Group) | groupFlag | flavour.extraFlags(section, object);
    sections.push({ name, type, data, size, flags, alignment, entrySize, link: link && indexOf(link) });
    if (section.relocations.length === 0) continue;
    sections.push({ ...relocationTable(section, object, flavour, numbers), flags: groupFlag });
  }
  sections.push(...symbolTables(symbols.map(flavour.symbol), numbers.symbolTable, bigEndian, indexOf));
  const entryOffset = entry ? entry.offset | Number(entry.thumb && flavour.thumbBit) : 0;
  return writeElf({ type: FileType.Relocatable, bigEndian, flags: flavour.flags, entry: entryOffset, sections });
}
