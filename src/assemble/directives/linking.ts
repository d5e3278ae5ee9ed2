// What the source tells a linker: exports, imports, relocations and build attributes.
import { badDirective, notAPowerOfTwo, scopeNotWritten } from "../../diagnostics/catalogue/directive.js";
import { Fault } from "../../diagnostics/fault.js";
import { Visibility } from "../../object/model.js";
import { RelocationType } from "../../object/relocation-types.js";
import { Char, isNameStart } from "../../syntax/characters.js";
import { Address, type Sym, SymbolKind } from "../../syntax/values.js";
import { Content } from "../area.js";
import type { Assembly } from "../assembly.js";
import { holdsText, Tag, tagsByName } from "../attribute-tags.js";
import type { SymbolLinkage } from "../linkage.js";
import { type Directive, type Directives, readKeyword } from "./directive.js";
import { defineConstant } from "./symbols.js";

type Qualities = Omit<SymbolLinkage, "place">;

function numberAfterEquals({ cursor, expressions }: Assembly, most: number): number {
  cursor.expect(Char.Equals);
  return expressions.readNumberIn(0, most);
}

const QUALITIES: Readonly<Record<string, Qualities | ((assembly: Assembly) => Qualities)>> = {
  WEAK: { weak: true },
  DYNAMIC: { visibility: Visibility.Default },
  PROTECTED: { visibility: Visibility.Protected },
  HIDDEN: { visibility: Visibility.Hidden },
  INTERNAL: { visibility: Visibility.Internal },
  DATA: { content: Content.Data },
  CODE: { isFunction: true },
  ARM: { content: Content.Arm },
  THUMB: { content: Content.Thumb },
  ELFTYPE: (assembly) => ({ elfType: numberAfterEquals(assembly, 15) }),
  SIZE: (assembly) => ({ size: numberAfterEquals(assembly, 2 ** 31 - 1) }),
  // From the assemblers before ADS.
  FPREGARGS: {},
  LEAF: {},
};

/** Reads `[WEAK, DATA]`, or the older `, WEAK`. */
function readQualities(assembly: Assembly): Qualities {
  const { cursor } = assembly;
  const qualities: Qualities = {};
  const bracketed = cursor.take(Char.OpenSquare);
  for (let more = bracketed || cursor.take(Char.Comma); more; more = cursor.take(Char.Comma)) {
    const quality = readKeyword(assembly, QUALITIES, "an attribute of a symbol");
    Object.assign(qualities, typeof quality === "function" ? quality(assembly) : quality);
  }
  if (bracketed) cursor.expect(Char.CloseSquare);
  return qualities;
}

function readSymbol(assembly: Assembly): [Sym, SymbolLinkage, at: number] {
  const { symbols, cursor, linkage } = assembly;
  const symbol = symbols.read("a symbol");
  return [symbol, linkage.of(symbol, cursor.place(cursor.nameStart)), cursor.nameStart];
}

function exportSymbol(assembly: Assembly): void {
  const { cursor } = assembly;
  if (cursor.atEnd() || cursor.peek() === Char.OpenSquare)
    assembly.linkage.exportsAll = readQualities(assembly).weak ? "weak" : "strong";
  else Object.assign(readSymbol(assembly)[1], { exported: true }, readQualities(assembly));
}

function importSymbol(assembly: Assembly, name: string): void {
  const [symbol, linkage, at] = readSymbol(assembly);
  // A shared header may import what this very file defines.
  if (symbol.kind === SymbolKind.Label) linkage.exported = true;
  else if (symbol.kind !== SymbolKind.External) assembly.symbols.define(symbol, at, SymbolKind.External, 0);
  Object.assign(linkage, name === "IMPORT" && { imported: true }, readQualities(assembly));
}

function exportAs(assembly: Assembly): void {
  const [symbol, linkage] = readSymbol(assembly);
  assembly.cursor.expect(Char.Comma);
  assembly.cursor.expectName("the name to export it under");
  linkage.exportedName = assembly.cursor.name();
  const area = symbol.kind === SymbolKind.Undefined && assembly.areasByName.get(symbol.name);
  if (area) area.attributes.exportedName = linkage.exportedName;
}

function keep(assembly: Assembly): void {
  if (assembly.cursor.atEnd()) assembly.linkage.keepsAll = true;
  else readSymbol(assembly)[1].kept = true;
}

