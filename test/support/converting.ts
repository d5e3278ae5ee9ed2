import { installedJudges, verify } from "../../src/cli/convert/judges.js";
import { convert } from "../../src/convert/convert.js";
import { toDiagnostic } from "../../src/diagnostics/reporter.js";
import { resolveSettings } from "../../src/driver/resolve-settings.js";
import { source } from "./subcommand.js";

export const ASSEMBLERS = ["arm-none-eabi-as", "llvm-mc"];

/** `text` and the files whose names end in .inc are in the notation of `source`. */
export function converted(text: string, options = {}, files: Record<string, string> = {}) {
  const bytesOf = (name: string) => Buffer.from(/(?<!\.gnu)\.inc$/.test(name) ? source(files[name]) : files[name]);
  const result = convert({
    path: "old.s",
    bytes: Buffer.from(text.includes("\n") ? text : source(text)),
    settings: resolveSettings(options),
    host: { readFile: (name) => (name in files ? bytesOf(name) : undefined) },
    output: "new.S",
  });
  const texts = result.files.map(({ bytes }) => Buffer.from(bytes).toString());
  return {
    ...result,
    texts,
    /** Of the main file, with single spaces. */
    lines: texts[0]?.split("\n").map((line) => line.trim().replace(/\s+/g, " ")),
    codes: result.diagnostics.map(({ code }) => code).filter((code) => code.startsWith("A98")),
  };
}

let judges: ReturnType<typeof installedJudges>;

/** What each assembler has against a conversion, after an edit to its main file. */
export function objections({ files: [main, ...others], reference, diagnostics }, edit = (text: string) => text) {
  if (!reference) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  const edited = { ...main, bytes: Buffer.from(edit(Buffer.from(main.bytes).toString("latin1")), "latin1") };
  judges ??= installedJudges();
  return judges.flatMap((judge) => {
    const fault = verify(judge, [edited, ...others], reference);
    const { message, location } = fault ? toDiagnostic(fault) : {};
    return fault ? [`line ${location?.line}: ${message}`] : [];
  });
}
