// What Goldform asks of a database. A connector reports a failure by throwing a ProcError with one
// of the UIOSERR codes, and serves one session: it holds that session's transaction.
import type { Packing } from "../values/packing.js";
import type { DataType, Value } from "../values/value.js";
import type { CatalogReader } from "./catalog.js";
import type { AddressColumn, StoredCell } from "./origin.js";

export interface Column {
  readonly name: string;
  /** The column's index in a row of its table. */
  readonly index: number;
  readonly type: DataType;
  readonly packing: Packing;
  readonly mandatory: boolean;
}

export interface TableKey {
  readonly kind: "primary" | "candidate" | "index";
  readonly columns: readonly Column[];
}

export interface Table {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly keys: readonly TableKey[];
}

export type Row = readonly Value[];

export type Relation = "=" | "!=" | "<" | "<=" | ">" | ">=";

/** A comparison with a column that is null is false, and so is its negation, as in SQL. */
export type Condition =
  | { readonly kind: "and" | "or"; readonly parts: readonly Condition[] }
  | { readonly kind: "not"; readonly part: Condition }
  | { readonly kind: "null"; readonly column: Column }
  | {
      readonly kind: "compare";
      readonly column: Column;
      readonly relation: Relation;
      readonly value: Value;
      /**
       * `exact` means the very cell that the value was read from, and `shown` any time that is shown as
       * the value. `key` means the cell that storing the value would give, which is what a unique index
       * compares. A connector whose values say all about their cells can ignore this and `cell`.
       */
      readonly precision?: "exact" | "shown" | "key";
      readonly cell?: StoredCell;
    }
  | {
      readonly kind: "columns";
      readonly column: Column;
      readonly relation: Relation;
      readonly other: Column;
    }
  /** The pattern's wildcards are GOLD * and GOLD ?, and letter case counts. */
  | { readonly kind: "match"; readonly column: Column; readonly pattern: string }
  /** The column holds the text somewhere, in any letter case. See `Connector.furtherConditions`. */
  | { readonly kind: "contains"; readonly column: Column; readonly text: string }
  /** Holds if some row of another table matches `where` and has the given values. See `Connector.furtherConditions`. */
  | {
      readonly kind: "related";
      readonly table: Table;
      readonly pairs: readonly { readonly column: Column; readonly other: Column }[];
      readonly where: Condition;
    }
  /** A condition in the database's own SQL, as a programmer wrote it after `where`. */
  | { readonly kind: "native"; readonly text: string };

/** One column of a sort order. Null sorts before every other value. */
export interface Ordering {
  readonly column: Column;
  readonly descending: boolean;
}

export interface Query {
  readonly table: Table;
  readonly where: Condition;
  readonly order?: readonly Ordering[];
  readonly limit?: number;
  readonly offset?: number;
  /** For a backup: each row keeps every cell that its values would not restore. */
  readonly isExact?: boolean;
  /** Whether to leave out the rows of tables that inherit from the queried table. */
  readonly excludesHeirs?: boolean;
}

/** What the database says of an entity's table. */
export interface TableTraits {
  /** The table's name as the database spells it. */
  readonly name: string;
  readonly dialect: string | undefined;
  /** The columns that a sort order needs after the primary key to tell all rows apart. */
  readonly address: readonly AddressColumn[];
  /** Whether the primary key and the address columns are certain to tell all rows apart. */
  readonly isUnique: boolean;
  readonly isView: boolean;
  readonly hasTriggers: boolean;
  readonly hasPolicies: boolean;
  readonly isWriteOnly: boolean;
  readonly lacksTransactions?: boolean;
  /** The names of the tables that inherit from this table. */
  readonly heirs: readonly string[];
  /** The columns that the database fills in a new row. */
  readonly defaulted: readonly Column[];
  readonly computed: readonly Column[];
  /** Whether the entity has every column that takes a value. */
  readonly isComplete: boolean;
}

export interface InsertOptions {
  /** Asked about an empty value. A column that nobody has set is left to the database's default. */
  readonly isSet?: (column: Column) => boolean;
}

/** One copy into a database, in the session's transaction. Tables are named as the database spells them. */
export interface BulkLoad {
  /** Keeps the database's triggers from changing these tables. Returns false if some triggers will still fire. */
  suspendTriggers(tables: readonly string[]): Promise<boolean>;
  /** Called before rows are written to a table. */
  enter(table: string): Promise<void>;
  /** Lets the table's rows be written before the rows that they refer to. Returns false if that cannot be done. */
  deferReferences(table: string, wasEmpty: boolean): Promise<boolean>;
  /**
   * Returns the tables in which the load has left more rows that refer to nothing. It may fail instead if there are
   * any.
   */
  checkReferences(): Promise<string[]>;
  finish(): Promise<void>;
  abandon(): Promise<void>;
}

export type AggregateFunction = "count" | "sum" | "min" | "max" | "avg";

export interface Aggregate {
  readonly function: AggregateFunction;
  /** The column to aggregate. A count without a column counts rows. */
  readonly column?: Column;
}

export type Changes = ReadonlyMap<Column, Value>;

/** The result of a statement in the database's own SQL. */
export interface SqlResult {
  /** The names of the result's columns; empty if the statement is not a query. */
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
  /** The number of rows that were selected or changed. */
  readonly count: number;
}

/** An error as the database itself gives it, for `$dberror` and `$dberrortext`. */
export interface NativeError {
  readonly number: number;
  readonly text: string;
}

