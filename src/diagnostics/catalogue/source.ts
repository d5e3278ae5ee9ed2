// Files, lines, macros and limits: 9000 to 9099, beside armasm's own numbers.
import { error, info, warning } from "../message.js";

export const fileNotFound = error(1023, "cannot find the file '{name}'", "add its folder with -i");
export const trailingText = error(1137, "unexpected '{text}' after the statement", "start a comment with ;");
export const badLineStart = error(1167, "a line cannot start with {character}");
export const missingEnd = warning(1313, "the source has no END", "add an indented END as its last line");
export const macroNamedLikeOpcode = warning(
  1480,
  "'{name}' is {what}, which is used in place of this macro",
  "rename the macro",
);
export const tooManyErrors = error(9000, "stopped after {count} errors");
export const tooManyWarnings = info(9001, "only the first {count} warnings and notices are shown");
export const cannotRead = error(9002, "cannot read '{name}': {reason}");
export const notText = error(9003, "'{name}' is {what}, not assembly source text");
export const gnuSyntax = error(
  9004,
  "this is GNU assembler syntax, not armasm syntax",
  "assemble it with arm-none-eabi-as or clang",
);
export const needsPreprocessor = error(9005, "'#{directive}' is a C preprocessor line", "assemble with --cpreproc");
export const lookalikeCharacter = error(9006, "{name} ({codepoint}) is not ASCII", "write {twin} in its place");
export const foreignComment = error(
  9007,
  "'{mark}' does not start a comment in armasm",
  "start a comment with ; or, for C's comments, add --cpreproc",
);
export const nestedTooDeeply = error(9008, "macros, IF, WHILE and GET are nested more than {limit} deep");
export const includesItself = error(
  9009,
  "'{name}' includes itself without end",
  "remove the GET, or guard it with IF :LNOT::DEF:",
);
export const expansionLimit = error(
  9010,
  "macros, loops and includes expand to more than {limit} lines",
  "if that is meant, raise the limit with --max_expansion",
);
export const neverClosed = error(9011, "this {opener} is never closed", "add {closer}");
export const nothingToClose = error(9012, "{closer} has no {opener} before it");
export const afterElse = error(9013, "{directive} cannot follow the ELSE of its IF");
export const outsideMacro = error(9014, "{directive} can be used only inside a macro");
export const badPrototype = error(
  9015,
  "the line after MACRO must name the macro: {problem}",
  "write it as: $label NAME $first,$second",
);
export const macroRedefined = error(9016, "the macro '{name}' is already defined");
export const tooManyArguments = error(9017, "the macro '{name}' takes {count} arguments, and is given more");
export const unknownSubstitution = error(
  9018,
  "'{name}' names no variable or macro parameter",
  "declare it with GBLA, GBLL or GBLS, or put a name that holds $ between |bars|",
);
export const lineTooLong = error(9019, "substitution makes this line longer than {limit} bytes");
export const missingFileName = error(9020, "{directive} needs a file name");
export const byteOrderMark = warning(9021, "armasm itself cannot read a file saved as {encoding}");
export const expandedTextLimit = error(
  9022,
  "macros, loops and includes do more work than reading {limit} MiB of text",
  "if that is meant, raise the limit with --max_expansion",
);
export const labelColon = warning(9023, "armasm itself does not accept a colon after a label", "remove the colon");
export const mixedCase = warning(9024, "armasm itself does not accept '{word}' in mixed case", "write {upper}");
export const indentStatement = error(9025, "'{word}' in column 1 is read as a label", "indent the {what}");
export const unindentName = error(9026, "the name '{name}' must start in column 1", "remove the space before it");
export const labelLikeOpcode = warning(
  9027,
  "'{word}' in column 1 is a label, and does nothing as {what}",
  "indent it, or write a label of this name as |{word}|",
);
export const commentContinues = warning(
  9028,
  "this backslash makes the next line a part of the comment",
  "remove it if that line is to be assembled, or else start that line with ;",
);
export const keptTooMuch = error(
  9029,
  "macros and loops make more symbols and forward references than fit in {limit} MiB",
  "if that is meant, raise the limit with --max_expansion",
);
export const errorsRepeat = error(9030, "stopped, as {count} statements have failed on account of the errors above");
export const internalError = error(9099, "internal error: {reason}", "please report it, with the input that caused it");
