import type { Assembly } from "../assemble/assembly.js";
import { type Section, SectionFlag, SectionType } from "../object/model.js";
import { predeclaredRegister } from "../syntax/register-names.js";
import { type Sym, SymbolKind } from "../syntax/values.js";
import { hasPlaceholder } from "./placeholders.js";

/** Words that one of the two assemblers takes for a register or a shift, in any letter case, beyond armasm's own. */
const RESERVED =
  /^(wr|wr\d+|wcgr\d|wc(id|on|ssf|asf)|mv(f|d|fx|dx|ax)\d+|dspsc|[acs]psr(_[cxsf]{1,4}|_nzcvq?g?|_g)?|fp(scr|exc|sid|inst2?)|mvfr\d|vpr|zr|ls[lr]|as[lr]|ror|rrx|(r\d+|sp|lr|elr)_(usr|fiq|irq|svc|abt|und|mon|hyp))$/i;

/** The names from which both assemblers take a section's flags and type. */
const FIXED_SECTIONS: readonly (readonly [RegExp, flags: number, SectionType])[] = [
  [/^\.(text(\.|$)|init$|fini$)/, SectionFlag.Alloc | SectionFlag.Execute, SectionType.ProgramBits],
  [/^\.data(\.|$)/, SectionFlag.Alloc | SectionFlag.Write, SectionType.ProgramBits],
  [/^\.bss(\.|$)/, SectionFlag.Alloc | SectionFlag.Write, SectionType.NoBits],
  [/^\.rodata(\.|$)/, SectionFlag.Alloc, SectionType.ProgramBits],
];

function isReserved(name: string): boolean {
  return RESERVED.test(name) || predeclaredRegister(name.toLowerCase(), true) !== undefined;
}

function isSpellable(name: string): boolean {
  return /^[A-Za-z_][\w.$]*$|^\.[A-Za-z_][\w.$]*$/.test(name);
}

/** Such a section is always writable in GNU syntax, and a linker finds it by its name. */
export function isConstructorTable(name: string): boolean {
  return /^\.(preinit|init|fini)_array(\.|$)/.test(name);
}

export function quotedName(name: string): string {
  return isSpellable(name) ? name : `"${name}"`;
}

/** How each name is spelled in GNU syntax. Nearly all stay as they are. */
export class Names {
  private readonly spellings = new Map<string, string>();
  private readonly taken: Set<string>;
  /** The names from RN and its like, which llvm-mc reads in any letter case. */
  private readonly aliases = new Map<string, string>();
  private readonly macros = new Map<string, string>();
  private readonly linked = new Set<string>();

  constructor(
    private readonly assembly: Assembly,
    private readonly sections: readonly Section[],
  ) {
    const { symbols, linkage } = assembly;
    this.taken = new Set(symbols.all.map(({ name }) => name.toLowerCase()));
    for (const symbol of symbols.all) {
      const { kind, origin, name } = symbol;
      if (kind === SymbolKind.Register && origin && !this.aliases.has(name.toLowerCase()))
        this.aliases.set(name.toLowerCase(), name);
      if (this.isLinked(symbol)) this.linked.add(linkage.symbols.get(symbol)?.exportedName ?? name);
    }
  }

  /** Other objects know it by name. */
  isLinked(symbol: Sym): boolean {
    return symbol.kind === SymbolKind.External || this.assembly.linkage.exports(symbol);
  }

  /** Why a name cannot stay, if it cannot. */
  objection(name: string): string | undefined {
    if (!isSpellable(name)) return "GNU syntax cannot spell it";
    if (isReserved(name) || (this.aliases.get(name.toLowerCase()) ?? name) !== name)
      return "it would be read as a register";
    const { symbols, settings } = this.assembly;
    if (
      symbols.named(name).kind === SymbolKind.Register &&
      settings.instructionSets.some((set) => set.find(name.toUpperCase()))
    )
      return "GNU as would read it as an instruction";
    const namesSection = this.assembly.areasByName.has(name) && !this.linked.has(name);
    return namesSection && this.assembly.symbols.named(name).origin ? "a section has that name" : undefined;
  }

  symbol(name: string): string {
    let spelling = this.spellings.get(name);
    if (spelling === undefined) {
      const plain = name.replace(/[^\w$]/g, "_").replace(/^[\d$]/, "_$&");
      spelling = hasPlaceholder(name) || !this.objection(name) ? name : this.unused(plain);
      this.spellings.set(name, spelling);
    }
    return spelling;
  }

  /** The names so far that a C compiler may have as macros. Its preprocessor reads a .S first. */
  compilerMacros(): string[] {
    return [...new Set(this.spellings.values())].filter((name) => /^(__\w+__|__ARM_\w+|_ILP32)$/.test(name));
  }

  /** A name of the converter's own. */
  own(name: string): string {
    const key = `|${name}`;
    if (!this.spellings.has(key)) this.spellings.set(key, this.unused(name));
    return this.spellings.get(key) as string;
  }

  /** Why an area's name cannot stay, if it cannot. */
  sectionObjection(name: string): string | undefined {
    if (this.linked.has(name)) return "a section is a symbol too, and one that other files share has that name";
    const section = this.sections[this.assembly.areasByName.get(name)?.index ?? -1];
    const [, flags, type] = FIXED_SECTIONS.find(([pattern]) => pattern.test(name)) ?? [];
    const isExact = /^\.(text|data|bss)$/.test(name);
    const differs =
      flags !== undefined &&
      section &&
      (section.type !== type || (isExact ? section.flags : section.flags & flags) !== flags);
    return differs ? "GNU as and llvm-mc give a section of that name other attributes" : undefined;
  }

  section(name: string): string {
    return this.sectionObjection(name) ? `area_${name.replace(/^\./, "")}` : name;
  }

  /** GNU as reads a macro's name in any letter case, and prefers it to an instruction's. */
  macro(name: string): string {
    const { instructionSets } = this.assembly.settings;
    for (let spelling = name.replace(/^\d|[^\w|]/g, "_").replace("|", ""); ; spelling += "_") {
      const upper = spelling.toUpperCase();
      if (!this.macros.has(upper) && !instructionSets.some((set) => set.find(upper))) this.macros.set(upper, name);
      if (this.macros.get(upper) === name) return spelling;
    }
  }

  private unused(wanted: string): string {
    let name = wanted;
    while (this.taken.has(name.toLowerCase()) || this.assembly.areasByName.has(name) || isReserved(name)) name += "_";
    this.taken.add(name.toLowerCase());
    return name;
  }
}
