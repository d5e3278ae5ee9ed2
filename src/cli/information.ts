// What the command prints in place of assembling.
import { cpuNames } from "../isa/target/cpus.js";
import { DIALECTS } from "../isa/target/dialect.js";
import { fpuNames } from "../isa/target/fpus.js";
import { describeOptions } from "./help.js";
import { OPTIONS } from "./option-table.js";
import type { Request } from "./request.js";
import { SUBCOMMANDS } from "./subcommands.js";

/** The build fills this in from package.json. */
declare const PACKAGE_VERSION: string;

function help(): string {
  const usages = [
    ["[options] SOURCE...", "assemble each source to an ELF object"],
    ...Object.entries(SUBCOMMANDS).map(([name, [usage, text]]) => [`${name} ${usage}`, text]),
  ];
  const lines = usages.map(([usage, text]) => `  ${`armasm ${usage}`.padEnd(44)} ${text}\n`).join("");
  const spelling = "Options take one dash or two, in any letter case, with = or a space before a value.";
  return `Usage:\n${lines}\n${spelling}\n\n${describeOptions(OPTIONS)}`;
}

export const INFORMATION: Readonly<Record<NonNullable<Request["show"]>, (request: Request) => string>> = {
  help,
  version: () => `armasm-ts ${PACKAGE_VERSION}\n`,
  "version-number": ({ options }) => `${DIALECTS[options.dialect ?? "keil"].version}\n`,
  cpus: () =>
    cpuNames()
      .map((name) => `--cpu=${name}\n`)
      .join(""),
  fpus: () =>
    fpuNames()
      .map((name) => `--fpu=${name}\n`)
      .join(""),
};
