// Starts `ablej lsp`, and starts it again when its settings change or a build fetches another.

import { commands, Disposable, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { fetchedExecutable, privateCopy, RECORDS } from "./executable";

const ON_PATH = "ablej";
/** How often to look for a build's record while no server runs, in milliseconds. */
const SEARCH_INTERVAL = 5000;

let client: LanguageClient | undefined;
/** What a build had fetched when the server was last started. */
let fetched: string | undefined;
let storage = "";
// Restarts take turns, so that two never leave two servers.
let restarting = Promise.resolve();

export function activate(context: ExtensionContext): Promise<void> {
  storage = context.globalStorageUri.fsPath;
  const records = workspace.createFileSystemWatcher(RECORDS);
  // The watcher can miss a file that is created together with its folders, as the first record is.
  const search = setInterval(() => {
    if (!client?.isRunning()) {
      void followBuild();
    }
  }, SEARCH_INTERVAL);

  context.subscriptions.push(
    new Disposable(() => {
      clearInterval(search);
    }),
    commands.registerCommand("ablej.restart", restart),
    commands.registerCommand("ablej.showPlainJava", showPlainJava),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("ablej")) {
        void restart();
      }
    }),
    records,
    records.onDidCreate(followBuild),
    records.onDidChange(followBuild),
  );
  return restart();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) {
    await client.dispose();
  }
  client = undefined;
}

async function showPlainJava(): Promise<void> {
  const file = window.activeTextEditor?.document.uri;
  if (!client?.isRunning()) {
    void window.showErrorMessage("ablej's server is not running.");
  } else if (file) {
    await commands.executeCommand("ablej.plainJava", file.toString());
  }
}

/** Restarts the server after the first build, and after one with another version of ablej. */
async function followBuild(): Promise<void> {
  const newest = await fetchedExecutable();
  if (newest !== undefined && newest !== fetched && !chosenExecutable()) {
    fetched = newest;
    await restart();
  }
}

function chosenExecutable(): string {
  return workspace.getConfiguration("ablej").get("path", "");
}

function restart(): Promise<void> {
  restarting = restarting.then(deactivate).then(start, start);
  return restarting;
}

async function findExecutable(): Promise<string> {
  const chosen = chosenExecutable();
  if (chosen) {
    return chosen;
  }

  const original = await fetchedExecutable();
  fetched = original;
  return original ? privateCopy(original, storage).catch(() => original) : ON_PATH;
}

async function start(): Promise<void> {
  const settings = workspace.getConfiguration("ablej");
  const command = await findExecutable();
  const args = [...settings.get<string[]>("arguments", []), "lsp"];
  const languages = settings.get<boolean>("servesJava", true) ? ["ablej", "java"] : ["ablej"];
  const documentSelector = languages.map((language) => ({ scheme: "file", language }));

  client = new LanguageClient("ablej", "ablej", { command, args }, { documentSelector });
  try {
    await client.start();
  } catch {
    const advice = "Build the project once, install ablej, or set `ablej.path`.";
    void window.showErrorMessage(`Cannot run \`${command} lsp\`. ${advice}`);
  }
}
