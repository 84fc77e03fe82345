// VS Code loads this when the first file of the language is opened.
import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node.js";

let client: LanguageClient | undefined;

/** Starts the language server, on the Node that comes with VS Code. */
export async function activate(context: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    "mylang",
    { module: context.asAbsolutePath("dist/server.cjs"), transport: TransportKind.stdio },
    { documentSelector: [{ language: "mylang" }] },
  );
  await client.start();
}

/** Stops the language server. */
export async function deactivate(): Promise<void> {
  await client?.stop();
}
