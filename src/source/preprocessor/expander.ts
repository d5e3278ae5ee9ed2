import { argumentCount, preprocessorNesting, unclosedCall } from "../../diagnostics/catalogue/preprocessor.js";
import { FatalFault, Fault } from "../../diagnostics/fault.js";
import type { Argument, Message } from "../../diagnostics/message.js";
import type { Place } from "../../diagnostics/place.js";
import { type Budget, DEEPEST_NESTING } from "./budget.js";
import { BUILT_IN_MACROS, isDefined, type Macro, type Macros } from "./definition.js";
import { substitute } from "./substitute.js";
import { isSolid, SPACE, type Token, trimmed } from "./tokens.js";

export interface ExpansionContext {
  readonly macros: Macros;
  readonly budget: Budget;
  warn(fault: Fault): void;
  /** The place of a token of the file being read. */
  placeOf(token: Token): Place;
}

/** The lines after the one being expanded, into which a call's arguments may run. */
export interface FollowingLines {
  startWithBracket(): boolean;
  next(): readonly Token[] | undefined;
}

interface Surroundings {
  readonly followingLines?: FollowingLines;
  /** In #if, the name after `defined` is not expanded. */
  readonly inCondition?: boolean;
  /** For an argument: the name in the source that led to it, and how many calls lie around it. */
  readonly call?: { readonly outermost: Token; readonly depth: number };
}

interface Frame {
  readonly tokens: readonly Token[];
  readonly macro: Macro | undefined;
  index: number;
}

/** Replaces the macros in a run of tokens. */
export function expand(
  tokens: readonly Token[],
  context: ExpansionContext,
  around: Surroundings = {},
): readonly Token[] {
  const isMacro = ({ kind, text }: Token): boolean => kind === "name" && isDefined(context.macros, text);
  return tokens.some(isMacro) ? new Expander(tokens, context, around).run() : tokens;
}

/** Expansions wait on a stack of frames, not on the call stack, so a chain of macros may be of any length. */
class Expander {
  private readonly frames: Frame[];
  private readonly result: Token[] = [];
  /** The name in the source whose expansion is under way, which is where faults and __LINE__ point. */
  private outermost: Token;

  constructor(
    tokens: readonly Token[],
    private readonly context: ExpansionContext,
    private readonly around: Surroundings,
  ) {
    this.frames = [{ tokens, macro: undefined, index: 0 }];
    this.outermost = around.call?.outermost ?? tokens[0];
  }

  run(): Token[] {
    let afterDefined = false;
    for (let token = this.next(); token; token = this.next()) {
      if (token.kind !== "name" || token.spent || afterDefined) this.result.push(token);
      else this.replace(token);
      if (this.around.inCondition && token.kind === "name") afterDefined = token.text === "defined";
    }
    return this.result;
  }

  private replace(name: Token): void {
    if (this.frames.length === 1 && !this.around.call) this.outermost = name;
    const macro = this.context.macros.get(name.text);
    if (!macro) {
      const builtIn = BUILT_IN_MACROS.get(name.text)?.(this.context.placeOf(this.outermost));
      if (builtIn) this.context.budget.spendOnText(builtIn.text.length);
      this.result.push(builtIn ?? name);
      return;
    }
    const given = macro.parameterCount === undefined ? [] : this.readCall(name, macro, macro.parameterCount);
    if (!given) return;
    const tokens = substitute(macro, given, (argument) => this.expandArgument(argument), this.context.budget);
    macro.expanding = true;
    this.frames.push({ tokens, macro, index: 0 });
  }

  private expandArgument(argument: readonly Token[]): readonly Token[] {
    const depth = (this.around.call?.depth ?? 0) + 1;
    if (depth > DEEPEST_NESTING) {
      const place = this.context.placeOf(this.outermost);
      throw new FatalFault(preprocessorNesting, ["macro calls", DEEPEST_NESTING], { place });
    }
    return expand(argument, this.context, { call: { outermost: this.outermost, depth } });
  }

  /** The arguments, or undefined when the name is no call, or a faulty one. */
  private readCall(name: Token, macro: Macro, wanted: number): Token[][] | undefined {
    const start = this.result.length;
    this.result.push(name);
    for (let token = this.peek(); token && !isSolid(token); token = this.peek()) {
      this.result.push(token);
      this.next();
    }
    const following = this.peek();
    if (following ? following.text !== "(" : !this.around.followingLines?.startWithBracket()) return undefined;
    this.result.length = start;
    const given = this.readArguments(macro.variadic ? wanted : Number.POSITIVE_INFINITY);
    if (!given) return this.refuse(macro, unclosedCall);
    if (wanted === (macro.variadic ? 1 : 0) && given.length === 1 && given[0].length === 0) return [];
    const least = macro.variadic ? wanted - 1 : wanted;
    if (given.length >= least && given.length <= wanted) return given;
    return this.refuse(macro, argumentCount, given.length, macro.variadic ? `at least ${least}` : wanted);
  }

  /** Reads through the closing bracket. Commas after the start of the last of `most` arguments belong to it. */
  private readArguments(most: number): Token[][] | undefined {
    const given: Token[][] = [];
    let argument: Token[] = [];
    let depth = 0;
    for (let token = this.nextInCall(); token; token = this.nextInCall()) {
      const { text, kind } = token;
      if (depth === 1 && (text === ")" || (text === "," && given.length + 1 < most))) {
        given.push(trimmed(argument));
        argument = [];
        if (text === ")") return given;
      } else if (depth > 0 && kind !== "comment") argument.push(token);
      if (text === "(") depth++;
      else if (text === ")") depth--;
    }
    return undefined;
  }

  private refuse(macro: Macro, message: Message, ...args: Argument[]): undefined {
    const notes = [{ message: `'${macro.name}' is defined`, place: macro.place }];
    this.context.warn(
      new Fault(message, [macro.name, ...args], { place: this.context.placeOf(this.outermost), notes }),
    );
    return undefined;
  }

  private nextInCall(): Token | undefined {
    const token = this.next();
    if (token) return token;
    const tokens = this.around.followingLines?.next();
    if (!tokens) return undefined;
    this.frames[0] = { tokens, macro: undefined, index: 0 };
    return SPACE;
  }

  /** A frame is left only on looking past its end, so that a macro whose last token is its own name stops there. */
  private peek(): Token | undefined {
    for (;;) {
      const { tokens, index, macro } = this.frames[this.frames.length - 1];
      if (index < tokens.length) return tokens[index];
      if (!macro) return undefined;
      macro.expanding = false;
      this.frames.pop();
    }
  }

  private next(): Token | undefined {
    const token = this.peek();
    if (!token) return undefined;
    this.frames[this.frames.length - 1].index++;
    this.context.budget.spend(1);
    const isOwnName = token.kind === "name" && this.context.macros.get(token.text)?.expanding;
    return isOwnName ? { kind: "name", text: token.text, at: token.at, spent: true } : token;
  }
}
