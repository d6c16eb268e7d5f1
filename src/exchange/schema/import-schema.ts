// Makes an application for a database that exists.
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, parse, relative, resolve } from "node:path";
import { Configuration } from "../../config/configuration.js";
import { DEFAULT_PATH, resolvePath } from "../../config/database-paths.js";
import { withoutSecrets } from "../../config/secrets.js";
import { Connections } from "../../database/connections.js";
import { parseMysqlAddress } from "../../database/mysql/address.js";
import { sourceNameOf } from "../../database/odbc/address.js";
import { writtenParameters } from "../../database/postgres/address.js";
import { UniqueNames, wordsOf } from "../../sources/unique-names.js";
import { startOfFile, UserError } from "../../text/fault.js";
import { makeFolders } from "../../text/folders.js";
import { ProcError } from "../../values/proc-error.js";
import { applicationSources } from "./application.js";
import { buildModel } from "./model.js";
import { survey, type SurveyedTable } from "./survey.js";

export interface SchemaImport {
  readonly tables: readonly SurveyedTable[];
  readonly written: readonly string[];
  readonly kept: readonly string[];
  readonly notes: readonly string[];
}

interface Source {
  readonly connector: string;
  /** The database's address, as the application's [PATHS] gives it. */
  readonly path: string;
  readonly name: string;
}

const ASSIGNMENT_FILE = "usys.asn";
const INITIALIZATION_FILE = "usys.ini";
const OWNER_ONLY = 0o600;
const FILES_NAMED = 5;
const PASSWORD_PLACES: Readonly<Record<string, string>> = {
  PGS: "~/.pgpass or PGPASSWORD",
  MQL: "MYSQL_PWD",
  ODB: "the data source in ~/.odbc.ini",
};

/** `place` is `sle:FILE`, or an address after `pgs:`, `mql:` or `odb:`. Without `existing`, a file that differs stops it all. */
export async function importSchema(
  place: string,
  configuration: Configuration,
  existing?: "replace" | "keep",
): Promise<SchemaImport> {
  const { directory } = configuration;
  const source = sourceOf(place, directory);
  const entry = {
    section: "PATHS",
    name: "$DEF",
    value: source.path,
    position: startOfFile("the command line"),
  };
  const notes: string[] = [];
  const { tables, isStrict } = await readTables(
    new Configuration(directory, [entry], [], []),
    source,
    notes,
  );
  if (tables.length === 0)
    throw new UserError([`${source.name} has no tables`, ...notes].join("\n"));
  const model = buildModel(
    tables,
    { model: new UniqueNames().claim(source.name), isStrict },
    notes,
  );
  const style = configuration.value("editor/style").toLowerCase();
  // The forms of an application that exists already keep their style, and so their recorded tests.
  const isNew =
    configuration.initialization.length === 0 &&
    !existsSync(resolve(directory, INITIALIZATION_FILE)) &&
    existing !== "keep";
  const files = applicationSources(model, wordsOf(source.name), notes, isNew || style === "modern");
  if (isNew) files.set(INITIALIZATION_FILE, "[editor]\nstyle = modern\n");
  else if (style !== "modern")
    notes.push(
      `For undo, finding and sorting, put style = modern under [editor] in ${INITIALIZATION_FILE}.`,
    );
  if (!isAssigned(configuration, source))
    files.set(ASSIGNMENT_FILE, `[PATHS]\n$DEF = ${source.path}\n`);
  const kept = existing === "replace" ? [] : differingFiles(files, directory);
  if (kept.length > 0 && existing !== "keep") throw inTheWay(kept);
  const written = [...files.keys()].filter((name) => !kept.includes(name));
  const hasPassword = withoutSecrets(entry) !== entry.value;
  for (const name of written)
    writeFile(
      resolve(directory, name),
      files.get(name) ?? "",
      hasPassword && name === ASSIGNMENT_FILE,
    );
  if (kept.includes(ASSIGNMENT_FILE))
    notes.push(
      `Before you run, put this under [PATHS] in ${ASSIGNMENT_FILE}: $DEF = ${withoutSecrets(entry)}`,
    );
  else if (hasPassword && written.includes(ASSIGNMENT_FILE))
    notes.push(
      `The password is in clear in ${ASSIGNMENT_FILE}, which only you can read. Before you share that file, move the password to ${PASSWORD_PLACES[source.connector]}.`,
    );
  return { tables, written, kept, notes };
}

function sourceOf(place: string, directory: string): Source {
  if (/^(mysql|mariadb):\/\//i.test(place)) return sourceOf(`MQL:${place}`, directory);
  const [connector, address] = [place.slice(0, 3).toUpperCase(), place.slice(4).trim()];
  if (/[\r\n]|%%|%\\$/.test(address) || (connector === "SLE" && /[|\\]/.test(address)))
    throw new UserError(
      `an assignment file cannot hold this address: it has a line break, %% or, in a file's name, | or \\`,
    );
  if (connector === "PGS")
    return { connector, path: `PGS:${address}`, name: postgresName(address) };
  if (connector === "MQL")
    return { connector, path: `MQL:${address}`, name: parseMysqlAddress(address).database };
  if (connector === "ODB")
    return { connector, path: `ODB:${address}`, name: sourceNameOf(address) };
  const file = [resolve(address), resolve(directory, address)].find((path) =>
    statSync(path, { throwIfNoEntry: false })?.isFile(),
  );
  if (file === undefined) throw new UserError(`there is no database file ${address}`.trimEnd());
  const near = relative(directory, file);
  const path = isAbsolute(address) && near.startsWith("..") ? file : near;
  return { connector, path: `SLE:${path}`, name: parse(file).name };
}

function postgresName(address: string): string {
  const { dbname, schema } = writtenParameters(address);
  return (schema === "public" ? undefined : schema) ?? dbname ?? "database";
}

async function readTables(
  configuration: Configuration,
  source: Source,
  notes: string[],
): Promise<{ tables: SurveyedTable[]; isStrict: boolean }> {
  const connections = new Connections(configuration);
  try {
    const connector = await connections.forPath(DEFAULT_PATH);
    const reader = await connector.catalog?.();
    if (!reader) throw new UserError(`the connector ${source.connector} cannot list its tables`);
    return { tables: await survey(connector, reader, notes), isStrict: reader.isStrict };
  } catch (error) {
    throw error instanceof ProcError ? new UserError(error.description) : error;
  } finally {
    await connections.close();
  }
}

/** Whether the application's settings already lead to this database. */
function isAssigned(configuration: Configuration, source: Source): boolean {
  if (!configuration.assignment("PATHS", "$DEF")) return false;
  const { connector, address } = resolvePath(configuration, DEFAULT_PATH);
  return `${connector}:${address}` === source.path;
}

function differingFiles(files: ReadonlyMap<string, string>, directory: string): string[] {
  return [...files.keys()].filter((name) => {
    const path = resolve(directory, name);
    return existsSync(path) && readFileSync(path, "utf8") !== files.get(name);
  });
}

function inTheWay(names: readonly string[]): UserError {
  const more = names.length > FILES_NAMED ? ` and ${names.length - FILES_NAMED} more` : "";
  return new UserError(
    `nothing was written, as that would change ${names.slice(0, FILES_NAMED).join(", ")}${more}; --force replaces what is there, and --keep leaves it`,
  );
}

function writeFile(path: string, text: string, isSecret: boolean): void {
  makeFolders(dirname(path));
  // A file's mode is set only when it is created, so an existing secret file is removed first.
  if (isSecret) rmSync(path, { force: true });
  writeFileSync(path, text, isSecret ? { mode: OWNER_ONLY } : {});
}
