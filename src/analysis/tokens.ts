// Splits a line into words, for colouring it and for finding names where the assembler did not read. It judges nothing.

export type TokenKind =
  | "label"
  | "opcode"
  | "name"
  /** `$name`; the token includes the dollar. */
  | "substitution"
  /** `%F10`, or a number in column 1. */
  | "local"
  | "builtIn"
  | "operator"
  | "number"
  | "string"
  | "comment"
  /** A line for the C preprocessor. */
  | "preprocessor";

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  /** In UTF-16 units, from 0. */
  readonly start: number;
  readonly end: number;
}

const OPERANDS: readonly (readonly [TokenKind, RegExp])[] = [
  ["comment", /;.*/],
  ["string", /"(?:[^"\\]|\\.)*"?|'(?:\\.[^']{0,3}|.)'/],
  ["substitution", /\$[A-Za-z_]\w*/],
  ["local", /%[FBfb]?[ATat]?\d\w*/],
  ["builtIn", /\{(?![RSD]\d|LR\})[A-Z][A-Z_$\d]+\}/],
  ["operator", /:[A-Za-z_]+:/],
  ["number", /&[\dA-Fa-f]+\b|\d[\w.]*/],
  ["name", /[A-Za-z_]\w*|(?<![\w)]\s?)\|\|?[^|\s;][^|;]*\|\|?/],
];
const OPERAND = new RegExp(OPERANDS.map(([, { source }]) => `(${source})`).join("|"), "gs");
const FIELDS = /^(\|\|?[^|;]+\|\|?|[^\s;]*)(\s*)([\w$][\w$.]*|\|[^|\s;]+\||[^\s;]?)/;
/** What follows these is plain text. */
const TAKES_TEXT = /^(GET|INCLUDE|INCBIN|TTL|SUBT)$/i;

function scan(line: string, from: number, to: number, nameKind: TokenKind): Token[] {
  return [...line.slice(from, to).matchAll(OPERAND)].map((match) => {
    const [kind] = OPERANDS[match.findIndex((group, index) => index > 0 && group !== undefined) - 1];
    const start = from + match.index;
    return { kind: kind === "name" ? nameKind : kind, text: match[0], start, end: start + match[0].length };
  });
}

function token(kind: TokenKind, text: string, start: number): Token[] {
  return text === "" ? [] : [{ kind, text, start, end: start + text.length }];
}

/** Where the opcode field starts and ends; the two are equal on a line with no opcode. */
export function opcodeField(line: string): [start: number, end: number] {
  const [whole, , , opcode] = FIELDS.exec(line) as RegExpExecArray;
  return [whole.length - opcode.length, whole.length];
}

export function tokensOf(line: string): Token[] {
  if (line[0] === "#") return token("preprocessor", line, 0);
  const [{ length: end }, label, , opcode] = FIELDS.exec(line) as RegExpExecArray;
  const start = end - opcode.length;
  const [, space = "", text = ""] = (TAKES_TEXT.test(opcode) && /^(\s*)([^;]*)/.exec(line.slice(end))) || [];
  return [
    ...(/^\d\w*$/.test(label) ? token("local", label, 0) : scan(line, 0, label.length, "label")),
    ...(opcode.includes("$") ? scan(line, start, end, "opcode") : token("opcode", opcode, start)),
    ...token("string", text.trimEnd(), end + space.length),
    ...scan(line, end + space.length + text.length, line.length, "name"),
  ];
}
