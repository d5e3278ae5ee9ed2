import { targetVariables } from "../assemble/built-ins.js";
import type { Settings } from "../assemble/settings.js";
import { State } from "../isa/mnemonic.js";

type Macros = NonNullable<Settings["preprocessor"]>;

/** armasm has armcc preprocess for the same target, so sources test armcc's macros. False is left undefined. */
function compilerMacros(settings: Settings): [name: string, value: number | boolean][] {
  const { target, dialect, callStandard, bigEndian, initialState } = settings;
  const isThumb = initialState !== State.Arm;
  const cpu = target.isGeneric ? "generic" : target.cpu.name.toUpperCase().replace("+", "PLUS").replace(/\W/g, "_");
  return [
    ...targetVariables().map(([name, value]): [string, number | boolean] => [`__${name}`, value({ settings })]),
    ...Object.entries({
      [`__TARGET_CPU_${cpu}`]: true,
      __CC_ARM: true,
      __ARMCC_VERSION: dialect.version,
      __arm: true,
      __arm__: true,
      __thumb: isThumb,
      __thumb__: isThumb,
      __ARM_NEON__: target.has("neon"),
      __BIG_ENDIAN: bigEndian,
      __SOFTFP__: callStandard.hardFloat === false || target.fpu.name.startsWith("Soft"),
      __APCS_INTERWORK: callStandard.interwork,
      __APCS_ROPI: callStandard.ropi,
      __APCS_RWPI: callStandard.rwpi,
    }),
  ];
}

/** The predefined macros that the user does not define, then the user's own. */
export function withCompilerMacros(given: Macros, settings: Settings): Macros {
  const defined = new Set(given.map((macro) => "define" in macro && macro.define.split(/[=(]/)[0]));
  const predefined = compilerMacros(settings).filter(([name, value]) => value !== false && !defined.has(name));
  return [...predefined.map(([name, value]) => ({ define: `${name}=${Number(value)}` })), ...given];
}
