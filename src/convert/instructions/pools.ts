// armasm, GNU as and llvm-mc each share and order literals in their own way. `LDR =` and `.ltorg` stay as far as all
// three agree; the other entries are written out under labels.
import type { Area } from "../../assemble/area.js";
import { Unit } from "../../object/byte-buffer.js";
import { pcAt, THUMB_LOAD_NARROW } from "../../object/fields.js";
import type { Conversion } from "../conversion.js";
import { hex, Known, type Term } from "../expressions/term.js";
import { Fields, textAt } from "../reading/source-line.js";
import type { Step, Stretch } from "../reading/trace.js";

/** One word of a pool. */
export interface Entry {
  readonly pool: Pool;
  readonly offset: number;
  /** In order, each with its value as last converted. */
  readonly users: Map<Step, Term | undefined>;
  /** Set when it is written out. */
  label: string | undefined;
  /** The operand of its `.word`. */
  value: string | undefined;
}

interface Pool {
  readonly number: number;
  readonly area: Area;
  readonly entries: Entry[];
}

/** Both assemblers share a constant that they know at once, but GNU as tells -1 from 0xFFFFFFFF. */
function sharingKey(term: Term | undefined): string | undefined {
  if (term?.known !== Known.AtOnce || term.wide === undefined) return undefined;
  return /[-~]/.test(term.text) ? term.text : String(term.wide);
}

export class Pools {
  private readonly pools = new Map<Stretch, Pool>();
  private readonly entries = new Map<Step, Entry>();

  constructor(private readonly conversion: Conversion) {
    const { steps, tail } = conversion.recorder;
    const byPlace = new Map<string, Entry>();
    const placers = steps.filter(({ directive }) => /^(LTORG|AREA|END)$/.test(directive));
    for (const stretch of tail ? [...placers, tail] : placers) {
      const { area, start, end } = stretch;
      const pool: Pool = { number: this.pools.size + 1, area, entries: [] };
      for (let offset = (start + 3) & ~3; offset < end; offset += 4) {
        const entry: Entry = { pool, offset, users: new Map(), label: undefined, value: undefined };
        pool.entries.push(entry);
        byPlace.set(`${area.index} ${offset}`, entry);
      }
      if (pool.entries.length > 0) this.pools.set(stretch, pool);
    }
    for (const step of steps) {
      const entry = byPlace.get(`${step.area.index} ${this.loadedOffset(step)}`);
      if (!entry) continue;
      entry.users.set(step, undefined);
      this.entries.set(step, entry);
    }
    for (const pool of this.pools.values())
      this.writeOut(pool, ({ offset, users }) => [...users.keys()].some(({ start }) => start > offset));
  }

  entryOf(step: Step | undefined): Entry | undefined {
    return step && this.entries.get(step);
  }

  /** The statements that place a pool. With `mayHaveMore`, lines that were not assembled may have literals too. */
  statements(stretch: Stretch | undefined, mayHaveMore: boolean): string[] {
    const pool = stretch && this.pools.get(stretch);
    if (!pool) return mayHaveMore ? [".ltorg"] : [];
    this.check(pool);
    const { entries, area } = pool;
    const written = entries.flatMap(({ label, value, offset, users }) => {
      if (label === undefined) return [];
      const word = `.word ${value ?? hex(this.conversion.bitsAt(area, Unit.Word, offset))}`;
      return users.size > 0 ? [`${label}:`, word] : [word];
    });
    if (written.length === 0 || entries[0].label === undefined) return [".ltorg", ...written];
    return [`.balign 4, ${this.conversion.preamble.zeros()}`, ...written, ".ltorg"];
  }

  private loadedOffset({ placed, area }: Step): number | undefined {
    const { offset = 0, candidate } = placed[0] ?? {};
    const { reach, operands = "" } = candidate?.encoding.form ?? {};
    if (!reach || !operands.includes("=")) return undefined;
    const distance = reach.extract(this.conversion.bitsAt(area, reach.unit, offset));
    return pcAt(reach, offset) + (reach === THUMB_LOAD_NARROW ? distance & 0x3ff : distance);
  }

  /** Finds the entries that an assembler would leave out, repeat, share or move. */
  private check(pool: Pool): void {
    const seen = new Set<string | undefined>();
    // A macro has one way to write its load, for all its calls.
    const lineOf = ({ place }: Step): string => `${place.line} ${place.origin.file}`;
    const named = new Set(pool.entries.flatMap(({ label, users }) => (label ? [...users.keys()].map(lineOf) : [])));
    let latest = -1;
    this.writeOut(pool, ({ users }) => {
      const [[first, term] = []] = users;
      if (!first || !term || first.order < latest || named.has(lineOf(first))) return true;
      const key = sharingKey(term);
      const isRepeat = seen.has(key ?? term.text);
      seen.add(key ?? term.text);
      latest = first.order;
      return isRepeat || (users.size > 1 && (!key || [...users.values()].some((other) => sharingKey(other) !== key)));
    });
  }

  /** The assemblers place their entries in one run, so that all from a misfit to the nearer end must go with it. */
  private writeOut({ entries, number }: Pool, misfits: (entry: Entry) => boolean): void {
    const marks = entries.map((entry) => misfits(entry) || entry.label !== undefined);
    const [first, last] = [marks.indexOf(true), marks.lastIndexOf(true)];
    if (first < 0) return;
    const taken = new Set(entries.map(({ label }) => label));
    for (const entry of first < entries.length - 1 - last ? entries.slice(0, last + 1) : entries.slice(first)) {
      if (entry.label !== undefined) continue;
      const [user] = entry.users.keys();
      const operands = user ? new Fields(textAt(user.place), true).operands : "";
      const name = `.Lpool${number}_${/=\s*\|?(\w+)\|?$/.exec(operands)?.[1] ?? entries.indexOf(entry) + 1}`;
      entry.label = this.conversion.names.own(taken.has(name) ? `${name}_${entry.offset}` : name);
      taken.add(name);
      this.conversion.changed = true;
    }
  }
}
