// Which definition each name stands for.
import { definedTwice } from "../diagnostics/catalogue/link.js";
import { Fault } from "../diagnostics/fault.js";
import { readable } from "../diagnostics/place.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { Binding, type ObjectSymbol, type Section, SectionFlag, SectionType } from "../object/model.js";
import type { LinkInput } from "./options.js";
import { type Piece, type Pieces, pieceOf } from "./pieces.js";

export interface Definition {
  readonly symbol: ObjectSymbol;
  readonly input: LinkInput;
}

/** The stronger definition wins, and two of the strongest clash. */
enum Strength {
  /** In a repeat of a shared area. */
  Repeat,
  Weak,
  Common,
  Strong,
}

const SUB = "$Sub$$";
const SUPER = "$Super$$";

export class Symbols {
  private readonly globals = new Map<string, Definition>();

  /** Adds an area for each common symbol to `pieces`. */
  constructor(
    inputs: readonly LinkInput[],
    private readonly pieces: Pieces,
    private readonly reporter: Reporter,
  ) {
    for (const input of inputs) {
      for (const symbol of input.object.symbols) {
        if (symbol.binding !== Binding.Local && symbol.section !== "undefined") this.define({ symbol, input });
      }
    }
    for (const definition of this.globals.values())
      if (definition.symbol.section === "common") this.allocate(definition);
  }

  definitions(): Iterable<Definition> {
    return this.globals.values();
  }

  named(name: string): ObjectSymbol | undefined {
    return this.globals.get(name)?.symbol;
  }

  /** The definition that a use of `symbol` means, or undefined when no input has one. */
  resolve(symbol: ObjectSymbol): ObjectSymbol | undefined {
    const { name, binding, section } = symbol;
    if (binding === Binding.Local) return section === "undefined" ? undefined : symbol;
    if (name.startsWith(SUPER)) return this.named(name.slice(SUPER.length));
    return this.named(SUB + name) ?? this.named(name);
  }

  pieceOf({ section }: ObjectSymbol): Piece | undefined {
    return typeof section === "string" ? undefined : this.pieces.bySection.get(section);
  }

  private strengthOf(symbol: ObjectSymbol): Strength {
    if (symbol.section === "common") return Strength.Common;
    if (symbol.section !== "absolute" && this.pieceOf(symbol)?.section !== symbol.section) return Strength.Repeat;
    return symbol.binding === Binding.Weak ? Strength.Weak : Strength.Strong;
  }

  private define(definition: Definition): void {
    const { symbol, input } = definition;
    const earlier = this.globals.get(symbol.name);
    const strength = this.strengthOf(symbol);
    if (!earlier || strength > this.strengthOf(earlier.symbol)) {
      this.globals.set(symbol.name, definition);
      return;
    }
    const other = earlier.symbol;
    if (strength === Strength.Common && other.section === "common") {
      const merged = { ...other, size: Math.max(symbol.size, other.size), value: Math.max(symbol.value, other.value) };
      this.globals.set(symbol.name, { ...earlier, symbol: merged });
    }
    // Two files may export one constant from a shared include file.
    const sameConstant = symbol.section === "absolute" && other.section === "absolute" && symbol.value === other.value;
    if (strength !== Strength.Strong || sameConstant) return;
    const notes = other.place ? [{ message: "the first definition is", place: other.place }] : [];
    const names = [readable(symbol.name), earlier.input.path, input.path];
    this.reporter.report(new Fault(definedTwice, names, { place: symbol.place, notes }));
  }

  private allocate({ symbol, input }: Definition): void {
    const section: Section = {
      name: ".bss",
      type: SectionType.NoBits,
      flags: SectionFlag.Alloc | SectionFlag.Write,
      alignment: Math.max(symbol.value, 1),
      size: symbol.size,
      data: new Uint8Array(0),
      relocations: [],
    };
    const piece = pieceOf(input, section);
    this.pieces.all.push(piece);
    this.pieces.bySection.set(section, piece);
    this.globals.set(symbol.name, { symbol: { ...symbol, section, value: 0 }, input });
  }
}
