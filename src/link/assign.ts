// Which region takes each area.
import { ambiguousArea, unplacedArea } from "../diagnostics/catalogue/link.js";
import { Fault } from "../diagnostics/fault.js";
import { readable } from "../diagnostics/place.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { describe, type Piece, placeOf } from "./pieces.js";
import { attributeOf, type ExecutionPlan, type Plan, type SectionTest, type Selector } from "./scatter/plan.js";
import { hasWildcard, matchesWildcard } from "./wildcard.js";

export interface Match {
  readonly region: ExecutionPlan;
  readonly selector: Selector;
}

export interface Assignment {
  readonly region: ExecutionPlan;
  readonly end: Selector["end"];
}

export function selects({ module, test }: Selector, piece: Piece): boolean {
  if (!matchesWildcard(module, piece.module)) return false;
  if (test.by === "kind") return test.kinds.includes(piece.kind);
  if (test.by === "entry") return piece.input.object.entry?.section === piece.section;
  return matchesWildcard(test.pattern, readable(piece.section.name));
}

function narrowerPattern(a: string, b: string): boolean {
  return matchesWildcard(b, a) && !matchesWildcard(a, b);
}

function narrowerTest(a: SectionTest, b: SectionTest): boolean {
  if (b.by === "kind") return a.by !== "kind" || a.kinds.length < b.kinds.length;
  return a.by === "name" && b.by === "name" && narrowerPattern(a.pattern, b.pattern);
}

/** An area's exact name beats an attribute; then the module decides, and then what is in the brackets. */
function moreSpecific(a: Selector, b: Selector): boolean {
  const namesExactly = (one: Selector, other: Selector): boolean =>
    one.test.by === "name" && !hasWildcard(one.test.pattern) && other.test.by === "kind";
  if (namesExactly(a, b) || namesExactly(b, a)) return namesExactly(a, b);
  if (narrowerPattern(a.module, b.module)) return true;
  return !narrowerPattern(b.module, a.module) && narrowerTest(a.test, b.test);
}

/** The matches that no other beats. `.ANY` counts only where nothing else matches. */
export function bestMatches(plan: Plan, piece: Piece): Match[] {
  const matches: Match[] = [];
  for (const { regions } of plan.loads) {
    for (const region of regions) {
      for (const selector of region.selectors) if (selects(selector, piece)) matches.push({ region, selector });
    }
  }
  const plain = matches.filter(({ selector }) => selector.anyPriority === undefined);
  const rivals = plain.length > 0 ? plain : matches;
  const best = rivals.filter(({ selector }) => !rivals.some((other) => moreSpecific(other.selector, selector)));
  return best.length > 0 ? best : rivals;
}

/** A limit that depends on the layout is not known yet, and counts as none. */
function capacityOf({ limit }: ExecutionPlan): number {
  try {
    return limit?.({ previousEnd: 0, extentOf: () => undefined }) ?? 2 ** 32;
  } catch (problem) {
    if (problem instanceof Fault) return 2 ** 32;
    throw problem;
  }
}

/** Areas with a fixed address are left out: their address chooses their region. */
export function assignRegions(plan: Plan, pieces: readonly Piece[], reporter: Reporter): Map<Piece, Assignment> {
  const assignments = new Map<Piece, Assignment>();
  const filled = new Map<ExecutionPlan, number>();
  const assign = (piece: Piece, region: ExecutionPlan, matches: readonly Match[]): void => {
    const end = matches.find((match) => match.region === region && match.selector.end)?.selector.end;
    assignments.set(piece, { region, end });
    filled.set(region, (filled.get(region) ?? 0) + piece.size);
  };
  const floating: [Piece, Match[]][] = [];
  for (const piece of pieces) {
    if (piece.fixedAddress !== undefined) continue;
    if (reporter.full) break;
    const matches = bestMatches(plan, piece);
    const rival = matches.find(({ region }) => region !== matches[0].region);
    if (matches.length === 0) {
      if (piece.size === 0) continue;
      reporter.report(new Fault(unplacedArea, [describe(piece), attributeOf(piece.kind)], { place: placeOf(piece) }));
    } else if (matches[0].selector.anyPriority !== undefined) {
      floating.push([piece, matches]);
    } else if (rival) {
      const notes = [{ message: "the other selector is", place: matches[0].selector.place }];
      const names = [describe(piece), matches[0].region.name, rival.region.name];
      reporter.report(new Fault(ambiguousArea, names, { place: rival.selector.place, notes }));
    } else {
      assign(piece, matches[0].region, matches);
    }
  }
  // As armlink does: the largest area first, each into the region with the most room left.
  const room = ({ region }: Match): number => capacityOf(region) - (filled.get(region) ?? 0);
  for (const [piece, matches] of floating.sort(([a], [b]) => b.size - a.size)) {
    const priority = (match: Match): number => (room(match) < piece.size ? -1 : (match.selector.anyPriority ?? 0));
    const [chosen] = matches.toSorted((a, b) => priority(b) - priority(a) || room(b) - room(a));
    assign(piece, chosen.region, matches);
  }
  return assignments;
}
