// Checks the types of the command, the playground and the extension, each against its own packages.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { install, root } from "./install.mjs";

for (const folder of [".", "web", "editors/vscode"]) {
  install(folder);
  const tsc = [join(root, "node_modules/typescript/bin/tsc"), "--noEmit", "--project", folder];
  if (spawnSync(process.execPath, tsc, { cwd: root, stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
