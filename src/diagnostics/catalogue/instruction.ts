// Instructions and their operands: 9200 to 9299.
import { error, warning } from "../message.js";

export const unknownOpcode = error(1163, "'{name}' is not an instruction, directive or macro");
export const poolTooFar = error(
  1284,
  "the literal pool is {distance} bytes away, and this load reaches {reach}",
  "add LTORG within reach, after a branch or return",
);
export const armConstant = error(
  1510,
  "{value} is not a byte rotated by an even number of bits",
  "load it into a register: LDR {register},={value}",
);
export const notInItBlock = error(1603, "{name} is unpredictable {where} an IT block");
export const conditionDisagrees = error(
  1619,
  "the condition {given} disagrees with the IT block, which gives this instruction {wanted}",
);
export const notOnThisTarget = error(
  1854,
  "{what} needs {feature}, which {target} does not have",
  "choose a target that has it, such as {option}",
);
export const thumbConstant = error(
  1871,
  "{value} is not a shifted byte or a repeated byte pattern",
  "load it into a register: LDR {register},={value}",
);
export const noSuchForm = error(9200, "{name} does not take these operands");
export const wrongRegister = error(9201, "{register} cannot be used here: {allowed}");
export const sameRegisterNeeded = error(9202, "this must be the same register as {other}");
export const notAMultiple = error(9203, "{value} is not a multiple of {step}");
export const badOperand = error(9204, "{problem}");
export const forbiddenCombination = error(9205, "{problem}: the result would be unpredictable");
export const unpredictable = warning(9206, "{problem}: the result is unpredictable");
export const notConditional = error(9207, "{name} cannot be conditional {where}");
export const outOfReach = error(
  9208,
  "the target is {distance} bytes away, and this instruction reaches {least} to {most}",
);
export const misalignedTarget = error(9209, "the target is not aligned to {step} bytes", "put ALIGN before its label");
export const wrongState = error(
  9210,
  "{name} is not available in {state} state",
  "it is an instruction of {other} state",
);
export const noSuchWidth = error(9211, "there is no {bits}-bit encoding of this instruction", "remove {suffix}");
export const badList = error(9212, "{problem}");
export const listOrder = warning(9213, "the registers are not in increasing order");
export const listRepeats = warning(9214, "a register is named twice in this list");
export const splitLdm = error(
  9215,
  "-split_ldm allows {limit} registers here, and this list has {count}",
  "split it into several instructions",
);
export const memoryAccess = error(9216, "-memaccess forbids halfword {accesses}");
export const vectorNotation = error(9217, "{problem}");
export const floatsBanned = error(9218, "floating point is ruled out by {cause}");
export const unfinishedItBlock = error(9219, "this IT block lacks {count} of its instructions");
export const outOfScope = error(9220, "this is {what} code, which armasm-ts does not assemble");
export const cannotRelocate = error(9221, "a linker cannot fill in {what} here");
export const noSuchTypes = error(9222, "{name} does not take {given}", "its types are {types}");
export const adrOutOfReach = error(
  9223,
  "a distance of {distance} does not fit the constants of this instruction",
  "use ADRL in place of ADR, or LDR with = for any distance",
);
export const branchChangesState = warning(9224, "this branch cannot change state, but its target is {state} code");
export const registerRelativeReach = error(9225, "a register-relative address cannot be used here");
export const severalRelocations = warning(
  9226,
  "this word needs several relocations, which lld does not add up",
  "link with GNU ld or armlink",
);
