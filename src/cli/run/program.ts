// What lies where in a linked program.
import { AreaKind, type Image, type ImageSection } from "../../link/image.js";
import { type State, StateMap } from "../../link/states.js";

/** `B .` in each encoding, and the semihosting calls, as little-endian numbers. */
const ARM_SELF_BRANCH = 0xeafffffe;
const THUMB_SELF_BRANCH = 0xe7fe;
const THUMB2_SELF_BRANCH = 0xbffef7ff;
const ARM_SEMIHOSTING = 0xef123456;
const THUMB_SEMIHOSTING = [0xdfab, 0xbeab];

export function isSelfBranch(word: number, thumb: boolean): boolean {
  return thumb ? (word & 0xffff) === THUMB_SELF_BRANCH || word === THUMB2_SELF_BRANCH : word === ARM_SELF_BRANCH;
}

export class Program {
  private readonly states: StateMap;

  constructor(readonly image: Image) {
    this.states = new StateMap(image.symbols);
  }

  sectionAt(address: number): ImageSection | undefined {
    return this.image.sections.find((each) => address >= each.address && address < each.address + each.data.length);
  }

  /** Undefined outside the stored bytes. */
  stateAt(address: number): State | undefined {
    const section = this.sectionAt(address);
    return section && (this.states.at(section, address) ?? "data");
  }

  isCode(address: number): boolean {
    return (this.stateAt(address) ?? "data") !== "data";
  }

  wordAt(address: number): number | undefined {
    const section = this.sectionAt(address);
    const bytes = section?.data.subarray(address - section.address).subarray(0, 4);
    return bytes?.length === 4 ? Buffer.from(bytes).readUInt32LE() : undefined;
  }

  /** The address past the last instruction of each code area, unless the next area's code goes on from there. */
  codeEnds(): number[] {
    const isCode = (kind?: AreaKind): boolean => kind === AreaKind.Code || kind === AreaKind.WritableCode;
    const areas = this.image.regions.flatMap((region) => region.areas).filter(({ size }) => size > 0);
    return areas.flatMap(({ kind, address, size }, index) => {
      const end = address + size;
      const section = this.sectionAt(address);
      const last = section && isCode(kind) ? this.states.stretchAt(section, end - 1) : undefined;
      if (last?.state === "data") return last.start > address ? last.start : [];
      return last && !isCode(areas[index + 1]?.kind) && !this.isCode(end) ? end : [];
    });
  }

  /** The last instruction before `address` in its section, skipping data and padding. */
  instructionBefore(address: number): number | undefined {
    const section = this.sectionAt(address - 2);
    const stretches = section ? this.states.of(section).filter(({ start }) => start < address) : [];
    const index = stretches.findLastIndex(({ state }) => state !== "data");
    return index < 0 ? undefined : (stretches[index + 1]?.start ?? address) - 2;
  }

  semihostingCalls(): number[] {
    const calls: number[] = [];
    for (const { address, data } of this.image.sections) {
      const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
      for (let at = 0; at + 2 <= bytes.length; at += 2) {
        const inArm = at % 4 === 0 && bytes.readUInt32LE(at) === ARM_SEMIHOSTING;
        const state = inArm ? "arm" : THUMB_SEMIHOSTING.includes(bytes.readUInt16LE(at)) ? "thumb" : undefined;
        if (state && this.stateAt(address + at) === state) calls.push(address + at);
      }
    }
    return calls;
  }
}
