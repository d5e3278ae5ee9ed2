import { ByteBuffer } from "../../object/byte-buffer.js";

/** An ELF string table. */
export class StringTable {
  private readonly buffer = new ByteBuffer(false);
  /** Only mapping symbols repeat often enough to be worth sharing; hashing every name would cost more than it saves. */
  private readonly shared = new Map<string, number>();

  constructor() {
    this.buffer.byte(0);
  }

  /** Returns the name's offset. */
  add(name: string): number {
    if (name === "") return 0;
    const start = this.buffer.length;
    if (name.length === 2) {
      const known = this.shared.get(name);
      if (known !== undefined) return known;
      this.shared.set(name, start);
    }
    this.buffer.zeroTerminated(name);
    return start;
  }

  contents(): Uint8Array {
    return this.buffer.contents();
  }
}
