// The files that the command would write.
import type { Settings } from "../../../src/assemble/settings.js";
import type { Diagnostic } from "../../../src/diagnostics/diagnostic.js";
import { Reporter } from "../../../src/diagnostics/reporter.js";
import type { Options } from "../../../src/driver/options.js";
import { resolveSettings } from "../../../src/driver/resolve-settings.js";
import { translate } from "../../../src/driver/translate.js";
import type { Image } from "../../../src/link/image.js";
import { link } from "../../../src/link/link.js";
import { readScatterFile } from "../../../src/link/scatter/read.js";
import { writeBinary } from "../../../src/output/binary.js";
import { writeElfObject } from "../../../src/output/elf/object.js";
import { writeIntelHex } from "../../../src/output/hex.js";
import { Listing } from "../../../src/output/listing/listing.js";
import { stemOf } from "../../../src/source/paths.js";
import { FileSearch } from "../../../src/source/search.js";
import type { Bench } from "./bench.js";

interface Made {
  /** Undefined after an error. */
  readonly bytes: Uint8Array | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Product extends Made {
  readonly name: string;
}

/** The command's own, but with the page's limit on loops. */
function settingsOf({ request, settings: { expansionLimit } }: Bench, changes: Options = {}): Settings {
  return resolveSettings({ ...request.options, expansionLimit, ...changes });
}

function object(bench: Bench, path: string): Made {
  const settings = settingsOf(bench);
  const { object, diagnostics } = translate(bench.jobFor(path, settings));
  return { bytes: object && writeElfObject(object, settings.elf), diagnostics: object ? [] : diagnostics };
}

function listing(bench: Bench, path: string): Made {
  const observer = new Listing(bench.request.listing);
  const { diagnostics } = translate({ ...bench.jobFor(path), observer });
  return { bytes: observer.write([...bench.words, path].join(" "), diagnostics), diagnostics: [] };
}

/** Links every source, as `armasm build` does. */
function image(bench: Bench, write: (image: Image) => Uint8Array): Made {
  const { request, sources, host } = bench;
  const settings = settingsOf(bench, { keep: true, elf: "eabi" });
  const results = sources.map(({ path }) => ({ path, ...translate(bench.jobFor(path, settings)) }));
  const inputs = results.flatMap(({ path, object }) => (object ? { path, object } : []));
  if (inputs.length < results.length)
    return { bytes: undefined, diagnostics: results.flatMap(({ diagnostics }) => diagnostics) };
  const { scatterFile: path } = request;
  const { severities, includePaths, dialect } = settings;
  const reporter = new Reporter(severities);
  const search = new FileSearch(host, includePaths);
  const scatter = path ? readScatterFile(path, bench.read(path), search, (fault) => reporter.report(fault)) : undefined;
  if (reporter.errorCount > 0) return { bytes: undefined, diagnostics: reporter.diagnostics() };
  const { image, diagnostics } = link(inputs, { ...request.link, scatter, dialect: dialect.name, severities });
  return { bytes: image && write(image), diagnostics: [...reporter.diagnostics(), ...diagnostics] };
}

const MAKERS = {
  object: [".o", object],
  listing: [".lst", listing],
  hex: [".hex", (bench) => image(bench, writeIntelHex)],
  binary: [".bin", (bench) => image(bench, writeBinary)],
} satisfies Record<string, [ending: string, make: (bench: Bench, path: string) => Made]>;

export type ProductKind = keyof typeof MAKERS;

/** Of the shown source. Throws a Fault. */
export function product(bench: Bench, kind: ProductKind): Product {
  const path = (bench.analysis ?? bench.sources.at(0))?.path ?? bench.shownName;
  const [ending, make] = MAKERS[kind];
  return { name: stemOf(path) + ending, ...make(bench, path) };
}