/** The plan that changes a table to match its entity. */
export interface Migration {
  /** The changes to make. Each statement is run with `Connector.execute`. */
  readonly steps: readonly { readonly reason: string; readonly statements: readonly string[] }[];
  /** Harmless differences, which are left in place because removing them could lose data. */
  readonly kept: readonly string[];
  /** Differences that keep the entity from working, and that a person must settle. */
  readonly unsettled: readonly string[];
  /** Whether each statement takes effect at once, so that a later failure cannot undo it. */
  readonly commitsEachStep?: boolean;
}

/**
 * A session's access to one database. A statement that fails leaves the transaction as it was before that statement.
 */
export interface Connector {
  /** Creates the table if the database lacks it, and fails if it does not fit. Called before its first use. */
  prepare(table: Table): Promise<void>;
  exists(table: Table): Promise<boolean>;
  /** Works out how to make the table match its entity, without changing the database. */
  planMigration(table: Table): Promise<Migration>;
  select(query: Query): Promise<Row[]>;
  /**
   * The last row of a `select` as the database sorts it, where that is finer than its values: an
   * empty string apart from null, a time to the microsecond. The next step of a hit list starts there.
   */
  positionOf(row: Row): Row;
  /** The number of rows that `select` would give. */
  count(query: Query): Promise<number>;
  aggregate(table: Table, where: Condition, aggregates: readonly Aggregate[]): Promise<Row>;
  /**
   * Reads a row that a user starts to change. A database with row locks holds it until the
   * transaction ends, and fails at once with UIOSERR_LOCKED if another user holds it. One without
   * them locks nothing, so that a user who is typing blocks nobody.
   */
  lock(table: Table, where: Condition): Promise<Row | undefined>;
  /** Reads a row that is about to be written, and keeps others from changing it until the transaction ends. */
  selectForUpdate(table: Table, where: Condition): Promise<Row | undefined>;
  /** Returns the row as the database now holds it, rounded to its packing. */
  insert(table: Table, row: Row, options?: InsertOptions): Promise<Row>;
  /**
   * Inserts the first of the rows, as many as go in one statement, and says how many. The rows are
   * empty in all but `columns`, so the other columns can be left to their defaults.
   */
  insertSome(table: Table, rows: readonly Row[], columns?: readonly Column[]): Promise<number>;
  /** Returns the changed rows as the database now holds them. */
  update(table: Table, where: Condition, changes: Changes): Promise<Row[]>;
  delete(table: Table, where: Condition): Promise<void>;
  /**
   * Changes a row that was read, and no other, or fails. Returns it as it is after the database's
   * triggers. The values may be those of `source`, a row of a backup, whose cells are then taken.
   */
  updateRow?(table: Table, before: Row, changes: Changes, source?: Row): Promise<Row>;
  /** Deletes exactly the given row, which was read earlier, or fails. */
  deleteRow?(table: Table, row: Row): Promise<void>;
  traitsOf?(table: Table): TableTraits | Promise<TableTraits>;
  /** The zone in which instants are shown and entered; undefined for the process's own. */
  useTimeZone?(zone: string | undefined): void;
  /** Returns the reader with which `goldform import` describes the database's tables. */
  catalog?(): Promise<CatalogReader | undefined>;
  startLoad?(): Promise<BulkLoad | undefined>;
  /** Runs the database's own SQL in the session's transaction. */
  execute(sql: string): Promise<SqlResult>;
  commit(): Promise<void>;
  rollback(): Promise<void>;
  /**
   * Rolls back without the program's asking, while it is idle. If it had written, its writes and its
   * commit fail until it calls `rollback`.
   */
  abandon(): Promise<void>;
  /**
   * Stops the request that is under way, which then fails with `reason` unless it finishes first. The
   * connector stays usable. With no request under way, or during a commit, it does nothing.
   */
  cancel?(reason: Error): void;
  /** The optional kinds of condition that this connector supports. It is never sent a kind that is not listed. */
  readonly furtherConditions?: readonly ("contains" | "related")[];
  /**
   * Rows come in the order in which they were added, which the address of `traitsOf` gives. They are
   * never replaced, and a rollback does not take them back.
   */
  readonly isSequential?: boolean;
  /** From now on every write fails, also through `execute`, and `lock` only reads. */
  refuseWrites?(): void;
  /** Whether something has been written that is neither committed nor rolled back. */
  readonly hasUncommittedWrites?: boolean;
  /** Rolls back uncommitted work and disconnects. This may be called while a request is under way. */
  close(): Promise<void>;
}

/**
 * What else the process has to do during a request. At a `terminal` it must go on reading keys. In a
 * `server` it must serve other sessions, which are too many to have a connection each.
 */
export type Hosting = "batch" | "terminal" | "server";

export interface ConnectorOptions {
  /** The kind of process that the session runs in. The default is `batch`. */
  readonly hosting?: Hosting;
  /** Whether the session will only read, so that the database can be opened read-only. */
  readonly readOnly?: boolean;
  /** Whether a connection that was lost is opened again for the next request. The default is true. */
  readonly reconnects?: boolean;
  /** What follows the connector's name and colon in [PATHS]. */
  readonly address: string;
  /** The options that [DRIVER_SETTINGS] gives the connector, by their long names in lower case. */
  readonly settings: ReadonlyMap<string, string>;
  /** `$DEF_CHARSET`, if the application sets it. */
  readonly characterSet?: string;
  /** The application's folder. */
  readonly directory: string;
  /** The connector calls this with each statement that it sends, for `$ioprint`. */
  readonly trace: (sql: string) => void;
  /** The connector calls this with each error that the database returns. */
  readonly report: (error: NativeError) => void;
}

export type Connect = (options: ConnectorOptions) => Promise<Connector>;
