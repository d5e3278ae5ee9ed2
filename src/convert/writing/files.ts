// The files of a conversion: the output, and beside it one for each include.
import { notOurs } from "../../diagnostics/catalogue/convert.js";
import { byteString, bytesOf, type Place, readable } from "../../diagnostics/place.js";
import { decodeSource } from "../../source/decode.js";
import { folderOf, isAbsolute, join, stemOf } from "../../source/paths.js";
import { FileSearch, type FoundFile } from "../../source/search.js";
import type { Written } from "../code.js";
import type { Conversion } from "../conversion.js";
import { attempt, Inexpressible } from "../inexpressible.js";
import type { Line } from "../line.js";
import { hasPlaceholder } from "../placeholders.js";
import { linesOf, type SourceLine } from "../reading/source-line.js";
import type { Run } from "../reading/trace.js";
import { comment, type OutputLine } from "./layout.js";

export interface OutputFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** For each line, the line of the source that it comes from. */
  readonly places: readonly (Place | undefined)[];
}

export interface Include {
  readonly name: string;
  readonly written: Written;
  readonly lines: OutputLine[];
}

const SIGNATURE = "by armasm convert.";

export function asBytes(text: string): string {
  return byteString(new TextEncoder().encode(text));
}

export function heading(path: string): OutputLine {
  return { text: comment(` Converted from ${asBytes(path.slice(folderOf(path).length))} ${SIGNATURE}`) };
}

function partsOf(path: string): string[] {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts;
}

export class Files {
  readonly search: FileSearch;
  /** In the present try at the text, by the path of the source. */
  private readonly includes = new Map<string, Include>();
  /** The includes whose usual name another conversion's file has. */
  private readonly displaced = new Set<string>();
  private readonly lines = new Map<string, SourceLine[]>();
  /** Each time that a file was included, by its path. */
  private readonly readings = new Map<string, Run[]>();

  constructor(
    private readonly conversion: Conversion,
    private readonly output: string,
  ) {
    this.search = new FileSearch(conversion.job.host, conversion.settings.includePaths);
    for (const run of conversion.recorder.runs) {
      if (run.kind !== "file" || !run.opener) continue;
      const runs = this.readings.get(run.name) ?? [];
      runs.push(run);
      this.readings.set(run.name, runs);
    }
  }

  linesOf(path: string, bytes: Uint8Array): SourceLine[] {
    const lines = this.lines.get(path) ?? linesOf(path, bytes, this.conversion.settings.escapes);
    this.lines.set(path, lines);
    return lines;
  }

  /** The file that a GET names, with each time that it was read. */
  source(line: Line): [path: string, lines: SourceLine[], runs: Run[]] {
    const { name, bytes } = line.step?.inner[0] ?? {};
    const found = name === undefined ? this.find(line) : undefined;
    const path = name ?? found?.path ?? "";
    const runs = this.readings.get(path) ?? [];
    return [path, this.linesOf(path, bytes ?? decodeSource(path, (found as FoundFile).bytes).bytes), runs];
  }

  /** `isNew` when it is yet to be written. */
  include(path: string): [Include, isNew: boolean] {
    const known = this.includes.get(path);
    if (known) return [known, false];
    const plain = (file: string): string => stemOf(file).replace(/[^\w.-]/g, "_");
    const stem = this.displaced.has(path) ? `${plain(path)}.${plain(this.output)}` : plain(path);
    const taken = [...this.includes.values(), { name: this.output.slice(folderOf(this.output).length) }].map(
      ({ name }) => name.toLowerCase(),
    );
    let name = `${stem}.gnu.inc`;
    for (let count = 2; taken.includes(name.toLowerCase()); count++) name = `${stem}-${count}.gnu.inc`;
    const include = { name, written: new Map(), lines: [heading(path)] };
    this.includes.set(path, include);
    return [include, true];
  }

  /** GNU as and llvm-mc do not look for them beside the file that names them. */
  get hasIncludes(): boolean {
    return this.includes.size > 0;
  }

  bodyOf(path: string): Written | undefined {
    return this.includes.get(path)?.written;
  }

  /** The file that an INCBIN names, as seen from the output's folder. */
  binary(line: Line): string {
    const { path } = this.find(line);
    const { folder = "" } = this.conversion.job;
    if (isAbsolute(readable(line.fields.operands).replace(/^"/, ""))) return asBytes(path);
    const [from, to] = [folderOf(this.output), path].map((each) =>
      partsOf(isAbsolute(each) ? each : join(folder, each)),
    );
    let shared = 0;
    while (shared < from.length && from[shared] === to[shared]) shared++;
    return asBytes([...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/"));
  }

  reset(): void {
    this.includes.clear();
  }

  /** Two sources may need different texts of one include. The second then gets a name of its own. */
  avoidOthers(): void {
    const { conversion } = this;
    for (const [source, include] of this.includes) {
      const { path, bytes } = this.fileOf(join(folderOf(this.output), include.name), include.lines);
      const existing = this.existing(path);
      if (existing === undefined || existing === byteString(bytes)) continue;
      if (!this.displaced.has(source)) {
        this.displaced.add(source);
        conversion.changed = true;
      } else if (!existing.split("\n", 1)[0].includes(SIGNATURE)) conversion.warn(notOurs, [asBytes(path)]);
    }
  }

  all(main: readonly OutputLine[]): OutputFile[] {
    const includes = [...this.includes.values()].map(({ name, lines }) =>
      this.fileOf(join(folderOf(this.output), name), lines),
    );
    return [this.fileOf(this.output, main), ...includes];
  }

  private existing(path: string): string | undefined {
    try {
      const bytes = this.conversion.job.host.readFile(path);
      return bytes && byteString(bytes);
    } catch {
      // Something is there, and it is not ours.
      return "";
    }
  }

  private fileOf(path: string, lines: readonly OutputLine[]): OutputFile {
    return {
      path,
      bytes: bytesOf(lines.map(({ text }) => `${text}\n`).join("")),
      places: lines.map(({ place }) => place),
    };
  }

  private find({ cursor, place, step }: Line): FoundFile {
    const name = cursor.rest();
    let run = step?.run;
    while (run && run.kind !== "file") run = run.opener?.run;
    const found = attempt(() =>
      this.search.find(readable(name).replace(/^"(.*)"$/, "$1"), run?.name ?? place.origin.file),
    );
    if (found instanceof Inexpressible || hasPlaceholder(name)) throw new Inexpressible("its file is not found");
    return found;
  }
}
