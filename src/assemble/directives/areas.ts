// AREA, and the directives that say what kind of code follows.
import {
  areaAttributesDiffer,
  areaNamedLikeAttribute,
  conflictingAttributes,
  functionNotEnded,
  secondEntry,
  thumbEe,
  tooLateForNofp,
  tooManySections,
} from "../../diagnostics/catalogue/directive.js";
import { FatalFault, Fault } from "../../diagnostics/fault.js";
import { byteString } from "../../diagnostics/place.js";
import { State } from "../../isa/mnemonic.js";
import { targetFault } from "../../isa/near-miss.js";
import { Unit } from "../../object/byte-buffer.js";
import { SectionFlag, SectionType } from "../../object/model.js";
import { Char, endsStatement, isSpace } from "../../syntax/characters.js";
import { Level } from "../../syntax/operators.js";
import { unexpected } from "../../syntax/unexpected.js";
import { NO_AREA } from "../../syntax/values.js";
import type { AreaAttributes } from "../area.js";
import type { Assembly } from "../assembly.js";
import { type Directive, type Directives, LabelUse, readKeyword } from "./directive.js";

/** Each area may need a second section for its relocations, and ELF numbers them in 16 bits. */
const MOST_AREAS = 32000;

/** Barred, or else anything up to a comma or a space: `.text` and `C$$code` are often written bare. */
function readAreaName({ cursor }: Assembly): string {
  const { bytes } = cursor;
  const start = cursor.nextStart();
  if (bytes[start] === Char.Bar && cursor.scanName()) return cursor.name();
  while (bytes[cursor.at] !== Char.Comma && !isSpace(bytes[cursor.at]) && !endsStatement(bytes[cursor.at])) cursor.at++;
  if (cursor.at === start) throw unexpected(bytes, start, "the name of an area");
  return byteString(bytes, start, cursor.at);
}

function afterEquals(assembly: Assembly): Assembly {
  assembly.cursor.expect(Char.Equals);
  return assembly;
}

type Attribute = AreaAttributes | ((assembly: Assembly) => AreaAttributes);

const ATTRIBUTES: Readonly<Record<string, Attribute>> = {
  CODE: { code: true },
  DATA: { code: false },
  READONLY: { writable: false },
  READWRITE: { writable: true },
  NOINIT: { uninitialised: true },
  BSS: { uninitialised: true },
  COMDEF: { overlaid: true },
  COMMON: { overlaid: true, uninitialised: true },
  ALIGN: (assembly) => ({ alignment: 2 ** afterEquals(assembly).expressions.readNumberIn(0, 31) }),
  ASSOC: (assembly) => ({ associate: readAreaName(afterEquals(assembly)) }),
  CODEALIGN: { padsWithNop: true },
  COMGROUP: (assembly) => ({ group: { signature: readAreaName(afterEquals(assembly)), comdat: true } }),
  GROUP: (assembly) => ({ group: { signature: readAreaName(afterEquals(assembly)), comdat: false } }),
  LINKORDER: (assembly) => ({ linkOrder: readAreaName(afterEquals(assembly)) }),
  MERGE: (assembly) => ({
    entrySize: afterEquals(assembly).expressions.readNumberIn(1, 0xffff),
    sectionFlags: SectionFlag.Merge,
  }),
  STRINGS: { sectionFlags: SectionFlag.Strings },
  NOALLOC: { notLoaded: true },
  SECFLAGS: (assembly) => ({ sectionFlags: afterEquals(assembly).expressions.readNumber() }),
  SECTYPE: (assembly) => ({ sectionType: afterEquals(assembly).expressions.readNumber() >>> 0 }),
  INIT_ARRAY: { sectionType: SectionType.InitArray },
  FINI_ARRAY: { sectionType: SectionType.FiniArray },
  PREINIT_ARRAY: { sectionType: SectionType.PreinitArray },
  // From the assemblers before ADS. They describe the code, and change nothing in an ELF object.
  INTERWORK: {},
  PIC: {},
  REL: {},
  HALFWORD: {},
  NOSWSTACKCHECK: {},
};

/** Fills `attributes` as it goes, so that the area can be opened even after a fault. */
function readAttributes(assembly: Assembly, attributes: AreaAttributes): void {
  const { cursor } = assembly;
  const givenBy = new Map<string, string>();
  while (cursor.take(Char.Comma)) {
    const at = cursor.nextStart();
    const attribute = readKeyword(assembly, ATTRIBUTES, "an attribute of an area");
    const word = cursor.name();
    const given = typeof attribute === "function" ? attribute(assembly) : attribute;
    for (const key of ["code", "writable"] as const) {
      if (given[key] === undefined) continue;
      if (attributes[key] === !given[key])
        throw new Fault(conflictingAttributes, [givenBy.get(key) ?? "", word], { at });
      givenBy.set(key, word);
    }
    const sectionFlags = (attributes.sectionFlags ?? 0) | (given.sectionFlags ?? 0);
    Object.assign(attributes, given, sectionFlags ? { sectionFlags } : {});
  }
}

