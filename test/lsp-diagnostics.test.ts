import { once } from "node:events";
import { describe, expect, it, vi } from "vitest";
import { run, scratchFolders } from "./support/judges.js";
import { COMMAND, source, startEditor, writeFiles } from "./support/lsp-client.js";

vi.setConfig({ testTimeout: 30_000 });
const scratch = scratchFolders();
const AREA = " AREA Code1, CODE";

async function opened(text, more = {}, ...rest) {
  const editor = await startEditor(scratch(), { "a.s": text, ...more }, ...rest);
  editor.open("a.s");
  return editor;
}

describe("diagnostics", () => {
  it("follow unsaved edits", async () => {
    const editor = await opened(source(AREA, " MOV r0, #1"));
    await editor.expectMarks("a.s", []);
    editor.replace("a.s", "MOV r0", "MOVV r0");
    await editor.expectMarks("a.s", ["2: MOVV"]);
    expect(await editor.diagnostics("a.s")).toMatchObject([{ code: "A1163E", severity: 1, source: "armasm" }]);
    editor.replace("a.s", "MOVV", "MVN");
    await editor.expectMarks("a.s", []);
  });

  it.each([
    ["a misspelt name", source(AREA, "loop B ‸lopo"), source(AREA, "loop B loop")],
    ["a colon", source(AREA, "loop‸: B loop"), source(AREA, "loop B loop")],
    ["a missing END, with no last line end", `${AREA}\n ‸NOP`, `${AREA}\n NOP\n        END`],
    [
      "text after astral letters",
      source(AREA, 'word DCB "é😀", ‸wrod-word'),
      source(AREA, 'word DCB "é😀", word-word'),
    ],
    ["CRLF", `${AREA}\r\nloop B ‸lopo\r\n END\r\n`, `${AREA}\r\nloop B loop\r\n END\r\n`],
  ])("have a quick fix for %s", async (_, marked, mended) => {
    const editor = await opened(marked.replace("‸", ""));
    const [action] = await editor.ask("codeAction", "a.s", marked, { context: { diagnostics: [] } });
    expect(action.kind).toBe("quickfix");
    expect(editor.applied(action.edit)).toEqual({ "a.s": mended });
  });

  it("show a macro's bad argument at the call, and its own mistake in both places", async () => {
    const macro = [" MACRO", " PUT $value", " MOV r0, #$value", " MEND"];
    const editor = await opened(source(...macro, AREA, " PUT 1", " PUT 0x12345"));
    await editor.expectMarks("a.s", ["7: PUT"]);
    const [{ message, relatedInformation }] = await editor.diagnostics("a.s");
    expect(message).toMatch(/^in macro PUT: /);
    expect(editor.place(relatedInformation[0].location)).toBe("a.s:3:2");
    editor.replace("a.s", "MOV", "MOVV");
    await editor.expectMarks("a.s", ["3: MOVV", "6: PUT"]);
  });

  it("dim the branches that are never assembled", async () => {
    const loop = [
      " GBLA n",
      " WHILE n < 2",
      " IF n = 0",
      " DCD 1",
      " ELSE",
      " DCD 2",
      " ENDIF",
      "n SETA n + 1",
      " WEND",
    ];
    const editor = await opened(source(AREA, " IF {FALSE}", " not even", " code", " ELSE", " NOP", " ENDIF", ...loop));
    await editor.expectMarks("a.s", ["3:  not even\n code"]);
    expect(await editor.diagnostics("a.s")).toMatchObject([{ severity: 4, tags: [1] }]);
  });

  it.each([
    ["loop", [" WHILE {TRUE}", " NOP", " WEND"]],
    ["recursion", [" MACRO", " AGAIN", " AGAIN", " MEND", " AGAIN"]],
    ["doubling", [" MACRO", " TWICE $n", " IF $n > 0", " TWICE $n-1", " TWICE $n-1", " ENDIF", " MEND", " TWICE 60"]],
  ])("report an endless %s, and go on answering", async (_, lines) => {
    const editor = await opened(source("SIZE EQU 4", AREA, ...lines));
    expect((await editor.diagnostics("a.s")).some(({ severity }) => severity === 1)).toBe(true);
    expect((await editor.ask("hover", "a.s", "‸SIZE")).contents.value).toContain("constant, 4");
  });

  it("keep to the written text under the C preprocessor", async () => {
    const text = source("#define ONE 1", AREA, " /* first */ MOV r0, #ONE + lost");
    const editor = await opened(text, { "armasm.via": "--cpreproc" });
    await editor.expectMarks("a.s", ["3: lost"]);
  });

  it("serve a text that is no file, and are withdrawn when it closes", async () => {
    const editor = await startEditor(scratch(), {});
    editor.open("untitled:Untitled-1", source(AREA, " B nowhere"));
    await editor.expectMarks("untitled:Untitled-1", ["2: nowhere"]);
    const withdrawn = new Promise((resolve) =>
      editor.connection.onNotification("textDocument/publishDiagnostics", resolve),
    );
    editor.connection.sendNotification("textDocument/didClose", { textDocument: { uri: "untitled:Untitled-1" } });
    expect(await withdrawn).toEqual({ uri: "untitled:Untitled-1", diagnostics: [] });
  });
});

