// Starts the language server. All that the extension knows of the language beyond colours, it has from there.
import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    "armasm",
    "armasm",
    // A module runs on VS Code's own Node, so that nothing else need be installed.
    { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.stdio },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "armasm" })),
      synchronize: { configurationSection: "armasm" },
    },
  );
  return client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
