import { badUsage } from "../diagnostics/catalogue/command.js";
import { Fault } from "../diagnostics/fault.js";

/** A path as make reads it back. A drive's colon is left alone, as make on Windows expects. */
function forMake(path: string, isTarget: boolean): string {
  if (/[^ -~\u0080-\uffff]|[;=]|\\$/.test(path))
    throw new Fault(badUsage, [`make has no way to name the file '${path}'`]);
  const special = isTarget ? /(\\*)([ #*?[%]|(?<!^[A-Za-z]):)/g : /(\\*)([ #*?[|]|(?<!^[A-Za-z]):)/g;
  return path.replace(special, "$1$1\\$2").replaceAll("$", "$$$$");
}

/** One rule for each file, as armasm writes them. */
export function dependencyRules(target: string, files: readonly string[]): string {
  return files.map((file) => `${forMake(target, true)}: ${forMake(file, false)}\n`).join("");
}
