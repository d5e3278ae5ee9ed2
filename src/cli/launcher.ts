// The executable. It loads the command with V8's code cache, as compiling it would take longer than most runs.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import type { main } from "./main.js";

type Wrapper = (module: { exports: { main?: typeof main } }, load: NodeJS.Require) => void;

function cache(): Buffer | undefined {
  try {
    return readFileSync(`${__dirname}/assembler.cache`);
  } catch {
    return undefined;
  }
}

// V8 ignores a cache that another version of it made.
const filename = `${__dirname}/assembler.js`;
const wrapper: Wrapper = new Script(readFileSync(filename, "latin1"), {
  filename,
  cachedData: cache(),
}).runInThisContext();
const loaded: Parameters<Wrapper>[0] = { exports: {} };
wrapper(loaded, require);
const status = loaded.exports.main?.(process.argv.slice(2), (name) => require(`${__dirname}/${name}.cjs`));
if (typeof status === "object") status.then((code) => Object.assign(process, { exitCode: code }));
// All is written by now, and a usual exit would wait for the compiler and take the heap apart.
else process.exit(status);
