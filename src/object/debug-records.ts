// What -g records while assembling, for the DWARF writer.
import type { ObjectSymbol, Section } from "./model.js";

/** Registers have DWARF's numbers for Arm: r0-r15 are 0-15, s0-s31 64-95, f0-f7 96-103, d0-d31 256-287. */
export type FrameStep = { readonly offset: number } & (
  | { readonly kind: "address"; readonly register: number; readonly displacement: number }
  /** The register is saved at the canonical frame address plus `displacement`. */
  | { readonly kind: "save"; readonly register: number; readonly displacement: number }
  | { readonly kind: "restore"; readonly register: number }
  | { readonly kind: "register"; readonly register: number; readonly holder: number }
  | { readonly kind: "remember" }
  | { readonly kind: "recall" }
);

/** Offsets, here and in the steps, count from the start of the section. */
export interface FunctionRecord {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly external: boolean;
  /** An index into DebugRecords.files. */
  readonly file: number;
  readonly line: number;
  /** The register that holds the return address on entry. */
  readonly returnRegister: number;
  readonly steps: readonly FrameStep[];
}

export interface SectionDebugRecords {
  readonly section: Section;
  /** The section's own symbol, to relocate against. */
  readonly symbol: ObjectSymbol;
  /** Three numbers for each instruction, in order of offset: offset, file index, line. */
  readonly lines: Uint32Array;
  readonly functions: readonly FunctionRecord[];
}

export interface DebugRecords {
  /** Paths as text, not byte strings. The main source is first. */
  readonly files: readonly string[];
  /** The folder that relative paths start from, or "". */
  readonly folder: string;
  /** Only the sections that hold instructions. */
  readonly sections: readonly SectionDebugRecords[];
}
