// The target, in names that GNU as and llvm-mc both know.
import type { Settings } from "../assemble/settings.js";
import type { Feature } from "../isa/target/features.js";
import type { Target } from "../isa/target/target.js";

const ARCHITECTURES: Readonly<Record<string, string | undefined>> = {
  "3": "armv4",
  "3M": "armv4",
  "4xM": "armv4",
  "4TxM": "armv4t",
  "5TExP": "armv5te",
  "6Z": "armv6kz",
  // GNU as has SVC only in the variant with the OS extension.
  "6-M": "armv6s-m",
  "7": "armv7-r",
};

/** llvm-mc has no name for these as an architecture or an extension, but has one for a processor with them. */
const STAND_INS: readonly (readonly [(target: Target) => boolean, cpu: string])[] = [
  [(target) => target.has("v8m") && target.has("dsp"), "cortex-m33"],
  [({ cpu }) => cpu.architecture.name === "5TEJ", "arm926ej-s"],
];

const CPUS = /^cortex-(m(0|0plus|1|3|4|7|23)|r[45]|r4f|a([5789]|1[257]))$/;

/** Each feature, and the extension that gives it where the architecture alone does not. */
const EXTENSIONS: readonly (readonly [Feature, string])[] = [
  ["security", "sec"],
  ["multiprocessing", "mp"],
  ["virtualization", "virt"],
  ["arm-divide", "idiv"],
];

function fpuName(target: Target): string | undefined {
  const has = (feature: Feature): boolean => target.has(feature);
  if (!has("vfp")) return undefined;
  if (has("fpv5")) return has("double") ? "fpv5-d16" : "fpv5-sp-d16";
  if (has("neon")) return has("fma") ? "neon-vfpv4" : has("half") ? "neon-fp16" : "neon";
  if (has("fma")) return has("d32") ? "vfpv4" : has("double") ? "vfpv4-d16" : "fpv4-sp-d16";
  if (!has("vfp3")) return "vfpv2";
  return `vfpv3${!has("double") ? "xd" : has("d32") ? "" : "-d16"}${has("half") ? "-fp16" : ""}`;
}

function architectureName({ cpu }: Target): string {
  const { name } = cpu.architecture;
  return ARCHITECTURES[name] ?? `armv${name.toLowerCase()}`;
}

export function targetDirectives({ target, callStandard }: Settings): string[] {
  const own = target.cpu.name.toLowerCase().replace(/\..*/, "").replace("+", "plus");
  const cpu = STAND_INS.find(([applies]) => applies(target))?.[1] ?? (CPUS.test(own) ? own : undefined);
  const extensions = EXTENSIONS.flatMap(([feature, name]) => (target.has(feature) && target.has("v7") ? name : []));
  const fpu = fpuName(target);
  return [
    ...(cpu
      ? [`.cpu ${cpu}`]
      : [`.arch ${architectureName(target)}`, ...extensions.map((name) => `.arch_extension ${name}`)]),
    ...(fpu ? [`.fpu ${fpu}`] : []),
    ...(callStandard.hardFloat ? [".eabi_attribute Tag_ABI_VFP_args, 1"] : []),
  ];
}
