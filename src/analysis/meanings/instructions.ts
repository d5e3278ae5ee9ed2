import { ARITHMETIC_MEANINGS } from "./arithmetic.js";
import { CORE_MEANINGS } from "./core.js";
import { FPA_MEANINGS } from "./fpa.js";
import { NEON_MEANINGS } from "./neon.js";
import { type MeaningTable, meaningTable } from "./table.js";
import { VFP_MEANINGS } from "./vfp.js";

/** What an instruction does, in a few words. The name has no condition, S or data type. */
export const instructionMeaning: MeaningTable = meaningTable([
  ...ARITHMETIC_MEANINGS,
  ...CORE_MEANINGS,
  ...VFP_MEANINGS,
  ...NEON_MEANINGS,
  ...FPA_MEANINGS,
]);

/** In order of encoding. */
export const CONDITION_MEANINGS: readonly string[] = [
  "equal",
  "not equal",
  "unsigned higher or the same (carry set)",
  "unsigned lower (carry clear)",
  "negative",
  "positive or zero",
  "overflow",
  "no overflow",
  "unsigned higher",
  "unsigned lower or the same",
  "signed greater or equal",
  "signed less",
  "signed greater",
  "signed less or equal",
];
