// One connection to MySQL or MariaDB. Goldform's statements are prepared, so their values are never SQL.
import type { Socket } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import type { Connection, FieldPacket, QueryError, ResultSetHeader } from "mysql2";
import { ResultBuffer, type SqlStatement } from "../buffers.js";
import type { SqlResult } from "../connector.js";
import type { Cells } from "../driver.js";
import type { ServerConnection } from "../remote/connection.js";
import { ResultMeter } from "../result-meter.js";
import { castOwnCell, withExactCells, withValues } from "./cells.js";
import { isFatal } from "./errors.js";
import { logOn, sessionVariables, type MysqlSettings } from "./logon.js";
import { TURNS_OFF_CHECKS, TURNS_ON_CHECKS } from "./references.js";

const IN_TRANSACTION = 1;
const CANCEL_AGAIN_MILLISECONDS = 200;
const CALL = /(?:`([^`]+)`|([\p{L}\d_$]+))\s*\(/gu;

type Callback = (error: QueryError | null, result: unknown, fields?: unknown) => void;

interface Answer {
  readonly result: unknown;
  readonly fields: unknown;
}

export interface ServerFacts {
  readonly isMariaDb: boolean;
  /** Whether the session's clock may show an hour twice. */
  readonly hasSummerTime: boolean;
}

export class MysqlConnection implements ServerConnection {
  isUsable = true;
  failure: unknown;
  facts: ServerFacts = { isMariaDb: false, hasSummerTime: false };
  /** The statements to run when the transaction ends. */
  private readonly tidying = new Set<string>();
  private running: { reject(error: Error): void } | undefined;
  private killing: Promise<void> | undefined;

  private constructor(
    private readonly client: Connection,
    private readonly settings: MysqlSettings,
  ) {
    client.on("error", (error) => this.fail(error));
  }

  static async open(settings: MysqlSettings): Promise<MysqlConnection> {
    const connection = new MysqlConnection(await logOn(settings), settings);
    try {
      await connection.setUp();
      return connection;
    } catch (error) {
      void connection.close();
      throw error;
    }
  }

  async send({ sql, parameters }: SqlStatement): Promise<Cells> {
    if (sql === TURNS_OFF_CHECKS) this.tidying.add(TURNS_ON_CHECKS);
    const { result, fields } = await this.call((done) =>
      this.client.execute(sql, parameters as string[], done),
    );
    if (Array.isArray(result)) return withExactCells(result as Cells, fields as FieldPacket[]);
    const { affectedRows, insertId } = result as ResultSetHeader;
    const cells: Cells = [];
    cells.changed = affectedRows;
    if (insertId) cells.generatedKey = insertId;
    return cells;
  }

  /** Runs a program's own SQL. Returns the result of the last statement, or the last rows of a procedure. */
  async execute(sql: string): Promise<SqlResult> {
    const answer = await this.queryWithinMemory(sql);
    const answers = eachOf(answer);
    const [previous, last = answer] = [answers.at(-2), answers.at(-1)];
    const { result, fields } = previous && /^\s*call\b/i.test(sql) ? previous : last;
    if (!Array.isArray(result))
      return { columns: [], rows: [], count: (result as ResultSetHeader).affectedRows };
    const columns = fields as FieldPacket[];
    const buffer = new ResultBuffer(columns.map(({ name }) => name));
    await buffer.add(withValues(result as Cells, columns));
    return buffer.finish();
  }

  /** With autocommit off, what follows a statement that commits is in a transaction again. */
  async begin(): Promise<void> {
    await this.command("set autocommit = 0; start transaction");
  }

  async end(command: "commit" | "rollback"): Promise<boolean> {
    const script = [command, "set autocommit = 1", ...this.tidying].join("; ");
    this.tidying.clear();
    const [ending] = await this.command(script);
    // The only warning of a rollback is that tables without transactions were changed.
    return !ending?.warningStatus;
  }

  async survived(): Promise<boolean> {
    const [{ serverStatus = 0 } = {}] = await this.command("do 0");
    return (serverStatus & IN_TRANSACTION) !== 0;
  }

  async mayWrite(query: string): Promise<boolean> {
    const names = Array.from(query.matchAll(CALL), ([, quoted, plain]) => quoted ?? plain);
    if (names.length === 0) return false;
    const sql = `select 1 from information_schema.routines where find_in_set(lower(routine_name), ?) and routine_schema != 'sys' limit 1`;
    return (await this.send({ sql, parameters: [names.join().toLowerCase()] })).length > 0;
  }

  /** Takes a lock by name until the transaction ends. Gives false if another session keeps it too long. */
  async lockName(name: string): Promise<boolean> {
    const key = `sha2(concat(database(), x'${Buffer.from(name).toString("hex")}'), 256)`;
    const release = `do release_lock(${key})`;
    if (this.tidying.has(release)) return true;
    const sql = `select get_lock(${key}, @@innodb_lock_wait_timeout)`;
    const isTaken = Number((await this.send({ sql, parameters: [] }))[0]?.[0]) === 1;
    if (isTaken) this.tidying.add(release);
    return isTaken;
  }

  /** Asks again and again, since the server drops a request that comes before the statement has begun. */
  async cancel(): Promise<void> {
    const { running } = this;
    while (running && this.running === running && this.isUsable) {
      await this.kill();
      if (this.running === running) await pause(CANCEL_AGAIN_MILLISECONDS);
    }
  }

  setIdle(isIdle: boolean): void {
    if (isIdle) this.socket.unref();
    else this.socket.ref();
  }

  /** The server rolls back. It would not notice the closing during a statement, so that is stopped first. */
  async close(): Promise<void> {
    if (!this.isUsable) return;
    this.isUsable = false;
    if (!this.running) return void this.client.end(() => undefined);
    await this.kill();
    this.fail(new Error("it was closed"));
  }

  private get socket(): Socket {
    return (this.client as Connection & { stream: Socket }).stream;
  }

  private async setUp(): Promise<void> {
    const { lockWaitMilliseconds, isolation, isReadOnly } = this.settings;
    const zone = "if(@@time_zone = 'SYSTEM', @@system_time_zone, @@time_zone)";
    const { rows } = await this.execute(`select version(), @@sql_mode, ${zone}`);
    const [version = "", modes = "", zoneName = ""] = (rows[0] ?? []).map(String);
    const isMariaDb = /mariadb/i.test(version);
    this.facts = { isMariaDb, hasSummerTime: !/^([+-]|(Etc\/)?UTC$)/.test(zoneName) };
    await this.command(
      `set ${sessionVariables(modes, isMariaDb, lockWaitMilliseconds)};
       set session transaction isolation level ${isolation}${isReadOnly ? ", read only" : ""}`,
    );
  }

  private async command(sql: string): Promise<ResultSetHeader[]> {
    const { result } = await this.call((done) => this.client.query(sql, done));
    return [result].flat() as ResultSetHeader[];
  }

  /** Sends a request, after waiting for any pending `kill`, which must not hit the new statement. */
  /** mysql2 gathers all the rows before it gives any, so a result that grows too large is cancelled. */
  private async queryWithinMemory(sql: string): Promise<Answer> {
    const meter = new ResultMeter();
    const cancel = (): void => void this.cancel();
    const typeCast: typeof castOwnCell = (field, next) => {
      const cell = castOwnCell(field, next);
      meter.whileReceiving([cell], cancel);
      return cell;
    };
    return this.call((done) => this.client.query({ sql, typeCast }, done)).finally(() => {
      if (meter.excess) throw meter.excess;
    });
  }

  private call(start: (done: Callback) => void): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.running = { reject };
      start((error, result, fields) => {
        if (error && isFatal(error)) return this.fail(error);
        this.running = undefined;
        const settle = (): void => (error ? reject(error) : resolve({ result, fields }));
        if (this.killing) void this.killing.then(settle);
        else settle();
      });
    });
  }

  private fail(error: Error): void {
    this.isUsable = false;
    this.failure ??= error;
    this.running?.reject(error);
    this.running = undefined;
    this.client.destroy();
    this.socket.destroy();
  }

  /** Stops the running statement through a second connection. If none can be opened, this connection is given up. */
  private kill(): Promise<void> {
    const send = async (): Promise<void> => {
      const other = await logOn(this.settings);
      await new Promise((resolve) => other.query(`kill query ${this.client.threadId}`, resolve));
      other.end(() => undefined);
    };
    return (this.killing ??= send()
      .catch((error: unknown) => this.fail(error as Error))
      .finally(() => (this.killing = undefined)));
  }
}

/** mysql2 gives one result as it is, and several as arrays of results and of their fields. */
function eachOf(answer: Answer): Answer[] {
  const { result, fields } = answer;
  if (!Array.isArray(result)) return [answer];
  const isOne = Array.isArray(fields) && fields[0] !== undefined && !Array.isArray(fields[0]);
  if (isOne) return [answer];
  return result.map((each: unknown, place) => ({
    result: each,
    fields: (fields as unknown[] | undefined)?.[place],
  }));
}
