// What the source tells a linker: exports, imports, relocations and build attributes.
import { Content } from "../../assemble/area.js";
import { Tag } from "../../assemble/attribute-tags.js";
import { Visibility } from "../../object/model.js";
import { RelocationType } from "../../object/relocation-types.js";
import { Char } from "../../syntax/characters.js";
import { type Sym, SymbolKind } from "../../syntax/values.js";
import { stringLiteral } from "../expressions/term.js";
import { earlyTerm } from "../expressions/translate.js";
import { Inexpressible } from "../inexpressible.js";
import type { Line } from "../line.js";
import { quotedName } from "../names.js";
import { relocateTo } from "../relocations.js";
import { asComment, type Converter, type Converters } from "./converter.js";

const VISIBILITIES: Readonly<Record<number, string | undefined>> = {
  [Visibility.Internal]: ".internal",
  [Visibility.Hidden]: ".hidden",
  [Visibility.Protected]: ".protected",
};

/** The name that other objects know, and the statements that tie it to the name inside, where the two differ. */
function outerName(line: Line, symbol: Sym): [name: string, tie: string[]] {
  const { assembly, labels } = line.conversion;
  const inner = line.spell(symbol.name);
  const outer = assembly.linkage.symbols.get(symbol)?.exportedName ?? symbol.name;
  const name = quotedName(outer);
  if (outer === inner) return [name, []];
  if (symbol.kind === SymbolKind.External) return [name, [`.set ${inner}, ${name}`]];
  return [name, [`${labels.isThumbFunction(symbol) ? ".thumb_set" : ".set"} ${name}, ${inner}`]];
}

function declare(line: Line, symbol: Sym, strong: string, isWeak: boolean): string[] {
  const { assembly, labels } = line.conversion;
  const { weak, visibility, size, content } = assembly.linkage.symbols.get(symbol) ?? {};
  const [name, tie] = outerName(line, symbol);
  const scope = VISIBILITIES[visibility ?? Visibility.Default];
  const isData = symbol.kind === SymbolKind.Label && content === Content.Data && !labels.isFunction(symbol);
  return [
    `${isWeak || (weak && line.step) ? ".weak" : strong} ${name}`,
    ...(scope ? [`${scope} ${name}`] : []),
    ...(isData ? [`.type ${name}, %object`] : []),
    ...(size === undefined ? [] : [`.size ${name}, ${size}`]),
    ...tie,
  ];
}

function saysWeak({ cursor }: Line): boolean {
  return /\bWEAK\b/i.test(cursor.rest());
}

function exportSymbol(line: Line): string[] {
  const { cursor, conversion } = line;
  if (!cursor.atEnd() && cursor.peek() !== Char.OpenSquare)
    return declare(line, line.symbol(line.name()), ".global", saysWeak(line));
  const isWeak = saysWeak(line);
  if (!line.step) throw new Inexpressible("GNU syntax cannot export all labels at once");
  return conversion.assembly.symbols.all
    .filter((symbol) => conversion.assembly.linkage.exports(symbol))
    .flatMap((symbol) => declare(line, symbol, ".global", isWeak));
}

/** An IMPORT that nothing uses still pulls a member out of a library, which .extern would not. */
function importSymbol(line: Line, directive: string): string[] {
  const { conversion, step } = line;
  const symbol = line.symbol(line.name());
  const isListed = directive === "IMPORT" && !conversion.relocated.has(symbol.name);
  const isShared = step !== undefined && (isListed || symbol.kind === SymbolKind.Label);
  return declare(line, symbol, isShared ? ".global" : ".extern", saysWeak(line));
}

function common(line: Line): string[] {
  const name = line.spell(line.name());
  const [size = "0", alignment = "4"] = line.cursor.take(Char.Comma)
    ? line.items(() => earlyTerm(line, line.expression()).text)
    : [];
  line.cursor.rest();
  return [`.comm ${name}, ${size}, ${alignment}`];
}

function alias(line: Line): string[] {
  const [original, name] = line.items(() => line.name());
  const isThumb = line.conversion.labels.isThumbFunction(line.symbol(original));
  return [`${isThumb ? ".thumb_set" : ".set"} ${line.spell(name ?? "")}, ${line.spell(original)}`];
}

/** With no symbol, it changes the relocation of the line before, which is written so. */
function reloc(line: Line): string[] {
  const { step, conversion } = line;
  const type = line.expression().value;
  if (!step || line.isTemplate || typeof type !== "number") throw new Inexpressible("its place is not known");
  if (!line.cursor.take(Char.Comma)) return [];
  const isOwn = ({ place }: { place: Line["place"] }): boolean =>
    place.origin === step.place.origin && place.line === step.place.line;
  const offset = conversion.assembly.linkage.relocations.findLast(
    (each) => isOwn(each) && each.offset <= step.start,
  )?.offset;
  return relocateTo(line, `. - ${step.start - (offset ?? 0)}`, type, line.name());
}

function stackAlignment(tag: string): Converter {
  return (line) => {
    const isTrue = line.cursor.atEnd() || line.expression().value;
    if (isTrue === undefined) throw new Inexpressible("its value is not known");
    return [`.eabi_attribute ${tag}, ${Number(isTrue)}`];
  };
}

/** The last ATTR writes what all of them came to. */
function attribute(line: Line, name: string): string[] {
  const { assembly, recorder } = line.conversion;
  if (!line.step || line.isTemplate) throw new Inexpressible("its attribute is known only when it is assembled");
  asComment(line, name);
  if (recorder.steps.findLast(({ directive }) => directive === name) !== line.step) return [];
  line.quotesSource = true;
  return [...assembly.linkage.attributes]
    .filter(([tag]) => tag !== Tag.AlsoCompatibleWith)
    .map(([tag, value]) => `.eabi_attribute ${tag}, ${typeof value === "string" ? stringLiteral(value) : value}`);
}

export const LINKING_CONVERTERS: Converters = {
  "EXPORT GLOBAL": exportSymbol,
  "IMPORT EXTERN": importSymbol,
  // EXPORT gives the other name, and GNU as keeps every label.
  "EXPORTAS KEEP": asComment,
  REQUIRE: (line) => relocateTo(line, ".", RelocationType.NONE, line.name()),
  REQUIRE8: stackAlignment("Tag_ABI_align_needed"),
  PRESERVE8: stackAlignment("Tag_ABI_align_preserved"),
  COMMON: common,
  ALIAS: alias,
  RELOC: reloc,
  ATTR: attribute,
};
