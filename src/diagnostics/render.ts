import type { ChainLink, Diagnostic, Severity, SourceLocation } from "./diagnostic.js";

export const DIAGNOSTIC_STYLES = ["arm", "ide", "gnu", "json"] as const;
export type DiagnosticStyle = "arm" | "ide" | "gnu" | "json";

export interface FormatOptions {
  /** `arm` unless given. */
  readonly style?: DiagnosticStyle;
  /** Adds ANSI colours. */
  readonly color?: boolean;
}

/** Shows control characters, and those that reorder text, as one harmless character each. */
export function printable(text: string): string {
  return text.replace(/[^\t -~\u00a0-\u2027\u202f-\u2065\u206a-\uffff]/g, "\ufffd");
}

interface Layout {
  position(location: SourceLocation): string;
  label(severity: Severity): string;
}

const LAYOUTS: Record<Exclude<DiagnosticStyle, "json">, Layout> = {
  arm: {
    position: ({ file, line, column }) => `"${file}", line ${line} (column ${column})`,
    label: (severity) => severity[0].toUpperCase() + severity.slice(1),
  },
  ide: { position: ({ file, line }) => `${file}(${line})`, label: (severity) => severity },
  gnu: { position: ({ file, line, column }) => `${file}:${line}:${column}`, label: (severity) => severity },
};

const COLORS = { error: "1;31", warning: "1;35", info: "1;36", note: "36", fix: "32", bold: "1" };
type Paint = (role: keyof typeof COLORS, text: string) => string;

const WIDEST_EXCERPT = 160;
const LONGEST_CHAIN = 12;

function excerpt({ sourceLine, line, column, length }: SourceLocation, paint: Paint): string[] {
  const from = column > WIDEST_EXCERPT ? column - WIDEST_EXCERPT / 2 : 0;
  const shown = printable(sourceLine.slice(from, from + WIDEST_EXCERPT + 40));
  const gutter = String(line).padStart(5);
  // Tabs are kept, so that the caret lines up at any tab width.
  const indent = shown.slice(0, column - 1 - from).replace(/[^\t]/g, " ");
  const caret = "^".padEnd(Math.min(length, shown.length - indent.length), "~");
  return [`${gutter} | ${shown}`, `${" ".repeat(gutter.length)} | ${indent}${paint("fix", caret)}`];
}

function chainLines(chain: readonly ChainLink[], layout: Layout): string[] {
  const lines = chain.map(({ kind, name, location }) => {
    const step = kind === "macro" ? `in macro ${name}, called from` : "included from";
    return printable(`  ${step} ${layout.position(location)}`);
  });
  const hidden = lines.length - LONGEST_CHAIN;
  if (hidden > 1) lines.splice(LONGEST_CHAIN / 2, hidden, `  ... ${hidden} more`);
  return lines;
}

/** A diagnostic as the command prints it, with no line end after the last line. */
export function formatDiagnostic(diagnostic: Diagnostic, { style = "arm", color = false }: FormatOptions = {}): string {
  if (style === "json") {
    const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return JSON.stringify(diagnostic).replace(/[\u007f-\uffff]/g, escaped);
  }
  const paint: Paint = (role, text) => (color ? `\x1b[${COLORS[role]}m${text}\x1b[0m` : text);
  const layout = LAYOUTS[style];
  const { severity, code, message, location, chain, notes, fix } = diagnostic;
  const position = location ? `${paint("bold", printable(layout.position(location)))}: ` : "";
  const lines = [`${position}${paint(severity, layout.label(severity))}: ${code}: ${printable(message)}`];
  if (location && severity !== "info") lines.push(...excerpt(location, paint));
  lines.push(...chainLines(chain, layout));
  for (const note of notes) {
    const where = note.location ? ` at ${layout.position(note.location)}` : "";
    lines.push(`  ${paint("note", "note")}: ${printable(note.message + where)}`);
    if (note.location) lines.push(...excerpt(note.location, paint));
  }
  if (fix) lines.push(`  ${paint("fix", "fix")}: ${printable(fix.message)}`);
  return lines.join("\n");
}
