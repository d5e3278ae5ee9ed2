// What a line became: its instructions or data, as they are at the end of the assembly.
import { NamedDirective } from "../assemble/directives/table.js";
import { MacroCall } from "../assemble/opcodes.js";
import { hex } from "../diagnostics/message.js";
import { readable } from "../diagnostics/place.js";
import { Trait } from "../isa/form.js";
import type { Layout } from "../isa/layout.js";
import { type Candidate, Mnemonic, State } from "../isa/mnemonic.js";
import { sizeOf, Unit } from "../object/byte-buffer.js";
import type { Relocation } from "../object/model.js";
import { hex8 } from "../output/listing/cross-reference.js";
import type { Analysis } from "./analysis.js";
import { type Decoded, Decoder, decodeIt } from "./decode.js";
import type { Row } from "./recorder.js";

/** One instruction or datum. */
export interface Item {
  readonly row: Row;
  readonly offset: number;
  readonly unit: Unit;
  readonly bits: number;
  /** Undefined for data, and for an IT that the assembler put in. */
  readonly candidate: Candidate | undefined;
}

export interface Explained {
  /** The real instruction, where the line wrote another. */
  readonly real: string | undefined;
  readonly layout: Layout | undefined;
  readonly remark: string | undefined;
}

const PSEUDO = /^(ADRL?|MOV32|NOP|NEG|CPY)\b/;

/** As a listing shows it: a word or a halfword is one number, whatever the byte order. */
export function digitsOf({ unit, bits }: Pick<Item, "unit" | "bits">): string {
  const digits = hex8(bits).slice(-2 * sizeOf(unit));
  return unit === Unit.HalfPair ? `${digits.slice(0, 4)} ${digits.slice(4)}` : digits;
}

export class Code {
  private readonly decoders: (Decoder | undefined)[] = [];

  /** An error that is found at the end, such as a name that is never defined, leaves bytes that mean nothing. */
  private readonly faulty = new Set<string>();

  constructor(private readonly analysis: Analysis) {
    for (const { severity, location, chain } of analysis.translation.diagnostics)
      if (severity === "error") this.faulty.add(`${location?.line} ${chain[0]?.location.line} ${location?.file}`);
  }

  /** The row itself, or for a macro call, those of its expansion: the ones that take room. */
  makersOf(row: Row): Row[] {
    const rows = row.meaning instanceof MacroCall ? this.analysis.expansionOf(row) : [row];
    return rows.filter((each) => each.end > each.start && !this.hasFailed(each));
  }

  hasFailed({ failed, line, origin }: Row): boolean {
    return failed || this.faulty.has(`${line} ${origin.caller?.line} ${origin.file}`);
  }

  /** At most `most` of them. None in an uninitialised area. */
  itemsOf(rows: readonly Row[], most: number): Item[] {
    const items: Item[] = [];
    for (const row of rows) {
      const { area, meaning, end } = row;
      const encodings = meaning instanceof Mnemonic ? this.analysis.record.encodings.get(area) : undefined;
      const usual = meaning instanceof NamedDirective ? (meaning.directive.unit ?? Unit.Byte) : Unit.Half;
      for (let offset = row.start; offset < Math.min(end, area.buffer.length) && items.length < most; ) {
        const candidate = encodings?.get(offset);
        const wanted = candidate?.encoder.unit ?? usual;
        const unit = offset + sizeOf(wanted) > end || (!encodings && offset % 2 === 1) ? Unit.Byte : wanted;
        items.push({ row, offset, unit, bits: area.buffer.get(unit, offset), candidate });
        offset += sizeOf(unit);
      }
    }
    return items;
  }

  explain(item: Item): Explained {
    const { row, candidate, offset } = item;
    const decoded = this.decode(item);
    const relocation = this.relocationAt(row, offset);
    const remark = relocation && `the linker fills in ${readable(relocation.symbol.name)}`;
    const isPooled = candidate?.encoding.form.operands.includes("=") && decoded?.distance !== undefined;
    return {
      real: decoded?.text,
      layout: decoded?.layout ?? candidate?.encoder.layout,
      remark: isPooled ? this.literal(item, decoded) : remark,
    };
  }

  private decode({ row: { meaning, state }, candidate, bits }: Item): Decoded | undefined {
    if (!(meaning instanceof Mnemonic)) return undefined;
    if (!candidate) return bits >> 8 === 0xbf ? decodeIt(bits) : undefined;
    const { form, traits } = candidate.encoding;
    if (!(traits & Trait.Substitute) && !form.operands.includes("=") && !PSEUDO.test(form.mnemonic)) return undefined;
    const unified = state === State.Arm ? State.Arm : State.Thumb;
    this.decoders[unified] ??= new Decoder(this.analysis.settings.instructionSets[unified]);
    return this.decoders[unified].decode(bits, candidate.encoder.layout.width, meaning.spelling.condition);
  }

  private relocationAt({ area }: Row, offset: number): Relocation | undefined {
    const section = this.analysis.translation.assembled?.object?.sections[area.index];
    return section?.relocations.find((relocation) => relocation.offset === offset);
  }

  private literal({ row, offset }: Item, { distance = 0, text }: Decoded): string | undefined {
    const { buffer } = row.area;
    const at = ((offset + (row.state === State.Arm ? 8 : 4)) & ~3) + distance;
    const size = / d\d/.test(text) ? 8 : 4;
    if (at < 0 || at + size > buffer.length) return undefined;
    const word = buffer.get(Unit.Word, at);
    const symbol = this.relocationAt(row, at)?.symbol;
    const words = size === 8 ? `${hex(word)}, ${hex(buffer.get(Unit.Word, at + 4))}` : hex(word);
    const value = symbol ? `the address of ${readable(symbol.name)}${word === 0 ? "" : ` + ${words}`}` : words;
    return `the literal pool holds ${value} at ${hex(at)}`;
  }
}
