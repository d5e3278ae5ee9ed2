// What goes into the image, and which region takes it.
import type { Reporter } from "../diagnostics/reporter.js";
import type { ObjectSymbol } from "../object/model.js";
import type { Architecture } from "./architecture.js";
import { type Assignment, assignRegions, bestMatches } from "./assign.js";
import { markedEntries, namedEntry } from "./entry.js";
import { Naming } from "./naming.js";
import type { LinkInput, LinkOptions } from "./options.js";
import { isLoaded, type Piece, type Pieces } from "./pieces.js";
import { attributeOf, type Plan, simplePlan } from "./scatter/plan.js";
import type { Symbols } from "./symbols.js";
import { usedPieces } from "./unused.js";

export interface Selection {
  readonly plan: Plan;
  /** In input order. */
  readonly used: readonly Piece[];
  readonly assignments: ReadonlyMap<Piece, Assignment>;
  readonly namedEntry: ObjectSymbol | undefined;
  readonly hasVectors: boolean;
}

const USUAL_BASE = 0x8000;

/** Keil's start-up files put a Cortex-M's vector table in the area RESET, and export it as __Vectors. */
function vectorTable(naming: Naming): Piece | undefined {
  const candidates = [...naming.piecesNamed("*(RESET)"), ...naming.piecesNamed("__Vectors")];
  return candidates.find(({ size }) => size > 0);
}

/** Throws a Fault for an option that names nothing. */
export function select(
  inputs: readonly LinkInput[],
  { pieces, symbols, architecture }: { pieces: Pieces; symbols: Symbols; architecture: Architecture },
  options: LinkOptions,
  reporter: Reporter,
): Selection {
  const naming = new Naming(inputs, pieces, symbols);
  const isCortexM = architecture.profile === "M";
  const { roBase = isCortexM ? 0 : USUAL_BASE, rwBase, split = false, keep = [], keepIfPresent = [] } = options;
  const plan = options.scatter ?? simplePlan(roBase, rwBase, split);
  const vectors = isCortexM ? vectorTable(naming) : undefined;
  const ends = new Map<Piece, "first" | "last">();
  if (plan.simple) {
    const usualFirst = vectors && attributeOf(vectors.kind) === "RO" ? vectors : undefined;
    const first = options.first === undefined ? usualFirst : naming.one("--first", options.first);
    if (options.last !== undefined) ends.set(naming.one("--last", options.last), "last");
    if (first) ends.set(first, "first");
  }

  const loaded = pieces.all.filter(isLoaded);
  const named = options.entry === undefined ? undefined : namedEntry(options.entry, naming);
  const entries = [...markedEntries(inputs), ...(named ? [named] : [])].flatMap(
    (point) => symbols.pieceOf(point) ?? [],
  );
  const kept = [
    ...keep.flatMap((id) => naming.some("--keep-section", id)),
    ...keepIfPresent.flatMap((id) => naming.piecesNamed(id)),
  ];
  let used = loaded;
  // With no entry point, nothing tells what is used.
  if (entries.length > 0 && !options.keepUnused) {
    const atAnEnd = plan.simple
      ? []
      : loaded.filter((piece) => bestMatches(plan, piece).some(({ selector }) => selector.end));
    const roots = [...entries, ...kept, ...ends.keys(), ...atAnEnd, ...(vectors ? [vectors] : [])];
    const reached = usedPieces(loaded, roots, symbols);
    used = loaded.filter((piece) => reached.has(piece));
  }

  const assignments = assignRegions(plan, used, reporter);
  for (const [piece, end] of ends) {
    const assignment = assignments.get(piece);
    if (assignment) assignments.set(piece, { ...assignment, end });
  }
  return { plan, used, assignments, namedEntry: named, hasVectors: vectors !== undefined };
}
