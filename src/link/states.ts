import { Binding, type ObjectSymbol, type Section } from "../object/model.js";

export type State = "arm" | "thumb" | "data";

export interface Stretch {
  readonly start: number;
  readonly state: State;
}

const MAPPING_NAMES: ReadonlyMap<string, State> = new Map([
  ["$a", "arm"],
  ["$t", "thumb"],
  ["$d", "data"],
]);

/** What a mapping symbol says, or undefined for any other symbol. */
export function stateMarkedBy({ name, binding }: ObjectSymbol): State | undefined {
  if (binding !== Binding.Local || (name.length > 2 && name[2] !== ".")) return undefined;
  return MAPPING_NAMES.get(name.slice(0, 2));
}

/** Which parts of each section are ARM code, Thumb code and data, by the mapping symbols. */
export class StateMap {
  private readonly stretches = new Map<ObjectSymbol["section"], Stretch[]>();

  constructor(symbols: Iterable<ObjectSymbol>) {
    for (const symbol of symbols) {
      const state = stateMarkedBy(symbol);
      if (!state) continue;
      const list = this.stretches.get(symbol.section) ?? [];
      list.push({ start: symbol.value, state });
      this.stretches.set(symbol.section, list);
    }
    for (const list of this.stretches.values()) list.sort((a, b) => a.start - b.start);
  }

  /** In order. Each lasts until the next. */
  of(section: Section): readonly Stretch[] {
    return this.stretches.get(section) ?? [];
  }

  at(section: Section, position: number): State | undefined {
    return this.stretchAt(section, position)?.state;
  }

  stretchAt(section: Section, position: number): Stretch | undefined {
    const list = this.of(section);
    let [low, high] = [0, list.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (list[middle].start <= position) low = middle + 1;
      else high = middle;
    }
    return list[low - 1];
  }
}
