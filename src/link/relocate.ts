// Puts the final addresses into the bytes of an area.
import {
  cannotChangeState,
  damagedObject,
  noArmState,
  targetOutOfReach,
  unknownRelocation,
  valueDoesNotFit,
  veneerOutOfReach,
} from "../diagnostics/catalogue/link.js";
import { Fault } from "../diagnostics/fault.js";
import { hex } from "../diagnostics/message.js";
import { readable } from "../diagnostics/place.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { ByteBuffer, sizeOf } from "../object/byte-buffer.js";
import { type FieldKind, fits } from "../object/fields.js";
import type { Relocation } from "../object/model.js";
import { RelocationType } from "../object/relocation-types.js";
import type { Architecture } from "./architecture.js";
import { type Branch, destinationOf, distanceTo, encodeBranch, encodeIdleBranch } from "./branches.js";
import { describe, isLoaded, type Piece } from "./pieces.js";
import { MARKERS, RULES } from "./relocation-rules.js";
import type { Targets } from "./targets.js";
import type { Veneers } from "./veneers.js";

export interface Relocating {
  readonly targets: Targets;
  readonly branches: ReadonlyMap<Relocation, Branch>;
  readonly veneers: Veneers;
  readonly architecture: Architecture;
  readonly dialect: "ads" | "keil";
  readonly reporter: Reporter;
}

function whereIs(piece: Piece, { offset }: Relocation): string {
  return `${describe(piece)}+${hex(offset)}`;
}

function misfit(piece: Piece, relocation: Relocation, field: FieldKind, value: number): Fault {
  const [name, where] = [readable(relocation.symbol.name), whereIs(piece, relocation)];
  if (field.pcBias > 0 && (value < field.least || value > field.most)) {
    return new Fault(targetOutOfReach, [name, value, where, field.least, field.most]);
  }
  if (field.pcBias === 0) return new Fault(valueDoesNotFit, [name, hex(value), where]);
  const advice = value % field.step ? `align it to ${field.step} bytes` : "load its address with LDR =";
  return new Fault(valueDoesNotFit, [name, `a distance of ${value}`, where], { advice });
}

function relocateBranch(branch: Branch, { targets, veneers, architecture, dialect }: Relocating): number | Fault {
  const { piece, relocation, field } = branch;
  const destination = destinationOf(branch, targets);
  if (!destination) return encodeIdleBranch(branch, architecture, dialect);
  const name = (): string => readable(relocation.symbol.name);
  if (architecture.profile === "M" && branch.thumb && !destination.thumb) {
    return new Fault(noArmState, [name(), whereIs(piece, relocation)]);
  }
  const veneer = veneers.of(branch);
  const instruction = encodeBranch(
    branch,
    veneer ? { address: veneer.piece.address, thumb: branch.thumb } : destination,
  );
  if (instruction !== undefined) return instruction;
  const where = whereIs(piece, relocation);
  if (!destination.thumb && destination.address % 4 !== 0) {
    return new Fault(valueDoesNotFit, [name(), hex(destination.address), where], { advice: "align it to 4 bytes" });
  }
  if (field.branch !== "short") return new Fault(veneerOutOfReach, [name(), where]);
  if (!destination.thumb) return new Fault(cannotChangeState, [where, "ARM", name()]);
  return misfit(piece, relocation, field, distanceTo(branch, field, destination.address));
}

/** What debug information gets for removed code. Not 0, where a Cortex-M has real code; in lists, -1 is taken. */
function danglingAddress({ section }: Piece): number {
  return section.name === ".debug_ranges" || section.name === ".debug_loc" ? 1 : -1;
}

function relocateField(
  piece: Piece,
  relocation: Relocation,
  bytes: ByteBuffer,
  { targets }: Relocating,
): Fault | undefined {
  const { type, symbol, offset } = relocation;
  const rule = RULES.get(type);
  if (!rule && !(type in RelocationType)) {
    return new Fault(unknownRelocation, [type, readable(symbol.name), whereIs(piece, relocation)]);
  }
  // A known type with no rule is a branch that was not read as one.
  if (!rule || offset + sizeOf(rule.field.unit) > bytes.length) {
    return new Fault(damagedObject, [piece.input.path, "a relocation lies outside its section"]);
  }
  const { field } = rule;
  const written = bytes.get(field.unit, offset);
  const place = piece.address + offset;
  const base = targets.staticBase;
  const address = targets.addressOf(symbol);
  const origin = rule.origin === "zero" ? 0 : rule.origin === "base" ? base : field.alignsPc ? (place + 4) & ~3 : place;
  const target = ((address ?? origin) + field.extract(written)) | 0;
  const thumb = Number(address !== undefined && targets.isThumbFunction(symbol));
  const value =
    address === undefined && !isLoaded(piece) ? danglingAddress(piece) : rule.value({ target, thumb, place, base });
  if (!fits(field, value)) return misfit(piece, relocation, field, value);
  bytes.set(field.unit, offset, field.insert(written, value));
  return undefined;
}

/** `contents` is a copy of the piece's bytes. */
export function relocate(piece: Piece, contents: Uint8Array, context: Relocating): void {
  const bytes = new ByteBuffer(piece.input.object.bigEndian, contents);
  for (const relocation of piece.section.relocations) {
    if (MARKERS.includes(relocation.type)) continue;
    const branch = context.branches.get(relocation);
    const result = branch ? relocateBranch(branch, context) : relocateField(piece, relocation, bytes, context);
    if (result instanceof Fault) context.reporter.report(result, relocation.place);
    else if (branch && result !== undefined) bytes.set(branch.field.unit, relocation.offset, result);
  }
}
