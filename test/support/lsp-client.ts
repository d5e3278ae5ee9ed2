import { spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

export const COMMAND = fileURLToPath(new URL("../../dist/armasm.cjs", import.meta.url));

const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    rename: { prepareSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Starts `armasm lsp` on a folder of these files, until `atEnd` calls back. Places read `file:line:column`, from 1. */
export async function startEditor(folder, files, { initialize = {}, handlers = {}, atEnd = onTestFinished } = {}) {
  writeFiles(folder, files);
  const server = spawn(process.execPath, [COMMAND, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  atEnd(() => {
    connection.dispose();
    server.kill();
  });
  const texts = { ...files };
  const published = {};
  const versions = {};
  const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(join(folder, name)).href);
  const nameOf = (uri) => (uri.startsWith("file:") ? relative(folder, fileURLToPath(uri)) : uri);
  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    published[nameOf(params.uri)] = params;
  });
  for (const [method, handler] of Object.entries(handlers)) connection.onRequest(method, handler);
  connection.listen();
  const start = { processId: null, rootUri: uriOf(""), capabilities: CAPABILITIES, ...initialize };
  await connection.sendRequest("initialize", start);
  connection.sendNotification("initialized", {});

  const documentOf = (name) => TextDocument.create(uriOf(name), "armasm", 0, String(texts[name]));
  const editor = {
    server,
    connection,
    texts,
    uriOf,
    open(name, text = texts[name]) {
      [texts[name], versions[name]] = [text, 1];
      const textDocument = { uri: uriOf(name), languageId: "armasm", version: 1, text };
      connection.sendNotification("textDocument/didOpen", { textDocument });
    },
    /** An unsaved edit of the first `old` in the text. */
    replace(name, old, text) {
      const [document, at] = [documentOf(name), texts[name].indexOf(old)];
      const range = { start: document.positionAt(at), end: document.positionAt(at + old.length) };
      texts[name] = TextDocument.applyEdits(document, [{ range, newText: text }]);
      const textDocument = { uri: uriOf(name), version: ++versions[name] };
      connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ range, text }] });
    },
    /** The diagnostics of the file's newest version. */
    async diagnostics(name) {
      await expect
        .poll(() => published[name] && published[name].version === versions[name], { timeout: 15_000 })
        .toBe(true);
      return published[name].diagnostics;
    },
    /** Waits until the file's diagnostics, each as `line: marked text`, are these. */
    async expectMarks(name, wanted) {
      const mark = ({ range }) => `${range.start.line + 1}: ${documentOf(name).getText(range)}`;
      await expect.poll(async () => (await editor.diagnostics(name)).map(mark), { timeout: 15_000 }).toEqual(wanted);
    },
    /** Asks at the `‸` in a piece of the file's text. */
    ask(method, name, marked, more = {}) {
      const at = texts[name].indexOf(marked.replace("‸", ""));
      if (at < 0) throw new Error(`${name} has no ${marked}`);
      const position = documentOf(name).positionAt(at + marked.indexOf("‸"));
      const params = {
        textDocument: { uri: uriOf(name) },
        position,
        range: { start: position, end: position },
        ...more,
      };
      return connection.sendRequest(`textDocument/${method}`, params);
    },
    place: ({ uri, range: { start } }) => `${nameOf(uri)}:${start.line + 1}:${start.character + 1}`,
    /** The texts that a workspace edit would leave. */
    applied: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [
          nameOf(uri),
          TextDocument.applyEdits(documentOf(nameOf(uri)), edits),
        ]),
      ),
  };
  return editor;
}

/** A source from its lines. One that starts with a space is indented; END is added. */
export function source(...lines) {
  return `${[...lines, " END"].join("\n")}\n`;
}
