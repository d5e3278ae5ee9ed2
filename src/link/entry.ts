// Where the program starts.
import { entryOutsideImage, noEntry, severalEntries, severalSections } from "../diagnostics/catalogue/link.js";
import { Fault } from "../diagnostics/fault.js";
import { hex } from "../diagnostics/message.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { localSymbol, type ObjectSymbol, type Section, SectionFlag, SymbolType } from "../object/model.js";
import type { Naming } from "./naming.js";
import type { LinkInput } from "./options.js";
import type { Piece } from "./pieces.js";
import type { Targets } from "./targets.js";

/** What a program with no ENTRY most likely calls its start. */
const USUAL_NAMES = ["Reset_Handler", "__main", "_start", "Start", "start", "main"];

function pointAt(section: Section | "absolute", offset: number, thumb = false): ObjectSymbol {
  return { ...localSymbol("", section, offset, SymbolType.None), thumb };
}

/** The point of each input's ENTRY. */
export function markedEntries(inputs: readonly LinkInput[]): ObjectSymbol[] {
  return inputs.flatMap(({ object: { entry } }) => (entry ? pointAt(entry.section, entry.offset, entry.thumb) : []));
}

/** The point that --entry names. Throws a Fault. */
export function namedEntry(entry: number | string, naming: Naming): ObjectSymbol {
  if (typeof entry === "number") return pointAt("absolute", entry);
  const symbols = naming.symbolsNamed(entry);
  if (symbols.length > 1) throw new Fault(severalSections, ["--entry", entry, symbols.length]);
  if (symbols.length === 1) return symbols[0];
  const [, offset = "0", id = entry] = /^(0x[0-9a-f]+|\d+)\+(.+)$/i.exec(entry) ?? [];
  return pointAt(naming.one("--entry", id).section, Number(offset));
}

/** With bit 0 set for Thumb code. Undefined when the point is not in the image. */
function addressOf(point: ObjectSymbol, targets: Targets): number | undefined {
  const address = targets.addressOfDefinition(point);
  if (address === undefined) return undefined;
  const holds = (piece: Piece): boolean => address >= piece.address && address < piece.address + piece.size;
  const piece = targets.layout.regions.flatMap(({ pieces }) => pieces).find(holds);
  if (!piece) return undefined;
  const thumb = point.thumb || targets.landsInThumb(pointAt(piece.section, address - piece.address), 0);
  return (address | Number(thumb ?? false)) >>> 0;
}

function guessedEntry(targets: Targets): number {
  const filled = targets.layout.regions.flatMap(({ pieces }) => pieces).filter(({ size }) => size > 0);
  const code = filled.find(({ section }) => section.flags & SectionFlag.Execute) ?? filled[0];
  const points = [...USUAL_NAMES.flatMap((name) => targets.symbols.named(name) ?? []), pointAt(code.section, 0)];
  return points.map((point) => addressOf(point, targets)).find((address) => address !== undefined) ?? 0;
}

export interface EntryChoice {
  readonly named: ObjectSymbol | undefined;
  readonly inputs: readonly LinkInput[];
  /** A Cortex-M starts from its vector table, and needs no ENTRY. */
  readonly hasVectors: boolean;
}

export function entryAddress({ named, inputs, hasVectors }: EntryChoice, targets: Targets, reporter: Reporter): number {
  const marked = markedEntries(inputs);
  const point = named ?? marked.at(0);
  if (!point) {
    const address = guessedEntry(targets);
    if (!hasVectors) reporter.report(new Fault(noEntry, [hex(address & ~1)]));
    return address;
  }
  if (!named && marked.length > 1) {
    reporter.report(new Fault(severalEntries, [marked.length, inputs.find(({ object }) => object.entry)?.path ?? ""]));
  }
  const address = addressOf(point, targets);
  if (address === undefined) throw new Fault(entryOutsideImage, [hex(targets.addressOfDefinition(point) ?? 0)]);
  return address;
}
