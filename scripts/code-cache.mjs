import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Script } from "node:vm";

const RUNS = [
  ["examples/hello.s"],
  ["--cpu=7-A", "scripts/warm-up.s"],
  ["--cpu=Cortex-M4.fp", "examples/cortex-m/startup.s"],
];

/** V8 caches only the functions that have run, so the bundle first assembles some sources. */
export function codeCache(source, root) {
  const script = new Script(source);
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, createRequire(import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), "armasm-build-"));
  try {
    for (const args of RUNS) {
      const path = join(root, args.at(-1));
      const status = loaded.exports.main([...args.slice(0, -1), path, "-o", join(folder, "out.o")]);
      if (status !== 0) throw new Error(`the new bundle cannot assemble ${path}`);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return script.createCachedData();
}
