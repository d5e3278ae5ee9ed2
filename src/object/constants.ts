// The 12-bit forms of a 32-bit constant. Each encoder returns -1 when the constant has none.

export function rotateRight(value: number, bits: number): number {
  return (value >>> bits) | (value << (32 - bits));
}

/** An ARM constant by the smallest rotation, as armasm 5 and GNU as choose. */
export function smallestRotation(value: number): number {
  for (let rotation = 0; rotation < 16; rotation++) {
    const byte = rotateRight(value, 32 - 2 * rotation);
    if (byte >>> 8 === 0) return (rotation << 8) | byte;
  }
  return -1;
}

/** An ARM constant by the smallest left shift, as ADS chooses. */
export function smallestShift(value: number): number {
  for (let shift = 0; shift < 16; shift++) {
    const byte = rotateRight(value, 2 * shift);
    if (byte >>> 8 === 0) return ((-shift & 15) << 8) | byte;
  }
  return -1;
}

export function armConstantValue(bits: number): number {
  return rotateRight(bits & 0xff, (bits >> 7) & 30);
}

/** A Thumb-2 constant: a byte, a byte repeated in one of three ways, or a shifted byte. */
export function thumbConstant(value: number): number {
  if (value >>> 8 === 0) return value;
  const low = value & 0xff;
  const second = (value >>> 8) & 0xff;
  if (value === Math.imul(low, 0x00010001)) return 0x100 | low;
  if (value === Math.imul(second, 0x01000100)) return 0x200 | second;
  if (value === Math.imul(low, 0x01010101)) return 0x300 | low;
  const shift = 24 - Math.clz32(value);
  const byte = value >>> shift;
  return byte << shift === value ? ((32 - shift) << 7) | (byte & 0x7f) : -1;
}

/** An ARM constant by its largest left shift, or -1. */
export function largestShift(value: number): number {
  for (let shift = value === 0 ? 0 : 30; shift >= 0; shift -= 2) {
    const byte = value >>> shift;
    if (byte < 256 && byte << shift === (value | 0)) return (((32 - shift) & 31) << 7) | byte;
  }
  return -1;
}
