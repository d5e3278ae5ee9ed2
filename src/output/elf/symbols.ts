import { ByteBuffer, Unit } from "../../object/byte-buffer.js";
import { RecordSize, TableType } from "../../object/elf-numbers.js";
import { Binding, type ObjectSymbol } from "../../object/model.js";
import type { ElfSection } from "./file.js";
import { StringTable } from "./strings.js";

/** The order that ELF demands, and otherwise the given one. */
export function localsFirst(symbols: readonly ObjectSymbol[]): ObjectSymbol[] {
  const locals = symbols.filter(({ binding }) => binding === Binding.Local);
  return locals.concat(symbols.filter(({ binding }) => binding !== Binding.Local));
}

/** `.symtab` and `.strtab`, to stand at section `index` and the next. The symbols are numbered from 1, locals first. */
export function symbolTables(
  symbols: readonly ObjectSymbol[],
  index: number,
  bigEndian: boolean,
  indexOf: (section: ObjectSymbol["section"]) => number,
): ElfSection[] {
  const names = new StringTable();
  const data = new Uint8Array((symbols.length + 1) * RecordSize.Symbol);
  const table = new ByteBuffer(bigEndian, data);
  let firstGlobal = 1;
  let at = 0;
  for (const symbol of symbols) {
    at += RecordSize.Symbol;
    table.set(Unit.Word, at, names.add(symbol.name));
    table.set(Unit.Word, at + 4, symbol.thumb ? symbol.value | 1 : symbol.value);
    table.set(Unit.Word, at + 8, symbol.size);
    data[at + 12] = (symbol.binding << 4) | symbol.type;
    data[at + 13] = symbol.visibility;
    table.set(Unit.Half, at + 14, indexOf(symbol.section));
    if (symbol.binding === Binding.Local) firstGlobal++;
  }
  const entrySize = RecordSize.Symbol;
  return [
    { name: ".symtab", type: TableType.Symbols, data, alignment: 4, link: index + 1, info: firstGlobal, entrySize },
    { name: ".strtab", type: TableType.Strings, data: names.contents() },
  ];
}
