// How long the language server takes to answer an edit with its diagnostics, over the real protocol.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";

const COMMAND = fileURLToPath(new URL("../dist/armasm.cjs", import.meta.url));
const LINES = 5000;
const EDITS = 40;
/** Between the first diagnostics and the first keystroke. The server warms up then, so an earlier edit is slower. */
const LOOK_MS = 1000;

function source() {
  const lines = [
    "        MACRO",
    "$label  SETBIT  $register, $bit",
    "$label  ORR     $register, $register, #1 << $bit",
    "        MEND",
    "        AREA    |.text|, CODE, READONLY",
  ];
  for (let index = 0; lines.length < LINES - 20; index++) {
    lines.push(
      `SIZE${index} EQU     ${index % 200}`,
      `task${index} PROC`,
      "        PUSH    {r4-r6, lr}",
      `        LDR     r4, =0x4000${index.toString(16).padStart(4, "0")} ; a device`,
      `        MOVS    r5, #SIZE${index}`,
      "10      LDR     r6, [r4, #8]",
      `        SETBIT  r6, ${index % 32}`,
      "        STR     r6, [r4], #4",
      "        SUBS    r5, r5, #1",
      "        BNE     %B10",
      `        BL      task${index >> 1}`,
      "        POP     {r4-r6, pc}",
      "        LTORG",
      "        ENDP",
    );
  }
  while (lines.length < LINES - 1) lines.push("        NOP");
  return `${lines.join("\n")}\n        END\n`;
}

/** Every other edit misspells an instruction in the middle of the file, and the next one mends it. All of them count. */
export async function editorLatency() {
  const folder = mkdtempSync(join(tmpdir(), "armasm-bench-"));
  const server = spawn(process.execPath, [COMMAND, "lsp"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const answer = () =>
    new Promise((resolve, reject) => {
      connection.onNotification("textDocument/publishDiagnostics", resolve);
      server.removeAllListeners("exit").once("exit", () => reject(new Error("the language server ended")));
    });
  try {
    connection.listen();
    const initializationOptions = { options: "--cpu=Cortex-M3" };
    const rootUri = pathToFileURL(folder).href;
    await connection.sendRequest("initialize", { processId: null, rootUri, capabilities: {}, initializationOptions });
    const [uri, text] = [`${rootUri}/large.s`, source()];
    const line = text.split("\n").findIndex((each, index) => index > LINES / 2 && each.includes("SUBS"));
    const range = { start: { line, character: 8 }, end: { line, character: 12 } };
    connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "armasm", version: 0, text },
    });
    await answer();
    await setTimeout(LOOK_MS);
    const times = [];
    for (let version = 1; version <= EDITS; version++) {
      const started = performance.now();
      const contentChanges = [{ range, text: version % 2 ? "SUSB" : "SUBS" }];
      connection.sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
      const { diagnostics } = await answer();
      times.push(performance.now() - started);
      if (diagnostics.length !== version % 2) throw new Error(`wrong diagnostics: ${JSON.stringify(diagnostics[0])}`);
    }
    times.sort((a, b) => a - b);
    return { lines: LINES, medianMs: times[EDITS / 2], worstMs: times[EDITS - 1] };
  } finally {
    server.removeAllListeners("exit").kill();
    connection.dispose();
    rmSync(folder, { recursive: true, force: true });
  }
}
