// The instructions of each kind of veneer. All but the one for ARMv6-M may change ip, as the calling standard allows.
import { type ByteBuffer, Unit } from "../object/byte-buffer.js";
import { ARM_JUMP, fits, THUMB_MOVT, THUMB_MOVW } from "../object/fields.js";
import { type Architecture, hasThumb2 } from "./architecture.js";
import type { State } from "./states.js";

/** `to` has its Thumb bit; `at` is the step's own address. */
type Encoder = (to: number, at: number) => number;
export type VeneerStep = readonly [state: State, unit: Unit, encoding: number | Encoder];

const ADDRESS: VeneerStep = ["data", Unit.Word, (to) => to];
const TO_ARM_STATE: readonly VeneerStep[] = [
  ["thumb", Unit.Half, 0x4778], // BX pc
  ["thumb", Unit.Half, 0x46c0], // NOP
];
const JUMP: readonly VeneerStep[] = [
  ["arm", Unit.Word, 0xe51ff004], // LDR pc,[pc,#-4]
  ADDRESS,
];
const JUMP_AND_EXCHANGE: readonly VeneerStep[] = [
  ["arm", Unit.Word, 0xe59fc000], // LDR ip,[pc]
  ["arm", Unit.Word, 0xe12fff1c], // BX ip
  ADDRESS,
];
const THUMB_TO_NEAR_ARM: readonly VeneerStep[] = [
  ...TO_ARM_STATE,
  ["arm", Unit.Word, (to, at) => ARM_JUMP.insert(0xea000000, to - at - 8)], // B
];
const THUMB2_JUMP: readonly VeneerStep[] = [
  ["thumb", Unit.HalfPair, (to) => THUMB_MOVW.insert(0xf2400c00, to & 0xffff)], // MOVW ip
  ["thumb", Unit.HalfPair, (to) => THUMB_MOVT.insert(0xf2c00c00, to >>> 16)], // MOVT ip
  ["thumb", Unit.Half, 0x4760], // BX ip
];
const THUMB_ONLY_JUMP: readonly VeneerStep[] = [
  ["thumb", Unit.Half, 0xb403], // PUSH {r0,r1}
  ["thumb", Unit.Half, 0x4801], // LDR r0,[pc,#4]
  ["thumb", Unit.Half, 0x9001], // STR r0,[sp,#4]
  ["thumb", Unit.Half, 0xbd01], // POP {r0,pc}
  ADDRESS,
];

export function veneerSteps(
  fromThumb: boolean,
  toThumb: boolean,
  far: boolean,
  architecture: Architecture,
): readonly VeneerStep[] {
  const inArmState = toThumb ? JUMP_AND_EXCHANGE : JUMP;
  if (!fromThumb) return inArmState;
  if (hasThumb2(architecture)) return THUMB2_JUMP;
  if (architecture.profile === "M") return THUMB_ONLY_JUMP;
  return toThumb || far ? [...TO_ARM_STATE, ...inArmState] : THUMB_TO_NEAR_ARM;
}

export function isNear(steps: readonly VeneerStep[]): boolean {
  return steps === THUMB_TO_NEAR_ARM;
}

/** Whether a near veneer at `address` gets to `to`. */
export function nearVeneerReaches(address: number, to: number): boolean {
  return fits(ARM_JUMP, (to - (address + 12)) | 0);
}

export function writeVeneer(out: ByteBuffer, steps: readonly VeneerStep[], address: number, to: number): void {
  for (const [, unit, encoding] of steps) {
    out.add(unit, typeof encoding === "number" ? encoding : encoding(to, address + out.length));
  }
}
