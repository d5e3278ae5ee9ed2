import { unknownKeyword } from "../../diagnostics/catalogue/directive.js";
import { Fault } from "../../diagnostics/fault.js";
import type { DebugRecords } from "../../object/debug-records.js";
import {
  localSymbol,
  type ObjectSymbol,
  type Section,
  SectionFlag,
  SectionType,
  SymbolType,
} from "../../object/model.js";
import { RelocationType } from "../../object/relocation-types.js";
import { SymbolKind } from "../../syntax/values.js";
import type { Area } from "../area.js";
import type { Assembly } from "../assembly.js";
import type { LineRecorder, Procedure } from "../debug-recorder.js";
import type { ObjectSymbols } from "./object-symbols.js";

export function sectionOf(area: Area, { settings }: Assembly): Section {
  const { attributes, buffer, name, alignment } = area;
  const { uninitialised, notLoaded, sectionType, sectionFlags = 0, entrySize, overlaid, linkOrder } = attributes;
  const isCode = attributes.code ?? area.holdsCode;
  const padding = -area.size & (settings.dialect.sectionMultiple - 1);
  if (uninitialised) area.reserved += padding;
  else buffer.extend(padding);
  const flags =
    (notLoaded ? 0 : SectionFlag.Alloc) |
    (isCode ? SectionFlag.Execute : 0) |
    ((attributes.writable ?? !isCode) ? SectionFlag.Write : 0) |
    (linkOrder === undefined ? 0 : SectionFlag.LinkOrder);
  const type = sectionType ?? (uninitialised ? SectionType.NoBits : SectionType.ProgramBits);
  return {
    name: attributes.exportedName ?? name,
    type,
    flags: (flags | sectionFlags) >>> 0,
    alignment,
    size: area.size,
    data: buffer.contents(),
    relocations: [],
    entrySize,
    overlaid,
  };
}

/** Follows the attributes that name another area or a symbol. */
export function tieSections(assembly: Assembly, sections: readonly Section[], symbols: ObjectSymbols): void {
  const signatures = new Map<string, ObjectSymbol>();
  const indexOf = (name: string): number => {
    const area = assembly.areasByName.get(name);
    if (!area) throw new Fault(unknownKeyword, [name, "the name of an area in this source"]);
    return area.index;
  };
  for (const area of assembly.areas) {
    const { associate, linkOrder, group } = area.attributes;
    const section = sections[area.index];
    if (!area.place || (associate ?? linkOrder ?? group) === undefined) continue;
    assembly.revisit(area.place, area, () => {
      if (linkOrder !== undefined) section.link = sections[indexOf(linkOrder)];
      // Whatever keeps the named area in the image then keeps this one.
      if (associate !== undefined) {
        sections[indexOf(associate)].relocations.push({
          offset: 0,
          type: RelocationType.NONE,
          symbol: symbols.ofSections[area.index],
        });
      }
      if (!group) return;
      const named = assembly.symbols.named(group.signature);
      const signature =
        signatures.get(group.signature) ??
        (named.kind === SymbolKind.Label
          ? symbols.of(named)
          : localSymbol(group.signature, section, 0, SymbolType.None));
      signatures.set(group.signature, signature);
      section.group = { signature, comdat: group.comdat };
    });
  }
}

export function debugRecords(
  assembly: Assembly,
  lines: LineRecorder,
  sections: readonly Section[],
  symbols: ObjectSymbols,
  folder: string,
): DebugRecords {
  const procedures: Procedure[][] = assembly.areas.map(() => []);
  for (const procedure of assembly.procedures) procedures[procedure.area.index].push(procedure);
  const described = assembly.areas
    .filter((area) => area.holdsCode)
    .map((area) => ({
      section: sections[area.index],
      symbol: symbols.ofSections[area.index],
      lines: lines.linesOf(area),
      functions: procedures[area.index].map(({ label, start, end, place, returnRegister, steps }) => ({
        name: label?.name ?? `${area.name}+${start}`,
        start,
        end,
        external: label !== undefined && symbols.isGlobal(label),
        file: lines.numberOf(place.origin.file),
        line: place.line,
        returnRegister,
        steps,
      })),
    }));
  return { files: lines.files, folder, sections: described };
}
