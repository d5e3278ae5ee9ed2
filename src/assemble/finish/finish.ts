// What happens once the last line is read.
import { labelLikeOpcode } from "../../diagnostics/catalogue/source.js";
import { Fault } from "../../diagnostics/fault.js";
import type { DebugRecords } from "../../object/debug-records.js";
import type { ObjectFile } from "../../object/model.js";
import { Address, SymbolKind } from "../../syntax/values.js";
import { Content } from "../area.js";
import type { Assembly } from "../assembly.js";
import { attributesSection, attributesSymbol } from "./build-attributes.js";
import { ObjectSymbols } from "./object-symbols.js";
import { Resolver } from "./resolver.js";
import { debugRecords, sectionOf, tieSections } from "./sections.js";

/** Statements with no operands. In column 1 they are labels, and nothing else shows the mistake. */
const LONE_STATEMENT =
  /^(NOP|WFI|WFE|SEV|DSB|DMB|ISB|LTORG|ALIGN|ENTRY|THUMB|CODE16|CODE32|PRESERVE8|ENDP|ENDFUNC|MEXIT|END)$/;

function checkSymbols(assembly: Assembly): void {
  for (const symbol of assembly.symbols.all) {
    if (assembly.problems.stopped) return;
    const isDeferred = symbol.kind === SymbolKind.Deferred;
    if (!isDeferred && (symbol.referenced || symbol.kind !== SymbolKind.Label || symbol.size > 0 || symbol.length > 9))
      continue;
    const { definition: place, name } = symbol;
    if (!place) continue;
    if (isDeferred)
      assembly.revisit(place, assembly.area, () => assembly.settle(new Address(symbol, 0), place.at + symbol.length));
    else if (LONE_STATEMENT.test(name === "nop" ? "NOP" : name) && (place.at === 0 || place.text[place.at - 1] < 32)) {
      assembly.problems.report(
        new Fault(labelLikeOpcode, [name, "a statement"], { replacement: `        ${name}` }),
        place,
      );
    }
  }
}

export interface Finished {
  readonly object: ObjectFile;
  /** For -g. `folder` is the one that relative paths start from. */
  readonly debugRecords: ((folder: string) => DebugRecords) | undefined;
}

/** The object is whole only if no error was reported. */
export function finish(assembly: Assembly): Finished {
  const { settings, problems, linkage, lineRecorder } = assembly;
  checkSymbols(assembly);
  assembly.instructions.match.final = true;
  for (const { task, place, area } of assembly.postponed) if (!problems.stopped) assembly.revisit(place, area, task);
  const sections = assembly.areas.map((area) => sectionOf(area, assembly));
  const symbols = new ObjectSymbols(assembly, sections);
  symbols.addListed();
  new Resolver(assembly, sections, symbols).resolveAll();
  tieSections(assembly, sections, symbols);
  for (const { relocations } of sections) relocations.sort((a, b) => a.offset - b.offset);
  const isAds = settings.elf === "ads";
  const { area, offset = 0 } = linkage.entry ?? {};
  return {
    object: {
      bigEndian: settings.bigEndian,
      sections: isAds ? sections : [...sections, attributesSection(assembly)],
      symbols: isAds ? [...symbols.all(), attributesSymbol(assembly)] : symbols.all(),
      entry: area && { section: sections[area.index], offset, thumb: area.contentAt(offset) === Content.Thumb },
    },
    debugRecords: lineRecorder && ((folder) => debugRecords(assembly, lineRecorder, sections, symbols, folder)),
  };
}
