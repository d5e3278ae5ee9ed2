import { cannotExport } from "../../diagnostics/catalogue/directive.js";
import { Fault } from "../../diagnostics/fault.js";
import { byteString } from "../../diagnostics/place.js";
import { Binding, localSymbol, type ObjectSymbol, type Section, SymbolType, Visibility } from "../../object/model.js";
import { Address, describeSymbol, describeValue, type Sym, SymbolKind } from "../../syntax/values.js";
import { Content } from "../area.js";
import type { Assembly } from "../assembly.js";
import { isNamedLabel, isNumber, type SymbolLinkage } from "../linkage.js";

const MAPPING_NAMES = ["$a", "$t", "$d"];

/** Makes the object's symbols: those that the source lists, and those that relocations turn out to need. */
export class ObjectSymbols {
  /** By area. */
  readonly ofSections: readonly ObjectSymbol[];
  private readonly made = new Map<Sym, ObjectSymbol>();
  private readonly absolutes = new Map<number, ObjectSymbol>();
  private readonly functionSizes: ReadonlyMap<Sym | undefined, number>;

  constructor(
    private readonly assembly: Assembly,
    private readonly sections: readonly Section[],
  ) {
    this.ofSections = sections.map((section) => localSymbol(section.name, section, 0, SymbolType.Section));
    this.functionSizes = new Map(assembly.procedures.map(({ label, start, end }) => [label, end - start]));
  }

  /** What stands at a label, unless the source says otherwise. */
  contentOf(label: Sym): Content {
    const { linkage, areas } = this.assembly;
    return linkage.symbols.get(label)?.content ?? areas[label.area].contentAt(label.offset >>> 0);
  }

  isGlobal(symbol: Sym): boolean {
    return this.assembly.linkage.exports(symbol);
  }

  /** Another object's definition may take its place. */
  isWeak(symbol: Sym): boolean {
    const { linkage } = this.assembly;
    return linkage.symbols.get(symbol)?.weak === true || linkage.exportsAll === "weak";
  }

  /** For a label, an import or a number. */
  of(symbol: Sym): ObjectSymbol {
    if (symbol === this.assembly.areas[symbol.area]?.symbol) return this.ofSections[symbol.area];
    const made = this.made.get(symbol) ?? this.make(symbol, this.assembly.linkage.symbols.get(symbol));
    this.made.set(symbol, made);
    return made;
  }

  /** A place that a branch names by its number. */
  absolute(address: number, thumb: boolean): ObjectSymbol {
    const name = `absolute_${(address >>> 0).toString(16)}`;
    const made = this.absolutes.get(address) ?? {
      ...localSymbol(name, "absolute", (address & ~1) >>> 0, SymbolType.Function),
      thumb,
    };
    this.absolutes.set(address, made);
    return made;
  }

  /** Checks and makes the symbols that directives and options ask for. */
  addListed(): void {
    const { assembly } = this;
    const { linkage, settings, symbols } = assembly;
    for (const [symbol, { place, exported, imported, kept }] of linkage.symbols) {
      if (!exported && !imported && !kept) continue;
      assembly.revisit(place, assembly.area, () => {
        const value = assembly.settle(new Address(symbol, 0), place.at);
        if (symbol.kind === SymbolKind.Constant && typeof value !== "number")
          throw new Fault(cannotExport, [symbol.shownName, describeValue(value)]);
        this.of(symbol);
      });
    }
    const keepsLabels = linkage.keepsAll || linkage.exportsAll || settings.keepLocals || settings.debug;
    if (keepsLabels) for (const symbol of symbols.all) if (isNamedLabel(symbol)) this.of(symbol);
    if (linkage.keepsAll || linkage.exportsAll) for (const symbol of symbols.all) if (isNumber(symbol)) this.of(symbol);
  }

  all(): ObjectSymbol[] {
    const { assembly, sections } = this;
    const file = byteString(new TextEncoder().encode(assembly.expander.lines.inputs[0].file?.path));
    const symbols = [localSymbol(file, "absolute", 0, SymbolType.File), ...this.ofSections];
    for (const area of assembly.areas) {
      const { marks, size, index } = area;
      for (let mark = 0; mark < marks.length && marks[mark] < size; mark += 2) {
        symbols.push(localSymbol(MAPPING_NAMES[marks[mark + 1]], sections[index], marks[mark], SymbolType.None));
      }
    }
    return [...symbols, ...this.made.values(), ...this.absolutes.values()];
  }

  private make(symbol: Sym, linkage: Partial<SymbolLinkage> = {}): ObjectSymbol {
    const { kind } = symbol;
    const isLabel = kind === SymbolKind.Label;
    const isImport = kind === SymbolKind.External;
    if (!isLabel && !isImport && kind !== SymbolKind.Constant)
      throw new Fault(cannotExport, [symbol.shownName, describeSymbol(symbol)]);
    const { commonAlignment } = linkage;
    const content = isLabel ? this.contentOf(symbol) : (linkage.content ?? Content.Nothing);
    const isFunction = content <= Content.Thumb || linkage.isFunction === true;
    const isGlobal = isImport || this.isGlobal(symbol);
    const isWeak = isImport ? linkage.weak : this.isWeak(symbol);
    const hidden = isGlobal && !isImport && this.assembly.settings.dialect.hidesExports;
    const thumb = content === Content.Thumb && !isImport;
    return {
      name: linkage.exportedName ?? symbol.name,
      section: isLabel ? this.sections[symbol.area] : commonAlignment ? "common" : isImport ? "undefined" : "absolute",
      value: commonAlignment ?? (symbol.offset & (thumb ? ~1 : -1)) >>> 0,
      size: linkage.size ?? this.functionSizes.get(symbol) ?? (isLabel && !isFunction ? symbol.size : 0),
      binding: !isGlobal ? Binding.Local : isWeak ? Binding.Weak : Binding.Global,
      type:
        linkage.elfType ??
        (isFunction
          ? SymbolType.Function
          : content === Content.Data || commonAlignment
            ? SymbolType.Object
            : SymbolType.None),
      visibility: linkage.visibility ?? (hidden ? Visibility.Hidden : Visibility.Default),
      thumb,
      place: symbol.definition,
    };
  }
}
