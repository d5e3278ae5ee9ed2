// Each file in language/ says what it should give, beside the line that gives it:
//   ;= E3A00001 4770 FF    words, halfwords and bytes; a macro call or loop body lists all that it makes
//   ;! A1163E some words   a message, with words from its text, notes or fix
// A first line of `; options: ...` gives the command line. Any message that is not announced fails the test.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ArgumentReader } from "../src/cli/arguments.js";
import * as disk from "../src/cli/disk.js";
import { DISK } from "../src/cli/disk.js";
import { emptyRequest } from "../src/cli/request.js";
import { viaArguments } from "../src/cli/via.js";
import { formatDiagnostic } from "../src/diagnostics/render.js";
import { resolveSettings } from "../src/driver/resolve-settings.js";
import { translate } from "../src/driver/translate.js";
import type { Cursor } from "../src/syntax/cursor.js";

const folder = join(import.meta.dirname, "language");

function inMemoryOrder(code: string, bigEndian: boolean) {
  const units = code.split(" ").map((unit) => Buffer.from(unit, "hex"));
  return Buffer.concat(bigEndian ? units : units.map((unit) => unit.reverse())).toString("hex");
}

function assembleByLine(path: string, bytes: Buffer) {
  const words = viaArguments(path, Buffer.from(/^; options: (.*)/.exec(bytes.toString())?.[1] ?? ""));
  const settings = resolveSettings(new ArgumentReader(emptyRequest(), disk).read(words).options);
  const spans = [];
  let cursor: Cursor;
  const observer = {
    begin: (assembly) => {
      ({ cursor } = assembly);
    },
    statement: ({ area, start }) => {
      let { line, origin } = cursor;
      while (origin.caller) ({ line, origin } = origin.caller);
      spans.push({ line, area, start, end: area.size });
    },
  };
  const { diagnostics, object } = translate({ path, bytes, settings, host: DISK, observer });
  const codeOf = (wanted: number) =>
    Buffer.concat(
      spans
        .filter(({ line }) => line === wanted)
        .map(({ area, start, end }) => area.buffer.contents().subarray(start, end)),
    ).toString("hex");
  return { diagnostics, object, codeOf, bigEndian: settings.bigEndian };
}

it.each(readdirSync(folder).filter((name) => name.endsWith(".s")))("%s", (name) => {
  const path = join(folder, name);
  const bytes = readFileSync(path);
  const { diagnostics, object, codeOf, bigEndian } = assembleByLine(path, bytes);
  const unannounced = new Set(diagnostics);
  let checks = 0;
  for (const [index, text] of bytes.toString().split("\n").entries()) {
    const where = `line ${index + 1}: ${text}`;
    const code = /;= ([\dA-F ]*[\dA-F]|nothing)/.exec(text)?.[1];
    if (code) expect.soft(codeOf(index + 1), where).toBe(code === "nothing" ? "" : inMemoryOrder(code, bigEndian));
    const [, number, words] = /;! (A\d+[EWI]) ?(.*)/.exec(text) ?? [];
    checks += Number(Boolean(code || number));
    if (!number) continue;
    const found = diagnostics.find(
      ({ location, code }) => location?.line === index + 1 && location.file === path && code === number,
    );
    expect
      .soft(found ? formatDiagnostic(found).replaceAll(text, "") : "no such message", where)
      .toContain(words || number);
    unannounced.delete(found);
  }
  expect([...unannounced].map((diagnostic) => formatDiagnostic(diagnostic))).toEqual([]);
  expect(checks).toBeGreaterThan(0);
  expect(object === undefined).toBe(/;! A\d+E/.test(bytes.toString()));
});
