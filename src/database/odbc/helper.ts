// The helper process, which holds one ODBC connection. Its argument is the file of the package odbc.
// That package waits in Node's four worker threads, so in one process four sessions that waited for a
// lock would keep its holder from committing. A driver that crashes also takes only its helper along.
import { createRequire } from "node:module";
import { messageOf } from "../../text/fault.js";
import type { CatalogFunction, Diagnostic, OdbcReply, OdbcRequest } from "./protocol.js";

type Result = unknown[][] & {
  count?: number;
  columns?: { name: string; columnSize: number; dataType: number }[];
};

/** The parts of the package `odbc` that are used here. Its own types are available only when it is installed. */
type Connection = Record<CatalogFunction, (...names: (string | null)[]) => Promise<Result>> &
  Record<"beginTransaction" | "commit" | "rollback" | "close", () => Promise<undefined>> & {
    query(sql: string, parameters: unknown[] | undefined, options: object): Promise<Result>;
    /** Fails unless the driver lists the level among those that it supports. */
    setIsolationLevel(level: number): Promise<undefined>;
    /** Older versions of the package lack this method. */
    cancel?(): Promise<void>;
  };

interface Package {
  connect(options: object): Promise<Connection>;
}

/** Matches the SQLSTATE of a warning. Some drivers report a warning first, and the real error after it. */
const WARNING = /^01/;
/** ODBC's numbers for `char` and `varchar`. */
const SIZED_TEXTS = [1, 12];
const SQL_TXN_READ_COMMITTED = 2;
/** Each long cell starts with a buffer of this size, which grows. The default of a megabyte makes reading slow. */
const QUERY_OPTIONS = { initialBufferSize: 1024 };
const GOODBYE_MILLISECONDS = 1_000;

let connection: Connection | undefined;

async function perform(request: OdbcRequest): Promise<Result | undefined> {
  if (request.action === "connect") {
    const file = process.argv[2] ?? "";
    const { connectionString, seconds } = request;
    const odbc = createRequire(file)(file) as Package;
    connection = await odbc.connect({ connectionString, loginTimeout: seconds, fetchArray: true });
    return undefined;
  }
  if (request.action === "query")
    return connection?.query(request.sql, request.parameters?.map(asParameter), QUERY_OPTIONS);
  if (request.action === "useReadCommitted")
    return connection?.setIsolationLevel(SQL_TXN_READ_COMMITTED).catch(() => undefined);
  if ("names" in request) return connection?.[request.action](...request.names);
  return request.action === "cancel" ? undefined : connection?.[request.action]();
}

function asParameter(parameter: unknown): unknown {
  return parameter instanceof Uint8Array ? Buffer.from(parameter) : parameter;
}

/** The package cuts a text at four bytes for each character that the driver has said its column holds. */
function requireWholeTexts(result: Result): void {
  result.columns?.forEach(({ name, columnSize, dataType }, index) => {
    if (!SIZED_TEXTS.includes(dataType) || columnSize === 0) return;
    const isCut = (cell: unknown): boolean =>
      typeof cell === "string" &&
      Buffer.byteLength(cell) >= columnSize * 4 &&
      [...cell].length > columnSize;
    if (result.some((row) => isCut(row[index])))
      throw new Error(
        `${name} is longer than the ${columnSize} characters that the ODBC driver allows it`,
      );
  });
}

async function answer(request: OdbcRequest): Promise<OdbcReply> {
  try {
    const result = await perform(request);
    if (result) requireWholeTexts(result);
    const rows = Array.from(result ?? [], (row) =>
      row.map((cell) => (cell instanceof ArrayBuffer ? new Uint8Array(cell) : cell)),
    );
    const columns = result?.columns?.map(({ name }) => name) ?? [];
    return { columns, rows, count: result?.count ?? -1 };
  } catch (failure) {
    const { odbcErrors = [] } = failure as { odbcErrors?: Diagnostic[] };
    const error = odbcErrors.find(({ state }) => !WARNING.test(state)) ??
      odbcErrors[0] ?? { state: "", code: 0, message: messageOf(failure) };
    const codes = odbcErrors.map(({ code }) => code);
    return { error: { ...error, codes }, columns: [], rows: [], count: -1 };
  }
}

/**
 * Ends the helper itself, rather than leaving that to the driver: some commit on disconnecting, and all wait for a
 * statement.
 */
async function leave(): Promise<void> {
  const die = (): void => void process.kill(process.pid, "SIGKILL");
  if (isBusy) die();
  setTimeout(die, GOODBYE_MILLISECONDS);
  try {
    await connection?.rollback();
    await connection?.close();
  } finally {
    die();
  }
}

let isBusy = false;

async function receive(request: OdbcRequest): Promise<void> {
  if (request.action === "cancel") return connection?.cancel?.().catch(() => undefined);
  isBusy = true;
  const reply = await answer(request);
  isBusy = false;
  process.send?.(reply, undefined, undefined, () => undefined);
}

// A signal to the whole process group is the parent's to handle: it may still have work to finish.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"])
  process.on(signal, () => undefined);
process.on("message", (request: OdbcRequest) => void receive(request));
process.on("disconnect", () => void leave());
