import type { CallStandard, Predefine, Settings } from "../assemble/settings.js";
import { badPredefine, badUsage, unknownName } from "../diagnostics/catalogue/command.js";
import { outOfScope } from "../diagnostics/catalogue/instruction.js";
import { Fault } from "../diagnostics/fault.js";
import { suggestion } from "../diagnostics/nearest.js";
import { USUAL_EXPANSION_LIMIT } from "../expand/budget.js";
import { instructionSets } from "../isa/instruction-set.js";
import { State } from "../isa/mnemonic.js";
import { targetFault } from "../isa/near-miss.js";
import { type Cpu, cpuNamed, cpuNames } from "../isa/target/cpus.js";
import { DIALECTS, type Dialect } from "../isa/target/dialect.js";
import { type Fpu, fpuNamed, fpuNames } from "../isa/target/fpus.js";
import { Target } from "../isa/target/target.js";
import type { Options } from "./options.js";

export function unknown(name: string, what: string, known: Iterable<string>): Fault {
  return new Fault(unknownName, [name, what], suggestion(name, known, true));
}

/** The table's entry for a word in any letter case. */
export function chosen<Meaning>(table: Readonly<Record<string, Meaning>>, word: string, what: string): Meaning {
  const key = String(word).toLowerCase();
  if (!Object.hasOwn(table, key)) throw unknown(String(word), what, Object.keys(table));
  return table[key];
}

function cpuOf(name = "ARM7TDMI"): Cpu {
  const cpu = cpuNamed(name);
  if (cpu) return cpu;
  if (/^(8-A\.64|AArch64|Cortex-A[357]\d)/i.test(name)) throw new Fault(outOfScope, ["AArch64"]);
  if (/^(8\.1-M|Cortex-M[58]5)/i.test(name)) throw new Fault(outOfScope, ["Helium (MVE)"]);
  throw unknown(name, "a processor or architecture", cpuNames());
}

function fpuOf(name: string, dialect: Dialect): Fpu {
  const fpu = fpuNamed(name.replace(/(?<=^|\+)vfp$/i, dialect.plainVfp));
  if (!fpu) throw unknown(name, "a floating-point unit", fpuNames());
  return fpu;
}

/** A qualifier may be cut short, as long as it starts with its short form. */
const QUALIFIERS: readonly (readonly [names: string, short: string, Partial<CallStandard>])[] = [
  ["interwork", "inter", { interwork: true }],
  ["nointerwork", "nointer", { interwork: false }],
  ["ropi", "ropi", { ropi: true }],
  ["pic", "pic", { ropi: true }],
  ["noropi", "noropi", { ropi: false }],
  ["nopic", "nopic", { ropi: false }],
  ["rwpi", "rwpi", { rwpi: true }],
  ["pid", "pid", { rwpi: true }],
  ["norwpi", "norwpi", { rwpi: false }],
  ["nopid", "nopid", { rwpi: false }],
  ["swstna", "swstna", { stackCheck: undefined }],
  ["swstackcheck", "sw", { stackCheck: true }],
  ["noswstackcheck", "nosw", { stackCheck: false }],
  ["hardfp", "hardfp", { hardFloat: true }],
  ["softfp", "softfp", { hardFloat: false }],
  ["none", "none", {}],
  // From the assemblers before ADS, where they were the usual choices.
  ["3", "3", {}],
  ["32bit", "32", {}],
  ["nofp", "nofp", {}],
  ["nonreentrant", "nonreent", {}],
];

function callStandardOf(words: readonly string[]): CallStandard {
  const standard = { interwork: false, ropi: false, rwpi: false, stackCheck: false, hardFloat: undefined };
  for (const word of words) {
    const qualifier = QUALIFIERS.find(([name, short]) => name.startsWith(word) && word.startsWith(short));
    if (!qualifier)
      throw unknown(
        word,
        "a qualifier of -apcs",
        QUALIFIERS.map(([name]) => name),
      );
    Object.assign(standard, qualifier[2]);
  }
  return standard;
}

function predefineOf(text: string): Predefine {
  const [, name, type, expression] =
    /^\s*([A-Za-z_]\w*|\|[^|\n]+\|)\s+SET([ALS])\s+(\S.*)$/i.exec(text.trimEnd()) ?? [];
  if (name) return { name, type: type.toUpperCase() as Predefine["type"], expression, text };
  const [, meantName = "NAME", meantValue = "1"] =
    /^\s*([A-Za-z_]\w*)(?:\s*=\s*(\S+)|\s+(?:EQU\s+)?(?!SET)(\S+))?/i.exec(text)?.filter(Boolean) ?? [];
  throw new Fault(badPredefine, [
    text,
    "it must be a name, then SETA, SETL or SETS, then a value",
    `${meantName} SETA ${meantValue}`,
  ]);
}

function stateOf({ state, unsafe }: Options, target: Target): State {
  const usual = target.has("arm") ? "arm" : "thumb";
  const given = chosen({ arm: State.Arm, thumb: State.Thumb, code16: State.OldThumb }, state ?? usual, "a state");
  const needed = given === State.Arm ? "arm" : "thumb";
  if (!target.has(needed) && !unsafe)
    throw targetFault(`starting in ${given === State.Arm ? "ARM" : "Thumb"} state`, needed, target);
  return given;
}

/** Throws a Fault for an option that makes no sense. */
export function resolveSettings(options: Options): Settings {
  const cpu = cpuOf(options.cpu);
  const dialect = chosen(DIALECTS, options.dialect ?? (cpu.inAds ? "ads" : "keil"), "a dialect");
  const target = new Target(cpu, fpuOf(options.fpu ?? cpu.fpu ?? "SoftVFP", dialect));
  const qualifiers = (options.apcs ?? "").toLowerCase().split("/").filter(Boolean);
  const memoryAccess = (options.memoryAccess ?? "").toUpperCase();
  if (!/^(\+L41|-L22|-S22|-UL41)*$/.test(memoryAccess))
    throw unknown(memoryAccess, "a setting of -memaccess", ["+L41", "-L22", "-S22", "-L22-S22"]);
  if (options.macros?.length && !options.preprocess) {
    throw new Fault(badUsage, ["-D and -U are for the C preprocessor"], {
      advice: 'add --cpreproc, or set a variable with --pd "NAME SETA 1"',
    });
  }
  return {
    target,
    dialect: options.showExports ? { ...dialect, hidesExports: false } : dialect,
    instructionSets: instructionSets(target, dialect),
    initialState: stateOf(options, target),
    bigEndian: options.bigEndian ?? false,
    callStandard: callStandardOf(qualifiers),
    registerNames: options.noRegisterNames ? "none" : qualifiers.includes("none") ? "basic" : "all",
    predefines: (options.predefines ?? []).map(predefineOf),
    includePaths: options.includePaths ?? [],
    preprocessor: options.preprocess ? (options.macros ?? []) : undefined,
    unsafe: options.unsafe ?? false,
    escapes: !options.noEscapes,
    checkRegisterLists: options.checkRegisterLists ?? false,
    splitLdm: options.splitLdm ?? false,
    halfwordLoads: !memoryAccess.includes("-L22"),
    halfwordStores: !memoryAccess.includes("-S22"),
    unalignedLoads: memoryAccess.includes("+L41"),
    keepLocals: options.keep ?? false,
    debug: options.debug ?? false,
    elf: options.elf ?? "eabi",
    expansionLimit: options.expansionLimit ?? USUAL_EXPANSION_LIMIT,
    severities: options.severities ?? {},
  };
}
