// The helper process, which runs SQLite for the sessions of its parent. Its argument is the database file.
import { statSync } from "node:fs";
import { dieWithParent } from "../../../package/lifeline.js";
import { messageOf } from "../../../text/fault.js";
import { BudgetError } from "../../../values/budget-error.js";
import type { Cells } from "../../driver.js";
import { ResultMeter } from "../../result-meter.js";
import { LocalConnection } from "../local-connection.js";
import type { HelperMessage, HelperReply, HelperRequest } from "./protocol.js";

const ROWS_PER_MESSAGE = 500;
const MAX_CONNECTIONS = 8;

const [file = ""] = process.argv.slice(2);
/** The open connections, by the statements that set them up. The most recently used comes last. */
const connections = new Map<string, LocalConnection>();
let inode: number | undefined;

function answer(request: HelperRequest): HelperReply {
  let connection: LocalConnection | undefined;
  try {
    forgetReplacedFile();
    connection = connections.get(JSON.stringify(request.setUp)) ?? open(request.setUp);
    if (request.lastRowId !== undefined) restoreRowId(connection, request.lastRowId);
    const reply = carryOut(connection, request);
    connections.delete(JSON.stringify(request.setUp));
    remember(connection, request.nextSetUp ?? request.setUp);
    const lastRowId = request.lastRowId === undefined ? undefined : rowIdOf(connection);
    return { ...reply, lastRowId, inTransaction: connection.inTransaction };
  } catch (error) {
    const { code } = error as { code?: unknown };
    const inTransaction = connection?.inTransaction ?? false;
    return {
      error: { message: messageOf(error), code },
      inTransaction,
      isOverBudget: error instanceof BudgetError,
    };
  }
}

/** A helper outlives its sessions, and must not write to a file that has been deleted meanwhile. */
function forgetReplacedFile(): void {
  if ([...connections.values()].some(({ inTransaction }) => inTransaction)) return;
  if (currentInode() !== inode) closeAll();
}

function currentInode(): number | undefined {
  return statSync(file, { throwIfNoEntry: false })?.ino;
}

function closeAll(): void {
  for (const connection of connections.values()) connection.close();
  connections.clear();
}

function carryOut(
  connection: LocalConnection,
  { action, sql, parameters = [], maxBytes }: HelperRequest,
): Partial<HelperReply> {
  if (action === "isQuery") return { isQuery: connection.isQuery(sql) };
  if (action === "run") {
    const rows: Cells & { changed?: number } = connection.run({ sql, parameters });
    return { rows: sendAhead(rows), changes: rows.changed };
  }
  const { columns, rows, changes } = connection.execute(sql);
  return { columns, changes, rows: sendAhead(rows, new ResultMeter(maxBytes)) };
}

/** Sends a large result ahead in pieces, and returns the last rows, which go with the reply. */
function sendAhead(rows: Iterable<unknown[]>, meter?: ResultMeter): Cells {
  let piece: Cells = [];
  for (const row of rows) {
    meter?.add(row);
    if (piece.push(row) < ROWS_PER_MESSAGE) continue;
    send(piece);
    piece = [];
  }
  return piece;
}

function send(message: HelperMessage): void {
  process.send?.(message);
}

function open(setUp: readonly string[]): LocalConnection {
  const connection = new LocalConnection(file);
  inode = currentInode();
  try {
    for (const sql of setUp) connection.run({ sql, parameters: [] });
  } catch (error) {
    connection.close();
    throw error;
  }
  remember(connection, setUp);
  return connection;
}

function remember(connection: LocalConnection, setUp: readonly string[]): void {
  const key = JSON.stringify(setUp);
  connections.get(key)?.close();
  connections.delete(key);
  connections.set(key, connection);
  for (const [oldKey, old] of connections) {
    if (connections.size <= MAX_CONNECTIONS) break;
    old.close();
    connections.delete(oldKey);
  }
}

function rowIdOf(connection: LocalConnection): bigint {
  return connection.run({ sql: "select last_insert_rowid()", parameters: [] })[0]?.[0] as bigint;
}

/** Restores the last inserted rowid. Only an insert can set it, so a row is inserted into a scratch table. */
function restoreRowId(connection: LocalConnection, rowId: bigint): void {
  if (rowIdOf(connection) === rowId) return;
  const run = (sql: string, ...parameters: unknown[]): Cells => connection.run({ sql, parameters });
  if (run("pragma query_only")[0]?.[0]) return;
  run("create temp table if not exists goldform_row_id (one unique)");
  run("insert or replace into temp.goldform_row_id (rowid, one) values (?, 1)", rowId);
}

// A signal to the whole process group is the parent's to handle: it may still have work to finish.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"])
  process.on(signal, () => undefined);
process.on("message", (request: HelperRequest) => send(answer(request)));
process.on("disconnect", () => {
  closeAll();
  process.exit();
});
dieWithParent();
