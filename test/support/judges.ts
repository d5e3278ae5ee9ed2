import { spawnSync } from "node:child_process";
import { accessSync, constants, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll, describe, it } from "vitest";

/** Undefined for a program that is not installed. */
export function pathOf(command: string) {
  const paths = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, command));
  return paths.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** `describe` for tests that need outside programs: skipped visibly where one is missing, failed when CI is set. */
export function judge(...commands: string[]) {
  const missing = commands.filter((command) => !pathOf(command)).join(", ");
  return (name: string, body: () => void) => {
    if (!missing) return describe(name, body);
    if (process.env.CI) {
      return it(name, () => {
        throw new Error(`not installed: ${missing}`);
      });
    }
    process.stderr.write(`SKIPPED "${name}": not installed: ${missing}\n`);
    return it.skip(`${name} (needs ${missing})`, () => {});
  };
}

/** Runs a program to its end, whatever its status. */
export function run(command: string, args: string[], options = {}) {
  const done = spawnSync(command, args, { encoding: "utf8", timeout: 60_000, maxBuffer: 1 << 28, ...options });
  if (done.error) throw done.error;
  return { status: done.status, stdout: done.stdout, stderr: done.stderr };
}

/** Runs a program that must succeed, and returns what it printed. */
export function succeed(command: string, args: string[], options = {}) {
  const { status, stdout, stderr } = run(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} ended with ${status}:\n${stderr}${stdout}`);
  return stdout;
}

/** Call at the top of a test file. Returns a maker of empty folders, which are removed after the file's tests. */
export function scratchFolders() {
  const root = mkdtempSync(join(tmpdir(), "armasm-test-"));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return () => mkdtempSync(join(root, "case-"));
}
