// Reads an expression into a tree, by the assembler's own tables, and gives each node the value that it had.
import { byteString } from "../../diagnostics/place.js";
import { Char } from "../../syntax/characters.js";
import type { Cursor } from "../../syntax/cursor.js";
import { readCharacter, readNumber, readString, startsNumber } from "../../syntax/literals.js";
import { BINARY, UNARY } from "../../syntax/operator-spellings.js";
import { Level } from "../../syntax/operators.js";
import type { Operator, Sym, Value } from "../../syntax/values.js";
import { Inexpressible } from "../inexpressible.js";
import { hasPlaceholder } from "../placeholders.js";

type Shape =
  | { readonly kind: "number" | "character" }
  | { readonly kind: "string"; readonly string: string }
  | { readonly kind: "name" | "builtIn" | "defined"; readonly name: string }
  /** `?name` and `:RCONST:name` */
  | { readonly kind: "query" }
  | { readonly kind: "local"; readonly number: number; readonly direction: string; readonly target: Sym | undefined }
  | { readonly kind: "brackets"; readonly inner: Node }
  | { readonly kind: "unary"; readonly operator: string; readonly inner: Node }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Node; readonly right: Node };

export type Node = Shape & {
  /** As the source has it. */
  readonly text: string;
  /** Undefined where it depends on a parameter, or on what a skipped line would have defined. */
  readonly value: Value | undefined;
  readonly depth: number;
  /** It depends on nothing but the options. */
  readonly fixed: boolean;
};

/** What the names in a line stand for. */
export interface Surroundings {
  readonly cursor: Cursor;
  readonly text: string;
  readonly escapes: boolean;
  symbol(name: string): Sym;
  value(name: string): Value | undefined;
  isDefined(name: string): boolean | undefined;
  builtIn(name: string): Value | undefined;
  localLabel(column: number): Sym | undefined;
  address(symbol: Sym): Value;
}

/** The built-in variables that change from line to line. */
const CHANGING = /^(PC|VAR|OPT|CONFIG|CODESIZE|AREANAME|INPUTFILE|LINENUM.*)$/;

function applied(operator: Operator, left: Value | undefined, right: Value | undefined): Value | undefined {
  try {
    return left === undefined || right === undefined ? undefined : operator.apply(left, right);
  } catch {
    // Only a skipped line can divide by zero.
    return undefined;
  }
}

export class TreeReader {
  private readonly cursor: Cursor;
  private nesting = 0;

  constructor(private readonly around: Surroundings) {
    this.cursor = around.cursor;
  }

  read(loosest: Level = Level.Logical): Node {
    const { cursor } = this;
    const at = cursor.nextStart();
    let left = this.operand();
    for (;;) {
      const spelled = BINARY.at(cursor.bytes, cursor.nextStart());
      if (!spelled || spelled.operator.level < loosest) return left;
      const { operator, text } = spelled;
      cursor.at += text.length;
      const right = this.read(operator.level + 1);
      const value = applied(operator, left.value, right.value);
      left = this.node(at, { kind: "binary", operator: operator.name, left, right }, value, [left, right]);
    }
  }

  private node(at: number, shape: Shape, value: Value | undefined, from: readonly Node[] | boolean): Node {
    const children = typeof from === "boolean" ? [] : from;
    const depth = 1 + Math.max(0, ...children.map((child) => child.depth));
    const fixed = from !== false && children.every((child) => child.fixed);
    return { ...shape, text: this.around.text.slice(at, this.cursor.at).trimEnd(), value, depth, fixed };
  }

  private operand(): Node {
    const { cursor, around } = this;
    const code = cursor.peek();
    const { at } = cursor;
    if (startsNumber(code)) return this.node(at, { kind: "number" }, readNumber(cursor), true);
    if (cursor.scanName())
      return this.node(at, { kind: "name", name: cursor.name() }, around.value(cursor.name()), false);
    if (code === Char.Apostrophe)
      return this.node(at, { kind: "character" }, readCharacter(cursor, around.escapes), true);
    if (code === Char.Quote) {
      const string = readString(cursor, around.escapes);
      const known = !hasPlaceholder(string);
      return this.node(at, { kind: "string", string }, known ? string : undefined, known);
    }
    if (code === Char.Percent) return this.localLabel();
    if (code === Char.OpenCurly || code === Char.Dot || code === Char.At) return this.builtIn(code);
    if (++this.nesting > 300) throw new Inexpressible("it is nested too deeply");
    const node = this.enclosing(code, at);
    this.nesting--;
    return node;
  }

  private enclosing(code: number, at: number): Node {
    const { cursor } = this;
    if (code === Char.OpenRound) {
      cursor.at++;
      const inner = this.read();
      cursor.expect(Char.CloseRound);
      return this.node(at, { kind: "brackets", inner }, inner.value, [inner]);
    }
    const spelled = UNARY.at(cursor.bytes, at);
    if (!spelled) return this.query();
    cursor.at += spelled.text.length;
    const inner = this.operand();
    const { operator } = spelled;
    return this.node(at, { kind: "unary", operator: operator.name, inner }, applied(operator, inner.value, 0), [inner]);
  }

  private builtIn(code: number): Node {
    const { cursor } = this;
    const at = cursor.at++;
    let name = code === Char.Dot ? "PC" : "VAR";
    if (code === Char.OpenCurly) {
      name = cursor.keyword("a name");
      if (cursor.take(Char.Dollar)) name += `_${cursor.keyword("a name")}`;
      cursor.expect(Char.CloseCurly);
    }
    return this.node(at, { kind: "builtIn", name }, this.around.builtIn(name), !CHANGING.test(name));
  }

  private localLabel(): Node {
    const { cursor, around } = this;
    const { at } = cursor;
    const [whole, direction, level, digits] = /^%([fb]?)([at]?)(\d+)\w*/i.exec(around.text.slice(at)) ?? [];
    if (!whole || hasPlaceholder(whole)) throw new Inexpressible("it builds the number of a local label");
    cursor.at += whole.length;
    const target = around.localLabel(at + 1 + direction.length + level.length);
    const shape: Shape = { kind: "local", number: Number(digits), direction: direction.toLowerCase(), target };
    return this.node(at, shape, target && around.address(target), false);
  }

  /** :DEF:, :RCONST: and ?, which look at a symbol and not at its value. */
  private query(): Node {
    const { cursor, around } = this;
    const { at, bytes } = cursor;
    const query = /^(\?|:DEF:|:RCONST:)/.exec(byteString(bytes, at, Math.min(at + 8, bytes.length)).toUpperCase())?.[0];
    if (!query) throw new Inexpressible("it cannot be read");
    cursor.at += query.length;
    const bracketed = cursor.take(Char.OpenRound);
    const inner = this.operand();
    if (bracketed) cursor.expect(Char.CloseRound);
    if (inner.kind === "builtIn") return this.node(at, { kind: "query" }, inner.value !== undefined, true);
    if (inner.kind !== "name") throw new Inexpressible("it cannot be read");
    const { name } = inner;
    if (query === ":DEF:") return this.node(at, { kind: "defined", name }, around.isDefined(name), false);
    const symbol = inner.value === undefined ? undefined : around.symbol(name);
    return this.node(at, { kind: "query" }, query === "?" ? symbol?.size : symbol?.register?.number, false);
  }
}

export function withoutBrackets(node: Node): Node {
  return node.kind === "brackets" ? withoutBrackets(node.inner) : node;
}

/** The node and all below it. */
export function nodesOf(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) {
    if (node.kind === "binary") nodes.push(node.left, node.right);
    else if ("inner" in node) nodes.push(node.inner);
  }
  return nodes;
}
