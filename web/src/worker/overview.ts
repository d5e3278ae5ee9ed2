// What the page shows in and around the text after each edit.
import type { Analysis, LineRange } from "../../../src/analysis/analysis.js";
import { Code, digitsOf } from "../../../src/analysis/code.js";
import { type Problem, problemsOf, withoutRepeats } from "../../../src/analysis/problems.js";
import { hex8 } from "../../../src/output/listing/cross-reference.js";
import type { Bench } from "./bench.js";

export interface LineBytes {
  readonly line: number;
  readonly address: string;
  /** The first few, and an ellipsis if there are more. */
  readonly bytes: string;
}

export interface Overview {
  readonly target: string;
  readonly size: number;
  /** Those of every file. */
  readonly problems: readonly Problem[];
  readonly lines: readonly LineBytes[];
  readonly skipped: readonly LineRange[];
}

const NOT_FOUND = "A1023E";
const WIDEST_BYTES = "00 00 00 00".length;

function bytesByLine(analysis: Analysis, file: string): LineBytes[] {
  const code = new Code(analysis);
  const largest = analysis.translation.assembled?.assembly.areas.reduce((most, { size }) => Math.max(most, size), 0);
  const width = Math.max(4, (largest ?? 0).toString(16).length);
  return [...analysis.rowsIn(file)].flatMap(([line, rows]) => {
    // A macro's code stands beside each call, not beside its definition.
    const makers = rows[0].origin.macro === undefined ? code.makersOf(rows[0]) : [];
    if (makers.length === 0) return [];
    const digits = code.itemsOf(makers, 5).map(digitsOf);
    let count = digits.length;
    while (digits.slice(0, count).join(" ").length > WIDEST_BYTES) count--;
    const bytes = digits.slice(0, count).join(" ") + (count < digits.length || rows.length > 1 ? "…" : "");
    return { line, address: hex8(makers[0].start).slice(-width), bytes };
  });
}

/** The command's advice is to name a folder, and the page has none. */
function forThePage(problem: Problem): Problem {
  return problem.code === NOT_FOUND
    ? { ...problem, advice: "add it with Open files, or drop it on the page" }
    : problem;
}

export function overview({ analysis, sources, settings, shownName }: Bench): Overview {
  const areas = sources.flatMap(({ translation }) => translation.assembled?.assembly.areas ?? []);
  return {
    target: `${settings.target.description}, dialect ${settings.dialect.name}`,
    size: areas.reduce((sum, { size }) => sum + size, 0),
    problems: withoutRepeats([...new Set([analysis ?? [], sources].flat())].flatMap(problemsOf)).map(forThePage),
    lines: analysis ? bytesByLine(analysis, shownName) : [],
    skipped: analysis?.skippedIn(shownName) ?? [],
  };
}
