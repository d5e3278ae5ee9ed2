// The status line, and the list of problems under the editor.
import type { Problem } from "../../../src/analysis/problems.js";
import type { Overview } from "../worker/overview.js";
import { button, byId, counted, make } from "./dom.js";

export interface Remedy {
  readonly title: string;
  apply(): void;
}

export interface ProblemActions {
  visit(problem: Problem): void;
  /** Undefined when it cannot be fixed from here. */
  remedy(problem: Problem): Remedy | undefined;
}

const MOST_LISTED = 100;

function itemFor(problem: Problem, actions: ProblemActions): HTMLElement {
  const { span, severity, code, message, advice } = problem;
  const remedy = actions.remedy(problem);
  const words = [
    make("span", "place", `${span.file}:${span.line}`),
    " ",
    make("span", severity, `${severity} ${code}`),
    ` ${message}`,
    ...(advice ? [make("span", "faint", `; ${advice}`)] : []),
  ];
  return make(
    "li",
    "",
    button("problem", () => actions.visit(problem), ...words),
    ...(remedy ? [button("", remedy.apply, remedy.title)] : []),
  );
}

function setStatus(className: string, text: string, target: string): void {
  const status = byId("status");
  status.className = className;
  // A screen reader speaks each change.
  if (status.textContent !== text) status.textContent = text;
  byId("target").textContent = target;
}

export function showProblems({ problems, size, target }: Overview, actions: ProblemActions): void {
  const [errors, warnings] = ["error", "warning"].map(
    (kind) => problems.filter(({ severity }) => severity === kind).length,
  );
  const parts = [errors ? counted(errors, "error") : counted(size, "byte"), warnings && counted(warnings, "warning")];
  setStatus(errors ? "error" : warnings ? "warning" : "good", parts.filter(Boolean).join(", "), target);
  const rest = problems.length - MOST_LISTED;
  byId("problems").replaceChildren(
    ...problems.slice(0, MOST_LISTED).map((problem) => itemFor(problem, actions)),
    ...(rest > 0 ? [make("li", "remark faint", `and ${rest} more`)] : []),
  );
}

export function showFailure(failure: string): void {
  setStatus("error", "Not assembled", "");
  byId("problems").replaceChildren(make("li", "remark error", failure));
}

export function showBusy(): void {
  setStatus("faint", "Assembling…", "");
}
