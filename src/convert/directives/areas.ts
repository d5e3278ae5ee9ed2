// AREA and END, and the directives that say what kind of code follows.
import type { Area } from "../../assemble/area.js";
import { noEquivalent, renamed } from "../../diagnostics/catalogue/convert.js";
import { State } from "../../isa/mnemonic.js";
import { type Section, SectionFlag, SectionType } from "../../object/model.js";
import { stringLiteral } from "../expressions/term.js";
import { Inexpressible } from "../inexpressible.js";
import type { Line } from "../line.js";
import { isConstructorTable, quotedName } from "../names.js";
import { paddingFor, zeroAlignment } from "../padding.js";
import { hasPlaceholder } from "../placeholders.js";
import type { Stretch } from "../reading/trace.js";
import { asComment, type Converter, type Converters } from "./converter.js";

const FLAG_LETTERS: readonly (readonly [SectionFlag, string])[] = [
  [SectionFlag.Alloc, "a"],
  [SectionFlag.Write, "w"],
  [SectionFlag.Execute, "x"],
  [SectionFlag.Merge, "M"],
  [SectionFlag.Strings, "S"],
  [SectionFlag.LinkOrder, "o"],
];

const TYPE_NAMES: Readonly<Record<number, string | undefined>> = {
  [SectionType.ProgramBits]: "progbits",
  [SectionType.NoBits]: "nobits",
  [SectionType.InitArray]: "init_array",
  [SectionType.FiniArray]: "fini_array",
  [SectionType.PreinitArray]: "preinit_array",
};

type Description = Pick<Section, "name" | "type" | "flags" | "alignment" | "entrySize" | "link" | "group">;

function sectionDirective({ conversion }: Line, section: Description): string {
  const { flags, type, entrySize, link, group } = section;
  const name = conversion.names.section(section.name);
  const known = FLAG_LETTERS.filter(([flag]) => flags & flag);
  const isSpelled = known.reduce((rest, [flag]) => rest ^ flag, flags) === 0;
  const letters = isSpelled ? known.map(([, letter]) => letter).join("") + (group ? "G" : "") : String(flags);
  const operands = [
    /^[A-Za-z_.][\w.$]*$/.test(name) ? name : stringLiteral(name),
    `"${letters}"`,
    `%${TYPE_NAMES[type] ?? type}`,
    flags & SectionFlag.Merge ? entrySize : undefined,
    link && quotedName(conversion.names.section(link.name)),
    group && quotedName(group.signature.name),
    group?.comdat ? "comdat" : undefined,
  ];
  return `.section ${operands.filter((operand) => operand !== undefined).join(", ")}`;
}

/** An AREA that was not assembled has no section to go by. Only the everyday attributes are read. */
function described(name: string, attributes: string): Description {
  const words = attributes.toUpperCase().replace(/\s/g, "").split(",").filter(Boolean);
  const unknown = words.find((word) => !/^(CODE|DATA|READONLY|READWRITE|NOINIT|INTERWORK|PIC|ALIGN=\d+)$/.test(word));
  if (unknown) throw new Inexpressible("its attributes are known only when it is assembled");
  const isCode = words.includes("CODE");
  const isWritable = words.includes("READWRITE") || !(isCode || words.includes("READONLY"));
  return {
    name,
    type: words.includes("NOINIT") ? SectionType.NoBits : SectionType.ProgramBits,
    flags: SectionFlag.Alloc | (isCode ? SectionFlag.Execute : 0) | (isWritable ? SectionFlag.Write : 0),
    alignment: 2 ** Number(words.find((word) => word.startsWith("ALIGN"))?.slice(6) ?? 2),
  };
}

