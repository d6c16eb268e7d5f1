// The SLE connector. It takes SQLite's one write lock only from the first write to the commit, so
// a user who is typing blocks nobody.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { messageOf } from "../../text/fault.js";
import { makeFolders } from "../../text/folders.js";
import { BudgetError } from "../../values/budget-error.js";
import { ioError } from "../../values/proc-error.js";
import { ResultBuffer, type SqlStatement } from "../buffers.js";
import { plainValue } from "../cells.js";
import type { Connector, ConnectorOptions, Row, SqlResult } from "../connector.js";
import {
  isOptionSet,
  lockWaitOf,
  type Access,
  type Cells,
  type Driver,
  type StoredTable,
} from "../driver.js";
import { SqlConnector } from "../sql-connector.js";
import { splitAtTransactionControl, splitStatements } from "../sql-script.js";
import { BatchConnection } from "./batch-connection.js";
import { BEGIN, type SqliteConnection } from "./connection.js";
import { SQLITE } from "./dialect.js";
import { mayComeFree, nativeError, translateError } from "./errors.js";
import { describeTable } from "./schema.js";
import { TerminalConnection } from "./terminal-connection.js";

const LONGEST_PAUSE_MILLISECONDS = 20;
const OUTSIDE_TRANSACTIONS = /^(vacuum|pragma|attach|detach)\b/i;
const BEGINS = /^begin(\s+(deferred|immediate|exclusive))?(\s+transaction)?$/i;
const NO_RESULT: SqlResult = { columns: [], rows: [], count: 0 };

export async function connect(options: ConnectorOptions): Promise<Connector> {
  const name = (options.address.split("|")[0] ?? "").trim().replaceAll("\\", "/");
  const file = resolve(options.directory, name);
  try {
    if (isOptionSet(options, "create db", "off") && !existsSync(file))
      throw new Error("it does not exist, and create db is off");
    if (options.readOnly && !existsSync(file))
      throw new Error("it does not exist, and this session is read-only");
    makeFolders(dirname(file));
    const connection = await whenUnlocked(lockWaitOf(options), () => open(file, options));
    return new SqlConnector(new SqliteDriver(connection, options));
  } catch (error) {
    options.report(nativeError(error));
    throw ioError("UIOSERR_LOGON_ERROR", `Cannot open the database ${file}: ${messageOf(error)}`);
  }
}

async function open(file: string, options: ConnectorOptions): Promise<SqliteConnection> {
  if (options.hosting === "terminal") return new TerminalConnection(file, options);
  if (options.hosting !== "server") return new BatchConnection(file);
  const { RemoteConnection } = await import("./helper/remote-connection.js");
  const connection = new RemoteConnection(file, options);
  await connection.run({ sql: "select 1", parameters: [] }, "read");
  return connection;
}

class SqliteDriver implements Driver {
  readonly dialect = SQLITE;
  readonly splitScript = splitAtTransactionControl;
  private readonly lockWait: number;
  /** Whether the transaction has written nothing yet, so that a failure can give the lock back. */
  private isUntouched = false;
  /** Why the request under way is to stop. */
  private cancellation: Error | undefined;

  constructor(
    private readonly connection: SqliteConnection,
    private readonly options: ConnectorOptions,
  ) {
    this.lockWait = lockWaitOf(options);
  }

  get inTransaction(): boolean {
    return this.connection.inTransaction;
  }

  run(statement: SqlStatement, access: Access): Cells | Promise<Cells> {
    return this.attempt(statement.sql, access, () => this.connection.run(statement, access));
  }

  async execute(sql: string): Promise<SqlResult> {
    const [first = ""] = splitStatements(sql);
    if (BEGINS.test(first)) return this.attempt(undefined, "lock", () => NO_RESULT);
    const isOutside = OUTSIDE_TRANSACTIONS.test(first);
    const isQuery =
      !isOutside && (await this.attempt(undefined, "read", () => this.connection.isQuery(sql)));
    return this.attempt(sql, isQuery || isOutside ? "read" : "write", async () => {
      const { columns, rows, changes } = await this.connection.execute(sql, isQuery);
      if (columns.length === 0) return { ...NO_RESULT, count: changes };
      const result = new ResultBuffer(columns);
      await result.add(this.valuesOf(rows));
      return result.finish();
    });
  }

