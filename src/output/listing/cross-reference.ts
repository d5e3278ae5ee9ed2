import type { Assembly } from "../../assemble/assembly.js";
import { byteString } from "../../diagnostics/place.js";
import { type Sym, SymbolKind } from "../../syntax/values.js";
import type { Pages } from "./pages.js";

export function hex8(value: number): string {
  return (value >>> 0).toString(16).toUpperCase().padStart(8, "0");
}

/** Text as a byte string, as a listing holds it. */
export function utf8(text: string): string {
  return byteString(new TextEncoder().encode(text));
}

interface Mentions {
  readonly definitions: Set<string>;
  readonly uses: Set<string>;
}

/** Where each symbol is defined and used. */
export class CrossReference {
  private readonly mentions = new Map<Sym, Mentions>();

  constructor(private readonly assembly: Assembly) {
    assembly.symbols.listener = (symbol, _at, defines) => this.note(symbol, defines);
  }

  write(pages: Pages): void {
    const { areas, symbols } = this.assembly;
    const named = symbols.all.filter((symbol) => this.mentions.has(symbol));
    const labels: Sym[][] = areas.map(() => []);
    for (const symbol of named) if (symbol.kind === SymbolKind.Label) labels[symbol.area].push(symbol);
    for (const ofArea of labels) this.writePart(pages, "Relocatable symbols", ofArea);
    this.writePart(
      pages,
      "Absolute symbols",
      named.filter(({ kind }) => kind === SymbolKind.Constant),
    );
    this.writePart(
      pages,
      "External symbols",
      named.filter(({ kind }) => kind === SymbolKind.External),
    );
  }

  private note(symbol: Sym, defines: boolean): void {
    if (symbol.kind === SymbolKind.Register || symbol.kind === SymbolKind.Variable) return;
    const { line, origin } = this.assembly.cursor;
    const mentions = this.mentions.get(symbol) ?? { definitions: new Set(), uses: new Set() };
    this.mentions.set(symbol, mentions);
    const inMacro = origin.macro === undefined ? "" : ` in macro ${origin.macro}`;
    mentions[defines ? "definitions" : "uses"].add(`      At line ${line}${inMacro} in file ${utf8(origin.file)}`);
  }

  private writePart(pages: Pages, subtitle: string, symbols: readonly Sym[]): void {
    if (symbols.length === 0) return;
    pages.beginPart("Alphabetic symbol ordering", subtitle);
    const byName = symbols.map((symbol) => [symbol.name, symbol] as const).sort(([a], [b]) => (a < b ? -1 : 1));
    for (const [name, symbol] of byName) {
      const { definitions = [], uses = [] } = this.mentions.get(symbol) ?? {};
      const used = [...uses];
      const value =
        typeof symbol.value === "object" && "offset" in symbol.value ? symbol.value.offset : Number(symbol.value) || 0;
      const comment = used.length > 1 ? "" : `Comment: ${name} ${used.length === 1 ? "used once" : "unused"}`;
      const rows = [
        `${name} ${hex8(value)}`,
        "",
        `Symbol: ${name}`,
        "   Definitions",
        ...definitions,
        "   Uses",
        ...(used.length > 0 ? used : ["      None"]),
        comment,
      ];
      for (const row of rows) pages.line(row);
    }
    pages.line(`${symbols.length} symbol${symbols.length === 1 ? "" : "s"}`);
  }
}
