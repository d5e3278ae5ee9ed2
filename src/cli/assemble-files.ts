import type { Settings } from "../assemble/settings.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/render.js";
import { resolveSettings } from "../driver/resolve-settings.js";
import { translate } from "../driver/translate.js";
import { type ObjectFile, SectionFlag } from "../object/model.js";
import { dependencyRules } from "../output/dependencies.js";
import { writeElfObject } from "../output/elf/object.js";
import { Listing } from "../output/listing/listing.js";
import { DISK, readInput, refuseOverwrite, removeStale, writeOutput } from "./disk.js";
import { outputsOf, type Plan, plansOf } from "./plan.js";
import type { Request } from "./request.js";
import { diagnosticOf, formatAll, print, printDiagnostics, Stream } from "./terminal.js";

function deliver(path: string, contents: Uint8Array | string): void {
  if (path === "-") print(Stream.Output, contents);
  else writeOutput(path, contents);
}

function summary({ source, object: path }: Plan, object: ObjectFile, { target, dialect }: Settings): string {
  const loaded = object.sections.filter(({ flags }) => flags & SectionFlag.Alloc);
  const lines = [
    `${source} -> ${path} (${target.description}, dialect ${dialect.name})`,
    ...loaded.map(({ name, size }) => `  ${name}: ${size} bytes`),
  ];
  return lines.map((line) => `${printable(line)}\n`).join("");
}

/** Assembles the sources of one command line, and writes all that it asks for. */
class Batch {
  /** Kept only for -errors. */
  private readonly messages: Diagnostic[] = [];
  private readonly filesRead: string[] = [];
  failed = false;

  constructor(
    private readonly request: Request,
    private readonly commandLine: string,
  ) {}

  run(): void {
    const { request } = this;
    const plans = plansOf(request);
    let settings: Settings | undefined;
    try {
      settings = resolveSettings(request.options);
    } catch (problem) {
      this.tell([diagnosticOf(problem)]);
    }
    if (settings) for (const plan of plans) this.assemble(plan, settings);
    if (request.errorFile === undefined) return;
    try {
      refuseOverwrite(request.errorFile, this.filesRead);
      writeOutput(request.errorFile, formatAll(this.messages, request.style, false));
    } catch (problem) {
      printDiagnostics(this.messages, request.style);
      throw problem;
    }
  }

  private tell(diagnostics: readonly Diagnostic[]): void {
    this.failed ||= diagnostics.some(({ severity }) => severity === "error");
    if (this.request.errorFile === undefined) printDiagnostics(diagnostics, this.request.style);
    else this.messages.push(...diagnostics);
  }

  private assemble(plan: Plan, settings: Settings): void {
    const { request } = this;
    const { source: path } = plan;
    let inputs = [path, ...request.viaFiles];
    try {
      const listing = plan.listing === undefined ? undefined : new Listing(request.listing);
      const folder = settings.debug ? process.cwd() : "";
      const { object, diagnostics, files } = translate({
        path,
        bytes: readInput(path),
        settings,
        host: DISK,
        folder,
        observer: listing,
      });
      inputs = [...files, ...request.viaFiles];
      this.filesRead.push(...inputs);
      this.tell(diagnostics);
      for (const output of outputsOf(plan)) refuseOverwrite(output, inputs);
      if (listing && plan.listing) deliver(plan.listing, listing.write(this.commandLine, diagnostics));
      if (!object) {
        removeStale(plan.object);
        return;
      }
      // The object comes last, so that it is there only when all else is.
      const bytes = writeElfObject(object, settings.elf);
      if (plan.dependencies) deliver(plan.dependencies, dependencyRules(plan.object, files));
      writeOutput(plan.object, bytes, { removesOldFirst: true });
      if (request.verbose) print(Stream.Output, summary(plan, object, settings));
    } catch (problem) {
      this.tell([diagnosticOf(problem)]);
      removeUnlessInput(plan.object, inputs);
    }
  }
}

function removeUnlessInput(path: string, inputs: readonly string[]): void {
  try {
    refuseOverwrite(path, inputs);
  } catch {
    return;
  }
  removeStale(path);
}

/** Returns the exit status. Throws a Fault when the request itself is at fault. */
export function assembleFiles(request: Request, args: readonly string[]): number {
  const batch = new Batch(request, args.map((word) => (/\s/.test(word) ? `"${word}"` : word)).join(" "));
  batch.run();
  return batch.failed ? 1 : 0;
}
