import { join } from "node:path";
import { expect } from "vitest";
import { assemble, formatDiagnostic } from "../../src/index.js";

export const EXAMPLES = join(import.meta.dirname, "../../examples");

/** The object of a source that must have no error. */
export function objectOf(source: string | Uint8Array, options = {}) {
  const { object, diagnostics } = assemble(source, options);
  expect(diagnostics.filter(({ severity }) => severity === "error").map((each) => formatDiagnostic(each))).toEqual([]);
  return Buffer.from(object ?? []);
}

export function codesOf(source: string | Uint8Array, options = {}) {
  return assemble(source, options).diagnostics.map(({ code }) => code);
}
