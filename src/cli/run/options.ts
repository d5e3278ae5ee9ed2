import { badUsage } from "../../diagnostics/catalogue/command.js";
import { Fault } from "../../diagnostics/fault.js";
import { type BuildRequest, emptyBuildRequest } from "../build/options.js";
import { type Option, wholeNumber } from "../option-table.js";
import { type DumpRequest, readDumpRequest } from "./dump.js";
import type { RunOptions } from "./execute.js";

export interface RunRequest extends BuildRequest {
  seconds: number;
  readonly dumps: DumpRequest[];
  debugger?: RunOptions["debugger"];
}

export function emptyRunRequest(): RunRequest {
  return { ...emptyBuildRequest(), seconds: 10, dumps: [] };
}

export const RUN_OPTIONS: readonly Option<RunRequest>[] = [
  {
    names: "--dump",
    value: "LABEL[:N]",
    help: "at the end, print N words there; Nb for bytes, Nh for halfwords",
    apply: ({ dumps }, value) => dumps.push(readDumpRequest(value)),
  },
  {
    names: "--timeout",
    value: "SECONDS",
    help: "stop the program after this long (10); 0 for never",
    apply: (request, value) => {
      if (!/^(\d+\.?\d*|\.\d+)s?$/.test(value))
        throw new Fault(badUsage, [`--timeout takes a number of seconds, not '${value}'`]);
      request.seconds = Number.parseFloat(value);
    },
  },
  {
    names: "--gdb",
    value: "[PORT]",
    help: "wait for a debugger, on a private socket file or at 127.0.0.1:PORT",
    apply: (request, value) => {
      // In `--gdb start.o`, the name is the next input.
      const isInput = value.includes(".");
      if (isInput) request.names.push(value);
      request.debugger = { port: value === "" || isInput ? undefined : wholeNumber(value, "--gdb", 0, 65535) };
    },
  },
];
