// Times whole processes beside GNU as and llvm-mc, after checking that all three make the same code.
// `npm run bench -- arm small` runs only the named parts.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installed, peakMemory, race, run } from "./measure.mjs";
import { code, macros, tables } from "./programs.mjs";

const MILLION = 1_000_000;
const ROUNDS = 9;
const missing = ["arm-none-eabi-as", "arm-none-eabi-ld", "llvm-mc"].filter((command) => !installed(command));
if (missing.length > 0) {
  console.error(`The benchmark needs ${missing.join(", ")}: on Debian, install binutils-arm-none-eabi and llvm.`);
  process.exit(1);
}

const folder = mkdtempSync(join(tmpdir(), "armasm-bench-"));
const bin = fileURLToPath(new URL("../dist/armasm.cjs", import.meta.url));
const armasm = (...args) => [process.execPath, bin, "--cpu=7-A", ...args];
const assemblers = (name) => ({
  ours: armasm(`${name}.s`, "-o", "ours.o"),
  gnu: ["arm-none-eabi-as", "-march=armv7-a", `${name}.gnu`, "-o", "gnu.o"],
  llvm: ["llvm-mc", "-triple=armv7a-none-eabi", "-filetype=obj", `${name}.gnu`, "-o", "llvm.o"],
});

function linked(object) {
  run(["arm-none-eabi-ld", "-Ttext=0", "-e", "0", "--no-fix-cortex-a8", object, "-o", "image.elf"], folder);
  run(["arm-none-eabi-objcopy", "-O", "binary", "image.elf", "image.bin"], folder);
  return readFileSync(join(folder, "image.bin"));
}

/** Saves a program, and checks that every assembler makes the same code of it. */
function prepare(name, program, judges = ["gnu", "llvm"]) {
  writeFileSync(join(folder, `${name}.s`), program.armasm);
  writeFileSync(join(folder, `${name}.gnu`), program.gnu);
  const commands = assemblers(name);
  run(commands.ours, folder);
  const ours = linked("ours.o");
  for (const judge of judges) {
    run(commands[judge], folder);
    if (ours.length === 0 || !ours.equals(linked(`${judge}.o`))) throw new Error(`${name}: ${judge} makes other code`);
  }
  return commands;
}

const seconds = (time) => `${time.toFixed(3)} s`;
const ratio = (ours, peer) => `${(ours / peer).toFixed(2)} x`;
const report = (title, ...figures) => console.log(`${title}\n${figures.map((figure) => `    ${figure}\n`).join("")}`);

/** The least that any assembler in Node must do. */
function countLines(bytes) {
  let lines = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === 10) lines++;
  return lines;
}

function large(title, name, program) {
  const { ours, gnu, llvm } = prepare(name, program);
  const read = [process.execPath, "-e", `(${countLines})(require("fs").readFileSync("${name}.s"))`];
  const time = race({ ours: [ours], gnu: [gnu], llvm: [llvm], read: [read] }, ROUNDS, folder);
  const memory = [ours, gnu, llvm].map((command) => peakMemory(command, folder));
  report(
    title,
    `armasm ${seconds(time.ours)}, GNU as ${seconds(time.gnu)}, llvm-mc ${seconds(time.llvm)}; counting its lines in Node ${seconds(time.read)}`,
    `time: ${ratio(time.ours, time.gnu)} GNU as, ${ratio(time.ours, time.llvm)} llvm-mc`,
    memory[0]
      ? `peak memory: ${memory.map((size) => size.toFixed(0)).join(", ")} MiB; ${ratio(memory[0], memory[1])} GNU as`
      : "peak memory: needs GNU time",
  );
}

const PARTS = {
  arm: () => large("1,000,000 lines of ARM", "arm", code(MILLION, false)),
  thumb: () => large("1,000,000 lines of Thumb-2", "thumb", code(MILLION, true)),
  macros: () => large("Nested macros that make 500,000 instructions", "macros", macros(MILLION / 2)),
  data: () => large("1,000,000 lines of data tables", "data", tables(MILLION)),
  files: () => {
    const names = Array.from({ length: 300 }, (_, index) => `file${index}`);
    const each = names.map((name, index) => prepare(name, code(300, index % 2 === 1, index + 1), ["gnu"]).gnu);
    mkdirSync(join(folder, "objects"));
    const time = race(
      {
        ours: [armasm("-o", "objects", ...names.map((name) => `${name}.s`))],
        gnu: [["sh", "-c", each.map((command) => command.join(" ")).join("&&")]],
      },
      ROUNDS,
      folder,
    );
    report(
      "300 files of 300 lines",
      `armasm in one call ${seconds(time.ours)}, GNU as once each ${seconds(time.gnu)}: ${ratio(time.ours, time.gnu)}`,
    );
  },
  small: () => {
    const { ours } = prepare("small", code(300, true));
    writeFileSync(join(folder, "empty.cjs"), "");
    const time = race({ ours: [ours], empty: [[process.execPath, "empty.cjs"]] }, 61, folder);
    report(
      "One file of 300 lines",
      `armasm ${seconds(time.ours)}, an empty Node program ${seconds(time.empty)}: ${ratio(time.ours, time.empty)}`,
    );
  },
  growth: () => {
    const [tenth, whole] = [MILLION / 10, MILLION].map(
      (lines) => prepare(`lines${lines}`, code(lines, false), ["gnu"]).ours,
    );
    const time = race({ tenth: [tenth], whole: [whole], debug: [[...whole, "-g"]] }, ROUNDS, folder);
    report(
      "Ten times the input",
      `100,000 lines ${seconds(time.tenth)}, 1,000,000 lines ${seconds(time.whole)}: ${ratio(time.whole, time.tenth)}`,
    );
    report(
      "1,000,000 lines of ARM with -g",
      `${seconds(time.debug)}: ${ratio(time.debug, time.whole)} the time without`,
    );
  },
  editor: async () => {
    const { lines, medianMs, worstMs } = await (await import("./editor.mjs")).editorLatency();
    report(
      `An edit to ${lines} lines in the language server, from a second after the file opens`,
      `median ${medianMs.toFixed(0)} ms, worst ${worstMs.toFixed(0)} ms`,
    );
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
try {
  const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part '${unknown}'. The parts are ${Object.keys(PARTS).join(", ")}.`);
  console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}. Times are medians.\n`);
  for (const name of wanted) await PARTS[name]();
} catch (problem) {
  console.error(problem.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