  describe(name: string): Promise<StoredTable | undefined> {
    return describeTable(name, async (sql, parameter) =>
      this.attempt(undefined, "read", () =>
        this.connection.run({ sql, parameters: [parameter] }, "read"),
      ),
    );
  }

  async create(name: string, statements: readonly string[]): Promise<void> {
    const standsAlone = !this.inTransaction;
    try {
      if (standsAlone) await this.command(BEGIN);
      if (!(await this.describe(name))) for (const sql of statements) await this.command(sql);
      if (standsAlone) await this.commit();
    } finally {
      if (standsAlone) await this.rollback();
    }
  }

  async commit(): Promise<void> {
    if (this.inTransaction) await this.command("commit", "write");
  }

  async rollback(): Promise<void> {
    this.isUntouched = false;
    if (this.inTransaction) await this.command("rollback");
  }

  cancel(reason: Error): void {
    this.cancellation = reason;
    this.connection.cancel?.(reason);
  }

  async close(): Promise<void> {
    await this.connection.close();
  }

  private async command(sql: string, access: Access = "read"): Promise<void> {
    await this.run({ sql, parameters: [] }, access);
  }

  /** `sql` is what the trace shows. Work that succeeds at once gives no promise. */
  private attempt<Result>(
    sql: string | undefined,
    access: Access,
    work: () => Result | Promise<Result>,
  ): Result | Promise<Result> {
    if (access !== "read" && !this.inTransaction)
      return this.begin().then(() => this.attempt(sql, access, work));
    if (sql !== undefined) this.options.trace(sql);
    const succeed = (result: Result): Result => {
      if (access === "write") this.isUntouched = false;
      return result;
    };
    this.cancellation = undefined;
    const result = whenUnlocked(this.lockWait, work, this.throwIfCancelled);
    if (!(result instanceof Promise)) return succeed(result);
    return result.then(succeed, (error: unknown) => this.fail(error, access));
  }

  private readonly throwIfCancelled = (): void => {
    if (this.cancellation) throw this.cancellation;
  };

  private *valuesOf(rows: Iterable<unknown[]>): Generator<Row> {
    for (const cells of rows) {
      // A write that gives rows is done by now, and must not be reported as failed.
      if (!this.inTransaction) this.throwIfCancelled();
      yield cells.map(plainValue);
    }
  }

  private async begin(): Promise<void> {
    await this.command(BEGIN);
    this.isUntouched = true;
  }

  private async fail(error: unknown, access: Access): Promise<never> {
    const { cancellation } = this;
    if (this.isUntouched && access !== "read") await this.rollback();
    if (cancellation) throw cancellation;
    if (error instanceof BudgetError) throw error;
    this.options.report(nativeError(error));
    throw translateError(error, access);
  }
}

/** Waits only if the work finds the database locked, or waits itself. `check` may throw to end the wait. */
function whenUnlocked<Result>(
  milliseconds: number,
  work: () => Result | Promise<Result>,
  check?: () => void,
): Result | Promise<Result> {
  const retry = (error: unknown): Promise<Result> => keepTrying(milliseconds, work, error, check);
  try {
    const result = work();
    return result instanceof Promise ? result.catch(retry) : result;
  } catch (error) {
    return retry(error);
  }
}

async function keepTrying<Result>(
  milliseconds: number,
  work: () => Result | Promise<Result>,
  firstError: unknown,
  check?: () => void,
): Promise<Result> {
  const end = performance.now() + milliseconds;
  let error = firstError;
  for (let delay = 1; mayComeFree(error) && performance.now() < end; delay *= 2) {
    await pause(Math.min(delay, LONGEST_PAUSE_MILLISECONDS));
    check?.();
    try {
      return await work();
    } catch (next) {
      error = next;
    }
  }
  throw error;
}