function common(assembly: Assembly): void {
  const { cursor, expressions } = assembly;
  const [symbol, linkage, at] = readSymbol(assembly);
  assembly.symbols.define(symbol, at, SymbolKind.External, 0);
  const size = cursor.take(Char.Comma) ? expressions.readNumber() >>> 0 : 0;
  const commonAlignment = cursor.take(Char.Comma) ? expressions.readNumberIn(1, 2 ** 30) : 4;
  if (commonAlignment & (commonAlignment - 1)) throw new Fault(notAPowerOfTwo, [commonAlignment]);
  Object.assign(linkage, { size, commonAlignment, imported: true }, readQualities(assembly));
}

function alias(assembly: Assembly): void {
  const original = assembly.symbols.read("a symbol");
  assembly.cursor.expect(Char.Comma);
  const [symbol, linkage, at] = readSymbol(assembly);
  defineConstant(assembly, symbol, at, new Address(original, 0));
  linkage.kept = true;
}

function relocate(assembly: Assembly, type: number, offset: number, target: Sym | undefined): void {
  const { area, here: place } = assembly;
  assembly.linkage.relocations.push({ area, offset, type, target: target && new Address(target, 0), place });
}

function reloc(assembly: Assembly): void {
  const { cursor, symbols } = assembly;
  assembly.requireArea();
  const type = assembly.expressions.readNumberIn(0, 255);
  relocate(assembly, type, assembly.lastItem, cursor.take(Char.Comma) ? symbols.read("a symbol") : undefined);
}

function requireLabel(assembly: Assembly): void {
  assembly.requireArea();
  relocate(assembly, RelocationType.NONE, 0, assembly.symbols.read("a label"));
}

function stackAlignment(tag: Tag): Directive {
  return {
    run: ({ cursor, expressions, linkage }) => {
      linkage.attributes.set(tag, Number(cursor.atEnd() || expressions.readLogical()));
    },
  };
}

function readTag(assembly: Assembly): number {
  const { cursor, symbols } = assembly;
  const at = cursor.nextStart();
  const isName = isNameStart(cursor.peek()) && cursor.scanName() && symbols.scanned().kind === SymbolKind.Undefined;
  cursor.at = at;
  const tag = isName
    ? readKeyword(assembly, tagsByName(), "the name of a build attribute")
    : assembly.expressions.readNumberIn(4, 127);
  cursor.expect(Char.Comma);
  return tag;
}

function setAttribute(assembly: Assembly, tag: number, value: number | string): void {
  if (holdsText(tag) !== (typeof value === "string") || tag === Tag.Compatibility || String(value).includes("\0")) {
    throw new Fault(badDirective, [`the build attribute ${tag} does not take this value`]);
  }
  if (assembly.linkage.attributesAreForFile) assembly.linkage.attributes.set(tag, value);
  else assembly.report(new Fault(scopeNotWritten));
}

const ATTR: Readonly<Record<string, (assembly: Assembly) => void>> = {
  FILESCOPE: ({ linkage }) => {
    linkage.attributesAreForFile = true;
  },
  SCOPE: ({ linkage, cursor }) => {
    cursor.expectName("the name of an area or symbol");
    linkage.attributesAreForFile = false;
  },
  SETVALUE: (assembly) => setAttribute(assembly, readTag(assembly), assembly.expressions.readNumber()),
  SETSTRING: (assembly) => setAttribute(assembly, readTag(assembly), assembly.expressions.readText()),
  SETCOMPATIBLEWITHVALUE: (assembly) =>
    setAttribute(
      assembly,
      Tag.AlsoCompatibleWith,
      String.fromCharCode(readTag(assembly), assembly.expressions.readNumberIn(1, 127)),
    ),
  SETCOMPATIBLEWITHSTRING: (assembly) =>
    setAttribute(
      assembly,
      Tag.AlsoCompatibleWith,
      String.fromCharCode(readTag(assembly)) + assembly.expressions.readText(),
    ),
};

export const LINKING_DIRECTIVES: Directives = {
  "EXPORT GLOBAL": { run: exportSymbol },
  "IMPORT EXTERN": { run: importSymbol },
  EXPORTAS: { run: exportAs },
  KEEP: { run: keep },
  REQUIRE: { run: requireLabel },
  REQUIRE8: stackAlignment(Tag.AlignNeeded),
  PRESERVE8: stackAlignment(Tag.AlignPreserved),
  COMMON: { afterAds: true, run: common },
  ALIAS: { afterAds: true, run: alias },
  RELOC: { afterAds: true, run: reloc },
  ATTR: { afterAds: true, run: (assembly) => readKeyword(assembly, ATTR, "a kind of ATTR")(assembly) },
};
