// Assembles many lines at once with each of three assemblers. Each gets an area or a slot of its own.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { translate } from "../../../src/driver/translate.js";
import { run, succeed } from "../judges.js";
import { type Profile, type StateName, settingsOf } from "./profiles.js";

export interface Outcome {
  /** In hex, with no padding. Absent after an error. */
  bytes?: string;
  error?: string;
  warning?: string;
  /** The rows that armasm chose. */
  rows?: string[];
}

const SLOT = 40;
/** The rest of a slot holds NOPs, which use up an IT block that a refused line leaves open. */
const USED = 24;
/** An assembly stops at its hundredth error. */
const BATCH = 90;

export function rowKey({ mnemonic, operands, pattern }) {
  return `${mnemonic} ${operands} = ${pattern}`;
}

function slotText(bytes: Buffer, start?: number, end?: number) {
  return bytes.toString("hex", start, end).replace(/(0000)+$/, "");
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

/** A judge writes no object while any line is wrong, and finds wrong distances only once the rest is right. */
function judgeOutcomes(cases: string[], state: StateName, folder: string, command: string, options: string[]) {
  const outcomes: Outcome[] = cases.map(() => ({}));
  const head = `.syntax unified; ${state === "arm" ? ".arm" : ".thumb"}; .p2align 5`;
  const [source, object, binary] = ["cases.s", "cases.o", "cases.bin"].map((name) => join(folder, name));
  for (let round = 0; ; round++) {
    const lines = cases.flatMap((text, index) => [
      outcomes[index].error ? "" : text,
      `.org ${index * SLOT + USED}; nop; nop; nop; nop; .org ${(index + 1) * SLOT}`,
    ]);
    writeFileSync(source, `${head}\n${lines.join("\n")}\n`);
    const { status, stderr } = run(command, [...options, "-o", object, "cases.s"], { cwd: folder });
    for (const [, line, kind, message] of stderr.matchAll(
      /^cases\.s:(\d+):(?:\d+:)? (error|warning|internal):? (.*)/gim,
    ))
      if (Number(line) % 2 === 0) outcomes[Number(line) / 2 - 1][/^w/i.test(kind) ? "warning" : "error"] ??= message;
    if (status === 0) break;
    if (round === 8) throw new Error(`${command} keeps failing:\n${stderr.slice(-2000)}`);
  }
  succeed("arm-none-eabi-objcopy", ["-O", "binary", "-j", ".text", object, binary]);
  const bytes = readFileSync(binary);
  for (const [index, outcome] of outcomes.entries())
    if (!outcome.error) outcome.bytes = slotText(bytes, index * SLOT, index * SLOT + USED);
  return outcomes;
}

/** What GNU as makes of each case, then llvm-mc where it has the target. */
export function theirOutcomes(cases: string[], profile: Profile, state: StateName, folder: string) {
  const gnu = judgeOutcomes(cases, state, folder, "arm-none-eabi-as", profile.gnu.split(" "));
  if (!profile.llvm) return [gnu];
  const [triple, attributes = ""] = profile.llvm.split(" ");
  const options = [`-triple=${triple}-none-eabi`, `-mattr=${attributes}`, "-filetype=obj"];
  return [gnu, judgeOutcomes(cases, state, folder, "llvm-mc", options)];
}

export const JUDGES = ["arm-none-eabi-as", "arm-none-eabi-objcopy", "llvm-mc"];
