import type { Origin } from "../diagnostics/place.js";
import type { Literal, Reach } from "../isa/match.js";
import { fits, pcAt, WORD } from "../object/fields.js";
import type { Cursor } from "../syntax/cursor.js";
import { Address, asNumber, Based, Pending, Sym, SymbolKind, type Value } from "../syntax/values.js";
import { type Area, Content } from "./area.js";
import type { Fixups } from "./fixups.js";

interface Entry {
  readonly literal: Literal;
  /** Undefined until its pool is placed. */
  readonly label: Sym;
  /** The line that first asked for it. */
  readonly origin: Origin;
  readonly bytes: Uint8Array;
  readonly line: number;
  readonly at: number;
}

type Key = number | string | Sym;

const NO_NAME = new Uint8Array(0);

/** Only a pool's entries have labels with no name. */
export function isPoolEntry(label: Sym): boolean {
  return label.length === 0;
}

/** The constants that `LDR =` asks for, from their first use until LTORG or the end of the area places them. */
export class LiteralPools {
  private waiting: Entry[] = [];
  /** The newest entry for each value in the current area, placed or not. */
  private readonly newest = new Map<Key, Entry>();
  private readonly symbolNumbers = new Map<Sym, number>();

  constructor(
    private readonly cursor: Cursor,
    private readonly fixups: Fixups,
  ) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  /** The label of an entry that the load at `offset` can use: an earlier one within reach, or else one in the next pool. */
  labelFor(literal: Literal, offset: number, reach: Reach, at: number): Sym {
    const key = this.keyOf(literal);
    const known = this.newest.get(key)?.label;
    if (known && (known.kind === SymbolKind.Undefined || fits(reach, known.offset - pcAt(reach, offset)))) return known;
    const { origin, bytes, line } = this.cursor;
    const entry = { literal, label: new Sym(NO_NAME, 0, 0), origin, bytes, line, at };
    this.waiting.push(entry);
    this.newest.set(key, entry);
    return entry.label;
  }

  /** Puts the waiting entries at the end of the area, in order of first use. */
  place(area: Area): void {
    if (this.isEmpty) return;
    const { buffer } = area;
    area.mark(Content.Data);
    buffer.alignTo(4);
    for (const entry of this.waiting) {
      const { literal, label } = entry;
      label.kind = SymbolKind.Label;
      label.area = area.index;
      label.value = buffer.length;
      if (Array.isArray(literal)) for (const word of literal) buffer.word(word);
      else if (typeof literal === "number") buffer.word(literal);
      else this.fixups.add(area, buffer.extend(4), WORD, literal as Value, entry, entry.at);
    }
    this.waiting = [];
  }

  /** Call when another area begins. */
  forget(): void {
    this.newest.clear();
  }

  private keyOf(literal: Literal): Key {
    if (typeof literal === "number") return literal;
    if (literal instanceof Address && literal.addend === 0) return literal.symbol;
    return Array.isArray(literal) ? literal.join() : (asNumber(literal as Value) ?? this.spell(literal as Value));
  }

  private spell(value: Value): string {
    let text = "";
    let rest = value;
    for (; rest instanceof Pending; rest = rest.left) text += `${rest.operator.name}(${this.spell(rest.right)})`;
    if (rest instanceof Based) return `${text}[${rest.register} ${rest.offset}]`;
    if (!(rest instanceof Address)) return text + JSON.stringify(rest);
    if (!this.symbolNumbers.has(rest.symbol)) this.symbolNumbers.set(rest.symbol, this.symbolNumbers.size);
    return `${text}@${this.symbolNumbers.get(rest.symbol)} ${rest.addend}`;
  }
}
