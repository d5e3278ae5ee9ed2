import { ByteBuffer, Unit } from "../../object/byte-buffer.js";
import {
  localSymbol,
  type ObjectSymbol,
  type Relocation,
  type Section,
  SectionType,
  SymbolType,
} from "../../object/model.js";
import { RelocationType } from "../../object/relocation-types.js";

/** One debug section as it is written. */
export class DebugSection {
  readonly out: ByteBuffer;
  /** Other sections refer to this one before it is complete, so it exists from the start and is filled in last. */
  private readonly section: { -readonly [Key in keyof Section]: Section[Key] };
  private readonly relocations: Relocation[] = [];
  readonly symbol: ObjectSymbol;

  constructor(name: string, bigEndian: boolean, alignment = 1) {
    const { relocations } = this;
    const data = new Uint8Array(0);
    this.out = new ByteBuffer(bigEndian);
    this.section = { name, type: SectionType.ProgramBits, flags: 0, alignment, size: 0, data, relocations };
    this.symbol = localSymbol(name, this.section, 0, SymbolType.Section);
  }

  /** Adds a word that the linker turns into the address of `symbol` plus `offset`. */
  reference(symbol: ObjectSymbol, offset: number): void {
    this.relocations.push({ offset: this.out.length, type: RelocationType.ABS32, symbol });
    this.out.word(offset);
  }

  /** Adds whatever `write` adds, after a word that holds its length. */
  measured(write: () => void): void {
    const at = this.out.extend(4);
    write();
    this.out.set(Unit.Word, at, this.out.length - at - 4);
  }

  /** Adds a path, which is text and no byte string, as UTF-8. */
  path(text: string): void {
    this.out.append(new TextEncoder().encode(text));
    this.out.byte(0);
  }

  finish(): Section {
    this.section.data = this.out.contents();
    this.section.size = this.out.length;
    return this.section;
  }
}
