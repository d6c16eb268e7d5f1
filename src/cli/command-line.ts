// The commands and their options. A command's code is loaded only when it runs.
import type { CommonOptions } from "./application.js";

interface CommandModule {
  /** Runs the command, and returns its exit code. */
  run(words: string[], options: CommonOptions & Record<string, unknown>): Promise<number> | number;
}

interface CommandDeclaration {
  readonly usage: string;
  readonly summary: string;
  readonly example: string;
  readonly options?: readonly (readonly [flags: string, description: string])[];
  /** Whether to leave the command out of the help, because only Goldform itself runs it. */
  readonly isHidden?: boolean;
  load(): Promise<CommandModule>;
}

const READ_ONLY = ["--read-only", "refuse every write to a database"] as const;

export const COMMANDS: readonly CommandDeclaration[] = [
  {
    usage: "run [name] [argument...]",
    summary: "run a shell or a form in this terminal; with no name, the application's shell",
    example: "goldform run CUSTOMERS",
    options: [
      ["--restricted", "turn off what reaches past the application, for a login shell"],
      READ_ONLY,
      ["--watch", "reload when a source is saved"],
      ["--record <file>", "save what is typed and shown as a test"],
      ["--play <file>", "type the keys of a recording, and then leave the keyboard to the user"],
    ],
    load: () => import("./commands/run.js"),
  },
  {
    usage: "batch <name> [argument...]",
    summary: "run a shell, a component's exec or a .proc file with no terminal",
    example: "goldform batch NIGHTLY",
    load: () => import("./commands/batch.js"),
  },
  {
    usage: "check [path...]",
    summary: "compile without running, and report every fault",
    example: "goldform check forms/orders.form",
    options: [
      ["--report", "say how much of the application runs, and what holds back the rest"],
      ["--json", "write the faults to standard output as JSON"],
      ["--scripts", "write the pages' scripts here, if no JAVASCRIPT logical says where"],
      ["--layouts", "write the layout of each page to NAME.hts"],
      ["--kind <kinds>", "only these kinds of source, such as form,service"],
      ["--after <time>", "only sources saved after dd-mm-yyyy:hh:nn:ss"],
      ["--before <time>", "only sources saved before that time"],
    ],
    load: () => import("./commands/check.js"),
  },
  {
    usage: "test [path...]",
    summary: "play recorded tests and run test operations, each on a scratch database",
    example: "goldform test tests/first.test",
    options: [
      ["--update", "write the screens that differ back into their tests"],
      ["--junit <file>", "also write the results as JUnit XML"],
      [
        "--connector <path>",
        "instead, test the database of a path such as DEF, in tables of its own",
      ],
      ["--client <command>", "with --connector, the database's own client, which reads SQL"],
    ],
    load: () => import("./commands/test.js"),
  },
  {
    usage: "init [folder]",
    summary: "write a small application to start from",
    example: "goldform init demo",
    load: () => import("./commands/init.js"),
  },
  {
    usage: "list [name...]",
    summary: "write a component's ProcScript as it is compiled to NAME.cptlst",
    example: "goldform list ORDERS",
    options: [["--level <1|2>", "with 2, the listing keeps the precompiler's directives"]],
    load: () => import("./commands/list.js"),
  },
  {
    usage: "config [name]",
    summary: "print the settings in force and where each came from",
    example: "goldform config --asn weekend.asn",
    load: () => import("./commands/config.js"),
  },
  {
    usage: "import <file...>",
    summary:
      "turn Uniface export files, a WSDL, or a database (sle:FILE, or pgs:, mql: or odb:ADDRESS), into sources",
    example: "goldform import export/*.xml",
    options: [
      ["--force", "replace sources even if they were edited since they were imported"],
      ["--keep", "leave the objects that the application already has"],
      ["--no-check", "do not compile what was imported"],
      ["--wsdl", "the files or URLs are WSDL, whatever their names"],
      [
        "--gen <options>",
        "for complex parameters: xml, cte, rfe, rge, che, ane, rel, pkf, atf, all",
      ],
      ["--model <name>", "the model of a WSDL's entities (default: from their namespace)"],
      ["--port <name>", "the port of a WSDL's service to call (default: the first)"],
      ["--bare", "give each operation one XML parameter in and one out"],
      ["--nosig", "read a WSDL, but write no signature"],
      ["--dataonly", "write only a WSDL's entities"],
      ["--verbose", "list what a WSDL holds"],
    ],
    load: () => import("./commands/import.js"),
  },
  {
    usage: "export <file> [name...]",
    summary: "write the sources as a Uniface 10 export file, zipped if its name ends in .zip",
    example: "goldform export orders.xml 'ORDER*'",
    options: [["--dtd", "also write the DTD of the format beside the file"]],
    load: () => import("./commands/export.js"),
  },
  {
    usage: "copy <from> <to...>",
    summary: "copy data between databases, Uniface XML, CSV and workbooks, all or nothing",
    example:
      "goldform copy xml:data/*.xml def:\n  goldform copy def:CUSTOMER customers.xlsx\n  goldform copy old.zip:orders.xml def: orders.map",
    options: [
      ["--keep", "leave rows that exist as they are"],
      ["--lenient", "leave out duplicates, and XML that does not fit the model, with a warning"],
      ["--append", "add to an XML file"],
      ["--where <selection>", "only the rows that fit, such as 'name=a*;nr>10'"],
      ["--interval <records>", "report after each so many records"],
      ["--encoding <name>", "the encoding of the CSV that is read, such as windows-1250"],
      ["--separator <character>", "what parts the cells of CSV: a character, or tab"],
      ["--decimal <sign>", "the decimal sign in CSV: point or comma"],
      ["--dates <order>", "the order in dates of the CSV that is read: dmy or mdy"],
      ["--sheet <name>", "the one sheet to read of a workbook"],
      ["--plain", "no apostrophe before text that a spreadsheet would change"],
    ],
    load: () => import("./commands/copy.js"),
  },
  {
    usage: "migrate [entity...]",
    summary: "print the SQL that brings tables up to their entities",
    example: "goldform migrate --apply",
    options: [["--apply", "run that SQL, in one transaction"]],
    load: () => import("./commands/migrate.js"),
  },
  {
    usage: "sql <script> <entities> <connector> [file]",
    summary: "write the SQL that creates tables, for SQLite (sle) or PostgreSQL (pgs)",
    example: "goldform sql createTable '*.SHOP' pgs shop.sql",
    load: () => import("./commands/sql.js"),
  },
  {
    usage: "serve [name] [argument...]",
    summary: "serve the application to many users: its forms over SSH, its pages over HTTP",
    example: "goldform serve --ssh 2222 --http 8080",
    options: [
      ["--ssh <port>", "the port for SSH"],
      ["--http <port>", "the port for HTTP"],
      ["--web-terminal", "with --http, also offer the forms in a terminal in the browser"],
      ["--workers <count>", "the processes that run sessions (default: one for each core)"],
      ["--watchdog <seconds>", "replace a worker that is stuck for this long (default: 30)"],
      READ_ONLY,
      ["--host <address>", "the address to listen on (default: 127.0.0.1)"],
      ["--authorized-keys <file>", "public keys that may log in (default: ~/.ssh/authorized_keys)"],
      ["--users <file>", "users with a password (default: data/users)"],
      ["--host-key <file>", "the server's own key (default: data/ssh_host_key)"],
      ["--max-connections <count>", "the most connections at a time (default: 2000)"],
      ["--idle <minutes>", "cut a connection after this long without a key (default: 60)"],
      ["--resume <minutes>", "keep a dropped session for this long (default: 15)"],
      ["--grace <seconds>", "the time that users get when the server stops (default: 10)"],
    ],
    load: () => import("./commands/serve.js"),
  },
  {
    usage: "serve-worker",
    summary: "run sessions for the goldform serve that started this process",
    example: "goldform serve --ssh 2222 --workers 4",
    isHidden: true,
    load: () => import("./commands/serve-worker.js"),
  },
  {
    usage: "users [action] [name]",
    summary: "list, add or remove the users who log in to serve with a password",
    example: "goldform users add anna",
    options: [["--users <file>", "the file of users (default: data/users)"]],
    load: () => import("./commands/users.js"),
  },
  {
    usage: "lsp",
    summary: "run a language server for an editor, on standard input and output",
    example: "goldform lsp",
    options: [
      ["--stdio", "accepted because many editors pass it; there is no other way"],
      ["--grammars", "print the TextMate grammars as JSON, and end"],
    ],
    load: () => import("./commands/lsp.js"),
  },
];
