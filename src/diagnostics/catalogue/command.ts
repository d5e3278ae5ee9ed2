// Options and output files: 9400 to 9499.
import { error } from "../message.js";

export const unknownOption = error(9400, "there is no option '{name}'", "see armasm --help");
export const missingValue = error(9401, "{option} needs a value: {value}");
export const unknownName = error(9402, "'{name}' is not {what}");
export const badPredefine = error(9403, '--predefine "{text}" is not valid: {problem}', 'write it as --pd "{example}"');
export const noInput = error(9404, "no source file is given", "see armasm --help");
export const outputIsInput = error(9405, "the output '{name}' is also an input, and would be overwritten");
export const cannotWrite = error(9406, "cannot write '{name}': {reason}");
export const badViaFile = error(9407, "in the via file '{name}': {problem}");
export const badUsage = error(9408, "{problem}");
