// Keeps the workspace in step with the client's texts, and knows each file by both its path and its URI.
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Connection, type Location, TextDocuments } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../analysis/texts.js";
import { rangeOf } from "./protocol.js";
import type { Workspace } from "./workspace.js";

export function localPath(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

export class Documents {
  private readonly texts = new TextDocuments(TextDocument);
  /** As the client spells them. */
  private readonly uris = new Map<string, string>();
  private readonly paths = new Map<string, string>();

  constructor(
    connection: Connection,
    private readonly workspace: Workspace,
    changed: () => void,
  ) {
    const { texts, uris, paths } = this;
    // A client need not watch files, so that these moments are also taken to look at the disk again.
    texts.onDidOpen(({ document: { uri } }) => {
      paths.set(uri, this.pathOf(uri));
      uris.set(this.pathOf(uri), uri);
      workspace.refresh();
    });
    texts.onDidSave(() => {
      workspace.refresh();
      changed();
    });
    texts.onDidChangeContent(({ document }) => {
      workspace.edit(this.pathOf(document.uri), document.getText());
      changed();
    });
    texts.onDidClose(({ document: { uri } }) => {
      workspace.edit(this.pathOf(uri), undefined);
      uris.delete(this.pathOf(uri));
      paths.delete(uri);
      changed();
    });
    texts.listen(connection);
  }

  /** A text that is no file yet is taken to lie in the first folder of the workspace. */
  pathOf(uri: string): string {
    const folder = this.workspace.folders[0] ?? process.cwd();
    return this.paths.get(uri) ?? localPath(uri) ?? join(folder, encodeURIComponent(uri));
  }

  uriOf(path: string): string {
    return this.uris.get(path) ?? pathToFileURL(path).href;
  }

  versionOf(uri: string): number | undefined {
    return this.texts.get(uri)?.version;
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(span.file), range: rangeOf(span) };
  }
}
