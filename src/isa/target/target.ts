import type { Cpu } from "./cpus.js";
import type { Feature } from "./features.js";
import type { Fpu } from "./fpus.js";

/** The processor and floating-point unit that code is assembled for. */
export class Target {
  readonly features: ReadonlySet<Feature>;

  constructor(
    readonly cpu: Cpu,
    readonly fpu: Fpu,
  ) {
    const features = new Set([...cpu.architecture.features, ...cpu.extras, ...fpu.features]);
    // NEON shares the 32 registers of a full VFP unit. A bare ARMv7-A has it whenever it has those.
    if (!features.has("d32")) features.delete("neon");
    else if (cpu.name.startsWith("7-A")) features.add("neon");
    this.features = features;
  }

  /** An architecture, not a particular processor. */
  get isGeneric(): boolean {
    return /^\d/.test(this.cpu.name);
  }

  get description(): string {
    return this.isGeneric ? `architecture ${this.cpu.name}` : this.cpu.name;
  }

  has(feature: Feature): boolean {
    return this.features.has(feature);
  }
}