describe("an included file", () => {
  const files = {
    "src/main.s": source("BASE EQU 16", AREA, " GET ../inc/outer.inc", " MOV r1, #TOP"),
    "inc/outer.inc": source(" GET Inner.INC"),
    "inc/inner.inc": source("TOP EQU BASE + 4", " MOV r0, #BASE"),
    "other/main.s": source(" GET inner.inc"),
    "other/inner.inc": source(),
  };

  it("is judged within a source that includes it, though that is not open", async () => {
    const editor = await startEditor(scratch(), files);
    editor.open("inc/inner.inc");
    await editor.expectMarks("inc/inner.inc", []);
    editor.replace("inc/inner.inc", "#BASE", "#BAES");
    await editor.expectMarks("inc/inner.inc", ["2: BAES"]);
    await editor.expectMarks("src/main.s", ["3: GET"]);
  });

  it("and its source see each other's unsaved text", async () => {
    const editor = await startEditor(scratch(), files);
    editor.open("src/main.s");
    editor.open("inc/inner.inc");
    editor.replace("inc/inner.inc", "TOP", "END_OF_IT");
    await editor.expectMarks("src/main.s", ["4: TOP"]);
    editor.replace("src/main.s", "BASE EQU 16", "BASE EQU 0x12345");
    await editor.expectMarks("inc/inner.inc", ["2: #BASE"]);
  });

  it("may be named by a variable", async () => {
    const main = source(" GBLS name", 'name SETS "b.inc"', "BASE EQU 1", AREA, " GET $name");
    const editor = await opened(main, { "b.inc": source(" MOV r0, #BASE") });
    await editor.expectMarks("a.s", []);
    editor.open("b.inc");
    await editor.expectMarks("b.inc", []);
  });
});

describe("options", () => {
  const divides = source(AREA, " UDIV r0, r1, r2");

  it("come from an armasm.via above the source, whose paths start from its own folder", async () => {
    const folder = scratch();
    const via = '--cpu=Cortex-M3 -I inc --ro-base 0\n--pd "SIZE SETA 4"';
    const files = { "p/armasm.via": via, "p/inc/b.inc": divides, "p/src/a.s": source(" GET b.inc", " DCD SIZE") };
    const editor = await startEditor(folder, files, { initialize: { initializationOptions: { options: "--cpu=4" } } });
    editor.open("p/src/a.s");
    await editor.expectMarks("p/src/a.s", []);
    writeFiles(folder, { "p/armasm.via": via.replace("M3", "M0") });
    editor.connection.sendNotification("workspace/didChangeWatchedFiles", { changes: [] });
    await editor.expectMarks("p/inc/b.inc", ["2: UDIV"]);
  });

  it("come from the client, at the start or later", async () => {
    const editor = await opened(
      divides,
      {},
      { initialize: { initializationOptions: { options: ["--cpu", "Cortex-M3"] } } },
    );
    await editor.expectMarks("a.s", []);
    const settings = { armasm: { options: "--cpu=Cortex-M0" } };
    editor.connection.sendNotification("workspace/didChangeConfiguration", { settings });
    await editor.expectMarks("a.s", ["2: UDIV"]);
    expect((await editor.diagnostics("a.s"))[0].message).toContain("armasm.via");
  });

  it("are asked of a client that waits for that", async () => {
    const handlers = { "workspace/configuration": () => [{ options: "--cpu=Cortex-M3" }] };
    const editor = await opened(
      divides,
      {},
      { initialize: { capabilities: { workspace: { configuration: true } } }, handlers },
    );
    await editor.expectMarks("a.s", []);
  });

  it("that make no sense give one error, which names their file", async () => {
    const editor = await opened(divides, { "armasm.via": "--cpu=Cortex-M44" });
    expect(await editor.diagnostics("a.s")).toMatchObject([
      { message: expect.stringMatching(/armasm\.via.*Cortex-M44/) },
    ]);
    expect(await editor.ask("hover", "a.s", "‸UDIV")).toBeNull();
  });
});

describe("the command", () => {
  it("ends with 0 after shutdown and exit", async () => {
    const { connection, server } = await opened(source());
    await connection.sendRequest("shutdown");
    connection.sendNotification("exit");
    expect((await once(server, "exit"))[0]).toBe(0);
  });

  it("ends when its input does", async () => {
    const { server } = await startEditor(scratch(), {});
    setTimeout(() => server.stdin.end(), 50);
    await once(server, "exit");
  });

  it("says where the assembler's options go", () => {
    const { status, stderr } = run(process.execPath, [COMMAND, "lsp", "--cpu=7-M"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("armasm.via")]);
  });
});
