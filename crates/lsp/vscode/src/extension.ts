// Keeps one language server running, from the executable that `obelus.path` names.

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { askForArguments, showBeside } from "./middleware";

let client: LanguageClient | undefined;
let queue: Promise<void> = Promise.resolve();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("Obelus", { log: true });
  // One step at a time, or two quick restarts would leave two servers.
  const enqueue = (step: () => Promise<void>): Promise<void> =>
    (queue = queue.then(step).catch((error: unknown) => {
      log.error(String(error));
    }));
  const restart = (): Promise<void> => {
    void enqueue(stop);
    return enqueue(() => start(log));
  };
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("obelus.restartServer", restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("obelus.path")) void restart();
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return queue.then(stop);
}

async function stop(): Promise<void> {
  const stopping = client;
  client = undefined;
  await stopping?.dispose();
}

async function start(log: vscode.LogOutputChannel): Promise<void> {
  const command = vscode.workspace.getConfiguration("obelus").get<string>("path") || "obelus";
  const cwd = workingFolder();
  const fault = await whyUnusable(command, cwd);
  if (fault !== undefined) {
    void reportUnusable(command, fault);
    return;
  }
  client = new LanguageClient(
    "obelus",
    "Obelus",
    // Naming the stdio transport would add a `--stdio` flag.
    { command, args: ["lsp"], options: { cwd } },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "qsharp" })),
      initializationOptions,
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- the server is sent its settings
      synchronize: { configurationSection: "obelus" },
      middleware: { executeCommand: askForArguments, window: { showDocument: showBeside } },
      outputChannel: log,
    },
  );
  await client.start();
}

/** Windows seeks an executable here first, so this is never a folder that is not trusted. */
function workingFolder(): string {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  return vscode.workspace.isTrusted && folder?.scheme === "file" ? folder.fsPath : homedir();
}

function initializationOptions(): Record<string, unknown> {
  const settings = vscode.workspace.getConfiguration().get<Record<string, unknown>>("obelus");
  return { ...settings, hasGrammar: true, asksForArguments: true };
}

/** Asked first, since the client answers a failed start with several errors that name no setting. */
function whyUnusable(command: string, cwd: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile(command, ["lsp", "--help"], { cwd, timeout: 20_000 }, (error) => {
      if (error === null) resolve(undefined);
      else if (error.code === "ENOENT") resolve("was not found");
      else if (error.killed) resolve("did not answer");
      else if (typeof error.code === "number") resolve('has no "lsp" command');
      else resolve(`could not be run (${String(error.code ?? error.signal)})`);
    });
  });
}

async function reportUnusable(command: string, fault: string): Promise<void> {
  const choice = await vscode.window.showErrorMessage(
    `"${command}" ${fault}. Install the current obelus, or name its executable in the setting "obelus.path".`,
    "Open Setting",
  );
  if (choice !== undefined) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "obelus.path");
  }
}
