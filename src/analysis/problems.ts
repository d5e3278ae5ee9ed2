// Puts diagnostics on the text as it stands in the editor, which may not be the text that the assembler read.
import type { Diagnostic, Severity, SourceLocation } from "../diagnostics/diagnostic.js";
import { folderOf } from "../source/paths.js";
import type { Analysis } from "./analysis.js";
import { keyOf, type Span } from "./texts.js";

export interface QuickFix {
  readonly title: string;
  readonly span: Span;
  readonly text: string;
}

export interface Problem {
  readonly span: Span;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly advice: string | undefined;
  readonly related: readonly { readonly span: Span; readonly message: string }[];
  readonly fix: QuickFix | undefined;
}

const MOST_LINKS = 12;

/** `isExact` is false when the marked text is not on the line, as it came from an argument or a C macro. */
function place({ texts, path }: Analysis, location: SourceLocation): { span: Span; isExact: boolean } {
  const { line, column, length, sourceLine } = location;
  const file = texts.nameOf(location.file);
  if (!texts.has(file)) {
    // A #line named a file that is not here.
    const found = Math.max(texts.lines(path).indexOf(sourceLine), 0);
    return { span: texts.statement(path, found + 1), isExact: false };
  }
  const text = texts.line(file, line);
  const marked = sourceLine.slice(column - 1, column - 1 + length);
  // A fault of the whole line, such as a loop that never ends, points at its indent.
  if (column === 1 && marked.trim() === "") return { span: texts.statement(file, line), isExact: text === sourceLine };
  const start = text === sourceLine ? column - 1 : marked.trim() === "" ? -1 : text.indexOf(marked);
  if (start < 0) return { span: texts.statement(file, line), isExact: false };
  return { span: { file, line, start, end: Math.min(start + length, text.length) }, isExact: true };
}

function quickFix({ texts }: Analysis, { fix, location }: Diagnostic, marked: Span): QuickFix | undefined {
  if (!fix?.edit || !location || texts.nameOf(location.file) !== marked.file) return undefined;
  const { line, column, length, text } = fix.edit;
  const { file } = marked;
  const addsLine = length === 0 && text.endsWith("\n");
  if (addsLine && line > texts.lines(file).length) {
    // The last line may have no line end.
    const { length: end } = texts.line(file, line - 1);
    return { title: fix.message, span: { file, line: line - 1, start: end, end }, text: `\n${text.slice(0, -1)}` };
  }
  if (!addsLine && texts.line(file, line) !== location.sourceLine) return undefined;
  return { title: fix.message, span: { file, line, start: column - 1, end: column - 1 + length }, text };
}

/** A fault in a macro is also shown at the call, and an error in an included file at the GET. */
function problemsFrom(analysis: Analysis, diagnostic: Diagnostic): Problem[] {
  const { severity, code, message, location, chain, notes } = diagnostic;
  const { span, isExact } = location
    ? place(analysis, location)
    : { span: analysis.texts.statement(analysis.path, 1), isExact: true };
  const links = chain.map((link) => ({ ...link, span: place(analysis, link.location).span }));
  const remarks = notes.flatMap((note) => (note.location ? [] : [note.message]));
  const noted = notes.flatMap((note) =>
    note.location ? [{ span: place(analysis, note.location).span, message: `${note.message} here` }] : [],
  );
  const way = links.slice(0, MOST_LINKS).map(({ kind, name, span }) => ({
    span,
    message: kind === "macro" ? `in macro ${name}, called here` : "included here",
  }));
  const advice = [diagnostic.fix?.message ?? [], remarks].flat().join("; ") || undefined;
  const fix = quickFix(analysis, diagnostic, span);
  const own: Problem = { span, severity, code, message, advice, related: [...noted, ...way], fix };
  const echoes = links.flatMap(({ kind, name, span: at }, index): Problem[] => {
    const isOutermostCall = kind === "macro" && links[index + 1]?.kind !== "macro";
    if (!isOutermostCall && (kind === "macro" || severity !== "error")) return [];
    const where = kind === "macro" ? `macro ${name}` : name.slice(folderOf(name).length);
    const related = [{ span, message: "it arises here" }, ...noted];
    return [{ ...own, span: at, message: `in ${where}: ${message}`, related, fix: undefined }];
  });
  const isFromArguments = !isExact && links[0]?.kind === "macro";
  return isFromArguments ? echoes : [own, ...echoes];
}

/** For a fault that keeps a file from being assembled at all. */
export function problemAtTop(file: string, { severity, code, message, fix }: Diagnostic): Problem {
  const span = { file, line: 1, start: 0, end: 0 };
  return { span, severity, code, message, advice: fix?.message, related: [], fix: undefined };
}

export function withoutRepeats(problems: readonly Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [`${keyOf(problem.span)}:${problem.message}`, problem])).values()];
}

export function problemsOf(analysis: Analysis): Problem[] {
  return withoutRepeats(analysis.translation.diagnostics.flatMap((diagnostic) => problemsFrom(analysis, diagnostic)));
}
