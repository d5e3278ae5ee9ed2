// A file's areas, with their functions and labels, and its macros and constants.
import { Content } from "../assemble/area.js";
import { NamedDirective } from "../assemble/directives/table.js";
import { readable } from "../diagnostics/place.js";
import { SymbolKind } from "../syntax/values.js";
import type { Entity, Names } from "./names.js";
import type { Span } from "./texts.js";

export interface Heading {
  readonly kind: "area" | "function" | "label" | "data" | "macro" | "constant";
  readonly name: string;
  readonly detail: string;
  readonly span: Span;
  readonly firstLine: number;
  lastLine: number;
  readonly children: Heading[];
}

function heading(kind: Heading["kind"], name: string, span: Span, detail = ""): Heading {
  return { kind, name, detail, span, firstLine: span.line, lastLine: span.line, children: [] };
}

function areasIn({ analysis }: Names, file: string): Heading[] {
  const { rows } = analysis.record;
  const areas = [...analysis.rowsIn(file).values()].flatMap(([{ meaning, index, line }]) => {
    if (!(meaning instanceof NamedDirective) || meaning.name !== "AREA") return [];
    // A row holds the area that was current before it.
    const area = rows[index + 1]?.area ?? analysis.translation.assembled?.assembly.area;
    const name = readable(area.name).trim() || "AREA";
    return heading("area", name, analysis.texts.statement(file, line), `${area.size} bytes`);
  });
  for (const [index, area] of areas.entries())
    area.lastLine = (areas[index + 1]?.firstLine ?? analysis.texts.lines(file).length + 1) - 1;
  return areas;
}

/** With no PROC, as in most sources for ADS, a function is a label that has a ROUT, is exported, or is called. */
function headingOf({ analysis }: Names, { kind, name, symbol, macro, mentions }: Entity, span: Span): Heading[] {
  const { file, line } = span;
  if (kind === "macro") {
    const lastLine = Math.max(macro?.body.at(-1)?.line ?? 0, line);
    return [{ ...heading("macro", name, span), firstLine: Math.max(line - 1, 1), lastLine }];
  }
  const assembly = analysis.translation.assembled?.assembly;
  if (kind !== "symbol" || !symbol || !assembly) return [];
  if (symbol.kind === SymbolKind.Constant) return [heading("constant", name, span)];
  if (symbol.kind !== SymbolKind.Label) return [];
  if (assembly.areas[symbol.area].contentAt(symbol.offset) >= Content.Data) return [heading("data", name, span)];
  const opcodeOn = (at: Span): string => {
    const meaning = analysis.rowsIn(at.file).get(at.line)?.[0].meaning;
    return !meaning || "macro" in meaning ? "" : "name" in meaning ? meaning.name : meaning.spelling.name;
  };
  if (opcodeOn(span) === "PROC") {
    const last = analysis.texts.lines(file).length;
    let lastLine = line + 1;
    while (lastLine <= last && !/^(ENDP|PROC|AREA)$/.test(opcodeOn({ ...span, line: lastLine }))) lastLine++;
    const isEnded = opcodeOn({ ...span, line: lastLine }) === "ENDP";
    return [{ ...heading("function", name, span), lastLine: isEnded ? lastLine : lastLine - 1 }];
  }
  const isFunction = mentions.some((mention) => /^(ROUT|EXPORT|BLX?)$/.test(opcodeOn(mention)));
  return [heading(isFunction ? "function" : "label", name, span)];
}

export function outlineOf(names: Names, file: string): Heading[] {
  const named = names.all.flatMap((entity) =>
    entity.definition?.file === file ? headingOf(names, entity, entity.definition) : [],
  );
  const headings = [...areasIn(names, file), ...named].sort((a, b) => a.firstLine - b.firstLine);
  const top: Heading[] = [];
  const open: Heading[] = [];
  for (const [index, each] of headings.entries()) {
    while (open.length > 0 && open[open.length - 1].lastLine < each.lastLine) open.pop();
    const parent = open.at(-1);
    (parent?.children ?? top).push(each);
    if (each.kind === "function" && each.lastLine === each.firstLine && parent?.kind === "area") {
      let next = index + 1;
      while (headings[next]?.kind === "label") next++;
      each.lastLine = Math.max(Math.min((headings[next]?.firstLine ?? Infinity) - 1, parent.lastLine), each.lastLine);
    }
    if (each.lastLine > each.firstLine) open.push(each);
  }
  return top;
}
