import type { Origin } from "../diagnostics/place.js";
import type { Literal, Reach } from "../isa/match.js";
import { Unit } from "../object/byte-buffer.js";
import { pcAt, WORD } from "../object/fields.js";
import type { Cursor } from "../syntax/cursor.js";
import { Address, asNumber, Based, Pending, Sym, SymbolKind, type Value } from "../syntax/values.js";
import { type Area, Content } from "./area.js";
import type { Fixups } from "./fixups.js";

interface Entry {
  /** Undefined in a slot that is kept for a value not known yet. */
  readonly literal: Literal | undefined;
  /** Undefined until its pool is placed. */
  readonly label: Sym;
  /** The line that first asked for it. */
  readonly origin: Origin;
  readonly bytes: Uint8Array;
  readonly line: number;
  readonly at: number;
}

type Key = number | string | Sym;

class Pool {
  entries: Entry[] = [];
  readonly labels = new Map<Key, Sym>();
  /** The labels of the kept slots, and how many of them are taken. */
  readonly slots: Sym[] = [];
  taken = 0;
  end = 0;

  constructor(readonly previous: Pool | undefined) {}
}

const NO_NAME = new Uint8Array(0);

/** Only a pool's entries have labels with no name. */
export function isPoolEntry(label: Sym): boolean {
  return label.length === 0;
}

/**
 * The constants that `LDR =` asks for. Known values are shared at once. As in armasm's first pass, each use of a value
 * that is not known yet keeps a slot; in the end those values fill the kept slots in order, and spare ones stay zero.
 */
export class LiteralPools {
  entryCount = 0;
  /** The pool that the next LTORG places, by area. */
  private readonly open: Pool[] = [];

  constructor(
    private readonly cursor: Cursor,
    private readonly fixups: Fixups,
  ) {}

  /** The label of an entry for the load at `offset`. */
  labelFor(area: Area, literal: Literal, offset: number, reach: Reach, at: number): Sym {
    const pool = this.openPool(area);
    const key = keyOf(literal);
    let label = shared(pool, key, offset, reach);
    if (!label) {
      label = this.addEntry(pool, literal, at);
      pool.labels.set(key, label);
    }
    return label;
  }

  /** Returns the `labelFor` to use once the value is known. */
  keepSlot(area: Area, at: number): (value: Value, offset: number, reach: Reach) => Sym {
    const pool = this.openPool(area);
    pool.slots.push(this.addEntry(pool, undefined, at));
    return (value, offset, reach) => {
      const key = keyOf(value);
      let label = shared(pool, key, offset, reach);
      if (!label) {
        label = pool.slots[pool.taken++];
        pool.labels.set(key, label);
        this.fixups.add(area, label.offset, WORD, value, this.cursor, at);
      }
      return label;
    };
  }

  /** Puts the waiting entries at the end of the area, in order of first use. */
  place(area: Area): void {
    const pool: Pool | undefined = this.open[area.index];
    if (!pool?.entries.length) return;
    const { buffer } = area;
    area.mark(Content.Data);
    buffer.alignTo(4);
    for (const entry of pool.entries) {
      const { literal = 0, label } = entry;
      label.kind = SymbolKind.Label;
      label.area = area.index;
      label.value = buffer.length;
      if (typeof literal === "number") buffer.add(Unit.Word, literal);
      else if (Array.isArray(literal)) for (const word of literal) buffer.add(Unit.Word, word);
      else this.fixups.add(area, buffer.extend(4), WORD, literal as Value, entry, entry.at);
    }
    pool.entries = [];
    pool.end = buffer.length;
    this.open[area.index] = new Pool(pool);
  }

  private openPool({ index }: Area): Pool {
    this.open[index] ??= new Pool(undefined);
    return this.open[index];
  }

  private addEntry(pool: Pool, literal: Literal | undefined, at: number): Sym {
    const { origin, bytes, line } = this.cursor;
    const label = new Sym(NO_NAME, 0, 0);
    this.entryCount++;
    pool.entries.push({ literal, label, origin, bytes, line, at });
    return label;
  }
}

/** An entry of this pool, or of an earlier one within reach. */
function shared(pool: Pool, key: Key, offset: number, reach: Reach): Sym | undefined {
  const farthest = pcAt(reach, offset) + reach.least;
  let label = pool.labels.get(key);
  for (let earlier = pool.previous; !label && earlier && earlier.end > farthest; earlier = earlier.previous) {
    const found = earlier.labels.get(key);
    if (found && found.offset >= farthest) label = found;
  }
  return label;
}

function spell(value: Value): string {
  if (value instanceof Pending) return `(${spell(value.left)}${value.operator.name}${spell(value.right)})`;
  if (value instanceof Based) return `[${value.register} ${value.offset}]`;
  if (!(value instanceof Address)) return JSON.stringify(value);
  const { symbol, addend } = value;
  // A label's address is not the same value as its neighbour's plus a number: only a Thumb label gets bit 0 set.
  return `|${symbol.area} ${symbol.offset} ${addend} ${symbol.kind === SymbolKind.Label && symbol.origin ? "" : symbol.name}|`;
}

function keyOf(literal: Literal): Key {
  if (typeof literal === "number") return literal;
  if (literal instanceof Address && literal.addend === 0 && literal.symbol.kind === SymbolKind.External)
    return literal.symbol;
  return Array.isArray(literal) ? literal.join() : (asNumber(literal as Value) ?? spell(literal as Value));
}
