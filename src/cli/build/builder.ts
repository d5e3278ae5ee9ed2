// From a command line's sources and objects to an image, with all the files that it asks for on the way.
import type { Settings } from "../../assemble/settings.js";
import { noInput } from "../../diagnostics/catalogue/command.js";
import { ignoredWithScatter } from "../../diagnostics/catalogue/link.js";
import { AlreadyReported, Fault } from "../../diagnostics/fault.js";
import { Reporter } from "../../diagnostics/reporter.js";
import { resolveSettings } from "../../driver/resolve-settings.js";
import { translate } from "../../driver/translate.js";
import type { Image } from "../../link/image.js";
import { type LinkResult, link } from "../../link/link.js";
import type { LinkInput, LinkOptions } from "../../link/options.js";
import { readElfObject } from "../../link/read/object.js";
import { isLinkerInput } from "../../link/read/tables.js";
import type { Plan } from "../../link/scatter/plan.js";
import { readScatterFile } from "../../link/scatter/read.js";
import { Listing } from "../../output/listing/listing.js";
import { FileSearch } from "../../source/search.js";
import { DISK, readInput } from "../disk.js";
import { diagnosticOf } from "../terminal.js";
import { type BuildRequest, looksLikeObject } from "./options.js";
import { Outputs } from "./outputs.js";

/** Links the inputs with some options changed. */
export type Linker = (changes?: LinkOptions) => LinkResult;

export class Builder {
  readonly outputs: Outputs;

  /** Throws a Fault when the request itself is at fault. */
  constructor(
    private readonly request: BuildRequest,
    private readonly commandLine: string,
  ) {
    if (request.names.length === 0) throw new Fault(noInput);
    this.outputs = new Outputs(request);
  }

  /** Undefined after an error. `choose` may link more than once. */
  build(choose: (linker: Linker) => LinkResult = (linker) => linker()): Image | undefined {
    const { request, outputs } = this;
    const image = this.attempt(() => {
      // Every label stays, for debuggers and for the message that it lacks an EXPORT.
      const settings = resolveSettings({ ...request.options, keep: true, elf: "eabi" });
      const inputs = request.names.flatMap((path) => this.attempt(() => this.load(path, settings)) ?? []);
      const scatter = this.attempt(() => this.readScatter(settings));
      outputs.writeListings();
      if (outputs.failed) throw new AlreadyReported();
      const options = { ...request.link, scatter, dialect: settings.dialect.name, severities: settings.severities };
      const { image, diagnostics } = choose((changes) => link(inputs, { ...options, ...changes }));
      outputs.tell(diagnostics);
      if (image) outputs.writeImage(image);
      return image;
    });
    if (!image) outputs.removeStaleImage();
    return image;
  }

  /** Tells of whatever `work` throws, so that one run shows the faults of every file. */
  private attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (problem) {
      if (!(problem instanceof AlreadyReported)) this.outputs.tell([diagnosticOf(problem)]);
      return undefined;
    }
  }

  private load(path: string, settings: Settings): LinkInput | undefined {
    const { request, outputs } = this;
    const bytes = readInput(path);
    if (isLinkerInput(bytes) || looksLikeObject(path)) return { path, object: readElfObject(path, bytes) };
    const observer = request.listingFile === undefined ? undefined : new Listing(request.listing);
    const { object, diagnostics, files } = translate({
      path,
      bytes,
      settings,
      host: DISK,
      folder: process.cwd(),
      observer,
    });
    outputs.noteRead(files);
    outputs.tell(diagnostics);
    if (observer) outputs.addListing(path, observer.write(this.commandLine, diagnostics));
    return object && { path, object };
  }

  private readScatter({ includePaths, severities }: Settings): Plan | undefined {
    const { scatterFile, link } = this.request;
    if (scatterFile === undefined) return undefined;
    const reporter = new Reporter(severities);
    const search = new FileSearch(DISK, includePaths);
    const { roBase, rwBase, split, first, last } = link;
    for (const [name, value] of Object.entries({ "ro-base": roBase, "rw-base": rwBase, split, first, last })) {
      if (value !== undefined) reporter.report(new Fault(ignoredWithScatter, [name]));
    }
    try {
      return readScatterFile(scatterFile, readInput(scatterFile), search, (fault) => reporter.report(fault));
    } finally {
      this.outputs.noteRead(search.pathsRead);
      this.outputs.tell(reporter.diagnostics());
    }
  }
}
