// A linked program as plain data, between the linker and the writers.
import type { ObjectSymbol, Section } from "../object/model.js";
import type { Architecture } from "./architecture.js";

/** What an area holds, in the order of placement. */
export enum AreaKind {
  Code,
  Constants,
  WritableCode,
  Data,
  Zeros,
}

/** One area of one input, at its final address. */
export interface ImageArea {
  readonly name: string;
  /** The input's name as an object, such as `start.o`. */
  readonly module: string;
  readonly kind: AreaKind;
  readonly address: number;
  readonly size: number;
}

/** The stored or the zeroed part of a region. */
export interface ImageSection extends Section {
  readonly address: number;
  /** Where it lies before the program has copied anything. Undefined for memory that a loader must leave alone. */
  readonly loadAddress: number | undefined;
}

export interface ImageRegion {
  readonly name: string;
  readonly loadRegion: string;
  readonly address: number;
  readonly loadAddress: number;
  readonly size: number;
  /** The part that the image holds; the rest is zeroed. */
  readonly storedSize: number;
  readonly limit: number | undefined;
  readonly areas: readonly ImageArea[];
}

export interface Image {
  readonly bigEndian: boolean;
  /** Big-endian data with little-endian instructions (BE-8), as from ARMv6 on. */
  readonly littleEndianCode: boolean;
  readonly architecture: Architecture;
  /** With bit 0 set for Thumb code. */
  readonly entry: number;
  readonly regions: readonly ImageRegion[];
  /** What lies in memory, in order of address. */
  readonly sections: readonly ImageSection[];
  readonly debugSections: readonly Section[];
  /** Their values are addresses, and their sections are among `sections`. */
  readonly symbols: readonly ObjectSymbol[];
  /** The areas that nothing used. */
  readonly removed: readonly ImageArea[];
}

export interface LoadedBytes {
  readonly address: number;
  readonly data: Uint8Array;
}

/** What a ROM holds, in order of address. */
export function loadedBytes({ sections }: Image): LoadedBytes[] {
  return sections
    .filter(({ data }) => data.length > 0)
    .map(({ address, loadAddress = address, data }) => ({ address: loadAddress, data }))
    .sort((a, b) => a.address - b.address);
}
