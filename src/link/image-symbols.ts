// The symbol table of the image.
import { Binding, localSymbol, type ObjectSymbol, SymbolType } from "../object/model.js";
import type { ImageSection } from "./image.js";
import { AreaKind } from "./image.js";
import type { Region } from "./layout.js";
import type { Piece } from "./pieces.js";
import type { Targets } from "./targets.js";

export function imageSymbols(sections: ReadonlyMap<Region, readonly ImageSection[]>, targets: Targets): ObjectSymbol[] {
  const homes = new Map<ObjectSymbol["section"], { piece: Piece; section: ImageSection | "absolute" }>();
  for (const [{ pieces }, parts] of sections) {
    for (const piece of pieces) {
      const inLast = piece.kind === AreaKind.Zeros && piece.address >= (parts.at(-1)?.address ?? 0);
      homes.set(piece.section, { piece, section: parts.at(inLast ? -1 : 0) ?? "absolute" });
    }
  }
  const symbols: ObjectSymbol[] = [];
  const add = (symbol: ObjectSymbol, home = homes.get(symbol.section)): void => {
    if (home) symbols.push({ ...symbol, section: home.section, value: (home.piece.address + symbol.value) >>> 0 });
    else if (symbol.section === "absolute") symbols.push({ ...symbol, value: symbol.value >>> 0 });
  };
  const layoutNames = new Set<string>();
  for (const { object } of new Set([...homes.values()].map(({ piece }) => piece.input))) {
    for (const symbol of object.symbols) {
      if (symbol.binding === Binding.Local && symbol.type !== SymbolType.Section) add(symbol);
    }
  }
  for (const { symbol } of targets.symbols.definitions()) {
    add(symbol, homes.get(targets.symbols.pieceOf(symbol)?.section ?? "undefined"));
  }
  for (const { piece } of homes.values()) {
    for (const { symbol } of piece.section.relocations)
      if (!targets.symbols.resolve(symbol)) layoutNames.add(symbol.name);
  }
  for (const name of layoutNames) {
    const value = targets.layoutSymbols.valueOf(name);
    if (value !== undefined) add({ ...localSymbol(name, "absolute", value, SymbolType.None), binding: Binding.Global });
  }
  return symbols;
}
