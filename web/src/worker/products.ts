// The files that the command would write.
import type { Settings } from "../../../src/assemble/settings.js";
import { convert } from "../../../src/convert/convert.js";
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
import { baseName, type ProjectFile } from "../project/project.js";
import type { Bench } from "./bench.js";

export interface Product {
  /** None after an error. */
  readonly files: readonly ProjectFile[];
  readonly diagnostics: readonly Diagnostic[];
}

function single(source: string, ending: string, bytes: Uint8Array | undefined): ProjectFile[] {
  return bytes ? [{ name: stemOf(source) + ending, bytes }] : [];
}

/** The command's own, but with the page's limit on loops. */
function settingsOf({ request, settings: { expansionLimit } }: Bench, changes: Options = {}): Settings {
  return resolveSettings({ ...request.options, expansionLimit, ...changes });
}

function object(bench: Bench, path: string): Product {
  const settings = settingsOf(bench);
  const { object, diagnostics } = translate(bench.jobFor(path, settings));
  return {
    files: single(path, ".o", object && writeElfObject(object, settings.elf)),
    diagnostics: object ? [] : diagnostics,
  };
}

function listing(bench: Bench, path: string): Product {
  const observer = new Listing(bench.request.listing);
  const { diagnostics } = translate({ ...bench.jobFor(path), observer });
  return {
    files: single(path, ".lst", observer.write([...bench.words, path].join(" "), diagnostics)),
    diagnostics: [],
  };
}

function gnu(bench: Bench, path: string): Product {
  const { files, diagnostics } = convert(bench.jobFor(path));
  return { files: files.map(({ path, bytes }) => ({ name: baseName(path), bytes })), diagnostics };
}

/** Links every source, as `armasm build` does. */
function linked(bench: Bench, write: (image: Image | undefined) => ProjectFile[]): Product {
  const { request, sources, host } = bench;
  const settings = settingsOf(bench, { keep: true, elf: "eabi" });
  const results = sources.map(({ path }) => ({ path, ...translate(bench.jobFor(path, settings)) }));
  const inputs = results.flatMap(({ path, object }) => (object ? { path, object } : []));
  if (inputs.length < results.length)
    return { files: [], diagnostics: results.flatMap(({ diagnostics }) => diagnostics) };
  const { scatterFile: path } = request;
  const { severities, includePaths, dialect } = settings;
  const reporter = new Reporter(severities);
  const search = new FileSearch(host, includePaths);
  const scatter = path ? readScatterFile(path, bench.read(path), search, (fault) => reporter.report(fault)) : undefined;
  if (reporter.errorCount > 0) return { files: [], diagnostics: reporter.diagnostics() };
  const { image, diagnostics } = link(inputs, { ...request.link, scatter, dialect: dialect.name, severities });
  return { files: write(image), diagnostics: [...reporter.diagnostics(), ...diagnostics] };
}

const MAKERS = {
  object,
  listing,
  gnu,
  hex: (bench, path) => linked(bench, (image) => single(path, ".hex", image && writeIntelHex(image))),
  binary: (bench, path) => linked(bench, (image) => single(path, ".bin", image && writeBinary(image))),
} satisfies Record<string, (bench: Bench, path: string) => Product>;

export type ProductKind = keyof typeof MAKERS;

/** Of the shown source. Throws a Fault. */
export function product(bench: Bench, kind: ProductKind): Product {
  return MAKERS[kind](bench, (bench.analysis ?? bench.sources.at(0))?.path ?? bench.shownName);
}
