import { createConnection } from "vscode-languageserver/node";
import { LanguageServer } from "../../lsp/server.js";
import { EXIT } from "../report.js";

/** The process lives on until the editor ends it. */
export function run(): number {
  new LanguageServer(createConnection(process.stdin, process.stdout)).listen();
  return EXIT.success;
}
