// A project in the fragment of an address, which a browser sends to no server.
import { checkVersion, fromBase64, projectOf, recordOf, toBase64, Unreadable, VERSION } from "./format.js";
import type { Project } from "./project.js";

/** A short link can unpack to a thousand times its size. */
const MOST_UNPACKED = 16 * 2 ** 20;
/** Chromium opens no longer address. */
const LONGEST_FRAGMENT = 2_000_000;

/** Undefined when the project is too large for a link. */
export async function fragmentOf(project: Project): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(recordOf(project))]);
  // "deflate" is zlib's format, whose checksum tells a damaged link from another source.
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const digits = toBase64(new Uint8Array(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return json.size > MOST_UNPACKED || digits.length > LONGEST_FRAGMENT ? undefined : `#v${VERSION}=${digits}`;
}

async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts: BlobPart[] = [];
  for (let size = 0; size <= MOST_UNPACKED; ) {
    const { done, value } = await reader.read();
    if (done) return new Blob(parts).text();
    parts.push(value);
    size += value.length;
  }
  await reader.cancel();
  throw new Unreadable("huge");
}

/** Throws an Unreadable. */
export async function projectIn(fragment: string): Promise<Project> {
  try {
    // Some mail programs escape the equals sign.
    const [, version, digits] = /^#v(\d+)=(.*)$/s.exec(decodeURIComponent(fragment)) ?? [];
    checkVersion(Number(version));
    return projectOf(JSON.parse(await unpack(fromBase64(digits.replaceAll("-", "+").replaceAll("_", "/")))));
  } catch (problem) {
    throw problem instanceof Unreadable ? problem : new Unreadable("damaged");
  }
}
