// Changes and deletes the rows of one table. A write of one row is counted: it has reached that row
// and no other, or it fails.
import { identical } from "../values/compare.js";
import { ioError } from "../values/proc-error.js";
import type { Changes, Condition, Row } from "./connector.js";
import type { Cells } from "./driver.js";
import { skippedWrite } from "./errors.js";
import type { Layout } from "./layout.js";
import { areSameIn, keptCell, originOf, sameRow } from "./origin.js";
import { Parameters, type WriteKind } from "./parameters.js";
import { ReadBack } from "./read-back.js";
import type { RowReader } from "./row-reader.js";
import { SqlCompiler, type Assignment } from "./sql-compiler.js";

export class RowUpdater {
  private readonly layout: Layout;
  private readonly parameters: Parameters;
  private readonly readBack: ReadBack;

  /** `abandon` gives up the transaction, which is how a write that reached too many rows is undone. */
  constructor(
    private readonly reader: RowReader,
    private readonly abandon: () => Promise<void>,
  ) {
    this.layout = reader.layout;
    this.parameters = new Parameters(reader);
    this.readBack = new ReadBack(reader);
  }

  /** `source` is a row whose kept cells stand for the changed values. */
  async updateOne(before: Row, changes: Changes, source?: Row): Promise<Row> {
    const { layout, reader } = this;
    const assignments = await this.assignmentsOf(changes, source ? "copy" : "edit", before, source);
    if (assignments.length === 0) return before;
    const where = sameRow(layout.table, before);
    const result = await reader.send("write", new SqlCompiler(layout).update(where, assignments));
    const isMatched =
      result.changed === 0 && layout.dialect.countsOnlyChanges && (await reader.exists(where));
    const isCounted = isMatched || (await this.requireOne(result, "change"));
    const written = await this.readBack.read(result, () =>
      this.readBack.expectedRow(assignments, before),
    );
    const columns = assignments.map(([codec]) => codec.slot.column);
    const isUnchanged = !isCounted && areSameIn(columns, written.row, before);
    if (isUnchanged || (!isCounted && !written.isFound && (await this.reader.exists(where))))
      throw skippedWrite("change");
    return written.row;
  }

  async deleteOne(row: Row): Promise<void> {
    const { layout, reader } = this;
    const where = sameRow(layout.table, row);
    const result = await reader.send("write", new SqlCompiler(layout).delete(where, "mark"));
    const isCounted = await this.requireOne(result, "remove");
    if (!isCounted && (await this.reader.exists(where))) throw skippedWrite("remove");
  }

  async delete(where: Condition): Promise<void> {
    const { layout, reader } = this;
    await reader.send("write", new SqlCompiler(layout).delete(where, "nothing"));
    const maySkip = layout.stored.hasTriggers || layout.stored.hasPolicies;
    if (maySkip && (await this.reader.exists(where))) throw skippedWrite("remove");
  }

  async update(where: Condition, changes: Changes): Promise<Row[]> {
    const { layout, reader } = this;
    const { table } = layout;
    const assignments = await this.assignmentsOf(changes, "copy");
    const statement = new SqlCompiler(layout).update(where, assignments);
    if (layout.canReturn)
      return (await reader.send("write", statement)).map((cells) => layout.read(cells));
    // The first write waits for the rows' locks, so what is read after it is up to date.
    const before = await reader.select({ table, where });
    await reader.send("write", statement);
    const rows: Row[] = [];
    for (const row of before)
      rows.push(
        (await this.readBack.read([], () => this.readBack.expectedRow(assignments, row))).row,
      );
    return rows;
  }

  /** Fails if a value does not fit. A value that the column already holds is left out. */
  async assignmentsOf(
    changes: Changes,
    kind: WriteKind,
    before?: Row,
    source?: Row,
  ): Promise<Assignment[]> {
    const assignments: Assignment[] = [];
    for (const [column, value] of changes) {
      const codec = this.layout.codecOf(column);
      if (source && codec.slot.stored.isComputed) continue;
      const brought = source && this.parameters.brought(codec, source);
      const fitted = brought === undefined ? codec.fit(value) : null;
      const isSame =
        before &&
        brought === undefined &&
        keptCell(before, column) === undefined &&
        identical(fitted, before[column.index] ?? null);
      if (isSame) continue;
      const model = source && originOf(source) ? undefined : before;
      assignments.push([codec, brought ?? (await this.parameters.of(codec, fitted, kind, model))]);
    }
    return assignments;
  }

  /**
   * Checks that a write changed one row. Returns false if the database's count says nothing, so the caller must check.
   */
  private async requireOne(result: Cells, verb: string): Promise<boolean> {
    const count = this.layout.canReturn ? result.length : result.changed;
    if (count === undefined || (count <= 1 && this.layout.hidesCounts)) return false;
    if (count === 0) throw skippedWrite(verb);
    if (count === 1) return true;
    await this.abandon();
    throw ioError(
      "UIOSERR_WRITE_FAILURE",
      `Nothing tells this record from ${count - 1} more, so the transaction was rolled back`,
    );
  }
}
