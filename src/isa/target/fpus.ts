import type { Feature } from "./features.js";

export interface Fpu {
  readonly name: string;
  readonly features: readonly Feature[];
  /** Tag_FP_arch of the build attributes. */
  readonly tag: number;
  /** Values are passed in core registers, whatever the hardware. */
  readonly softLinkage: boolean;
  /** A double has its high word first in either byte order. */
  readonly highWordFirst: boolean;
}

const V2: Feature[] = ["vfp", "vfp2", "double"];
const V3_SP: Feature[] = ["vfp", "vfp2", "vfp3"];
const V4_SP: Feature[] = [...V3_SP, "half", "fma"];

/** The first name of a row is the one that {FPU} gives. */
const ROWS: readonly (readonly [names: string, tag: number, features: Feature[]])[] = [
  ["None", 0, []],
  ["SoftVFP", 0, []],
  ["SoftFPA", 0, []],
  ["FPA", 0, ["fpa"]],
  ["VFPv1 VFP", 1, ["vfp", "double"]],
  ["VFPv2", 2, V2],
  ["VFPv3", 3, [...V3_SP, "double", "d32"]],
  ["VFPv3_FP16", 3, [...V3_SP, "double", "d32", "half"]],
  ["VFPv3_D16", 4, [...V3_SP, "double"]],
  ["VFPv3_D16_FP16", 4, [...V3_SP, "double", "half"]],
  ["VFPv3_SP_D16", 4, V3_SP],
  ["VFPv4", 5, [...V4_SP, "double", "d32"]],
  ["VFPv4_D16", 6, [...V4_SP, "double"]],
  ["FPv4-SP VFPv4_SP_D16 FPv4-SP-D16", 6, V4_SP],
  ["FPv5_D16", 8, [...V4_SP, "double", "fpv5"]],
  ["FPv5-SP FPv5_SP_D16", 8, [...V4_SP, "fpv5"]],
];

const SOFT = "SoftVFP+";

export function fpuNames(): string[] {
  return ROWS.flatMap(([names, tag]) => names.split(" ").flatMap((name) => (tag ? [name, SOFT + name] : [name])));
}

function comparable(name: string): string {
  return name.toLowerCase().replaceAll("-", "_");
}

/** In any letter case, and with `-` and `_` alike. */
export function fpuNamed(given: string): Fpu | undefined {
  const soft = comparable(given).startsWith(comparable(SOFT));
  const wanted = comparable(soft ? given.slice(SOFT.length) : given);
  const [names, tag, features] = ROWS.find(([names]) => comparable(names).split(" ").includes(wanted)) ?? [];
  if (!names || !features || tag === undefined || (soft && !tag)) return undefined;
  const name = (soft ? SOFT : "") + names.split(" ")[0];
  return { name, features, tag, softLinkage: name.startsWith("Soft"), highWordFirst: name.endsWith("FPA") };
}
