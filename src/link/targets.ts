// What a relocation refers to, in one layout.
import { Binding, type ObjectSymbol, SymbolType } from "../object/model.js";
import type { Layout } from "./layout.js";
import { LayoutSymbols } from "./layout-symbols.js";
import { isLoaded, type Piece } from "./pieces.js";
import { attributeOf } from "./scatter/plan.js";
import type { StateMap } from "./states.js";
import type { Symbols } from "./symbols.js";

export class Targets {
  readonly layoutSymbols: LayoutSymbols;
  /** What register sb points to: the start of the first region with writable data. */
  readonly staticBase: number;
  private readonly placed: ReadonlySet<Piece>;

  constructor(
    readonly layout: Layout,
    readonly symbols: Symbols,
    private readonly states: StateMap,
  ) {
    this.layoutSymbols = new LayoutSymbols(layout);
    this.placed = new Set(layout.regions.flatMap(({ pieces }) => pieces));
    const writable = layout.regions.find(({ pieces }) => pieces.some(({ kind }) => attributeOf(kind) !== "RO"));
    this.staticBase = writable?.address ?? 0;
  }

  isPlaced(piece: Piece): boolean {
    return this.placed.has(piece);
  }

  /** Undefined when its area is not in the image. */
  addressOfDefinition(definition: ObjectSymbol): number | undefined {
    if (definition.section === "absolute") return definition.value >>> 0;
    const piece = this.symbols.pieceOf(definition);
    return piece && (this.placed.has(piece) || !isLoaded(piece)) ? (piece.address + definition.value) >>> 0 : undefined;
  }

  /** Without the Thumb bit. Undefined when nothing in the image defines the symbol. */
  addressOf(symbol: ObjectSymbol): number | undefined {
    const definition = this.symbols.resolve(symbol);
    if (definition) return this.addressOfDefinition(definition);
    return symbol.binding === Binding.Local ? undefined : this.layoutSymbols.valueOf(symbol.name);
  }

  isThumbFunction(symbol: ObjectSymbol): boolean {
    return this.symbols.resolve(symbol)?.thumb ?? false;
  }

  /** Whether a branch to `offset` past the symbol lands in Thumb code; undefined when nothing tells. */
  landsInThumb(symbol: ObjectSymbol, offset: number): boolean | undefined {
    const definition = this.symbols.resolve(symbol);
    if (!definition) return undefined;
    const { section, value, type, thumb } = definition;
    if (thumb || (value + offset) & 1) return true;
    const state = typeof section === "string" ? undefined : this.states.at(section, value + offset);
    if (state === "arm" || state === "thumb") return state === "thumb";
    return type === SymbolType.Function && state !== "data" ? false : undefined;
  }
}
