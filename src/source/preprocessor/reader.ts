import { unclosedComment } from "../../diagnostics/catalogue/preprocessor.js";
import { Fault } from "../../diagnostics/fault.js";
import type { Origin, Place } from "../../diagnostics/place.js";
import type { Budget } from "./budget.js";
import type { SplicedFile } from "./spliced-file.js";
import { isSolid, matchAt, type Token, tokenAt } from "./tokens.js";

export const DIRECTIVE_NAMES = [
  "define",
  "undef",
  "include",
  "if",
  "ifdef",
  "ifndef",
  "elif",
  "else",
  "endif",
  "line",
  "error",
  "warning",
  "pragma",
] as const;
export type DirectiveName = (typeof DIRECTIVE_NAMES)[number];

export function isDirectiveName(text: string): text is DirectiveName {
  return (DIRECTIVE_NAMES as readonly string[]).includes(text);
}

export interface Line {
  /** The token after a directive's `#`. Absent on a line of assembler source. */
  readonly directive: Token | undefined;
  /** The whole line, or what follows the directive's name. */
  readonly tokens: Token[];
}

// The neighbours tell a |name| from the middle of A|B|C.
const BARRED_NAME = /(?<![^\s,(=])\|[^|\s]+\|(?![\w(~|])/y;
const HEADER_NAME = /<[^<>\n]*>|"[^"\n]*"/y;
const OPENING_BRACKET = /[ \t\n]*\(/y;

/** One reading of a file, as lines of tokens. */
export class Reader {
  origin: Origin;
  private at = 0;
  private lineStart = 0;
  private firstLineNumber = 1;

  constructor(
    readonly file: SplicedFile,
    caller: Place | undefined,
    private readonly budget: Budget,
    private readonly warn: (fault: Fault) => void,
  ) {
    this.origin = { file: file.path, bytes: file.bytes, macro: undefined, caller };
  }

  /** Without an index, the start of the line last read. */
  place(at: number = this.lineStart): Place {
    const line = this.file.lineOf(at);
    const { origin, file } = this;
    return { origin, line: line + this.firstLineNumber, text: file.bytes, at: file.savedIndex(at, line) };
  }

  /** Gives the next line a number, and perhaps the file another name. */
  renumber(line: number, file: string = this.origin.file): void {
    this.firstLineNumber = line - this.file.lineOf(this.at - 1) - 1;
    this.origin = { ...this.origin, file };
  }

  bracketFollows(): boolean {
    return matchAt(OPENING_BRACKET, this.file.text, this.at) !== undefined;
  }

  readLine(): Line | undefined {
    const { text } = this.file;
    if (this.at >= text.length) return undefined;
    this.lineStart = this.at;
    this.budget.spend(1);
    let tokens: Token[] = [];
    const first = this.readToSolid(tokens, BARRED_NAME);
    let directive: Token | undefined;
    if (first?.text === "#") {
      const name = this.readToSolid(tokens);
      // An indented # is armasm's FIELD, unless a directive's name follows.
      if (!name) tokens = [];
      else if (first.at === this.lineStart || isDirectiveName(name.text)) [directive, tokens] = [name, []];
      if (directive?.text === "include") this.readToSolid(tokens, HEADER_NAME);
    }
    while (this.readToSolid(tokens, directive ? undefined : BARRED_NAME));
    if (text[this.at] === ";") tokens.push(this.readAssemblerComment(directive !== undefined));
    else this.at++;
    return { directive, tokens };
  }

  /** Adds white space and one token more, unless the line's code ends first. `whole` matches what must not be split. */
  private readToSolid(tokens: Token[], whole?: RegExp): Token | undefined {
    const { text } = this.file;
    for (;;) {
      const { at } = this;
      if (text[at] === "\n" || text[at] === ";") return undefined;
      const token = this.readComment() ?? this.readToken(whole);
      this.budget.spendOnText(this.at - at);
      tokens.push(token);
      if (isSolid(token)) return token;
    }
  }

  private readToken(whole: RegExp | undefined): Token {
    const { at, file } = this;
    const match = whole && '|<"'.includes(file.text[at]) && matchAt(whole, file.text, at);
    const token: Token = match ? { kind: "other", text: match, at } : tokenAt(file.text, at);
    this.at += token.text.length;
    return token;
  }

  private readComment(): Token | undefined {
    const { at } = this;
    const { text } = this.file;
    if (text[at] !== "/" || (text[at + 1] !== "/" && text[at + 1] !== "*")) return undefined;
    this.at = text[at + 1] === "/" ? text.indexOf("\n", at) : this.blockCommentEnd(at);
    // As wide as the comment, so that the columns after it stay true.
    const width = this.at - at - (text.slice(at, this.at).lastIndexOf("\n") + 1);
    return { kind: "space", text: " ".repeat(Math.max(width, 1)), at };
  }

  private blockCommentEnd(start: number): number {
    const closing = this.file.text.indexOf("*/", start + 2);
    if (closing >= 0) return closing + 2;
    this.warn(new Fault(unclosedComment, [], { place: this.place(start) }));
    return this.file.text.length - 1;
  }

  /** A backslash after it continues a directive, as in C. On other lines, it is left to the assembler. */
  private readAssemblerComment(inDirective: boolean): Token {
    const { at, file } = this;
    let text: string;
    if (inDirective) {
      text = file.text.slice(at, file.text.indexOf("\n", at));
      this.at += text.length + 1;
    } else [text, this.at] = file.restOfSavedLine(at);
    this.budget.spendOnText(text.length);
    return { kind: "comment", text, at };
  }
}
