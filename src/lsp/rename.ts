// A rename is tried before it is offered: substitution can make names that no search of the text would find.
import type { Analysis } from "../analysis/analysis.js";
import type { Span } from "../analysis/texts.js";
import type { Host } from "../source/host.js";
import { SymbolKind } from "../syntax/values.js";
import { everywhere, isImported, type Known, mentionsOf } from "./navigation.js";
import type { Workspace } from "./workspace.js";

/** Its message is for the user. */
export class Refusal extends Error {}

export function checkRenamable({ entity: { kind, name, definition }, names }: Known): void {
  if (kind === "file") throw new Refusal("Rename the file itself, and then its name here.");
  if (!definition || !names.analysis.texts.has(definition.file))
    throw new Refusal(`'${name}' is not defined in the source.`);
}

function checkName({ names, entity }: Known, name: string): void {
  const isNumber = entity.kind === "local label";
  if (!(isNumber ? /^\d+$/ : /^[A-Za-z_]\w*$/).test(name))
    throw new Refusal(
      isNumber ? "A local label is a number." : "A name has only letters, digits and _, and no digit first.",
    );
  if (isNumber || name === entity.name) return;
  const symbol = names.symbolNamed(name);
  const isTaken =
    entity.kind === "macro"
      ? names.macroNamed(name) !== undefined
      : entity.kind === "parameter"
        ? entity.macro?.parameters.includes(name)
        : symbol !== undefined && symbol.symbol?.kind !== SymbolKind.Broken;
  if (isTaken) throw new Refusal(`'${name}' is already in use.`);
}

/** The files of an assembly, with some text in place of each span. */
function edited({ texts }: Analysis, host: Host, spans: readonly Span[], text: string): Host {
  const readFile = (path: string): Uint8Array | undefined => {
    const own = spans.filter(({ file }) => file === path);
    if (own.length === 0 || !texts.has(path)) return host.readFile(path);
    const lines = [...texts.lines(path)];
    for (const { line, start, end } of own.toReversed())
      lines[line - 1] = lines[line - 1].slice(0, start) + text + lines[line - 1].slice(end);
    return Buffer.from(`${lines.join("\n")}\n`);
  };
  return { ...host, readFile };
}

function checkOutcome(workspace: Workspace, { names, entity }: Known, spans: readonly Span[], name: string): void {
  const { analysis } = names;
  // Both sides are rewritten, so that a file's code page makes no difference.
  const [before, after] = [entity.name, name].map((text) => {
    const { diagnostics, assembled } = workspace.analyse(
      analysis.path,
      edited(analysis, workspace.host, spans, text),
    ).translation;
    const code = Buffer.concat(assembled?.assembly.areas.map(({ buffer }) => buffer.contents()) ?? []);
    return { errors: diagnostics.filter(({ severity }) => severity === "error"), code };
  });
  if (after.errors.length > before.errors.length) {
    const added = after.errors.find(({ message }) => !before.errors.some((old) => old.message === message));
    throw new Refusal(`The rename would cause an error: ${(added ?? after.errors[0]).message}.`);
  }
  if (before.errors.length === 0 && !before.code.equals(after.code))
    throw new Refusal("The rename would change the code that is assembled.");
}

/** Where the new name is to stand. Throws a Refusal. */
export function rename(workspace: Workspace, known: Known, name: string): Span[] {
  checkRenamable(known);
  const all = everywhere(workspace, known);
  if (all.every(isImported)) throw new Refusal(`'${known.entity.name}' is imported, and no source here exports it.`);
  const spans = mentionsOf(all);
  for (const each of all) checkName(each, name);
  for (const each of all) checkOutcome(workspace, each, spans, name);
  return spans;
}
