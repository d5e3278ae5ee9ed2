// One table drives both the parsing and --help: armasm's command line fits no option library.
import { badUsage } from "../diagnostics/catalogue/command.js";
import { Fault } from "../diagnostics/fault.js";
import type { SeverityPolicy } from "../diagnostics/reporter.js";
import type { Options } from "../driver/options.js";
import { chosen } from "../driver/resolve-settings.js";
import type { ListingOptions } from "../output/listing/listing.js";
import type { Request } from "./request.js";

export interface Option<Target = Request> {
  /** As --help shows them. Case, the number of dashes and any _ or - inside count for nothing. */
  readonly names: string;
  /** The name of its value, in square brackets if it may be left out. */
  readonly value?: string;
  /** Undefined for an option that is accepted, and has no effect. */
  readonly help?: string;
  readonly apply: (request: Target, value: string, twoDashes: boolean) => void;
}

type Apply = Option["apply"];

function set(options: Options): Apply {
  return (request) => Object.assign(request.options, options);
}

function show(what: Request["show"]): Apply {
  return (request) => Object.assign(request, { show: what });
}

function targetOption(key: "cpu" | "fpu" | "apcs", list?: Request["show"]): Apply {
  return (request, value, twoDashes) => {
    request.looksLikeKeil ||= twoDashes;
    if (list && value.toLowerCase() === "list") request.show = list;
    else request.options[key] = key === "apcs" ? `${request.options.apcs ?? ""}/${value}` : value;
  };
}

export function wholeNumber(value: string, option: string, least: number, most: number): number {
  const number = /^(\d+|0x[\da-f]+)$/i.test(value) ? Number(value) : Number.NaN;
  if (!(number >= least && number <= most))
    throw new Fault(badUsage, [`${option} takes a number from ${least} to ${most}, not '${value}'`]);
  return number;
}

function listing(change: (value: string) => Partial<ListingOptions>): Apply {
  return (request, value) => {
    request.listing = { ...request.listing, ...change(value) };
  };
}

function addIncludePaths({ options }: Request, value: string): void {
  options.includePaths = [...(options.includePaths ?? []), ...value.split(",").filter(Boolean)];
}

function addMacro({ options }: Request, macro: { define: string } | { undefine: string }): void {
  options.macros = [...(options.macros ?? []), macro];
}

function preprocessorOptions(request: Request, value: string): void {
  request.options.preprocess = true;
  const words = value.split(/,(?![^(]*\))/).filter(Boolean);
  for (let index = 0; index < words.length; index++) {
    const [, letter, attached] = /^-([DUIJ])(.*)$/.exec(words[index].trim()) ?? [];
    if (!letter) {
      const advice = "no compiler is run: remove it, and give any macro that it would define with -D";
      throw new Fault(badUsage, [`--cpreproc_opts takes -D, -U and -I, not '${words[index]}'`], { advice });
    }
    const argument = attached.trim() || (words[++index] ?? "");
    if (letter === "D" || letter === "U")
      addMacro(request, letter === "D" ? { define: argument } : { undefine: argument });
    else addIncludePaths(request, argument);
  }
}

/** Takes numbers such as 1581 or A1581W, and the word `warning` for all of them. */
function severity(list: "suppress" | "asError" | "asWarning", forAll: SeverityPolicy): Apply {
  return ({ options }, value) => {
    for (const tag of value.split(",").map((word) => word.trim().toUpperCase())) {
      const [, number] = /^[A-Z]?(\d+)[A-Z]?$/.exec(tag) ?? [];
      if (!number && tag !== "WARNING" && tag !== "ERROR")
        throw new Fault(badUsage, [`'${tag}' is not a message number such as 1581 or A1581W`]);
      const added = number
        ? { [list]: [...(options.severities?.[list] ?? []), Number(number)] }
        : tag === "WARNING" && forAll;
      options.severities = { ...options.severities, ...added };
    }
  };
}

function file(key: "output" | "listingFile" | "dependencyFile" | "errorFile", fixed?: string | true): Apply {
  return (request, value) => Object.assign(request, { [key]: fixed ?? (value || true) });
}

