// The DWARF 2 sections of an object. By hand: the assembler loads no package.
// Each code section is a compilation unit of its own, because a DWARF 2 unit covers one range of addresses.
import type { DebugRecords, SectionDebugRecords } from "../../object/debug-records.js";
import type { Section } from "../../object/model.js";
import { DebugSection } from "./builder.js";
import { writeFrames } from "./frames.js";
import { fileNumbers, writeLineProgram } from "./lines.js";

const TAG = { compileUnit: 0x11, subprogram: 0x2e };
const AT = {
  name: 0x03,
  stmtList: 0x10,
  lowPc: 0x11,
  highPc: 0x12,
  language: 0x13,
  compDir: 0x1b,
  producer: 0x25,
  declFile: 0x3a,
  declLine: 0x3b,
  external: 0x3f,
};
const FORM = { addr: 0x01, data2: 0x05, data4: 0x06, string: 0x08, flag: 0x0c, udata: 0x0f };

/** Nominally MIPS assembler, and what every debugger takes for assembly language. */
const LANGUAGE_ASSEMBLY = 0x8001;

enum Entry {
  Unit = 1,
  UnitWithFunctions,
  Function,
}

type Attribute = readonly [name: number, form: number];

const RANGE: readonly Attribute[] = [
  [AT.lowPc, FORM.addr],
  [AT.highPc, FORM.addr],
];
const UNIT: readonly Attribute[] = [
  [AT.name, FORM.string],
  [AT.compDir, FORM.string],
  [AT.producer, FORM.string],
  [AT.language, FORM.data2],
  [AT.stmtList, FORM.data4],
  ...RANGE,
];
const FUNCTION: readonly Attribute[] = [
  [AT.name, FORM.string],
  [AT.external, FORM.flag],
  [AT.declFile, FORM.udata],
  [AT.declLine, FORM.udata],
  ...RANGE,
];
const ABBREVIATIONS: readonly (readonly [Entry, tag: number, children: number, readonly Attribute[]])[] = [
  [Entry.Unit, TAG.compileUnit, 0, UNIT],
  [Entry.UnitWithFunctions, TAG.compileUnit, 1, UNIT],
  [Entry.Function, TAG.subprogram, 0, FUNCTION],
];

function writeFunctions(info: DebugSection, code: SectionDebugRecords, numbers: ReadonlyMap<number, number>): void {
  const { out } = info;
  for (const { name, external, file, line, start, end } of code.functions) {
    out.byte(Entry.Function);
    out.zeroTerminated(name);
    out.byte(Number(external));
    out.unsignedLeb(numbers.get(file) ?? 1);
    out.unsignedLeb(line);
    info.reference(code.symbol, start);
    info.reference(code.symbol, end);
  }
  out.byte(0);
}

export function debugSections(records: DebugRecords, bigEndian: boolean): Section[] {
  const described = records.sections.filter(({ section }) => section.size > 0);
  if (described.length === 0) return [];
  const info = new DebugSection(".debug_info", bigEndian);
  const abbreviations = new DebugSection(".debug_abbrev", bigEndian);
  const lines = new DebugSection(".debug_line", bigEndian);
  const frames = new DebugSection(".debug_frame", bigEndian, 4);

  // Every number in the table is below 128, and so its own LEB128.
  abbreviations.out.append(Uint8Array.from([...ABBREVIATIONS.flatMap((row) => [...row.flat(2), 0, 0]), 0]));
  for (const code of described) {
    const numbers = fileNumbers(code);
    const hasFunctions = code.functions.length > 0;
    info.measured(() => {
      info.out.half(2);
      info.reference(abbreviations.symbol, 0);
      info.out.byte(4);
      info.out.byte(hasFunctions ? Entry.UnitWithFunctions : Entry.Unit);
      info.path(records.files[0]);
      info.path(records.folder || ".");
      info.path("armasm-ts");
      info.out.half(LANGUAGE_ASSEMBLY);
      info.reference(lines.symbol, lines.out.length);
      info.reference(code.symbol, 0);
      info.reference(code.symbol, code.section.size);
      if (hasFunctions) writeFunctions(info, code, numbers);
    });
    writeLineProgram(lines, code, records.files, numbers);
  }
  writeFrames(frames, described);
  return [info, abbreviations, lines, frames].map((each) => each.finish()).filter(({ size }) => size > 0);
}
