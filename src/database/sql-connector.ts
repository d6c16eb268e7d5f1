// The connector for any SQL database, given a driver for it.
import { toNumeric } from "../values/convert.js";
import { divideNumerics } from "../values/division.js";
import { ProcError } from "../values/proc-error.js";
import type { BatchConnector, ChangedRow, NewRow } from "./batches.js";
import type { CatalogReader } from "./catalog.js";
import { readerOf } from "./cells.js";
import type {
  Aggregate,
  BulkLoad,
  Changes,
  Column,
  Condition,
  InsertOptions,
  Migration,
  Query,
  Row,
  SqlResult,
  Table,
  TableTraits,
} from "./connector.js";
import type { Access, Driver } from "./driver.js";
import type { Layout } from "./layout.js";
import { planMigration } from "./migration.js";
import { OpenTables, type OpenTable } from "./open-tables.js";
import { sameRow } from "./origin.js";
import { SqlCompiler } from "./sql-compiler.js";
import { SqlTransaction } from "./sql-transaction.js";

export class SqlConnector implements BatchConnector {
  readonly furtherConditions = ["contains", "related"] as const;
  private readonly transaction: SqlTransaction;
  private readonly tables: OpenTables;

  constructor(private readonly driver: Driver) {
    this.transaction = new SqlTransaction(driver, () => {
      this.tables.forget();
    });
    this.tables = new OpenTables(driver, this.transaction);
  }

  async prepare(table: Table): Promise<void> {
    await this.tables.get(table);
  }

  async exists(table: Table): Promise<boolean> {
    return (await this.driver.describe(table.name)) !== undefined;
  }

  async planMigration(table: Table): Promise<Migration> {
    const obstacle = (await this.tables.findOverflow(table))?.obstacle;
    if (obstacle) return { steps: [], kept: [], unsettled: [obstacle] };
    return planMigration(table, await this.driver.describe(table.name), this.driver.dialect);
  }

  traitsOf(table: Table): TableTraits | Promise<TableTraits> {
    const open = this.tables.get(table);
    return open instanceof Promise ? open.then(({ layout }) => layout.traits) : open.layout.traits;
  }

  useTimeZone(zone: string | undefined): void {
    this.tables.useTimeZone(zone);
  }

  async catalog(): Promise<CatalogReader | undefined> {
    return this.driver.dialect.catalog?.();
  }

  async startLoad(): Promise<BulkLoad | undefined> {
    return this.driver.dialect.startLoad?.(async (sql, parameters = []) =>
      this.transaction.send("write", { sql, parameters }),
    );
  }

  async select(query: Query): Promise<Row[]> {
    return (await this.tables.get(query.table)).reader.select(query);
  }

  positionOf(row: Row): Row {
    return this.tables.positions.get(row) ?? row;
  }

  async count(query: Query): Promise<number> {
    return (await this.tables.get(query.table)).reader.count(query);
  }

  async aggregate(table: Table, where: Condition, aggregates: readonly Aggregate[]): Promise<Row> {
    const { layout, reader } = await this.tables.get(table);
    const statement = new SqlCompiler(layout).aggregate(where, aggregates);
    const [results = []] = await reader.send("read", statement);
    return aggregates.map(({ function: name, column }) => {
      if (!column || name === "count") return Number(results.shift());
      const value = readerOf(layout.slotOf(column))(results.shift());
      if (name !== "avg") return value;
      const count = Number(results.shift());
      return count === 0 ? null : divideNumerics(toNumeric(value), count);
    });
  }

  lock(table: Table, where: Condition): Promise<Row | undefined> {
    const locks = this.driver.dialect.rowLock !== undefined && !this.transaction.isReadOnly;
    return this.selectOne(table, where, locks ? "lock" : "read");
  }

  async selectForUpdate(table: Table, where: Condition): Promise<Row | undefined> {
    const { stored } = (await this.tables.get(table)).layout;
    if (stored.lacksTransactions && !this.transaction.isReadOnly)
      await this.driver.lockTable?.(stored.name);
    return this.selectOne(table, where, "lock");
  }

  insert(table: Table, row: Row, options?: InsertOptions): Promise<Row> {
    const insertInto = ({ inserter }: OpenTable): Promise<Row> => inserter.insert(row, options);
    const open = this.tables.get(table);
    return open instanceof Promise ? open.then(insertInto) : insertInto(open);
  }

