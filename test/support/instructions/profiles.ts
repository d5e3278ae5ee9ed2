// Targets, as armasm, GNU as and llvm-mc each name them.
import { resolveSettings } from "../../../src/driver/resolve-settings.js";

export type StateName = "arm" | "thumb" | "code16";

export interface Profile {
  cpu: string;
  fpu?: string;
  /** Options of GNU as. */
  gnu: string;
  /** A triple, then attributes. Absent where llvm-mc has no such target. */
  llvm?: string;
  dialect?: "ads";
}

export const CORTEX_A15: Profile = {
  cpu: "Cortex-A15",
  gnu: "-mcpu=cortex-a15 -mfpu=neon-vfpv4",
  llvm: "armv7ve +neon,+vfp4",
};
export const CORTEX_M33: Profile = {
  cpu: "Cortex-M33",
  fpu: "FPv5_D16",
  gnu: "-march=armv8-m.main+dsp -mfpu=fpv5-d16",
  llvm: "thumbv8m.main +dsp,+fp-armv8d16",
};
export const CORTEX_R5: Profile = {
  cpu: "Cortex-R5F",
  gnu: "-mcpu=cortex-r5 -mfpu=vfpv3-d16",
  llvm: "armv7r +vfp3d16,+hwdiv-arm",
};
export const CORTEX_M7: Profile = {
  cpu: "Cortex-M7.fp.dp",
  gnu: "-march=armv7e-m -mfpu=fpv5-d16",
  llvm: "thumbv7em +fp-armv8d16",
};
export const ARMV5: Profile = { cpu: "5TE", gnu: "-march=armv5te -mfpu=softvfp", llvm: "armv5te" };
export const XSCALE: Profile = { cpu: "XScale", gnu: "-mcpu=xscale" };
export const FPA: Profile = { cpu: "4T", fpu: "FPA", gnu: "-march=armv4t -mfpu=fpa" };
/** No processor before ARMv8 has FPv5 in ARM state, so the judges are given ARMv8. */
export const FPV5_IN_ARM: Profile = {
  cpu: "7-A",
  fpu: "FPv5_D16",
  gnu: "-march=armv8-a -mfpu=fpv5-d16",
  llvm: "armv8a -neon,-d32",
};

export function llvmOptions({ llvm = "" }: Profile, state: StateName) {
  const [triple, attributes = ""] = llvm.split(" ");
  return [`-triple=${state === "arm" ? triple : triple.replace(/^arm/, "thumb")}-none-eabi`, `-mattr=${attributes}`];
}

/** The judges rotate constants as armasm 5 does, so that is the usual dialect. */
export function settingsOf({ cpu, fpu, dialect = "keil" }: Profile, state: StateName) {
  return resolveSettings({ cpu, fpu, state, dialect });
}
