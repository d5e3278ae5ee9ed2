// The areas and symbols that options such as --first name.
import { noSuchSection, severalSections } from "../diagnostics/catalogue/link.js";
import { Fault } from "../diagnostics/fault.js";
import { suggestion } from "../diagnostics/nearest.js";
import { readable } from "../diagnostics/place.js";
import { Binding, type ObjectSymbol, SymbolType } from "../object/model.js";
import type { LinkInput } from "./options.js";
import { isLoaded, type Piece, type Pieces } from "./pieces.js";
import type { Symbols } from "./symbols.js";
import { hasWildcard, matchesWildcard } from "./wildcard.js";

export class Naming {
  constructor(
    private readonly inputs: readonly LinkInput[],
    private readonly pieces: Pieces,
    private readonly symbols: Symbols,
  ) {}

  /** The exported symbols that match, or failing those the local ones. */
  symbolsNamed(pattern: string): ObjectSymbol[] {
    const matches = ({ name }: ObjectSymbol): boolean =>
      hasWildcard(pattern) ? matchesWildcard(pattern, readable(name)) : readable(name) === pattern;
    const exported = [...this.symbols.definitions()].map(({ symbol }) => symbol).filter(matches);
    if (exported.length > 0) return exported;
    const isLabel = ({ binding, type }: ObjectSymbol): boolean =>
      binding === Binding.Local && type < SymbolType.Section;
    return this.inputs.flatMap(({ object }) => object.symbols.filter((symbol) => isLabel(symbol) && matches(symbol)));
  }

  /** Tries `object(area)`, a symbol, an object and, beyond what armlink takes, an area's bare name. */
  piecesNamed(id: string): Piece[] {
    const within = (module: string, area: string): Piece[] =>
      this.pieces.all.filter(
        (piece) =>
          isLoaded(piece) &&
          (matchesWildcard(module, piece.module) || matchesWildcard(`${module}.o`, piece.module)) &&
          matchesWildcard(area, readable(piece.section.name)),
      );
    const parts = /^([^(]*)\((.*)\)$/.exec(id);
    if (parts) return within(parts[1] || "*", parts[2]);
    const bySymbol = [...new Set(this.symbolsNamed(id).flatMap((symbol) => this.symbols.pieceOf(symbol) ?? []))];
    const byObject = within(id, "*").filter(({ size }) => size > 0);
    return [bySymbol, byObject].find(({ length }) => length > 0) ?? within("*", id);
  }

  /** Throws a Fault when there is none. */
  some(option: string, id: string): Piece[] {
    const found = this.piecesNamed(id);
    if (found.length > 0) return found;
    const names = [...this.symbols.definitions()].map(({ symbol }) => symbol.name);
    const { advice = "if it is a label, EXPORT it" } = suggestion(id, names);
    throw new Fault(noSuchSection, [option, id], { advice });
  }

  one(option: string, id: string): Piece {
    const found = this.some(option, id);
    if (found.length > 1) throw new Fault(severalSections, [option, id, found.length]);
    return found[0];
  }
}
