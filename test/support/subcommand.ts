import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "./judges.js";

export const COMMAND = fileURLToPath(new URL("../../dist/armasm.cjs", import.meta.url));

/** Lines are separated by " / ". One that starts with `name:` has that label; the rest are indented. */
export function source(text: string): string {
  const lines = text.split(/\s+\/\s+/).map((line) => line.replace(/^(?:(\S+): ?)?/, "$1 "));
  return `${lines.join("\n")}\n END\n`;
}

export function writeFiles(folder: string, files: Record<string, string>): string {
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(folder, name), name.endsWith(".s") ? source(text) : text);
  return folder;
}

/** Runs `armasm` with the words of `line`. */
export function armasm(folder: string, line: string, options = {}) {
  return run(process.execPath, [COMMAND, ...line.split(" ")], { cwd: folder, ...options });
}
