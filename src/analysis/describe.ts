// What there is to say of the word under the pointer. It is data, so that no front end takes a source's text for markup.
import { NamedDirective } from "../assemble/directives/table.js";
import { MacroCall } from "../assemble/opcodes.js";
import { hex } from "../diagnostics/message.js";
import { lineBounds, type Place, readable } from "../diagnostics/place.js";
import { Trait } from "../isa/form.js";
import { Mnemonic } from "../isa/mnemonic.js";
import { hex8 } from "../output/listing/cross-reference.js";
import { CONDITION_NAMES, Condition } from "../syntax/conditions.js";
import type { Analysis } from "./analysis.js";
import { Code, digitsOf } from "./code.js";
import { legible } from "./code-page.js";
import { directiveMeaning } from "./meanings/directives.js";
import { CONDITION_MEANINGS, instructionMeaning } from "./meanings/instructions.js";
import type { Entity, Mention, Names } from "./names.js";
import type { Row } from "./recorder.js";
import { summaryOf, valueText } from "./symbols.js";
import type { Position, Span } from "./texts.js";
import { opcodeField } from "./tokens.js";

/** Whatever comes from a source is `code`. */
export type Paragraph = { readonly text: string } | { readonly code: readonly string[] };

export interface Description {
  readonly span: Span;
  readonly paragraphs: readonly Paragraph[];
}

const MOST_FORMS = 12;
const MOST_SHOWN = 24;

