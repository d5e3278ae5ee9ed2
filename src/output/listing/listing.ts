import type { Area } from "../../assemble/area.js";
import type { Assembly } from "../../assemble/assembly.js";
import { LabelUse } from "../../assemble/directives/directive.js";
import { Listed } from "../../assemble/directives/reporting.js";
import { NamedDirective } from "../../assemble/directives/table.js";
import type { Observer, Statement } from "../../assemble/observer.js";
import { MacroCall } from "../../assemble/opcodes.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { byteString, lineBounds } from "../../diagnostics/place.js";
import { formatDiagnostic } from "../../diagnostics/render.js";
import type { PassedLine } from "../../expand/expander.js";
import { sizeOf, Unit } from "../../object/byte-buffer.js";
import { Based, type Sym, SymbolKind, type Value } from "../../syntax/values.js";
import { CrossReference, hex8, utf8 } from "./cross-reference.js";
import { Pages } from "./pages.js";

export interface ListingOptions {
  readonly width: number;
  readonly length: number;
  /** Lines that conditions skip are left out. */
  readonly terse: boolean;
  readonly crossReference: boolean;
}

export const USUAL_LISTING: ListingOptions = { width: 79, length: 66, terse: true, crossReference: false };

/** Code is shown as it is in the end, so that a row holds only where it lies. */
interface Row {
  readonly line: number;
  readonly text: Uint8Array;
  readonly lineStart: number;
  readonly area: Area;
  readonly start: number;
  /** Bytes before this offset are padding. */
  readonly padded: number;
  readonly end: number;
  readonly unit: Unit;
  /** On the last line of a source with no END: the end of the pool that follows it. */
  readonly pool?: number;
  /** What the line defines: a variable's value, or a symbol that may get its value later. */
  readonly shown: Value | Sym | undefined;
  readonly heading: { readonly title: string; readonly subtitle: string; readonly breaksPage: boolean };
}

enum Column {
  MoreCode = 14,
  Label = 23,
  Opcode = 31,
  Operands = 48,
  Comment = 60,
}

/** The OPT switch that decides whether a directive is listed. */
const SWITCHED: readonly (readonly [RegExp, Listed])[] = [
  [/^(SET|GBL|LCL)[ALS]$/, Listed.Variables],
  [/^(IF|ELSE|ELIF|ENDIF|WHILE|WEND)$/, Listed.Conditions],
  [/^MEND$/, Listed.MacroEnds],
];

