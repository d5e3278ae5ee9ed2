// Everything that can be wrong with a finished layout.
import {
  beyondAddressSpace,
  fixedTooLow,
  imageTooLarge,
  misalignedAddress,
  overlap,
  regionOverflow,
  scatterAssertionFailed,
} from "../diagnostics/catalogue/link.js";
import { Fault, type FaultDetails } from "../diagnostics/fault.js";
import { hex } from "../diagnostics/message.js";
import type { Place } from "../diagnostics/place.js";
import type { Layout, Load, Region } from "./layout.js";
import { describe, type Piece, placeOf } from "./pieces.js";

const MOST_STORED_MIB = 256;
const ADDRESS_SPACE = 2 ** 32;

interface Span {
  readonly what: string;
  readonly start: number;
  readonly size: number;
  /** Finding an area's line takes a search, so it waits until there is a fault. */
  place(): Place | undefined;
}

function* overlaps(spans: readonly Span[]): Generator<Fault> {
  const show = ({ what, start, size }: Span): string => `${what} (${hex(start)} to ${hex(start + size - 1)})`;
  let furthest: Span | undefined;
  for (const span of spans.filter(({ size }) => size > 0).sort((a, b) => a.start - b.start)) {
    if (furthest && span.start < furthest.start + furthest.size) {
      yield new Fault(overlap, [show(span), show(furthest)], { place: span.place() });
    }
    if (!furthest || span.start + span.size > furthest.start + furthest.size) furthest = span;
  }
}

function blame(place: Place | undefined, piece: Piece | undefined): FaultDetails {
  if (!piece) return { place };
  return {
    place,
    notes: [{ message: `the first area that does not fit is ${describe(piece)}`, place: placeOf(piece) }],
  };
}

function* regionFaults({ plan, address, size, limit, pieces }: Region): Generator<Fault> {
  const { name, place } = plan;
  const firstPast = (end: number): Piece | undefined => pieces.find((piece) => piece.address + piece.size > end);
  if (address < 0 || address + size > ADDRESS_SPACE) {
    yield new Fault(beyondAddressSpace, [name], blame(place, firstPast(ADDRESS_SPACE)));
  } else if (address % 4 !== 0) {
    yield new Fault(misalignedAddress, [hex(address), `the region ${name}`, 4], { place });
  } else if (limit !== undefined && size > limit) {
    yield new Fault(
      regionOverflow,
      ["region", name, size, size - limit, limit],
      blame(place, firstPast(address + limit)),
    );
  }
  const fixed = pieces.filter(({ fixedAddress }) => fixedAddress !== undefined);
  for (const piece of fixed.filter((each) => each.address % each.alignment !== 0)) {
    yield new Fault(misalignedAddress, [hex(piece.address), describe(piece), piece.alignment], {
      place: placeOf(piece),
    });
  }
  yield* overlaps(
    fixed.map((piece) => ({
      what: describe(piece),
      start: piece.address,
      size: piece.size,
      place: () => placeOf(piece),
    })),
  );
}

function* loadFaults({ plan: { name, place }, base, length, limit, regions }: Load): Generator<Fault> {
  if (base < 0 || base + length > ADDRESS_SPACE) yield new Fault(beyondAddressSpace, [name], { place });
  if (base % 4 !== 0) yield new Fault(misalignedAddress, [hex(base), `the load region ${name}`, 4], { place });
  if (limit !== undefined && length > limit) {
    yield new Fault(regionOverflow, ["load region", name, length, length - limit, limit], { place });
  }
  let end = base;
  for (const { plan, loadAddress, storedSize } of regions.filter((region) => region.storedSize > 0)) {
    if (loadAddress < end) yield new Fault(fixedTooLow, [plan.name, hex(loadAddress), hex(end)], { place: plan.place });
    end = loadAddress + storedSize;
  }
}

/** Each step is tried only if those before found nothing, so that one mistake gives one message. */
export function layoutFaults(layout: Layout): Fault[] {
  const { regions, loads, plan } = layout;
  const regionSpan = ({ plan, address, size, pieces }: Region): Span => ({
    what: `the region ${plan.name}`,
    start: address,
    size: plan.overlay ? 0 : size,
    place: () => plan.place ?? (pieces[0] && placeOf(pieces[0])),
  });
  const loadSpan = ({ plan, base, length }: Load): Span => ({
    what: `the load region ${plan.name}`,
    start: base,
    size: plan.overlay ? 0 : length,
    place: () => plan.place,
  });
  const stored = regions.reduce((sum, { storedSize }) => sum + storedSize, 0);
  const steps: (() => Fault[])[] = [
    () => regions.map((region) => [...regionFaults(region)]).find(({ length }) => length > 0) ?? [],
    () => loads.flatMap((load) => [...loadFaults(load)]),
    () => [...overlaps(regions.map(regionSpan))],
    () => [...overlaps(loads.map(loadSpan))],
    () => (stored > MOST_STORED_MIB * 2 ** 20 ? [new Fault(imageTooLarge, [MOST_STORED_MIB])] : []),
    () =>
      plan.assertions
        .filter(({ holds }) => holds(layout.surroundings(0)) === 0)
        .map(({ place }) => new Fault(scatterAssertionFailed, [], { place })),
  ];
  for (const step of steps) {
    const faults = step();
    if (faults.length > 0) return faults;
  }
  return [];
}
