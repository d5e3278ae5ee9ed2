// Statements in a form in which two are equal when they mean the same to GNU as and llvm-mc.
import { GNU_OPERATORS } from "../expressions/term.js";

const TOKENS = /"(?:[^"\\]|\\.)*"|'\\?.'|[\w.$]+|<<|>>|[<>=!]=|&&|\|\||\S/g;

/** Brackets every operation by GNU's precedence, and drops all other brackets. */
class Bracketer {
  private at = 0;

  constructor(private readonly tokens: readonly string[]) {}

  all(): string {
    const parts: string[] = [];
    while (this.at < this.tokens.length) parts.push(this.startsOperand() ? this.expression(1) : this.tokens[this.at++]);
    return parts.join(" ");
  }

  private startsOperand(): boolean {
    const [token = "", next = ""] = [this.tokens[this.at], this.tokens[this.at + 1]];
    return /^[\w.$'(]/.test(token) || (/^[-~!]$/.test(token) && /^[-~!\w.$'(]/.test(next));
  }

  private expression(loosest: number): string {
    let left = this.operand();
    for (;;) {
      const sign = this.tokens[this.at];
      const level = Object.hasOwn(GNU_OPERATORS, sign ?? "") ? GNU_OPERATORS[sign][0] : 0;
      if (level < loosest) return left;
      this.at++;
      const right = this.expression(level + 1);
      const isIdleMask = sign === "&" && right === "4294967295" && /^\d+$/.test(left) && Number(left) < 2 ** 32;
      if (!isIdleMask) left = `(${left} ${sign} ${right})`;
    }
  }

  private operand(): string {
    if (!this.startsOperand()) return "";
    const token = this.tokens[this.at++];
    if (/^[-~!]$/.test(token)) return `(${token}${this.operand()})`;
    if (token !== "(") return /^(0x[\da-f]+|0b[01]+|0|[1-9]\d*)$/i.test(token) ? String(BigInt(token)) : token;
    const inner = this.expression(1);
    if (this.tokens[this.at] !== ")") return `( ${inner}`;
    this.at++;
    return inner;
  }
}

/** The tests of text, as the numbers that they come to. */
function decided(statement: string): string {
  const [, not, kind, text] = /^\.if(n?)([bc]) (.*)$/s.exec(statement) ?? [];
  const [first, second, more] = text?.split(",") ?? [];
  if (!kind || (kind === "c" && (more !== undefined || /[^\w.#+,-]/.test(text)))) return statement;
  return `.if ${Number((kind === "b" ? text.trim() === "" : first === second) !== (not === "n"))}`;
}

function canonicalStatement(statement: string): string {
  const [, opcode, rest = ""] = /^(\S*)\s*(.*)$/s.exec(decided(statement)) ?? [];
  if (opcode.endsWith(":")) return opcode;
  // Quotes only hold a macro's argument together, and a whole operand needs no #.
  const operands =
    opcode[0] === "." && !opcode.endsWith("def") ? rest : rest.replaceAll('"', "").replace(/(^|,)\s*#/g, "$1");
  return `${opcode.toLowerCase()} ${new Bracketer(operands.match(TOKENS) ?? []).all()}`;
}

/** A function's size is left out: it is no part of the program, and its name may come from another macro. */
export function canonical(statements: readonly string[]): string {
  return statements
    .filter((statement) => !statement.startsWith(".size "))
    .map((statement) => `${canonicalStatement(statement)}\n`)
    .join("")
    .replace(/^\.if 1\n(.*:\n)\.endif \n|^\.if 0\n:\n\.endif \n/gm, "$1");
}
