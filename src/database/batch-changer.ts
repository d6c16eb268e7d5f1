// Changes or deletes many rows of one table in one statement, where that leaves the table just as a
// statement for each would. The rows are first locked, and checked against what was read.
import { ProcError } from "../values/proc-error.js";
import { isTooLong, lengthOf, takesBatches } from "./batch-limits.js";
import type { ChangedRow } from "./batches.js";
import { anyOf } from "./conditions.js";
import type { Column, Row } from "./connector.js";
import type { Access } from "./driver.js";
import { skippedWrite } from "./errors.js";
import type { Layout } from "./layout.js";
import { areSameIn, originOf, sameRow, signatureOf } from "./origin.js";
import type { RowReader } from "./row-reader.js";
import type { RowUpdater } from "./row-updater.js";
import { SqlCompiler, type Assignment, type RowAssignments } from "./sql-compiler.js";
import { primaryColumns } from "./tables.js";

/** The database tests each row against the key of every other, so its work grows with the square of this. */
const MOST_ROWS = 100;

export class BatchChanger {
  private readonly layout: Layout;
  private readonly key: readonly Column[];
  /** The columns of unique indexes. Whether a change of one is refused can depend on the order of the rows. */
  private readonly uniqueColumns: readonly Column[];

  /** `abandon` gives up the transaction, which is how a write that reached other rows is undone. */
  constructor(
    private readonly reader: RowReader,
    private readonly updater: RowUpdater,
    private readonly abandon: () => Promise<void>,
  ) {
    const { table, stored, slots } = (this.layout = reader.layout);
    const names = stored.indexes.flatMap(({ unique, columns }) => (unique ? columns : []));
    this.key = primaryColumns(table);
    this.uniqueColumns = slots.flatMap((slot) =>
      names.includes(slot.stored.name) ? slot.column : [],
    );
  }

  /** Changes the first of the rows that can go together, and returns those as they were before. */
  async update(rows: Iterable<ChangedRow>): Promise<Row[]> {
    const batch = await this.gather(rows);
    const before = batch.map(({ row }) => row);
    if (!(await this.lockUnchanged(before))) return [];
    const changed = batch
      .filter(({ assignments }) => assignments.length > 0)
      .map(({ row, assignments }) => ({ where: sameRow(this.layout.table, row), assignments }));
    if (changed.length > 0) await this.sendUpdate(changed);
    return before;
  }

  /** Deletes the first of the rows that can go together, and returns those. */
  async delete(rows: Iterable<Row>): Promise<Row[]> {
    const { layout, reader } = this;
    const batch: Row[] = [];
    for (const row of rows) if (!this.isFoundByKey(row) || batch.push(row) >= MOST_ROWS) break;
    if (!(await this.lockUnchanged(batch))) return [];
    const where = anyOf(batch.map((row) => sameRow(layout.table, row)));
    const marks = await reader.send("write", new SqlCompiler(layout).delete(where, "mark"));
    await this.requireCount(marks.length, batch.length, "remove");
    return batch;
  }

  /** Reads rows again after `update`. */
  async readUpdated(rows: readonly Row[]): Promise<Row[]> {
    const found = await this.select(rows, "read");
    await this.requireCount(found.filter(Boolean).length, rows.length, "change");
    return found as Row[];
  }

  private async gather(
    rows: Iterable<ChangedRow>,
  ): Promise<{ row: Row; assignments: Assignment[] }[]> {
    const { key, layout } = this;
    // Each assignment binds its value and the row's key.
    const perRow = layout.codecs.length * (key.length + 1);
    const most = Math.min(MOST_ROWS, Math.floor(layout.dialect.maxParameters / perRow));
    const batch: { row: Row; assignments: Assignment[] }[] = [];
    let length = 0;
    try {
      for (const { before, changes } of rows) {
        if (!this.isFoundByKey(before) || this.uniqueColumns.some((it) => changes.has(it))) break;
        const assignments = await this.updater.assignmentsOf(changes, "edit", before);
        length += lengthOf(assignments.map(([, parameter]) => parameter));
        if (batch.push({ row: before, assignments }) >= most || isTooLong(length)) break;
      }
    } catch (error) {
      // The batch ends before a row that does not fit the table.
      if (!(error instanceof ProcError)) throw error;
    }
    return batch;
  }

  private async sendUpdate(rows: readonly RowAssignments[]): Promise<void> {
    const marks = await this.reader.send("write", new SqlCompiler(this.layout).updateEach(rows));
    await this.requireCount(marks.length, rows.length, "change");
  }

  /** A row with an origin may need more than the values of its key to be found. */
  private isFoundByKey(row: Row): boolean {
    const { layout, key } = this;
    const isSuitable = takesBatches(layout) && layout.canReturn && !layout.overflow;
    return isSuitable && key.length > 0 && layout.traits.isUnique && !originOf(row);
  }

  /** Locks the rows, and returns whether there are any and each is as it was read. */
  private async lockUnchanged(rows: readonly Row[]): Promise<boolean> {
    const { columns } = this.layout.table;
    // Of two occurrences of one row, the second has to find that the first has changed it.
    const keys = new Set(rows.map((row) => signatureOf(this.key, row)));
    if (rows.length === 0 || keys.size < rows.length) return false;
    const found = await this.select(rows, "lock");
    return found.every((now, place) => now && areSameIn(columns, now, rows[place] as Row));
  }

  /** Gives each row as it is now, or undefined if it is gone. */
  private async select(rows: readonly Row[], access: Access): Promise<(Row | undefined)[]> {
    const { key } = this;
    const { table, dialect } = this.layout;
    const where = anyOf(rows.map((row) => sameRow(table, row)));
    // PostgreSQL's driver may run a statement again after a failure, and it must then give the same rows in turn.
    const order = key.map((column) => ({ column, descending: false }));
    const lock = access === "lock" ? dialect.rowLock : undefined;
    const found = await this.reader.select({ table, where, order }, access, lock);
    const byKey = new Map(found.map((row) => [signatureOf(key, row), row]));
    return rows.map((row) => byKey.get(signatureOf(key, row)));
  }

  private async requireCount(count: number, wanted: number, verb: string): Promise<void> {
    if (count === wanted) return;
    await this.abandon();
    throw skippedWrite(verb);
  }
}
