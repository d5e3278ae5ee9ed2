import type { Image } from "../../link/image.js";
import { AbiFlags, FileType, SPECIAL_INDEX } from "../../object/elf-numbers.js";
import type { ObjectSymbol } from "../../object/model.js";
import { type ElfSection, writeElf } from "./file.js";
import { localsFirst, symbolTables } from "./symbols.js";

const BE8_FLAG = 0x00800000;

/** An ELF executable with the image's symbols and debug information. */
export function writeElfExecutable(image: Image): Uint8Array {
  const { bigEndian, entry, architecture } = image;
  const all = [
    ...image.sections,
    ...image.debugSections,
    ...(architecture.attributes ? [architecture.attributes] : []),
  ];
  const indexes = new Map<ObjectSymbol["section"], number>(all.map((section, index) => [section, index + 1]));
  const indexOf = (section: ObjectSymbol["section"]): number => indexes.get(section) ?? SPECIAL_INDEX.absolute;
  const sections: ElfSection[] = [
    ...all.map((section) => ({ ...section, link: 0 })),
    ...symbolTables(localsFirst(image.symbols), all.length + 1, bigEndian, indexOf),
  ];
  const flags = AbiFlags.Eabi | (image.littleEndianCode ? BE8_FLAG : 0);
  return writeElf({ type: FileType.Executable, bigEndian, flags, entry, sections });
}
