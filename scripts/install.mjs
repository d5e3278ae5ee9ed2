// The command, the playground and the extension each have packages of their own, which are installed when first needed.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** When a file of the repository last changed; 0 if there is none. */
export function changed(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** Does nothing when the folder's packages are up to date. */
export function install(folder) {
  if (changed(`${folder}/node_modules/.package-lock.json`) >= changed(`${folder}/package-lock.json`)) return;
  execSync("npm ci --include=dev --no-audit --no-fund", { cwd: join(root, folder), stdio: ["ignore", 2, 2] });
}
