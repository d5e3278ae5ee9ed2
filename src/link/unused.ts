import { Binding, SectionType } from "../object/model.js";
import { groupBy } from "./group-by.js";
import { isLoaded, type Piece } from "./pieces.js";
import type { Symbols } from "./symbols.js";

const ALWAYS_KEPT: readonly number[] = [SectionType.InitArray, SectionType.FiniArray, SectionType.PreinitArray];

/** The areas that the roots lead to. As in armlink, a weak import keeps nothing. */
export function usedPieces(all: readonly Piece[], roots: readonly Piece[], symbols: Symbols): Set<Piece> {
  const loaded = all.filter(isLoaded);
  const byName = groupBy(loaded, ({ section }) => section.name);
  const byGroup = groupBy(loaded, ({ section }) => section.group?.signature.name);
  const byLink = groupBy(loaded, ({ section }) => section.link);
  const used = new Set(roots);
  /** Each list is taken once, so that the work stays linear. */
  const take = <Key>(lists: Map<Key, Piece[]>, key: Key | undefined): void => {
    if (key === undefined) return;
    for (const piece of lists.get(key) ?? []) used.add(piece);
    lists.delete(key);
  };
  for (const piece of loaded) {
    if (piece.fixedAddress !== undefined || ALWAYS_KEPT.includes(piece.section.type)) used.add(piece);
  }
  // A Set's iterator also visits what is added on the way.
  for (const { section } of used) {
    take(byGroup, section.group?.signature.name);
    take(byLink, section);
    for (const { symbol } of section.relocations) {
      if (symbol.section === "undefined" && symbol.binding === Binding.Weak) continue;
      const definition = symbols.resolve(symbol);
      const piece = definition && symbols.pieceOf(definition);
      if (piece && isLoaded(piece)) used.add(piece);
      if (!definition) take(byName, /^(.*)\$\$(?:Base|Limit|Length)$/.exec(symbol.name)?.[1]);
    }
  }
  return used;
}
