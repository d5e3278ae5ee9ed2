// Converts one line that opens no block: its label, then its directive or instruction.
import { LabelUse } from "../assemble/directives/directive.js";
import { NamedDirective } from "../assemble/directives/table.js";
import type { Meaning } from "../assemble/opcodes.js";
import { Mnemonic } from "../isa/mnemonic.js";
import type { Code } from "./code.js";
import { CONVERTERS } from "./directives/table.js";
import { Inexpressible } from "./inexpressible.js";
import { instruction } from "./instructions/instruction.js";
import type { Line } from "./line.js";
import { hasPlaceholder, isPlaceholder, PLACEHOLDERS } from "./placeholders.js";

/** Their label lands after the padding that they ask for. */
const LABEL_LAST = /^(ALIGN|ARM|THUMB|CODE16|CODE32)$/;

/** What they said shows in other ways, so that they need no comment. */
const UNSAID = /^(END|ENDP|ENDFUNC|PROC|FUNCTION)$/;

/** For a line that was not assembled, a condition that a parameter gives is taken to be AL. */
export function meaningOf(line: Line): Meaning | undefined {
  const { step, fields, conversion, state } = line;
  if (step && isPlaceholder(fields.opcode)) return step.meaning instanceof Mnemonic ? step.meaning : undefined;
  if (step && !hasPlaceholder(fields.opcode)) return step.meaning;
  return conversion.opcodes.builtIn(fields.opcode.replace(PLACEHOLDERS, ""), state);
}

export function labelStatements(line: Line): string[] {
  const { label, step, fields, context } = line;
  const { labels } = line.conversion;
  if (label === "" || (step && !step.label && !line.isTemplate)) return [];
  if (fields.isLocalLabel) context.numbers.add(Number(label));
  else line.noteRenaming(fields.label);
  const twin = hasPlaceholder(label) ? undefined : labels.twinOf(step?.label);
  const [before, after] = (step && labels.stateAround(step)) ?? [];
  if (label === context.optionalLabel) return [`.ifnb ${label}`, `${label}:`, ".endif"];
  return [before, twin && `${twin}:`, `${label}:`, after].filter((statement) => statement !== undefined);
}

export function codeOf(line: Line, statements: readonly string[]): Code {
  return { padding: line.padding, statements: [...line.before, ...statements], quotesSource: line.quotesSource };
}

/** Throws Inexpressible. */
export function convertStatement(line: Line): Code {
  const meaning = meaningOf(line);
  const types = line.conversion.labels.types(line);
  if (meaning instanceof Mnemonic)
    return codeOf(line, [...types, ...labelStatements(line), ...instruction(line, meaning)]);
  if (!(meaning instanceof NamedDirective)) {
    if (line.fields.opcode !== "")
      throw new Inexpressible(`'${line.fields.opcode.replace(PLACEHOLDERS, "$…")}' is no known opcode`);
    return codeOf(line, [...types, ...labelStatements(line)]);
  }
  const { name } = meaning;
  const convert = CONVERTERS.get(name);
  if (!convert) throw new Inexpressible(`GNU syntax has no ${name} in this place`);
  const isRepeat = name.startsWith("END") && line.label === line.context.procedure;
  const label = meaning.label === LabelUse.Named || isRepeat ? [] : labelStatements(line);
  const statements = convert(line, name);
  line.cursor.expectEnd();
  if (statements.length === 0 && !UNSAID.test(name)) line.quotesSource = true;
  return codeOf(
    line,
    LABEL_LAST.test(name) ? [...statements, ...types, ...label] : [...types, ...label, ...statements],
  );
}
