import { unknownOption } from "../../diagnostics/catalogue/command.js";
import { Fault } from "../../diagnostics/fault.js";
import { VIA_FILE } from "../../lsp/options.js";
import { serve } from "../../lsp/server.js";
import { diagnosticOf, print, printDiagnostics, Stream } from "../terminal.js";

declare const PACKAGE_VERSION: string;

const HELP = `Usage: armasm lsp [--stdio]

A language server on standard input and output, for an editor to start.
A source's options come from ${VIA_FILE} in its folder or above, or else from the editor's setting armasm.options.
`;

/** What editors pass. The protocol's library reads the second itself, and ends when that process does. */
const FROM_EDITORS = /^(--stdio|--clientProcessId=\d+|--verbose)$/;

export async function main(args: string[]): Promise<number> {
  if (args.some((word) => /^--?(h|help)$/i.test(word))) {
    print(Stream.Output, HELP);
    return 0;
  }
  const unknown = args.find((word) => !FROM_EDITORS.test(word));
  if (unknown !== undefined) {
    const advice = `put the assembler's options in ${VIA_FILE}`;
    printDiagnostics([diagnosticOf(new Fault(unknownOption, [unknown], { advice }))], "arm");
    return 1;
  }
  serve(process.stdin, process.stdout, PACKAGE_VERSION);
  return 0;
}
