// The columns are those of armasm 5's own listings.
import { expect, it } from "vitest";
import { scratchFolders } from "./support/judges.js";
import { armasm, writeFiles } from "./support/subcommand.js";

const newFolder = scratchFolders();
const listing = (text: string, options = "") =>
  armasm(writeFiles(newFolder(), { "a.s": text }), `${options}-list - a.s`).stdout;
const rows = (text: string, options = "") => listing(text, options).split("Command Line:")[0].split("\n").slice(6, -1);

it("sets address, code, label, opcode, operands and comment in their columns", () => {
  const source =
    "AREA code, CODE / top: MOVS r0, #1 ; one / LDR r1, =0x12345678 / a_long_name: DCB 1, 2, 3, 4, 5 / TEN: EQU 10 / DCD TEN";
  expect(rows(source, "--cpu=Cortex-M3 ")).toEqual([
    "    1 00000000                 AREA             code, CODE",
    "    2 00000000 2001    top     MOVS             r0, #1      ; one",
    "    3 00000002 4903            LDR              r1, =0x12345678",
    "    4 00000004 01 02 03 ",
    "              04 05    a_long_name ",
    "                               DCB              1, 2, 3, 4, 5",
    "    5 00000009 0000000A ",
    "                       TEN     EQU              10",
    "    6 00000009 00 00 00 ",
    "              0000000A         DCD              TEN",
    "    7 00000010 12345678        END",
  ]);
});

const MACRO = "AREA code, CODE / MACRO / ONE $r / MOV $r, #1 / MEND / OPTION / ONE r2 / IF {FALSE} / SKIPPED / ENDIF";

it("shows expansions and hides skipped lines, unless told otherwise", () => {
  const shown = (option: string, options = "") => listing(MACRO.replace("OPTION", option), options);
  expect(shown("OPT 1")).toMatch(/ONE +r2\n {4}4 00000000 E3A02001 +MOV +r2, #1\n/);
  expect(shown("OPT 1")).not.toContain("SKIPPED");
  expect(shown("OPT 1", "-noterse ")).toContain("SKIPPED");
  expect(shown("OPT 128")).not.toContain("E3A02001");
  expect(shown("OPT 512")).not.toMatch(/ONE +r2/);
  expect(shown("OPT 8192")).not.toContain("ENDIF");
  expect(shown("OPT 2")).not.toContain("00000004");
  expect(shown("OPT 8")).toMatch(/\n {4}1 00000000 +ONE/);
});

it("breaks pages, heads them, and wraps at the width", () => {
  const text = listing(
    `TTL Pump / SUBT Timers / ${"; note / ".repeat(5)}OPT 4 / ;${"x".repeat(90)}`,
    "-length 10 -width 60 ",
  );
  const lines = text.split("\n");
  expect(lines.slice(13, 15)).toEqual(["ARM Macro Assembler    Page 2 Pump", "Timers"]);
  expect(text).toMatch(/Page 3 Pump\nTimers\n\n {4}8 00000000 +OPT/);
  expect(Math.max(...lines.map((line) => line.length))).toBe(60);
  expect(listing("; note / ".repeat(200), "-length 0 ").match(/Page/g)).toHaveLength(1);
});

it("adds a cross reference", () => {
  const text = listing("AREA code, CODE / IMPORT far / N: EQU 4 / top: B far / B top", "-xref ");
  expect(text).toContain(
    "Relocatable symbols\n\ntop 00000000\n\nSymbol: top\n   Definitions\n      At line 4 in file a.s\n   Uses\n      At line 5 in file a.s\nComment: top used once\n1 symbol\n",
  );
  expect(text).toMatch(/Absolute symbols\n\nN 00000004\n.*Comment: N unused.*External symbols\n\nfar /s);
});
