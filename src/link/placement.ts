// Lays the areas out again and again, until the veneers that the layout needs are those that it has.
import type { Assignment } from "./assign.js";
import { groupBy } from "./group-by.js";
import { type Contents, Layout } from "./layout.js";
import { checkEnds, inOrder } from "./order.js";
import type { Piece } from "./pieces.js";
import type { ExecutionPlan, Plan, Selector } from "./scatter/plan.js";
import { type Site, VENEER_AREA, type Veneer } from "./veneers.js";

export class Placement {
  private readonly byRegion: ReadonlyMap<ExecutionPlan, Piece[]>;
  private readonly fixed: readonly Piece[];
  /** The region that selects `Veneer$$Code` by name, if one does. */
  private readonly veneerRegion: ExecutionPlan | undefined;

  constructor(
    private readonly plan: Plan,
    pieces: readonly Piece[],
    private readonly assignments: ReadonlyMap<Piece, Assignment>,
  ) {
    this.byRegion = groupBy(pieces, (piece) => assignments.get(piece)?.region);
    this.fixed = pieces
      .filter(({ fixedAddress }) => fixedAddress !== undefined)
      .sort((a, b) => (a.fixedAddress ?? 0) - (b.fixedAddress ?? 0));
    const namesVeneers = ({ test }: Selector): boolean =>
      test.by === "name" && test.pattern.toLowerCase() === VENEER_AREA.toLowerCase();
    this.veneerRegion = plan.loads
      .flatMap(({ regions }) => regions)
      .find(({ selectors }) => selectors.some(namesVeneers));
  }

  /** No veneer may displace an area from its address, or from its end of the region. */
  sitesFor(caller: Piece): Site[] {
    const { region, end } = this.assignments.get(caller) ?? {};
    const sites: Site[] = [];
    for (const anchor of [this.veneerRegion, region]) if (anchor) sites.push({ side: "sorted", anchor });
    if (end !== "last") sites.push({ side: "after", anchor: caller });
    if (end !== "first" && region) sites.push({ side: "before", anchor: caller });
    return sites;
  }

  /** Throws a Fault when the plan cannot be followed. */
  layOut(veneers: readonly Veneer[]): Layout {
    const bySite = groupBy(veneers, ({ site }) => site.anchor);
    const at = (anchor: Site["anchor"], side: Site["side"]): Piece[] =>
      (bySite.get(anchor) ?? []).filter(({ site }) => site.side === side).map(({ piece }) => piece);
    const endOf = (piece: Piece): Selector["end"] => this.assignments.get(piece)?.end;
    const ordered = new Map<ExecutionPlan, Piece[]>();
    for (const region of this.plan.loads.flatMap(({ regions }) => regions)) {
      const own = this.byRegion.get(region) ?? [];
      const list = inOrder(own, endOf);
      checkEnds(region, list, endOf);
      const sorted = at(region, "sorted");
      // Veneers are read-only code, and would sort before a writable area that must be first.
      const leader = list.filter((piece) => endOf(piece) === "first");
      const rest = list.filter((piece) => endOf(piece) !== "first");
      ordered.set(region, sorted.length > 0 ? [...leader, ...inOrder([...rest, ...sorted], endOf)] : list);
    }
    const cluster: Contents["cluster"] = (piece) =>
      bySite.has(piece) ? [...at(piece, "before"), piece, ...at(piece, "after")] : [piece];
    return new Layout(this.plan, { ordered, fixed: this.fixed, cluster });
  }
}
