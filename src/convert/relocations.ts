// The relocations that neither assembler makes by itself, and that are therefore spelled out.
import { type Relocation, SymbolType } from "../object/model.js";
import { RelocationType } from "../object/relocation-types.js";
import { SymbolKind } from "../syntax/values.js";
import { Inexpressible } from "./inexpressible.js";
import type { Line } from "./line.js";
import { quotedName } from "./names.js";

export function relocationName(type: number): string {
  if (!(type in RelocationType)) throw new Inexpressible(`the relocation ${type} has no name here`);
  return `R_ARM_${RelocationType[type]}`;
}

/** llvm-mc drops an import that only a .reloc names, unless it is declared. */
export function relocateTo(line: Line, where: string, type: number, name: string): string[] {
  const symbol = line.symbol(name);
  const { linkage } = line.conversion.assembly;
  const isStrongImport = symbol.kind === SymbolKind.External && !linkage.symbols.get(symbol)?.weak;
  const spelling = line.spell(name);
  return [...(isStrongImport ? [`.global ${spelling}`] : []), `.reloc ${where}, ${relocationName(type)}, ${spelling}`];
}

/** The statements that put a relocation on the next item, whose own bits hold the addend. */
export function spelledOut(line: Line, { type, symbol }: Relocation): string[] {
  if (line.isTemplate) throw new Inexpressible("it needs a relocation of its own at each call");
  if (symbol.type !== SymbolType.Section) return relocateTo(line, ".", type, symbol.name);
  return [`.reloc ., ${relocationName(type)}, ${quotedName(line.conversion.names.section(symbol.name))}`];
}
