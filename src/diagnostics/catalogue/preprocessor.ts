// The C preprocessor: 9500 to 9599.
import { error, warning } from "../message.js";

export const errorDirective = error(9500, "#error {text}");
export const warningDirective = warning(9501, "#warning {text}");
export const unknownDirective = error(9502, "'#{name}' is not a preprocessor directive", "start a comment with ;");
export const directiveNeeds = error(9503, "#{directive} needs {what} here");
export const textAfterDirective = warning(9504, "the rest of this #{directive} line is ignored");
export const unclosedComment = error(9505, "this /* comment is never closed", "add */");
export const unclosedConditional = error(9506, "this #{directive} is not closed in its file", "add #endif");
export const noOpenConditional = error(9507, "#{directive} has no #if before it in this file");
export const branchAfterElse = error(9508, "#{directive} cannot follow the #else of its #if");
export const reservedMacroName = error(9509, "'{name}' belongs to the preprocessor, and its meaning cannot change");
export const repeatedParameter = error(9510, "two parameters are named '{name}'");
export const pasteAtEdge = error(9511, "## needs something to join on each side");
export const definedDifferently = warning(9512, "'{name}' was defined differently before", "#undef it first");
export const unclosedCall = error(9513, "the arguments of '{name}' are never closed", "add )");
export const argumentCount = error(9514, "'{name}' is given {given} arguments, and takes {wanted}");
export const includeInCall = error(9515, "#include cannot stand among the arguments of a macro");
export const notAnInteger = error(9516, "'{text}' is not a C integer of at most 64 bits");
export const conditionDividesByZero = error(9517, "this condition divides by zero");
export const preprocessorNesting = error(9518, "{what} are nested more than {limit} deep");
export const headerIncludesItself = error(
  9519,
  "'{name}' includes itself without end",
  "remove the #include, or guard the file with #pragma once",
);
export const lineExpansionLimit = error(
  9520,
  "preprocessing this line takes more than {limit} million tokens",
  "look for a macro that multiplies its text, or a call with no closing bracket",
);
export const totalExpansionLimit = error(
  9521,
  "#include and #define expand to more than {limit} million tokens",
  "look for macros or headers that each use the next one several times",
);
