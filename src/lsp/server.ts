// The language server's life: what it can do, where its settings come from, and when it looks again.
import * as lsp from "vscode-languageserver/node";
import { Diagnostics } from "./diagnostics.js";
import { Documents, localPath } from "./documents.js";
import { answerRequests } from "./requests.js";
import { Workspace } from "./workspace.js";

const SECTION = "armasm";
const WATCHED = "**/*.{via,s,S,asm,ASM,inc,INC,h}";

function capabilities({ textDocument }: lsp.ClientCapabilities): lsp.ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    completionProvider: { triggerCharacters: ["$"] },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentSymbolProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

function pathsOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => localPath(uri) ?? []);
}

/** Serves until the client says to exit or closes the input, which ends the process. */
export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, version: string): void {
  const connection = lsp.createConnection(input, output);
  const workspace = new Workspace();
  const documents = new Documents(connection, workspace, () => diagnostics.schedule());
  const diagnostics: Diagnostics = new Diagnostics(connection, workspace, documents);
  let client: NonNullable<lsp.ClientCapabilities["workspace"]> = {};

  const lookAgain = (): void => {
    workspace.refresh();
    diagnostics.schedule();
  };
  /** A client may send its settings, or wait to be asked. */
  const configure = async (sent?: unknown): Promise<void> => {
    const asked = (): Promise<unknown> => connection.workspace.getConfiguration(SECTION).catch(() => undefined);
    workspace.options.configure(sent ?? (client.configuration ? await asked() : undefined));
    lookAgain();
  };

  connection.onInitialize((params) => {
    client = params.capabilities.workspace ?? {};
    workspace.folders = pathsOf(params.workspaceFolders ?? (params.rootUri ? [{ uri: params.rootUri }] : []));
    workspace.options.configure(params.initializationOptions);
    answerRequests(connection, workspace, documents, params.capabilities.textDocument ?? {});
    return { capabilities: capabilities(params.capabilities), serverInfo: { name: "armasm", version } };
  });

  connection.onInitialized(() => {
    const watchers = [{ globPattern: WATCHED }];
    // Without a watcher, a change on disk is still noticed at the next edit or save.
    if (client.didChangeWatchedFiles?.dynamicRegistration)
      connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
    if (client.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = workspace.folders.filter((folder) => !pathsOf(removed).includes(folder));
        workspace.folders = [...kept, ...pathsOf(added)];
        lookAgain();
      });
    }
    void configure();
  });

  connection.onDidChangeConfiguration(({ settings }) => configure(settings?.[SECTION]));
  connection.onDidChangeWatchedFiles(lookAgain);
  connection.onCodeAction((params) => diagnostics.fixes(params));
  connection.listen();
}
