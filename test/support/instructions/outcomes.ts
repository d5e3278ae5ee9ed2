// Assembles many lines at once with each of three assemblers. Each gets an area or a slot of its own.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { translate } from "../../../src/driver/translate.js";
import { run, succeed } from "../judges.js";
import { llvmOptions, type Profile, type StateName, settingsOf } from "./profiles.js";

export interface Outcome {
  /** In hex, with no padding. Absent after an error. */
  bytes?: string;
  error?: string;
  warning?: string;
  /** The rows that armasm chose. */
  rows?: string[];
}

const SLOT = 40;
/** After an IT, the rest of a slot holds NOPs, which use up a block that a refused line leaves open. */
const USED = 24;
/** An assembly stops at its hundredth error. */
const BATCH = 90;

export function rowKey({ mnemonic, operands, pattern }) {
  return `${mnemonic} ${operands} = ${pattern}`;
}

export function unpadded(hex: string) {
  return hex.replace(/(0000)+$/, "");
}

function slotText(bytes: Buffer, start?: number, end?: number) {
  return unpadded(bytes.toString("hex", start, end));
}

/** A case is statements with ⏎ between them. One that starts with a colon is a label. */
function batchOutcomes(cases: string[], settings): Outcome[] {
  const outcomes: Outcome[] = cases.map(() => ({}));
  const lines: string[] = [];
  const owners = [0];
  for (const [index, text] of cases.entries()) {
    for (const statement of [`AREA a${index}, CODE`, ...text.split("⏎")]) {
      lines.push(statement[0] === ":" ? statement.slice(1) : ` ${statement}`);
      owners.push(index);
    }
  }
  const begin = (assembly) => {
    assembly.instructions.listener = (_, { encoding }) => {
      const outcome = outcomes[assembly.area.index];
      outcome.rows = [...(outcome.rows ?? []), rowKey(encoding.form)];
    };
  };
  const { diagnostics, assembled } = translate({
    path: "cases.s",
    bytes: Buffer.from(`${lines.join("\n")}\n END\n`),
    settings,
    host: { readFile: () => undefined },
    observer: { begin, statement() {} },
  });
  for (const { severity, code, message, location } of diagnostics)
    outcomes[owners[location.line]][severity] ??= `${code} ${message}`;
  for (const [index, outcome] of outcomes.entries())
    if (!outcome.error) outcome.bytes = slotText(Buffer.from(assembled.assembly.areas[index].buffer.contents()));
  return outcomes;
}

export function ourOutcomes(cases: string[], profile: Profile, state: StateName) {
  const settings = settingsOf(profile, state);
  const outcomes: Outcome[] = [];
  for (let at = 0; at < cases.length; at += BATCH)
    outcomes.push(...batchOutcomes(cases.slice(at, at + BATCH), settings));
  return outcomes;
}

type Command = readonly [program: string, ...options: string[]];

/** GNU as, then llvm-mc where it has the target. */
function commandsFor(profile: Profile, state: StateName): Command[] {
  const gnu: Command = ["arm-none-eabi-as", ...profile.gnu.split(" ")];
  return profile.llvm ? [gnu, ["llvm-mc", ...llvmOptions(profile, state), "-filetype=obj"]] : [gnu];
}

/** Assembles the cases that have no error yet, and adds what the judge says. True if it wrote cases.o. */
function attempt(
  [program, ...options]: Command,
  cases: string[],
  outcomes: Outcome[],
  state: StateName,
  folder: string,
) {
  const head = `.syntax unified; ${state === "arm" ? ".arm" : ".thumb"}; .p2align 5`;
  const lines = cases.flatMap((text, index) => [
    outcomes[index].error ? "" : text,
    `${/^it/.test(text) ? `.org ${index * SLOT + USED}; nop; nop; nop; nop; ` : ""}.org ${(index + 1) * SLOT}`,
  ]);
  writeFileSync(join(folder, "cases.s"), `${head}\n${lines.join("\n")}\n`);
  const { status, stderr } = run(program, [...options, "-o", "cases.o", "cases.s"], { cwd: folder });
  const refused = outcomes.filter(({ error }) => error).length;
  for (const [, line, kind, message] of stderr.matchAll(/^cases\.s:(\d+):(?:\d+:)? (error|warning|internal):? (.*)/gim))
    if (Number(line) % 2 === 0) outcomes[Number(line) / 2 - 1][/^w/i.test(kind) ? "warning" : "error"] ??= message;
  if (status !== 0 && outcomes.filter(({ error }) => error).length === refused)
    throw new Error(`${program} failed on no line in particular:\n${stderr.slice(-2000)}`);
  return status === 0;
}

/** What each judge makes of each case. */
export function theirOutcomes(cases: string[], profile: Profile, state: StateName, folder: string) {
  return commandsFor(profile, state).map((command) => {
    const outcomes: Outcome[] = cases.map(() => ({}));
    // A judge writes no object while any line is wrong, and finds wrong distances only once the rest is right.
    while (!attempt(command, cases, outcomes, state, folder));
    succeed("arm-none-eabi-objcopy", ["-O", "binary", "-j", ".text", "cases.o", "cases.bin"], { cwd: folder });
    const bytes = readFileSync(join(folder, "cases.bin"));
    for (const [index, outcome] of outcomes.entries())
      if (!outcome.error) outcome.bytes = slotText(bytes, index * SLOT, index * SLOT + USED);
    return outcomes;
  });
}

/** Quicker, as it gives no bytes and checks no distances. */
export function theirObjections(cases: string[], profile: Profile, state: StateName, folder: string) {
  return commandsFor(profile, state).map((command) => {
    const outcomes: Outcome[] = cases.map(() => ({}));
    attempt(command, cases, outcomes, state, folder);
    return outcomes;
  });
}

export const JUDGES = ["arm-none-eabi-as", "arm-none-eabi-objcopy", "llvm-mc"];
