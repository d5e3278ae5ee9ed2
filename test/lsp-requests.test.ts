import { beforeAll, describe, expect, it, vi } from "vitest";
import { scratchFolders } from "./support/judges.js";
import { source, startEditor } from "./support/lsp-client.js";

vi.setConfig({ testTimeout: 30_000 });
const scratch = scratchFolders();

const FILES = {
  "defs.inc": source(
    "LIMIT EQU 200 ; the most ``` that fit",
    " MACRO",
    "$label CLAMP $register, $most",
    " LCLA spare",
    "spare SETA $most - 1",
    "$label CMP $register, #$most",
    " MOVHI $register, #spare",
    " MEND",
  ),
  "main.s": source(
    " GET defs.inc",
    " IMPORT helper",
    " AREA Main, CODE",
    "start PROC",
    "again CLAMP r0, LIMIT",
    "10 SUBS r0, r0, #1",
    " BNE %B10",
    " BEQ %F10",
    "10 LDR r1, =0x12345678",
    " BL helper",
    " IF {FALSE}",
    " MOV r2, #LIMIT ; LIMIT in a comment",
    " ENDIF",
    " B again",
    " ENDP",
    " AREA Words, DATA",
    'text DCB "LIMIT é😀", LIMIT',
  ),
  "helper.s": source(
    " GET defs.inc",
    " EXPORT helper",
    " AREA Helper, CODE",
    "helper ROUT",
    "1helper MOV r0, #LIMIT",
    " B %B1helper",
  ),
  "apart/other.s": source("LIMIT EQU 1", " AREA Other, CODE", "helper MOV r0, #LIMIT"),
};

/** No test edits it, so that one server does for all. */
let editor: Awaited<ReturnType<typeof startEditor>>;

beforeAll(async () => {
  let end = () => {};
  editor = await startEditor(scratch(), FILES, { atEnd: (close) => (end = close) });
  editor.open("main.s");
  return end;
});

async function lone(options, ...lines) {
  const own = await startEditor(scratch(), { "armasm.via": options, "main.s": source(" AREA Main, CODE", ...lines) });
  own.open("main.s");
  return own;
}

describe("navigation", () => {
  it("goes to definitions", async () => {
    const wanted = {
      "B ‸again": "main.s:5:1",
      "%B‸10": "main.s:6:1",
      "%F1‸0": "main.s:9:1",
      "r0, ‸LIMIT": "defs.inc:1:1",
      "r2, #‸LIMIT": "defs.inc:1:1",
      '😀", ‸LIMIT': "defs.inc:1:1",
      "CL‸AMP": "defs.inc:3:8",
      "GET defs.‸inc": "defs.inc:1:1",
      "BL ‸helper": "helper.s:4:1",
    };
    for (const [marked, place] of Object.entries(wanted))
      expect(editor.place(await editor.ask("definition", "main.s", marked)), marked).toBe(place);
    expect(editor.place(await editor.ask("definition", "defs.inc", "#$‸most"))).toBe("defs.inc:3:26");
    expect(editor.place(await editor.ask("definition", "defs.inc", "#‸spare"))).toBe("defs.inc:4:7");
    expect(await editor.ask("definition", "main.s", "; ‸LIMIT in")).toBeNull();
  });

  it("finds references in every source that shares the name's definition", async () => {
    const references = async (marked, includeDeclaration = true) =>
      (await editor.ask("references", "main.s", marked, { context: { includeDeclaration } })).map(editor.place);
    const uses = ["helper.s:5:18", "main.s:5:17", "main.s:12:11", "main.s:17:23"];
    expect(await references("r0, ‸LIMIT")).toEqual(["defs.inc:1:1", ...uses]);
    expect(await references("r0, ‸LIMIT", false)).toEqual(uses);
    expect(await references("%B‸10")).toEqual(["main.s:6:1", "main.s:7:8"]);
    expect(await references("‸CLAMP")).toEqual(["defs.inc:3:8", "main.s:5:7"]);
    expect(await references("‸defs.inc")).toEqual(["helper.s:1:6", "main.s:1:6"]);
  });

  it("outlines areas, functions and macros", async () => {
    const shape = (symbols) =>
      symbols.map(({ name, range, children }) => [
        `${name} ${range.start.line + 1}-${range.end.line + 1}`,
        ...shape(children),
      ]);
    const outline = async (name) => shape(await editor.ask("documentSymbol", name, "‸"));
    expect(await outline("main.s")).toEqual([
      ["Main 3-15", ["start 4-15", ["again 5-5"]]],
      ["Words 16-18", ["text 17-17"]],
    ]);
    expect(await outline("defs.inc")).toEqual([["LIMIT 1-1"], ["CLAMP 2-8"]]);
    expect(await outline("helper.s")).toEqual([["Helper 3-7", ["helper 4-7"]]]);
  });
});

