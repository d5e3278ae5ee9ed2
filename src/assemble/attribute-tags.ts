/** The build attributes that the assembler sets itself, numbered as in the addenda to the Arm ABI. */
export enum Tag {
  CpuName = 5,
  CpuArchitecture = 6,
  CpuProfile = 7,
  ArmUse = 8,
  ThumbUse = 9,
  FpArchitecture = 10,
  SimdArchitecture = 12,
  RwData = 15,
  RoData = 16,
  AlignNeeded = 24,
  AlignPreserved = 25,
  HardFpUse = 27,
  VfpArguments = 28,
  Compatibility = 32,
  HalfPrecision = 36,
  Multiprocessing = 42,
  DivideUse = 44,
  DspExtension = 46,
  AlsoCompatibleWith = 65,
  Virtualization = 68,
}

const FROM_4 =
  "CPU_raw_name CPU_name CPU_arch CPU_arch_profile ARM_ISA_use THUMB_ISA_use FP_arch WMMX_arch Advanced_SIMD_arch " +
  "PCS_config ABI_PCS_R9_use ABI_PCS_RW_data ABI_PCS_RO_data ABI_PCS_GOT_use ABI_PCS_wchar_t ABI_FP_rounding " +
  "ABI_FP_denormal ABI_FP_exceptions ABI_FP_user_exceptions ABI_FP_number_model ABI_align_needed ABI_align_preserved " +
  "ABI_enum_size ABI_HardFP_use ABI_VFP_args ABI_WMMX_args ABI_optimization_goals ABI_FP_optimization_goals";

const OTHERS = {
  VFP_arch: 10,
  ABI_align8_needed: 24,
  ABI_align8_preserved: 25,
  CPU_unaligned_access: 34,
  FP_HP_extension: 36,
  ABI_FP_16bit_format: 38,
  MPextension_use: 42,
  DIV_use: 44,
  DSP_extension: 46,
  T2EE_use: 66,
  conformance: 67,
  Virtualization_use: 68,
};

/** The names that ATTR takes, in upper case. */
export function tagsByName(): Record<string, number> {
  const numbered = [...FROM_4.split(" ").map((name, index) => [name, index + 4] as const), ...Object.entries(OTHERS)];
  return Object.fromEntries(numbered.map(([name, tag]) => [`TAG_${name.toUpperCase()}`, tag]));
}

/** Whether a tag's value is a string. Beyond 32, the odd tags are. */
export function holdsText(tag: number): boolean {
  return tag === 4 || tag === 5 || (tag > 32 && tag % 2 === 1);
}
