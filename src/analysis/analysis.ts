// One assembly, kept so that an editor can ask about its lines. The language server and the playground start here.
import type { Settings } from "../assemble/settings.js";
import type { Options } from "../driver/options.js";
import { resolveSettings } from "../driver/resolve-settings.js";
import { type Job, type Translation, translate } from "../driver/translate.js";
import { USUAL_EXPANSION_LIMIT } from "../expand/budget.js";
import type { State } from "../isa/mnemonic.js";
import { LineState, Recorder, type Row } from "./recorder.js";
import { Texts } from "./texts.js";

/** Every loop is endless for a while as it is typed, so that an editor gives up sooner than the command. */
const EDITOR_EXPANSION_LIMIT = 500_000;

/** Throws a Fault for an option that makes no sense. */
export function editorSettings(options: Options): Settings {
  const expansionLimit = Math.min(options.expansionLimit ?? EDITOR_EXPANSION_LIMIT, USUAL_EXPANSION_LIMIT);
  return resolveSettings({ ...options, expansionLimit, debug: false });
}

export interface LineRange {
  readonly first: number;
  last: number;
}

export class Analysis {
  readonly path: string;
  readonly settings: Settings;
  readonly texts: Texts;
  readonly record: Recorder;
  readonly translation: Translation;
  private readonly rowsByFile = new Map<string, Map<number, Row[]>>();

  /** `resolve` gives the one name of a file, by which all answers know it. */
  constructor(job: Job, resolve: (path: string) => string) {
    this.settings = job.settings;
    this.texts = new Texts(job.host, resolve);
    this.path = this.texts.nameOf(job.path);
    this.texts.add(job.path, job.bytes);
    this.record = new Recorder(job.observer);
    this.translation = translate({ ...job, host: this.texts, observer: this.record });
  }

  fileOf({ origin }: Pick<Row, "origin">): string {
    return this.texts.nameOf(origin.file);
  }

  /** By line: each time that it was assembled. */
  rowsIn(file: string): ReadonlyMap<number, readonly Row[]> {
    const known = this.rowsByFile.get(file);
    if (known) return known;
    const byLine = new Map<number, Row[]>();
    for (const row of this.record.rows) {
      if (this.fileOf(row) !== file) continue;
      const rows = byLine.get(row.line);
      if (rows) rows.push(row);
      else byLine.set(row.line, [row]);
    }
    this.rowsByFile.set(file, byLine);
    return byLine;
  }

  /** The rows that a macro call or a GET led to. */
  expansionOf({ index, depth }: Row): Row[] {
    const { rows } = this.record;
    let end = index + 1;
    while (end < rows.length && rows[end].depth > depth) end++;
    return rows.slice(index + 1, end);
  }

  /** The state on a line, or on the nearest one before it that was assembled. */
  stateAt(file: string, line: number): State {
    const rows = this.rowsIn(file);
    for (let before = line; before > 0; before--) {
      const row = rows.get(before)?.[0];
      if (row) return row.state;
    }
    return this.record.rows.at(-1)?.state ?? this.settings.initialState;
  }

  /** The lines that a condition skipped whenever they came up. */
  skippedIn(file: string): LineRange[] {
    const readings = [...this.record.lineStates].filter(([path]) => this.texts.nameOf(path) === file);
    const ranges: LineRange[] = [];
    const lines = this.texts.lines(file);
    for (let line = 1; line <= lines.length; line++) {
      const state = readings.reduce((sum, [, states]) => sum | states[line], 0);
      const open = ranges.at(-1)?.last === line - 1 ? ranges.at(-1) : undefined;
      const continues = open && state === 0 && /\\\s*$/.test(lines[line - 2]);
      if (state !== LineState.Skipped && !continues) continue;
      if (open) open.last = line;
      else ranges.push({ first: line, last: line });
    }
    return ranges;
  }
}
