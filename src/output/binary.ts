import { binaryTooSparse } from "../diagnostics/catalogue/link.js";
import { Fault } from "../diagnostics/fault.js";
import { hex } from "../diagnostics/message.js";
import { type Image, loadedBytes } from "../link/image.js";

const MIB = 2 ** 20;
/** More than this is the distance from one memory to another, and never meant to be filled. */
const MOST_PADDING = 64 * MIB;

/** The bytes from the lowest load address on, with zeros in the gaps. Throws a Fault when those are huge. */
export function writeBinary(image: Image): Uint8Array {
  const parts = loadedBytes(image);
  const start = parts[0]?.address ?? 0;
  let [end, padding] = [start, 0];
  for (const { address, data } of parts) {
    padding += Math.max(address - end, 0);
    if (padding > MOST_PADDING)
      throw new Fault(binaryTooSparse, [Math.round((address - end) / MIB), hex(end), hex(address)]);
    end = Math.max(end, address + data.length);
  }
  const bytes = new Uint8Array(end - start);
  for (const { address, data } of parts) bytes.set(data, address - start);
  return bytes;
}
