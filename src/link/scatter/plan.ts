// A memory map, as a scatter file gives it or as --ro-base and --rw-base imply it.
import type { Place } from "../../diagnostics/place.js";
import { AreaKind } from "../image.js";

export interface Extent {
  readonly base: number;
  readonly length: number;
}

/** What an expression can ask while regions are being placed. */
export interface Surroundings {
  /** The end of the region before, which `+offset` counts from. */
  readonly previousEnd: number;
  /** Undefined for a region that is not placed yet. */
  extentOf(view: "Image" | "Load", region: string): Extent | undefined;
}

/** Throws a Fault when it names a region that is not placed yet. */
export type Formula = (surroundings: Surroundings) => number;

/** One way to choose sections within a module. */
export type SectionTest =
  | { readonly by: "name"; readonly pattern: string }
  | { readonly by: "kind"; readonly kinds: readonly AreaKind[] }
  | { readonly by: "entry" };

export interface Selector {
  /** A pattern; `*` for `.ANY`. */
  readonly module: string;
  /** Set for `.ANY`: 0, or the number after it. */
  readonly anyPriority?: number;
  readonly test: SectionTest;
  readonly end?: "first" | "last";
  readonly place?: Place;
}

interface RegionPlan {
  readonly name: string;
  readonly base: Formula;
  readonly limit?: Formula;
  readonly alignment?: Formula;
  /** May share addresses with other regions. */
  readonly overlay?: boolean;
  readonly place?: Place;
}

export interface ExecutionPlan extends RegionPlan {
  /** Loaded where it runs. */
  readonly fixed?: boolean;
  readonly uninitialised?: boolean;
  /** Reserves `limit` bytes, downwards if that is negative. */
  readonly empty?: boolean;
  /** Stores its zeroed areas like any other. */
  readonly storesZeros?: boolean;
  readonly selectors: readonly Selector[];
}

export interface LoadPlan extends RegionPlan {
  readonly regions: readonly ExecutionPlan[];
}

export interface Plan {
  readonly loads: readonly LoadPlan[];
  readonly assertions: readonly { readonly holds: Formula; readonly place: Place }[];
  /** Made from options, not read from a file. Only then are `Image$$RO$$Base` and its like defined. */
  readonly simple: boolean;
}

export const READ_ONLY: readonly AreaKind[] = [AreaKind.Code, AreaKind.Constants];
export const READ_WRITE: readonly AreaKind[] = [AreaKind.WritableCode, AreaKind.Data];
export const ZEROED: readonly AreaKind[] = [AreaKind.Zeros];

/** The selector's name for an area's part of a region. */
export function attributeOf(kind: AreaKind): "RO" | "RW" | "ZI" {
  return kind === AreaKind.Zeros ? "ZI" : READ_ONLY.includes(kind) ? "RO" : "RW";
}

export function simplePlan(roBase: number, rwBase: number | undefined, split: boolean): Plan {
  const following: Formula = ({ previousEnd }) => previousEnd;
  const region = (name: string, kinds: readonly AreaKind[], base = following): ExecutionPlan => ({
    name,
    base,
    selectors: [{ module: "*", test: { by: "kind", kinds } }],
  });
  const dataBase = rwBase === undefined ? following : () => rwBase;
  const code = region("ER_RO", READ_ONLY);
  const data = [region("ER_RW", READ_WRITE, dataBase), region("ER_ZI", ZEROED)];
  const loads: LoadPlan[] = [{ name: "LR_1", base: () => roBase, regions: split ? [code] : [code, ...data] }];
  if (split) loads.push({ name: "LR_2", base: dataBase, regions: data });
  return { loads, assertions: [], simple: true };
}
