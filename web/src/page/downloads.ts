import type { Diagnostic } from "../../../src/diagnostics/diagnostic.js";
import type { ProjectFile } from "../project/project.js";
import type { Reply } from "../worker/questions.js";
import { make } from "./dom.js";
import { clearNotice, notify } from "./notice.js";

const MOST_TOLD = 5;
/** The browser reads the address after the click has returned. */
const KEPT_MS = 60_000;

export function download({ name, bytes }: ProjectFile): void {
  const href = URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: "application/octet-stream" }));
  Object.assign(make("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}

export function inWords(diagnostics: readonly Diagnostic[]): string[] {
  const told = diagnostics.slice(0, MOST_TOLD).map(({ location, severity, code, message, fix }) => {
    const place = location ? `${location.file}:${location.line}: ` : "";
    return `${place}${severity} ${code}: ${message}${fix ? `; ${fix.message}` : ""}`;
  });
  return diagnostics.length > MOST_TOLD ? [...told, `and ${diagnostics.length - MOST_TOLD} more`] : told;
}

/** Saves what the worker made, and tells what the linker had to say. */
export function deliver(reply: Reply<"product"> | undefined): void {
  if (!reply || "failure" in reply) {
    notify("bad", "Nothing was downloaded.", reply?.failure ?? "The source changed meanwhile.");
    return;
  }
  const { files, diagnostics } = reply.answer;
  for (const file of files) download(file);
  if (files.length === 0) notify("bad", "Nothing was downloaded.", ...inWords(diagnostics));
  else if (diagnostics.length > 0) notify("plain", `${files[0].name} was made.`, ...inWords(diagnostics));
  else clearNotice();
}
