// Follows a name from one source to the others: through shared includes, and from IMPORT to EXPORT.
import { dirname } from "node:path";
import type { Entity, Mention, Names } from "../analysis/names.js";
import { isExported } from "../analysis/symbols.js";
import { keyOf, type Span } from "../analysis/texts.js";
import { SymbolKind } from "../syntax/values.js";
import { viaFileFor } from "./options.js";
import { byNearness } from "./project.js";
import type { Workspace } from "./workspace.js";

/** An entity, as one source's assembly knows it. */
export interface Known {
  readonly names: Names;
  readonly entity: Entity;
}

export function isImported({ entity }: Known): boolean {
  return entity.symbol?.kind === SymbolKind.External;
}

function exportOf({ names: { analysis }, entity: { symbol } }: Known): "strong" | "weak" | undefined {
  if (!symbol || !isExported(analysis, symbol)) return undefined;
  return analysis.translation.assembled?.assembly.linkage.symbols.get(symbol)?.weak ? "weak" : "strong";
}

function namesakesIn(names: Names | undefined, { kind, name }: Entity): Known[] {
  if (!names) return [];
  return names.all.filter((each) => each.kind === kind && each.name === name).map((entity) => ({ names, entity }));
}

/** What has the same name in each source around, whether or not it is the same thing. */
function namesakes(workspace: Workspace, known: Known): Known[] {
  const { names, entity } = known;
  const { kind, name, definition } = entity;
  const { path } = names.analysis;
  const isPrivate = definition?.file === path && !isImported(known) && !exportOf(known);
  if (isPrivate || kind === "local label" || kind === "parameter") return [known];
  const sources = workspace.sourcesAround(path);
  const mentioning =
    kind === "file"
      ? workspace.project.includersOf(name, sources)
      : sources.filter((source) => workspace.project.textOf(source).includes(name));
  const others = new Set(mentioning.map((source) => workspace.contextOf(source).names));
  return [...others.add(names)].flatMap((other) => namesakesIn(other, entity));
}

/** A folder may hold many programs that export one name. The nearest with the same via file is the likeliest. */
function exporterFor(known: Known, all: readonly Known[]): Known | undefined {
  const { path } = known.names.analysis;
  const via = viaFileFor(path);
  const pathOf = ({ names }: Known): string => names.analysis.path;
  for (const strength of isImported(known) ? ["strong", "weak"] : ["strong"]) {
    const exporters = all.filter((other) => exportOf(other) === strength);
    const nearest = byNearness(path, exporters.map(pathOf)).find((other) => viaFileFor(other) === via);
    if (nearest) return exporters.find((other) => pathOf(other) === nearest);
  }
  return undefined;
}

/** The definition that a linker would use. */
function homeOf(known: Known, all: readonly Known[]): Known {
  return ((isImported(known) || exportOf(known) === "weak") && exporterFor(known, all)) || known;
}

/** The usual case, which is found without assembling every other program in the workspace. */
function exporterBeside(workspace: Workspace, { names, entity }: Known): Known | undefined {
  const folder = dirname(names.analysis.path);
  return workspace
    .sourcesAround(names.analysis.path)
    .filter((source) => dirname(source) === folder && workspace.project.textOf(source).includes(entity.name))
    .flatMap((source) => namesakesIn(workspace.contextOf(source).names, entity))
    .find((other) => exportOf(other) === "strong" && dirname(other.names.analysis.path) === folder);
}

export function definitionOf(workspace: Workspace, known: Known): Span | undefined {
  if (!isImported(known)) return known.entity.definition;
  return (exporterBeside(workspace, known) ?? homeOf(known, namesakes(workspace, known))).entity.definition;
}

/** The entity in every source that knows it. */
export function everywhere(workspace: Workspace, known: Known): Known[] {
  const all = namesakes(workspace, known);
  const identity = (each: Known): string | Entity => {
    const home = homeOf(each, all);
    const { definition } = home.entity;
    if (isImported(home)) return `imported ${viaFileFor(home.names.analysis.path)}`;
    return definition ? keyOf(definition) : home.entity;
  };
  const wanted = identity(known);
  return all.filter((each) => identity(each) === wanted);
}

export function mentionsOf(all: readonly Known[]): Mention[] {
  const mentions = new Map(all.flatMap(({ entity }) => entity.mentions).map((mention) => [keyOf(mention), mention]));
  return [...mentions.values()].sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.start - b.start);
}
