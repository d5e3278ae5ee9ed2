// The strip under the toolbar, for what has no place beside a line.
import { button, byId, make } from "./dom.js";

export function clearNotice(): void {
  byId("notice").replaceChildren();
}

export function notify(tone: "plain" | "bad", ...lines: (Node | string)[]): void {
  const text = make("div", "", ...lines.map((line) => make("p", "", line)));
  byId("notice").replaceChildren(make("div", `notice ${tone}`, text, button("quiet", clearNotice, "Dismiss")));
}
