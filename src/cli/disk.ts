// Files on disk: read with clear errors, and written whole or not at all.
import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { cannotWrite, outputIsInput } from "../diagnostics/catalogue/command.js";
import { cannotRead, fileNotFound } from "../diagnostics/catalogue/source.js";
import { Fault } from "../diagnostics/fault.js";
import type { Host } from "../source/host.js";
import { folderOf } from "../source/paths.js";
import { withCaseOnDisk } from "../source/search.js";

const LARGEST_FILE_MIB = 512;

const REASONS: Readonly<Record<string, string | undefined>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOENT: "its folder does not exist",
  ENOTDIR: "a part of its path is not a folder",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
  EFBIG: "it would be larger than is allowed",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "its name is too long",
};

function reasonOf(problem: unknown): string {
  const { code = "", message } = problem as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A device or a pipe could be endless, so only the main source may be a pipe. */
function read(path: string, mayBePipe: boolean): Uint8Array | undefined {
  const status = statusOf(path);
  if (!status) return undefined;
  if (status.isDirectory()) throw new Error("it is a folder");
  if (!status.isFile() && !(mayBePipe && (status.isFIFO() || status.isSocket())))
    throw new Error("it is not an ordinary file");
  if (status.size > LARGEST_FILE_MIB * 2 ** 20) throw new Error(`it is larger than ${LARGEST_FILE_MIB} MiB`);
  try {
    return readFileSync(path);
  } catch (problem) {
    throw new Error(reasonOf(problem));
  }
}

export const DISK: Host = {
  readFile: (path) => read(path, false),
  listFolder: (path) => (statusOf(path)?.isDirectory() ? listFolder(path) : undefined),
};

function listFolder(path: string): string[] | undefined {
  try {
    return readdirSync(path);
  } catch {
    return undefined;
  }
}

/** A path from the command line as this system spells it: uVision writes them with backslashes, and in lower case. */
export function localPath(path: string): string {
  if (!path.includes("\\") || process.platform === "win32" || statusOf(path)) return path;
  return withCaseOnDisk(DISK, path.replaceAll("\\", "/"));
}

/** Reads a file that the command line names. Throws a Fault. */
export function readInput(path: string): Uint8Array {
  let bytes: Uint8Array | undefined;
  try {
    bytes = read(path, true);
  } catch (problem) {
    throw new Fault(cannotRead, [path, reasonOf(problem)]);
  }
  if (!bytes) throw new Fault(fileNotFound, [path], { advice: "check its name and folder" });
  return bytes;
}

/** Throws a Fault if writing `output` would overwrite one of the inputs, under whatever name. */
export function refuseOverwrite(output: string, inputs: readonly string[]): void {
  const target = statusOf(output);
  if (!target?.isFile()) return;
  for (const input of inputs) {
    const source = statusOf(input);
    if (source?.ino === target.ino && source.dev === target.dev) throw new Fault(outputIsInput, [output]);
  }
}

interface Writing {
  readonly mode?: number;
  /** For an object, which is made again whenever it is missing. Renaming over a file makes ext4 wait for the disk. */
  readonly removesOldFirst?: boolean;
}

/** Writes under a temporary name and renames, so that a kill or a full disk leaves no half file. */
export function writeOutput(
  path: string,
  contents: Uint8Array | string,
  { mode, removesOldFirst }: Writing = {},
): void {
  const status = statusOf(path);
  let temporary: string | undefined;
  try {
    if (status && !status.isFile()) {
      writeFileSync(path, contents);
      return;
    }
    // A link keeps pointing at the new file.
    const target = status ? realpathSync.native(path) : path;
    const name = `${folderOf(target)}.armasm-${process.pid}-${Date.now()}.tmp`;
    const descriptor = openSync(name, "wx", mode);
    temporary = name;
    try {
      writeFileSync(descriptor, contents);
    } finally {
      closeSync(descriptor);
    }
    if (status && removesOldFirst) remove(target);
    renameSync(temporary, target);
  } catch (problem) {
    if (temporary) remove(temporary);
    throw new Fault(cannotWrite, [path, reasonOf(problem)]);
  }
}

/** Removes what an earlier run left, so that no build mistakes it for the result of this one. */
export function removeStale(path: string): void {
  if (statusOf(path)?.isFile()) remove(path);
}

function remove(path: string): void {
  try {
    unlinkSync(path);
  } catch {
    // It cannot be written either, and the exit status tells of the failure.
  }
}
