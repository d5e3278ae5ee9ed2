// Tells a linker what the code needs: as a section in an EABI object, and as a symbol's name in an ADS one.
import type { Feature } from "../../isa/target/features.js";
import { ByteBuffer, Unit } from "../../object/byte-buffer.js";
import { localSymbol, type ObjectSymbol, type Section, SectionType, SymbolType } from "../../object/model.js";
import { Content } from "../area.js";
import type { Assembly } from "../assembly.js";
import { Tag } from "../attribute-tags.js";

const FORMAT_VERSION = 0x41;
const FILE_SCOPE = 1;
const CONFORMANCE = 67;

function tagsOf({ settings, linkage }: Assembly): [number, number | string][] {
  const { target, callStandard } = settings;
  const { architecture } = target.cpu;
  const when = (feature: Feature, value = 1): number => (target.has(feature) ? value : 0);
  const tags = new Map<number, number | string>([
    [Tag.CpuName, target.cpu.name],
    [Tag.CpuArchitecture, architecture.tag],
    [Tag.CpuProfile, architecture.profile.charCodeAt(0) || 0],
    [Tag.ArmUse, when("arm")],
    [Tag.ThumbUse, when("v8m", 3) || when("thumb2", 2) || when("thumb")],
    [Tag.FpArchitecture, target.fpu.tag],
    [Tag.SimdArchitecture, when("neon", 1 + when("fma"))],
    [Tag.RwData, callStandard.rwpi ? 2 : 0],
    [Tag.RoData, Number(callStandard.ropi)],
    [Tag.HardFpUse, when("vfp", 1 - when("double"))],
    [Tag.VfpArguments, Number(callStandard.hardFloat === true)],
    [Tag.HalfPrecision, when("half", 1 - when("fma"))],
    [Tag.Multiprocessing, when("multiprocessing")],
    [Tag.DivideUse, when("arm-divide", 2)],
    [Tag.DspExtension, when("v8m", when("dsp"))],
    [Tag.Virtualization, when("security") + when("virtualization", 2)],
    ...linkage.attributes,
  ]);
  // 0 is every tag's default, but lld takes an object with no architecture for one of any.
  const needed = [...tags].filter(([tag, value]) => value !== 0 || tag === Tag.CpuArchitecture);
  return needed.sort(([a], [b]) => (a === CONFORMANCE ? 0 : a) - (b === CONFORMANCE ? 0 : b));
}

export function attributesSection(assembly: Assembly): Section {
  const buffer = new ByteBuffer(assembly.settings.bigEndian);
  buffer.byte(FORMAT_VERSION);
  const vendorAt = buffer.extend(4);
  buffer.zeroTerminated("aeabi");
  const scopeAt = buffer.length;
  buffer.byte(FILE_SCOPE);
  buffer.extend(4);
  for (const [tag, value] of tagsOf(assembly)) {
    buffer.unsignedLeb(tag);
    if (typeof value === "string") buffer.zeroTerminated(value);
    else buffer.unsignedLeb(value);
  }
  buffer.set(Unit.Word, vendorAt, buffer.length - vendorAt);
  buffer.set(Unit.Word, scopeAt + 1, buffer.length - scopeAt);
  const data = buffer.contents();
  return {
    name: ".ARM.attributes",
    type: SectionType.ArmAttributes,
    flags: 0,
    alignment: 1,
    size: data.length,
    data,
    relocations: [],
  };
}

export function attributesSymbol({ settings, areas, linkage }: Assembly): ObjectSymbol {
  const { target, callStandard, halfwordLoads, halfwordStores, unalignedLoads } = settings;
  const { armVersion, thumbVersion } = target.cpu.architecture;
  const usesThumb = areas.some(({ marks }) => marks.some((value, index) => index % 2 === 1 && value === Content.Thumb));
  const hasHalfwords = target.has("v4");
  const parts = [
    usesThumb ? `THUMB_ISAv${thumbVersion}` : `ARM_ISAv${armVersion}`,
    target.has("long-multiply") && "M",
    target.has("dsp") && "E",
    target.has("v5te") && "P",
    !target.fpu.highWordFirst && target.fpu.name !== "None" && "PE",
    hasHalfwords && halfwordLoads && "A:L22",
    unalignedLoads && "A:L41",
    "X:L11",
    hasHalfwords && halfwordStores && "S22",
    callStandard.interwork ? "IW" : "~IW",
    callStandard.ropi && "ROPI",
    callStandard.rwpi && "RWPI",
    callStandard.stackCheck !== undefined && (callStandard.stackCheck ? "STKCKD" : "~STKCKD"),
    "~SHL",
    "OSPACE",
    linkage.attributes.get(Tag.AlignNeeded) === 1 && "REQ8",
    linkage.attributes.get(Tag.AlignPreserved) === 1 && "PRES8",
  ];
  return localSymbol(`BuildAttributes$$${parts.filter(Boolean).join("$")}`, "absolute", 0, SymbolType.None);
}
