// Decides which files a command line reads and writes.
import { resolve } from "node:path";
import { badUsage, noInput, outputIsInput } from "../diagnostics/catalogue/command.js";
import { Fault } from "../diagnostics/fault.js";
import { join, stemOf } from "../source/paths.js";
import { refuseOverwrite, statusOf } from "./disk.js";
import { looksLikeSource, type Request } from "./request.js";

export interface Plan {
  readonly source: string;
  readonly object: string;
  /** "-" is standard output. */
  readonly listing: string | undefined;
  readonly dependencies: string | undefined;
}

/** ADS takes a second name as the object. It is one here unless it could be a source. */
function isObjectName(name: string): boolean {
  return /\.(o|obj|aof|elf)$/i.test(name) || (!looksLikeSource(name) && !statusOf(name)?.isFile());
}

export function outputsOf({ object, listing, dependencies }: Plan): string[] {
  return [object, listing, dependencies].filter((path) => path !== undefined && path !== "-") as string[];
}

export function checkApart(outputs: readonly string[], inputs: readonly string[]): void {
  const written = new Set<string>();
  const read = new Set(inputs.map((path) => resolve(path)));
  for (const path of outputs) {
    const [whole, status] = [resolve(path), statusOf(path)];
    if (read.has(whole)) throw new Fault(outputIsInput, [path]);
    if (status && !status.isFile()) continue;
    if (written.has(whole)) throw new Fault(badUsage, [`two outputs would both be written to '${path}'`]);
    written.add(whole);
    if (!status || !looksLikeSource(path)) continue;
    refuseOverwrite(path, inputs);
    throw new Fault(badUsage, [`the output '${path}' is named like a source, and would be overwritten`]);
  }
}

/** Throws a Fault before anything is written, if the outputs would overwrite an input or each other. */
export function plansOf(request: Request): Plan[] {
  const { names, listingFile, dependencyFile, errorFile, viaFiles } = request;
  const hasSecondName = request.output === undefined && names.length === 2 && isObjectName(names[1]);
  const [sources, output] = hasSecondName ? [[names[0]], names[1]] : [names, request.output];
  if (sources.length === 0) throw new Fault(noInput);
  const isFolder = output !== undefined && (/[\\/]$/.test(output) || statusOf(output)?.isDirectory());
  if (sources.length > 1 && output !== undefined && !isFolder && !statusOf(output)?.isCharacterDevice()) {
    throw new Fault(badUsage, ["-o names one object, but there are several sources"], {
      advice: "give -o a folder, or link them with armasm build",
    });
  }
  const plans = sources.map((source) => {
    const named = (given: string | true | undefined, extension: string): string | undefined =>
      given === true ? join(isFolder ? output : "", stemOf(source) + extension) : given;
    const object = named(isFolder || (output ?? true), ".o") ?? "";
    return { source, object, listing: named(listingFile, ".lst"), dependencies: named(dependencyFile, ".d") };
  });
  checkApart([...plans.flatMap(outputsOf), ...(errorFile ? [errorFile] : [])], [...sources, ...viaFiles]);
  return plans;
}
