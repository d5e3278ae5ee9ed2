// The source line of an address, from the image's .debug_line (DWARF 2 to 4), whichever tool wrote it.
import { readable } from "../diagnostics/place.js";
import { ByteBuffer, sizeOf, Unit } from "../object/byte-buffer.js";
import { isAbsolute, join } from "../source/paths.js";
import type { Image } from "./image.js";

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** Throws a RangeError past the end. */
class Reader {
  at = 0;
  private readonly buffer: ByteBuffer;

  constructor(
    private readonly bytes: Uint8Array,
    bigEndian: boolean,
  ) {
    this.buffer = new ByteBuffer(bigEndian, bytes);
  }

  next(unit: Unit = Unit.Byte): number {
    this.at += sizeOf(unit);
    return this.buffer.get(unit, this.at - sizeOf(unit)) >>> 0;
  }

  leb(signed = false): number {
    let [value, scale, byte] = [0, 1, 0x80];
    for (; byte & 0x80; scale *= 128) {
      byte = this.next();
      value += (byte & 0x7f) * scale;
    }
    return signed && byte & 0x40 ? value - scale : value;
  }

  text(): string {
    const start = this.at;
    while (this.next() !== 0);
    return readable(this.bytes.subarray(start, this.at - 1));
  }
}

function readFiles(reader: Reader): string[] {
  const folders = [""];
  for (let folder = reader.text(); folder; folder = reader.text()) folders.push(folder);
  const files = [""];
  for (let name = reader.text(); name; name = reader.text()) {
    const [folder] = [reader.leb(), reader.leb(), reader.leb()];
    files.push(isAbsolute(name) ? name : join(folders[folder] ?? "", name));
  }
  return files;
}

/** Runs one unit's line program until a row covers `wanted`. */
function searchUnit(reader: Reader, end: number, wanted: number): SourceLine | undefined {
  const version = reader.next(Unit.Half);
  if (version > 4) return undefined;
  const start = reader.next(Unit.Word) + reader.at;
  const step = reader.next();
  reader.at += version === 4 ? 2 : 1;
  const [lineBase, lineRange, opcodeBase] = [(reader.next() << 24) >> 24, reader.next(), reader.next()];
  const operandCounts = Array.from({ length: opcodeBase - 1 }, () => reader.next());
  const files = readFiles(reader);
  let [address, file, line] = [0, 1, 1];
  let row: [address: number, file: number, line: number] | undefined;
  for (reader.at = start; reader.at < end; ) {
    const opcode = reader.next();
    let [emits, ends] = [opcode === 1, false];
    if (opcode >= opcodeBase) {
      address += Math.floor((opcode - opcodeBase) / lineRange) * step;
      line += lineBase + ((opcode - opcodeBase) % lineRange);
      emits = true;
    } else if (opcode === 0) {
      const next = reader.leb() + reader.at;
      const extended = reader.next();
      if (extended === 2) address = reader.next(Unit.Word);
      ends = extended === 1;
      reader.at = next;
    } else if (opcode === 2) address += reader.leb() * step;
    else if (opcode === 3) line += reader.leb(true);
    else if (opcode === 4) file = reader.leb();
    else if (opcode === 8) address += Math.floor((255 - opcodeBase) / lineRange) * step;
    else if (opcode === 9) address += reader.next(Unit.Half);
    else for (let count = 0; count < operandCounts[opcode - 1]; count++) reader.leb();
    if (!emits && !ends) continue;
    if (row && row[0] <= wanted && wanted < address) return { file: files[row[1]] ?? "", line: row[2] };
    row = ends ? undefined : [address, file, line];
    if (ends) [address, file, line] = [0, 1, 1];
  }
  return undefined;
}

/** Undefined where there is no line, or the table is damaged. */
export function sourceLineAt({ debugSections, bigEndian }: Image, address: number): SourceLine | undefined {
  const table = debugSections.find(({ name }) => name === ".debug_line")?.data;
  if (!table) return undefined;
  const reader = new Reader(table, bigEndian);
  try {
    while (reader.at < table.length) {
      const end = reader.next(Unit.Word) + reader.at;
      const found = searchUnit(reader, end, address);
      if (found) return found;
      reader.at = end;
    }
  } catch (problem) {
    if (!(problem instanceof RangeError)) throw problem;
  }
  return undefined;
}