const MOST_ROWS = 2_000_000;
const MOST_BYTES_OF_A_LINE = 1 << 16;
const FIELDS = /^(\|[^|]*\||[^\s;]*)\s*([^\s;]*)\s*((?:[^;"']|"[^"]*"|'.'|["'])*)(;.*)?$/s;

/** Records the lines of an assembly, and writes them out with their addresses and code. */
export class Listing implements Observer {
  private assembly: Assembly | undefined = undefined;
  private references: CrossReference | undefined = undefined;
  private readonly rows: Row[] = [];
  private heading: Row["heading"] = { title: "", subtitle: "", breaksPage: false };
  private lineOffset = 0;
  private wasSkipping = false;

  constructor(private readonly options: ListingOptions) {}

  begin(assembly: Assembly): void {
    this.assembly = assembly;
    if (this.options.crossReference) this.references = new CrossReference(assembly);
  }

  statement({ meaning, area, start }: Statement): void {
    const { assembly, wasSkipping } = this;
    if (!assembly) return;
    const { label, lastItem, listing, cursor } = assembly;
    const directive = meaning instanceof NamedDirective ? meaning : undefined;
    const name = directive?.name ?? "";
    this.wasSkipping = false;
    if (listing.resetsLines) [this.lineOffset, listing.resetsLines] = [cursor.line, false];
    const needed =
      meaning instanceof MacroCall
        ? Listed.MacroCalls
        : (SWITCHED.find(([names]) => names.test(name))?.[1] ?? Listed.Anything);
    const endsExpansion = name === "MEND" && cursor.origin.macro !== undefined;
    if (!(listing.options & needed) || (this.options.terse && (endsExpansion || (wasSkipping && name === "ELSE"))))
      return;
    const unit =
      directive?.directive.unit ?? (assembly.codeAlignment === 4 || name === "DCI.W" ? Unit.Word : Unit.Half);
    const padded =
      lastItem >= start && !/^(AREA|END|LTORG)$/.test(name)
        ? lastItem
        : Math.min((start + sizeOf(unit) - 1) & -sizeOf(unit), area.size);
    const shown =
      directive?.label !== LabelUse.Named ? undefined : label?.kind === SymbolKind.Variable ? label.value : label;
    this.add(assembly, { area, start, padded, end: area.size, unit, shown });
  }

  passed(how: PassedLine): void {
    const { assembly } = this;
    this.wasSkipping = how === "skipped";
    if (!assembly || (how === "skipped" && this.options.terse)) return;
    const { area } = assembly;
    this.add(assembly, {
      area,
      start: area.size,
      padded: area.size,
      end: area.size,
      unit: Unit.Byte,
      shown: undefined,
    });
  }

  endedWithoutEnd(): void {
    const last = this.rows.at(-1);
    if (last && last.area === this.assembly?.area) this.rows[this.rows.length - 1] = { ...last, pool: last.area.size };
  }

  write(commandLine: string, diagnostics: readonly Diagnostic[]): Uint8Array {
    const pages = new Pages(this.options.width, this.options.length);
    let heading: Row["heading"] | undefined;
    for (const row of this.rows) {
      if (row.heading !== heading) {
        ({ heading } = row);
        [pages.title, pages.subtitle] = [heading.title, heading.subtitle];
        if (heading.breaksPage) pages.breakPage();
      }
      writeRow(pages, row);
      if (row.pool === undefined || row.pool === row.end) continue;
      pages.tab(Column.MoreCode);
      writeCode(pages, { ...row, start: row.end, padded: (row.end + 3) & ~3, end: row.pool, unit: Unit.Word });
      pages.endRow();
    }
    if (this.rows.length >= MOST_ROWS) pages.line(`The listing stops here, at ${MOST_ROWS} lines.`);
    pages.line(`Command Line: ${utf8(commandLine)}`);
    for (const diagnostic of diagnostics)
      for (const row of ["", ...formatDiagnostic(diagnostic).split("\n")]) pages.line(utf8(row));
    this.references?.write(pages);
    return pages.bytes();
  }

  private add({ cursor, listing }: Assembly, code: Omit<Row, "line" | "text" | "lineStart" | "heading">): void {
    const { options, title, subtitle, breaksPage } = listing;
    const isHidden =
      !(options & Listed.Anything) || (cursor.origin.macro !== undefined && !(options & Listed.MacroBodies));
    if (isHidden || this.rows.length >= MOST_ROWS) return;
    if (breaksPage || title !== this.heading.title || subtitle !== this.heading.subtitle)
      this.heading = { title, subtitle, breaksPage };
    listing.breaksPage = false;
    const line = cursor.line >= this.lineOffset ? cursor.line - this.lineOffset : cursor.line;
    this.rows.push({ line, text: cursor.bytes, lineStart: cursor.lineStart, heading: this.heading, ...code });
  }
}

function shownValue(shown: Row["shown"]): string {
  if (typeof shown === "object" && "kind" in shown) {
    if (shown.kind === SymbolKind.Register) return (shown.value as number).toString(16).toUpperCase().padStart(8);
    return shown.kind === SymbolKind.Broken ? "" : shownValue(shown.value);
  }
  if (typeof shown === "boolean") return shown ? "TRUE" : "FALSE";
  return typeof shown === "number" ? hex8(shown) : shown instanceof Based ? hex8(shown.offset) : "";
}

function writeCode(pages: Pages, { area, start, padded, end, unit }: Row): void {
  for (let at = start; at < Math.min(end, start + MOST_BYTES_OF_A_LINE); ) {
    const itemUnit = at < padded || at + sizeOf(unit) > end ? Unit.Byte : unit;
    const size = sizeOf(itemUnit);
    if (pages.column >= Column.Label) pages.tab(Column.MoreCode);
    pages.put(`${hex8(at + size <= area.buffer.length ? area.buffer.get(itemUnit, at) : 0).slice(-2 * size)} `);
    at += size;
  }
}

function writeRow(pages: Pages, row: Row): void {
  const { line, text, lineStart, start, shown } = row;
  pages.put(`${String(line).padStart(5)} ${hex8(start)} `);
  const value = shownValue(shown);
  if (value) pages.put(`${value} `);
  writeCode(pages, row);
  // Tabs become spaces, and no other control character is let through.
  const source = byteString(text, lineStart, lineBounds(text, lineStart)[1]).replace(/[^ -~\x80-\xff]/g, " ");
  const [, label, opcode, operands, comment] = source.length < 4096 ? (FIELDS.exec(source) ?? []) : [source, source];
  const fields: [string | undefined, Column, number?][] = [
    [label, Column.Label],
    [opcode, Column.Opcode],
    [operands?.trimEnd(), Column.Operands],
    [comment?.trimEnd(), label || opcode ? Column.Comment : Column.Label, label || opcode ? 6 : 0],
  ];
  let isFirst = true;
  for (const [field, column, slack] of fields) {
    if (!field) continue;
    if (!isFirst) pages.put(" ");
    pages.tab(column, slack);
    pages.put(field);
    isFirst = false;
  }
  if (pages.column < Column.Label) pages.tab(Column.Label);
  pages.endRow();
}
