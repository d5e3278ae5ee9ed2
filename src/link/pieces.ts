// The input sections, as things to place.
import { type Place, readable } from "../diagnostics/place.js";
import { type Section, SectionFlag, SectionType } from "../object/model.js";
import { stemOf } from "../source/paths.js";
import { AreaKind } from "./image.js";
import type { LinkInput } from "./options.js";

export interface Piece {
  readonly input: LinkInput;
  /** The input's name as an object. */
  readonly module: string;
  readonly section: Section;
  readonly kind: AreaKind;
  /** The address that the name `.ARM.__at_0x400` demands. */
  readonly fixedAddress: number | undefined;
  /** More than the section's own when a larger COMMON area shares its memory. */
  size: number;
  alignment: number;
  /** For debug information, the offset in its output section. */
  address: number;
}

export interface Pieces {
  /** In input order, without repeats of a shared area. */
  readonly all: Piece[];
  /** A repeat maps to the copy that stands for it. */
  readonly bySection: Map<Section, Piece>;
}

/** Unwinding tables serve only a C++ run-time library, and there is none. */
const UNWIND_INDEX = 0x70000001;
const FIXED_NAME = /^(?:\.bss)?\.ARM\.__at_(0x[0-9a-f]+|\d+)$/i;

function kindOf({ type, flags }: Section): AreaKind {
  if (type === SectionType.NoBits) return AreaKind.Zeros;
  if (flags & SectionFlag.Write) return flags & SectionFlag.Execute ? AreaKind.WritableCode : AreaKind.Data;
  return flags & SectionFlag.Execute ? AreaKind.Code : AreaKind.Constants;
}

export function pieceOf(input: LinkInput, section: Section): Piece {
  const { name, size, alignment } = section;
  const at = FIXED_NAME.exec(name);
  const fixedAddress = at ? Number(at[1]) : undefined;
  const module = `${stemOf(input.path)}.o`;
  return { input, module, section, kind: kindOf(section), fixedAddress, size, alignment, address: 0 };
}

/** armlink places an area with a fixed address even when it is not marked for loading. */
export function isLoaded({ section, fixedAddress }: Piece): boolean {
  return (section.flags & SectionFlag.Alloc) !== 0 || fixedAddress !== undefined;
}

export function describe({ module, section }: Piece): string {
  return `${module}(${readable(section.name)})`;
}

/** The first source line known in the area. */
export function placeOf({ input, section }: Piece): Place | undefined {
  const places = input.object.symbols.flatMap((symbol) => (symbol.section === section && symbol.place) || []);
  return places.reduce((first, place) => (place.line < first.line ? place : first), places[0]);
}

function isWanted({ type, flags, name }: Section): boolean {
  if (flags & SectionFlag.Alloc || FIXED_NAME.test(name)) return type !== UNWIND_INDEX;
  return name.startsWith(".debug") && type !== SectionType.NoBits;
}

/** The name under which copies from different inputs are one. */
function sharedName({ group, overlaid, name }: Section): string | undefined {
  if (group?.comdat) return group.signature.name;
  return overlaid ? name : undefined;
}

/** For each shared name, the input whose copy is kept: the first, unless a later one brings the contents. */
function ownersOfShared(inputs: readonly LinkInput[]): Map<string, LinkInput> {
  const owners = new Map<string, LinkInput>();
  for (const needsContents of [true, false]) {
    for (const input of inputs) {
      for (const section of input.object.sections) {
        const name = sharedName(section);
        if (name === undefined || owners.has(name) || (needsContents && section.data.length === 0)) continue;
        owners.set(name, input);
      }
    }
  }
  return owners;
}

export function collectPieces(inputs: readonly LinkInput[]): Pieces {
  const owners = ownersOfShared(inputs);
  const pieces: Pieces = { all: [], bySection: new Map() };
  const kept = new Map<string, Piece>();
  const repeats: [key: string, section: Section][] = [];
  for (const input of inputs) {
    for (const section of input.object.sections.filter(isWanted)) {
      const shared = sharedName(section);
      const key = `${shared}\0${section.name}`;
      if (shared !== undefined && owners.get(shared) !== input) {
        repeats.push([key, section]);
        continue;
      }
      const piece = pieceOf(input, section);
      pieces.all.push(piece);
      pieces.bySection.set(section, piece);
      if (shared !== undefined) kept.set(key, piece);
    }
  }
  for (const [key, section] of repeats) {
    const piece = kept.get(key);
    if (!piece) continue;
    pieces.bySection.set(section, piece);
    if (section.type !== SectionType.NoBits) continue;
    piece.size = Math.max(piece.size, section.size);
    piece.alignment = Math.max(piece.alignment, section.alignment);
  }
  return pieces;
}