/** uVision 3 and 4 name the vendor's family of chips, where later ones name the processor. */
const DEVICES: Readonly<Record<string, string>> = {
  darmp: "ARM7TDMI",
  darmad: "ARM7TDMI",
  darmats: "ARM7TDMI",
  darmst: "ARM7TDMI",
  darmss9: "ARM920T",
  darmst9: "ARM966E-S",
  darmp1: "Cortex-M3",
  darmstm: "Cortex-M3",
  dlm: "Cortex-M3",
};

function device(request: Request, value: string): void {
  const key = value.toLowerCase();
  if (!Object.hasOwn(DEVICES, key))
    throw new Fault(badUsage, [`the device '${value}' is not known`], { advice: "name its processor with --cpu" });
  targetOption("cpu")(request, DEVICES[key], true);
}

const ignore: Apply = () => {};

/** By heading. -via is the parser's own. */
export const OPTIONS: Readonly<Record<string, readonly Option[]>> = {
  Target: [
    {
      names: "--cpu",
      value: "NAME",
      help: "the processor or architecture (ARM7TDMI); 'list' names them",
      apply: targetOption("cpu", "cpus"),
    },
    { names: "--device", value: "FAMILY", help: "the same, as uVision 3 and 4 give it", apply: device },
    {
      names: "--fpu",
      value: "NAME",
      help: "the floating-point unit; 'list' names them",
      apply: targetOption("fpu", "fpus"),
    },
    {
      names: "--apcs",
      value: "/QUALIFIERS",
      help: "/interwork, /ropi, /rwpi, /swstackcheck, /hardfp ... or none",
      apply: targetOption("apcs"),
    },
    { names: "--arm -32 --arm_only", help: "start in ARM state", apply: set({ state: "arm" }) },
    { names: "--thumb", help: "start in Thumb state, in unified syntax", apply: set({ state: "thumb" }) },
    { names: "-16", help: "start in Thumb state, as after CODE16", apply: set({ state: "code16" }) },
    { names: "--bigend --bi", help: "big-endian", apply: set({ bigEndian: true }) },
    { names: "--littleend --li", help: "little-endian (the default)", apply: set({ bigEndian: false }) },
    {
      names: "--dialect",
      value: "ads|keil",
      help: "whose choices to make where the two differ",
      apply: ({ options }, value) =>
        Object.assign(options, { dialect: chosen({ ads: "ads", keil: "keil" }, value, "a dialect") }),
    },
    {
      names: "--unsafe",
      help: "allow instructions that the target lacks, with a warning",
      apply: set({ unsafe: true }),
    },
    {
      names: "--memaccess",
      value: "+L41|-L22|-S22",
      help: "what the memory can do",
      apply: ({ options }, value) => Object.assign(options, { memoryAccess: (options.memoryAccess ?? "") + value }),
    },
    { names: "--split_ldm", help: "refuse long LDM and STM lists", apply: set({ splitLdm: true }) },
  ],
  Source: [
    { names: "-I", value: "FOLDER,...", help: "where to look for included files", apply: addIncludePaths },
    {
      names: "--predefine --pd",
      value: '"NAME SETA 1"',
      help: "declare and set a variable",
      apply: ({ options }, value) => Object.assign(options, { predefines: [...(options.predefines ?? []), value] }),
    },
    { names: "--cpreproc", help: "run the built-in C preprocessor first", apply: set({ preprocess: true }) },
    {
      names: "-D",
      value: "NAME[=TEXT]",
      help: "define a C macro",
      apply: (request, define) => addMacro(request, { define }),
    },
    {
      names: "-U",
      value: "NAME",
      help: "undefine a C macro",
      apply: (request, undefine) => addMacro(request, { undefine }),
    },
    { names: "--cpreproc_opts", value: "-DX,-UY,-IZ", help: "the same, as a list", apply: preprocessorOptions },
    { names: "--no_esc", help: "read \\ in strings as itself", apply: set({ noEscapes: true }) },
    { names: "--no_regs", help: "declare no register names", apply: set({ noRegisterNames: true }) },
    {
      names: "--regnames",
      value: "none|callstd|all",
      help: "none is the same; the others declare them all",
      apply: ({ options }, value) =>
        Object.assign(options, {
          noRegisterNames: chosen({ none: true, callstd: false, all: false }, value, "a set of names"),
        }),
    },
    {
      names: "--max_expansion",
      value: "LINES",
      help: "the limit on what macros and loops make (10000000)",
      apply: ({ options }, value) =>
        Object.assign(options, { expansionLimit: wholeNumber(value, "--max_expansion", 1, 2 ** 31 - 1) }),
    },
    { names: "--via", value: "FILE", help: "read more arguments from a file", apply: ignore },
  ],
  Output: [
    {
      names: "-o",
      value: "FILE",
      help: "the object, or a folder for the objects (SOURCE.o here)",
      apply: file("output"),
    },
    {
      names: "--elf",
      value: "eabi|ads",
      help: "the flavour of object; ads is for ADS's armlink",
      apply: ({ options }, value) =>
        Object.assign(options, { elf: chosen({ eabi: "eabi", ads: "ads" }, value, "a flavour of ELF") }),
    },
    { names: "--debug -g", help: "add DWARF: lines, functions and call frames", apply: set({ debug: true }) },
    { names: "--no_hide_all", help: "give exports default visibility", apply: set({ showExports: true }) },
    { names: "--keep", help: "keep local labels in the symbol table", apply: set({ keep: true }) },
    { names: "--depend", value: "FILE", help: "write rules for make", apply: file("dependencyFile") },
    { names: "--md", help: "write them to SOURCE.d", apply: file("dependencyFile", true) },
    { names: "-m", help: "print them", apply: file("dependencyFile", "-") },
    { names: "--list", value: "[FILE]", help: "write a listing (SOURCE.lst); - prints it", apply: file("listingFile") },
    { names: "--no_terse", help: "list skipped lines too", apply: listing(() => ({ terse: false })) },
    {
      names: "--width",
      value: "N",
      help: "the listing's width (79)",
      apply: listing((value) => ({ width: wholeNumber(value, "--width", 20, 65535) })),
    },
    {
      names: "--length",
      value: "N",
      help: "its page length (66); 0 for no pages",
      apply: listing((value) => ({ length: wholeNumber(value, "--length", 0, 2 ** 31) })),
    },
    { names: "--xref", help: "add a cross reference to it", apply: listing(() => ({ crossReference: true })) },
  ],
  Messages: [
    {
      names: "--diag_style",
      value: "arm|ide|gnu|json",
      help: "their layout",
      apply: (request, value) =>
        Object.assign(request, {
          style: chosen({ arm: "arm", ide: "ide", gnu: "gnu", json: "json" }, value, "a style of message"),
        }),
    },
    {
      names: "--diag_suppress",
      value: "CODES",
      help: "hide these warnings",
      apply: severity("suppress", { noWarnings: true }),
    },
    {
      names: "--diag_error",
      value: "CODES",
      help: "make these warnings errors; 'warning' for all",
      apply: severity("asError", { warningsAreErrors: true }),
    },
    { names: "--diag_warning", value: "CODES", help: "keep these as warnings", apply: severity("asWarning", {}) },
    {
      names: "--no_warn",
      help: "hide all warnings",
      apply: (request) => severity("suppress", { noWarnings: true })(request, "warning", false),
    },
    {
      names: "--checkreglist",
      help: "warn of register lists that are out of order",
      apply: set({ checkRegisterLists: true }),
    },
    { names: "--errors", value: "FILE", help: "write messages to a file", apply: file("errorFile") },
    { names: "--verbose", help: "say what was written", apply: (request) => Object.assign(request, { verbose: true }) },
    { names: "--help -h", help: "print this", apply: show("help") },
    { names: "--version --vsn", help: "print the version", apply: show("version") },
    { names: "--version_number", help: "print {ARMASM_VERSION}", apply: show("version-number") },
  ],
  "Accepted, with no effect": [
    { names: "--dwarf2 --dwarf3 --no_cache --brief_diagnostics --reduce_paths --no_reduce_paths", apply: ignore },
    {
      names: "--unaligned_access --no_unaligned_access --no_exceptions --no_exceptions_unwind --no_execstack",
      apply: ignore,
    },
    { names: "--exceptions --exceptions_unwind --execstack --hide_all --show_cmdline", apply: ignore },
    { names: "--maxcache --depend_format --diag_remark --fpmode --library_type", value: "VALUE", apply: ignore },
  ],
};
