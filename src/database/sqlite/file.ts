// Opens a database file without changing it.
import type Database from "better-sqlite3";
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadPackageQuickly, resolvePackage } from "../../package/resources.js";
import { addNumberFunctions } from "./numbers.js";

/**
 * The page cache of each connection. The library's default is 16 MB, but the operating system caches the file as well.
 */
const CACHE_KILOBYTES = 2_000;
/** The offset of the byte in a database file's header that is 2 in WAL mode. */
const WAL_BYTE = 18;

export interface OpenFile {
  readonly database: Database.Database;
  /** For a file that is read without locks: whether it has been written since, and must be opened again. */
  readonly isOutdated?: () => boolean;
}

/** Only a new database is put in WAL mode. Any other keeps the journal mode that its owner chose. */
export function openFile(file: string): OpenFile {
  const version = needsSnapshot(file) ? versionOf(file) : undefined;
  const database = version
    ? newDatabase(`${pathToFileURL(file).href}?immutable=1`, true)
    : newDatabase(file, false);
  try {
    database.exec(`pragma synchronous = FULL; pragma cache_size = -${CACHE_KILOBYTES}`);
    if (database.pragma("page_count", { simple: true }) === 0 && mayWrite(file))
      database.exec("pragma journal_mode = WAL");
    addNumberFunctions(database);
  } catch (error) {
    database.close();
    throw error;
  }
  database.defaultSafeIntegers();
  return { database, isOutdated: version ? () => versionOf(file) !== version : undefined };
}

function newDatabase(name: string, readonly: boolean): Database.Database {
  const Sqlite = loadPackageQuickly<typeof Database>("better-sqlite3");
  const { SQLITE_USE_URI: before } = process.env;
  // The library takes names that are URIs only if this is set when it first opens a file.
  process.env.SQLITE_USE_URI = "1";
  try {
    // SQLite's own wait for a lock could not be cancelled.
    return new Sqlite(name, { timeout: 0, readonly, nativeBinding: addonFile() });
  } finally {
    if (before === undefined) delete process.env.SQLITE_USE_URI;
    else process.env.SQLITE_USE_URI = before;
  }
}

/** The library's addon if it is in its usual place. That spares the library a slow search. */
function addonFile(): string | undefined {
  const file = join(resolvePackage("better-sqlite3"), "../../build/Release/better_sqlite3.node");
  return existsSync(file) ? file : undefined;
}

/**
 * To read a WAL database that nobody has open, SQLite makes two files beside it. In a read-only folder
 * it cannot, and beside a read-only file it would leave them there, in the way of the owner.
 */
function needsSnapshot(file: string): boolean {
  if (!existsSync(file)) return false;
  const real = realpathSync(file);
  if (mayWrite(real) || existsSync(`${real}-wal`)) return false;
  const descriptor = openSync(real, "r");
  const mode = Buffer.alloc(1);
  try {
    readSync(descriptor, mode, 0, 1, WAL_BYTE);
  } finally {
    closeSync(descriptor);
  }
  return mode[0] === 2;
}

function mayWrite(file: string): boolean {
  try {
    for (const path of [file, dirname(realpathSync(file))]) accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function versionOf(file: string): string {
  const { ino, size, mtimeMs } = statSync(file);
  return [ino, size, mtimeMs, existsSync(`${realpathSync(file)}-wal`)].join();
}
