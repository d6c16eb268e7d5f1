// The language server: the protocol's requests, answered from the compiler's checks and declarations.
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  TextDocuments,
  TextDocumentSyncKind,
  type CompletionItem,
  type Connection,
  type Hover,
  type Location,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { messageOf } from "../text/fault.js";
import { diagnose, rangeOf } from "./diagnostics.js";
import { namesAt } from "./scope.js";
import type { NamedThing } from "./symbols.js";
import type { Drafts } from "./workspace.js";

const TYPING_PAUSE_MILLISECONDS = 120;
const WORD_BEFORE = /[\p{L}\p{N}_$][\p{L}\p{N}_$.]*$/u;
const WORD_AFTER = /^[\p{L}\p{N}_$]*(\.\p{L}[\p{L}\p{N}_$]*)*/u;

export class LanguageServer {
  private readonly documents = new TextDocuments(TextDocument);
  private pendingCheck: NodeJS.Timeout | undefined;

  constructor(private readonly connection: Connection) {}

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialize(() => ({
      serverInfo: { name: "goldform" },
      capabilities: {
        textDocumentSync: TextDocumentSyncKind.Incremental,
        completionProvider: { triggerCharacters: ["$", "/", ".", "["] },
        hoverProvider: true,
        definitionProvider: true,
      },
    }));
    connection.onCompletion((request) => this.complete(request));
    connection.onHover((request) => this.hover(request));
    connection.onDefinition((request) => this.define(request));
    documents.onDidChangeContent(() => this.checkSoon());
    documents.onDidClose(
      ({ document }) => void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] }),
    );
    documents.listen(connection);
    connection.listen();
  }

  private get files(): TextDocument[] {
    return this.documents.all().filter(({ uri }) => uri.startsWith("file:"));
  }

  private get drafts(): Drafts {
    return new Map(this.files.map((document) => [fileURLToPath(document.uri), document.getText()]));
  }

  /** All open documents, since a change to an entity can mend or break a form. */
  private checkSoon(): void {
    clearTimeout(this.pendingCheck);
    this.pendingCheck = setTimeout(() => {
      for (const { uri, version } of this.files) {
        try {
          void this.connection.sendDiagnostics({
            uri,
            version,
            diagnostics: diagnose(fileURLToPath(uri), this.drafts),
          });
        } catch (error) {
          this.connection.console.error(`Cannot check ${uri}: ${messageOf(error)}`);
        }
      }
    }, TYPING_PAUSE_MILLISECONDS);
  }

  private complete(request: TextDocumentPositionParams): CompletionItem[] {
    const { position } = request;
    const range = {
      start: { ...position, character: position.character - this.wordAt(request).before.length },
      end: position,
    };
    // Backwards, so that of two things with one name the nearer stays.
    const byName = new Map(
      this.names(request)
        .toReversed()
        .map((thing) => [thing.name.toLowerCase(), thing]),
    );
    return Array.from(byName.values(), ({ name, kind, detail, documentation }) => ({
      label: name,
      kind,
      detail,
      documentation,
      textEdit: { range, newText: name },
    })).reverse();
  }

  private hover(request: TextDocumentPositionParams): Hover | null {
    const { detail, documentation } = this.thingAt(request) ?? {};
    return detail
      ? {
          contents: { kind: "plaintext", value: [detail, documentation ?? []].flat().join("\n\n") },
        }
      : null;
  }

  private define(request: TextDocumentPositionParams): Location | null {
    const position = this.thingAt(request)?.position;
    return position
      ? { uri: pathToFileURL(resolve(position.file)).href, range: rangeOf(position) }
      : null;
  }

  private thingAt(request: TextDocumentPositionParams): NamedThing | undefined {
    const { before, after } = this.wordAt(request);
    const word = (before + after).toLowerCase();
    const things = this.names(request).filter(({ detail }) => detail !== undefined);
    const named = (name: string): NamedThing | undefined =>
      things.find((thing) => thing.name.toLowerCase() === name);
    return named(word) ?? named(word.replace(/\.[^.]*$/, ""));
  }

  private names({ textDocument: { uri }, position }: TextDocumentPositionParams): NamedThing[] {
    return uri.startsWith("file:")
      ? namesAt({ path: fileURLToPath(uri), ...position }, this.drafts)
      : [];
  }

  private wordAt({ textDocument, position }: TextDocumentPositionParams): {
    before: string;
    after: string;
  } {
    const range = {
      start: { ...position, character: 0 },
      end: { line: position.line + 1, character: 0 },
    };
    const text = this.documents.get(textDocument.uri)?.getText(range) ?? "";
    return {
      before: WORD_BEFORE.exec(text.slice(0, position.character))?.[0] ?? "",
      after: WORD_AFTER.exec(text.slice(position.character))?.[0] ?? "",
    };
  }
}
