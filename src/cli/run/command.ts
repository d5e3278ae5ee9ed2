// armasm run
import type { Fault } from "../../diagnostics/fault.js";
import type { LinkResult } from "../../link/link.js";
import { ArgumentReader } from "../arguments.js";
import { Builder, type Linker } from "../build/builder.js";
import { informationFor, LINK_OPTIONS } from "../build/options.js";
import { DISK, localPath, readInput } from "../disk.js";
import { diagnosticOf, print, printDiagnostics, Stream } from "../terminal.js";
import { VECTOR_TABLE_SIZE, vectorTableOf } from "./cortex-m.js";
import { locateDumps } from "./dump.js";
import { execute } from "./execute.js";
import { emptyRunRequest, RUN_OPTIONS, type RunRequest } from "./options.js";
import { Program } from "./program.js";

const INTRODUCTION = `Usage: armasm run [options] SOURCE|OBJECT...

Builds a program and runs it on QEMU. Semihosting output and the exit status pass through.
At a branch to itself it stops, and prints the registers.`;

function linkToRun(linker: Linker, { link, scatterFile, dumps }: RunRequest): LinkResult {
  const wanted = dumps.map(({ name }) => name);
  const result = linker({ keepIfPresent: wanted });
  const { image } = result;
  const isPlaced = link.roBase !== undefined || scatterFile !== undefined;
  if (image?.architecture.profile !== "M" || isPlaced || vectorTableOf(new Program(image)) !== undefined) return result;
  return linker({ keepIfPresent: wanted, roBase: VECTOR_TABLE_SIZE });
}

async function buildAndRun(request: RunRequest, builder: Builder): Promise<number> {
  const image = builder.build((linker) => linkToRun(linker, request));
  if (!image) return 1;
  const dumps = request.dumps.flatMap((dump) => locateDumps(dump, image));
  const show = (fault: Fault): void => builder.outputs.tell([diagnosticOf(fault)]);
  return execute(image, { seconds: request.seconds, dumps, debugger: request.debugger, host: DISK, show });
}

export async function main(args: string[]): Promise<number> {
  const request = emptyRunRequest();
  try {
    new ArgumentReader(request, { readInput, localPath }, [...LINK_OPTIONS, ...RUN_OPTIONS]).read(args);
    const information = informationFor(request, INTRODUCTION, { Running: RUN_OPTIONS, Linking: LINK_OPTIONS });
    if (information !== undefined) {
      print(Stream.Output, information);
      return 0;
    }
    // Faults are reported by source line.
    request.options.debug = true;
    const builder = new Builder(request, args.join(" "));
    return await buildAndRun(request, builder).finally(() => builder.outputs.close());
  } catch (problem) {
    printDiagnostics([diagnosticOf(problem)], request.style);
    return 1;
  }
}
