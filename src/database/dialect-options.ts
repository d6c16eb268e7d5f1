// What a dialect and the description of a table may state besides. All of it is optional: what is
// left out is done in the way of standard SQL, or not at all.
import type { SqlBuffer } from "./buffers.js";
import type { CatalogReader } from "./catalog.js";
import type { BulkLoad, Relation } from "./connector.js";
import type { Cells, NewIndex, Slot, StoredColumn } from "./driver.js";
import type { StoredCell } from "./origin.js";

export interface StoredColumnOptions {
  /** The database works out its value, and takes none. */
  readonly isComputed?: boolean;
  /** Whether the column holds instants, and returns them with their offset from UTC. */
  readonly hasZone?: boolean;
  /** The database counts it up in new rows. A `generatedKey` is this column's, or else the key's first. */
  readonly isNumbered?: boolean;
  /** Whether the column's texts are padded with spaces, which are not part of their values. */
  readonly isPadded?: boolean;
}

/** An expression by which the database tells the rows of a table apart. */
export interface AddressPart {
  readonly expression: string;
  /** Whether every update of a row gives it another value. */
  readonly isTransient?: boolean;
}

export interface StoredTableOptions {
  /** The parts of a row's address, which together with any entity's primary key tell all rows apart. */
  readonly address?: readonly AddressPart[];
  /** Whether rows may be equal in the columns of a unique index, as with inheritance. */
  readonly mayRepeatKeys?: boolean;
  /** Whether a trigger or a rule may change or skip what is written. */
  readonly hasTriggers?: boolean;
  /** Whether a rule of the database may hide a row, or keep it from being changed. */
  readonly hasPolicies?: boolean;
  /** The tables that inherit from it, whose rows it shows as its own. */
  readonly heirs?: readonly string[];
  /** Whether the user may write to the table but not read it. */
  readonly isWriteOnly?: boolean;
  /** Whether a write to the table cannot have a `returning` clause. */
  readonly refusesReturning?: boolean;
  /** Whether a multi-row insert would differ from inserting each row singly, as when the rows refer to each other. */
  readonly refusesBatches?: boolean;
  /** What follows `insert` and `update`, so that a conflict fails and does not replace another row. */
  readonly conflictClause?: string;
  /** Goldform or Uniface made it, so that its texts have ProcScript's line breaks. */
  readonly isOwn?: boolean;
  /** A write to it takes effect at once and cannot be rolled back, and its rows cannot be locked. */
  readonly lacksTransactions?: boolean;
}

/** What a driver may say of a write, as properties of the cells that it gives. */
export interface WriteOutcome {
  /** How many rows the statement itself has changed. It is needed where there is no `returning`. */
  changed?: number;
  /** The number that the database gave to the key of a new row. */
  generatedKey?: number | bigint | string;
}

/** Sends a statement in the session's transaction. */
export type RunSql = (sql: string, parameters?: readonly unknown[]) => Promise<Cells>;

export interface RowWindow {
  readonly limit?: number;
  readonly offset?: number;
  /** Whether the statement has an `order by`. */
  readonly isOrdered: boolean;
}

/** The parts of a query. Those that are not empty start with a space, except `selection` and `table`. */
export interface QueryParts {
  readonly selection: string;
  readonly table: string;
  readonly where: string;
  readonly order: string;
  readonly limit?: number;
  readonly offset?: number;
  /** `Dialect.rowLock` or `latestRead`, if the rows are to be locked. */
  readonly lock?: string;
}

export interface DialectOptions {
  /** Marks the cells in a backup, which only the same dialect takes back as they are. */
  readonly name?: string;
  /** False if no write can give back its rows. They are then counted by `changed`, and read again. */
  readonly hasReturning?: boolean;
  /** Whether the count of an update leaves out a row that had the new values already. */
  readonly countsOnlyChanges?: boolean;
  /** Whether any column can hold a cell of any type. */
  readonly isLooselyTyped?: boolean;
  /** What follows the table's name to insert a row of nothing but defaults; `default values` if not given. */
  readonly defaultValues?: string;
  quoteName?(name: string): string;
  /** What follows a query to limit its rows, with a space in front; `limit` and `offset` if not given. */
  window?(window: RowWindow, sql: SqlBuffer): string;
  /** Puts a query together, for a database in which the limit or the lock does not come last. */
  query?(parts: QueryParts): string;
  /** What is selected for a column, if not its name. */
  selectAs?(slot: Slot): string;
  /** What is stored in a column for the parameter with this mark, if not the parameter itself. */
  storeAs?(slot: Slot, mark: string): string;
  /** Returns the SQL that tests a column for null, where plain `is null` will not do. */
  isNull?(slot: Slot): string;
  /** The clause that makes a query see the latest rows, in a transaction that otherwise sees older ones. */
  readonly latestRead?: string;
  /** A query for the number that the last insert gave to a column. `table` is quoted. */
  lastNumber?(slot: Slot, table: string): string | undefined;
  /** The most rows in one insert. */
  readonly maxRows?: number;
  /** True if `(a, b) in (select ...)` is not understood. */
  readonly lacksRowValues?: boolean;
  /** True if a change of the schema commits, and so cannot be rolled back. */
  readonly commitsSchema?: boolean;
  /** The SQL that follows the closing parenthesis of `create table`. */
  readonly tableOptions?: string;
  /** An index as a part of `create table`, so that nobody can use the table before it has the index. */
  declareIndex?(index: NewIndex): string;
  /** The statement that adds a column. The names are quoted. */
  addColumn?(table: string, name: string, type: string): string;
  /** Returns the statement that lets a column be null. `type` is the type that an earlier step has given the column. */
  allowNull?(table: string, column: StoredColumn, type?: string): string | undefined;
  /** An expression for `first` followed by each `segment` that the clause `from` finds, in their `order`. */
  joinSegments?(parts: Record<"first" | "segment" | "order" | "from", string>): string;
  /** A table without the rows of its heirs. `table` is quoted. */
  withoutHeirs?(table: string): string;
  /** A test of a column against a cell that was read from it. It must agree with `ordering`. */
  compareCell?(slot: Slot, relation: Relation, cell: StoredCell, sql: SqlBuffer): string;
  /**
   * For a database that holds text which is not valid in its encoding: an expression that gives the
   * bytes of a text and null for any other cell, and one that makes bytes a text again.
   */
  readonly malformedText?: {
    bytesOf(expression: string): string;
    textOf(expression: string): string;
  };
  /** Returns a condition that finds the current version of the row whose address had these cells. */
  successorOf?(address: readonly StoredCell[]): string;
  catalog?(): Promise<CatalogReader>;
  startLoad?(run: RunSql): Promise<BulkLoad>;
}
