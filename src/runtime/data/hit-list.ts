import type { Condition, Connector, Query, Row } from "../../database/connector.js";
import { Cursor } from "../../database/cursor.js";
import { primaryColumns } from "../../database/tables.js";
import type { Entity } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";

/** The values of `$rettype` in a read trigger. */
export const RETRIEVE_TYPES = {
  additional: 43,
  single: 58,
  next: 78,
  first: 82,
  reconnect: 84,
} as const;

/** What a retrieve asks for. The first `read` adds its own clauses. */
export interface Search {
  readonly retrieveType: number;
  readonly profile?: Condition;
  /** True if the rows need not belong to the outer occurrence. */
  readonly ignoresOuter?: boolean;
  /** What was in the fields of inner entities when the retrieve began. */
  readonly innerProfiles?: ReadonlyMap<Entity, Condition>;
  /** Tells the rows that the component holds already, which are passed over. */
  readonly isHeld?: (row: Row) => boolean;
}

/** The rows that a retrieve has found and that are not occurrences yet. */
export class HitList {
  /** Whether the read trigger has fired for it. */
  isStarted = false;
  /** The step by which `$curhits` counts. */
  step = 10;
  /** Whether all hits have been counted. */
  isComplete = false;
  /** How many times `read` has taken a row. */
  reads = 0;
  /** Opened by the first `read`. */
  cursor: Cursor | undefined;
  private sortedOn: readonly number[] = [];
  /** The rows that are left, last first, if they were all selected at once. */
  private rest: Row[] | undefined;

  constructor(readonly search: Search) {}

  get isOpen(): boolean {
    return this.cursor !== undefined;
  }

  /** How many rows the database has given, held ones included. */
  get selected(): number {
    return this.cursor?.taken ?? 0;
  }

  async open(connector: Connector, query: Query): Promise<void> {
    const cursor = (this.cursor = new Cursor(connector, query));
    const ordered = (query.order ?? []).map(({ column }) => column);
    this.sortedOn = [...ordered, ...primaryColumns(query.table)].map(({ index }) => index);
    const { isHeld } = this.search;
    if (!isHeld) return;
    const rows: Row[] = [];
    for (let row; (row = await cursor.take());) if (!isHeld(row)) rows.push(row);
    this.rest = rows.reverse();
    this.isComplete = true;
  }

  async hasNext(): Promise<boolean> {
    if (this.rest) return this.rest.length > 0;
    return this.cursor ? this.cursor.hasNext() : !this.isStarted;
  }

  async take(): Promise<Row | undefined> {
    const row = this.rest ? this.rest.pop() : await this.cursor?.take();
    if (row) this.reads++;
    return row;
  }

  /** How many rows are left, or `atMost` if there are that many or more. */
  async remaining(atMost?: number): Promise<number> {
    const { rest, cursor } = this;
    if (rest || !cursor) return Math.min(rest?.length ?? 0, atMost ?? Infinity);
    if (atMost === undefined) this.isComplete = true;
    const limit = atMost === undefined ? undefined : cursor.taken + atMost + 1;
    const { count, exact } = await cursor.remaining(limit);
    return atMost === undefined || (exact && count < atMost) ? count : atMost;
  }

  /** A row that is new, or now sorts elsewhere, must not come up again further on. */
  noteWritten(row: Row, before: Row | undefined): void {
    const staysInPlace =
      before &&
      this.sortedOn.every((index) => identical(before[index] ?? null, row[index] ?? null));
    if (!staysInPlace) this.cursor?.exclude(row);
  }
}
