// Starts `ablej lsp`, and starts it again when its settings change.

import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;
// Restarts take turns, so that two never leave two servers.
let restarting = Promise.resolve();

export function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    commands.registerCommand("ablej.restart", restart),
    commands.registerTextEditorCommand("ablej.showPlainJava", (editor) => {
      void commands.executeCommand("ablej.plainJava", editor.document.uri.toString());
    }),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("ablej")) {
        void restart();
      }
    }),
  );
  return restart();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) {
    await client.dispose();
  }
  client = undefined;
}

function restart(): Promise<void> {
  restarting = restarting.then(deactivate).then(start, start);
  return restarting;
}

async function start(): Promise<void> {
  const settings = workspace.getConfiguration("ablej");
  const command = settings.get("path", "ablej");
  const args = [...settings.get<string[]>("arguments", []), "lsp"];
  const languages = settings.get<boolean>("servesJava", true) ? ["ablej", "java"] : ["ablej"];
  const documentSelector = languages.map((language) => ({ scheme: "file", language }));
  client = new LanguageClient("ablej", "ablej", { command, args }, { documentSelector });
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(`Cannot run \`${command} lsp\`. Install ablej, or set \`ablej.path\`.`);
  }
}
