// An address for every region and area.
import { badScatterFile } from "../diagnostics/catalogue/link.js";
import { Fault } from "../diagnostics/fault.js";
import { selects } from "./assign.js";
import { AreaKind } from "./image.js";
import type { Piece } from "./pieces.js";
import { alignUp } from "./scatter/formula.js";
import {
  attributeOf,
  type ExecutionPlan,
  type Extent,
  type LoadPlan,
  type Plan,
  type Surroundings,
} from "./scatter/plan.js";

export interface Region {
  readonly plan: ExecutionPlan;
  readonly address: number;
  readonly loadAddress: number;
  /** The part that the image holds. The rest, up to `size`, is zeroed. */
  readonly storedSize: number;
  readonly size: number;
  readonly limit: number | undefined;
  /** In order of address. */
  readonly pieces: readonly Piece[];
}

export interface Load extends Extent {
  readonly plan: LoadPlan;
  readonly limit: number | undefined;
  readonly regions: readonly Region[];
}

export interface Contents {
  /** The areas of each region, in order. */
  readonly ordered: ReadonlyMap<ExecutionPlan, readonly Piece[]>;
  /** The areas that have an address of their own, in order of it. */
  readonly fixed: readonly Piece[];
  /** An area together with the veneers that must lie beside it. */
  cluster(piece: Piece): readonly Piece[];
}

/** How far past its other contents a region with no limit stretches to take an area with a fixed address. */
const FIXED_AREA_REACH = 10240;

/** Returns the end. */
function place(pieces: readonly Piece[], start: number): number {
  let end = start;
  for (const piece of pieces) {
    piece.address = piece.fixedAddress ?? alignUp(end, piece.alignment);
    end = piece.address + piece.size;
  }
  return end;
}

/** Fills the gap before each fixed area with whichever areas fit, in their order. */
function arrange(base: number, movable: readonly Piece[], fixed: readonly Piece[], contents: Contents): Piece[] {
  const arranged: Piece[] = [];
  let end = base;
  const add = (piece: Piece, bound = Number.POSITIVE_INFINITY): boolean => {
    const cluster = contents.cluster(piece);
    const next = place(cluster, end);
    if (next > bound) return false;
    for (const each of cluster) arranged.push(each);
    end = Math.max(end, next);
    return true;
  };
  let waiting = movable;
  for (const piece of fixed) {
    waiting = waiting.filter((each) => !add(each, piece.fixedAddress));
    add(piece);
  }
  for (const piece of waiting) add(piece);
  return arranged;
}

export class Layout {
  readonly loads: Load[] = [];
  readonly regions: Region[] = [];
  private unclaimed: readonly Piece[];

  /** Sets the address of each piece. Throws a Fault for an expression that has no value. */
  constructor(
    readonly plan: Plan,
    private readonly contents: Contents,
  ) {
    this.unclaimed = contents.fixed;
    for (const load of plan.loads) this.addLoad(load);
    // As in armlink, a fixed area that lies in no region gets one of its own.
    while (this.unclaimed.length > 0) {
      const [{ section, fixedAddress = 0 }] = this.unclaimed;
      const base = (): number => fixedAddress - (fixedAddress % 4);
      const selectors = [{ module: "*", test: { by: "name", pattern: "*" } }] as const;
      this.addLoad({ name: `LR$$${section.name}`, base, regions: [{ name: `ER$$${section.name}`, base, selectors }] });
    }
  }

  surroundings(previousEnd: number): Surroundings {
    const extentOf = (view: "Image" | "Load", name: string): Extent | undefined => {
      const region = this.regions.find(({ plan }) => plan.name === name);
      if (!region) return this.loads.find(({ plan }) => plan.name === name);
      return view === "Image"
        ? { base: region.address, length: region.size }
        : { base: region.loadAddress, length: region.storedSize };
    };
    return { previousEnd, extentOf };
  }

  private measure(
    plan: LoadPlan | ExecutionPlan,
    previousEnd: number,
  ): [base: number, alignment: number, limit?: number] {
    const around = this.surroundings(previousEnd);
    const alignment = plan.alignment?.(around) ?? 1;
    if (alignment < 1 || alignment & (alignment - 1)) {
      throw new Fault(badScatterFile, [`the ALIGN of ${plan.name} is not a power of two`], { place: plan.place });
    }
    return [alignUp(plan.base(around), alignment), alignment, plan.limit?.(this.surroundings(0))];
  }

  private addLoad(plan: LoadPlan): void {
    const previous = this.loads.at(-1);
    const [base, , limit] = this.measure(plan, previous ? previous.base + previous.length : 0);
    const regions: Region[] = [];
    let [loadEnd, executionEnd] = [base, base];
    for (const each of plan.regions) {
      const region = this.makeRegion(each, executionEnd, loadEnd);
      regions.push(region);
      this.regions.push(region);
      executionEnd = region.address + region.size;
      if (region.storedSize > 0) loadEnd = Math.max(loadEnd, region.loadAddress + region.storedSize);
    }
    this.loads.push({ plan, base, length: loadEnd - base, limit, regions });
  }

  private makeRegion(plan: ExecutionPlan, previousEnd: number, loadEnd: number): Region {
    const [address, alignment, limit] = this.measure(plan, previousEnd);
    const loadAddress = plan.fixed ? address : alignUp(loadEnd, alignment);
    const movable = this.contents.ordered.get(plan) ?? [];
    if (plan.empty && limit !== undefined) {
      const size = Math.abs(limit);
      const storedSize = plan.storesZeros ? size : 0;
      return { plan, address: address + Math.min(limit, 0), loadAddress, storedSize, size, limit: size, pieces: [] };
    }
    const bound = limit === undefined ? place(movable, address) + FIXED_AREA_REACH : address + limit;
    const pieces = arrange(address, movable, this.claim(plan, movable, address, bound), this.contents);
    const sizeOf = (list: readonly Piece[]): number =>
      alignUp(list.reduce((end, piece) => Math.max(end, piece.address + piece.size), address) - address, 4);
    const stored = pieces.filter(({ kind, size }) => size > 0 && (plan.storesZeros || kind !== AreaKind.Zeros));
    return { plan, address, loadAddress, storedSize: sizeOf(stored), size: sizeOf(pieces), limit, pieces };
  }

  /** Takes the fixed areas within the bounds that are of a kind that the region holds or selects. */
  private claim(plan: ExecutionPlan, movable: readonly Piece[], start: number, end: number): Piece[] {
    if (this.unclaimed.length === 0) return [];
    const held = new Set(movable.map(({ kind }) => attributeOf(kind)));
    const belongs = (piece: Piece): boolean => {
      const { fixedAddress = 0, kind } = piece;
      if (fixedAddress < start || fixedAddress >= end) return false;
      return held.has(attributeOf(kind)) || plan.selectors.some((selector) => selects(selector, piece));
    };
    const claimed = this.unclaimed.filter(belongs);
    this.unclaimed = this.unclaimed.filter((piece) => !belongs(piece));
    return claimed;
  }
}
