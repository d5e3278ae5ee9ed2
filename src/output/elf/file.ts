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
  /** Gives the section a segment of its own, which a loader puts at this address. */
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

const SEGMENT_LOAD = 1;
const PAGE_SIZE = 0x1000;

function segmentFlags(flags: number): number {
  return 4 | (flags & SectionFlag.Write ? 2 : 0) | (flags & SectionFlag.Execute ? 1 : 0);
}

/** Where each section starts in the file, and then where the last one ends. */
function fileOffsets(sections: readonly ElfSection[], start: number): number[] {
  const offsets: number[] = [];
  let end = start;
  for (const { data, loadAddress, address = 0 } of sections) {
    // A loader that maps pages needs a segment's offset and address to agree within a page.
    end += loadAddress === undefined ? -end & 3 : (address - end) & (PAGE_SIZE - 1);
    offsets.push(end);
    end += data.length;
  }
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
  const segments = sections.filter(({ loadAddress }) => loadAddress !== undefined).length;
  const offsets = fileOffsets(sections, RecordSize.FileHeader + segments * RecordSize.ProgramHeader);
  const headersAt = offsets[sections.length];
  const bytes = new Uint8Array(headersAt + count * RecordSize.SectionHeader);
  const out = new ByteBuffer(file.bigEndian, bytes);
  const put = (unit: Unit, at: number, values: readonly number[]): void => {
    const step = unit === Unit.Word ? 4 : 2;
    for (let index = 0; index < values.length; index++) out.set(unit, at + index * step, values[index]);
  };

  bytes.set([...bytesOf(ELF_MAGIC), 1, file.bigEndian ? 2 : 1, 1]);
  put(Unit.Half, 16, [file.type, MACHINE_ARM]);
  put(Unit.Word, 20, [1, file.entry, segments && RecordSize.FileHeader, headersAt, file.flags]);
  put(Unit.Half, 40, [RecordSize.FileHeader, segments && RecordSize.ProgramHeader, segments]);
  put(Unit.Half, 46, [RecordSize.SectionHeader, count, count - 1]);

  let segmentAt: number = RecordSize.FileHeader;
  sections.forEach((section, index) => {
    const { type, data, size = data.length, flags = 0, alignment = 1, address = 0, loadAddress } = section;
    const { link = 0, info = 0, entrySize = 0 } = section;
    const offset = offsets[index];
    const header = [nameOffsets[index], type, flags, address, offset, size, link, info, alignment, entrySize];
    bytes.set(data, offset);
    put(Unit.Word, headersAt + (index + 1) * RecordSize.SectionHeader, header);
    if (loadAddress === undefined) return;
    const segment = [SEGMENT_LOAD, offset, address, loadAddress, data.length, size, segmentFlags(flags), PAGE_SIZE];
    put(Unit.Word, segmentAt, segment);
    segmentAt += RecordSize.ProgramHeader;
  });
  return bytes;
}
