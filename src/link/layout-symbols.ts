// The symbols that armlink defines: Image$$, Load$$, and each area's $$Base and $$Limit.
import { scatteredArea } from "../diagnostics/catalogue/link.js";
import { Fault } from "../diagnostics/fault.js";
import { readable } from "../diagnostics/place.js";
import type { Layout, Region } from "./layout.js";
import { alignUp } from "./scatter/formula.js";
import { attributeOf } from "./scatter/plan.js";

type Bounds = readonly [base: number, limit: number];

/** By what stands between the region's name and `$$Base`. */
function partsOf({ address, storedSize, size, pieces }: Region): [infix: string, Bounds][] {
  const lastReadOnly = pieces.findLast(({ kind }) => attributeOf(kind) === "RO");
  const readOnlyEnd = lastReadOnly ? alignUp(lastReadOnly.address + lastReadOnly.size, 4) : address;
  const storedEnd = address + storedSize;
  return [
    ["", [address, storedEnd]],
    ["$$RO", [address, readOnlyEnd]],
    ["$$RW", [Math.min(readOnlyEnd, storedEnd), storedEnd]],
    ["$$ZI", [storedEnd, address + size]],
  ];
}

export class LayoutSymbols {
  /** By name without `$$Base`; "scattered" for areas of one name that lie apart. */
  private readonly bounds = new Map<string, Bounds | "scattered">();

  constructor({ plan, loads, regions }: Layout) {
    for (const region of regions) this.addAreas(region);
    for (const { plan, base, length } of loads) this.bounds.set(`Load$$LR$$${plan.name}`, [base, base + length]);
    for (const region of regions) {
      const shift = region.loadAddress - region.address;
      for (const [infix, [base, limit]] of partsOf(region)) {
        this.bounds.set(`Image$$${region.plan.name}${infix}`, [base, limit]);
        this.bounds.set(`Load$$${region.plan.name}${infix}`, [base + shift, limit + shift]);
      }
    }
    if (!plan.simple) return;
    const [code, data, zeros] = regions;
    const end = zeros.address + zeros.size;
    this.bounds.set("Image$$RO", [code.address, code.address + code.size]);
    // The read-write limit includes the zeroed data, which old start-up code relies on.
    this.bounds.set("Image$$RW", [data.address, end]);
    this.bounds.set("Image$$ZI", [zeros.address, end]);
  }

  names(): string[] {
    return [...this.bounds.keys()].flatMap((stem) => ["Base", "Limit", "Length"].map((end) => `${stem}$$${end}`));
  }

  /** Undefined for any other name. Throws a Fault for areas that lie apart. */
  valueOf(name: string): number | undefined {
    const [, stem, measure] = /^(.*)\$\$(Base|Limit|Length)$/.exec(name) ?? [];
    const bounds = this.bounds.get(stem);
    if (bounds === "scattered") throw new Fault(scatteredArea, [readable(name), readable(stem)]);
    if (!bounds) return undefined;
    const [base, limit] = bounds;
    return measure === "Base" ? base : measure === "Limit" ? limit : limit - base;
  }

  private addAreas({ pieces }: Region): void {
    pieces.forEach(({ section: { name }, address, size }, index) => {
      const known = this.bounds.get(name);
      const continues = known !== "scattered" && pieces[index - 1]?.section.name === name;
      if (!known) this.bounds.set(name, [address, address + size]);
      else this.bounds.set(name, continues ? [known[0], address + size] : "scattered");
    });
  }
}
