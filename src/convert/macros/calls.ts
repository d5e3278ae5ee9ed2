// The call of a macro that stays one.
import { MacroCall } from "../../assemble/opcodes.js";
import { byteString, bytesOf } from "../../diagnostics/place.js";
import { Parameter, readArguments } from "../../expand/macro.js";
import { conditionNamed } from "../../syntax/conditions.js";
import type { Code } from "../code.js";
import { bracketed, isCompound } from "../expressions/term.js";
import { termOf } from "../expressions/translate.js";
import { attempt, Inexpressible } from "../inexpressible.js";
import { OperandsReader } from "../instructions/operands.js";
import { Line } from "../line.js";
import { isPlaceholder } from "../placeholders.js";
import { cursorOver } from "../reading/source-line.js";
import type { Mention, Step } from "../reading/trace.js";
import { codeOf, labelStatements } from "../statement.js";
import type { Definition } from "./definition.js";
import { asArgument } from "./quoting.js";

/** armasm pastes an argument in as text. Which way of writing it comes to the same depends on what stands around it. */
export enum Style {
  Plain,
  Bracketed,
  Verbatim,
}

export interface Callee {
  readonly name: string;
  readonly condition: string;
}

/** Undefined for a line that calls no macro. */
export function calleeOf(line: Line): Callee | undefined {
  const { step, fields, conversion, state } = line;
  const { opcode } = fields;
  if (step && !(step.meaning instanceof MacroCall)) return undefined;
  const name = step?.inner[0].name;
  if (name !== undefined) return opcode.startsWith(name) ? { name, condition: opcode.slice(name.length) } : undefined;
  if (
    conversion.macros.named(opcode) &&
    (conversion.opcodes.macros.has(opcode) || !conversion.opcodes.builtIn(opcode, state))
  )
    return { name: opcode, condition: "" };
  const [, stem = "", condition = ""] = /^(.+?)(zq\d+qz|..)$/.exec(opcode) ?? [];
  const takesOne = conversion.macros.named(stem)?.macro.parameters[Parameter.Condition];
  return takesOne && (isPlaceholder(condition) || conditionNamed(condition.toUpperCase()) !== undefined)
    ? { name: stem, condition }
    : undefined;
}

/** An argument is not read at the call, so that what is known of its names comes from the lines that use it. */
function withInnerMentions(step: Step): Step {
  const [run] = step.inner;
  const mentions = new Map<string, Mention>();
  for (const inner of run.steps.values())
    for (const [name, mention] of inner.mentions)
      if (!mentions.has(name) && mention.owner !== run) mentions.set(name, mention);
  return { ...step, mentions };
}

function translated(line: Line, step: Step | undefined, text: string, style: Style, mustStandAlone: boolean): string {
  const argument = new Line(line.conversion, line.context, ` X ${text}`, line.place, step, line.isTemplate);
  const operands = new OperandsReader(argument, {
    wordsAt: [],
    takesDigits: false,
    takesList: !/^\{\w+\}/.test(text) || /^\{[a-z]/.test(text),
    labelAt: -1,
  }).read();
  const texts = operands.map(({ kind, text: own, node, marked }) => {
    if (!node) return own;
    const term = termOf(argument, node);
    if (mustStandAlone && isCompound(term)) throw new Inexpressible("its argument might be grouped otherwise");
    return (kind === "literal" ? "=" : marked ? "#" : "") + (style === Style.Bracketed ? bracketed(term) : term).text;
  });
  if (argument.before.length > 0) throw new Inexpressible("its argument is a test");
  return texts.join(", ");
}

function argumentsOf(line: Line, definition: Definition, condition: string, style: Style): string[] {
  const { fields, step } = line;
  const [label, suffix] = [fields.text.slice(0, fields.labelEnd), condition].map((text) => ({
    bytes: bytesOf(text),
    start: 0,
    end: text.length,
  }));
  const facts = step && withInnerMentions(step);
  return readArguments(cursorOver(fields.operands), definition.macro, label, suffix).map(
    ({ bytes, start, end }, index) => {
      const text = byteString(bytes, start, end);
      if (definition.names[index] === "") return "";
      if (index === Parameter.Label) return line.label;
      if (index === Parameter.Condition || style === Style.Verbatim || definition.texts.has(index)) return text;
      // A call that was not assembled cannot be checked, and so must be right by its form alone.
      const result = attempt(() => translated(line, facts, text, style, !step && definition.operands.has(index)));
      if (!(result instanceof Inexpressible)) return result;
      if (step || /^\w*$/.test(text)) return text;
      throw result;
    },
  );
}

function callLabels(line: Line, definition: Definition): string[] {
  const { step, conversion, context } = line;
  if (definition.macro.parameters[Parameter.Label] === "") return labelStatements(line);
  if (definition.labelLine === undefined) return [];
  const inner = step?.inner[0].steps.get(definition.labelLine);
  if (!step || line.isTemplate || !inner) return labelStatements(line);
  if (inner.label && inner.label.offset !== step.start) throw new Inexpressible("its label lands after padding");
  return labelStatements(conversion.lineOf(inner, context));
}

/** Throws Inexpressible. */
export function callCode(line: Line, { name, condition }: Callee, style: Style): Code {
  const { macros, labels, names } = line.conversion;
  const definition = macros.named(name);
  if (!definition) throw new Inexpressible("it is defined by a macro or in a loop");
  const reason = macros.whyDropped(definition);
  if (reason)
    throw new Inexpressible(line.step && !line.isTemplate ? reason : `it calls '${name}', which is not converted`);
  const args = argumentsOf(line, definition, condition, style);
  const listed = args.slice(Parameter.FirstListed).map(asArgument);
  while (listed.at(-1) === "") listed.pop();
  const named = args
    .slice(0, Parameter.FirstListed)
    .flatMap((text, index) => (text ? `${definition.names[index]}=${asArgument(text)}` : []));
  const statement = `${names.macro(name)} ${[...listed, ...named].join(", ")}`.trim();
  return {
    ...codeOf(line, [...labels.types(line), ...callLabels(line, definition), statement]),
    call: { macro: name, args },
  };
}
