// docs/messages.md is made from the catalogue: `npx vitest run test/messages.test.ts --update` writes it anew.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { codeOf } from "../src/diagnostics/message.js";

const root = join(import.meta.dirname, "..");
const catalogue = join(root, "src/diagnostics/catalogue");
const modules = await Promise.all(readdirSync(catalogue).map((name) => import(join(catalogue, name))));
const entries = modules.flatMap((module) => Object.entries(module)).sort(([, a], [, b]) => a.number - b.number);

it("gives each message a number of its own, and a use", () => {
  expect(entries.filter(([, { number }], index) => number === entries[index - 1]?.[1].number)).toEqual([]);
  const files = readdirSync(join(root, "src"), { recursive: true }).filter(
    (name) => name.endsWith(".ts") && !name.includes("catalogue"),
  );
  const words = new Set(files.flatMap((name) => readFileSync(join(root, "src", name), "utf8").match(/\w+/g)));
  expect(entries.map(([name]) => name).filter((name) => !words.has(name))).toEqual([]);
});

it("lists them all in the manual", async () => {
  const cell = (text = "") => text.replace(/[\\|<*_`$]/g, "\\$&").replace(/\{([a-z]+)\}/g, "*$1*");
  const rows = entries.map(
    ([, { number, severity, text, advice }]) => `| ${codeOf(number, severity)} | ${cell(text)} | ${cell(advice)} |\n`,
  );
  const page = `# Messages

Numbers below 9000 are armasm's own, for the same meaning. The last letter is E for an error, W for a warning and I for
a notice. Words in italics are filled in, and many messages give a more exact fix than the usual one shown here.
[The command](command.md#messages) says how to change their layout and severity.

| Code | Message | Usual fix |
|---|---|---|
${rows.join("")}`;
  await expect(page).toMatchFileSnapshot(join(root, "docs/messages.md"));
});
