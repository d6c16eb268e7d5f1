// The two parts that make a connector for an SQL database: a driver, which sends statements, and
// a dialect, which states how that database's SQL differs. SqlConnector does the rest.
import type { Value } from "../values/value.js";
import type { SqlBuffer, SqlStatement } from "./buffers.js";
import type { Column, ConnectorOptions, Relation, SqlResult, Table } from "./connector.js";
import type {
  DialectOptions,
  StoredColumnOptions,
  StoredTableOptions,
  WriteOutcome,
} from "./dialect-options.js";
import type { TimeConventions } from "./stored-moments.js";

/** The kind of data that a column holds. `other` is a type that is read and written as text, such as a UUID. */
export type StorageKind =
  | "text"
  | "integer"
  | "decimal"
  | "float"
  | "boolean"
  | "date"
  | "time"
  | "datetime"
  | "bytes"
  | "other";

export interface StoredColumn extends StoredColumnOptions {
  readonly name: string;
  /** The column's type as the database spells it. */
  readonly type: string;
  readonly kind: StorageKind;
  readonly nullable: boolean;
  readonly hasDefault: boolean;
}

export interface StoredIndex {
  readonly columns: readonly string[];
  readonly unique: boolean;
  readonly primary: boolean;
}

/** A table as the database has it. */
export interface StoredTable extends StoredTableOptions {
  readonly name: string;
  readonly isView: boolean;
  readonly columns: readonly StoredColumn[];
  readonly indexes: readonly StoredIndex[];
}

/** An entity's column, and the column of the database that holds it. */
export interface Slot {
  readonly column: Column;
  readonly stored: StoredColumn;
  /** The column's name, quoted for SQL. */
  readonly name: string;
  /** Whether the column is part of one of the entity's keys or indexes. */
  readonly isKey: boolean;
  /** Whether the database has the column in a key or index. */
  readonly isIndexed: boolean;
  /** The quoted name of the column's table, if one of the table's indexes starts with the column. */
  readonly indexedTable?: string;
  readonly times?: TimeConventions;
}

/** Describes a column that cannot hold every value of its field. */
export interface Shortfall {
  /** Whether values would be changed without an error, so that the table cannot be used as it is. */
  readonly distorts: boolean;
  /** The statements that change the column to suit its field and keep every value; undefined if that is impossible. */
  readonly statements: readonly string[] | undefined;
  /** The type that `statements` give the column, for `Dialect.allowNull`. */
  readonly type?: string;
}

export interface Dialect extends DialectOptions {
  /** The clause that locks selected rows or fails at once; undefined without row locks. */
  readonly rowLock: string | undefined;
  /** The clause that lets an insert give a value to a column that the database numbers automatically. */
  readonly overriding?: string;
  /**
   * The statement that makes the database refuse writes. Without such a statement, a read-only session cannot use
   * `sql`.
   */
  readonly readOnlyGuard?: string;
  /** The SQL that means "no limit" after the keyword `limit`. */
  readonly noLimit: string;
  readonly maxParameters: number;
  /** Returns the placeholder for the parameter with this number, counted from 1. */
  placeholder(number: number): string;
  /** The name that a new table or column gets, unquoted. */
  newName(name: string): string;
  columnType(column: Column, table: Table): string;
  createIndex(index: NewIndex): string[];
  /** Says how a column is too small for its field; undefined if it holds every value. `table` is a quoted name. */
  shortfall(slot: Slot, table: string, wanted: string): Shortfall | undefined;
  /** Makes the function that converts a value to its SQL parameter. The value is never empty, and fits its packing. */
  encoderOf(slot: Slot): (value: Value) => unknown;
  /** Whether the column is sure to hold each such value as it is, so that an insert need not read it back. */
  holdsAsGiven?(slot: Slot, table: Table): boolean;
  /** Casts an expression to bytes, for a database in which concatenating bytes gives text. */
  asBytes?(expression: string): string;
  /** Returns the SQL that compares a column with a value, which is never null. */
  compare(slot: Slot, relation: Relation, value: Value, sql: SqlBuffer): string;
  compareColumns(slot: Slot, relation: Relation, other: Slot): string;
  /** Returns the SQL that matches a column against a pattern with GOLD wildcards. */
  match(slot: Slot, pattern: string, sql: SqlBuffer): string;
  /** A test for a text anywhere in the column, in any letter case. By default it uses `lower` and `like`. */
  contains?(slot: Slot, text: string, sql: SqlBuffer): string;
  /** Returns the `order by` term for a column. Null must sort before every other value. */
  ordering(slot: Slot, descending: boolean): string;
  /** Returns the SQL for an aggregate of a column. The aggregate's result must be exact. */
  aggregate(name: "sum" | "min" | "max", slot: Slot): string;
}

export interface NewIndex {
  /** The table's name, without quotes. The names in `parts` have no quotes either. */
  readonly table: string;
  readonly unique: boolean;
  /** Whether `create table` has already declared this key, which is enough for most keys. */
  readonly isDeclared: boolean;
  readonly parts: readonly {
    readonly name: string;
    readonly column: Column;
    readonly type: string;
    readonly nullable: boolean;
  }[];
}

/** `lock` and `write` start a transaction if there is none. */
export type Access = "read" | "lock" | "write";

/** Rows of cells, each null, text, a number, a bigint or bytes. They are the receiver's to change. */
export type Cells = unknown[][] & WriteOutcome;

/** Runs SQL statements on one database. A failure is reported as a promise that is rejected with a ProcError. */
export interface Driver {
  readonly dialect: Dialect;
  /** Turns false by itself when the database or the network ends the transaction. */
  readonly inTransaction: boolean;
  run(statement: SqlStatement, access: Access): Cells | Promise<Cells>;
  execute(sql: string): Promise<SqlResult>;
  /** Cuts a text for `execute` around the statements that begin or end a transaction or a savepoint. */
  splitScript?(sql: string): string[];
  /** Describes the table with this name, in any letter case; undefined if there is no such table. */
  describe(name: string): Promise<StoredTable | undefined>;
  /** Runs the statements that make a table, unless another user has just made it. */
  create(name: string, statements: readonly string[]): Promise<void>;
  commit(): Promise<void>;
  rollback(): Promise<void>;
  /** Whether the last rollback has left writes in a table that has no transactions. */
  readonly wasRollbackPartial?: boolean;
  /** Keeps other sessions from writing to a table that `lacksTransactions`, until this transaction ends. */
  lockTable?(name: string): Promise<void>;
  /** Stops the request that is under way. See `Connector.cancel`. */
  cancel?(reason: Error): void;
  close(): Promise<void>;
}

const DEFAULT_LOCK_WAIT_SECONDS = 10;

/** How many milliseconds a statement may wait for a lock, by the option `maxlockwait`. */
export function lockWaitOf({ settings }: ConnectorOptions): number {
  const seconds = Number(settings.get("maxlockwait") ?? DEFAULT_LOCK_WAIT_SECONDS);
  return seconds >= 0 ? seconds * 1000 : Infinity;
}

export function isOptionSet({ settings }: ConnectorOptions, name: string, value: string): boolean {
  return settings.get(name)?.toLowerCase() === value;
}
