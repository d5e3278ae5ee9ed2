// armasm convert: 9800 to 9899.
import { error, warning } from "../message.js";

export const expandedInPlace = warning(9800, "{what} is expanded in place: {reason}");
export const valueWritten = warning(9801, "'{text}' is written as its present value: {reason}");
export const notConverted = warning(
  9802,
  "this line, which is not assembled with these options, is left as an .error: {reason}",
  "convert with the options that select it, or rewrite it",
);
export const writtenAsBits = warning(9803, "this instruction is written as its bits: {reason}");
export const renamed = warning(9804, "{what} '{name}' is renamed '{other}': {reason}");
export const noEquivalent = warning(9805, "GNU syntax has no equivalent of {what}");
export const preprocessed = warning(
  9806,
  "the source is converted as the C preprocessor leaves it; its # lines, and what they skip, become comments",
);
export const cannotConvert = error(9807, "this line cannot be converted: {reason}");
export const moved = warning(9808, "'{name}' is moved to the top of the file: {reason}");
export const macroAsComment = warning(9809, "the macro '{name}', which is not called, is left as a comment: {reason}");
export const notOurs = error(
  9810,
  "'{name}' exists, and was not written by this conversion",
  "move it away, or give -o another name or folder",
);
export const noAssembler = error(
  9820,
  "--verify needs arm-none-eabi-as or llvm-mc, and neither is installed",
  "install binutils-arm-none-eabi or llvm",
);
export const refused = error(9821, "{tool} does not accept the converted source: {message}");
export const differs = error(9822, "{tool} makes another program of the converted source: {difference}");
