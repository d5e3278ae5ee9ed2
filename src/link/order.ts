// The order of the areas within a region.
import { cannotBeAtEnd, twoAtOneEnd } from "../diagnostics/catalogue/link.js";
import { Fault } from "../diagnostics/fault.js";
import { describe, type Piece, placeOf } from "./pieces.js";
import { attributeOf, type ExecutionPlan, type Selector } from "./scatter/plan.js";

type EndOf = (piece: Piece) => Selector["end"];

const PARTS = ["RO", "RW", "ZI"];

/**
 * armlink's order: by kind, then by name, then as given. `First` and `Last` move an area to the end of its
 * read-only, read-write or zeroed part.
 */
export function inOrder(pieces: readonly Piece[], endOf: EndOf): Piece[] {
  const part = ({ kind }: Piece): number => PARTS.indexOf(attributeOf(kind));
  const pull = (piece: Piece): number => ({ first: -1, middle: 0, last: 1 })[endOf(piece) ?? "middle"];
  const byName = (a: string, b: string): number => (a < b ? -1 : Number(a > b));
  return pieces.toSorted(
    (a, b) => part(a) - part(b) || pull(a) - pull(b) || a.kind - b.kind || byName(a.section.name, b.section.name),
  );
}

/** Throws a Fault unless the areas that should be first and last in the region are. */
export function checkEnds(region: ExecutionPlan, ordered: readonly Piece[], endOf: EndOf): void {
  const filled = ordered.filter(({ size }) => size > 0);
  for (const end of ["first", "last"] as const) {
    const [piece, second] = filled.filter((each) => endOf(each) === end);
    if (second) {
      throw new Fault(twoAtOneEnd, [describe(piece), describe(second), end, region.name], { place: placeOf(second) });
    }
    if (!piece) continue;
    // Zeroed areas take no room in the image, so a checksum may be last before them.
    const rivals = end === "last" ? filled.filter((each) => each === piece || attributeOf(each.kind) !== "ZI") : filled;
    if (piece === rivals.at(end === "first" ? 0 : -1)) continue;
    throw new Fault(cannotBeAtEnd, [describe(piece), end, region.name], { place: placeOf(piece) });
  }
}
