// The numbers of ELF32 for Arm that readers and writers share, beyond those of the object model.

export const ELF_MAGIC = "\x7fELF";
export const MACHINE_ARM = 40;

export enum FileType {
  Relocatable = 1,
  Executable = 2,
}

/** The version of the ABI, in the top byte of e_flags. */
export enum AbiFlags {
  Ads = 0x02000000,
  Eabi = 0x05000000,
}

/** Types of the sections that describe other sections. */
export enum TableType {
  Symbols = 2,
  Strings = 3,
  RelocationsWithAddends = 4,
  Relocations = 9,
  Group = 17,
}

export enum AdsSectionFlag {
  Entry = 0x10000000,
  Overlaid = 0x80000000,
}

export const GROUP_IS_COMDAT = 1;

/** What a symbol has in place of a section's index. */
export const SPECIAL_INDEX = { undefined: 0, absolute: 0xfff1, common: 0xfff2 } as const;
export const FIRST_RESERVED_INDEX = 0xff00;

export enum RecordSize {
  FileHeader = 52,
  ProgramHeader = 32,
  SectionHeader = 40,
  Symbol = 16,
  Relocation = 8,
}
