// Every way in which ADS 1.2 and Keil's armasm 5 treat one source differently.
import { largestShift, smallestRotation, smallestShift } from "../../object/constants.js";

export type DialectName = "ads" | "keil";

export interface Dialect {
  readonly name: DialectName;
  /** The 12-bit form of an ARM constant, or -1. */
  readonly armConstant: (value: number) => number;
  /** The same, for each half of an ADRL. */
  readonly adrlConstant: (value: number) => number;
  /** The unified mnemonics and later directives are its own, so that a macro cannot take their names. */
  readonly knowsUnified: boolean;
  /** {ARMASM_VERSION}. */
  readonly version: number;
  /** Sections are padded to a multiple of this. */
  readonly sectionMultiple: number;
  /** What `-fpu vfp` means. */
  readonly plainVfp: string;
  /** Exports are hidden from dynamic linking unless they ask otherwise. */
  readonly hidesExports: boolean;
}

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  ads: {
    name: "ads",
    armConstant: smallestShift,
    adrlConstant: largestShift,
    knowsUnified: false,
    version: 120805,
    sectionMultiple: 4,
    plainVfp: "VFPv1",
    hidesExports: false,
  },
  keil: {
    name: "keil",
    armConstant: smallestRotation,
    adrlConstant: smallestRotation,
    knowsUnified: true,
    version: 5060750,
    sectionMultiple: 1,
    plainVfp: "VFPv2",
    hidesExports: true,
  },
};
