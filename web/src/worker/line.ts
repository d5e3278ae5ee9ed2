// All about the line under the cursor.
import type { Analysis } from "../../../src/analysis/analysis.js";
import { Code, digitsOf, type Item } from "../../../src/analysis/code.js";
import { extentOf, meaningOf, textAt } from "../../../src/analysis/describe.js";
import type { Row } from "../../../src/analysis/recorder.js";
import { kindAndValue } from "../../../src/analysis/symbols.js";
import { NamedDirective } from "../../../src/assemble/directives/table.js";
import { MacroCall } from "../../../src/assemble/opcodes.js";
import { readable } from "../../../src/diagnostics/place.js";
import { Mnemonic } from "../../../src/isa/mnemonic.js";
import { SymbolKind } from "../../../src/syntax/values.js";
import type { Bench } from "./bench.js";
import { type Field, fieldsOf } from "./fields.js";

/** An instruction, or the data of one line. */
export interface Piece {
  readonly digits: string;
  readonly text: string;
  readonly remark: string | undefined;
  /** None for data. */
  readonly fields: readonly Field[];
}

export interface LineDetails {
  readonly sentences: readonly string[];
  readonly pieces: readonly Piece[];
}

const MOST_ROWS = 16;
const MOST_DATA = 32;

/** The line as it was assembled, without its label. */
function operationOf({ text, at }: Row): string {
  return textAt({ text: text.subarray(at), at: 0 });
}

function instruction(code: Code, item: Item): Piece {
  const { real, remark, layout } = code.explain(item);
  const text = real ?? operationOf(item.row);
  const fields = layout
    ? fieldsOf({ layout, bits: item.bits, operands: item.candidate?.encoding.form.operands ?? "" })
    : [];
  return { digits: digitsOf(item), text, remark, fields };
}

function piecesOf(code: Code, row: Row): Piece[] {
  const items = code.itemsOf([row], MOST_DATA + 1);
  if (row.meaning instanceof Mnemonic) return items.map((item) => instruction(code, item));
  const digits = items.map((item, index) => (index < MOST_DATA ? digitsOf(item) : "…")).join(" ");
  const isPool = row.meaning instanceof NamedDirective && /^(LTORG|AREA|END)$/.test(row.meaning.name);
  const remark = isPool ? "these bytes are the literal pool of the code above" : undefined;
  return [{ digits, text: operationOf(row), remark, fields: [] }];
}

function sentencesOn(analysis: Analysis, { meaning, label }: Row): string[] {
  const sentence =
    meaning instanceof MacroCall
      ? `A call of the macro ${readable(meaning.macro.name)}.`
      : meaning && meaningOf(meaning);
  const isTold = label && label.kind !== SymbolKind.Broken && (!meaning || label.kind === SymbolKind.Constant);
  const value = isTold && `${label.shownName}: ${kindAndValue(analysis, label).filter(Boolean).join(", ")}.`;
  return [sentence, value].filter((text) => typeof text === "string");
}

export function lineDetails({ analysis, shownName }: Bench, line: number): LineDetails {
  const rows = analysis?.rowsIn(shownName).get(line);
  if (!analysis || !rows) {
    const isSkipped = analysis?.skippedIn(shownName).some(({ first, last }) => first <= line && line <= last);
    return { sentences: isSkipped ? ["A condition skips this line."] : [], pieces: [] };
  }
  const code = new Code(analysis);
  const makers = code.makersOf(rows[0]);
  const extent = makers.length > 0 ? [`${extentOf(makers, rows.length)}.`] : [];
  const failed = code.hasFailed(rows[0]) ? ["An error leaves this line without bytes."] : [];
  const cut = makers.length > MOST_ROWS ? [`The first ${MOST_ROWS} of its ${makers.length} lines are shown.`] : [];
  return {
    sentences: [...sentencesOn(analysis, rows[0]), ...extent, ...failed, ...cut],
    pieces: makers.slice(0, MOST_ROWS).flatMap((row) => piecesOf(code, row)),
  };
}
