// .debug_line: the source line of each instruction.
import type { ByteBuffer } from "../../object/byte-buffer.js";
import type { SectionDebugRecords } from "../../object/debug-records.js";
import type { DebugSection } from "./builder.js";

enum Opcode {
  Extended = 0,
  AdvancePc = 2,
  AdvanceLine = 3,
  SetFile = 4,
}

const END_SEQUENCE = 1;
const SET_ADDRESS = 2;

/** How many operands each of DWARF 2's standard opcodes takes. */
const OPERAND_COUNTS = Uint8Array.of(0, 1, 1, 1, 1, 0, 0, 0, 1);
const OPCODE_BASE = OPERAND_COUNTS.length + 1;
const LINE_BASE = -3;
const LINE_RANGE = 14;
const LONGEST_SPECIAL_STEP = Math.floor((256 - OPCODE_BASE) / LINE_RANGE) - 1;

/** DWARF's number, from 1, for each file index that the section uses. The main source is always the first. */
export function fileNumbers({ lines, functions }: SectionDebugRecords): Map<number, number> {
  const numbers = new Map([[0, 1]]);
  const use = (file: number): void => {
    if (!numbers.has(file)) numbers.set(file, numbers.size + 1);
  };
  for (let at = 1, last = 0; at < lines.length; at += 3) {
    if (lines[at] === last) continue;
    last = lines[at];
    use(last);
  }
  for (const { file } of functions) use(file);
  return numbers;
}

/** Returns the offset of the last row. */
function writeRows(out: ByteBuffer, lines: Uint32Array, numbers: ReadonlyMap<number, number>): number {
  let offset = 0;
  let file = 0;
  let line = 1;
  for (let at = 0; at < lines.length; at += 3) {
    let step = lines[at] - offset;
    let lineStep = lines[at + 2] - line;
    offset = lines[at];
    line = lines[at + 2];
    if (lines[at + 1] !== file) {
      file = lines[at + 1];
      out.byte(Opcode.SetFile);
      out.unsignedLeb(numbers.get(file) ?? 1);
    }
    if (lineStep < LINE_BASE || lineStep >= LINE_BASE + LINE_RANGE) {
      out.byte(Opcode.AdvanceLine);
      out.signedLeb(lineStep);
      lineStep = 0;
    }
    if (step > LONGEST_SPECIAL_STEP) {
      out.byte(Opcode.AdvancePc);
      out.unsignedLeb(step);
      step = 0;
    }
    out.byte(OPCODE_BASE + lineStep - LINE_BASE + step * LINE_RANGE);
  }
  return offset;
}

export function writeLineProgram(
  target: DebugSection,
  code: SectionDebugRecords,
  files: readonly string[],
  numbers: ReadonlyMap<number, number>,
): void {
  const { out } = target;
  target.measured(() => {
    out.half(2);
    target.measured(() => {
      // Addresses count bytes, and every row is a statement.
      out.append(Uint8Array.of(1, 1, LINE_BASE, LINE_RANGE, OPCODE_BASE));
      out.append(OPERAND_COUNTS);
      // No list of folders; each file has its whole path, and no time or length.
      out.byte(0);
      for (const file of numbers.keys()) {
        // An empty name would end the list.
        target.path(files[file] || "?");
        out.extend(3);
      }
      out.byte(0);
    });
    out.append(Uint8Array.of(Opcode.Extended, 5, SET_ADDRESS));
    target.reference(code.symbol, 0);
    const last = writeRows(out, code.lines, numbers);
    out.byte(Opcode.AdvancePc);
    out.unsignedLeb(code.section.size - last);
    out.append(Uint8Array.of(Opcode.Extended, 1, END_SEQUENCE));
  });
}
