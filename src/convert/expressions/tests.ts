// :DEF: and the comparison of strings, which GNU syntax has as kinds of .if, and not as operators.
import { SymbolKind } from "../../syntax/values.js";
import type { Line } from "../line.js";
import { hasPlaceholder } from "../placeholders.js";
import { type Node, withoutBrackets } from "./tree.js";

/** The directive that opens a block if the test holds, and the one if it does not. */
export type Test = readonly [holds: string, fails: string];

function opposite([holds, fails]: Test): Test {
  return [fails, holds];
}

function definedTest(line: Line, name: string): Test | undefined {
  const symbol = line.symbol(name);
  const { kind, value } = line.step?.mentions.get(name) ?? symbol;
  const isSeen =
    kind === SymbolKind.Undefined
      ? !line.conversion.constants.isHoisted(symbol)
      : kind === SymbolKind.Label ||
        ((kind === SymbolKind.Constant || kind === SymbolKind.Variable) && typeof value !== "string");
  // GNU as reads this line even where the definition of its macro is skipped, and takes no bare backslash then.
  const spelling = hasPlaceholder(name) ? `"${name}"` : line.spell(name);
  return isSeen ? [`.ifdef ${spelling}`, `.ifndef ${spelling}`] : undefined;
}

function sameTextTest(line: Line, left: Node, right: Node): Test | undefined {
  if (left.kind !== "string" || right.kind !== "string") return undefined;
  const [first, second] = [left.string, right.string];
  if (!hasPlaceholder(first + second)) {
    // A line of a macro, as one call has it. The macro's own line is checked against this.
    const result: Test = [".if 1", ".if 0"];
    return line.isInMacro ? (first === second ? result : opposite(result)) : undefined;
  }
  if (/[^\w.#+-]/.test(first + second)) return undefined;
  if (first === "" || second === "") return [`.ifb ${first}${second}`, `.ifnb ${first}${second}`];
  return [`.ifc ${first},${second}`, `.ifnc ${first},${second}`];
}

/** The test that a node is, if it is one. */
export function testOf(line: Line, whole: Node): Test | undefined {
  const node = withoutBrackets(whole);
  if (node.kind === "defined") return definedTest(line, node.name);
  const inner =
    node.kind === "unary" && node.operator === ":LNOT:"
      ? testOf(line, node.inner)
      : node.kind === "binary" && /^\/?=$/.test(node.operator)
        ? sameTextTest(line, withoutBrackets(node.left), withoutBrackets(node.right))
        : undefined;
  return inner && "operator" in node && node.operator !== "=" ? opposite(inner) : inner;
}
