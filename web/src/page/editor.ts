// CodeMirror, set up for assembly.
import { defaultKeymap, history, historyKeymap, indentLess, insertTab } from "@codemirror/commands";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import type { Problem, QuickFix } from "../../../src/analysis/problems.js";
import type { Span } from "../../../src/analysis/texts.js";
import { type ProjectFile, textOf } from "../project/project.js";
import { highlighting } from "./highlight.js";
import { type LineMarks, lineMarks, setLineMarks } from "./line-marks.js";

export interface EditorEvents {
  edited(text: string): void;
  movedToLine(): void;
}

function rangeOf(doc: Text, { line, start, end }: Span): { from: number; to: number } {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return { from: Math.min(from + start, to), to: Math.min(from + end, to) };
}

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  /** So that a file keeps its cursor and its undo history while another is shown. */
  private readonly states = new WeakMap<ProjectFile, EditorState>();
  /** The text that the problems are about. A fix must not be applied to any other. */
  private judged: Text | undefined = undefined;

  constructor(parent: HTMLElement, events: EditorEvents) {
    this.view = new EditorView({ parent });
    this.extensions = [
      lineNumbers(),
      lineMarks,
      highlighting,
      history(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      EditorState.tabSize.of(8),
      EditorView.contentAttributes.of({ "aria-label": "Source", "aria-describedby": "keys", tabindex: "0" }),
      // The page opens dropped files. CodeMirror would paste them.
      EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
      keymap.of([
        { key: "Tab", run: insertTab, shift: indentLess },
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
        ...lintKeymap,
      ]),
      EditorView.updateListener.of(({ docChanged, state, startState: before }) => {
        if (docChanged) events.edited(state.doc.toString());
        else if (this.line !== before.doc.lineAt(before.selection.main.head).number) events.movedToLine();
      }),
    ];
  }

  get line(): number {
    const { doc, selection } = this.view.state;
    return doc.lineAt(selection.main.head).number;
  }

  /** Nothing has moved the cursor since the file was first shown. */
  get isAtStart(): boolean {
    return this.view.state.selection.main.to === 0 && !this.view.hasFocus;
  }

  show(file: ProjectFile, leaving: ProjectFile | undefined): void {
    if (leaving) this.states.set(leaving, this.view.state);
    const doc = textOf(file);
    const remark = doc === undefined ? "This file is not text. INCBIN can place its bytes." : "";
    const extensions = [this.extensions, EditorState.readOnly.of(doc === undefined), remark ? placeholder(remark) : []];
    this.view.setState(this.states.get(file) ?? EditorState.create({ doc, extensions }));
    this.view.dispatch({ scrollIntoView: true });
  }

  annotate(problems: readonly Problem[], marks: LineMarks): void {
    const { state } = this.view;
    this.judged = state.doc;
    const diagnostics = problems.map(
      ({ span, severity, message, advice, code, fix }): Diagnostic => ({
        ...rangeOf(state.doc, span),
        severity,
        source: code,
        message: advice ? `${message}\n${advice}` : message,
        actions: fix && [{ name: "Fix", apply: () => this.apply(fix) }],
      }),
    );
    this.view.dispatch(setDiagnostics(state, diagnostics), { effects: setLineMarks.of(marks) });
  }

  apply({ span, text }: QuickFix): void {
    const { doc } = this.view.state;
    if (doc !== this.judged) return;
    const range = rangeOf(doc, span);
    this.view.dispatch({
      changes: { ...range, insert: text },
      selection: { anchor: range.from },
      scrollIntoView: true,
    });
    this.view.focus();
  }

  select(span: Span): void {
    const { from, to } = rangeOf(this.view.state.doc, span);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** Leaves the focus and the view where they are. */
  placeCursor(line: number): void {
    const { doc } = this.view.state;
    this.view.dispatch({ selection: { anchor: doc.line(Math.min(line, doc.lines)).from } });
  }
}
