import { expect, it } from "vitest";
import { assemble } from "../src/index.js";
import { scratchFolders } from "./support/judges.js";
import { codesOf } from "./support/objects.js";
import { armasm, source, writeFiles } from "./support/subcommand.js";

const newFolder = scratchFolders();
const inArea = (text: string) => source(`AREA x, DATA / ${text}`);
const nested = (depth: number) => inArea(`${"IF {TRUE} / ".repeat(depth)}${"ENDIF / ".repeat(depth)}`);
const bracketed = (depth: number, value = 1) => inArea(`DCD ${"(".repeat(depth)}${value}${")".repeat(depth)}`);
const doubled = (times: number) => inArea(`GBLS s / s: SETS "x" / ${"s: SETS s :CC: s / ".repeat(times)}`);

it.each([
  ["nesting", nested(256), nested(257), "A9008E"],
  ["brackets", bracketed(256), bracketed(257), "A9113E"],
  ["brackets and a minus", bracketed(255, -1), bracketed(256, -1), "A9113E"],
  ["a string", doubled(20), doubled(21), "A9112E"],
  ["stored bytes", inArea("SPACE 1 << 20"), inArea("SPACE 1 << 20 / AREA y, DATA / SPACE (255 << 20) + 1"), "A9305E"],
  [
    "an area",
    inArea("AREA z, NOINIT / SPACE 0xFFFFFF00"),
    inArea("AREA z, NOINIT / SPACE 0xFFFFFF00 / SPACE 0x100"),
    "A9306E",
  ],
])("limits %s", (_, inside, outside, code) => {
  expect(codesOf(inside)).toEqual([]);
  expect(codesOf(outside)).toEqual([code]);
});

it("names a file that includes itself, and stops a macro that calls itself", () => {
  expect(codesOf(" GET again.s\n END", { readFile: () => " GET again.s\n" })).toEqual(["A9009E"]);
  expect(codesOf(inArea("MACRO / AGAIN / AGAIN / MEND / AGAIN"))).toEqual(["A9008E"]);
});

it("stops an endless loop", () => expect(codesOf(inArea("WHILE {TRUE} / WEND"))).toEqual(["A9010E"]), 60_000);

it("stops an endless loop that keeps failing", () => {
  const codes = codesOf(inArea('GBLS s / s: SETS "x" / WHILE {TRUE} / s: SETS s :CC: s / WEND'));
  expect(codes.toSorted()).toEqual(["A9030E", "A9112E"]);
}, 60_000);

it("stops an endless loop before its forward references fill the memory", () => {
  const folder = writeFiles(newFolder(), { "a.s": "AREA x, CODE / WHILE {TRUE} / MOV r0, #later / WEND" });
  expect(armasm(folder, "--max_expansion=100000 a.s").stderr).toContain("A9029E");
});

it.each([
  "s: SETS :UPPERCASE: s",
  "INFO 0, s",
  "MSR CPSR_cxsf, r0",
  "DCQ 1, 2, 3, 4",
  "DCFS 1.5",
  `ASSERT 0${" * 1".repeat(12)} = 0`,
])("counts the work of %s in a loop, and not only its lines", (line) => {
  const folder = writeFiles(newFolder(), {
    "a.s": `GBLS s / s: SETS "x" / ${"s: SETS s :CC: s / ".repeat(10)} WHILE {TRUE} / ${line} / WEND`,
  });
  expect(armasm(folder, "--max_expansion=3000 --diag_style=json a.s").stderr).toContain("A9022E");
});

it("lets an option move the limit on expansion", () => {
  const folder = writeFiles(newFolder(), {
    "a.s": "MACRO / TWICE $n / IF $n > 0 / TWICE $n-1 / TWICE $n-1 / ENDIF / MEND / TWICE 10",
  });
  expect(armasm(folder, "--max_expansion=5000 a.s").stderr).toContain("more than 5000 lines");
  expect(armasm(folder, "--max_expansion=20000 a.s").status).toBe(0);
});

it("stops after 100 errors, and says so", () => {
  const { diagnostics } = assemble(inArea("DCB 256 / ".repeat(500)));
  expect(diagnostics).toHaveLength(101);
  expect(diagnostics[100].message).toBe("stopped after 100 errors");
});

it("follows long chains without running out of stack", () => {
  const count = 50_000;
  const chain = Array.from({ length: count }, (_, index) => `e${index} EQU e${index + 1} + 1\n`).join("");
  expect(
    codesOf(
      `${chain}e${count} EQU 0\n ASSERT e0 = ${count}\n ASSERT ${"z + ".repeat(count)}0 = ${count}\nz EQU 1\n END\n`,
    ),
  ).toEqual([]);
});
