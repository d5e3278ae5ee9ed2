// Objects to an image, by armlink's rules.
import { mixedByteOrder, nothingToLink } from "../diagnostics/catalogue/link.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { AlreadyReported, Fault } from "../diagnostics/fault.js";
import { Reporter } from "../diagnostics/reporter.js";
import { architectureOf, Version } from "./architecture.js";
import { branchesOf } from "./branches.js";
import { layoutFaults } from "./check-layout.js";
import { debugSectionsOf, regionSections } from "./contents.js";
import { entryAddress } from "./entry.js";
import type { Image, ImageArea, ImageRegion } from "./image.js";
import { imageSymbols } from "./image-symbols.js";
import type { Layout } from "./layout.js";
import type { LinkInput, LinkOptions } from "./options.js";
import { collectPieces, isLoaded, type Piece } from "./pieces.js";
import { Placement } from "./placement.js";
import type { Relocating } from "./relocate.js";
import { select } from "./selection.js";
import { StateMap } from "./states.js";
import { Symbols } from "./symbols.js";
import { Targets } from "./targets.js";
import { reportUnresolved } from "./unresolved.js";
import { Veneers } from "./veneers.js";

export interface LinkResult {
  /** Undefined when there is an error. */
  readonly image: Image | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

function areaOf({ section, module, kind, address, size }: Piece): ImageArea {
  return { name: section.name, module, kind, address, size };
}

function regionsOf({ loads }: Layout): ImageRegion[] {
  return loads.flatMap((load) =>
    load.regions.map(({ plan, pieces, ...extent }) => ({
      ...extent,
      name: plan.name,
      loadRegion: load.plan.name,
      areas: pieces.map(areaOf),
    })),
  );
}

function commonByteOrder(inputs: readonly LinkInput[]): boolean {
  const big = inputs.find(({ object }) => object.bigEndian);
  const little = inputs.find(({ object }) => !object.bigEndian);
  if (big && little) throw new Fault(mixedByteOrder, [big.path, little.path]);
  return big !== undefined;
}

function makeImage(inputs: readonly LinkInput[], options: LinkOptions, reporter: Reporter): Image {
  const stopAtErrors = (): void => {
    if (reporter.errorCount > 0) throw new AlreadyReported();
  };
  const bigEndian = commonByteOrder(inputs);
  const pieces = collectPieces(inputs);
  if (!pieces.all.some((piece) => isLoaded(piece) && piece.size > 0)) throw new Fault(nothingToLink);
  const architecture = architectureOf(inputs.map(({ object }) => object));
  const symbols = new Symbols(inputs, pieces, reporter);
  const { plan, used, assignments, namedEntry, hasVectors } = select(
    inputs,
    { pieces, symbols, architecture },
    options,
    reporter,
  );
  stopAtErrors();

  const states = new StateMap(inputs.flatMap(({ object }) => object.symbols));
  const placement = new Placement(plan, used, assignments);
  let targets = new Targets(placement.layOut([]), symbols, states);
  reportUnresolved(inputs, targets, reporter);
  stopAtErrors();
  const branches = used.flatMap((piece) => branchesOf(piece, architecture));
  const veneers = new Veneers(branches, architecture, (caller) => placement.sitesFor(caller));
  while (veneers.revise(targets)) targets = new Targets(placement.layOut(veneers.all), symbols, states);
  const { layout } = targets;
  for (const fault of layoutFaults(layout)) reporter.report(fault);
  stopAtErrors();

  veneers.write(targets);
  const byRelocation = new Map(branches.map((branch) => [branch.relocation, branch]));
  const { dialect = "keil" } = options;
  const context: Relocating = { targets, branches: byRelocation, veneers, architecture, dialect, reporter };
  const littleEndianCode = bigEndian && architecture.version >= Version.V6;
  const sections = new Map(layout.regions.map((region) => [region, regionSections(region, littleEndianCode, context)]));
  return {
    bigEndian,
    littleEndianCode,
    architecture,
    entry: entryAddress({ named: namedEntry, inputs, hasVectors }, targets, reporter),
    regions: regionsOf(layout),
    sections: [...sections.values()].flat().sort((a, b) => a.address - b.address),
    debugSections: debugSectionsOf(
      pieces.all.filter((piece) => !isLoaded(piece)),
      context,
    ),
    symbols: imageSymbols(sections, targets),
    removed: pieces.all.filter((piece) => isLoaded(piece) && piece.size > 0 && !targets.isPlaced(piece)).map(areaOf),
  };
}

/** Never throws on bad input, and leaves the objects as they are. */
export function link(inputs: readonly LinkInput[], options: LinkOptions = {}): LinkResult {
  const reporter = new Reporter(options.severities);
  let image: Image | undefined;
  try {
    image = makeImage(inputs, options, reporter);
  } catch (problem) {
    if (problem instanceof Fault) reporter.report(problem);
    else if (!(problem instanceof AlreadyReported)) throw problem;
  }
  return { image: reporter.errorCount === 0 ? image : undefined, diagnostics: reporter.diagnostics() };
}
