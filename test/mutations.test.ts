// Whatever is done to a valid source or via file, the result is an object or a diagnostic.
// FUZZ_RUNS and FUZZ_SEED make a longer or another run.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { ArgumentReader } from "../src/cli/arguments.js";
import { DISK } from "../src/cli/disk.js";
import { emptyRequest } from "../src/cli/request.js";
import { Fault } from "../src/diagnostics/fault.js";
import { formatDiagnostic } from "../src/diagnostics/render.js";
import { resolveSettings } from "../src/driver/resolve-settings.js";
import { translate } from "../src/driver/translate.js";
import { writeElfObject } from "../src/output/elf/object.js";
import { Listing, USUAL_LISTING } from "../src/output/listing/listing.js";
import { judge, run, scratchFolders } from "./support/judges.js";
import { EXAMPLES } from "./support/objects.js";

const newFolder = scratchFolders();
const runs = { numRuns: Number(process.env.FUZZ_RUNS ?? 1500), seed: Number(process.env.FUZZ_SEED ?? 1) };
const sources = [EXAMPLES, join(EXAMPLES, "cortex-m"), join(import.meta.dirname, "language")].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".s"))
    .map((name) => ({
      path: join(folder, name),
      text: readFileSync(join(folder, name), "latin1").replace(/ *;.*/g, ""),
    })),
);
const wordsOf = (text: string) => text.match(/\w+|\s+|./g) ?? [];
const vocabulary = [...new Set(sources.flatMap(({ text }) => wordsOf(text))), "\0", "\xff", "\\\n", "0x80000000", "-1"];
const lines = sources.flatMap(({ text }) => text.split(/(?<=\n)/));

/** Each edit removes a few words, and puts a word or a line from elsewhere in their place. */
function edits(insertions: string[][]) {
  const insertion = fc.oneof(
    fc.constant(""),
    ...insertions.map((choices) => fc.nat().map((index) => choices[index % choices.length])),
  );
  return fc.array(fc.tuple(fc.nat(), fc.nat(2), insertion), { minLength: 1, maxLength: 4 });
}

function mutate(text: string, changes: [number, number, string][]) {
  const words = wordsOf(text);
  for (const [at, removed, inserted] of changes) words.splice(at % words.length, removed, inserted);
  return Buffer.from(words.join(""), "latin1");
}

judge("arm-none-eabi-readelf")("mutated sources", () => {
  it("give an object that readelf accepts, or an error", { timeout: 0 }, () => {
    const choices = [
      {},
      { cpu: "Cortex-M4.fp", debug: true },
      { cpu: "Cortex-A9", bigEndian: true, preprocess: true },
    ].map((options) => resolveSettings({ ...options, expansionLimit: 5000 }));
    const cwd = newFolder();
    let objects = 0;
    fc.assert(
      fc.property(fc.nat(), fc.nat(choices.length - 1), edits([vocabulary, lines]), (pick, choice, changes) => {
        const { path, text } = sources[pick % sources.length];
        const observer = new Listing({ ...USUAL_LISTING, crossReference: true });
        const { object, diagnostics } = translate({
          path,
          bytes: mutate(text, changes),
          settings: choices[choice],
          host: DISK,
          observer,
        });
        expect(diagnostics.some(({ severity }) => severity === "error")).toBe(object === undefined);
        for (const diagnostic of diagnostics)
          expect(formatDiagnostic(diagnostic)).not.toMatch(/\bundefined\b(?! symbol)|NaN|\[object/);
        observer.write("", diagnostics);
        if (object?.sections.every(({ data }) => data.length < 1 << 16))
          writeFileSync(join(cwd, `${objects++ % 3000}.o`), writeElfObject(object, "eabi"));
      }),
      runs,
    );
    expect(objects).toBeGreaterThan(runs.numRuns / 50);
    expect(run("arm-none-eabi-readelf", ["-a", "-w", ...readdirSync(cwd)], { cwd })).toMatchObject({
      status: 0,
      stderr: "",
    });
  });
});

it("mutated via files give settings or a fault", { timeout: 0 }, () => {
  const via = `; build\n--cpu=Cortex-M4.fp -apcs /inter/ropi --pd "N SETA (1 + 2)" -I'a b',c\n-memaccess -L22 -width 80 --diag_error=1581 -list -via x a.s\n`;
  const outcomes = new Set();
  fc.assert(
    fc.property(edits([wordsOf(via), vocabulary]), (changes) => {
      try {
        const reader = new ArgumentReader(emptyRequest(), {
          readInput: (path) => (path === "top" ? mutate(via, changes) : Buffer.from("-g")),
          localPath: (path) => path,
        });
        outcomes.add(typeof resolveSettings(reader.read(["-via", "top"]).options));
      } catch (problem) {
        expect(problem).toBeInstanceOf(Fault);
        outcomes.add("fault");
      }
    }),
    runs,
  );
  expect(outcomes).toEqual(new Set(["object", "fault"]));
});
