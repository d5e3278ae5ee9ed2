// The frame of an ELF32 file, for objects and executables alike.
// By hand: the assembler loads no package, and those on npm only read ELF.
import { tooManyElfSections } from "../../diagnostics/catalogue/link.js";
import { Fault } from "../../diagnostics/fault.js";
import { bytesOf } from "../../diagnostics/place.js";
import { ByteBuffer, Unit } from "../../object/byte-buffer.js";
import {
  ELF_MAGIC,
  FIRST_RESERVED_INDEX,
  type FileType,
  MACHINE_ARM,
  RecordSize,
  TableType,
} from "../../object/elf-numbers.js";
import { SectionFlag } from "../../object/model.js";
import { StringTable } from "./strings.js";

export interface ElfSection {
  readonly name: string;
  readonly type: number;
  readonly data: Uint8Array;
  /** The length of `data` unless given. */
  readonly size?: number;
  readonly flags?: number;
  readonly alignment?: number;
  readonly address?: number;
  /** Puts the section in a segment, which a loader copies to this address. Such sections come in order of address. */
  readonly loadAddress?: number | undefined;
  readonly link?: number;
  readonly info?: number;
  readonly entrySize?: number;
}

export interface ElfFile {
  readonly type: FileType;
  readonly bigEndian: boolean;
  readonly flags: number;
  readonly entry: number;
  /** Numbered from 1. The null section and the table of their names are added. */
  readonly sections: readonly ElfSection[];
}

interface Segment {
  /** The index of its first section. */
  readonly first: number;
  readonly address: number;
  readonly loadAddress: number;
  storedSize: number;
  size: number;
  flags: number;
}

const SEGMENT_LOAD = 1;
const PAGE_SIZE = 0x1000;

function segmentFlags(flags: number): number {
  return 4 | (flags & SectionFlag.Write ? 2 : 0) | (flags & SectionFlag.Execute ? 1 : 0);
}

/** Neighbours share a segment: a loader that maps pages gives a shared page the rights of the last segment only. */
function segmentsOf(sections: readonly ElfSection[]): Segment[] {
  const segments: Segment[] = [];
  sections.forEach(({ address = 0, loadAddress, data, size = data.length, flags = 0 }, first) => {
    if (loadAddress === undefined) return;
    const last = segments.at(-1);
    const follows = last && address === last.address + last.size;
    if (
      follows &&
      (data.length === 0 || (last.size === last.storedSize && loadAddress === last.loadAddress + last.size))
    ) {
      last.storedSize += data.length;
      last.size += size;
      last.flags |= flags;
    } else {
      segments.push({ first, address, loadAddress, storedSize: data.length, size, flags });
    }
  });
  return segments;
}

/** Where each section starts in the file, and then where the last one ends. */
function fileOffsets(sections: readonly ElfSection[], segments: readonly Segment[]): number[] {
  const leaders = new Set(segments.map(({ first }) => first));
  const offsets: number[] = [];
  let end = RecordSize.FileHeader + segments.length * RecordSize.ProgramHeader;
  sections.forEach(({ data, address = 0 }, index) => {
    // A loader that maps pages needs a segment's offset and address to agree within a page.
    end += leaders.has(index) ? (address - end) & (PAGE_SIZE - 1) : -end & 3;
    offsets.push(end);
    end += data.length;
  });
  offsets.push(end + (-end & 3));
  return offsets;
}

export function writeElf(file: ElfFile): Uint8Array {
  const count = file.sections.length + 2;
  if (count >= FIRST_RESERVED_INDEX) throw new Fault(tooManyElfSections, [count, FIRST_RESERVED_INDEX - 1]);
  const names = new StringTable();
  const nameOffsets = [...file.sections.map(({ name }) => names.add(name)), names.add(".shstrtab")];
  const sections: ElfSection[] = [
    ...file.sections,
    { name: ".shstrtab", type: TableType.Strings, data: names.contents() },
  ];
  const segments = segmentsOf(sections);
  const offsets = fileOffsets(sections, segments);
  const headersAt = offsets[sections.length];
  const bytes = new Uint8Array(headersAt + count * RecordSize.SectionHeader);
  const out = new ByteBuffer(file.bigEndian, bytes);
  const put = (unit: Unit, at: number, values: readonly number[]): void => {
    const step = unit === Unit.Word ? 4 : 2;
    for (let index = 0; index < values.length; index++) out.set(unit, at + index * step, values[index]);
  };

  bytes.set([...bytesOf(ELF_MAGIC), 1, file.bigEndian ? 2 : 1, 1]);
  put(Unit.Half, 16, [file.type, MACHINE_ARM]);
  put(Unit.Word, 20, [1, file.entry, segments.length && RecordSize.FileHeader, headersAt, file.flags]);
  put(Unit.Half, 40, [RecordSize.FileHeader, segments.length && RecordSize.ProgramHeader, segments.length]);
  put(Unit.Half, 46, [RecordSize.SectionHeader, count, count - 1]);

  segments.forEach(({ first, address, loadAddress, storedSize, size, flags }, index) => {
    const header = [
      SEGMENT_LOAD,
      offsets[first],
      address,
      loadAddress,
      storedSize,
      size,
      segmentFlags(flags),
      PAGE_SIZE,
    ];
    put(Unit.Word, RecordSize.FileHeader + index * RecordSize.ProgramHeader, header);
  });
  sections.forEach((section, index) => {
    const { type, data, size = data.length, flags = 0, alignment = 1, address = 0 } = section;
    const { link = 0, info = 0, entrySize = 0 } = section;
    const header = [nameOffsets[index], type, flags, address, offsets[index], size, link, info, alignment, entrySize];
    bytes.set(data, offsets[index]);
    put(Unit.Word, headersAt + (index + 1) * RecordSize.SectionHeader, header);
  });
  return bytes;
}
