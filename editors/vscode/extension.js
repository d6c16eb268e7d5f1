// Starts Goldform's language server for the languages that this extension declares.
import { window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client;

export async function activate(context) {
  const command = workspace.getConfiguration("goldform").get("command");
  const { languages } = context.extension.packageJSON.contributes;
  const documentSelector = languages.map(({ id }) => ({ scheme: "file", language: id }));
  // On Windows npm installs a command as a batch file, which only a shell can start.
  const server = { command, args: ["lsp"], options: { shell: process.platform === "win32" } };
  client = new LanguageClient("goldform", "Goldform", server, { documentSelector });
  try {
    await client.start();
  } catch {
    // The client's own message says only that there is no connection.
    void window.showErrorMessage(
      `Goldform could not run "${command} lsp". Put the command's full path in the setting goldform.command, and reload the window.`,
    );
  }
}

export function deactivate() {
  return client?.isRunning() ? client.stop() : undefined;
}
