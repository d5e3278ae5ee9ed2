// The bytes of the image: each region's, and the debug information.
import { type Section, SectionFlag, SectionType } from "../object/model.js";
import { groupBy } from "./group-by.js";
import type { ImageSection } from "./image.js";
import type { Region } from "./layout.js";
import type { Piece } from "./pieces.js";
import { type Relocating, relocate } from "./relocate.js";
import { StateMap } from "./states.js";

const INSTRUCTION_UNITS = { arm: 4, thumb: 2, data: 0 };

/** Copies the pieces to where they lie from `base` on, and relocates them. */
function joined(pieces: readonly Piece[], base: number, size: number, context: Relocating): Uint8Array {
  const data = new Uint8Array(size);
  for (const piece of pieces) {
    const own = data.subarray(piece.address - base).subarray(0, piece.section.data.length);
    own.set(piece.section.data);
    relocate(piece, own, context);
  }
  return data;
}

/** For BE-8: objects hold their instructions big-endian, and the processor fetches them little-endian. */
function swapInstructions({ pieces, address }: Region, data: Uint8Array): void {
  const states = new StateMap([...new Set(pieces.map(({ input }) => input))].flatMap(({ object }) => object.symbols));
  for (const piece of pieces) {
    const own = data.subarray(piece.address - address).subarray(0, piece.section.data.length);
    const stretches = states.of(piece.section);
    stretches.forEach(({ start, state }, index) => {
      const unit = INSTRUCTION_UNITS[state];
      const end = Math.min(stretches[index + 1]?.start ?? own.length, own.length);
      for (let at = start; unit > 0 && at + unit <= end; at += unit) own.subarray(at, at + unit).reverse();
    });
  }
}

/** The stored part and the zeroed part, as far as the region has them. */
export function regionSections(region: Region, littleEndianCode: boolean, context: Relocating): ImageSection[] {
  const { plan, address, loadAddress, storedSize, size, pieces } = region;
  const data = joined(pieces, address, storedSize, context);
  if (littleEndianCode) swapInstructions(region, data);
  const common = { name: plan.name, alignment: 4, relocations: [] };
  const access = pieces.reduce((all, { section }) => (section.data.length > 0 ? all | section.flags : all), 0);
  const stored: ImageSection = {
    ...common,
    type: SectionType.ProgramBits,
    flags: SectionFlag.Alloc | (access & (SectionFlag.Write | SectionFlag.Execute)),
    address,
    loadAddress,
    size: storedSize,
    data,
  };
  const zeroed: ImageSection = {
    ...common,
    type: SectionType.NoBits,
    flags: SectionFlag.Alloc | SectionFlag.Write,
    address: address + storedSize,
    loadAddress: plan.uninitialised ? undefined : address + storedSize,
    size: size - storedSize,
    data: new Uint8Array(0),
  };
  return [stored, zeroed].filter((section) => section.size > 0);
}

/** One section for each name. No padding goes between the parts: DWARF readers would take it for a unit. */
export function debugSectionsOf(pieces: readonly Piece[], context: Relocating): Section[] {
  const groups = [...groupBy(pieces, ({ section }) => section.name)].map(([name, parts]) => {
    let size = 0;
    for (const part of parts) {
      part.address = size;
      size += part.size;
    }
    return { name, parts, size };
  });
  return groups.map(({ name, parts, size }) => {
    const data = joined(parts, 0, size, context);
    return { name, type: SectionType.ProgramBits, flags: 0, alignment: 1, size, data, relocations: [] };
  });
}
