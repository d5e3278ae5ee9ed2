import type { Origin, Place } from "../diagnostics/place.js";
import type { Reach } from "../isa/match.js";
import type { Cursor } from "../syntax/cursor.js";
import { Address, Sym, type Value } from "../syntax/values.js";
import type { Area } from "./area.js";

/** What many fixups in a row have in common. */
interface Surroundings {
  readonly area: Area;
  readonly origin: Origin;
  readonly text: Uint8Array;
}

enum Column {
  Offset,
  Addend,
  Line,
  At,
  Surroundings,
  Count,
}

/** The fields that wait for the end of the source. They are kept in columns, as there is one for every branch. */
export class Fixups {
  count = 0;
  private numbers = new Int32Array(64 * Column.Count);
  private readonly reaches: Reach[] = [];
  /** A symbol, which goes with the addend, or any other value. */
  private readonly targets: (Sym | Value)[] = [];
  private readonly surroundings: Surroundings[] = [];

  /** `where` gives the line, and `at` the operand in it. */
  add(
    area: Area,
    offset: number,
    reach: Reach,
    target: Value,
    where: Pick<Cursor, "origin" | "bytes" | "line">,
    at: number,
  ): void {
    const { surroundings } = this;
    const last = surroundings.length > 0 ? surroundings[surroundings.length - 1] : undefined;
    if (last?.area !== area || last.origin !== where.origin || last.text !== where.bytes) {
      surroundings.push({ area, origin: where.origin, text: where.bytes });
    }
    const row = this.count++ * Column.Count;
    if (row === this.numbers.length) {
      const larger = new Int32Array(2 * row);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    const { numbers } = this;
    numbers[row + Column.Offset] = offset;
    numbers[row + Column.Addend] = target instanceof Address ? target.addend : 0;
    numbers[row + Column.Line] = where.line;
    numbers[row + Column.At] = at;
    numbers[row + Column.Surroundings] = surroundings.length - 1;
    this.reaches.push(reach);
    this.targets.push(target instanceof Address ? target.symbol : target);
  }

  area(index: number): Area {
    return this.surroundings[this.numbers[index * Column.Count + Column.Surroundings]].area;
  }

  offset(index: number): number {
    return this.numbers[index * Column.Count + Column.Offset];
  }

  reach(index: number): Reach {
    return this.reaches[index];
  }

  target(index: number): Value {
    const target = this.targets[index];
    return target instanceof Sym ? new Address(target, this.numbers[index * Column.Count + Column.Addend]) : target;
  }

  place(index: number): Place {
    const row = index * Column.Count;
    const { origin, text } = this.surroundings[this.numbers[row + Column.Surroundings]];
    return { origin, line: this.numbers[row + Column.Line], text, at: this.numbers[row + Column.At] };
  }
}
