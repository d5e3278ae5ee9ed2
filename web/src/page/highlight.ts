// Colours the lines in view.
import { type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { directiveMeaning } from "../../../src/analysis/meanings/directives.js";
import { type Token, tokensOf } from "../../../src/analysis/tokens.js";
import { predeclaredRegister } from "../../../src/syntax/register-names.js";

const MOST_COLOURED = 2000;

function classOf({ kind, text }: Token): string {
  if (kind === "opcode" && (/^\W$/.test(text) || directiveMeaning(text.toUpperCase()))) return "directive";
  return kind === "name" && predeclaredRegister(text, true) ? "register" : kind;
}

function colours({ state: { doc }, viewport }: EditorView): DecorationSet {
  const marks = new RangeSetBuilder<Decoration>();
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const { from, text } = doc.line(number);
    for (const token of tokensOf(text.slice(0, MOST_COLOURED)))
      marks.add(from + token.start, from + token.end, Decoration.mark({ class: `token-${classOf(token)}` }));
  }
  return marks.finish();
}

export const highlighting: Extension = EditorView.decorations.of(colours);
