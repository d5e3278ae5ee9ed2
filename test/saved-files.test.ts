// A file gives the same object however it was saved.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { assemble } from "../src/index.js";
import { scratchFolders } from "./support/judges.js";
import { codesOf, objectOf } from "./support/objects.js";

const newFolder = scratchFolders();
const CLEAN =
  ' AREA code, CODE ; NOTE\n MACRO\n TWO $r ; NOTE\n MOV $r, #2\n MEND\ntop\n TWO r0\n IF {TRUE} ; NOTE\n DCB "abc", \\\n  0\n ENDIF\n B top\n END\n';
const latin1 = (text: string) => Buffer.from(text, "latin1");

it.each(
  Object.entries({
    CRLF: latin1(CLEAN.replaceAll("\n", "\r\n")),
    CR: latin1(CLEAN.replaceAll("\n", "\r")),
    "no last line end": latin1(CLEAN.trimEnd()),
    "Ctrl-Z": latin1(`${CLEAN.trimEnd()}\x1a`),
    "a UTF-8 mark": Buffer.from(`\ufeff${CLEAN}`),
    "UTF-16LE": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
    "UTF-16BE": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
    "form feeds": latin1(CLEAN.replace("top\n", "\f\ntop\n\f")),
    "a form feed before a label": latin1(CLEAN.replace("top\n", "\ftop\n")),
    tabs: latin1(CLEAN.replaceAll(" ", "\t")),
    "no-break spaces": Buffer.from(CLEAN.replaceAll(" ", "\u00a0")),
    "Latin-1 no-break spaces": latin1(CLEAN.replaceAll("\n ", "\n\u00a0")),
    "GBK comments": latin1(CLEAN.replaceAll("NOTE", "\xd7\xa2\xca\xcd\xa0\x5c")),
    "Shift-JIS comments that end in 0x5C": latin1(CLEAN.replaceAll("NOTE", "\x95\x5c")),
  }),
)("reads a file with %s", (_, bytes) => expect(objectOf(bytes)).toEqual(objectOf(CLEAN)));

it.each([
  ["ASCII", latin1("Handler")],
  ["UTF-8", Buffer.from("中")],
  ["GBK", latin1("\xd6\xd0")],
])("continues a comment after a whole character of %s, and warns of the statement that it hides", (_, comment) => {
  const hiding = Buffer.concat([latin1(" AREA a, DATA\r\n;"), comment, latin1("\\\r\n DCB 1\r\n DCB 2\r\n END\r\n")]);
  expect(objectOf(hiding)).toEqual(objectOf(" AREA a, DATA\n DCB 2\n END\n"));
  expect(codesOf(hiding)).toEqual(["A9028W"]);
});

it("keeps a string's bytes as saved, and makes UTF-16 into UTF-8", () => {
  const source = (text: string) => ` AREA text, DATA\n DCB "<${text}>"\n END\n`;
  expect(objectOf(latin1(source("\xe9\xa0"))).includes(latin1("<\xe9\xa0>"))).toBe(true);
  expect(objectOf(Buffer.from(`\ufeff${source("é")}`, "utf16le")).includes(Buffer.from("<é>"))).toBe(true);
  expect(codesOf(Buffer.from(source("x"), "utf16le"))).toEqual(["A9003E"]);
});

it("finds an include written for Windows, in a folder with spaces and accents", () => {
  const root = join(newFolder(), "mes données");
  for (const folder of ["src", "inc"]) mkdirSync(join(root, folder), { recursive: true });
  writeFileSync(join(root, "inc/option été.inc"), "N EQU 1\r\n END\r\n");
  const fileName = join(root, "src/a.s");
  writeFileSync(fileName, " GET ..\\Inc\\Option été.INC ; note\n ASSERT N = 1\n END\n");
  expect(assemble(readFileSync(fileName), { fileName })).toMatchObject({
    diagnostics: [],
    files: [fileName, `${root}/src/../inc/option été.inc`],
  });
});

it("takes includes from the caller, and never throws for a bad option", () => {
  const readFile = (path: string) => (path === "lib/n.inc" ? "N EQU 1\n" : undefined);
  expect(assemble(" GET n.inc\n ASSERT N = 1\n END", { includePaths: ["lib"], readFile })).toMatchObject({
    diagnostics: [],
    files: ["source.s", "lib/n.inc"],
  });
  expect(codesOf(" END", { cpu: "Z80" })).toEqual(["A9402E"]);
});
