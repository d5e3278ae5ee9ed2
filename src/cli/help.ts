import type { Option } from "./option-table.js";

const HELP_COLUMN = 34;

export function describeOptions<Target>(groups: Readonly<Record<string, readonly Option<Target>[]>>): string {
  const describe = ({ names, value, help = "" }: Option<Target>): string =>
    `${`  ${names.replaceAll(" ", ", ")} ${value ?? ""}`.padEnd(HELP_COLUMN - 1)} ${help}`.trimEnd();
  return Object.entries(groups)
    .map(([heading, options]) => `${heading}:\n${options.map(describe).join("\n")}\n`)
    .join("\n");
}
