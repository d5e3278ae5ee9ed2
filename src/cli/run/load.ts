import type { Image } from "../../link/image.js";
import type { Remote } from "./remote.js";

/** Each region goes where it runs as well as where it is stored, since no C library is there to copy it. */
export async function loadImage(remote: Remote, { sections }: Image): Promise<void> {
  for (const { address, data } of sections) await remote.write(address, data);
  for (const { address, loadAddress = address, data } of sections) {
    if (loadAddress !== address) await remote.write(loadAddress, data);
  }
}
