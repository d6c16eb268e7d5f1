// What differs between the databases behind ODBC. The package odbc passes on four of the driver's catalog
// functions, but not SQLGetInfo, SQLGetTypeInfo or SQLStatistics, so the rest is stated here for each product.
import type { CatalogColumn } from "../catalog.js";
import type { Connector } from "../connector.js";
import type { QueryParts } from "../dialect-options.js";
import type { Dialect, StorageKind, StoredColumn } from "../driver.js";
import type { ColumnRoom } from "../remote/room.js";

export interface OdbcColumn extends StoredColumn, ColumnRoom {
  /** A large object, which most databases can neither sort nor compare. */
  readonly isLong?: boolean;
}

/** The types of new columns. */
export interface TypeNames {
  /** Returns the type of a text column. An undefined length stands for any length. */
  text(length: number | undefined): string;
  bytes(length: number | undefined): string;
  /** Returns a decimal type, or undefined if none is wide enough, in which case the number is stored as text. */
  decimal(digits: number, decimals: number): string | undefined;
  /** The type for a number with any number of decimals. */
  readonly anyNumber: string | undefined;
  readonly bigint: string;
  readonly double: string;
  readonly boolean: string;
  readonly date: string;
  readonly time: string;
  readonly datetime: string;
}

/** Queries about one table. Each takes its name as a text literal. */
export interface TableQueries {
  /** Rows of an index's name, 0 if it is unique and 1 if not, and a column, in the order of the parts. */
  indexes(table: string): string;
  /** Rows of a column and a word: `numbered`, `computed`, or `own` for a text that Goldform made. */
  marks(table: string): string;
  /** Rows of a word that `traitsIn` knows, and a name or an expression if the word needs one. */
  traits?(table: string): string;
}

/** The numbers that the database gives to some errors, where the SQLSTATE does not tell. */
export interface ErrorNumbers {
  readonly locked?: readonly number[];
  readonly duplicate?: readonly number[];
  /** The errors that say that the user may not write. */
  readonly denied?: readonly number[];
  /** The errors that end the transaction. */
  readonly undoing?: readonly number[];
  /** The errors that end the connection. */
  readonly broken?: readonly number[];
}

export interface Product extends Pick<
  Dialect,
  | "rowLock"
  | "maxParameters"
  | "maxRows"
  | "readOnlyGuard"
  | "commitsSchema"
  | "defaultValues"
  | "overriding"
  | "lastNumber"
  | "addColumn"
  | "allowNull"
  | "joinSegments"
  | "isNull"
  | "storeAs"
  | "tableOptions"
  | "hasReturning"
  | "countsOnlyChanges"
  | "isLooselyTyped"
  | "malformedText"
  | "withoutHeirs"
  | "successorOf"
  | "startLoad"
> {
  /** The product's name, as the option `database` spells it. */
  readonly name: string;
  /** A query that only this product understands, and that gives the user's schema, if there are schemas. */
  readonly probe: string;
  /** Whether the probe's result is what ODBC calls a catalog, rather than a schema. */
  readonly hasCatalogsOnly?: boolean;
  readonly quote: string;
  /** Whether the database folds a name without quotes to lower case. */
  readonly prefersLowerCase?: boolean;
  readonly types: TypeNames;
  readonly errors: ErrorNumbers;
  readonly queries?: TableQueries;
  /** A query for the tables that `import` leaves out: rows of a name, and what it is if that is worth saying. */
  readonly omissions?: string;
  /** Whether null sorts last, unless the order says `nulls first`. */
  readonly sortsNullLast?: boolean;
  /** Finds the characters that must be escaped in a `like` pattern, and the GOLD wildcards. */
  readonly likeSigns?: RegExp;
  /** The statement that starts a transaction, if the driver's own would not do. */
  readonly beginning?: string;
  /** A query that gives 1 if the transaction is still open after an error. `marking` is run at its start. */
  readonly openness?: { readonly query: string; readonly marking?: string };
  /** For a statement that changes the connection, the statement that undoes it when the transaction ends. */
  readonly undoings?: ReadonlyMap<string, string>;
  /** Writes a text as a literal, if the standard way will not do. */
  literal?(text: string): string;
  /** Returns the statements that a new connection runs. `lockWait` is in whole seconds, or Infinity. */
  setUp(lockWait: number): string[];
  /** Returns the statements to run before and after a locking query, so that the query does not wait. */
  withoutWaiting?(lockWait: number): readonly [before: string, after: string];
  query(parts: QueryParts): string;
  /** The kind of a column, where the driver's is misleading. */
  kindOf?(type: string): StorageKind | undefined;
  /** Corrects a column's size, where the driver makes up a size for a column that has no limit. */
  roomOf?(type: string, told: ColumnRoom): ColumnRoom | undefined;
  /**
   * The column in a form that the package passes on whole. It would make a double of a decimal,
   * and cut the fraction off a time.
   */
  selection(expression: string, column: OdbcColumn): string;
  /** Makes the database's cell from what the package gives for a `selection`. */
  readonly readCell?: (cell: unknown) => unknown;
  /** Describes a column for `import`, where its declared type does not tell what it holds. */
  surveyColumn?(connector: Connector, table: string, column: StoredColumn): Promise<CatalogColumn>;
  /** Returns the SQL that casts any value to a text that `like` accepts. */
  asText(expression: string): string;
  /** Returns the SQL that casts a text to a number, and a blank text to null. */
  asNumber(text: string): string;
  /** The start of a large object, which can be sorted. */
  startOf(expression: string, column: OdbcColumn, length: number): string;
  /** Returns the SQL that adapts the parameter `mark` to the column that it is compared with. */
  comparand?(mark: string, column: OdbcColumn): string;
  /** The statement that gives a column another type. The names are quoted. */
  changeType?(table: string, name: string, type: string, column: OdbcColumn): string;
}

/** Returns standard SQL's `offset` and `fetch` clauses, which end a query. */
export function offsetAndFetch({ limit, offset }: QueryParts): string {
  const skipping = offset ? ` offset ${offset} rows` : "";
  return limit === undefined ? skipping : `${skipping} fetch first ${limit} rows only`;
}

export function selectWith(parts: QueryParts, ending: string, start: string = ""): string {
  return `select ${start}${parts.selection} from ${parts.table}${parts.where}${parts.order}${ending}`;
}

/** Builds a query with a `limit` clause, as PostgreSQL, MySQL and SQLite write it. */
export function selectWithLimit(parts: QueryParts): string {
  const { limit, offset, lock } = parts;
  const most = limit === undefined && !offset ? "" : ` limit ${limit ?? Number.MAX_SAFE_INTEGER}`;
  return selectWith(parts, `${most}${offset ? ` offset ${offset}` : ""}${lock ? ` ${lock}` : ""}`);
}

export function decimalUpTo(most: number, name: string = "decimal"): TypeNames["decimal"] {
  return (digits, decimals) => (digits <= most ? `${name}(${digits},${decimals})` : undefined);
}

/** `type(length)` up to the greatest length, and beyond that the type for large objects. */
export function sizedUpTo(most: number, type: string, large: string): TypeNames["text"] {
  return (length = Infinity) => (length <= most ? type.replace("#", String(length)) : large);
}
