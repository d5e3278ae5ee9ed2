// The linker's options, which `build` and `run` share.
import type { LinkOptions } from "../../link/options.js";
import { describeOptions } from "../help.js";
import { INFORMATION } from "../information.js";
import { type Option, wholeNumber } from "../option-table.js";
import { emptyRequest, type Request } from "../request.js";

export interface BuildRequest extends Request {
  link: LinkOptions;
  scatterFile?: string;
  /** "-" is standard output. */
  mapFile?: string;
}

export function emptyBuildRequest(): BuildRequest {
  return { ...emptyRequest(), link: {} };
}

export function looksLikeObject(name: string): boolean {
  return /\.(o|obj|lib)$/i.test(name);
}

function address(value: string, option: string): number {
  return wholeNumber(value.replace(/^&/, "0x"), option, 0, 0xffffffff);
}

function linking(change: (value: string, before: LinkOptions) => LinkOptions): Option<BuildRequest>["apply"] {
  return (request, value) => {
    request.link = { ...request.link, ...change(value, request.link) };
  };
}

export const LINK_OPTIONS: readonly Option<BuildRequest>[] = [
  {
    names: "--ro-base --ro",
    value: "ADDRESS",
    help: "where the code starts (0x8000; for Cortex-M, 0)",
    apply: linking((value) => ({ roBase: address(value, "--ro-base") })),
  },
  {
    names: "--rw-base --rw",
    value: "ADDRESS",
    help: "where the writable data starts (after the code)",
    apply: linking((value) => ({ rwBase: address(value, "--rw-base") })),
  },
  { names: "--split", help: "load that data at --rw-base too", apply: linking(() => ({ split: true })) },
  {
    names: "--scatter",
    value: "FILE",
    help: "take the memory map from a scatter file",
    apply: (request, scatterFile) => Object.assign(request, { scatterFile }),
  },
  {
    names: "--first",
    value: "AREA",
    help: "put it first: a symbol, or object.o(area)",
    apply: linking((first) => ({ first })),
  },
  { names: "--last", value: "AREA", help: "put it last", apply: linking((last) => ({ last })) },
  {
    names: "--entry",
    value: "SYMBOL|ADDRESS",
    help: "where to start, in place of ENTRY",
    apply: linking((value) => ({ entry: /^(\d\w*|&\w+)$/.test(value) ? address(value, "--entry") : value })),
  },
  {
    names: "--keep-section",
    value: "AREA",
    help: "keep it though nothing uses it",
    apply: linking((value, { keep = [] }) => ({ keep: [...keep, value] })),
  },
  { names: "--no_remove", help: "keep every unused area", apply: linking(() => ({ keepUnused: true })) },
  {
    names: "--map",
    value: "[FILE]",
    help: "print or write the memory map",
    apply: (request, value) => {
      // In `--map start.o`, the name is the next input.
      if (looksLikeObject(value)) request.names.push(value);
      request.mapFile = value === "" || looksLikeObject(value) ? "-" : value;
    },
  },
];

/** What --help, --version and their like print for a subcommand. Undefined when none was given. */
export function informationFor<Target extends BuildRequest>(
  request: Target,
  introduction: string,
  groups: Readonly<Record<string, readonly Option<Target>[]>>,
): string | undefined {
  if (request.show !== "help") return request.show && INFORMATION[request.show](request);
  return `${introduction}\n\n${describeOptions(groups)}\nEvery option of armasm --help applies too.\n`;
}
