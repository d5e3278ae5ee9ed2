// Veneers for the branches that cannot reach their destination, or cannot change state.
import { ByteBuffer, sizeOf } from "../object/byte-buffer.js";
import { localSymbol, type ObjectSymbol, type Section, SectionFlag, SectionType, SymbolType } from "../object/model.js";
import type { Architecture } from "./architecture.js";
import { type Branch, destinationOf, encodeBranch } from "./branches.js";
import { type Piece, pieceOf } from "./pieces.js";
import type { ExecutionPlan } from "./scatter/plan.js";
import type { Targets } from "./targets.js";
import { isNear, nearVeneerReaches, type VeneerStep, veneerSteps, writeVeneer } from "./veneer-code.js";

export const VENEER_AREA = "Veneer$$Code";

/** Where a veneer lies: sorted among a region's code, or at one end of the caller's area. */
export type Site =
  | { readonly side: "sorted"; readonly anchor: ExecutionPlan }
  | { readonly side: "after" | "before"; readonly anchor: Piece };

export interface Veneer {
  readonly piece: Piece;
  readonly site: Site;
  readonly steps: readonly VeneerStep[];
  /** One of the branches that use it. */
  readonly branch: Branch;
}

/** It only ever asks for more, so that the search for a layout ends. */
interface Need {
  /** The sites that are still to try, the present one first. */
  readonly sites: Site[];
  readonly toThumb: boolean;
  far: boolean;
}

function makeVeneer(branch: Branch, name: string, site: Site, steps: readonly VeneerStep[]): Veneer {
  const size = steps.reduce((sum, [, unit]) => sum + sizeOf(unit), 0);
  const flags = SectionFlag.Alloc | SectionFlag.Execute;
  const data = new Uint8Array(size);
  const section: Section = {
    name: VENEER_AREA,
    type: SectionType.ProgramBits,
    flags,
    alignment: 4,
    size,
    data,
    relocations: [],
  };
  const symbols: ObjectSymbol[] = [
    { ...localSymbol(name, section, 0, SymbolType.Function), size, thumb: branch.thumb },
  ];
  let offset = 0;
  steps.forEach(([state, unit], index) => {
    if (state !== steps[index - 1]?.[0]) symbols.push(localSymbol(`$${state[0]}`, section, offset, SymbolType.None));
    offset += sizeOf(unit);
  });
  const object = { bigEndian: branch.piece.input.object.bigEndian, sections: [section], symbols, entry: undefined };
  return { piece: pieceOf({ path: "anon$$obj.o", object }, section), site, steps, branch };
}

export class Veneers {
  all: Veneer[] = [];
  private readonly needs = new Map<Branch, Need>();
  private readonly chosen = new Map<Branch, Veneer>();

  constructor(
    private readonly branches: readonly Branch[],
    private readonly architecture: Architecture,
    /** The places to try for a caller's veneers, the best first. */
    private readonly sitesFor: (caller: Piece) => Site[],
  ) {}

  of(branch: Branch): Veneer | undefined {
    return this.chosen.get(branch);
  }

  /** Holds every branch against a layout. Returns true when the veneers changed, so that a new layout is due. */
  revise(targets: Targets): boolean {
    let changed = false;
    for (const branch of this.branches) if (this.asksForMore(branch, targets)) changed = true;
    if (changed) this.rebuild(targets);
    return changed;
  }

  /** Fills in the instructions, once the layout is final. */
  write(targets: Targets): void {
    for (const { piece, steps, branch } of this.all) {
      const { address = 0, thumb = false } = destinationOf(branch, targets) ?? {};
      const out = new ByteBuffer(piece.input.object.bigEndian);
      writeVeneer(out, steps, piece.address, address | Number(thumb));
      piece.section.data.set(out.contents());
    }
  }

  private asksForMore(branch: Branch, targets: Targets): boolean {
    const destination = destinationOf(branch, targets);
    if (!destination || branch.field.branch === "short") return false;
    const need = this.needs.get(branch);
    if (!need) {
      // No veneer mends a jump into the middle of an instruction.
      const misaligned = !destination.thumb && destination.address % 4 !== 0;
      if (misaligned || encodeBranch(branch, destination) !== undefined) return false;
      this.needs.set(branch, { sites: this.sitesFor(branch.piece), toThumb: destination.thumb, far: false });
      return true;
    }
    const veneer = this.chosen.get(branch);
    if (!veneer) return false;
    const { address } = veneer.piece;
    if (encodeBranch(branch, { address, thumb: branch.thumb }) === undefined) need.sites.shift();
    else if (isNear(veneer.steps) && !nearVeneerReaches(address, destination.address)) need.far = true;
    else return false;
    return true;
  }

  /** Branches share a veneer when they have one site, one state and one destination. */
  private rebuild(targets: Targets): void {
    const bySite = new Map<Site["anchor"], Map<string, Veneer>>();
    const numbers = new Map<ObjectSymbol | string, number>();
    this.all = [];
    this.chosen.clear();
    for (const branch of this.branches) {
      const need = this.needs.get(branch);
      const site = need?.sites[0];
      if (!site) continue;
      const { symbol } = branch.relocation;
      const definition = targets.symbols.resolve(symbol) ?? symbol.name;
      if (!numbers.has(definition)) numbers.set(definition, numbers.size);
      const steps = veneerSteps(branch.thumb, need.toThumb, need.far, this.architecture);
      const kind = `${branch.thumb ? "T" : "A"}${need.toThumb ? "T" : "A"}$${isNear(steps) ? "S" : "L"}`;
      const key = `${site.side} ${kind} ${numbers.get(definition)} ${branch.offset}`;
      const here = bySite.get(site.anchor) ?? new Map<string, Veneer>();
      const veneer = here.get(key) ?? makeVeneer(branch, `$Ven$${kind}$$${symbol.name}`, site, steps);
      if (!here.has(key)) this.all.push(veneer);
      bySite.set(site.anchor, here.set(key, veneer));
      this.chosen.set(branch, veneer);
    }
  }
}
