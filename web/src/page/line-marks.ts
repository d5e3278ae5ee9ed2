// The address and bytes beside each line, and the dimming of skipped lines. Both move with the text until the next answer.
import { type Extension, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter } from "@codemirror/view";
import type { LineBytes, Overview } from "../worker/overview.js";
import { make } from "./dom.js";

export type LineMarks = Pick<Overview, "lines" | "skipped">;

export const setLineMarks = StateEffect.define<LineMarks>();

class BytesMarker extends GutterMarker {
  constructor(private readonly shown: Omit<LineBytes, "line">) {
    super();
  }

  override eq({ shown }: BytesMarker): boolean {
    return shown.address === this.shown.address && shown.bytes === this.shown.bytes;
  }

  override toDOM(): Node {
    return make("span", "", make("span", "address", this.shown.address), ` ${this.shown.bytes}`);
  }
}

function markField<Mark extends GutterMarker | Decoration>(
  build: (marks: LineMarks, doc: Text) => RangeSet<Mark>,
): StateField<RangeSet<Mark>> {
  return StateField.define<RangeSet<Mark>>({
    create: () => RangeSet.empty,
    update: (marks, { effects, changes, newDoc }) => {
      const effect = effects.find((each) => each.is(setLineMarks));
      return effect ? build(effect.value, newDoc) : marks.map(changes);
    },
  });
}

const bytes = markField(({ lines }, doc) =>
  RangeSet.of(
    lines.flatMap((each) => (each.line <= doc.lines ? new BytesMarker(each).range(doc.line(each.line).from) : [])),
    true,
  ),
);

const DIMMED = Decoration.mark({ class: "skipped" });
const skipped = markField(({ skipped }, doc) =>
  Decoration.set(
    skipped.flatMap(({ first, last }) => {
      const [{ from }, { to }] = [first, last].map((line) => doc.line(Math.min(line, doc.lines)));
      return from < to ? DIMMED.range(from, to) : [];
    }),
  ),
);

export const lineMarks: Extension = [
  bytes,
  skipped,
  gutter({
    class: "bytes-gutter",
    markers: ({ state }) => state.field(bytes),
    initialSpacer: () => new BytesMarker({ address: "0000", bytes: "00 00 00 00…" }),
  }),
  EditorView.outerDecorations.from(skipped),
];
