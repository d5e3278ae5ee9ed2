import type { Place } from "../diagnostics/place.js";
import type { Visibility } from "../object/model.js";
import { type Sym, SymbolKind, type Value } from "../syntax/values.js";
import type { Area, Content } from "./area.js";

/** What the source says about how a linker should see a symbol. */
export interface SymbolLinkage {
  /** The directive that first named it. */
  readonly place: Place;
  exported?: boolean;
  /** IMPORT, which unlike EXTERN lists it even if nothing uses it. */
  imported?: boolean;
  kept?: boolean;
  weak?: boolean;
  /** Overrides what stands at the label. */
  content?: Content;
  /** CODE with no state. */
  isFunction?: boolean;
  elfType?: number;
  visibility?: Visibility;
  size?: number;
  /** EXPORTAS */
  exportedName?: string;
  /** COMMON */
  commonAlignment?: number;
}

/** RELOC and REQUIRE. With no target, it changes the type of the relocation that the place has. */
export interface ExplicitRelocation {
  readonly area: Area;
  readonly offset: number;
  readonly type: number;
  readonly target: Value | undefined;
  readonly place: Place;
}

/** All that the source tells a linker, beside its areas. */
export class Linkage {
  readonly symbols = new Map<Sym, SymbolLinkage>();
  readonly relocations: ExplicitRelocation[] = [];
  /** From ATTR, REQUIRE8 and PRESERVE8, by tag. */
  readonly attributes = new Map<number, number | string>();
  attributesAreForFile = true;
  /** EXPORT or KEEP with no name. */
  exportsAll: "strong" | "weak" | undefined = undefined;
  keepsAll = false;
  entry: { readonly area: Area; readonly offset: number; readonly place: Place } | undefined = undefined;

  of(symbol: Sym, place: Place): SymbolLinkage {
    const linkage = this.symbols.get(symbol) ?? { place };
    this.symbols.set(symbol, linkage);
    return linkage;
  }

  exports(symbol: Sym): boolean {
    if (this.symbols.get(symbol)?.exported) return true;
    return this.exportsAll !== undefined && (isNamedLabel(symbol) || isNumber(symbol));
  }
}

export function isNumber({ kind, value, origin }: Sym): boolean {
  return kind === SymbolKind.Constant && typeof value === "number" && origin !== undefined;
}

export function isNamedLabel(symbol: Sym): boolean {
  return symbol.kind === SymbolKind.Label && symbol.origin !== undefined && !/^\d+$/.test(symbol.name);
}
