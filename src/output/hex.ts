// Intel HEX. By hand: it is a few lines, and the package loads no others.
import { type Image, loadedBytes } from "../link/image.js";
import { ByteBuffer } from "../object/byte-buffer.js";

enum RecordType {
  Data = 0,
  End = 1,
  UpperAddress = 4,
  StartAddress = 5,
}

const BYTES_PER_LINE = 16;
const DIGITS = "0123456789ABCDEF";

function writeRecord(
  out: ByteBuffer,
  type: RecordType,
  address: number,
  data: Iterable<number> & { length: number },
): void {
  let sum = 0;
  const put = (byte: number): void => {
    sum += byte;
    out.byte(DIGITS.charCodeAt((byte >> 4) & 15));
    out.byte(DIGITS.charCodeAt(byte & 15));
  };
  out.text(":");
  for (const byte of [data.length, address >> 8, address, type]) put(byte);
  for (const byte of data) put(byte);
  put(-sum);
  out.text("\r\n");
}

export function writeIntelHex(image: Image): Uint8Array {
  const out = new ByteBuffer(false);
  let upper: number | undefined;
  for (const { address: start, data } of loadedBytes(image)) {
    for (let at = 0; at < data.length; ) {
      const address = start + at;
      if (address >>> 16 !== upper) {
        upper = address >>> 16;
        writeRecord(out, RecordType.UpperAddress, 0, [upper >> 8, upper]);
      }
      // A record's address wraps within 64 KiB, so none may cross that boundary.
      const line = data.subarray(at, at + Math.min(BYTES_PER_LINE, 0x10000 - (address & 0xffff)));
      writeRecord(out, RecordType.Data, address & 0xffff, line);
      at += line.length;
    }
  }
  writeRecord(
    out,
    RecordType.StartAddress,
    0,
    [24, 16, 8, 0].map((shift) => (image.entry >>> shift) & 0xff),
  );
  writeRecord(out, RecordType.End, 0, []);
  return out.contents();
}
