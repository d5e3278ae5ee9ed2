// Branches between areas: what each is, and whether it gets to its destination by itself.
import { ByteBuffer, sizeOf, Unit } from "../object/byte-buffer.js";
import * as Field from "../object/fields.js";
import type { Relocation } from "../object/model.js";
import { RelocationType as R } from "../object/relocation-types.js";
import { type Architecture, hasExchangingCalls, hasLongThumbCalls, hasThumb2 } from "./architecture.js";
import type { Piece } from "./pieces.js";
import type { Targets } from "./targets.js";

export interface Branch {
  readonly piece: Piece;
  readonly relocation: Relocation;
  readonly thumb: boolean;
  /** The instruction as it is when it stays in its state: a BLX has become a BL. */
  readonly instruction: number;
  readonly field: Field.FieldKind;
  /** Set for an unconditional call that may become a BLX. */
  readonly exchangeField: Field.FieldKind | undefined;
  /** Written as BLX. */
  readonly exchanges: boolean;
  /** From the symbol to the destination. */
  readonly offset: number;
}

export interface Destination {
  readonly address: number;
  readonly thumb: boolean;
}

const PLT32 = 27;
const FIELDS: ReadonlyMap<number, Field.FieldKind> = new Map<number, Field.FieldKind>([
  [R.PC24, Field.ARM_CALL],
  [R.CALL, Field.ARM_CALL],
  [R.XPC25, Field.ARM_CALL],
  [PLT32, Field.ARM_CALL],
  [R.JUMP24, Field.ARM_JUMP],
  [R.THM_CALL, Field.THUMB_CALL],
  [R.THM_XPC22, Field.THUMB_CALL],
  [R.THM_JUMP24, Field.THUMB_JUMP24],
  [R.THM_JUMP19, Field.THUMB_JUMP19],
  [R.THM_JUMP11, Field.THUMB_JUMP11],
  [R.THM_JUMP8, Field.THUMB_JUMP8],
  [R.THM_JUMP6, Field.THUMB_JUMP6],
]);

const ARM_BL = 0xeb000000 | 0;
const ARM_BLX = 0xfa000000 | 0;
/** Set in a Thumb BL, clear in a BLX. */
const THUMB_STAYS = 0x1000;

/** The branches of an area that lie within its bytes. */
export function branchesOf(piece: Piece, architecture: Architecture): Branch[] {
  const code = new ByteBuffer(piece.input.object.bigEndian, piece.section.data);
  const [thumbCall, thumbExchange] = hasLongThumbCalls(architecture)
    ? [Field.THUMB_CALL, Field.THUMB_EXCHANGE]
    : [Field.THUMB1_CALL, Field.THUMB1_EXCHANGE];
  const branches: Branch[] = [];
  for (const relocation of piece.section.relocations) {
    const given = FIELDS.get(relocation.type);
    if (!given || relocation.offset + sizeOf(given.unit) > code.length) continue;
    const written = code.get(given.unit, relocation.offset);
    const thumb = given.unit !== Unit.Word;
    const isThumbCall = given === Field.THUMB_CALL;
    const exchanges = thumb ? isThumbCall && !(written & THUMB_STAYS) : written >>> 28 === 15;
    const instruction = !exchanges ? written : thumb ? written | THUMB_STAYS : ARM_BL;
    const isCall = isThumbCall || (given === Field.ARM_CALL && (instruction & 0xff000000) === ARM_BL);
    const mayExchange = exchanges || (isCall && hasExchangingCalls(architecture));
    const exchangeField = mayExchange ? (thumb ? thumbExchange : Field.ARM_EXCHANGE) : undefined;
    const addend = (exchanges && exchangeField ? exchangeField : given).extract(written);
    // CBZ has no sign, so its largest addends stand for negative ones.
    const offset = given === Field.THUMB_JUMP6 ? (addend + 4) & 0x7f : addend + given.pcBias;
    const field = isThumbCall ? thumbCall : given;
    branches.push({ piece, relocation, thumb, instruction, field, exchangeField, exchanges, offset });
  }
  return branches;
}

/** Undefined for a weak import that nothing defines. */
export function destinationOf(branch: Branch, targets: Targets): Destination | undefined {
  const { symbol } = branch.relocation;
  const address = targets.addressOf(symbol);
  if (address === undefined) return undefined;
  const thumb = targets.landsInThumb(symbol, branch.offset) ?? branch.thumb !== branch.exchanges;
  return { address: ((address + branch.offset) & ~1) >>> 0, thumb };
}

export function distanceTo(branch: Branch, field: Field.FieldKind, address: number): number {
  return (address - Field.pcAt(field, branch.piece.address + branch.relocation.offset)) | 0;
}

/** The instruction that goes there, or undefined when none does. */
export function encodeBranch(branch: Branch, { address, thumb }: Destination): number | undefined {
  const stays = thumb === branch.thumb;
  const field = stays ? branch.field : branch.exchangeField;
  if (!field) return undefined;
  const distance = distanceTo(branch, field, address);
  const exchanging = branch.thumb ? branch.instruction & ~THUMB_STAYS : ARM_BLX;
  return Field.fits(field, distance) ? field.insert(stays ? branch.instruction : exchanging, distance) : undefined;
}

/** What a branch to an undefined weak symbol becomes: under ADS a branch to the next instruction, later a NOP. */
export function encodeIdleBranch(branch: Branch, architecture: Architecture, dialect: "ads" | "keil"): number {
  const { field, instruction } = branch;
  const toNext = sizeOf(field.unit) - field.pcBias;
  if (dialect === "ads" && Field.fits(field, toNext)) return field.insert(instruction, toNext);
  if (field.unit === Unit.Word) return 0xe1a00000;
  return field.unit === Unit.HalfPair && hasThumb2(architecture) ? 0xf3af8000 : 0x46c046c0;
}
