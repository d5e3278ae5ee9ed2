// Everything that a build writes: messages, listings, rules for make, the map and the image.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { Fault } from "../../diagnostics/fault.js";
import type { Image } from "../../link/image.js";
import { writeBinary } from "../../output/binary.js";
import { dependencyRules } from "../../output/dependencies.js";
import { writeElfExecutable } from "../../output/elf/executable.js";
import { writeIntelHex } from "../../output/hex.js";
import { writeMap } from "../../output/map.js";
import { stemOf } from "../../source/paths.js";
import { refuseOverwrite, removeStale, writeOutput } from "../disk.js";
import { checkApart } from "../plan.js";
import { formatAll, print, printDiagnostics, Stream } from "../terminal.js";
import type { BuildRequest } from "./options.js";

const EXECUTABLE_MODE = 0o777;

/** By the output's extension; any other gives ELF. */
const FORMATS: ReadonlyMap<string, (image: Image) => Uint8Array> = new Map([
  [".bin", writeBinary],
  [".hex", writeIntelHex],
]);

export class Outputs {
  failed = false;
  private readonly filesRead: Set<string>;
  /** Kept only for --errors. */
  private readonly messages: Diagnostic[] = [];
  private readonly listings = new Map<string, Uint8Array[]>();

  /** Throws a Fault if the outputs would overwrite an input or each other. */
  constructor(private readonly request: BuildRequest) {
    const { names, viaFiles, scatterFile, output, mapFile, listingFile, dependencyFile, errorFile } = request;
    this.filesRead = new Set([...names, ...viaFiles, ...(scatterFile === undefined ? [] : [scatterFile])]);
    const named = [output, mapFile, listingFile, dependencyFile, errorFile].filter((path) => typeof path === "string");
    checkApart(
      named.filter((path) => path !== "-"),
      [...this.filesRead],
    );
  }

  noteRead(paths: readonly string[]): void {
    for (const path of paths) this.filesRead.add(path);
  }

  tell(diagnostics: readonly Diagnostic[]): void {
    this.failed ||= diagnostics.some(({ severity }) => severity === "error");
    if (this.request.errorFile === undefined) printDiagnostics(diagnostics, this.request.style);
    else this.messages.push(...diagnostics);
  }

  /** Sources that share a listing file follow each other in it. */
  addListing(source: string, text: Uint8Array | string): void {
    const { listingFile } = this.request;
    const path = typeof listingFile === "string" ? listingFile : `${stemOf(source)}.lst`;
    this.listings.set(path, [...(this.listings.get(path) ?? []), Buffer.from(text)]);
  }

  writeListings(): void {
    for (const [path, parts] of this.listings) this.deliver(path, Buffer.concat(parts));
  }

  /** The image comes last, so that it is there only when all else is. */
  writeImage(image: Image): void {
    const { output, mapFile, dependencyFile } = this.request;
    if (mapFile !== undefined) this.deliver(mapFile, writeMap(image));
    if (output === undefined) return;
    const format = FORMATS.get(output.slice(-4).toLowerCase());
    const bytes = (format ?? writeElfExecutable)(image);
    if (dependencyFile !== undefined) {
      const path = dependencyFile === true ? `${stemOf(output)}.d` : dependencyFile;
      this.deliver(path, dependencyRules(output, [...this.filesRead]));
    }
    // qemu-arm runs only a file that is marked executable.
    this.deliver(output, bytes, format ? undefined : EXECUTABLE_MODE);
  }

  removeStaleImage(): void {
    const { output } = this.request;
    if (output === undefined || output === "-") return;
    try {
      refuseOverwrite(output, [...this.filesRead]);
      removeStale(output);
    } catch (problem) {
      if (!(problem instanceof Fault)) throw problem;
    }
  }

  /** Writes the messages, if they go to a file. */
  close(): void {
    const { errorFile, style } = this.request;
    try {
      if (errorFile !== undefined) this.deliver(errorFile, formatAll(this.messages, style, false));
    } catch (problem) {
      printDiagnostics(this.messages, style);
      throw problem;
    }
  }

  private deliver(path: string, contents: Uint8Array | string, mode?: number): void {
    if (path === "-") {
      print(Stream.Output, contents);
      return;
    }
    refuseOverwrite(path, [...this.filesRead]);
    writeOutput(path, contents, { mode });
  }
}
