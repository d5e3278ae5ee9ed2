/** How an instruction or a datum lies in memory. */
export enum Unit {
  Byte,
  Half,
  Word,
  /** A 32-bit Thumb instruction: two halfwords, the high one first. */
  HalfPair,
}

export function sizeOf(unit: Unit): number {
  return unit === Unit.Byte ? 1 : unit === Unit.Half ? 2 : 4;
}

/** Each new array is memory outside V8's heap, and costs more than a thousand bytes do. */
const NO_BYTES = new Uint8Array(0);
const FIRST_CAPACITY = 1024;
const LARGEST_STEP = 64 * 2 ** 20;

/** Bytes that grow at the end, in one byte order. */
export class ByteBuffer {
  length: number;
  private bytes: Uint8Array;
  private view: DataView;
  private readonly littleEndian: boolean;

  /** With `contents`, the buffer works on those bytes in place. */
  constructor(bigEndian: boolean, contents?: Uint8Array) {
    this.littleEndian = !bigEndian;
    this.length = contents?.length ?? 0;
    this.bytes = contents ?? NO_BYTES;
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }

  contents(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Adds zeros, and returns where they start. */
  extend(count: number): number {
    const start = this.length;
    this.length = start + count;
    if (this.length > this.bytes.length) this.grow();
    return start;
  }

  get(unit: Unit, at: number): number {
    const { view, littleEndian } = this;
    if (unit === Unit.Word) return view.getInt32(at, littleEndian);
    if (unit === Unit.Byte) return view.getUint8(at);
    const first = view.getUint16(at, littleEndian);
    return unit === Unit.Half ? first : (first << 16) | view.getUint16(at + 2, littleEndian);
  }

  set(unit: Unit, at: number, value: number): void {
    const { view, littleEndian } = this;
    if (unit === Unit.Word) view.setInt32(at, value, littleEndian);
    else if (unit === Unit.Half) view.setUint16(at, value, littleEndian);
    else if (unit === Unit.Byte) view.setUint8(at, value);
    else {
      view.setUint16(at, value >>> 16, littleEndian);
      view.setUint16(at + 2, value, littleEndian);
    }
  }

  add(unit: Unit, value: number): void {
    this.set(unit, this.extend(sizeOf(unit)), value);
  }

  byte(value: number): void {
    const at = this.extend(1);
    this.bytes[at] = value;
  }

  half(value: number): void {
    this.add(Unit.Half, value);
  }

  word(value: number): void {
    this.add(Unit.Word, value);
  }

  append(bytes: Uint8Array): void {
    const at = this.extend(bytes.length);
    this.bytes.set(bytes, at);
  }

  /** For a few bytes, a loop is quicker than making a view of them. */
  copy(from: Uint8Array, start: number, end: number): void {
    let to = this.extend(end - start);
    const { bytes } = this;
    for (let at = start; at < end; at++) bytes[to++] = from[at];
  }

  /** Adds a byte string. */
  text(text: string): void {
    const at = this.extend(text.length);
    for (let index = 0; index < text.length; index++) this.bytes[at + index] = text.charCodeAt(index);
  }

  zeroTerminated(text: string): void {
    this.text(text);
    this.byte(0);
  }

  /** LEB128, as DWARF and the build attributes use it. */
  unsignedLeb(value: number): void {
    let rest = value >>> 0;
    for (; rest > 0x7f; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest);
  }

  signedLeb(value: number): void {
    let rest = value;
    for (; rest < -0x40 || rest > 0x3f; rest >>= 7) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest & 0x7f);
  }

  alignTo(boundary: number): void {
    this.extend(-this.length & (boundary - 1));
  }

  private grow(): void {
    // Room that is never written takes no memory, while each copy touches new pages.
    const capacity = this.bytes.length + Math.min(3 * this.bytes.length, LARGEST_STEP);
    const larger = new Uint8Array(Math.max(this.length, capacity, FIRST_CAPACITY));
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}
