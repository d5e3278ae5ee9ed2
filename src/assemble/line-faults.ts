// Names the cause of a line that does not start as it should. Most are a word in the wrong column.
import { unknownOpcode, wrongState } from "../diagnostics/catalogue/instruction.js";
import { badLineStart, indentStatement, needsPreprocessor, unindentName } from "../diagnostics/catalogue/source.js";
import { FatalFault, Fault } from "../diagnostics/fault.js";
import { suggestion } from "../diagnostics/nearest.js";
import { byteString, lineBounds } from "../diagnostics/place.js";
import { State } from "../isa/mnemonic.js";
import { CONDITION_NAMES } from "../syntax/conditions.js";
import type { Cursor } from "../syntax/cursor.js";
import { describeAt, strayCharacter, unexpected } from "../syntax/unexpected.js";
import { SymbolKind } from "../syntax/values.js";
import type { Assembly } from "./assembly.js";
import { DIRECTIVES } from "./directives/table.js";
import type { Opcodes } from "./opcodes.js";

function textFrom({ bytes }: Cursor, at: number): string {
  return byteString(bytes, at, Math.min(lineBounds(bytes, at)[1], at + 200));
}

/** For a first character that can start no label. */
export function lineStartFault(cursor: Cursor): Fault {
  const { bytes, lineStart: at } = cursor;
  const directive = /^#\s*(if|ifdef|ifndef|include|define|undef|pragma|error|else|elif|endif)\b/.exec(
    textFrom(cursor, at),
  )?.[1];
  if (directive) return new FatalFault(needsPreprocessor, [directive], { at });
  const advice = "[]|#^%=&!".includes(String.fromCharCode(bytes[at]))
    ? "indent a directive, and start a comment with ;"
    : undefined;
  return strayCharacter(bytes, at) ?? new Fault(badLineStart, [describeAt(bytes, at)], { at, advice });
}

/** The fault for an instruction, directive or macro in column 1, if the line's label is one. */
export function misplacedStatement({ label, cursor, state }: Assembly, opcodes: Opcodes): Fault | undefined {
  const word = label && /^[\w.]+/.exec(textFrom(cursor, cursor.lineStart))?.[0];
  if (!word) return undefined;
  const builtIn = opcodes.builtIn(word, state);
  const what = opcodes.macros.has(word) ? "macro call" : builtIn && ("run" in builtIn ? "directive" : "instruction");
  const at = cursor.lineStart;
  return what
    ? new Fault(indentStatement, [word, what], { at, end: at + word.length, replacement: `        ${word}` })
    : undefined;
}

/** The fault for a name that is indented, if the word at the opcode is one. */
export function indentedName(assembly: Assembly, opcodes: Opcodes): Fault | undefined {
  const { cursor, opcodeAt, state } = assembly;
  if (assembly.labelEnd !== cursor.lineStart) return undefined;
  const [, name, colon, next] = /^(\w+|\|[^|]+\|)(:?)\s*([\w.]+|[*#%=&](?=\s))?/.exec(textFrom(cursor, opcodeAt)) ?? [];
  const isName =
    colon ||
    (next &&
      !/^(b|bl)$/i.test(next) &&
      !/^\s*,/.test(textFrom(cursor, opcodeAt).split(next)[1]) &&
      next !== "#" &&
      opcodes.builtIn(next, state));
  const isUsedAlone =
    name && !next && /^\S+\s*(;|$)/.test(textFrom(cursor, opcodeAt)) && assembly.symbols.named(name).referenced;
  if (!isName && !isUsedAlone) return undefined;
  return new Fault(unindentName, [name], { at: cursor.lineStart, end: opcodeAt + name.length, replacement: name });
}

/** What other assemblers call each directive. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  DCB: ".BYTE .ASCII DB DC8 DEFB",
  DCW: ".HWORD .SHORT DW DC16",
  DCD: ".WORD .LONG DD DC32",
  SPACE: ".SPACE .SKIP DS DS8",
  EXPORT: ".GLOBAL .GLOBL PUBLIC",
  IMPORT: ".EXTERN",
  LTORG: ".LTORG .POOL",
  ELIF: "ELSEIF ELSIF",
  MEND: "ENDM .ENDM",
};

function otherNameFault({ cursor, opcodeAt: at }: Assembly): Fault | undefined {
  const [word = ""] = /^\.?\w+/.exec(textFrom(cursor, at)) ?? [];
  const ours = Object.keys(OTHER_NAMES).find((name) => OTHER_NAMES[name].split(" ").includes(word.toUpperCase()));
  const details = { at, end: at + word.length, advice: `armasm calls it ${ours}`, replacement: ours };
  return ours ? new Fault(unknownOpcode, [word], details) : undefined;
}

export function unknownOpcodeFault(assembly: Assembly, opcodes: Opcodes, word: string): Fault {
  const { state, settings, opcodeAt: at, cursor } = assembly;
  const otherName = otherNameFault(assembly);
  if (otherName) return otherName;
  if (word === "") return unexpected(cursor.bytes, at, "an instruction, directive or macro");
  const elsewhere = [State.Thumb, State.Arm].find((other) => settings.instructionSets[other].find(word.toUpperCase()));
  if (elsewhere !== undefined) {
    const [here, there] = [state, elsewhere].map((each) => ["ARM", "Thumb", "CODE16 Thumb"][each]);
    return new Fault(wrongState, [word, here, there], {
      at,
      advice: `put ${there.toUpperCase()} before it, on a processor that has that state`,
    });
  }
  const set = settings.instructionSets[state];
  // The names that this target has come first, and so win a tie.
  const names = set.names().toSorted((a, b) => Number(set.find(b)?.exists(false)) - Number(set.find(a)?.exists(false)));
  const [stem, ...qualifiers] = word.split(".");
  const ending = stem.slice(-2).toUpperCase();
  const suffixed = CONDITION_NAMES.includes(ending) ? names.map((name) => name + ending) : [];
  const builtIns = [...names, ...DIRECTIVES.keys(), ...suffixed].map((name) =>
    word === word.toLowerCase() ? name.toLowerCase() : name,
  );
  const found = suggestion(stem, [...opcodes.macros.keys(), ...builtIns]);
  const mayBeLabel = assembly.labelEnd === cursor.lineStart && cursor.atEnd();
  const symbol = assembly.symbols.named(word);
  // Branches to it would raise errors of their own.
  if (mayBeLabel && symbol.kind === SymbolKind.Undefined) symbol.kind = SymbolKind.Broken;
  const advice = found.advice ?? (mayBeLabel ? "a label must start in column 1" : undefined);
  return new Fault(unknownOpcode, [[stem, ...qualifiers].join(".")], { at, end: at + stem.length, ...found, advice });
}
