// What a connector may offer besides its writes of one row, for a store of many.
import type { Changes, Connector, InsertOptions, Row, Table } from "./connector.js";

/** The arguments of one call of `insert`. */
export interface NewRow {
  readonly row: Row;
  readonly options: InsertOptions;
}

/** A row as it was read, and what is to change in it. No column of a key changes. */
export interface ChangedRow {
  readonly before: Row;
  readonly changes: Changes;
}

export interface BatchConnector extends Connector {
  /**
   * Does what `insert` would do for each of the first rows, in one request, and returns those rows.
   * It writes and returns none if they cannot go together or the database refuses one, so that the
   * caller can insert them one by one. It fails only if the transaction cannot go on.
   */
  insertBatch(table: Table, rows: Iterable<NewRow>): Promise<Row[]>;
  /**
   * Like `insertBatch`, for changes. It locks the rows, and writes none if any is no longer as it was read.
   */
  updateBatch(table: Table, rows: Iterable<ChangedRow>): Promise<Row[]>;
  /** Like `updateBatch`, but deletes the first rows, and returns their number. */
  deleteBatch(table: Table, rows: Iterable<Row>): Promise<number>;
}

export function offersBatches(connector: Connector): connector is BatchConnector {
  return "insertBatch" in connector && "updateBatch" in connector && "deleteBatch" in connector;
}
