// Symbols and expressions: 9100 to 9199.
import { error, warning } from "../message.js";

export const precedenceDiffers = warning(1466, "{first} and {second} group differently here than in C", "add brackets");
export const wrongOperandTypes = error(1586, "{operator} cannot be applied to {types}");
export const expected = error(9100, "expected {wanted}, found {found}");
export const undefinedSymbol = error(
  9101,
  "'{name}' is not defined",
  "define it, or IMPORT it if it is in another file",
);
export const alreadyDefined = error(9102, "'{name}' is already defined as {what}");
export const notKnownYet = error(
  9103,
  "the value of '{name}' is needed here, but is not defined so far",
  "define it before this line",
);
export const circularDefinition = error(9104, "'{name}' is defined in terms of itself");
export const wrongType = error(9105, "expected {wanted}, but this is {found}");
export const divisionByZero = error(9106, "division by zero");
export const badNumber = error(9107, "'{text}' is not a number: {problem}");
export const numberTooLarge = error(9108, "'{text}' does not fit in {bits} bits");
export const cSuffix = error(9109, "'{suffix}' is a C suffix, which armasm numbers do not take", "remove it");
export const unterminated = error(9110, "this {what} is not closed on its line");
export const badEscape = error(9111, "the escape '{text}' gives no byte");
export const stringTooLong = error(9112, "a string cannot be longer than {limit} bytes");
export const bracketsTooDeep = error(9113, "brackets and unary operators are nested more than {limit} deep");
export const unknownOperator = error(9114, "there is no operator '{name}' that can stand here");
export const unknownBuiltIn = error(9115, "there is no built-in variable '{name}'");
export const sliceTooLong = error(9116, "cannot take {count} characters from a string of {length}");
export const outOfRange = error(9117, "{value} is out of range: it must be from {least} to {most}");
export const floatOutOfRange = error(9118, "'{text}' is too {extreme} for {precision} precision");
export const localLabelNotFound = error(9119, "there is no local label {number} {where} in this routine or area");
export const wrongRoutine = error(9120, "'{name}' is not the name of the enclosing ROUT");
export const definedTooLate = error(9121, "'{name}' is {what}, and must be declared before it is used");
export const notAVariable = error(
  9122,
  "'{name}' is not declared as a variable",
  "declare it first: {directive} {name}",
);
export const variableType = error(9123, "'{name}' is {what}, and its type cannot change");
export const notACondition = error(9124, "'{text}' is not a condition code that can stand here");
export const registerAsValue = error(9125, "'{name}' is a register, where a value is needed");
export const numberAsCondition = warning(
  9126,
  "a number stands where armasm wants a logical value, and is taken as true unless it is 0",
  "compare it: add <> 0",
);