describe("rename", () => {
  const renamed = async (editor, name, marked, newName) =>
    editor.applied(await editor.ask("rename", name, marked, { newName }));

  it("reaches arguments, skipped branches and other sources, but no comment or string", async () => {
    expect(await renamed(editor, "main.s", "r0, ‸LIMIT", "MOST")).toEqual({
      "defs.inc": FILES["defs.inc"].replace("LIMIT", "MOST"),
      "helper.s": FILES["helper.s"].replace("LIMIT", "MOST"),
      "main.s": FILES["main.s"].replace(/(?<=, |#)LIMIT/g, "MOST"),
    });
  });

  it("follows IMPORT to EXPORT, and a routine's name into its local labels", async () => {
    expect(await renamed(editor, "main.s", "BL ‸helper", "aid")).toEqual({
      "helper.s": FILES["helper.s"].replaceAll("helper", "aid"),
      "main.s": FILES["main.s"].replaceAll("helper", "aid"),
    });
  });

  it.each([
    ["a macro", "defs.inc", "‸CLAMP", "CAP", /CLAMP/g],
    ["a parameter", "defs.inc", "#$‸most", "top", /(?<=\$)most/g],
    ["a local variable", "defs.inc", "LCLA ‸spare", "less", /spare/g],
    ["a label that a macro places", "main.s", "B ‸again", "retry", /again/g],
    ["a local label", "main.s", "%B‸10", "20", /10(?= SUBS)|(?<=%B)10/g],
  ])("renames %s", async (_, name, marked, newName, old) => {
    expect((await renamed(editor, name, marked, newName))[name]).toBe(FILES[name].replace(old, newName));
  });

  it("refuses what would break the source or change its code", async () => {
    const editor = await lone(
      "",
      " IMPORT far",
      " GBLA n",
      "part$n DCD 1",
      "near DCD part00000000",
      "1 NOP",
      "2 B %B1",
    );
    const refusals = [
      ["‸near", "n", /already in use/],
      ["‸near", "r0", /error/],
      ["‸near", "a b", /only letters/],
      ["‸far", "away", /imported/],
      ["‸part00000000", "whole", /error/],
      ["%B‸1", "2", /change the code/],
    ];
    for (const [marked, newName, reason] of refusals)
      await expect(editor.ask("rename", "main.s", marked, { newName }), marked).rejects.toThrow(reason);
  });
});

describe("hover", () => {
  const hover = async (editor, marked) => (await editor.ask("hover", "main.s", marked)).contents.value;

  it("gives a symbol's value, with the source's text fenced in", async () => {
    expect(await hover(editor, "r0, ‸LIMIT")).toBe(
      "```armasm\nLIMIT: constant, 0xC8 (200)\n```\n\n````armasm\n; the most ``` that fit\n````",
    );
    expect(await hover(editor, "%F‸10")).toContain("local label, 0x14 in area Main");
  });

  it("gives a variable's value on that line", async () => {
    const editor = await lone("", " GBLA n", "n SETA 3", " DCD n", "n SETA 5", " DCW n");
    expect(await hover(editor, "DCD ‸n")).toContain("variable, 3 here");
    expect(await hover(editor, "DCW ‸n")).toContain("variable, 5 here");
  });

  it("gives an instruction's meaning, address, bytes and forms", async () => {
    const text = await hover(editor, "SU‸BS");
    expect(text).toContain("SUB: subtract. Sets the flags.");
    expect(text).toContain("00000008  E2500001");
    expect(text).toContain("SUB{S} {Rd}, Rn, #const");
  });

  it("tells what a macro call and a pseudo-instruction became", async () => {
    expect(await hover(editor, "‸CLAMP")).toMatch(/E35000C8 +again CMP r0, #LIMIT\n00000004 +83A000C7 +MOVHI r0, #/);
    expect(await hover(editor, "‸LDR")).toMatch(/LDR r1, \[pc, #4\] +; the literal pool holds 0x12345678 at 0x20/);
    const thumb = await lone("--cpu=Cortex-M3", " MOVEQ r0, #-2", " MOV32 r1, #0x12345678");
    expect(await hover(thumb, "‸MOVEQ")).toMatch(/BF08 +IT EQ\n00000002 +F06F 0001 +MVNEQ r0, #1/);
    expect(await hover(thumb, "‸MOV32")).toMatch(/MOVW r1, #0x5678\n.*MOVT r1, #0x1234/);
  });
});

describe("completion", () => {
  const offered = async (editor, marked) =>
    (await editor.ask("completion", "main.s", marked)).map(({ label }) => label);

  it("offers the CPU's mnemonics, directives and macros in the opcode field", async () => {
    const lines = [" MACRO", " MINE", " MEND", " U", " ud"];
    const [m0, m3] = [await lone("--cpu=Cortex-M0", ...lines), await lone("--cpu=Cortex-M3", ...lines)];
    expect(await offered(m3, " U‸")).toEqual(expect.arrayContaining(["UDIV", "ADDS", "BEQ", "DCD", "MINE"]));
    expect(await offered(m3, " ud‸")).toEqual(expect.arrayContaining(["udiv", "dcd", "MINE"]));
    expect((await offered(m0, " U‸")).filter((name) => /^(UXTB|UDIV|VADD|SWP|r0)$/.test(name))).toEqual(["UXTB"]);
  });

  it("offers registers and symbols in the operands, and nothing in a comment", async () => {
    const operands = await offered(editor, "SUBS ‸");
    expect(operands).toEqual(expect.arrayContaining(["r12", "sp", "LIMIT", "again", "helper"]));
    expect(operands.filter((name) => /^(ADD|s0)$/.test(name))).toEqual([]);
    expect(await offered(editor, "in a com‸")).toEqual([]);
  });
});
