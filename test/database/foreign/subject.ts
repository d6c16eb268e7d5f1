// What the property test needs to know of a database: its types, their awkward values, and its own client.
import type { Application } from "../../support/application.js";

/** What ProcScript assigns, and the SQL for the cell that the database should then hold. */
export type Entry = readonly [typed: string, cell: string];

export interface ColumnKind {
  /** As it is declared, with any collation. */
  readonly type: string;
  /** SQL for the nth of a series of values that all differ, and that differ as keys too. */
  series(n: number): string;
  /** SQL for awkward values. They differ as keys from each other and from the series. */
  readonly odd: readonly string[];
  /** Two values for new and changed rows. They differ from each other and from all of the above. */
  readonly entries: readonly [Entry, Entry];
  /** Whether it can be neither a key nor sorted by the database's client. */
  readonly isUnordered?: boolean;
  /** Whether Goldform sorts it by what is shown, which is not how the client does. */
  readonly sortsOtherwise?: boolean;
}

export interface Subject {
  readonly name: string;
  readonly kinds: readonly ColumnKind[];
  /** The kinds of column for a table that holds its columns to their types, if the database has other tables too. */
  readonly strictKinds?: readonly ColumnKind[];
  readonly allowsNullKeys: boolean;
  /** Whether a table without a key has nothing else to tell its rows apart but their cells. */
  readonly lacksAddresses?: boolean;
  /** What starts a transaction, if the client's script is not one. */
  readonly beginning?: string;
  /** Makes an empty database for the application. */
  open(application: Application): Client;
  /** SQL for a text that tells all about a cell: its type and its bytes. */
  fingerprint(column: string): string;
  /** What follows `order by` to put null first. */
  ordering(column: string, descending: boolean): string;
  quote(name: string): string;
  /** The statements that make a table with these columns and constraints. */
  create(table: TableDraft, body: string): string;
  /** A trigger that adds 1 to the column `edits` of a row when its column `note` is updated. */
  stamp(table: TableDraft): string;
  /** Statements that follow the table's rows, such as an index or a table that inherits. */
  extras(table: TableDraft): string;
}

export interface TableDraft {
  /** A plain word from which the names of the table's triggers and indexes can be made. */
  readonly label: string;
  /** The table's name, quoted. */
  readonly name: string;
  readonly firstColumn: string;
  readonly hasKey: boolean;
  readonly isStrict: boolean;
  readonly isReferredTo: boolean;
  /** Any number, from which a database picks options of its own. */
  readonly variant: number;
}

export interface Client {
  /** What `import` takes. */
  readonly place: string;
  /** What `import` takes to reach the same database through ODBC. */
  readonly odbcPlace: string;
  /** Runs a script through the database's own client, and gives the lines that it prints. */
  run(script: string): string[];
  close(): void;
}

export const pad = (n: number, width = 2) => String(n).padStart(width, "0");
/** A time of day, a second apart for each n. */
export const clock = (n: number) => `10:${pad(Math.floor(n / 60))}:${pad(n % 60)}`;
/** A day in 2001, one apart for each n. */
export const day = (n: number) => new Date(Date.UTC(2001, 0, 1 + n)).toISOString().slice(0, 10);

/** Two entries whose cells are spelled by `cell`. */
export function entries(first: string, second: string, cell = (typed: string) => `'${typed}'`) {
  return [
    [first, cell(first)],
    [second, cell(second)],
  ] as const;
}

export const quoted = (...values: string[]) => values.map((value) => `'${value}'`);

/** A kind whose values are all written as texts. */
export const kind = (
  type: string,
  series: (n: number) => string,
  odd: string[],
  first: string,
  second: string,
  more = {},
): ColumnKind => ({
  type,
  series: (n) => `'${series(n)}'`,
  odd: quoted(...odd),
  entries: entries(first, second),
  ...more,
});
