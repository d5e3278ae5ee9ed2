// Sets statements and comments in the columns that the source had.
import type { Place } from "../../diagnostics/place.js";
import type { Code } from "../code.js";
import type { Fields } from "../reading/source-line.js";

export interface OutputLine {
  /** A byte string. */
  readonly text: string;
  readonly place?: Place;
}

export const INDENT = " ".repeat(8);

/** The C preprocessor reads a .S first. It would open a comment of its own at a slash and a star, and join lines at a backslash. */
export function comment(text: string): string {
  const safe = text
    .replace(/[\r\n]/g, " ")
    .replace(/\/(?=\*)/g, "/ ")
    .replace(/[ \t\f\v]+$/, "");
  return `@${safe}${/(\\|\?\?\/)$/.test(safe) ? " @" : ""}`;
}

/** Goes on from `text` to where the source has its next field. With tabs, only the tabs themselves tell where that is. */
function gap(text: string, source: string, from: number, to: number): string {
  const space = source.slice(from, to).replace(/[^ \t]/g, " ");
  return space.includes("\t")
    ? space
    : " ".repeat(Math.max(source.includes("\t") ? space.length : to - text.length, text === "" ? 0 : 1));
}

function indentOf({ text, labelEnd, opcodeAt, opcode }: Fields): string {
  if (opcode === "" || opcodeAt === 0) return INDENT;
  if (labelEnd === 0) return gap("", text, 0, opcodeAt);
  return text.slice(labelEnd, opcodeAt).includes("\t") ? "\t" : opcodeAt > 24 ? INDENT : " ".repeat(opcodeAt);
}

/** `start` is the line's label or indent. */
function withColumns(start: string, statement: string, fields: Fields): string {
  const [, opcode, operands] = /^(\S+) ?(.*)$/s.exec(statement) ?? [];
  const text = start + opcode;
  if (operands === "") return text;
  const { opcodeAt, opcodeEnd, operandsAt, operands: own } = fields;
  const space = own === "" ? " " : fields.text.slice(opcodeEnd, operandsAt);
  const width = own === "" || space === " " ? 0 : operandsAt - opcodeAt;
  return text + (space.includes("\t") ? "\t" : " ".repeat(Math.max(width - opcode.length, 1))) + operands;
}

function isLabel(statement: string): boolean {
  return statement.endsWith(":") && !statement.includes(" ");
}

/** The statement that the line's comment is about. */
function mainIndex(statements: readonly string[]): number {
  const index = statements.findIndex(
    (each) => !isLabel(each) && !/^(it[te]* |\.(type|reloc|ltorg|set \.L|cfi_end))/i.test(each),
  );
  return index < 0 ? statements.length - 1 : index;
}

export function layOut(fields: Fields, { padding, statements, quotesSource }: Code): string[] {
  const { text, commentAt, end } = fields;
  const indent = indentOf(fields);
  const lines = padding.map((statement) => withColumns(indent, statement, fields));
  const isBare = statements.every(isLabel);
  const quoted = statements.length > 0 ? fields.statement : text.slice(0, end).trim();
  const remark =
    quotesSource && quoted ? ` ${quoted}${fields.comment === undefined ? "" : ` ;${fields.comment}`}` : fields.comment;
  const main = mainIndex(statements);
  let mainLine = -1;
  for (const [index, statement] of statements.entries()) {
    const label = statements[index - 1] ?? "";
    const joins =
      isLabel(label) &&
      label.length <= fields.labelEnd + 8 &&
      !isLabel(statement) &&
      fields.opcode !== "" &&
      statement !== ".endif";
    const isAside = fields.labelEnd > 0 && indent !== "\t" && !statements.slice(0, index).some(isLabel);
    const start = joins ? label + gap(label, text, fields.labelEnd, fields.opcodeAt) : isAside ? INDENT : indent;
    if (joins) lines.pop();
    if (index === main) mainLine = lines.length;
    const isAlias = statement.includes(" .req ");
    lines.push(
      isLabel(statement) || isAlias
        ? statement.replace(
            " .req",
            (req) => gap(statement.split(" ")[0], text, fields.labelEnd, fields.opcodeAt) + req.trim(),
          )
        : withColumns(start, statement, fields),
    );
  }
  if (remark === undefined) return lines.length > 0 ? lines : [""];
  if (mainLine < 0)
    return [
      ...lines,
      (end === 0 ? gap("", text, 0, commentAt) : fields.label && isBare ? "" : indent) + comment(remark),
    ];
  lines[mainLine] +=
    (fields.comment === undefined ? " " : gap(lines[mainLine], text, end, commentAt)) + comment(remark);
  return lines;
}
