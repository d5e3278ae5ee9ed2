// Symbols and their values in words.
import { hex } from "../diagnostics/message.js";
import { readable } from "../diagnostics/place.js";
import { coreRegisterName } from "../syntax/register-names.js";
import { Address, Based, describeValue, RegisterClass, type Sym, SymbolKind, type Value } from "../syntax/values.js";
import type { Analysis } from "./analysis.js";
import type { Entity } from "./names.js";

/** By RegisterClass. */
const REGISTER_LETTERS = ["r", "s", "d", "q", "f", "p", "c", "acc"];
const LONGEST_STRING = 200;

function numberText(value: number): string {
  if (value >= 0 && value < 10) return String(value);
  return `${hex(value)} (${value >>> 0}${value < 0 && value > -65536 ? ` or ${value}` : ""})`;
}

export function valueText(value: Value): string {
  if (typeof value === "number") return numberText(value);
  if (typeof value === "boolean") return value ? "{TRUE}" : "{FALSE}";
  if (typeof value === "string") return JSON.stringify(readable(value.slice(0, LONGEST_STRING)));
  if (value instanceof Based) return `[${coreRegisterName(value.register)}, #${value.offset}]`;
  if (!(value instanceof Address)) return describeValue(value);
  return `${value.symbol.shownName}${value.addend === 0 ? "" : ` + ${hex(value.addend)}`}`;
}

export function registerListText(mask: number): string {
  const numbers = Array.from({ length: 16 }, (_, number) => number).filter((number) => mask & (1 << number));
  return `{${numbers.map(coreRegisterName).join(", ")}}`;
}

export function isExported({ translation }: Analysis, symbol: Sym): boolean {
  const linkage = translation.assembled?.assembly.linkage;
  const isAmongAll = linkage?.exportsAll !== undefined && symbol.kind === SymbolKind.Label;
  return symbol.kind !== SymbolKind.External && (isAmongAll || linkage?.symbols.get(symbol)?.exported === true);
}

type Words = (symbol: Sym, analysis: Analysis) => string;

const unknown: Words = () => "";

/** What each kind of symbol is called, and how its value is told. */
const KINDS: Readonly<Record<SymbolKind, readonly [kind: string, value: Words]>> = {
  [SymbolKind.Undefined]: ["not defined", unknown],
  [SymbolKind.Broken]: ["no value, because of an error", unknown],
  [SymbolKind.Deferred]: ["constant", unknown],
  [SymbolKind.External]: ["imported symbol", unknown],
  [SymbolKind.Variable]: ["variable", ({ value }) => valueText(value)],
  [SymbolKind.Constant]: ["constant", ({ value }) => valueText(value)],
  [SymbolKind.Label]: [
    "label",
    ({ offset, area }, { translation }) =>
      `${hex(offset)} in area ${readable(translation.assembled?.assembly.areas[area]?.name ?? "")}`,
  ],
  [SymbolKind.Register]: [
    "register name",
    ({ register }) =>
      !register || register.class === RegisterClass.Core
        ? coreRegisterName(register?.number ?? 0)
        : `${REGISTER_LETTERS[register.class]}${register.number}${register.lane === undefined ? "" : `[${register.lane}]`}`,
  ],
  [SymbolKind.RegisterList]: ["register list", ({ value }) => registerListText(Number(value))],
};

export function kindAndValue(analysis: Analysis, symbol: Sym): [kind: string, value: string] {
  const [kind, value] = KINDS[symbol.kind];
  return [isExported(analysis, symbol) ? `exported ${kind}` : kind, value(symbol, analysis)];
}

/** A variable has no one value, and so none is told. */
export function summaryOf(analysis: Analysis, { kind, symbol, macro }: Entity): string {
  if (kind === "parameter") return `parameter of macro ${readable(macro?.name ?? "")}`;
  if (kind === "file") return "included file";
  if (!symbol || kind === "variable") return kind;
  const [what, value] = kindAndValue(analysis, symbol);
  return [kind === "local label" ? kind : what, value].filter(Boolean).join(", ");
}
