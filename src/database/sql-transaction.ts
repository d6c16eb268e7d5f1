// A connector's transaction. Every statement passes through here, so that nothing is written in a
// read-only session or after the database has dropped the transaction's earlier writes.
import { ioError } from "../values/proc-error.js";
import type { SqlStatement } from "./buffers.js";
import type { SqlResult, Table } from "./connector.js";
import type { Access, Cells, Driver } from "./driver.js";
import { creationOf } from "./migration.js";
import { isSingleQuery, missingTableError, readOnlyError } from "./read-only.js";

const ENDS_TRANSACTION = /^\s*(commit|end|rollback|abort)(\s+(work|transaction))?\s*;?\s*$/i;
const STARTS_TRANSACTION = /^\s*begin(\s+(work|transaction))?\s*;?\s*$/i;
const ONLY_READS = /^\s*(select|values|show|explain|set|begin|start|savepoint|release)\b/i;
const CHANGES_SCHEMA = /\b(create|alter|drop)\b/i;
const NO_RESULT: SqlResult = { columns: [], rows: [], count: 0 };

export class SqlTransaction {
  /** Whether something was written since the last commit or rollback that this session asked for. */
  hasWritten = false;
  isReadOnly = false;
  private hasChangedSchema = false;

  /** `forgetTables` is called whenever the definition of a table may have changed. */
  constructor(
    private readonly driver: Driver,
    private readonly forgetTables: () => void,
  ) {}

  /** Runs a statement that Goldform wrote. `explain` may replace the error with which it fails. */
  send(
    access: Access,
    statement: SqlStatement,
    explain?: (error: unknown) => unknown,
  ): Cells | Promise<Cells> {
    if (access !== "read" && this.isReadOnly) throw readOnlyError();
    if (access !== "read") this.requireWholeTransaction();
    const succeed = (cells: Cells): Cells => {
      this.hasWritten ||= access === "write";
      return cells;
    };
    const result = this.driver.run(statement, access);
    if (!(result instanceof Promise)) return succeed(result);
    return result.then(succeed, (error: unknown) => {
      throw explain ? explain(error) : error;
    });
  }

  async createTable(table: Table): Promise<void> {
    const { driver } = this;
    if (this.isReadOnly) throw missingTableError(table);
    this.requireWholeTransaction();
    this.hasChangedSchema ||= driver.inTransaction;
    await driver.create(table.name, creationOf(table, driver.dialect));
  }

  /** Runs the SQL that a program wrote, and gives the result of its last statement. */
  async execute(sql: string): Promise<SqlResult> {
    let result = NO_RESULT;
    for (const part of this.driver.splitScript?.(sql) ?? [sql]) {
      const next = await this.executePart(part);
      if (next !== NO_RESULT) result = next;
    }
    return result;
  }

  private async executePart(sql: string): Promise<SqlResult> {
    const ending = ENDS_TRANSACTION.exec(sql)?.[1];
    if (ending) await (/^(commit|end)/i.test(ending) ? this.commit() : this.rollback());
    if (ending || STARTS_TRANSACTION.test(sql)) return NO_RESULT;
    if (this.isReadOnly) return this.executeGuarded(sql);
    this.requireWholeTransaction();
    if (CHANGES_SCHEMA.test(sql)) {
      this.hasChangedSchema = true;
      this.forgetTables();
    }
    const result = await this.driver.execute(sql);
    this.hasWritten = this.driver.inTransaction && (this.hasWritten || !ONLY_READS.test(sql));
    return result;
  }

  async commit(): Promise<void> {
    try {
      this.requireWholeTransaction();
      await this.driver.commit();
      this.hasWritten = this.hasChangedSchema = false;
    } catch (error) {
      await this.abandon();
      this.hasWritten = false;
      throw error;
    }
  }

  async rollback(): Promise<void> {
    await this.abandon();
    this.hasWritten = false;
    if (this.driver.wasRollbackPartial)
      throw ioError(
        "UIOSERR_EXCEPTIONAL",
        "The rollback is incomplete: what was written to tables without transactions stays there",
      );
  }

  async abandon(): Promise<void> {
    if (this.hasChangedSchema) this.forgetTables();
    this.hasChangedSchema = false;
    await this.driver.rollback();
  }

  /** A query may write too, through a function or a `with`, and only the database can tell. */
  private async executeGuarded(sql: string): Promise<SqlResult> {
    const { driver } = this;
    const guard = driver.dialect.readOnlyGuard;
    if (guard === undefined || !isSingleQuery(sql)) throw readOnlyError();
    try {
      await driver.execute(guard);
      return await driver.execute(sql);
    } finally {
      await driver.rollback();
    }
  }

  /**
   * Refuses to go on after a lost transaction, or else a job that overlooks the error would commit half of its work.
   */
  private requireWholeTransaction(): void {
    if (!this.hasWritten || this.driver.inTransaction) return;
    throw ioError(
      "UIOSERR_EXCEPTIONAL",
      "The transaction was lost with the connection or a failed write, and none of it was saved; roll back and store again",
    );
  }
}
