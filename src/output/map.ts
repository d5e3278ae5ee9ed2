// An image described for people: its sizes, and its memory map.
import { readable } from "../diagnostics/place.js";
import { printable } from "../diagnostics/render.js";
import { AreaKind, type Image, type ImageRegion } from "../link/image.js";
import { Binding, SymbolType } from "../object/model.js";

const KIND_NAMES = ["Code RO", "Data RO", "Code RW", "Data RW", "Zero RW"];

export function hexWord(value: number): string {
  return `0x${(value >>> 0).toString(16).toUpperCase().padStart(8, "0")}`;
}

/** In the words of uVision's build log. Padding counts with the area before it, so the figures add up to the image. */
export function sizeSummary({ regions }: Image): string {
  const sizes = KIND_NAMES.map(() => 0);
  for (const region of regions) {
    let [kind, start] = [region.areas[0]?.kind ?? AreaKind.Zeros, region.address];
    for (const area of region.areas) {
      // Only the padding up to a word is stored before zeroed data.
      const end =
        area.kind === AreaKind.Zeros && kind !== AreaKind.Zeros ? region.address + region.storedSize : area.address;
      sizes[kind] += Math.min(end, area.address) - start;
      [kind, start] = [area.kind, Math.min(end, area.address)];
    }
    sizes[kind] += region.address + region.size - start;
  }
  const [code, constants, writableCode, data, zeros] = sizes;
  return `Program Size: Code=${code + writableCode} RO-data=${constants} RW-data=${data} ZI-data=${zeros}`;
}

function regionLines({ name, loadRegion, address, loadAddress, size, limit, areas }: ImageRegion): string[] {
  const most = limit === undefined ? "" : ` of ${hexWord(limit)}`;
  return [
    "",
    `Region ${name} at ${hexWord(address)}, size ${hexWord(size)}${most}, loaded at ${hexWord(loadAddress)} in ${loadRegion}`,
    ...areas.map(
      (area) =>
        `  ${hexWord(area.address)}  ${hexWord(area.size)}  ${KIND_NAMES[area.kind]}  ${area.module}(${readable(area.name)})`,
    ),
  ];
}

export function writeMap(image: Image): string {
  const removed = image.removed.map(({ module, name, size }) => `  ${module}(${readable(name)}), ${size} bytes`);
  const symbols = image.symbols
    .filter(
      ({ binding, type, name }) =>
        binding !== Binding.Local || (type === SymbolType.Function && name.startsWith("$Ven$")),
    )
    .sort((a, b) => a.value - b.value)
    .map(({ name, value, thumb }) => `  ${hexWord(value | Number(thumb))}  ${readable(name)}`);
  const titled = (title: string, lines: string[]): string[] => (lines.length > 0 ? ["", title, ...lines] : []);
  const lines = [
    `Entry point ${hexWord(image.entry)}`,
    ...image.regions.flatMap(regionLines),
    ...titled("Removed as unused", removed),
    ...titled("Symbols", symbols),
  ];
  return `${lines.map(printable).join("\n")}\n`;
}
