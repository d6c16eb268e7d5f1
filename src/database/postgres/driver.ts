// The PGS connector. Reading holds nothing; a transaction starts with the first lock or write. In
// it every statement has a savepoint before it, since PostgreSQL would otherwise give up the whole
// transaction for one duplicate key.
import type { Client, QueryArrayResult } from "pg";
import { parseNumeric } from "../../values/decimal.js";
import { ioError, type ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import { ResultBuffer, type Statement } from "../buffers.js";
import type { Connector, ConnectorOptions, SqlResult } from "../connector.js";
import {
  isOptionSet,
  type Access,
  type Cells,
  type Dialect,
  type Driver,
  type StoredTable,
} from "../driver.js";
import { SqlConnector } from "../sql-connector.js";
import { hangUp, logOn } from "./client.js";
import { postgresDialect } from "./dialect.js";
import { isFatal, isStalePlan, nativeError, translateError } from "./errors.js";
import { describeTable } from "./schema.js";

const SAVEPOINT = "savepoint goldform_statement";
const MOVES_SAVEPOINTS = /^\s*(savepoint|release|rollback)\b/i;
const OUTSIDE_TRANSACTIONS = /^\s*(vacuum|(create|drop)\s+database)\b|\bindex\s+concurrently\b/i;
const TYPE = { boolean: 16, padded: 1042, numbers: [20, 21, 23, 700, 701, 1700] };

export async function connect(options: ConnectorOptions): Promise<Connector> {
  const driver = new PostgresDriver(options);
  await driver.connected();
  return new SqlConnector(driver);
}

class PostgresDriver implements Driver {
  readonly dialect: Dialect;
  inTransaction = false;
  private client: Client | undefined;
  private isClosed = false;
  /** What must be sent before the next statement, for it to have a savepoint to go back to. */
  private renewal = "";
  /** Why the connection went while it held a transaction, until the session has been told. */
  private untold: unknown;
  /** The names that repeated statements are prepared under, by their text. */
  private readonly prepared = new Map<string, string>();
  private namesGiven = 0;

  constructor(private readonly options: ConnectorOptions) {
    const isUpper =
      isOptionSet(options, "entity names", "upper") &&
      isOptionSet(options, "identifiers", "quoted");
    this.dialect = postgresDialect(isUpper);
  }

  async connected(): Promise<Client> {
    if (this.client) return this.client;
    const client = await logOn(this.options);
    if (this.isClosed) {
      await client.end();
      throw ioError("UIOSERR_EXCEPTIONAL", "The database has been closed");
    }
    client.on("error", (error) => {
      if (this.client === client && this.inTransaction) this.untold = error;
      this.drop(client);
    });
    return (this.client = client);
  }

  async run(statement: Statement, access: Access): Promise<Cells> {
    this.options.trace(statement.sql);
    return (await this.send(statement, access)).rows;
  }

  async execute(sql: string): Promise<SqlResult> {
    this.options.trace(sql);
    const access = OUTSIDE_TRANSACTIONS.test(sql) ? "read" : "lock";
    const { fields, rows, rowCount } = await this.send({ sql, parameters: [] }, access);
    if (MOVES_SAVEPOINTS.test(sql)) this.renewal = SAVEPOINT;
    if (fields.length === 0) return { columns: [], rows: [], count: rowCount ?? 0 };
    const result = new ResultBuffer(fields.map(({ name }) => name));
    await result.add(
      rows.map((row) => fields.map(({ dataTypeID }, index) => typedValue(row[index], dataTypeID))),
    );
    return result.finish();
  }

  describe(name: string): Promise<StoredTable | undefined> {
    return describeTable(
      name,
      async (sql, parameters) => (await this.send({ sql, parameters }, "read")).rows,
    );
  }

  /** On a connection of its own, so that others need not wait for this session's commit to use the table. */
  async create(name: string, statements: readonly string[]): Promise<void> {
    const apart = new PostgresDriver(this.options);
    try {
      await apart.send(
        { sql: "select pg_advisory_xact_lock(hashtext($1))", parameters: [`goldform ${name}`] },
        "lock",
      );
      if (await apart.describe(name)) return;
      for (const sql of statements) await apart.execute(sql);
      await apart.commit();
    } finally {
      await apart.close();
    }
  }

  async commit(): Promise<void> {
    const { client } = this;
    this.untold = undefined;
    if (!client || !this.inTransaction) return;
    this.inTransaction = false;
    this.options.trace("commit");
    try {
      await client.query("commit");
    } catch (error) {
      const failure = this.failure(client, error, "write");
      if (!isFatal(error)) throw failure;
      throw ioError(
        "UIOSERR_EXCEPTIONAL",
        `${failure.description}. It may or may not have committed; look before you store again`,
      );
    }
  }

  async rollback(): Promise<void> {
    const { client } = this;
    this.untold = undefined;
    if (!client || !this.inTransaction) return;
    this.inTransaction = false;
    this.options.trace("rollback");
    await client.query("rollback").catch(() => this.drop(client));
  }

  /** The server rolls back. Sending `rollback` could let a statement that is under way run outside the transaction. */
  async close(): Promise<void> {
    const { client } = this;
    this.isClosed = true;
    this.client = undefined;
    if (client) await hangUp(client);
  }

  private async send(statement: Statement, access: Access): Promise<QueryArrayResult> {
    const { untold } = this;
    this.untold = undefined;
    if (untold) throw this.failure(undefined, untold, access);
    const client = await this.connected();
    try {
      if (access !== "read" && !this.inTransaction) {
        this.inTransaction = true;
        this.renewal = "";
        await client.query(`begin isolation level read committed; ${SAVEPOINT}`);
      }
      const results = await this.sendRenewed(client, statement);
      if (access !== "read") this.renewal = `release ${SAVEPOINT}; ${SAVEPOINT}`;
      // A text with several statements gives a result for each.
      return Array.isArray(results) ? (results.at(-1) as QueryArrayResult) : results;
    } catch (error) {
      if (this.inTransaction && !isFatal(error))
        await client.query(`rollback to ${SAVEPOINT}`).catch(() => this.drop(client));
      // The table has been altered since the statement was prepared.
      if (isStalePlan(error) && this.client === client && this.prepared.delete(statement.sql))
        return this.send({ ...statement, isRepeated: false }, access);
      throw this.failure(client, error, access);
    }
  }

  /** The savepoint and the statement go in one packet, so that the savepoint costs no round trip. */
  private sendRenewed(client: Client, statement: Statement): Promise<QueryArrayResult> {
    const { sql: text, parameters, isRepeated } = statement;
    const name = isRepeated ? this.nameFor(text) : undefined;
    const { stream } = client.connection;
    stream.cork();
    // Going back to the savepoint before it would silently undo a statement that succeeded.
    if (this.inTransaction && this.renewal)
      client.query(this.renewal).catch(() => this.drop(client));
    this.renewal = "";
    const results = client.query({ name, text, values: [...parameters], rowMode: "array" });
    stream.uncork();
    return results;
  }

  private nameFor(sql: string): string {
    const name = this.prepared.get(sql) ?? `goldform_${++this.namesGiven}`;
    this.prepared.set(sql, name);
    return name;
  }

  private failure(client: Client | undefined, error: unknown, access: Access): ProcError {
    if (client && isFatal(error)) this.drop(client);
    this.untold = undefined;
    this.options.report(nativeError(error));
    return translateError(error, access);
  }

  /** The next use connects again. */
  private drop(client: Client): void {
    if (this.client !== client) return;
    this.client = undefined;
    this.inTransaction = false;
    void hangUp(client);
  }
}

function typedValue(cell: unknown, type: number): Value {
  if (typeof cell !== "string") return cell as Value;
  if (type === TYPE.boolean) return Number(cell === "t");
  if (type === TYPE.padded) return cell.trimEnd();
  return TYPE.numbers.includes(type) ? (parseNumeric(cell) ?? cell) : cell;
}
