// The SLE connector. It takes SQLite's one write lock only from the first write to the commit, so
// a user who is typing blocks nobody.
import type Database from "better-sqlite3";
import { mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { messageOf } from "../../text/fault.js";
import { loadPackage } from "../../text/packages.js";
import type { ErrorName } from "../../values/error-codes.js";
import { ioError, type ProcError } from "../../values/proc-error.js";
import type {
  Aggregate,
  Changes,
  Column,
  Condition,
  Connector,
  ConnectorOptions,
  Query,
  Row,
  SqlResult,
  Table,
} from "../connector.js";
import { SqlCompiler, type Statement } from "../sql-compiler.js";
import { decode, SQLITE } from "./dialect.js";

const LOCK_WAIT_MILLISECONDS = 10_000;
const MAX_CACHED_STATEMENTS = 200;
const COUNT: Column = {
  name: "",
  index: 0,
  type: "numeric",
  packing: { code: "F" },
  mandatory: false,
};

export async function connect(options: ConnectorOptions): Promise<Connector> {
  const file = resolve(options.directory, options.address.split("|")[0] ?? "");
  try {
    mkdirSync(dirname(file), { recursive: true });
    const Sqlite = loadPackage<typeof Database>("better-sqlite3");
    // SQLite's own wait for a lock would stall every session of the process.
    const database = new Sqlite(file, { timeout: 0 });
    await whenUnlocked(() => database.pragma("journal_mode = WAL"));
    database.pragma("synchronous = FULL");
    return new SqliteConnector(database.defaultSafeIntegers(), options);
  } catch (error) {
    throw ioError("UIOSERR_LOGON_ERROR", `Cannot open the database ${file}: ${messageOf(error)}`);
  }
}

class SqliteConnector implements Connector {
  private readonly statements = new Map<string, Database.Statement>();
  private readonly prepared = new Set<Table>();

  constructor(
    private readonly database: Database.Database,
    private readonly options: ConnectorOptions,
  ) {}

  async prepare(table: Table): Promise<void> {
    if (this.prepared.has(table)) return;
    const found = await this.send({
      sql: "select 1 from pragma_table_info(?)",
      parameters: [table.name],
    });
    if (found.length === 0) {
      for (const sql of new SqlCompiler(SQLITE).create(table))
        await this.send({ sql, parameters: [] });
    }
    this.prepared.add(table);
  }

  async select(query: Query): Promise<Row[]> {
    return decodeRows(await this.send(new SqlCompiler(SQLITE).select(query)), query.table.columns);
  }

  async count(query: Query): Promise<number> {
    const [row] = await this.send(new SqlCompiler(SQLITE).count(query));
    return Number(row?.[0]);
  }

  async aggregate(table: Table, where: Condition, aggregates: readonly Aggregate[]): Promise<Row> {
    const rows = await this.send(new SqlCompiler(SQLITE).aggregate(table, where, aggregates));
    const columns = aggregates.map((aggregate) =>
      aggregate.function === "count" ? COUNT : (aggregate.column ?? COUNT),
    );
    return decodeRows(rows, columns)[0] ?? [];
  }

  async lock(table: Table, where: Condition): Promise<Row | undefined> {
    return (await this.select({ table, where, limit: 1 }))[0];
  }

  async execute(sql: string): Promise<SqlResult> {
    if (!/^\s*select/i.test(sql)) await this.begin();
    const rows = await this.send({ sql, parameters: [] });
    const statement = this.database.prepare(sql);
    if (!statement.reader) {
      const [changed] = await this.send({ sql: "select changes()", parameters: [] });
      return { columns: [], rows: [], count: Number(changed?.[0]) };
    }
    const columns = statement.columns().map(({ name }) => name);
    const asText = columns.map((): Column => ({ ...COUNT, type: "string" }));
    return { columns, rows: decodeRows(rows, asText), count: rows.length };
  }

  async selectForUpdate(table: Table, where: Condition): Promise<Row | undefined> {
    await this.begin();
    return (await this.select({ table, where, limit: 1 }))[0];
  }

  async insert(table: Table, row: Row): Promise<Row> {
    return (await this.change(table, new SqlCompiler(SQLITE).insert(table, row)))[0] ?? row;
  }

  update(table: Table, where: Condition, changes: Changes): Promise<Row[]> {
    return this.change(table, new SqlCompiler(SQLITE).update(table, where, changes));
  }

  async delete(table: Table, where: Condition): Promise<void> {
    await this.change(table, new SqlCompiler(SQLITE).delete(table, where));
  }

  async commit(): Promise<void> {
    if (this.database.inTransaction) await this.send({ sql: "commit", parameters: [] });
  }

  async rollback(): Promise<void> {
    // A table made in this transaction goes with it.
    this.prepared.clear();
    if (this.database.inTransaction) await this.send({ sql: "rollback", parameters: [] });
  }

  async close(): Promise<void> {
    this.database.close();
  }

  private async change(table: Table, statement: Statement): Promise<Row[]> {
    await this.begin();
    return decodeRows(await this.send(statement), table.columns);
  }

  private async begin(): Promise<void> {
    if (!this.database.inTransaction) await this.send({ sql: "begin immediate", parameters: [] });
  }

  private async send(statement: Statement): Promise<unknown[][]> {
    this.options.trace(statement.sql);
    try {
      return await whenUnlocked(() => this.run(statement));
    } catch (error) {
      this.options.report({ number: 1, text: messageOf(error) });
      throw translateError(error, statement.sql);
    }
  }

  private run({ sql, parameters }: Statement): unknown[][] {
    if (this.statements.size > MAX_CACHED_STATEMENTS) this.statements.clear();
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    if (statement.reader) return statement.raw().all(parameters) as unknown[][];
    statement.run(parameters);
    return [];
  }
}

function decodeRows(rows: readonly unknown[][], columns: readonly Column[]): Row[] {
  return rows.map((row) => columns.map((column, index) => decode(row[index], column)));
}

async function whenUnlocked<Result>(attempt: () => Result): Promise<Result> {
  for (let waited = 0, delay = 1; ; waited += delay, delay = Math.min(delay * 2, 50)) {
    try {
      return attempt();
    } catch (error) {
      if (!codeOf(error).startsWith("SQLITE_BUSY") || waited > LOCK_WAIT_MILLISECONDS) throw error;
    }
    await pause(delay);
  }
}

function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code);
}

function translateError(error: unknown, sql: string): ProcError {
  const code = codeOf(error);
  if (code.startsWith("SQLITE_BUSY"))
    return ioError("UIOSERR_LOCKED", "Another user keeps the database locked");
  if (/^SQLITE_CONSTRAINT_(PRIMARYKEY|UNIQUE)/.test(code)) {
    return ioError(
      "UIOSERR_DUPLICATE_KEY",
      `That key is already in use (${messageOf(error).replace(/.*: /, "")})`,
    );
  }
  const name: ErrorName = sql.startsWith("select")
    ? "UIOSERR_EXCEPTIONAL"
    : "UIOSERR_WRITE_FAILURE";
  return ioError(name, `The database reports: ${messageOf(error)}`);
}
