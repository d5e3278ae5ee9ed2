// What the processor can do, from the build attributes of the objects.
import { byteString } from "../diagnostics/place.js";
import { ByteBuffer, Unit } from "../object/byte-buffer.js";
import { type ObjectFile, type Section, SectionType } from "../object/model.js";

/** The values of Tag_CPU_arch that make a difference here. */
export enum Version {
  V4T = 2,
  V5T = 3,
  V6 = 6,
  V6T2 = 8,
  V7 = 10,
  V6M = 11,
  V6SM = 12,
  V7EM = 13,
  V8MBase = 16,
  V8MMain = 17,
  V81MMain = 21,
}

export interface Architecture {
  readonly version: Version;
  /** "A", "R", "M", or "" before ARMv7. */
  readonly profile: string;
  /** Tag_FP_arch; 0 for none. */
  readonly floatingPoint: number;
  readonly cpuName: string;
  /** The attributes that say so, to pass on to debuggers. */
  readonly attributes: Section | undefined;
}

enum Tag {
  File = 1,
  CpuRawName = 4,
  CpuName = 5,
  CpuArch = 6,
  Profile = 7,
  FpArch = 10,
  Compatibility = 32,
}

const M_WITHOUT_THUMB2: readonly Version[] = [Version.V6M, Version.V6SM, Version.V8MBase];
const ALWAYS_M: readonly Version[] = [...M_WITHOUT_THUMB2, Version.V7EM, Version.V8MMain, Version.V81MMain];
const VENDOR = "aeabi\0";

/** Stops quietly at damage: attributes only advise. */
function readTags({ data }: Section, bigEndian: boolean): Map<number, number | string> {
  const tags = new Map<number, number | string>();
  const first = 1 + 4 + VENDOR.length;
  if (data.length < first + 5 || byteString(data, 5, first) !== VENDOR || data[first] !== Tag.File) return tags;
  const end = Math.min(data.length, first + new ByteBuffer(bigEndian, data).get(Unit.Word, first + 1));
  let at = first + 5;
  const number = (): number => {
    let value = 0;
    for (let shift = 0; at < end; shift += 7) {
      value |= (data[at] & 0x7f) << shift;
      if (data[at++] < 0x80) break;
    }
    return value;
  };
  const text = (): string => {
    const start = at;
    while (at < end && data[at] !== 0) at++;
    return byteString(data, start, at++);
  };
  while (at < end) {
    const tag = number();
    if (tag === Tag.Compatibility) number();
    const isText = tag === Tag.CpuRawName || tag === Tag.CpuName || tag === Tag.Compatibility || (tag > 32 && tag % 2);
    tags.set(tag, isText ? text() : number());
  }
  return tags;
}

function architectureOfOne({ sections, symbols, bigEndian }: ObjectFile): Architecture {
  const attributes = sections.find(({ type }) => type === SectionType.ArmAttributes);
  const tags = attributes ? readTags(attributes, bigEndian) : new Map<number, number>();
  const adsSaysV5 = !attributes && symbols.some(({ name }) => /^BuildAttributes\$\$ARM_ISAv5/.test(name));
  const version = Number(tags.get(Tag.CpuArch) ?? (adsSaysV5 ? Version.V5T : Version.V4T));
  const letter = Number(tags.get(Tag.Profile) ?? 0);
  const profile = ALWAYS_M.includes(version) ? "M" : letter ? String.fromCharCode(letter) : "";
  const floatingPoint = Number(tags.get(Tag.FpArch) ?? 0);
  return { version, profile, floatingPoint, cpuName: String(tags.get(Tag.CpuName) ?? ""), attributes };
}

export function hasThumb2({ version }: Architecture): boolean {
  return version === Version.V6T2 || (version >= Version.V7 && !M_WITHOUT_THUMB2.includes(version));
}

/** Whether a Thumb BL reaches 16 MiB rather than 4. */
export function hasLongThumbCalls({ version }: Architecture): boolean {
  return version === Version.V6T2 || version >= Version.V7;
}

/** Whether BLX can take a label. */
export function hasExchangingCalls({ version, profile }: Architecture): boolean {
  return version >= Version.V5T && profile !== "M";
}

/** The image runs on one processor, so the most demanding object describes it. */
export function architectureOf(objects: readonly ObjectFile[]): Architecture {
  const rank = (each: Architecture): number =>
    (each.profile === "M" ? 1000 : 0) +
    (each.version >= Version.V8MBase ? 200 : 0) +
    (hasThumb2(each) ? 100 : 0) +
    each.version;
  const all = objects.map(architectureOfOne).sort((a, b) => rank(b) - rank(a) || b.floatingPoint - a.floatingPoint);
  const floatingPoint = all.reduce((most, each) => Math.max(most, each.floatingPoint), 0);
  return { ...all[0], floatingPoint };
}
