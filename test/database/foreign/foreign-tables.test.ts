// Generates tables that other programs might have made, acts on them through Goldform, and compares with
// the database's own client. GOLDFORM_TABLES=count and GOLDFORM_SEED=first make a long run.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { findStart, readConfiguration } from "../../../src/cli/application.js";
import { Connections } from "../../../src/database/connections.js";
import { copyData } from "../../../src/exchange/copy/copy.js";
import { parsePlace, parseTarget } from "../../../src/exchange/copy/places.js";
import { importSchema } from "../../../src/exchange/schema/import-schema.js";
import { DatabaseModel } from "../../../src/runtime/model.js";
import { Session } from "../../../src/runtime/session/session.js";
import { Application } from "../../support/application.js";
import { HAS_MARIADB } from "../../support/mariadb.js";
import { HAS_ODBC } from "../../support/odbc.js";
import { HAS_POSTGRES } from "../../support/postgres.js";
import { MARIADB } from "./mariadb.js";
import { MARIADB_ODBC, POSTGRES_ODBC, SQLITE_ODBC } from "./odbc.js";
import { POSTGRES } from "./postgres.js";
import { HAS_SQLITE_CLIENT, SQLITE } from "./sqlite.js";
import type { Subject } from "./subject.js";
import { trialOf, type Trial } from "./tables.js";

const COUNT = Number(process.env.GOLDFORM_TABLES ?? 40);
const FIRST_SEED = Number(process.env.GOLDFORM_SEED ?? 1);
/** The client is called a few times for each database, however many tables that has. */
const TABLES_PER_DATABASE = 40;

type Program = ReturnType<Application["open"]>;

for (const [subject, isInstalled] of [
  [SQLITE, HAS_SQLITE_CLIENT],
  [POSTGRES, HAS_POSTGRES],
  [MARIADB, HAS_MARIADB],
  [SQLITE_ODBC, HAS_SQLITE_CLIENT && HAS_ODBC],
  [POSTGRES_ODBC, HAS_POSTGRES && HAS_ODBC],
  [MARIADB_ODBC, HAS_MARIADB && HAS_ODBC],
] as const) {
  describe.skipIf(!isInstalled)(`on ${subject.name}`, () => {
    for (let done = 0; done < COUNT; done += TABLES_PER_DATABASE) {
      const seeds = Array.from(
        { length: Math.min(TABLES_PER_DATABASE, COUNT - done) },
        (_, at) => FIRST_SEED + done + at,
      );
      test(
        `the tables of seeds ${seeds[0]} to ${seeds.at(-1)} are read, changed and restored as by the client`,
        { timeout: 300_000 },
        () => check(subject, seeds),
      );
    }
  });
}

async function check(subject: Subject, seeds: number[]) {
  const application = new Application();
  const client = subject.open(application);
  const trials = seeds.map((seed) => trialOf(subject, seed));
  const each = (script: (trial: Trial) => string) => trials.map(script).join("\n");
  const eachTable = (script: (table: Trial["tables"][number], label: string) => string) =>
    each(({ label, tables }) => tables.map((table) => script(table, label)).join("\n"));
  const dump = eachTable(
    ({ name, columns }, label) =>
      `select '${label} row ' || ${columns.map(subject.fingerprint).join(" || ' ' || ")} from ${name};`,
  );
  const rowsIn = (lines: string[]) => lines.filter((line) => /^t\d+ row /.test(line));

  const expected = client.run(
    `${each((it) => it.setUp)} ${subject.beginning ?? ""} savepoint before_changes; ${each((it) => it.sightings + it.changes)} ${dump} rollback to before_changes;`,
  );
  await importSchema(client.place, readConfiguration({ dir: application.folder }));
  const [entityFile] = readdirSync(application.path("forms/model"));
  const model = /^entity \S+?\.(\w+)/m.exec(application.read(`forms/model/${entityFile}`))?.[1];
  for (const { label, service } of trials)
    application.write(`forms/do${label}.service`, service.replaceAll(".MODEL", `.${model}`));
  const program = application.open();
  const printed = await runServices(
    program,
    trials.map(({ label }) => `DO${label.toUpperCase()}`),
  );
  expect(differences(printed.map(inOrder), joined(expected).map(inOrder))).toEqual([]);

  const backups = [
    `xml:${application.path("backup.xml")}`,
    `csv:${application.path("backup")}/*.csv`,
  ];
  for (const backup of backups) await copy(program, "def:", backup);
  for (const backup of backups) {
    const before = client.run(`${dump} ${eachTable(({ name }) => `delete from ${name};`)}`);
    expect(differences(rowsIn(before), rowsIn(expected)), `before restoring ${backup}`).toEqual([]);
    await copy(program, backup, "def:");
  }
  expect(differences(rowsIn(client.run(dump)), rowsIn(expected)), "after restoring").toEqual([]);
  client.close();
}

async function runServices(program: Program, names: string[]) {
  const printed: string[] = [];
  const print = (text: string) => void printed.push(text);
  const session = new Session(program, { putmess: print, message: print }, { user: "clerk" });
  try {
    for (const name of names) await session.instances.start(findStart(program, name), []);
  } finally {
    await session.close();
  }
  return printed;
}

async function copy(program: Program, from: string, to: string) {
  const connections = new Connections(program.configuration);
  const sources = [parsePlace(from)];
  try {
    await copyData(sources, parseTarget(to, sources), {
      connections,
      model: new DatabaseModel(program),
    });
    await connections.commit();
  } finally {
    await connections.close();
  }
}

/** The client prints a line for each tag, and a service one line for all. */
function joined(lines: string[]) {
  const tags = new Map<string, string>();
  for (const line of lines) {
    const [, head, tag] = /^(t\d+ (?:order|set|found))( \d+)$/.exec(line) ?? [];
    if (head) tags.set(head, (tags.get(head) ?? head) + tag);
  }
  return [...tags.values(), ...lines.filter((line) => /^t\d+ children /.test(line))];
}

/** Where the order is Goldform's own, only the set of rows is compared. */
function inOrder(line: string) {
  const [table, what, ...tags] = line.split(" ");
  return what === "set" || what === "found" ? [table, what, ...tags.sort()].join(" ") : line;
}

/** The lines that one side has more often than the other. */
function differences(actual: string[], expected: string[]) {
  const surplus = new Map<string, number>();
  for (const line of actual) surplus.set(line, (surplus.get(line) ?? 0) + 1);
  for (const line of expected) surplus.set(line, (surplus.get(line) ?? 0) - 1);
  const unequal = [...surplus].filter(([, count]) => count !== 0);
  return unequal
    .sort()
    .slice(0, 20)
    .map(([line, count]) => `${count > 0 ? "Goldform" : "  client"}: ${line}`);
}
