// A row's bit pattern, such as "cond 0000001 S Rd Ra Rm 1001 Rn". Beside bits and names, a word may be
// `name:width`, or `name=bits` for fixed bits that have a name. A register has four bits, or three in a 16-bit pattern.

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

const ONE_BIT: ReadonlySet<string> = new Set(["DR", "DN", "NR", "Wpre"]);

function usualWidth(name: string): number {
  if (name.length === 1 || ONE_BIT.has(name)) return 1;
  if (name.startsWith("imm")) return Number.parseInt(name.slice(3), 10);
  return name === "type" ? 2 : 4;
}

/** What one word of a pattern says. */
interface Word {
  readonly name: string;
  readonly bits: number;
  readonly width: number;
  /** In a 16-bit instruction, a register has three bits unless the word says otherwise. */
  readonly narrowWidth: number;
}

function readWord(word: string): Word {
  const colon = word.indexOf(":");
  if (colon >= 0) {
    const width = Number(word.slice(colon + 1));
    return { name: word.slice(0, colon), bits: 0, width, narrowWidth: width };
  }
  const equals = word.indexOf("=");
  if (equals >= 0 || word[0] === "0" || word[0] === "1") {
    const width = word.length - equals - 1;
    const name = word.slice(0, Math.max(equals, 0));
    return { name, bits: Number.parseInt(word.slice(equals + 1), 2) | 0, width, narrowWidth: width };
  }
  const width = usualWidth(word);
  return { name: word, bits: 0, width, narrowWidth: word[0] === "R" && width === 4 ? 3 : width };
}

/** The place of one value in an instruction. */
export class Slot {
  /** Of the value's bits, those of this piece and those above. */
  readonly width: number;
  private readonly mask: number;
  private readonly shift: number;

  /** `next` holds the value's bits from `drop` up. That is 0 for a field that stands twice, and so is filled twice. */
  constructor(
    field: BitField,
    private readonly next: Slot | undefined,
    private readonly drop: number,
  ) {
    this.mask = (-1 >>> (32 - field.width)) | 0;
    this.shift = field.shift;
    this.width = next === undefined ? field.width : drop + next.width;
  }

  place(value: number): number {
    const bits = (value & this.mask) << this.shift;
    return this.next === undefined ? bits : bits | this.next.place(value >> this.drop);
  }

  read(bits: number): number {
    const value = (bits >> this.shift) & this.mask;
    return this.next === undefined ? value : value | (this.next.read(bits) << this.drop);
  }
}

// Each run builds a hundred or so layouts before V8 has warmed up, which is why these are plain loops.
export class Layout {
  /** From the highest bits to the lowest. */
  readonly fields: BitField[] = [];
  readonly fixedBits: number;
  readonly width: number;
  /** Of each field. */
  private readonly names: string[] = [];

  constructor(readonly pattern: string) {
    const words = pattern.split(" ").map(readWord);
    let narrowTotal = 0;
    for (let index = 0; index < words.length; index++) narrowTotal += words[index].narrowWidth;
    this.width = narrowTotal === 16 ? 16 : 32;
    let shift: number = this.width;
    let fixedBits = 0;
    for (let index = 0; index < words.length; index++) {
      const word = words[index];
      const width = narrowTotal === 16 ? word.narrowWidth : word.width;
      shift -= width;
      fixedBits |= word.bits << shift;
      this.fields.push({ name: word.name, shift, width });
      this.names.push(word.name);
    }
    if (shift !== 0) throw new Error(`the pattern "${pattern}" has ${this.width - shift} bits`);
    this.fixedBits = fixedBits;
  }

  has(name: string): boolean {
    return this.names.includes(name);
  }

  /** By a field's name, a name in JOINED, or names joined by colons. */
  slot(name: string): Slot {
    const choices = JOINED[name] ?? [];
    let slot: Slot | undefined;
    for (let index = 0; index < choices.length; index++) slot ??= this.joined(choices[index].split(":"));
    slot ??= this.joined(name.split(":"));
    if (!slot) throw new Error(`the pattern "${this.pattern}" has no field ${name}`);
    return slot;
  }

  /** The lowest bit of a field, or 0 if there is none. */
  bit(name: string): number {
    const index = this.names.indexOf(name);
    return index < 0 ? 0 : 1 << this.fields[index].shift;
  }

  /** The highest part first. Undefined if one is missing. */
  private joined(parts: readonly string[]): Slot | undefined {
    const { names, fields } = this;
    let slot: Slot | undefined;
    for (let part = 0; part < parts.length; part++) {
      const first = names.indexOf(parts[part]);
      if (first < 0) return undefined;
      for (let index = first; index >= 0; index = names.indexOf(parts[part], index + 1))
        slot = new Slot(fields[index], slot, index === first ? fields[index].width : 0);
    }
    return slot;
  }
}
