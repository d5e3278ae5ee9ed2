// Installs the packed package outside the checkout, and uses its command, library and types as a user would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "armasm-package-"));
const run = (command, args, cwd = folder) => execFileSync(command, args, { cwd, encoding: "utf8" });

try {
  const tarball = run("npm", ["pack", "--silent", "--pack-destination", folder], root).trim().split("\n").at(-1);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run("npm", ["install", "--no-audit", "--no-fund", `./${tarball}`]);
  run(join(folder, "node_modules/.bin/armasm"), [
    "build",
    "node_modules/armasm-ts/examples/hello.s",
    "-o",
    "hello.hex",
  ]);
  run(join(folder, "node_modules/.bin/armasm"), ["node_modules/armasm-ts/examples/hello.s"]);
  assert(existsSync(join(folder, "hello.o")) && existsSync(join(folder, "hello.hex")));
  writeFileSync(
    join(folder, "use.ts"),
    `import { assemble } from "armasm-ts";
    const object: Uint8Array | undefined = assemble(" AREA a, CODE\\n NOP\\n END", { cpu: "5TE" }).object;
    console.log(String.fromCharCode(...(object ?? []).slice(1, 4)));`,
  );
  run(join(root, "node_modules/.bin/tsc"), ["--strict", "--module", "nodenext", "use.ts"]);
  assert.equal(run(process.execPath, ["use.js"]), "ELF\n");
  assert.equal(
    run(process.execPath, ["--input-type=commonjs", "-p", 'typeof require("armasm-ts").assemble']),
    "function\n",
  );
  console.log("The package installs and works.");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
