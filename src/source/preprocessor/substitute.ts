import type { Budget } from "./budget.js";
import type { BodyPart, Macro } from "./definition.js";
import { escaped, spelling, type Token, tokenAt } from "./tokens.js";

type Tokens = readonly Token[];

function stringOf(argument: Tokens): Token {
  const inner = spelling(argument, ({ kind, text }) => (kind === "quoted" ? escaped(text) : text));
  return { kind: "quoted", text: `"${inner}"`, at: 0 };
}

/** Tokens that make no single one stay side by side, since `name ## .W` is good assembler. */
function joined(left: Token, right: Token): Token[] {
  const text = left.text + right.text;
  const token = tokenAt(text, 0);
  return token.text.length === text.length ? [token] : [left, right];
}

/** A macro's body with its arguments in place, and # and ## applied. A variadic argument may be missing from `given`. */
export function substitute(
  macro: Macro,
  given: readonly Tokens[],
  expand: (argument: Tokens) => Tokens,
  budget: Budget,
): Token[] {
  const expanded: Tokens[] = [];
  const tokensOf = ({ token, parameter, stringified, joinsPrevious }: BodyPart, next?: BodyPart): Tokens => {
    if (parameter === undefined) return [token];
    const argument = given[parameter] ?? [];
    if (stringified) {
      budget.spend(argument.length);
      return [stringOf(argument)];
    }
    if (joinsPrevious || next?.joinsPrevious) return argument;
    expanded[parameter] ??= expand(argument);
    return expanded[parameter];
  };

  const result: Token[] = [];
  const variadicParameter = macro.variadic ? (macro.parameterCount ?? 0) - 1 : -1;
  /** Where the present run of ## operands starts in the result: empty ones leave nothing to join to. */
  let runStart = 0;
  macro.body.forEach((part, index) => {
    budget.spend(1);
    const tokens = tokensOf(part, macro.body[index + 1]);
    if (!part.joinsPrevious) runStart = result.length;
    let joins = result.length > runStart;
    if (joins && part.parameter === variadicParameter && macro.body[index - 1].token.text === ",") {
      // GNU's `, ## __VA_ARGS__` joins nothing: it drops the comma when there are no arguments for it.
      if (given.length <= variadicParameter) result.pop();
      joins = false;
    }
    for (const token of tokens) {
      const left = joins ? result.pop() : undefined;
      budget.spendOnText(token.text.length + (left?.text.length ?? 0));
      if (left) result.push(...joined(left, token));
      else result.push(token);
      joins = false;
    }
  });
  return result;
}
