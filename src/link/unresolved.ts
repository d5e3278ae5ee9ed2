// Names that the image uses and nothing defines, each with its likeliest cause.
import { needsCLibrary, onlyWeaklyUsed, unresolvedSymbol } from "../diagnostics/catalogue/link.js";
import { Fault, type FaultDetails } from "../diagnostics/fault.js";
import { suggestion } from "../diagnostics/nearest.js";
import { readable } from "../diagnostics/place.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { Binding, type ObjectSymbol, type Relocation, SymbolType } from "../object/model.js";
import type { LinkInput } from "./options.js";
import { describe, type Piece } from "./pieces.js";
import type { Targets } from "./targets.js";

const C_RUN_TIME = /^(__main|__scatterload\w*|__(rt|aeabi|use|cxa|ARM|user)_\w+|_(sys|fp|printf)_\w+|__\dprintf)$/;
const C_FUNCTIONS =
  /^((f|s|sn|v)?printf|[fs]?scanf|f?(put|get)[sc]|(put|get)char|f(open|close|read|write)|(m|c|re)alloc|free|exit|abort|ato[fil]|s?rand|mem(cpy|move|set|cmp)|str(n?(cpy|cat|cmp)|len|r?chr|str|tol))$/;

function causeOf(name: string, inputs: readonly LinkInput[], targets: Targets): FaultDetails {
  const { layout, layoutSymbols, symbols } = targets;
  if (/^Image\$\$(RO|RW|ZI)\$\$/.test(name) && !layout.plan.simple) {
    const example = `Image$$${layout.regions[0]?.plan.name}$$Base`;
    return { advice: `with a scatter file, these symbols are named for its regions, as in ${example}` };
  }
  for (const { path, object } of inputs) {
    const isIt = (symbol: ObjectSymbol): boolean =>
      symbol.name === name && symbol.binding === Binding.Local && symbol.type < SymbolType.Section;
    const local = object.symbols.find(isIt);
    if (!local) continue;
    const notes = [{ message: `'${path}' defines it without exporting it`, place: local.place }];
    return { notes, advice: `add to '${path}': EXPORT ${readable(name)}` };
  }
  const exported = [...symbols.definitions()].map(({ symbol }) => symbol.name);
  return { advice: suggestion(name, name.includes("$$") ? layoutSymbols.names() : exported).advice };
}

function faultOf(piece: Piece, use: Relocation, inputs: readonly LinkInput[], targets: Targets): Fault {
  const { name } = use.symbol;
  const place = use.place ?? use.symbol.place;
  const cause = causeOf(name, inputs, targets);
  const notes = [...(place ? [] : [{ message: `it is used in ${describe(piece)}` }]), ...(cause.notes ?? [])];
  if (cause.notes || !(C_RUN_TIME.test(name) || C_FUNCTIONS.test(name))) {
    return new Fault(unresolvedSymbol, [readable(name)], { place, notes, advice: cause.advice });
  }
  if (name === "__main") {
    notes.push({
      message: "in assembly alone, label your own first instruction __main and EXPORT it; GCC calls it _start",
    });
  }
  return new Fault(needsCLibrary, [name], { place, notes });
}

/** One message for each name. Imports that only removed areas use are no fault. */
export function reportUnresolved(inputs: readonly LinkInput[], targets: Targets, reporter: Reporter): void {
  const reported = new Set<string>();
  for (const piece of targets.layout.regions.flatMap(({ pieces }) => pieces)) {
    for (const use of piece.section.relocations) {
      const { symbol, place } = use;
      if (reporter.full) return;
      if (reported.has(symbol.name)) continue;
      try {
        if (targets.addressOf(symbol) !== undefined) continue;
        const isWeak = symbol.binding === Binding.Weak;
        if (isWeak && !targets.symbols.resolve(symbol)) continue;
        reporter.report(
          isWeak ? new Fault(onlyWeaklyUsed, [readable(symbol.name)]) : faultOf(piece, use, inputs, targets),
          place,
        );
      } catch (problem) {
        if (!(problem instanceof Fault)) throw problem;
        reporter.report(problem, place);
      }
      reported.add(symbol.name);
    }
  }
}