/** A line as it was assembled, without its comment. */
export function textAt({ text, at }: Pick<Place, "text" | "at">): string {
  const [start, end] = lineBounds(text, at);
  const line = readable(text.subarray(start, Math.min(end, start + 200)));
  return (/^(?:[^;"]|"[^"]*"?)*/.exec(line)?.[0] ?? "").trim().replace(/\s+/g, " ");
}

/** The rows that the target has, without the marks that only the tables need. */
export function formsOf(mnemonic: Mnemonic): string[] {
  const forms = mnemonic.encodings
    .filter((encoding) => !mnemonic.lacks(encoding) && !(encoding.traits & Trait.Substitute))
    .map(({ form }) => {
      const name = form.mnemonic.replace("{s}", "{S}").replace("<S>", "S");
      const operands = form.operands
        .replace(/\|(sp|pc)\b/g, "")
        .replace(/<(,[^>]*)>/g, "$1")
        .replace(/<([^>]*)>/g, "{$1}")
        .replace(/\b(loaded|stored)\b/, "{registers}");
      return `${name} ${operands}`.trimEnd();
    });
  return [...new Set(forms)];
}

/** In one line, with what its suffixes add. */
export function meaningOf(meaning: Mnemonic | NamedDirective): string {
  if (meaning instanceof NamedDirective) return `${meaning.name}: ${directiveMeaning(meaning.name)?.text}.`;
  const { name, condition, setsFlags } = meaning.spelling;
  const when = `Only if ${CONDITION_NAMES[condition]}: ${CONDITION_MEANINGS[condition]}.`;
  const sentences = [`${name}: ${instructionMeaning(name) ?? "an instruction"}.`, setsFlags && "Sets the flags."];
  return [...sentences, condition !== Condition.Always && when].filter(Boolean).join(" ");
}

/** How much code a line made, and where. `readings` is how often it was assembled. */
export function extentOf(makers: readonly Row[], readings: number): string {
  const size = makers.reduce((sum, { start, end }) => sum + end - start, 0);
  const [{ area, start }] = makers;
  const times = readings > 1 ? `, the first of ${readings} times` : "";
  return `${size} byte${size === 1 ? "" : "s"} at ${hex(start)} in area ${readable(area.name)}${times}`;
}

function codeParagraphs(analysis: Analysis, rows: readonly Row[]): Paragraph[] {
  const code = new Code(analysis);
  const makers = rows.length > 0 ? code.makersOf(rows[0]) : [];
  if (makers.length === 0) return [];
  const isCall = rows[0].meaning instanceof MacroCall;
  const items = code.itemsOf(makers, MOST_SHOWN + 1);
  const lines: string[] = [];
  for (const [index, item] of items.slice(0, MOST_SHOWN).entries()) {
    const { row, offset } = item;
    const { real, remark } = code.explain(item);
    const isData = !(row.meaning instanceof Mnemonic);
    const written = isCall && (item.candidate || isData) ? textAt(row) : undefined;
    const remarks = [written && real, remark].filter(Boolean).join("; ");
    if (isData && !isCall && offset % 8 !== row.start % 8) lines[lines.length - 1] += ` ${digitsOf(item)}`;
    else if (!isData || !isCall || items[index - 1]?.row !== row) {
      const shown = [hex8(offset), digitsOf(item).padEnd(isData && !isCall ? 0 : 9), written ?? real];
      lines.push([...shown, remarks && `; ${remarks}`].filter(Boolean).join("  ").trimEnd());
    }
  }
  const heading = `; ${extentOf(makers, rows.length)}`;
  return [{ code: [heading, ...lines, ...(items.length > MOST_SHOWN ? ["..."] : [])] }];
}

function describeOpcode(analysis: Analysis, { file, line, column }: Position): Description | undefined {
  const text = analysis.texts.line(file, line);
  const [start, end] = opcodeField(text);
  const rows = analysis.rowsIn(file).get(line) ?? [];
  const meaning =
    rows[0]?.meaning ??
    analysis.translation.assembled?.opcodes.builtIn(text.slice(start, end), analysis.stateAt(file, line));
  const span = { ...analysis.texts.statement(file, line), start };
  if (!meaning || column < start || column > span.end) return undefined;
  const made = codeParagraphs(analysis, rows);
  if (meaning instanceof MacroCall) return { span, paragraphs: [{ code: [textAt(meaning.macro.place)] }, ...made] };
  const forms = meaning instanceof Mnemonic ? formsOf(meaning) : [directiveMeaning(meaning.name)?.usage ?? ""];
  const shown = forms.length > MOST_FORMS ? [...forms.slice(0, MOST_FORMS), "..."] : forms;
  const paragraphs = [{ text: meaningOf(meaning) }, ...made];
  return { span, paragraphs: forms.length > 0 ? [...paragraphs, { text: "Forms:" }, { code: shown }] : paragraphs };
}

/** The comment on a definition's line, or else the comment lines just above it. */
function commentOn({ texts }: Analysis, { definition, kind }: Entity): Paragraph[] {
  if (!definition || kind === "file" || kind === "parameter") return [];
  const { file, line } = definition;
  const own = texts.line(file, line).slice(texts.statement(file, line).end).trim();
  const lines = own ? [own] : [];
  for (let above = line - (kind === "macro" ? 2 : 1); !own && lines.length < 8; above--) {
    if (!/^\s*;/.test(texts.line(file, above))) break;
    lines.unshift(texts.line(file, above).trim());
  }
  return lines.length > 0 ? [{ code: lines.map((text) => legible(text.slice(0, 200))) }] : [];
}

function describeName(analysis: Analysis, { entity, value, file, line }: Mention): Paragraph[] {
  const rows = analysis.rowsIn(file).get(line) ?? [];
  const comment = commentOn(analysis, entity);
  if (entity.kind === "macro" && entity.macro) {
    const calls = rows.filter(({ meaning }) => meaning instanceof MacroCall && meaning.macro === entity.macro);
    return [{ code: [textAt(entity.macro.place)] }, ...comment, ...codeParagraphs(analysis, calls)];
  }
  const when = rows.length > 1 ? "when this line is first read" : "here";
  const now = value === undefined ? "" : `, ${valueText(value)} ${when}`;
  return [{ code: [`${entity.name}: ${summaryOf(analysis, entity)}${now}`] }, ...comment];
}

export function describe(names: Names, position: Position): Description | undefined {
  const mention = names.at(position);
  if (!mention) return describeOpcode(names.analysis, position);
  return { span: mention, paragraphs: describeName(names.analysis, mention) };
}
