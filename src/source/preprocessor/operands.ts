import { directiveNeeds, textAfterDirective } from "../../diagnostics/catalogue/preprocessor.js";
import { Fault } from "../../diagnostics/fault.js";
import type { Argument, Message } from "../../diagnostics/message.js";
import type { Place } from "../../diagnostics/place.js";
import { isSolid, type Token } from "./tokens.js";

/** A cursor over what follows a directive's name. It steps over white space. */
export class Operands {
  private index = 0;

  constructor(
    readonly directive: string,
    private readonly tokens: readonly Token[],
    /** Without a token, the place of the directive's name. */
    readonly placeOf: (token?: Token) => Place,
  ) {}

  /** The very next token, even a space. */
  get adjacent(): Token | undefined {
    return this.tokens[this.index];
  }

  peek(): Token | undefined {
    while (this.adjacent && !isSolid(this.adjacent)) this.index++;
    return this.adjacent;
  }

  next(): Token | undefined {
    const token = this.peek();
    if (token) this.index++;
    return token;
  }

  accept(text: string): boolean {
    const found = this.peek()?.text === text;
    if (found) this.index++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.lacks(`'${text}'`);
  }

  name(what = "a macro's name"): Token {
    const token = this.peek();
    if (token?.kind !== "name") throw this.lacks(what);
    this.index++;
    return token;
  }

  rest(): Token[] {
    return this.tokens.slice(this.index);
  }

  fault(message: Message, args: readonly Argument[], token?: Token): Fault {
    return new Fault(message, args, { place: this.placeOf(token) });
  }

  lacks(what: string): Fault {
    return this.fault(directiveNeeds, [this.directive, what], this.peek());
  }

  warnOfRest(warn: (fault: Fault) => void): void {
    if (this.peek()) warn(this.fault(textAfterDirective, [this.directive], this.peek()));
  }
}