/** Ends what cannot go on into another area, or past the end of the source. */
export function leaveArea(assembly: Assembly): void {
  const { procedure, area } = assembly;
  const openBlock = assembly.instructions.itBlocks.close();
  if (openBlock) assembly.report(openBlock);
  if (procedure) {
    procedure.end = area.size;
    assembly.procedure = undefined;
    assembly.report(new Fault(functionNotEnded, [], { place: procedure.place }));
  }
  assembly.localLabels.beginRoutine("");
  assembly.pools.place(area);
}

function openArea(assembly: Assembly, name: string, attributes: AreaAttributes): void {
  leaveArea(assembly);
  const known = assembly.areasByName.get(name);
  if (known && (!attributes.group || known.attributes.group?.signature === attributes.group.signature)) {
    const differs = (key: keyof AreaAttributes): boolean =>
      attributes[key] !== undefined && known.attributes[key] !== undefined && attributes[key] !== known.attributes[key];
    if (
      differs("code") ||
      differs("writable") ||
      differs("alignment") ||
      (attributes.uninitialised && !known.attributes.uninitialised)
    ) {
      assembly.report(
        new Fault(areaAttributesDiffer, [name], { notes: [{ message: "they were given", place: known.place }] }),
      );
    }
    assembly.enterArea(known);
  } else if (assembly.areas.length < MOST_AREAS) assembly.enterArea(assembly.addArea(name, attributes));
  else throw new FatalFault(tooManySections, [MOST_AREAS]);
}

function area(assembly: Assembly): void {
  const attributes: AreaAttributes = {};
  const at = assembly.cursor.nextStart();
  let name = "";
  try {
    name = readAreaName(assembly);
    readAttributes(assembly, attributes);
  } finally {
    openArea(assembly, name, attributes);
  }
  if (/^(CODE|DATA)$/i.test(name) && attributes.code === undefined)
    assembly.report(new Fault(areaNamedLikeAttribute, [name], { at }));
}

function stateDirective(state: State, afterAds: boolean): Directive {
  return {
    label: LabelUse.Placed,
    afterAds,
    unit: Unit.Byte,
    run: (assembly, name) => {
      const { target, unsafe } = assembly.settings;
      const needed = state === State.Arm ? "arm" : "thumb";
      const openBlock = assembly.state !== state && assembly.instructions.itBlocks.close();
      if (openBlock) assembly.report(openBlock);
      assembly.state = state;
      if (assembly.area.index !== NO_AREA) assembly.alignTo(assembly.codeAlignment);
      assembly.placeLabel();
      if (target.has(needed)) return;
      const { message, args } = targetFault(name, needed, target);
      if (unsafe) assembly.warn(new Fault(message, args));
      else throw new FatalFault(message, args);
    },
  };
}

function entry(assembly: Assembly): void {
  const { linkage } = assembly;
  assembly.requireArea();
  if (linkage.entry)
    throw new Fault(secondEntry, [], { notes: [{ message: "the first is", place: linkage.entry.place }] });
  linkage.entry = { area: assembly.area, offset: assembly.area.size, place: assembly.here };
}

function routine(assembly: Assembly): void {
  assembly.localLabels.beginRoutine(assembly.label?.name ?? "");
  assembly.placeLabel();
}

function vfpAssert(assembly: Assembly): void {
  const { cursor, expressions } = assembly;
  const isVector = readKeyword(assembly, { SCALAR: false, VECTOR: true }, "SCALAR or VECTOR");
  let [length, stride] = [0, 1];
  if (isVector && cursor.take(Char.Less)) {
    if (cursor.peek() !== Char.Greater) length = expressions.readNumberIn(1, 8, Level.Additive);
    if (cursor.take(Char.Colon)) stride = expressions.readNumberIn(1, 2, Level.Additive);
    cursor.expect(Char.Greater);
  }
  assembly.instructions.match.vectorMode = isVector ? { length, stride } : "scalar";
}

export const AREA_DIRECTIVES: Directives = {
  AREA: { run: area, unit: Unit.Word },
  CODE32: stateDirective(State.Arm, false),
  CODE16: stateDirective(State.OldThumb, false),
  ARM: stateDirective(State.Arm, true),
  THUMB: stateDirective(State.Thumb, true),
  THUMBX: {
    afterAds: true,
    run: () => {
      throw new FatalFault(thumbEe);
    },
  },
  ENTRY: { run: entry },
  ROUT: { label: LabelUse.Placed, run: routine },
  VFPASSERT: { run: vfpAssert },
  NOFP: {
    run: (assembly) => {
      if (assembly.floatingPoint === "used") throw new Fault(tooLateForNofp);
      assembly.floatingPoint = "banned";
    },
  },
};
