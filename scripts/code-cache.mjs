import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Script } from "node:vm";

const RUNS = [["hello.s"], ["sort.s"], ["interwork.s"], ["--cpu=Cortex-M4.fp", "cortex-m/startup.s"]];

/** V8 caches only the functions that have run, so the bundle first assembles some examples. */
export function codeCache(source, examples) {
  const script = new Script(source);
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, createRequire(import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), "armasm-build-"));
  try {
    for (const args of RUNS) {
      const status = loaded.exports.main([
        ...args.slice(0, -1),
        join(examples, args.at(-1)),
        "-o",
        join(folder, "out.o"),
      ]);
      if (status !== 0) throw new Error(`the new bundle cannot assemble ${args.at(-1)}`);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return script.createCachedData();
}
