// An object file as plain data, between the assembler, the linker and the writers.
// Names are byte strings: one character for each byte of the source.
import type { Place } from "../diagnostics/place.js";

export enum SectionType {
  ProgramBits = 1,
  NoBits = 8,
  InitArray = 14,
  FiniArray = 15,
  PreinitArray = 16,
  ArmAttributes = 0x70000003,
}

export enum SectionFlag {
  Write = 0x1,
  Alloc = 0x2,
  Execute = 0x4,
  Merge = 0x10,
  Strings = 0x20,
  LinkOrder = 0x80,
  Group = 0x200,
}

export interface Section {
  readonly name: string;
  /** A SectionType, or whatever SECTYPE asked for. */
  readonly type: number;
  readonly flags: number;
  readonly alignment: number;
  readonly size: number;
  /** Empty for SectionType.NoBits. */
  readonly data: Uint8Array;
  readonly relocations: Relocation[];
  readonly entrySize?: number;
  /** The section that LINKORDER names. */
  link?: Section;
  /** Sections of one signature are kept or dropped together; of equal COMDAT groups a linker keeps one. */
  group?: { readonly signature: ObjectSymbol; readonly comdat: boolean };
  /** COMDEF or COMMON: sections of this name from all objects share their memory. */
  readonly overlaid?: boolean;
}

export enum Binding {
  Local = 0,
  Global = 1,
  Weak = 2,
}

export enum SymbolType {
  None = 0,
  Object = 1,
  Function = 2,
  Section = 3,
  File = 4,
}

export enum Visibility {
  Default = 0,
  Internal = 1,
  Hidden = 2,
  Protected = 3,
}

export interface ObjectSymbol {
  readonly name: string;
  readonly section: Section | "undefined" | "absolute" | "common";
  /** An offset in the section, without the Thumb bit; for a common symbol, its alignment. */
  readonly value: number;
  readonly size: number;
  readonly binding: Binding;
  readonly type: SymbolType;
  readonly visibility: Visibility;
  /** A function in Thumb state. */
  readonly thumb: boolean;
  /** Where the source defines or imports it, for a linker's messages. */
  readonly place?: Place;
}

/** The addend is stored in the place itself. */
export interface Relocation {
  readonly offset: number;
  /** A RelocationType, or whatever RELOC asked for. */
  readonly type: number;
  readonly symbol: ObjectSymbol;
  /** The line that needs it, for a linker's messages. */
  readonly place?: Place;
}

export interface ObjectFile {
  readonly bigEndian: boolean;
  readonly sections: readonly Section[];
  /** Mapping symbols ($a, $t, $d) are among them. */
  readonly symbols: readonly ObjectSymbol[];
  readonly entry: { readonly section: Section; readonly offset: number; readonly thumb: boolean } | undefined;
}

export function localSymbol(
  name: string,
  section: ObjectSymbol["section"],
  value: number,
  type: SymbolType,
): ObjectSymbol {
  return { name, section, value, size: 0, binding: Binding.Local, type, visibility: Visibility.Default, thumb: false };
}
