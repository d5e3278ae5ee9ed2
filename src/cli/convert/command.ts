// armasm convert
import { type Converted, convert } from "../../convert/convert.js";
import { badUsage, noInput } from "../../diagnostics/catalogue/command.js";
import { noAssembler } from "../../diagnostics/catalogue/convert.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { Fault } from "../../diagnostics/fault.js";
import { printable } from "../../diagnostics/render.js";
import { toDiagnostic } from "../../diagnostics/reporter.js";
import { resolveSettings } from "../../driver/resolve-settings.js";
import { translate } from "../../driver/translate.js";
import { dependencyRules } from "../../output/dependencies.js";
import { Listing } from "../../output/listing/listing.js";
import { join, stemOf } from "../../source/paths.js";
import { ArgumentReader } from "../arguments.js";
import { DISK, localPath, readInput, refuseOverwrite, statusOf, writeOutput } from "../disk.js";
import { describeOptions } from "../help.js";
import { INFORMATION } from "../information.js";
import type { Option } from "../option-table.js";
import { checkApart } from "../plan.js";
import { emptyRequest, type Request } from "../request.js";
import { diagnosticOf, formatAll, print, printDiagnostics, Stream } from "../terminal.js";
import { installedJudges, type Judge, verify } from "./judges.js";

interface ConvertRequest extends Request {
  verifies: boolean;
}

const OWN_OPTIONS: readonly Option<ConvertRequest>[] = [
  {
    names: "--verify",
    help: "check with GNU as and llvm-mc that it is the same program",
    apply: (request) => Object.assign(request, { verifies: true }),
  },
];

const HELP = `Usage: armasm convert [options] SOURCE [-o OUTPUT]

Writes the source in GNU unified syntax, for GNU as and llvm-mc. Without -o it goes to standard output.
Included files are converted too, and written beside the OUTPUT.

${describeOptions({ Converting: OWN_OPTIONS })}
Every option of armasm --help applies too.
`;

/** One run of the command. */
class Command {
  readonly diagnostics: Diagnostic[] = [];
  /** No output may replace one of these. */
  inputs: readonly string[];
  private readonly source: string;
  /** Undefined for standard output. */
  private readonly output: string | undefined;

  constructor(private readonly request: ConvertRequest) {
    const { names, output, viaFiles } = request;
    if (names.length === 0) throw new Fault(noInput);
    if (names.length > 1)
      throw new Fault(badUsage, ["convert takes one source"], { advice: "name the output with -o" });
    const isFolder = output !== undefined && (/[\\/]$/.test(output) || statusOf(output)?.isDirectory());
    this.source = names[0];
    this.output = isFolder ? join(output, `${stemOf(names[0])}.S`) : output === "-" ? undefined : output;
    this.inputs = [...names, ...viaFiles];
  }

  run(commandLine: string): void {
    const { request, source, output } = this;
    const judges = request.verifies ? installedJudges() : [];
    if (request.verifies && judges.length === 0) throw new Fault(noAssembler);
    const job = {
      path: source,
      bytes: readInput(source),
      settings: resolveSettings(request.options),
      host: DISK,
      folder: process.cwd(),
    };
    const converted = convert({ ...job, output });
    const { files, diagnostics, filesRead } = converted;
    this.diagnostics.push(...diagnostics);
    this.inputs = [...this.inputs, ...filesRead];
    if (files.length === 0) return;
    if (output === undefined && files.length > 1)
      throw new Fault(badUsage, ["this source includes other files, which need a folder to be written to"], {
        advice: "name the output with -o",
      });
    const extras = new Map<string, Uint8Array | string>();
    const named = (given: string | true, extension: string): string =>
      given === true ? stemOf(source) + extension : given;
    if (request.dependencyFile)
      extras.set(named(request.dependencyFile, ".d"), dependencyRules(files[0].path, [...filesRead]));
    if (request.listingFile) {
      const observer = new Listing(request.listing);
      extras.set(
        named(request.listingFile, ".lst"),
        observer.write(commandLine, translate({ ...job, observer }).diagnostics),
      );
    }
    this.write(converted, extras);
    for (const judge of judges) this.judge(judge, converted);
  }

  /** Checks every name before it writes any. The result comes last, so that it is there only when all that it needs is. */
  private write({ files: [main, ...includes] }: Converted, extras: ReadonlyMap<string, Uint8Array | string>): void {
    const { request, inputs, output = "-" } = this;
    const outputs = [
      ...extras,
      ...includes.map(({ path, bytes }) => [path, bytes] as const),
      [output, main.bytes] as const,
    ];
    const paths = outputs.map(([path]) => path).filter((path) => path !== "-");
    for (const path of paths) refuseOverwrite(path, inputs);
    checkApart(
      [...extras.keys(), request.errorFile ?? "-"].filter((path) => path !== "-"),
      [...inputs, ...paths.filter((path) => !extras.has(path))],
    );
    for (const [path, contents] of outputs) {
      if (path === "-") print(Stream.Output, contents);
      else writeOutput(path, contents);
    }
    if (request.verbose) for (const path of paths) this.say(`Wrote ${path}`);
  }

  private judge(judge: Judge, { files, reference }: Converted): void {
    const fault = reference && verify(judge, files, reference);
    if (fault) this.diagnostics.push(toDiagnostic(fault));
    else this.say(`Verified: ${judge.command} makes the same program`);
  }

  /** A result on standard output must stand alone there. */
  private say(text: string): void {
    print(
      this.output === undefined || this.output === "/dev/stdout" ? Stream.Errors : Stream.Output,
      `${printable(text)}\n`,
    );
  }
}

function report({ errorFile, style }: Request, { diagnostics, inputs }: Command): void {
  try {
    if (errorFile !== undefined) {
      checkApart([errorFile], inputs);
      refuseOverwrite(errorFile, inputs);
      writeOutput(errorFile, formatAll(diagnostics, style, false));
      return;
    }
  } catch (problem) {
    diagnostics.push(diagnosticOf(problem));
  }
  printDiagnostics(diagnostics, style);
}

export async function main(args: string[]): Promise<number> {
  const request: ConvertRequest = { ...emptyRequest(), verifies: false };
  let command: Command | undefined;
  // Faults are shown here: this bundle's classes are not those of the bundle that calls it.
  try {
    new ArgumentReader(request, { readInput, localPath }, OWN_OPTIONS).read(args);
    if (request.show) {
      print(Stream.Output, request.show === "help" ? HELP : INFORMATION[request.show](request));
      return 0;
    }
    command = new Command(request);
    command.run(args.join(" "));
  } catch (problem) {
    if (command) command.diagnostics.push(diagnosticOf(problem));
    else printDiagnostics([diagnosticOf(problem)], request.style);
  }
  if (command) report(request, command);
  return command?.diagnostics.every(({ severity }) => severity !== "error") ? 0 : 1;
}
