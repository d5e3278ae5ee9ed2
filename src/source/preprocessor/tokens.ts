export type TokenKind = "space" | "name" | "number" | "quoted" | "comment" | "other";

export interface Token {
  /** A `comment` is one that starts with `;`. C's comments are `space`. */
  readonly kind: TokenKind;
  /** One character for each byte. */
  readonly text: string;
  /** An index into the spliced text of the file that it was read from. */
  readonly at: number;
  /** Set on a macro's name met inside its own expansion, which must never expand, wherever it is carried. */
  readonly spent?: true;
}

export const SPACE: Token = { kind: "space", text: " ", at: 0 };

const PAIRS: ReadonlySet<string> = new Set(["##", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||"]);

// Unlike C's, a number never takes in a sign, so that the A of 0x1E+A can be a macro.
const NUMBER = /\.?\d[\w.]*/y;
const NAME = /\w+/y;
const BLANKS = /[ \t\f\v]+/y;
// Kept short, so that a stray apostrophe cannot hide the rest of its line.
const CHARACTER = /'(?:(?:\\[^\n]|[^'\\;\n]){1,4}|[^\n])'/y;
// C headers often define TRUE, or AND, which must not reach into armasm's own words.
const BUILT_IN = /\{(?:TRUE|FALSE|PC|CONFIG|ENDIAN|CODESIZE|CPU|FPU|ARCHITECTURE)\}/y;
const OPERATOR = /:(?:L?(?:AND|OR|EOR|NOT)|MOD|RO[LR]|SH[LR]|DEF|LEN|CHR|STR|LEFT|RIGHT|CC|BASE|INDEX):/y;

type Rule = readonly [first: RegExp, whole: RegExp, kind: TokenKind];

const RULES: readonly Rule[] = [
  [/[ \t\f\v]/, BLANKS, "space"],
  [/[A-Za-z_]/, NAME, "name"],
  [/[\d.]/, NUMBER, "number"],
  [/\./, /\.\.\./y, "other"],
  [/'/, CHARACTER, "quoted"],
  [/\{/, BUILT_IN, "other"],
  [/:/, OPERATOR, "other"],
  [/[#<>=!&|]/, /##|<<|>>|[<>=!]=|&&|\|\|/y, "other"],
];

const RULES_BY_FIRST_BYTE: readonly (readonly Rule[])[] = Array.from({ length: 256 }, (_, byte) =>
  RULES.filter(([first]) => first.test(String.fromCharCode(byte))),
);

/** What a sticky pattern matches at an index. */
export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

/** A string with no closing quote runs to the end of its line, for the assembler to judge. */
function stringEnd(text: string, opening: number): number {
  let at = opening + 1;
  for (; at < text.length && text[at] !== "\n"; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === "\\" && text[at + 1] !== "\n") at++;
  }
  return at;
}

/** The token at an index. Comments and line ends are the caller's business. */
export function tokenAt(text: string, at: number): Token {
  if (text[at] === '"') return { kind: "quoted", text: text.slice(at, stringEnd(text, at)), at };
  for (const [, whole, kind] of RULES_BY_FIRST_BYTE[text.charCodeAt(at)]) {
    const match = matchAt(whole, text, at);
    if (match) return { kind, text: match, at };
  }
  return { kind: "other", text: text[at], at };
}

export function isSolid(token: Token): boolean {
  return token.kind !== "space";
}

export function trimmed(tokens: readonly Token[]): Token[] {
  return tokens.slice(Math.max(tokens.findIndex(isSolid), 0), tokens.findLastIndex(isSolid) + 1);
}

/** The tokens' text, with one blank for each inner run of white space. */
export function spelling(tokens: readonly Token[], spell = (token: Token): string => token.text): string {
  return trimmed(tokens)
    .map((token, index, all) => (isSolid(token) ? spell(token) : isSolid(all[index - 1]) ? " " : ""))
    .join("");
}

/** Whether two tokens that expansion brought together would be read as one. */
export function wouldMerge(left: Token, right: Token): boolean {
  if (left.kind === "other") return right.kind === "other" && PAIRS.has(left.text + right.text);
  const isWord = left.kind === "name" || left.kind === "number";
  return isWord && (right.kind === "name" || (right.kind === "number" && right.text[0] !== "."));
}

export function escaped(text: string): string {
  return text.replace(/["\\]/g, "\\$&");
}

/** What stands between a string's quotes, or undefined for any other token. */
export function unquoted(token: Token | undefined): string | undefined {
  const text = token?.text ?? "";
  return text.length > 1 && text[0] === '"' && text.endsWith('"') ? text.slice(1, -1) : undefined;
}
