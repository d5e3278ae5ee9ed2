// --verify: has GNU as and llvm-mc assemble the result, and compares what they make.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { firstDifference } from "../../convert/verify/compare.js";
import type { Reference } from "../../convert/verify/reference.js";
import type { OutputFile } from "../../convert/writing/files.js";
import { differs, refused } from "../../diagnostics/catalogue/convert.js";
import { Fault } from "../../diagnostics/fault.js";
import { readElfObject } from "../../link/read/object.js";

export interface Judge {
  readonly command: string;
  options(reference: Reference): string[];
}

const JUDGES: readonly Judge[] = [
  { command: "arm-none-eabi-as", options: ({ object }) => [object.bigEndian ? "-EB" : "-EL"] },
  {
    command: "llvm-mc",
    options: ({ object, isThumbOnly }) => [
      `-triple=${isThumbOnly ? "thumb" : "arm"}${object.bigEndian ? "eb" : ""}-none-eabi`,
      "-filetype=obj",
    ],
  },
];

const LONGEST_RUN_MS = 120_000;
const SOURCE = "converted.s";

export function installedJudges(): Judge[] {
  return JUDGES.filter(
    ({ command }) => spawnSync(command, ["--version"], { stdio: "ignore", timeout: LONGEST_RUN_MS }).status === 0,
  );
}

/** The first error, at the line of the original that it comes from. */
function refusal({ command }: Judge, output: string, files: readonly OutputFile[]): Fault {
  const [, file = "", line, message] = /^(.*?):(\d+):(?:\d+:)? (?:fatal )?error: (.*)/im.exec(output) ?? [];
  const own = file === SOURCE ? files[0] : files.find(({ path }) => basename(path) === basename(file));
  const notes = own ? [{ message: `it is line ${line} of ${own.path}` }] : [];
  const last = /^Stack dump:/m.test(output) ? "it crashed" : output.trim().split("\n").at(-1);
  return new Fault(refused, [command, message ?? (last || "it gave no reason")], {
    place: own?.places[Number(line) - 1],
    notes,
  });
}

function runIn(folder: string, judge: Judge, files: readonly OutputFile[], reference: Reference): Fault | undefined {
  for (const [index, { path, bytes }] of files.entries())
    writeFileSync(join(folder, index === 0 ? SOURCE : basename(path)), bytes);
  // INCBIN's files are named from the output's folder.
  const args = [...judge.options(reference), "-I", resolve(dirname(files[0].path)), "-o", "converted.o", SOURCE];
  const { status, stderr, error } = spawnSync(judge.command, args, {
    cwd: folder,
    env: { ...process.env, LC_ALL: "C" },
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
    timeout: LONGEST_RUN_MS,
    maxBuffer: 1 << 26,
  });
  if (status !== 0) return refusal(judge, stderr || (error?.message ?? ""), files);
  const difference = firstDifference(
    reference,
    readElfObject(`the object of ${judge.command}`, readFileSync(join(folder, "converted.o"))),
  );
  return difference && new Fault(differs, [judge.command, difference.text], { place: difference.place });
}

/** Undefined when the judge makes the same program. */
export function verify(judge: Judge, files: readonly OutputFile[], reference: Reference): Fault | undefined {
  const folder = mkdtempSync(join(tmpdir(), "armasm-verify-"));
  try {
    return runIn(folder, judge, files, reference);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
