// Tells the client of problems and skipped lines, and offers the problems' fixes.
import * as lsp from "vscode-languageserver/node";
import { type Problem, withoutRepeats } from "../analysis/problems.js";
import type { Settings } from "../assemble/settings.js";
import type { Severity } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/render.js";
import type { Documents } from "./documents.js";
import { VIA_FILE } from "./options.js";
import { linesRange, rangeOf } from "./protocol.js";
import { WarmUp } from "./warm-up.js";
import type { Workspace } from "./workspace.js";

const SEVERITIES: Readonly<Record<Severity, lsp.DiagnosticSeverity>> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
};

/** Lets the edits that are already on their way arrive first. */
const PAUSE_MS = 5;
const NAMES_AN_OPTION = /(^| )--?(cpu|fpu|cpreproc|pd|I|max_expansion)\b/;

/** A half-typed word is compared with every mnemonic. Paid for when a file opens, that delays no keystroke. */
function loadInstructions({ instructionSets }: Settings): void {
  for (const set of instructionSets) for (const name of set.names()) set.find(name);
}

export class Diagnostics {
  private timer: NodeJS.Timeout | undefined = undefined;
  /** What each URI was last told, with its version. */
  private told = new Map<string, string>();
  private readonly warmUp: WarmUp;

  constructor(
    private readonly connection: lsp.Connection,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
  ) {
    this.warmUp = new WarmUp(workspace);
  }

  schedule(): void {
    this.warmUp.pause();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.publish(), PAUSE_MS);
  }

  fixes({ textDocument: { uri }, range }: lsp.CodeActionParams): lsp.CodeAction[] {
    const path = this.documents.pathOf(uri);
    return this.workspace.contextOf(path).problems.flatMap((problem) => {
      const { span, fix } = problem;
      if (!fix || span.file !== path || span.line <= range.start.line || span.line > range.end.line + 1) return [];
      return {
        title: printable(fix.title[0].toUpperCase() + fix.title.slice(1)),
        kind: lsp.CodeActionKind.QuickFix,
        isPreferred: true,
        diagnostics: [this.diagnosticOf(problem)],
        edit: { changes: { [uri]: [lsp.TextEdit.replace(rangeOf(fix.span), fix.text)] } },
      };
    });
  }

  private diagnosticOf({ span, severity, code, message, advice, related }: Problem): lsp.Diagnostic {
    const where = advice && NAMES_AN_OPTION.test(advice) ? ` (options go in ${VIA_FILE})` : "";
    return {
      range: rangeOf(span),
      severity: SEVERITIES[severity],
      code,
      source: "armasm",
      message: printable(message) + (advice ? `\n${printable(advice)}${where}` : ""),
      relatedInformation: related.map((note) => ({
        location: this.documents.locationOf(note.span),
        message: printable(note.message),
      })),
    };
  }

  private collect(): Map<string, lsp.Diagnostic[]> {
    const { workspace } = this;
    const contexts = new Map([...workspace.open.keys()].map((path) => [path, workspace.contextOf(path)]));
    const byFile = new Map<string, lsp.Diagnostic[]>();
    for (const [path, { analysis }] of contexts) {
      if (analysis) loadInstructions(analysis.settings);
      const dimmed = analysis?.skippedIn(path).map(({ first, last }) => ({
        range: linesRange(first, last, analysis.texts.line(path, last).length),
        severity: lsp.DiagnosticSeverity.Hint,
        source: "armasm",
        message: "not assembled: a condition skips it",
        tags: [lsp.DiagnosticTag.Unnecessary],
      }));
      byFile.set(path, dimmed ?? []);
    }
    for (const problem of withoutRepeats([...new Set(contexts.values())].flatMap(({ problems }) => problems))) {
      const { file } = problem.span;
      if (!byFile.has(file)) byFile.set(file, []);
      byFile.get(file)?.push(this.diagnosticOf(problem));
    }
    return byFile;
  }

  private publish(): void {
    const { connection, documents, told: before } = this;
    this.told = new Map();
    const send = (params: lsp.PublishDiagnosticsParams): void => {
      // It fails only when the client has gone, and the server then ends anyway.
      connection.sendDiagnostics(params).catch(() => {});
    };
    for (const [path, diagnostics] of this.collect()) {
      const uri = documents.uriOf(path);
      const params = { uri, version: documents.versionOf(uri), diagnostics };
      this.told.set(uri, JSON.stringify(params));
      if (before.get(uri) !== this.told.get(uri)) send(params);
    }
    for (const uri of before.keys()) if (!this.told.has(uri)) send({ uri, diagnostics: [] });
    this.workspace.sweep();
    this.warmUp.resume();
  }
}
