// The header and section table of an ELF file, with every offset checked.
import { damagedObject, notAnObject } from "../../diagnostics/catalogue/link.js";
import { Fault } from "../../diagnostics/fault.js";
import { byteString } from "../../diagnostics/place.js";
import { ELF_MAGIC, FileType, MACHINE_ARM, RecordSize } from "../../object/elf-numbers.js";
import { SectionType } from "../../object/model.js";

export interface SectionHeader {
  readonly nameOffset: number;
  readonly type: number;
  readonly flags: number;
  readonly size: number;
  readonly link: number;
  readonly info: number;
  readonly alignment: number;
  readonly data: Uint8Array;
}

const LIBRARY_MAGIC = "!<arch>\n";
const LONGEST_NAME = 0x10000;

function startsWith(bytes: Uint8Array, magic: string): boolean {
  return byteString(bytes.subarray(0, magic.length)) === magic;
}

/** Whether a file is for the linker rather than the assembler, whatever its name. */
export function isLinkerInput(bytes: Uint8Array): boolean {
  return startsWith(bytes, ELF_MAGIC) || startsWith(bytes, LIBRARY_MAGIC);
}

/** Reads by hand: the ELF packages on npm need Node's Buffer or files, and trust their input. */
export class ElfTables {
  readonly bigEndian: boolean;
  readonly entry: number;
  readonly flags: number;
  readonly headers: readonly SectionHeader[];
  readonly sectionNames: number;

  constructor(
    private readonly path: string,
    bytes: Uint8Array,
  ) {
    if (startsWith(bytes, LIBRARY_MAGIC)) this.refuse("a library", "extract its objects with `ar x`, and name those");
    if (!startsWith(bytes, ELF_MAGIC)) this.refuse(bytes.length === 0 ? "empty" : "not an ELF object");
    if (bytes.length < RecordSize.FileHeader) this.fail("it ends inside its header");
    if (bytes[5] !== 1 && bytes[5] !== 2) this.fail("it has no valid byte order");
    this.bigEndian = bytes[5] === 2;
    if (bytes[4] !== 1 || this.half(bytes, 18) !== MACHINE_ARM) this.refuse("for another processor than 32-bit Arm");
    if (this.half(bytes, 16) !== FileType.Relocatable) this.refuse("already a linked image");
    this.entry = this.word(bytes, 24);
    this.flags = this.word(bytes, 36);
    this.sectionNames = this.half(bytes, 50);
    const count = this.half(bytes, 48);
    if (count === 0 || this.half(bytes, 46) !== RecordSize.SectionHeader) this.fail("it has no valid section table");
    const table = this.slice(bytes, this.word(bytes, 32), count * RecordSize.SectionHeader, "its section table");
    this.headers = this.records(table, RecordSize.SectionHeader).map((record, index) => {
      const [nameOffset, type, flags, , offset, size, link, info, alignment] = this.words(record);
      const stored = type !== SectionType.NoBits && type !== 0;
      const data = stored ? this.slice(bytes, offset, size, `section ${index}`) : new Uint8Array(0);
      if (alignment & (alignment - 1)) this.fail(`the alignment of section ${index} is not a power of two`);
      return { nameOffset, type, flags, size, link, info, alignment: alignment || 1, data };
    });
    // Sections that share their bytes could make a small file take any amount of work.
    if (this.headers.reduce((sum, { data }) => sum + data.length, 0) > bytes.length) this.fail("its sections overlap");
  }

  fail(problem: string): never {
    throw new Fault(damagedObject, [this.path, problem]);
  }

  refuse(what: string, advice?: string): never {
    throw new Fault(notAnObject, [this.path, what], { advice });
  }

  half(bytes: Uint8Array, at: number): number {
    return this.bigEndian ? (bytes[at] << 8) | bytes[at + 1] : (bytes[at + 1] << 8) | bytes[at];
  }

  word(bytes: Uint8Array, at: number): number {
    const [high, low] = this.bigEndian ? [at, at + 2] : [at + 2, at];
    return this.half(bytes, high) * 0x10000 + this.half(bytes, low);
  }

  words(bytes: Uint8Array): number[] {
    return Array.from({ length: bytes.length >>> 2 }, (_, index) => this.word(bytes, index * 4));
  }

  records(bytes: Uint8Array, size: number): Uint8Array[] {
    if (bytes.length % size !== 0) this.fail("a table ends inside an entry");
    return Array.from({ length: bytes.length / size }, (_, index) => bytes.subarray(index * size, (index + 1) * size));
  }

  name(table: number, offset: number): string {
    const text = this.headers[table]?.data.subarray(offset, offset + LONGEST_NAME);
    const end = text?.indexOf(0) ?? -1;
    if (end < 0) this.fail("a name lies outside its string table");
    return byteString(text, 0, end);
  }

  private slice(bytes: Uint8Array, offset: number, size: number, what: string): Uint8Array {
    if (offset + size > bytes.length) this.fail(`${what} runs past the end of the file`);
    return bytes.subarray(offset, offset + size);
  }
}
