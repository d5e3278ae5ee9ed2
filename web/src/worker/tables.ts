// The sections and symbols of the shown source.
import type { Analysis } from "../../../src/analysis/analysis.js";
import { Names } from "../../../src/analysis/names.js";
import { kindAndValue } from "../../../src/analysis/symbols.js";
import { Content } from "../../../src/assemble/area.js";
import { readable } from "../../../src/diagnostics/place.js";
import { type Section, SectionFlag, SectionType } from "../../../src/object/model.js";
import { type Sym, SymbolKind } from "../../../src/syntax/values.js";
import type { Bench } from "./bench.js";

export interface Tables {
  readonly sections: readonly (readonly [name: string, kind: string, alignment: string, size: string])[];
  readonly symbols: readonly (readonly [name: string, kind: string, value: string, size: string])[];
}

function kindOf({ type, flags }: Section): string {
  const contents = type === SectionType.NoBits ? "zeroed data" : flags & SectionFlag.Execute ? "code" : "data";
  return `${contents}, ${flags & SectionFlag.Write ? "read-write" : "read-only"}`;
}

function isData({ translation }: Analysis, { kind, area, offset }: Sym): boolean {
  return kind === SymbolKind.Label && translation.assembled?.assembly.areas[area].contentAt(offset) === Content.Data;
}

function symbolsOf(analysis: Analysis): Tables["symbols"] {
  const inObject = new Map(analysis.translation.assembled?.object?.symbols.map(({ name, size }) => [name, size]));
  return new Names(analysis).all.flatMap(({ kind, name, symbol, definition }) => {
    if (kind !== "symbol" || !symbol || !definition) return [];
    const size = inObject.get(symbol.name) || (isData(analysis, symbol) ? symbol.size : 0);
    return [[name, ...kindAndValue(analysis, symbol), size ? String(size) : ""] as const];
  });
}

export function tables({ analysis }: Bench): Tables {
  const sections = analysis?.translation.assembled?.object?.sections ?? [];
  return {
    sections: sections
      .filter(({ flags }) => flags & SectionFlag.Alloc)
      .map((section) => [readable(section.name), kindOf(section), String(section.alignment), String(section.size)]),
    symbols: analysis ? symbolsOf(analysis) : [],
  };
}
