// What the server's commands need from the editor: their arguments, and a place for their results.

import * as vscode from "vscode";
import type {
  ExecuteCommandSignature,
  ShowDocumentParams,
  ShowDocumentResult,
} from "vscode-languageclient";

/** The argument of a command on a callable that has classical parameters. */
interface Templated {
  uri: string;
  template: string;
}

/** What the user last typed, by file and template. */
const lastEntries = new Map<string, string>();
let lastResult: vscode.TextDocument | undefined;

function isTemplated(argument: unknown): argument is Templated {
  return typeof (argument as Partial<Templated> | null | undefined)?.template === "string";
}

export async function askForArguments(
  command: string,
  args: unknown[],
  next: ExecuteCommandSignature,
): Promise<unknown> {
  const [target] = args;
  if (!isTemplated(target)) return next(command, args);
  const { template, ...rest } = target;
  const key = JSON.stringify([target.uri, template]);
  const value = lastEntries.get(key) ?? template;
  const entry = await vscode.window.showInputBox({
    prompt: `Give each named parameter of ${template} a value.`,
    value,
    valueSelection: [value.indexOf("(") + 1, value.length - (value.endsWith(")") ? 1 : 0)],
    ignoreFocusOut: true,
    validateInput: (text) => (text.trim() === "" ? "A Q# expression is needed." : undefined),
  });
  if (entry === undefined) return undefined;
  lastEntries.set(key, entry);
  return next(command, [{ ...rest, entry }]);
}

export async function showBeside({ uri }: ShowDocumentParams): Promise<ShowDocumentResult> {
  // While the last result has the focus, "beside" would open a third column.
  const last = vscode.window.visibleTextEditors.find((editor) => editor.document === lastResult);
  const editor = await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
    viewColumn: last?.viewColumn ?? vscode.ViewColumn.Beside,
    preview: true,
    preserveFocus: true,
  });
  lastResult = editor.document;
  return { success: true };
}
