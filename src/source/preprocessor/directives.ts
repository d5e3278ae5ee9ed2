import {
  definedDifferently,
  errorDirective,
  unknownDirective,
  warningDirective,
} from "../../diagnostics/catalogue/preprocessor.js";
import { Fault } from "../../diagnostics/fault.js";
import type { Message } from "../../diagnostics/message.js";
import { suggestion } from "../../diagnostics/nearest.js";
import { type Place, readable } from "../../diagnostics/place.js";
import { conditionHolds } from "./condition.js";
import type { Conditionals } from "./conditionals.js";
import { isDefined, readChangeableName, readDefinition } from "./definition.js";
import { type ExpansionContext, expand } from "./expander.js";
import { Operands } from "./operands.js";
import { DIRECTIVE_NAMES, type DirectiveName, isDirectiveName, type Reader } from "./reader.js";
import { spelling, type Token, unquoted } from "./tokens.js";

/** What a directive can see and change. */
export interface DirectiveContext extends ExpansionContext {
  readonly reader: Reader;
  readonly conditionals: Conditionals;
  /** `from` is the file beside which the search starts. */
  include(name: string, from: string, place: Place): void;
  neverIncludeAgain(): void;
}

type Directive = (operands: Operands, context: DirectiveContext) => void;

const HIGHEST_LINE_NUMBER = 2 ** 31 - 1;
/** What a directive and each of its tokens cost, against the plain copying of a token. */
const DIRECTIVE_COST = 8;
const OPERAND_COST = 2;

/** Tokens from a macro have no place in this line, so faults point at the directive. */
function expanded(operands: Operands, context: DirectiveContext, inCondition = false): Operands {
  const tokens = expand(operands.rest(), context, { inCondition });
  context.budget.spend(tokens.length * OPERAND_COST);
  return new Operands(operands.directive, tokens, () => operands.placeOf());
}

function expressionTest(operands: Operands, context: DirectiveContext): () => boolean {
  return () => conditionHolds(expanded(operands, context, true), context.macros);
}

function ifDefinedIs(wanted: boolean): Directive {
  return (operands, { conditionals, macros, warn }) =>
    conditionals.begin(operands, () => {
      const name = operands.name();
      operands.warnOfRest(warn);
      return isDefined(macros, name.text) === wanted;
    });
}

function define(operands: Operands, { macros, warn }: DirectiveContext): void {
  const macro = readDefinition(operands);
  const earlier = macros.get(macro.name);
  if (earlier && earlier.signature !== macro.signature) {
    const notes = [{ message: "the earlier definition is", place: earlier.place }];
    warn(new Fault(definedDifferently, [macro.name], { place: macro.place, notes }));
  }
  macros.set(macro.name, macro);
}

function undefine(operands: Operands, { macros, warn }: DirectiveContext): void {
  macros.delete(readChangeableName(operands).text);
  operands.warnOfRest(warn);
}

function include(written: Operands, context: DirectiveContext): void {
  const place = written.placeOf(written.peek());
  const text = spelling(expanded(written, context).rest());
  const [whole, quoted, bracketed] = /^(?:"([^"]+)"|<([^>]+)>)$/.exec(text) ?? [];
  if (!whole) throw written.lacks('one "file" or <file>');
  context.include(readable(quoted ?? bracketed), quoted ? context.reader.file.path : "", place);
}

/** What follows the file's name is ignored: cpp's markers have flags there. */
function renumber(written: Operands, context: DirectiveContext): void {
  const operands = expanded(written, context);
  const digits = operands.next()?.text ?? "";
  if (!/^\d+$/.test(digits) || Number(digits) > HIGHEST_LINE_NUMBER) throw written.lacks("a decimal line number");
  const file = unquoted(operands.peek());
  if (operands.peek() && file === undefined) throw operands.lacks("a file's name in quotes");
  context.reader.renumber(Number(digits), file && readable(file.replace(/\\(["\\])/g, "$1")));
}

function report(message: Message): Directive {
  return (operands, { warn }) => warn(operands.fault(message, [readable(spelling(operands.rest()))]));
}

const DIRECTIVES: Readonly<Record<DirectiveName, Directive>> = {
  define,
  undef: undefine,
  include,
  if: (operands, context) => context.conditionals.begin(operands, expressionTest(operands, context)),
  ifdef: ifDefinedIs(true),
  ifndef: ifDefinedIs(false),
  elif: (operands, context) => context.conditionals.branch(operands, expressionTest(operands, context)),
  // Old sources repeat the condition after these two, which does no harm.
  else: (operands, { conditionals }) => conditionals.branch(operands),
  endif: (operands, { conditionals }) => conditionals.end(operands),
  line: renumber,
  error: report(errorDirective),
  warning: report(warningDirective),
  pragma: (operands, context) => {
    if (operands.accept("once")) context.neverIncludeAgain();
  },
};

const OBEYED_WHILE_SKIPPING: ReadonlySet<string> = new Set(["if", "ifdef", "ifndef", "elif", "else", "endif"]);
/** In these, a `;` is part of a sentence. Elsewhere it starts a comment, which a macro must not carry to its uses. */
const TAKING_PROSE: ReadonlySet<string> = new Set(["error", "warning"]);

/** Carries out the directive whose name is followed by `tokens`. Throws a Fault. */
export function obey(name: Token, tokens: readonly Token[], context: DirectiveContext): void {
  if (context.conditionals.skipping && !OBEYED_WHILE_SKIPPING.has(name.text)) return;
  context.budget.spend(DIRECTIVE_COST);
  const placeOf = (token: Token = name): Place => context.placeOf(token);
  const code = TAKING_PROSE.has(name.text) ? tokens : tokens.filter((token) => token.kind !== "comment");
  if (isDirectiveName(name.text)) DIRECTIVES[name.text](new Operands(name.text, code, placeOf), context);
  else if (name.kind === "number") renumber(new Operands("line", [name, ...code], placeOf), context);
  else {
    const details = { place: placeOf(), ...suggestion(name.text, DIRECTIVE_NAMES) };
    throw new Fault(unknownDirective, [readable(name.text)], details);
  }
}
