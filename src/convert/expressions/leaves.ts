// The names in an expression: symbols, built-in variables and local labels.
import { Based, SymbolKind, type Value } from "../../syntax/values.js";
import { Inexpressible } from "../inexpressible.js";
import type { Line } from "../line.js";
import { quotedName } from "../names.js";
import { atom, combined, Known, type Term } from "./term.js";
import type { Node } from "./tree.js";

/** Every definition is masked to lie from -2^31 to 2^32, so that only a value with bit 31 set can be either of two. */
function surelyWide(value: Value | undefined): bigint | undefined {
  const number = value instanceof Based ? value.offset : value;
  return typeof number === "number" && number >= 0 ? BigInt(number) : undefined;
}

export function nameTerm(line: Line, name: string, plain: boolean): Term {
  const { conversion } = line;
  const { constants, labels, names } = conversion;
  const mention = line.step?.mentions.get(name);
  const symbol = line.symbol(name);
  const kind = mention?.kind === SymbolKind.Variable ? mention.kind : symbol.kind;
  const value = line.value(name);
  if (typeof (mention ?? symbol).value === "string" || line.context.locals.get(name)?.isText)
    throw new Inexpressible("GNU syntax has no string variables");
  if (kind === SymbolKind.Register || kind === SymbolKind.RegisterList || name === "ads$version")
    throw new Inexpressible(`GNU syntax has no value for '${name}'`);
  const isLater = mention?.kind === SymbolKind.Undefined && kind !== SymbolKind.Undefined;
  if (kind === SymbolKind.External) return atom(line.spell(name), undefined, Known.AtEnd);
  if (kind === SymbolKind.Label) {
    const text = !symbol.origin
      ? quotedName(names.section(conversion.object.sections[symbol.area]?.name ?? name))
      : plain
        ? labels.plain(line, symbol)
        : line.spell(name);
    const isAhead = isLater || mention?.kind === SymbolKind.Deferred;
    return atom(text, undefined, isAhead ? Known.AtEnd : Known.AtLayout);
  }
  const defined = constants.definedAs(mention?.definer ?? conversion.recorder.definers.get(symbol));
  const known = isLater && !constants.isHoisted(symbol) ? Known.AtEnd : (defined?.known ?? Known.AtOnce);
  if (kind === SymbolKind.Variable && conversion.isGeneral(line.step))
    return { ...atom(line.spell(name), undefined, known), mayBeNegative: true };
  const number = value instanceof Based ? value.offset : value;
  const isCurrent = defined?.wide !== undefined && Number(BigInt.asIntN(32, defined.wide)) === number;
  return atom(line.spell(name), isCurrent ? defined.wide : surelyWide(value), known);
}

/** The name of what a storage map counts from, where that is no plain number. */
export function mapBase(line: Line): Term | undefined {
  const map = line.step?.map;
  const origin = line.conversion.constants.definedAs(map);
  return map && origin && origin.known !== Known.AtOnce
    ? atom(`.Lmap${map.order}`, undefined, origin.known)
    : undefined;
}

export function mapPosition(line: Line): Term {
  const base = mapBase(line);
  const position = line.step?.storageMap;
  const offset = position instanceof Based ? position.offset : position;
  const wide = !base && typeof offset === "number" ? BigInt(offset >>> 0) : undefined;
  const counter = atom(line.conversion.preamble.mapCounter(), wide);
  return base ? combined(base, "+", counter) : counter;
}

export function builtInTerm(line: Line, name: string, value: Value | undefined): Term {
  const { preamble } = line.conversion;
  // The line begins at the IT that armasm made for it.
  if (name === "PC") return atom(line.startsWithIt ? "(. - 2)" : ".", undefined, Known.AtLayout);
  if (name === "VAR") return mapPosition(line);
  if (name === "TRUE" || name === "FALSE") return atom(String(Number(value)), BigInt(Number(value)));
  if (name === "CONFIG" || name === "CODESIZE") return atom(preamble.codeSize(), surelyWide(value));
  if ((typeof value !== "number" && typeof value !== "boolean") || /^(OPT|LINENUM)/.test(name))
    throw new Inexpressible(`GNU syntax has no {${name}}`);
  return atom(preamble.builtIn(name, Number(value)), BigInt(Number(value)));
}

export function localLabelTerm(line: Line, node: Node & { kind: "local" }, plain: boolean): Term {
  const { number, target } = node;
  const { step, conversion, context } = line;
  if (step && target) return conversion.labels.reference(line, step, number, target, plain);
  const direction = node.direction || (context.numbers.has(number) ? "b" : "f");
  return atom(`${number}${direction}`, undefined, direction === "b" ? Known.AtLayout : Known.AtEnd);
}
