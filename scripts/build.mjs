// Bundles the command, its subcommands and the library into dist/. With --types, it also writes the library's types.
// With --names, the assembler keeps the names of its functions, for a profiler.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { codeCache } from "./code-cache.mjs";
import { licenceComment } from "./notices.mjs";

const root = join(dirname(fileURLToPath(import.meta.url)), "..");
const dist = join(root, "dist");
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    write: false,
    metafile: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    define: { PACKAGE_VERSION: JSON.stringify(version) },
    ...options,
  });
  return outputFiles[0].text + licenceComment(metafile, root);
}

/** A run that starts during a build finds the old file or the new one, never half of one. */
function publish(name, contents, mode = 0o644) {
  const temporary = join(dist, `.${process.pid}.${name}`);
  writeFileSync(temporary, contents);
  chmodSync(temporary, mode);
  renameSync(temporary, join(dist, name));
}

/** esbuild leaves other characters in regular expressions. Without them, the launcher need not decode UTF-8. */
function asAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

const subcommands = readdirSync(join(root, "src/cli")).filter((name) =>
  existsSync(join(root, "src/cli", name, "command.ts")),
);
const [launcher, assembler, esm, cjs, ...others] = await Promise.all([
  bundle("src/cli/launcher.ts", { banner: { js: "#!/usr/bin/env node" } }),
  bundle("src/cli/main.ts", { minify: !process.argv.includes("--names") }),
  bundle("src/index.ts", { format: "esm" }),
  bundle("src/index.ts"),
  ...subcommands.map((name) => bundle(`src/cli/${name}/command.ts`)),
]);
const wrapped = `(function(module,require){"use strict";${asAscii(assembler)}})`;

mkdirSync(dist, { recursive: true });
const cache = codeCache(wrapped, root);
publish("assembler.js", wrapped);
publish("assembler.cache", cache);
publish("index.js", esm);
publish("index.cjs", cjs);
for (const [index, name] of subcommands.entries()) publish(`${name}.cjs`, others[index]);
publish("armasm.cjs", launcher, 0o755);

if (process.argv.includes("--types")) {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", join(root, "tsconfig.types.json")], { stdio: "inherit" });
}
