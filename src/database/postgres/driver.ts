// The PGS connector, for PostgreSQL.
import type { SqlStatement } from "../buffers.js";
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
import { splitAtTransactionControl } from "../sql-script.js";
import { parseAddress, type Address } from "./address.js";
import type { PostgresConnection } from "./connection.js";
import { postgresDialect } from "./dialect.js";
import { isStalePlan } from "./errors.js";
import { OwnSql } from "./own-sql.js";
import { describeTable } from "./schema.js";
import { PostgresTransaction } from "./transaction.js";

const NO_WAIT = / nowait$/;

export async function connect(options: ConnectorOptions): Promise<Connector> {
  const driver = new PostgresDriver(parseAddress(options.address), options);
  await driver.logOn();
  return new SqlConnector(driver);
}

class PostgresDriver implements Driver {
  readonly dialect: Dialect;
  readonly splitScript = splitAtTransactionControl;
  private readonly transaction: PostgresTransaction;
  private readonly ownSql: OwnSql;

  constructor(
    private readonly address: Address,
    private readonly options: ConnectorOptions,
  ) {
    const isUpper =
      isOptionSet(options, "entity names", "upper") &&
      isOptionSet(options, "identifiers", "quoted");
    this.dialect = postgresDialect(isUpper);
    this.transaction = new PostgresTransaction(address, options);
    this.ownSql = new OwnSql(this.transaction, options.hosting ?? "batch");
  }

  get inTransaction(): boolean {
    return this.transaction.isOpen;
  }

  logOn(): Promise<void> {
    return this.transaction.request("read", () => Promise.resolve());
  }

  run(statement: SqlStatement, access: Access): Promise<Cells> {
    this.options.trace(statement.sql);
    return this.send(statement, access);
  }

  execute(sql: string): Promise<SqlResult> {
    this.options.trace(sql);
    return this.ownSql.execute(sql);
  }

  describe(name: string): Promise<StoredTable | undefined> {
    const { schema = "public" } = this.address;
    return describeTable(
      name,
      (sql, parameters) => this.send({ sql, parameters }, "read"),
      schema.toLowerCase() !== "public" && !this.ownSql.hasSetSearchPath,
    );
  }

  /**
   * In a transaction of its own, so that others need not wait for this session's commit to use the table.
   * A pooler may have no second connection to give, so there the table is part of an open transaction.
   */
  async create(name: string, statements: readonly string[]): Promise<void> {
    if (this.inTransaction && this.transaction.lease.connection?.isBehindPooler)
      return this.createIfMissing(name, statements);
    const apart = this.inTransaction
      ? new PostgresDriver(this.address, { ...this.options, hosting: "batch" })
      : this;
    try {
      await apart.createIfMissing(name, statements);
      await apart.commit();
    } finally {
      await (apart === this ? this.rollback() : apart.close());
    }
  }

  commit(): Promise<void> {
    return this.end("commit");
  }

  rollback(): Promise<void> {
    return this.end("rollback");
  }

  cancel(reason: Error): void {
    this.transaction.cancel(reason);
  }

  close(): Promise<void> {
    return this.transaction.close();
  }

  private async end(command: "commit" | "rollback"): Promise<void> {
    if (this.inTransaction) this.options.trace(command);
    await this.transaction.end(command);
  }

  private async createIfMissing(name: string, statements: readonly string[]): Promise<void> {
    await this.send(
      { sql: "select pg_advisory_xact_lock(hashtext($1))", parameters: [`goldform ${name}`] },
      "lock",
    );
    if (await this.describe(name)) return;
    for (const sql of statements) await this.execute(sql);
  }

  private send(statement: SqlStatement, access: Access): Promise<Cells> {
    return this.transaction.request(
      access,
      (connection) => this.sendOn(connection, statement, access),
      // The table has been altered since the statement was prepared.
      (error, connection) => isStalePlan(error) && connection.forgetPlan(statement),
    );
  }

  private async sendOn(
    connection: PostgresConnection,
    statement: SqlStatement,
    access: Access,
  ): Promise<Cells> {
    const { transaction } = this;
    const { savepoint } = transaction;
    if (access !== "read" && savepoint?.admits(statement)) {
      // A lock that fails would free the locks that share its savepoint, so here it must not fail.
      const skipping = { ...statement, sql: statement.sql.replace(NO_WAIT, " skip locked") };
      const prologue = transaction.prologue(connection, access, true);
      const { rows } = await connection.send(prologue, skipping);
      if (rows.length > 0 || skipping.sql === statement.sql) {
        savepoint.noteShared(statement, rows);
        return rows;
      }
    }
    const prologue = transaction.prologue(connection, access, access === "read");
    const { rows } = await connection.send(prologue, statement);
    if (access !== "read") transaction.savepoint?.noteUnrepeatable();
    return rows;
  }
}
