// Reads the operands of a row, such as "{Rd}, Rn, Rm{, shift}".
import type { Way } from "./encoding.js";
import type { Form, OperandKind, Vocabulary } from "./form.js";
import { commonKind } from "./kinds/common.js";

/** Splits at the commas outside brackets. An address is last, and keeps what follows it. */
export function operandNames({ operands }: Pick<Form, "operands">): string[] {
  const names: string[] = [];
  const pieces = operands === "" ? [] : operands.split(", ");
  for (let index = 0; index < pieces.length; index++) {
    let name = pieces[index];
    while (index + 1 < pieces.length && isOpen(name)) name += `, ${pieces[++index]}`;
    names.push(name);
  }
  return names;
}

function isOpen(name: string): boolean {
  return (
    name[0] === "[" || name.lastIndexOf("{") > name.lastIndexOf("}") || name.lastIndexOf("<") > name.lastIndexOf(">")
  );
}

/** With `sharesFirst`, the first two kinds read one operand. */
function wayOf(kinds: readonly OperandKind[], sharesFirst: boolean): Way {
  const sources: number[] = [];
  const shapes: number[] = [];
  for (let index = 0; index < kinds.length; index++) {
    const source = sharesFirst && index > 0 ? index - 1 : index;
    sources.push(source);
    if (source < shapes.length) shapes[source] &= kinds[index].shapes;
    else shapes.push(kinds[index].shapes);
  }
  return { sources, kinds, shapes };
}

/** Many rows have the same operands, so each text is read once. */
export class OperandSyntax {
  private readonly kinds = new Map<string, OperandKind>();
  private readonly ways = new Map<string, readonly Way[]>();

  /** `own` comes before the kinds that all tables have. */
  constructor(private readonly own: Vocabulary | undefined) {}

  /** The whole first, then without the operand that may be left out. */
  waysOf(form: Form): readonly Way[] {
    const known = this.ways.get(form.operands);
    if (known) return known;
    const names = operandNames(form);
    const kinds = names.map((name) => this.kindOf(name[0] === "{" ? name.slice(1, -1) : name));
    const ways = [wayOf(kinds, false)];
    if (names.length > 1 && names[0][0] === "{") ways.push(wayOf(kinds, true));
    else if (names.at(-1)?.[0] === "{") ways.push(wayOf(kinds.slice(0, -1), false));
    this.ways.set(form.operands, ways);
    return ways;
  }

  private kindOf(name: string): OperandKind {
    const kind = this.kinds.get(name) ?? this.own?.(name) ?? commonKind(name);
    if (!kind) throw new Error(`a row has the unknown operand ${name}`);
    this.kinds.set(name, kind);
    return kind;
  }
}