/** Ends the function and the pool that are open, and pads the area as ADS does. `order` is that of the last line. */
export function leaveArea(line: Line, left: Stretch | undefined, order: number): string[] {
  const { context, conversion, step } = line;
  const statements = conversion.pools.statements(left, context.hasLiterals);
  const isDone = left && (conversion.lastAdditions.get(left.area)?.order ?? 0) <= order;
  if (isDone && left.area.size > left.end && left.area.index >= 0) {
    const padding = left.area.size - left.end;
    statements.push(left.area.alignment < 4 ? `.space ${padding}` : zeroAlignment(line, 4));
  }
  context.hasLiterals = false;
  context.procedure = undefined;
  return step?.procedure?.steps.length ? [".cfi_endproc", ...statements] : statements;
}

function noteLosses(line: Line, { attributes, name }: Area): void {
  const { names } = line.conversion;
  const reason = names.sectionObjection(name);
  if (reason) line.warn(renamed, "the area", name, names.section(name), reason);
  if (isConstructorTable(name) && attributes.writable === false)
    line.warn(noEquivalent, `a read-only ${name}: GNU as and llvm-mc make it writable`);
  if (attributes.overlaid) line.warn(noEquivalent, "COMMON and COMDEF areas: a linker will not overlay this one");
}

function area(line: Line): string[] {
  const { step, context, conversion } = line;
  const [, barred, bare, attributes] = /^(?:\|\|?([^|]+)\|\|?|([^\s,]+))(.*)$/.exec(line.cursor.rest()) ?? [];
  if (attributes === undefined) throw new Inexpressible("it cannot be read");
  const name = barred ?? bare;
  const entered = step?.nextArea;
  const known = entered ?? conversion.assembly.areasByName.get(name);
  const section = known ? conversion.object.sections[known.index] : described(name, attributes);
  const statements = leaveArea(line, step, step?.order ?? 0);
  statements.push(sectionDirective(line, hasPlaceholder(name) ? { ...section, name } : section));
  const isFirst = !step || (entered?.place?.origin === step.place.origin && entered.place.line === step.place.line);
  context.isCode = (section.flags & SectionFlag.Execute) !== 0;
  context.alignment = isFirst ? Math.max(section.alignment, 4) : context.isCode && line.state !== State.Arm ? 2 : 4;
  if (!isFirst) return statements;
  if (entered) noteLosses(line, entered);
  const start = entered && conversion.labels.twinOf(entered.symbol);
  const associate = entered?.attributes.associate;
  return [
    ...statements,
    ...(section.alignment > 1 ? [`.balign ${section.alignment}`] : []),
    ...(start ? [`${start}:`] : []),
    ...(associate === undefined ? [] : associated(line, associate, section.name)),
  ];
}

/** Whatever keeps the other area in the image then keeps this one. */
function associated(line: Line, other: string, name: string): string[] {
  const { assembly, object, names } = line.conversion;
  const section = object.sections[assembly.areasByName.get(other)?.index ?? 0];
  return [
    sectionDirective(line, section).replace(".section", ".pushsection"),
    `.reloc ., R_ARM_NONE, ${quotedName(names.section(name))}`,
    ".popsection",
  ];
}

function end(line: Line): string[] {
  const { step } = line;
  if (line.isTemplate) throw new Inexpressible("GNU syntax cannot end a file from a macro");
  let run = step?.run;
  while (run && run.kind !== "file") run = run.opener?.run;
  return step && !run?.opener ? leaveArea(line, step, step.order) : [];
}

function enter(state: State): Converter {
  return (line) => {
    const { context, conversion, step } = line;
    const padding = step && step.area.index < 0 ? [] : paddingFor(line, state === State.Arm ? 4 : 2);
    line.padding.push(...padding);
    context.state = state;
    return conversion.preamble.enter(state);
  };
}

export const AREA_CONVERTERS: Converters = {
  AREA: area,
  END: end,
  "ARM CODE32": enter(State.Arm),
  THUMB: enter(State.Thumb),
  CODE16: enter(State.OldThumb),
  ENTRY: (line) => {
    line.warn(noEquivalent, "ENTRY: export a label here, and name it to the linker with -e");
    return [];
  },
  "ROUT VFPASSERT NOFP DATA": asComment,
};
