// Groups of mnemonics that ARM and Thumb state spell alike, each with its own bits.
import { type Form, form, Trait } from "./form.js";

/** Each addressing mode of LDM and STM: its P and U bits, and its names as a load and as a store. */
export const MULTIPLE_MODES: readonly (readonly [pu: string, loads: string[], stores: string[]])[] = [
  ["01", ["LDM", "LDMIA", "LDMFD"], ["STM", "STMIA", "STMEA"]],
  ["10", ["LDMDB", "LDMEA"], ["STMDB", "STMFD"]],
  ["11", ["LDMIB", "LDMED"], ["STMIB", "STMFA"]],
  ["00", ["LDMDA", "LDMFA"], ["STMDA", "STMED"]],
];

/** The prefixes and operations of the parallel arithmetic, with their bits in ARM and in Thumb state. */
export const PARALLEL_PREFIXES = [
  ["S", "001", "000"],
  ["Q", "010", "001"],
  ["SH", "011", "010"],
  ["U", "101", "100"],
  ["UQ", "110", "101"],
  ["UH", "111", "110"],
] as const;
export const PARALLEL_OPERATIONS = [
  ["ADD16", "000", "001"],
  ["ASX", "001", "010"],
  ["ADDSUBX", "001", "010"],
  ["SAX", "010", "110"],
  ["SUBADDX", "010", "110"],
  ["SUB16", "011", "101"],
  ["ADD8", "100", "000"],
  ["SUB8", "111", "100"],
] as const;

/** Which half of each operand a 16-bit multiply takes: the suffix, then the bits N and M. */
export const HALVES = [
  ["BB", 0, 0],
  ["BT", 0, 1],
  ["TB", 1, 0],
  ["TT", 1, 1],
] as const;

export const SHIFT_TYPES = [
  ["LSL", "00", "0..31"],
  ["LSR", "01", "1..32"],
  ["ASR", "10", "1..32"],
  ["ROR", "11", "1..31"],
] as const;

/** In order of their numbers. */
export const HINTS = ["NOP", "YIELD", "WFE", "WFI", "SEV"] as const;

export function binary(value: number, width: number): string {
  return value.toString(2).padStart(width, "0");
}

/** IT, ITT, ITE and so on up to ITEEE. */
export function ifThenForms(needs: Form["needs"], traits: number): Form[] {
  return Array.from({ length: 15 }, (_, index) => {
    const mask = binary(index + 1, 4);
    const mnemonic = `IT${mask.slice(0, mask.lastIndexOf("1")).replaceAll("0", "T").replaceAll("1", "E")}`;
    return form(mnemonic, "firstcond", `10111111 firstcond mask=${mask}`, needs, {
      traits: traits | Trait.OpensItBlock | Trait.Unified,
    });
  });
}

/** DSB, DMB and ISB, after the bits that they all start with. */
export function barrierForms(start: string): Form[] {
  return [
    ["DSB", "0100"],
    ["DMB", "0101"],
    ["ISB", "0110"],
  ].flatMap(([name, op]) => {
    const [whole, chosen] = ["option=1111", "option"].map((option) => `${start} op=${op} ${option}`);
    return [
      form(name, "", whole, ["barriers"]),
      name === "ISB" ? form(name, "SY", whole, ["barriers"]) : form(name, "barrier", chosen, ["barriers"]),
      form(name, "#option", chosen, ["barriers"], { traits: Trait.Substitute }),
    ];
  });
}
