// The analysis's answers in the protocol's terms.
import * as lsp from "vscode-languageserver/node";
import type { Completion } from "../analysis/completion.js";
import type { Paragraph } from "../analysis/describe.js";
import type { Heading } from "../analysis/outline.js";
import type { Span } from "../analysis/texts.js";
import { printable } from "../diagnostics/render.js";

export function rangeOf({ line, start, end }: Span): lsp.Range {
  return lsp.Range.create(line - 1, start, line - 1, end);
}

/** Whole lines, counted from 1. The protocol takes a column beyond a line's end for that end. */
export function linesRange(first: number, last: number, lastLength: number): lsp.Range {
  return lsp.Range.create(first - 1, 0, last - 1, lastLength);
}

/** The fence is longer than any run of backticks inside it, so that no text can close it. */
function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}armasm\n${text}\n${fence}`;
}

export function markupOf(paragraphs: readonly Paragraph[], markdown: boolean): lsp.MarkupContent {
  const parts = paragraphs.map((paragraph) => {
    if ("text" in paragraph) return paragraph.text;
    const code = paragraph.code.map(printable).join("\n");
    return markdown ? fenced(code) : code;
  });
  return { kind: markdown ? lsp.MarkupKind.Markdown : lsp.MarkupKind.PlainText, value: parts.join("\n\n") };
}

const HEADING_KINDS: Readonly<Record<Heading["kind"], lsp.SymbolKind>> = {
  area: lsp.SymbolKind.Namespace,
  function: lsp.SymbolKind.Function,
  label: lsp.SymbolKind.Key,
  data: lsp.SymbolKind.Variable,
  macro: lsp.SymbolKind.Method,
  constant: lsp.SymbolKind.Constant,
};

export function documentSymbolOf(heading: Heading, lines: readonly string[]): lsp.DocumentSymbol {
  const { name, detail, kind, span, firstLine, lastLine, children } = heading;
  return {
    name: name.trim() || `|${name}|`,
    detail,
    kind: HEADING_KINDS[kind],
    range: linesRange(firstLine, lastLine, lines[lastLine - 1]?.length ?? 0),
    selectionRange: rangeOf(span),
    children: children.map((child) => documentSymbolOf(child, lines)),
  };
}

/** For a client that shows no tree. */
export function flattened(symbols: lsp.DocumentSymbol[], uri: string, containerName?: string): lsp.SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}

const COMPLETION_KINDS: Readonly<Record<Completion["kind"], lsp.CompletionItemKind>> = {
  instruction: lsp.CompletionItemKind.Operator,
  directive: lsp.CompletionItemKind.Keyword,
  macro: lsp.CompletionItemKind.Method,
  register: lsp.CompletionItemKind.Field,
  symbol: lsp.CompletionItemKind.Constant,
  variable: lsp.CompletionItemKind.Variable,
};

export function completionItemOf({ kind, text, detail }: Completion): lsp.CompletionItem {
  return { label: text, kind: COMPLETION_KINDS[kind], detail };
}
