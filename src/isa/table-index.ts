import { Encoding, nameOf } from "./encoding.js";
import type { Form, LazyRows, Table, TableContext } from "./form.js";
import type { OperandSyntax } from "./operand-syntax.js";

/** One table's rows by name. Nothing is made before a source has a word that could be in the table. */
export class TableIndex {
  private readonly starts: readonly string[];
  private rows: Map<string, (Form | LazyRows[1])[]> | undefined = undefined;

  constructor(
    private readonly table: Table,
    private readonly context: TableContext,
    private readonly syntax: OperandSyntax,
  ) {
    this.starts = (table.starts ?? "").split(" ");
  }

  names(): Iterable<string> {
    return this.load().keys();
  }

  /** Adds the encodings that have a name to a list. */
  collect(name: string, encodings: Encoding[]): void {
    const rows = this.mayHave(name) ? this.load().get(name) : undefined;
    rows?.forEach((row) => {
      if (typeof row !== "function") this.add(row, name, encodings);
      else for (const form of row()) this.add(form, name, encodings);
    });
  }

  private mayHave(name: string): boolean {
    const { starts } = this;
    for (let index = 0; index < starts.length; index++) if (name.startsWith(starts[index])) return true;
    return false;
  }

  private add(form: Form, name: string, encodings: Encoding[]): void {
    const { syntax, context } = this;
    const second =
      form.second && new Encoding(form.second, name, syntax.waysOf(form.second)[0], context.thumb, undefined);
    const ways = syntax.waysOf(form);
    for (let index = 0; index < ways.length; index++)
      encodings.push(new Encoding(form, name, ways[index], context.thumb, second));
  }

  private load(): Map<string, (Form | LazyRows[1])[]> {
    if (this.rows) return this.rows;
    const { table, context } = this;
    const rows = new Map<string, (Form | LazyRows[1])[]>();
    const add = (name: string, row: Form | LazyRows[1]): void => {
      if (!rows.get(name)?.push(row)) rows.set(name, [row]);
    };
    table.forms?.(context).forEach((form) => void add(nameOf(form), form));
    for (const [name, make] of table.byName?.(context) ?? []) add(name, make);
    this.rows = rows;
    return rows;
  }
}