  async insertBatch(table: Table, rows: Iterable<NewRow>): Promise<Row[]> {
    const { batches } = await this.tables.get(table);
    const batch = await batches.gather(rows);
    return batch ? this.unlessRefused(batches.send(batch)) : [];
  }

  async updateBatch(table: Table, rows: Iterable<ChangedRow>): Promise<Row[]> {
    const { changer } = await this.tables.get(table);
    const updated = await this.unlessRefused(changer.update(rows));
    return updated.length > 0 ? changer.readUpdated(updated) : [];
  }

  async deleteBatch(table: Table, rows: Iterable<Row>): Promise<number> {
    const { changer } = await this.tables.get(table);
    return (await this.unlessRefused(changer.delete(rows))).length;
  }

  async insertSome(
    table: Table,
    rows: readonly Row[],
    columns?: readonly Column[],
  ): Promise<number> {
    const { layout, inserter } = await this.tables.get(table);
    const { maxParameters, maxRows = Infinity } = this.driver.dialect;
    // Without transactions, a statement that fails keeps the rows before the bad one.
    const most = layout.stored.lacksTransactions ? 1 : maxRows;
    const some = rows.slice(0, Math.min(most, Math.floor(maxParameters / table.columns.length)));
    await inserter.insertMany(some, columns);
    return some.length;
  }

  async update(table: Table, where: Condition, changes: Changes): Promise<Row[]> {
    const { layout, updater } = await this.tables.get(table);
    if (!touchesOverflow(layout, changes)) return updater.update(where, changes);
    const written: Row[] = [];
    for (const row of await this.select({ table, where }))
      written.push(await this.updateRow(table, row, changes));
    return written;
  }

  /** Segments go only when their row has the whole value, so that a refusal loses nothing. */
  async updateRow(table: Table, before: Row, changes: Changes, source?: Row): Promise<Row> {
    const open = this.tables.get(table);
    const { layout, updater } = open instanceof Promise ? await open : open;
    const { overflow } = layout;
    if (!overflow || !touchesOverflow(layout, changes))
      return updater.updateOne(before, changes, source);
    const whole = overflow.columns.map((column) => [column, before[column.index] ?? null] as const);
    const [written = before] = await updater.update(
      sameRow(table, before),
      new Map([...whole, ...changes]),
    );
    await overflow.deleteSegments(this, before);
    return (await this.select({ table, where: sameRow(table, written) }))[0] ?? written;
  }

  async delete(table: Table, where: Condition): Promise<void> {
    const { layout, updater } = await this.tables.get(table);
    const { overflow } = layout;
    const rows = overflow ? await this.select({ table, where }) : [];
    await updater.delete(where);
    for (const row of rows) await overflow?.deleteSegments(this, row);
  }

  async deleteRow(table: Table, row: Row): Promise<void> {
    const { layout, updater } = await this.tables.get(table);
    await updater.deleteOne(row);
    await layout.overflow?.deleteSegments(this, row);
  }

  execute(sql: string): Promise<SqlResult> {
    return this.transaction.execute(sql);
  }

  commit(): Promise<void> {
    return this.transaction.commit();
  }

  rollback(): Promise<void> {
    return this.transaction.rollback();
  }

  abandon(): Promise<void> {
    return this.transaction.abandon();
  }

  get hasUncommittedWrites(): boolean {
    return this.transaction.hasWritten;
  }

  refuseWrites(): void {
    this.transaction.isReadOnly = true;
  }

  cancel(reason: Error): void {
    this.driver.cancel?.(reason);
  }

  close(): Promise<void> {
    return this.driver.close();
  }

  /** Gives no rows for a batch that failed, if the transaction can go on. */
  private async unlessRefused(batch: Promise<Row[]>): Promise<Row[]> {
    try {
      return await batch;
    } catch (error) {
      if (error instanceof ProcError && this.driver.inTransaction) return [];
      throw error;
    }
  }

  private async selectOne(
    table: Table,
    where: Condition,
    access: Access,
  ): Promise<Row | undefined> {
    const { reader } = await this.tables.get(table);
    const rowLock = access === "lock" ? this.driver.dialect.rowLock : undefined;
    return (await reader.select({ table, where, limit: 1 }, access, rowLock))[0];
  }
}

function touchesOverflow({ overflow }: Layout, changes: Changes): boolean {
  return overflow !== undefined && [...changes.keys()].some((column) => overflow.dependsOn(column));
}
