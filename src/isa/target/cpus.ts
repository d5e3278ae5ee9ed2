import { ARCHITECTURES, type Architecture } from "./architectures.js";
import type { Feature } from "./features.js";

export interface Cpu {
  readonly name: string;
  readonly architecture: Architecture;
  /** The unit that it implies when no -fpu is given. */
  readonly fpu: string | undefined;
  readonly extras: readonly Feature[];
  /** ADS 1.2 had this name. */
  readonly inAds: boolean;
}

type Row = readonly [names: string, architecture: string, fpu?: string, ...extras: Feature[]];

const ADS_CPUS: readonly Row[] = [
  ["3 ARM6 ARM60 ARM600 ARM610 ARM7 ARM700 ARM710 ARM710a ARM7100 ARM7500 ARM7500FE ARM7D ARM7DI", "3"],
  ["3M ARM7M ARM7DM ARM7DMI", "3M"],
  ["4xM", "4xM"],
  ["4 ARM8 ARM810 StrongARM StrongARM1 SA-110 SA-1100 SA-1110", "4"],
  ["4TxM ARM7TDI ARM7TDI-S", "4TxM"],
  ["4T ARM7TM ARM7TM-S ARM7TDM ARM7TDMI ARM7TDMI-S ARM710T ARM720T ARM740T", "4T"],
  ["ARM9 ARM9TDMI ARM920T ARM922T ARM940T SC100", "4T"],
  ["5T ARM10TDMI ARM1020T", "5T"],
  ["5TExP", "5TExP"],
  ["5TE ARM9E ARM9E-S ARM946E-S ARM966E-S ARM10E ARM1020E ARM1022E", "5TE"],
  ["ARM10200 ARM10200E", "5TE", "VFPv2"],
  ["XScale", "5TE", undefined, "xscale"],
  ["5TEJ ARM7EJ-S ARM9EJ-S ARM926EJ-S", "5TEJ"],
];

const SECURE_MP: Feature[] = ["security", "multiprocessing"];
const VIRTUAL: Feature[] = [...SECURE_MP, "virtualization", "arm-divide", "thumb-divide"];
const DSP: Feature[] = ["dsp", "media"];

const LATER_CPUS: readonly Row[] = [
  ["ARM968E-S", "5TE"],
  ["ARM1026EJ-S SC200", "5TEJ"],
  ["6 ARM1136J-S", "6"],
  ["ARM1136JF-S", "6", "VFPv2"],
  ["6K 6-K ARM1136J-S-rev1 MPCoreNoVFP MPCore.no_vfp", "6K"],
  ["MPCore ARM1136JF-S-rev1", "6K", "VFPv2"],
  ["6Z 6KZ ARM1176JZ-S", "6Z"],
  ["ARM1176JZF-S", "6Z", "VFPv2"],
  ["6T2 ARM1156T2-S", "6T2"],
  ["ARM1156T2F-S", "6T2", "VFPv2"],
  ["6-M Cortex-M1 Cortex-M1.no_os_extension", "6-M"],
  ["6S-M Cortex-M0 Cortex-M0+ Cortex-M0plus Cortex-M1.os_extension SC000", "6S-M"],
  ["7", "7"],
  ["7-A", "7-A"],
  ["7-A.security Cortex-A8.no_neon Cortex-A8NoNEON", "7-A", undefined, "security"],
  ["Cortex-A5 Cortex-A9.no_neon.no_vfp", "7-A", undefined, ...SECURE_MP],
  ["Cortex-A5.vfp", "7-A", "VFPv4_D16", ...SECURE_MP],
  ["Cortex-A5.neon", "7-A", "VFPv4", "neon", ...SECURE_MP],
  ["Cortex-A8", "7-A", "VFPv3", "neon", "security"],
  ["Cortex-A9", "7-A", "VFPv3_FP16", "neon", ...SECURE_MP],
  ["Cortex-A9.no_neon", "7-A", "VFPv3_D16_FP16", ...SECURE_MP],
  ["Cortex-A7 Cortex-A12 Cortex-A15 Cortex-A17", "7-A", "VFPv4", "neon", ...VIRTUAL],
  ["Cortex-A7.no_neon Cortex-A15.no_neon", "7-A", "VFPv4_D16", ...VIRTUAL],
  ["Cortex-A7.no_neon.no_vfp Cortex-A12.no_neon.no_vfp Cortex-A15.no_neon.no_vfp", "7-A", undefined, ...VIRTUAL],
  ["Cortex-A17.no_neon.no_vfp", "7-A", undefined, ...VIRTUAL],
  ["7-R Cortex-R4", "7-R"],
  ["Cortex-R4F", "7-R", "VFPv3_D16"],
  ["Cortex-R5 Cortex-R5-rev1", "7-R", undefined, "arm-divide"],
  ["Cortex-R5F Cortex-R5F-rev1", "7-R", "VFPv3_D16", "arm-divide"],
  ["Cortex-R5F-rev1.sp", "7-R", "VFPv3_SP_D16", "arm-divide"],
  ["Cortex-R7 Cortex-R8", "7-R", "VFPv3_D16_FP16", "arm-divide", "multiprocessing"],
  ["Cortex-R7.no_vfp Cortex-R8.no_vfp", "7-R", undefined, "arm-divide", "multiprocessing"],
  ["7-M Cortex-M3 Cortex-M3-rev0 SC300", "7-M"],
  ["7E-M Cortex-M4 Cortex-M4.no_fp Cortex-M7 Cortex-M7.no_fp", "7E-M"],
  ["Cortex-M4.fp Cortex-M4.fp.sp Cortex-M4F", "7E-M", "FPv4-SP"],
  ["Cortex-M7.fp.sp", "7E-M", "FPv5-SP"],
  ["Cortex-M7.fp.dp", "7E-M", "FPv5_D16"],
  ["8-M.Base Cortex-M23", "8-M.Base"],
  ["8-M.Main Cortex-M33.no_dsp.no_fp Cortex-M35P.no_dsp.no_fp", "8-M.Main"],
  ["8-M.Main.dsp Cortex-M33.no_fp Cortex-M35P.no_fp", "8-M.Main", undefined, ...DSP],
  ["Cortex-M33.no_dsp Cortex-M35P.no_dsp", "8-M.Main", "FPv5-SP"],
  ["Cortex-M33 Cortex-M33.fp Cortex-M35P", "8-M.Main", "FPv5-SP", ...DSP],
];

const ALL_CPUS: readonly Row[] = [...ADS_CPUS, ...LATER_CPUS];

export function cpuNames(): string[] {
  return ALL_CPUS.flatMap(([names]) => names.split(" "));
}

/** In any letter case. */
export function cpuNamed(given: string): Cpu | undefined {
  const wanted = ` ${given.toLowerCase()} `;
  for (const row of given.includes(" ") ? [] : ALL_CPUS) {
    const [names, architectureName, fpu, ...extras] = row;
    const at = ` ${names.toLowerCase()} `.indexOf(wanted);
    const architecture = at >= 0 && ARCHITECTURES.find(({ name }) => name === architectureName);
    if (architecture)
      return { name: names.slice(at, at + given.length), architecture, fpu, extras, inAds: ADS_CPUS.includes(row) };
  }
  return undefined;
}
