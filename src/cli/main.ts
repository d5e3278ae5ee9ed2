import { ArgumentReader } from "./arguments.js";
import { assembleFiles } from "./assemble-files.js";
import { localPath, readInput } from "./disk.js";
import { INFORMATION } from "./information.js";
import { emptyRequest } from "./request.js";
import { SUBCOMMANDS, type Subcommand } from "./subcommands.js";
import { diagnosticOf, print, printDiagnostics, Stream } from "./terminal.js";

/** Returns the exit status. `load` gives a subcommand's module. */
export function main(args: string[], load: (name: string) => Subcommand): number | Promise<number> {
  const request = emptyRequest();
  const fail = (problem: unknown): number => {
    printDiagnostics([diagnosticOf(problem)], request.style);
    return 1;
  };
  // `npm start` puts --verbose before everything.
  const first = args[0] === "--verbose" ? 1 : 0;
  try {
    if (Object.hasOwn(SUBCOMMANDS, args[first])) return load(args[first]).main(args.toSpliced(first, 1)).catch(fail);
    new ArgumentReader(request, { readInput, localPath }).read(args);
    if (!request.show) return assembleFiles(request, args);
    print(Stream.Output, INFORMATION[request.show](request));
    return 0;
  } catch (problem) {
    return fail(problem);
  }
}
