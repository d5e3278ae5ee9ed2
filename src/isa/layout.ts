// A row's bit pattern, such as "cond 0000001 S Rd Ra Rm 1001 Rn". Beside bits and names, a word may be
// `name:width`, or `name=bits` for fixed bits that have a name.

export interface BitField {
  /** "" for fixed bits with no name. */
  readonly name: string;
  /** The position of its lowest bit. */
  readonly shift: number;
  readonly width: number;
}

/** Values that the architecture spreads over several fields, the highest first. The first choice that fits counts. */
const JOINED: Readonly<Record<string, readonly string[]>> = {
  Rd: ["DR:Rd"],
  Rdn: ["DN:Rdn"],
  Rn: ["NR:Rn"],
  Sd: ["Vd:D"],
  Sn: ["Vn:N"],
  Sm: ["Vm:M"],
  Dd: ["D:Vd"],
  Dn: ["N:Vn"],
  Dm: ["M:Vm"],
  imm5: ["imm3:imm2", "imm4:i"],
  imm8: ["imm4H:imm4L"],
  imm12: ["i:imm3:imm8"],
  imm16: ["imm4:i:imm3:imm8", "imm4:imm12", "imm12:imm4L"],
};

function usualWidth(name: string): number {
  if (name.startsWith("imm")) return Number.parseInt(name.slice(3), 10);
  if (name.length === 1 || name === "DR" || name === "DN" || name === "NR" || name === "Wpre") return 1;
  return name === "type" ? 2 : 4;
}

/** The place of one value in an instruction. */
export class Slot {
  /** For each piece: the value's bits to drop, the mask of those to keep, and where they go. */
  private readonly pieces: number[] = [];
  width = 0;

  /** Adds higher bits. A field that stands twice in the pattern is filled twice. */
  extend(copies: readonly BitField[]): void {
    for (const { shift, width } of copies) this.pieces.push(this.width, -1 >>> (32 - width), shift);
    this.width += copies[0].width;
  }

  place(value: number): number {
    const { pieces } = this;
    let bits = (value & pieces[1]) << pieces[2];
    for (let at = 3; at < pieces.length; at += 3) bits |= ((value >>> pieces[at]) & pieces[at + 1]) << pieces[at + 2];
    return bits;
  }

  read(bits: number): number {
    const { pieces } = this;
    let value = 0;
    for (let at = 0; at < pieces.length; at += 3) value |= ((bits >>> pieces[at + 2]) & pieces[at + 1]) << pieces[at];
    return value;
  }
}

export class Layout {
  /** From the highest bits to the lowest. */
  readonly fields: BitField[] = [];
  readonly fixedBits: number;
  readonly width: number;

  constructor(readonly pattern: string) {
    let shift = 0;
    let fixedBits = 0;
    for (const word of pattern.split(" ").reverse()) {
      const isBits = word[0] === "0" || word[0] === "1";
      const mark = isBits ? -1 : word.search(/[:=]/);
      const name = isBits ? "" : mark < 0 ? word : word.slice(0, mark);
      const bits = isBits || word[mark] === "=" ? word.slice(mark + 1) : "";
      const width = bits.length || (mark < 0 ? usualWidth(name) : Number(word.slice(mark + 1)));
      if (bits) fixedBits |= Number.parseInt(bits, 2) << shift;
      this.fields.unshift({ name, shift, width });
      shift += width;
    }
    if (shift !== 16 && shift !== 32) throw new Error(`the pattern "${pattern}" has ${shift} bits`);
    this.fixedBits = fixedBits;
    this.width = shift;
  }

  has(name: string): boolean {
    return this.fields.some((field) => field.name === name);
  }

  /** By a field's name, a name in JOINED, or names joined by colons. */
  slot(name: string): Slot {
    const choices = [...(JOINED[name] ?? []), name].map((choice) => choice.split(":"));
    const parts = choices.find((names) => names.every((part) => this.has(part)));
    if (!parts) throw new Error(`the pattern "${this.pattern}" has no field ${name}`);
    const slot = new Slot();
    for (const part of parts.reverse()) slot.extend(this.fields.filter((field) => field.name === part));
    return slot;
  }

  /** The lowest bit of a field, or 0 if there is none. */
  bit(name: string): number {
    const field = this.fields.find((other) => other.name === name);
    return field ? 1 << field.shift : 0;
  }
}
