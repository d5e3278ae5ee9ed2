// How each relocation that is no branch computes its field, in the terms of "ELF for the Arm Architecture".
import { smallestRotation } from "../object/constants.js";
import * as Field from "../object/fields.js";
import { RelocationType as R } from "../object/relocation-types.js";

export interface Terms {
  /** S + A: the symbol's address plus the addend. */
  readonly target: number;
  /** T: 1 for a Thumb function. */
  readonly thumb: number;
  /** P: the address of the field. */
  readonly place: number;
  /** B: the static base. */
  readonly base: number;
}

export interface Rule {
  readonly field: Field.FieldKind;
  /** What the value is measured from. An undefined weak symbol stands there. */
  readonly origin: "zero" | "place" | "base";
  value(terms: Terms): number;
}

type Measure = Omit<Rule, "field">;

const ABSOLUTE: Measure = { origin: "zero", value: ({ target }) => target };
const POINTER: Measure = { origin: "zero", value: ({ target, thumb }) => target | thumb };
const DISTANCE: Measure = { origin: "place", value: ({ target, place }) => (target - place) | 0 };
const POINTER_DISTANCE: Measure = {
  origin: "place",
  value: ({ target, thumb, place }) => ((target | thumb) - place) | 0,
};
const ALIGNED_DISTANCE: Measure = { origin: "place", value: (terms) => DISTANCE.value(aligned(terms)) };
const ALIGNED_POINTER_DISTANCE: Measure = { origin: "place", value: (terms) => POINTER_DISTANCE.value(aligned(terms)) };
const FROM_BASE: Measure = { origin: "base", value: ({ target, thumb, base }) => ((target | thumb) - base) | 0 };

function aligned(terms: Terms): Terms {
  return { ...terms, place: terms.place & ~3 };
}

function rule(field: Field.FieldKind, { origin, value }: Measure, part = (whole: number): number => whole): Rule {
  return { field, origin, value: (terms) => part(value(terms)) };
}

const lowHalf = (value: number): number => (value << 16) >> 16;
const highHalf = (value: number): number => value >> 16;

/** The highest eight bits that one ARM constant can hold. */
function topGroup(magnitude: number): number {
  const shift = Math.max(0, 24 - (Math.clz32(magnitude) & ~1));
  return (magnitude & (0xff << shift)) >>> 0;
}

/** What is left of a distance for the last instruction of a sequence, after `groups` ADDs or SUBs. */
function residue(groups: number): (distance: number) => number {
  return (distance) => {
    let rest = Math.abs(distance);
    for (let count = 0; count < groups; count++) rest -= topGroup(rest);
    return Math.sign(distance) * rest;
  };
}

/** The part of a distance for an ADD or SUB that another follows. */
function group(index: number): (distance: number) => number {
  return (distance) => Math.sign(distance) * topGroup(Math.abs(residue(index)(distance)));
}

/** Keeps the SUB of a sequence whose last part is zero, as other linkers do: such a part arrives as -0. */
const ADD_OR_SUB: Field.FieldKind = {
  ...Field.ARM_ADDRESS,
  insert: (instruction, value) =>
    Field.armAddOrSubtract(instruction, Object.is(value, -0) ? -1 : value, smallestRotation(Math.abs(value))),
};

/** Types that this assembler writes only for RELOC, and that compilers write. */
enum Other {
  MOVW_PREL_NC = 45,
  MOVT_PREL = 46,
  THM_MOVW_PREL_NC = 49,
  THM_MOVT_PREL = 50,
  ALU_PC_G1_NC = 59,
  ALU_PC_G2 = 61,
  LDR_PC_G1 = 62,
  LDR_PC_G2 = 63,
}

export const RULES: ReadonlyMap<number, Rule> = new Map<number, Rule>([
  [R.ABS32, rule(Field.WORD, POINTER)],
  [R.TARGET1, rule(Field.WORD, POINTER)],
  [R.ABS16, rule(Field.HALF, ABSOLUTE)],
  [R.ABS8, rule(Field.BYTE, ABSOLUTE)],
  [R.ABS12, rule(Field.ARM_LOAD, ABSOLUTE)],
  [R.REL32, rule(Field.RELATIVE_WORD, POINTER_DISTANCE)],
  [R.PREL31, rule(Field.RELATIVE_31, POINTER_DISTANCE)],
  [R.SBREL32, rule(Field.STATIC_BASE_WORD, FROM_BASE)],
  [R.LDR_SBREL_11_0_NC, rule(Field.STATIC_BASE_LOW, FROM_BASE, (offset) => offset & 0xfff)],
  [R.ALU_SBREL_19_12_NC, rule(Field.STATIC_BASE_HIGH, FROM_BASE, (offset) => offset & 0xff000)],
  [R.LDR_PC_G0, rule(Field.ARM_LOAD, DISTANCE)],
  [Other.LDR_PC_G1, rule(Field.ARM_LOAD, DISTANCE, residue(1))],
  [Other.LDR_PC_G2, rule(Field.ARM_LOAD, DISTANCE, residue(2))],
  [R.LDRS_PC_G0, rule(Field.ARM_LOAD_HALF, DISTANCE)],
  [R.LDC_PC_G0, rule(Field.ARM_LOAD_COPROCESSOR, DISTANCE)],
  [R.ALU_PC_G0, rule(ADD_OR_SUB, POINTER_DISTANCE)],
  [R.ALU_PC_G0_NC, rule(ADD_OR_SUB, POINTER_DISTANCE, group(0))],
  [R.ALU_PC_G1, rule(ADD_OR_SUB, POINTER_DISTANCE, residue(1))],
  [Other.ALU_PC_G1_NC, rule(ADD_OR_SUB, POINTER_DISTANCE, group(1))],
  [Other.ALU_PC_G2, rule(ADD_OR_SUB, POINTER_DISTANCE, residue(2))],
  [R.THM_PC8, rule(Field.THUMB_LOAD_NARROW, ALIGNED_DISTANCE)],
  [R.THM_PC12, rule(Field.THUMB_LOAD, ALIGNED_DISTANCE)],
  [R.THM_ALU_PREL_11_0, rule(Field.THUMB_ADDRESS, ALIGNED_POINTER_DISTANCE)],
  [R.MOVW_ABS_NC, rule(Field.ARM_MOVW, POINTER, lowHalf)],
  [R.MOVT_ABS, rule(Field.ARM_MOVT, ABSOLUTE, highHalf)],
  [R.THM_MOVW_ABS_NC, rule(Field.THUMB_MOVW, POINTER, lowHalf)],
  [R.THM_MOVT_ABS, rule(Field.THUMB_MOVT, ABSOLUTE, highHalf)],
  [Other.MOVW_PREL_NC, rule(Field.ARM_MOVW, POINTER_DISTANCE, lowHalf)],
  [Other.MOVT_PREL, rule(Field.ARM_MOVT, DISTANCE, highHalf)],
  [Other.THM_MOVW_PREL_NC, rule(Field.THUMB_MOVW, POINTER_DISTANCE, lowHalf)],
  [Other.THM_MOVT_PREL, rule(Field.THUMB_MOVT, DISTANCE, highHalf)],
]);

/** Types that change no bytes. */
export const MARKERS: readonly number[] = [R.NONE, R.V4BX];
