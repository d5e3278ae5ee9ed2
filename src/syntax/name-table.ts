/** A name where it was first seen. The bytes are not copied, and no string is made until one is needed. */
export interface Named {
  readonly text: Uint8Array;
  readonly start: number;
  readonly length: number;
}

/** The hash of a name of up to this many bytes is those very bytes, so that registers and most opcodes need no comparing. */
const LONGEST_EXACT = 4;

export function hashStep(hash: number, code: number): number {
  return ((hash << 8) + code + Math.imul(hash >>> 24, 0x2f0b4c47)) | 0;
}

export function hashOf(text: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = hashStep(hash, text[at]);
  return hash;
}

/** Finds entries by bytes in place. A Map would need a string for every name on every line. */
export class NameTable<Entry extends Named> {
  readonly entries: Entry[] = [];
  /** Pairs of a hash and an index into `entries` plus one; open addressing, at most half full. */
  private slots = new Int32Array(2 * 256);
  private shift = 24;

  find(text: Uint8Array, start: number, end: number, hash: number): Entry | undefined {
    const { slots } = this;
    const length = end - start;
    for (let slot = this.home(hash); slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot] !== hash) continue;
      const entry = this.entries[slots[slot + 1] - 1];
      if (entry.length !== length) continue;
      if (length <= LONGEST_EXACT) return entry;
      const { text: known, start: knownStart } = entry;
      let matched = 0;
      while (matched < length && known[knownStart + matched] === text[start + matched]) matched++;
      if (matched === length) return entry;
    }
    return undefined;
  }

  /** The name must be new. */
  add(entry: Entry, hash: number): Entry {
    const count = this.entries.push(entry);
    if (count * 4 > this.slots.length) this.grow();
    this.place(hash, count);
    return entry;
  }

  private home(hash: number): number {
    return (Math.imul(hash, 0x9e3779b1) >>> this.shift) << 1;
  }

  private place(hash: number, position: number): void {
    const { slots } = this;
    let slot = this.home(hash);
    while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
    slots[slot] = hash;
    slots[slot + 1] = position;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 4);
    this.shift -= 2;
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.place(old[slot], old[slot + 1]);
  }
}
