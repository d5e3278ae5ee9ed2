import { describe, expect, it } from "vitest";
import { Fault } from "../src/diagnostics/fault.js";
import { formatDiagnostic } from "../src/diagnostics/render.js";
import { toDiagnostic } from "../src/diagnostics/reporter.js";
import type { LinkInput } from "../src/link/options.js";
import { writeBinary } from "../src/output/binary.js";
import { judge, scratchFolders } from "./support/judges.js";
import { BINUTILS, gnuImage, gnuObjects, linked, messagesOf, placements, scatter } from "./support/linking.js";

const newFolder = scratchFolders();

const SOURCES = {
  boot: `.section RESET,"a"; .word main, table, buffer; .section fast,"ax"; .balign 4; b main`,
  app: `.global main, table, buffer; main: nop; .word small
    .data; table: .space 16, 7; .section tiny,"aw"; small: .word 1; .bss; buffer: .space 32`,
};

judge(...BINUTILS)("scatter files", () => {
  let assembled: LinkInput[] | undefined;
  const inputs = (): LinkInput[] => {
    assembled ??= gnuObjects(newFolder(), SOURCES);
    return assembled;
  };
  const place = (text: string): string[] => placements(linked(inputs(), { scatter: scatter(text) }));

  it("gives the image of an equivalent GNU script, for a file in uVision's form", () => {
    const folder = newFolder();
    const plan = scatter(`; generated\r
      LR_FLASH 0x08000000 0x00010000  {    ; load region\r
        ER_FLASH 0x08000000 0x00010000  {\r
         *.o (RESET, +First)\r
         *(InRoot$$Sections)\r
         .ANY (+RO)\r
         .ANY (+XO)\r
        }\r
        RW_RAM 0x20000000 0x00005000  { .ANY (+RW +ZI) }\r
      }`);
    const image = linked(gnuObjects(folder, SOURCES), { scatter: plan });
    const script = `ro 0x08000000 : { *(RESET) *(.text) *(fast) }
      rw 0x20000000 : AT(ADDR(ro) + SIZEOF(ro)) { *(.data) *(tiny) } zi (NOLOAD) : { *(.bss) }`;
    expect(Buffer.from(writeBinary(image))).toEqual(gnuImage(folder, ["boot.o", "app.o"], script));
  });

  it("prefers the most specific selector, wherever it stands", () => {
    expect(
      place(
        `L 0 { ALL 0 { * (+RO, +RW, +ZI) } BOOT +0x10 { BOOT.O } FAST 0x1000 { *(fast) } LAST +0 { app.o (+ZI) } }`,
      ),
    ).toEqual([
      "ALL app.o(.text) 0",
      "ALL app.o(.data) 8",
      "ALL app.o(tiny) 18",
      "BOOT boot.o(RESET) 2c",
      "FAST boot.o(fast) 1000",
      "LAST app.o(.bss) 1004",
    ]);
  });

  it("shares .ANY out by room, the largest area first", () => {
    expect(
      place("L 0 { ROM 0 { *(+RO) } A 0x100 0x24 { .ANY (+RW +ZI) } B 0x200 0x10 { .ANY (+RW +ZI) } }").slice(3),
    ).toEqual(["A app.o(tiny) 100", "A app.o(.bss) 104", "B app.o(.data) 200"]);
  });

  it("follows FIXED, UNINIT, EMPTY, +Last, expressions and the preprocessor", () => {
    const text = `#! armcc -E
      #define TOP (0x2000 + 2 * 0x800) /* the end of RAM */
      L 0x100 {
        ROM +0 { *(+RO) app.o (.text, +Last) }
        DATA 0x180 FIXED { *(+RW) }
        KEPT AlignExpr(+0, 0x40) UNINIT { *(+ZI) }
        STACK TOP EMPTY -0x100 {}
        ScatterAssert(ImageLimit(KEPT) <= ImageBase(STACK))
      }`;
    const image = linked(inputs(), { scatter: scatter(text) });
    expect(placements(image)[2]).toBe("ROM app.o(.text) 110");
    expect(image.sections.map(({ name, address, loadAddress, size }) => [name, address, loadAddress, size])).toEqual([
      ["ROM", 0x100, 0x100, 0x18],
      ["DATA", 0x180, 0x180, 0x14],
      ["KEPT", 0x1c0, undefined, 0x20],
      ["STACK", 0x2f00, 0x2f00, 0x100],
    ]);
  });

  const RAM = "RAM 0x1000 { *(+RW,+ZI) }";
  it.each([
    [
      `L 0 {\nROM 0 16 { *(+RO) } ${RAM} }`,
      /line 2.*region ROM holds 24 bytes, 8 more than its limit of 16.*boot.o\(RESET\)/s,
    ],
    [`L 0 32 { ROM 0 { *(+RO) } ${RAM} }`, /load region L holds 44 bytes/],
    [`L 0 { ROM 0xff0 { *(+RO) } ${RAM} }`, /region RAM \(0x1000 to 0x1033\) overlaps the region ROM/],
    [`L 0 { ROM 0 { *(+RO) } } M 4 { ${RAM} }`, /load region M .* overlaps the load region L/],
    ["L 0 { ROM 0 { *(+RO,+RW) } }", /no region of the scatter file takes app.o\(.bss\).*\+ZI/s],
    [`L 0 { A 0 { *(+RO) } B +0 { *(+RO) } ${RAM} }`, /matches the regions A and B equally well/],
    [`L 0 { ROM 0 { *(+RO,+First) } ${RAM} }`, /cannot both be first/],
    ["L 0 { ROM 0 { *(+RO,+RW,+ZI) *(tiny,+First) } }", /app.o\(tiny\) cannot be first/],
    [`L 0 { ROM 2 { *(+RO) } ${RAM} }`, /0x2 of the region ROM is not a multiple of 4/],
    ["L 0x2000 { ROM +0 { *(+RO) } RAM 0x1000 FIXED { *(+RW,+ZI) } }", /FIXED region RAM starts at 0x1000/],
    ["L 0 { ROM 0 { *(+RO) } RAM 0x40000000 { *(+RW,+ZI) } X +0 EMPTY ZEROPAD 0x20000000 {} }", /more than 256 MiB/],
    [`L 0 { ROM ImageLimit(RAM) { *(+RO) } ${RAM} }`, /no region named 'RAM' comes before this/],
    [`L 1/0 { ROM 0 { *(+RO) } ${RAM} }`, /divides by zero/],
    [
      `#! armcc -E\n#define N 4\n\nL 0 { ROM 0 { *(+RO) } ${RAM} }\nScatterAssert(LoadLength(L) < N)`,
      /line 5.*does not hold/,
    ],
  ])("refuses %j", (text, message) => {
    expect(messagesOf(inputs(), { scatter: scatter(text) })).toMatch(message);
  });
});

describe("the syntax of scatter files", () => {
  it.each([
    ["", /expected the name of a load region, found the end of the file/],
    ["L 0 {\n E 0 {\n * (+RO)\n }\n\n", /line 4.*or '}', found the end of the file/],
    ["L { }", /expected an address or a size, found '\{'/],
    ["L 0 { E 0 { * (+R0) } }", /'R0' is not an attribute of areas.*did you mean 'RO'/s],
    ["L 0 { E 0 UNINT { } }", /found 'UNINT'.*UNINIT/s],
    ["L 0 { E 0 EMPTY { } }", /EMPTY region needs a size/],
    ["L 0 { E 0 { } E +0 { } }", /already a region named 'E'/],
    ["#define A 0\nL A { }", /make the first line: #! armcc -E/],
    [`L ${"(".repeat(5000)}`, /more than 256 terms/],
  ])("refuses %j", (text, message) => {
    let shown = "";
    try {
      scatter(text);
    } catch (problem) {
      if (!(problem instanceof Fault)) throw problem;
      shown = formatDiagnostic(toDiagnostic(problem));
    }
    expect(shown).toMatch(message);
  });
});
