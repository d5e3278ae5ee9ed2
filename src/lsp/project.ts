// The sources around a file. It only picks the ones worth assembling: the assembler decides what they mean.
import { type Dirent, readdirSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { linesOf } from "../analysis/texts.js";
import { statusOf } from "../cli/disk.js";
import type { Host } from "../source/host.js";

const SOURCE = /\.(s|asm|inc|sx|arm)$/i;
const INCLUDE = /^(?:[^\s;]*[ \t]+(?:GET|INCLUDE)|#[ \t]*include)[ \t]+["<]?([^;">\n]+)/gim;
/** A workspace may be a whole home folder. */
const MOST_ENTRIES = 50_000;
const MOST_SOURCES = 5000;
const LARGEST_SOURCE = 4 * 2 ** 20;

interface Facts {
  /** Tells whether the file on disk has changed. */
  readonly stamp: string;
  /** The names of the files that it includes, without folders and in lower case. */
  readonly includes: ReadonlySet<string>;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function sourcesIn(root: string, deep: boolean): string[] {
  const [folders, sources] = [[root], [] as string[]];
  let count = 0;
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (++count > MOST_ENTRIES || sources.length >= MOST_SOURCES) return sources;
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      if (!entry.isDirectory() && SOURCE.test(entry.name)) sources.push(join(folder, entry.name));
      else if (entry.isDirectory() && deep) folders.push(join(folder, entry.name));
    }
  }
  return sources;
}

function stampOf(path: string): string {
  const status = statusOf(path);
  return `${status?.mtimeMs} ${status?.size}`;
}

/** The fewest steps through the folders first. */
export function byNearness(to: string, paths: readonly string[]): string[] {
  const own = dirname(to).split(sep);
  const steps = (path: string): number => {
    const other = dirname(path).split(sep);
    let shared = 0;
    while (shared < own.length && own[shared] === other[shared]) shared++;
    return (own.length - shared) * 1000 + other.length - shared;
  };
  const measured = paths.map((path) => ({ path, steps: steps(path) }));
  return measured.sort((a, b) => a.steps - b.steps).map(({ path }) => path);
}

export class Project {
  private readonly listings = new Map<string, string[]>();
  private readonly facts = new Map<string, Facts>();

  /** The host gives unsaved text too. */
  constructor(private readonly host: Host) {}

  edited(path: string): void {
    this.facts.delete(path);
  }

  /** Call when anything on disk may have changed. */
  refresh(): void {
    this.listings.clear();
    for (const [path, { stamp }] of this.facts) if (stamp !== stampOf(path)) this.facts.delete(path);
  }

  /** Those under the root, and those in the file's folder and the one above, which a huge root may crowd out. */
  sourcesAround(path: string, root: string): string[] {
    const listed = (folder: string, deep: boolean): string[] => {
      const sources = this.listings.get(`${deep} ${folder}`) ?? sourcesIn(folder, deep);
      this.listings.set(`${deep} ${folder}`, sources);
      return sources;
    };
    const folder = dirname(path);
    return [...listed(root, true), ...listed(folder, false), ...listed(dirname(folder), false)];
  }

  /** Those of the sources that may include the file, directly or through others; the outermost first. */
  includersOf(path: string, sources: readonly string[]): string[] {
    const found = new Set([path]);
    const outermost: string[] = [];
    for (const file of found) {
      const name = basename(file).toLowerCase();
      const direct = sources.filter((source) => source !== file && this.factsOf(source).includes.has(name));
      for (const source of direct) found.add(source);
      if (direct.length === 0) outermost.push(file);
    }
    return [...new Set([...byNearness(path, outermost), ...found])].filter((file) => file !== path);
  }

  textOf(path: string): string {
    try {
      const bytes = (statusOf(path)?.size ?? 0) > LARGEST_SOURCE ? undefined : this.host.readFile(path);
      return bytes ? linesOf(path, bytes).join("\n") : "";
    } catch {
      // A file that cannot be read includes and mentions nothing.
      return "";
    }
  }

  private factsOf(path: string): Facts {
    const known = this.facts.get(path);
    if (known) return known;
    const named = [...this.textOf(path).matchAll(INCLUDE)];
    const includes = new Set(named.map(([, name]) => name.trim().split(/[\\/]/).pop()?.toLowerCase() ?? ""));
    const facts = { stamp: stampOf(path), includes };
    this.facts.set(path, facts);
    return facts;
  }
}
