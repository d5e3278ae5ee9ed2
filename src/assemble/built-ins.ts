// The variables in braces, such as {PC}.
import { byteString } from "../diagnostics/place.js";
import { State } from "../isa/mnemonic.js";
import { ARCHITECTURES } from "../isa/target/architectures.js";
import type { Feature } from "../isa/target/features.js";
import type { Cursor } from "../syntax/cursor.js";
import { Address, type Value } from "../syntax/values.js";
import type { Area } from "./area.js";
import type { Settings } from "./settings.js";

/** The part of an assembly that the built-in variables show. */
export interface BuiltInSource {
  readonly settings: Settings;
  readonly cursor: Cursor;
  readonly area: Area;
  readonly state: State;
  readonly storageMap: Value;
  readonly listing: { readonly options: number };
  requireArea(): void;
}

type BuiltIn = (source: BuiltInSource) => Value;
type TargetVariable = (source: Pick<BuiltInSource, "settings">) => number | boolean;

function has(feature: Feature): TargetVariable {
  return ({ settings }) => settings.target.has(feature);
}

function asBytes(text: string): string {
  return byteString(new TextEncoder().encode(text));
}

function fpuIs(pattern: RegExp): TargetVariable {
  return ({ settings }) => pattern.test(settings.target.fpu.name);
}

function callerLine({ cursor }: BuiltInSource, outermost: boolean): number {
  let { line, origin } = cursor;
  while (origin.macro !== undefined && origin.caller) {
    ({ line, origin } = origin.caller);
    if (!outermost) break;
  }
  return line;
}

const instructionBits: BuiltIn = ({ state }) => (state === State.Arm ? 32 : 16);

const BUILT_INS: Readonly<Record<string, BuiltIn>> = {
  PC: (source) => {
    source.requireArea();
    return new Address(source.area.symbol, source.area.size | 0);
  },
  VAR: ({ storageMap }) => storageMap,
  TRUE: () => true,
  FALSE: () => false,
  OPT: ({ listing }) => listing.options,
  CONFIG: instructionBits,
  CODESIZE: instructionBits,
  ENDIAN: ({ settings }) => (settings.bigEndian ? "big" : "little"),
  CPU: ({ settings: { target } }) => (target.isGeneric ? "Generic ARM" : target.cpu.name),
  FPU: ({ settings }) => settings.target.fpu.name,
  ARCHITECTURE: ({ settings }) => settings.target.cpu.architecture.name,
  // The ARM7 and ARM9 cores store the instruction's address plus 12; StrongARM, XScale and later cores plus 8.
  PCSTOREOFFSET: ({ settings: { target } }) => (/^(ARM[679]|SC100|[34])/.test(target.cpu.name) ? 12 : 8),
  ARMASM_VERSION: ({ settings }) => settings.dialect.version,
  INTER: ({ settings }) => settings.callStandard.interwork,
  ROPI: ({ settings }) => settings.callStandard.ropi,
  RWPI: ({ settings }) => settings.callStandard.rwpi,
  SWST: ({ settings }) => settings.callStandard.stackCheck === true,
  NOSWST: ({ settings }) => settings.callStandard.stackCheck === false,
  FPIC: () => false,
  AREANAME: ({ area }) => area.name,
  INPUTFILE: ({ cursor }) => asBytes(cursor.origin.file),
  LINENUM: ({ cursor }) => cursor.line,
  LINENUMUP: (source) => callerLine(source, false),
  LINENUMUPPER: (source) => callerLine(source, true),
};

const TARGET_VARIABLES: Readonly<Record<string, TargetVariable>> = {
  TARGET_ARCH_ARM: ({ settings }) => settings.target.cpu.architecture.armVersion,
  TARGET_ARCH_THUMB: ({ settings }) => settings.target.cpu.architecture.thumbVersion,
  TARGET_ARCH_AARCH32: () => true,
  TARGET_ARCH_AARCH64: () => false,
  TARGET_FEATURE_CLZ: ({ settings: { target } }) => target.has("thumb2") || (target.has("v5") && target.has("arm")),
  TARGET_FEATURE_DIVIDE: has("thumb-divide"),
  TARGET_FEATURE_DOUBLEWORD: has("v5te"),
  TARGET_FEATURE_DSPMUL: has("dsp"),
  TARGET_FEATURE_MULTIPLY: has("long-multiply"),
  TARGET_FEATURE_MULTIPROCESSING: has("multiprocessing"),
  TARGET_FEATURE_NEON: has("neon"),
  TARGET_FEATURE_NEON_FP16: ({ settings: { target } }) => target.has("neon") && target.has("half"),
  TARGET_FEATURE_NEON_FP32: has("neon"),
  TARGET_FEATURE_NEON_INTEGER: has("neon"),
  TARGET_FEATURE_UNALIGNED: ({ settings: { target } }) => target.has("media") || target.has("thumb2"),
  TARGET_FEATURE_EXTENSION_REGISTER_COUNT: ({ settings: { target } }) =>
    target.has("d32") ? 32 : target.has("vfp") ? 16 : 0,
  TARGET_FPU_SOFTVFP: fpuIs(/^SoftVFP$/),
  TARGET_FPU_SOFTVFP_VFP: fpuIs(/^SoftVFP\+/),
  TARGET_FPU_VFP: has("vfp"),
  TARGET_FPU_VFPV2: fpuIs(/VFPv2/),
  TARGET_FPU_VFPV3: fpuIs(/VFPv3/),
  TARGET_FPU_VFPV4: fpuIs(/FPv4/),
};

/** All that start with TARGET. {TARGET_ARCH_7_A} and {TARGET_PROFILE_M} are named after the target. */
export function targetVariables(): [string, TargetVariable][] {
  return [
    ...Object.entries(TARGET_VARIABLES),
    ...ARCHITECTURES.map(({ name }): [string, TargetVariable] => [
      `TARGET_ARCH_${name.toUpperCase().replace(/\W/g, "_")}`,
      ({ settings }) => settings.target.cpu.architecture.name === name,
    ]),
    ...["A", "R", "M"].map((profile): [string, TargetVariable] => [
      `TARGET_PROFILE_${profile}`,
      ({ settings }) => settings.target.cpu.architecture.profile === profile,
    ]),
  ];
}

export function builtInValue(name: string, source: BuiltInSource): Value | undefined {
  const builtIn: BuiltIn | undefined =
    BUILT_INS[name] ?? TARGET_VARIABLES[name] ?? targetVariables().find(([other]) => other === name)?.[1];
  return builtIn?.(source);
}

export function builtInNames(): string[] {
  return [...Object.keys(BUILT_INS), ...targetVariables().map(([name]) => name)];
}
