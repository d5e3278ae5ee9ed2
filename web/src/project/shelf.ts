// The projects that this browser keeps. Each has a key of its own, so that starting one never overwrites another.
import { checkVersion, projectOf, recordOf, VERSION } from "./format.js";
import type { Project } from "./project.js";

const PREFIX = "armasm-playground/";
/** In the tab's own storage: the key that a reload returns to. */
const LAST_OPENED = "armasm-playground";

export interface Saved {
  readonly key: string;
  /** As it stands in the storage. */
  readonly json: string;
  readonly time: number;
  readonly project: Project;
}

/** A browser that is set to keep nothing throws at the mere mention of its storage. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function keys(): string[] {
  return attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
}

export function load(key: string): Saved | undefined {
  return attempt(() => {
    const json = localStorage.getItem(key) ?? "";
    const record: Record<string, unknown> = JSON.parse(json);
    checkVersion(record.version);
    return { key, json, time: Number(record.saved) || 0, project: projectOf(record) };
  });
}

/** The latest first. */
export function allSaved(): Saved[] {
  return keys()
    .flatMap((key) => load(key) ?? [])
    .sort((a, b) => b.time - a.time);
}

/** Those that are damaged, or that a later version wrote. They are left as they are. */
export function countUnreadable(): number {
  return keys().filter((key) => !load(key)).length;
}

export function remember({ key }: Pick<Saved, "key">): void {
  attempt(() => sessionStorage.setItem(LAST_OPENED, key));
}

export function lastOpened(): Saved | undefined {
  return load(attempt(() => sessionStorage.getItem(LAST_OPENED)) ?? "") ?? allSaved().at(0);
}

/** Undefined when the browser refuses. If another tab has changed `earlier` since, both texts are kept. */
export function save(project: Project, earlier: Saved | undefined): Saved | undefined {
  return attempt(() => {
    const time = Date.now();
    const isOurs = earlier && localStorage.getItem(earlier.key) === earlier.json;
    const key = isOurs ? earlier.key : `${PREFIX}${time}-${Math.random().toString(36).slice(2, 8)}`;
    const json = JSON.stringify({ version: VERSION, saved: time, ...recordOf(project) });
    localStorage.setItem(key, json);
    remember({ key });
    return { key, json, time, project };
  });
}

export function discard({ key }: Saved): void {
  attempt(() => localStorage.removeItem(key));
}
