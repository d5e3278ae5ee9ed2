// Directives and areas: 9300 to 9399.
import { error, info, warning } from "../message.js";

const ADD_AREA = "add this line before it, indented: AREA |.text|, CODE, READONLY";

export const noArea = error(1105, "code and data must be inside an AREA", ADD_AREA);
export const labelNeeded = error(1159, "{directive} needs a name in column 1");
export const labelOutsideArea = error(1355, "a label must be inside an AREA", ADD_AREA);
export const paddingAdded = warning(
  1581,
  "added {count} of padding before this line",
  "put ALIGN before it, and before its label",
);
export const areaNamedLikeAttribute = warning(
  9300,
  "'{name}' is taken as the area's name, not as an attribute",
  "name the area first: AREA name, {name}",
);
export const unknownKeyword = error(9301, "'{word}' is not {what}");
export const conflictingAttributes = error(9302, "{first} and {second} cannot both be given");
export const areaAttributesDiffer = warning(9303, "the area '{name}' keeps the attributes that it was first given");
export const dataInEmptyArea = error(9304, "the area '{name}' is uninitialised, and can hold only zeros");
export const objectTooLarge = error(
  9305,
  "an object cannot store more than {limit} MiB",
  "reserve large blocks in a NOINIT area",
);
export const areaTooLarge = error(9306, "the area '{name}' is larger than the 4 GiB address space");
export const notAPowerOfTwo = error(9307, "{value} is not a power of two");
export const secondEntry = error(9308, "a source can have only one ENTRY");
export const assertionFailed = error(9309, "assertion failed");
export const userError = error(9310, "{text}");
export const userWarning = warning(9311, "{text}");
export const userNotice = info(9312, "{text}");
export const cannotExport = error(9313, "'{name}' is {what}, and cannot be put in the symbol table");
export const outsideFunction = error(9314, "{directive} must be between FUNCTION (or PROC) and ENDFUNC (or ENDP)");
export const nestedFunction = error(9315, "functions cannot be nested", "end the one before with ENDP");
export const functionNotEnded = warning(9316, "this function has no ENDP in its area");
export const nothingRemembered = error(9317, "there is no FRAME STATE REMEMBER to restore");
export const tooLateForNofp = error(9318, "NOFP must come before the first floating-point instruction");
export const thumbEe = error(9319, "THUMBX selects ThumbEE, which armasm-ts does not assemble", "use THUMB");
export const badDirective = error(9320, "{problem}");
export const unmatchedEndp = warning(9321, "{directive} has no FUNCTION or PROC before it");
export const scopeNotWritten = warning(9323, "attributes of a section or symbol are checked, but not written");
export const alignmentRaised = warning(
  1479,
  "the area's alignment is raised from {old} to {new} bytes",
  "give the AREA the attribute ALIGN={power}",
);
export const tooManySections = error(9322, "an object cannot have more than {limit} sections");
