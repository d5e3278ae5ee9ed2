// A project as JSON, for links and for saving. docs/playground.md describes it: what was once written must always open.
import { byteString, bytesOf } from "../../../src/diagnostics/place.js";
import { baseName, type Project, type ProjectFile, textFile, utf8Of, withFiles } from "./project.js";

export const VERSION = 1;

export class Unreadable extends Error {
  constructor(readonly reason: "damaged" | "newer" | "huge") {
    super(reason);
  }
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(byteString(bytes));
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(bytesOf(atob(text)));
}

export function checkVersion(version: unknown): void {
  if (version !== VERSION) throw new Unreadable(Number(version) > VERSION ? "newer" : "damaged");
}

export function recordOf({ cpu, options, files, shown }: Project): object {
  const written = files.map(({ name, bytes }) => {
    const text = utf8Of(bytes);
    return text === undefined ? { name, base64: toBase64(bytes) } : { name, text };
  });
  return { cpu, options, shown, files: written };
}

function fileOf(record: unknown): ProjectFile {
  const { name, text, base64 }: Record<string, unknown> = Object(record);
  if (typeof name !== "string" || baseName(name) === "") throw new Unreadable("damaged");
  if (typeof text === "string") return textFile(baseName(name), text);
  if (typeof base64 === "string") return { name: baseName(name), bytes: fromBase64(base64) };
  throw new Unreadable("damaged");
}

/** Throws if the record is not a project. Fields that it does not know are passed over. */
export function projectOf(record: unknown): Project {
  const { cpu = "ARM7TDMI", options = "", shown, files: written }: Record<string, unknown> = Object(record);
  if (typeof cpu !== "string" || typeof options !== "string" || !Array.isArray(written) || written.length === 0)
    throw new Unreadable("damaged");
  const files = withFiles([], written.map(fileOf));
  return { cpu, options, files, shown: typeof shown === "number" && files[shown] ? shown : 0 };
}
