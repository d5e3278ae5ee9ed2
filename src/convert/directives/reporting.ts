// Assertions, messages and the control of the listing.
import { Char } from "../../syntax/characters.js";
import { Known, prefixed, stringLiteral } from "../expressions/term.js";
import { testOf } from "../expressions/tests.js";
import { earlyTerm, termOf } from "../expressions/translate.js";
import { Inexpressible } from "../inexpressible.js";
import type { Line } from "../line.js";
import { asArgument } from "../macros/quoting.js";
import { asComment, type Converters } from "./converter.js";
import { textOf } from "./data.js";

function assert(line: Line): string[] {
  const { preamble } = line.conversion;
  const node = line.expression();
  const failure = `.error ${stringLiteral(`assertion failed${line.isInMacro ? "" : `: ${node.text}`}`)}`;
  const test = testOf(line, node);
  if (test) return [test[1], failure, ".endif"];
  const term = termOf(line, node, true);
  if (term.known === Known.AtOnce) return [`.if ${prefixed("!", term).text}`, failure, ".endif"];
  const check = preamble.macro("check");
  if (term.known === Known.AtLayout) return [`${check} ${asArgument(term.text)}`];
  // llvm-mc cannot lay out a check that looks beyond itself, so that this one waits for the end.
  if (!line.step || line.isTemplate) throw new Inexpressible("it asserts something of a later line");
  const name = `.Lassertion${line.step.order}`;
  preamble.lastChecks.add(name);
  return [`.set ${name}, ${term.text}`];
}

function info(line: Line): string[] {
  const { cursor } = line;
  const level = earlyTerm(line, line.expression());
  cursor.expect(Char.Comma);
  const text = textOf(line, line.expression());
  if (text === undefined) throw new Inexpressible("GNU syntax has no operations on strings");
  const isWarning = cursor.take(Char.Comma) && line.expression().value === 1;
  const [loud, quiet] = [isWarning ? ".warning" : ".error", ".print"].map((name) => `${name} ${stringLiteral(text)}`);
  if (/^\d+$/.test(level.text)) return [level.text === "0" ? quiet : loud];
  return [`.if ${level.text}`, loud, ".else", quiet, ".endif"];
}

export const REPORTING_CONVERTERS: Converters = { ASSERT: assert, INFO: info, "OPT TTL SUBT": asComment };
