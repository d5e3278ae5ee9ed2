// armasm build
import { printable } from "../../diagnostics/render.js";
import type { Image } from "../../link/image.js";
import { sizeSummary } from "../../output/map.js";
import { stemOf } from "../../source/paths.js";
import { ArgumentReader } from "../arguments.js";
import { localPath, readInput } from "../disk.js";
import { diagnosticOf, print, printDiagnostics, Stream } from "../terminal.js";
import { Builder } from "./builder.js";
import { emptyBuildRequest, informationFor, LINK_OPTIONS } from "./options.js";

const INTRODUCTION = `Usage: armasm build [options] SOURCE|OBJECT... [-o IMAGE]

Assembles and links. An IMAGE that ends in .bin is a flat image, one that ends in .hex is Intel HEX,
and any other is an ELF executable. Without -o it is the first input's name with .axf.`;

function summary(image: Image, output: string, verbose: boolean): string {
  const { length } = image.removed;
  const lines = [
    verbose && printable(`Wrote ${output}`),
    length > 0 && `Removed ${length} unused ${length === 1 ? "area" : "areas"}: see --map and --no_remove`,
    sizeSummary(image),
  ];
  return `${lines.filter(Boolean).join("\n")}\n`;
}

export async function main(args: string[]): Promise<number> {
  const request = emptyBuildRequest();
  // Faults are shown here: this bundle's classes are not those of the bundle that calls it.
  try {
    new ArgumentReader(request, { readInput, localPath }, LINK_OPTIONS).read(args);
    const information = informationFor(request, INTRODUCTION, { Linking: LINK_OPTIONS });
    if (information !== undefined) {
      print(Stream.Output, information);
      return 0;
    }
    request.output ??= `${stemOf(request.names[0] ?? "")}.axf`;
    const builder = new Builder(request, args.join(" "));
    const image = builder.build();
    builder.outputs.close();
    // An image on standard output must stand alone there.
    const stream = /^(-|\/dev\/stdout)$/.test(request.output) ? Stream.Errors : Stream.Output;
    if (image) print(stream, summary(image, request.output, request.verbose));
    return image ? 0 : 1;
  } catch (problem) {
    printDiagnostics([diagnosticOf(problem)], request.style);
    return 1;
  }
}
