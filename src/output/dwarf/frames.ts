// .debug_frame: how to find the caller from any instruction of a function.
import type { ByteBuffer } from "../../object/byte-buffer.js";
import type { FrameStep, SectionDebugRecords } from "../../object/debug-records.js";
import type { DebugSection } from "./builder.js";

/** The DW_CFA_ numbers. The last three hold an operand in their low six bits. */
enum Cfa {
  AdvanceLoc4 = 0x04,
  OffsetExtended = 0x05,
  RestoreExtended = 0x06,
  Register = 0x09,
  RememberState = 0x0a,
  RestoreState = 0x0b,
  DefCfa = 0x0c,
  OffsetExtendedSigned = 0x11,
  DefCfaSigned = 0x12,
  AdvanceLoc = 0x40,
  Offset = 0x80,
  Restore = 0xc0,
}

const SP = 13;
/** Displacements count bytes downwards, since FRAME takes any number and not only multiples of four. */
const DATA_FACTOR = -1;

function withRegister(out: ByteBuffer, register: number, long: Cfa, short?: Cfa): void {
  if (short !== undefined && register < 0x40) {
    out.byte(short | register);
  } else {
    out.byte(long);
    out.unsignedLeb(register);
  }
}

function writeStep(out: ByteBuffer, step: FrameStep): void {
  switch (step.kind) {
    case "address":
      withRegister(out, step.register, step.displacement < 0 ? Cfa.DefCfaSigned : Cfa.DefCfa);
      if (step.displacement < 0) out.signedLeb(step.displacement / DATA_FACTOR);
      else out.unsignedLeb(step.displacement);
      break;
    case "save":
      if (step.displacement > 0) {
        withRegister(out, step.register, Cfa.OffsetExtendedSigned);
        out.signedLeb(step.displacement / DATA_FACTOR);
      } else {
        withRegister(out, step.register, Cfa.OffsetExtended, Cfa.Offset);
        out.unsignedLeb(step.displacement / DATA_FACTOR);
      }
      break;
    case "restore":
      withRegister(out, step.register, Cfa.RestoreExtended, Cfa.Restore);
      break;
    case "register":
      withRegister(out, step.register, Cfa.Register);
      out.unsignedLeb(step.holder);
      break;
    default:
      out.byte(step.kind === "remember" ? Cfa.RememberState : Cfa.RestoreState);
  }
}

function advance(out: ByteBuffer, distance: number): void {
  if (distance >= 0x40) {
    out.byte(Cfa.AdvanceLoc4);
    out.word(distance);
  } else if (distance > 0) {
    out.byte(Cfa.AdvanceLoc | distance);
  }
}

/** The entry that functions with one return register share. Returns its offset. */
function writeCommonEntry(target: DebugSection, returnRegister: number): number {
  const { out } = target;
  const start = out.length;
  target.measured(() => {
    out.word(-1);
    // Version 1, no augmentation, and code counted in bytes.
    out.append(Uint8Array.of(1, 0, 1));
    out.signedLeb(DATA_FACTOR);
    out.byte(returnRegister);
    writeStep(out, { kind: "address", offset: 0, register: SP, displacement: 0 });
    out.alignTo(4);
  });
  return start;
}

export function writeFrames(target: DebugSection, sections: readonly SectionDebugRecords[]): void {
  const { out } = target;
  const commonEntries = new Map<number, number>();
  for (const { symbol, functions } of sections) {
    for (const { start, end, returnRegister, steps } of functions) {
      if (end <= start) continue;
      const common = commonEntries.get(returnRegister) ?? writeCommonEntry(target, returnRegister);
      commonEntries.set(returnRegister, common);
      target.measured(() => {
        target.reference(target.symbol, common);
        target.reference(symbol, start);
        out.word(end - start);
        let offset = start;
        for (const step of steps) {
          advance(out, step.offset - offset);
          offset = step.offset;
          writeStep(out, step);
        }
        out.alignTo(4);
      });
    }
  }
}
