import type { Condition, Connector, Query, Row } from "../../database/connector.js";
import { Cursor } from "../../database/cursor.js";
import type { Entity } from "../../sources/structure.js";

/** The values of `$rettype` in a read trigger. */
export const RETRIEVE_TYPES = {
  additional: 43,
  single: 58,
  next: 78,
  first: 82,
  reconnect: 84,
  sequential: 110,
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

  async open(connect: () => Promise<Connector>, query: Query): Promise<void> {
    const cursor = (this.cursor = new Cursor(connect, query));
    const { isHeld } = this.search;
    if (!isHeld) return;
    const rows: Row[] = [];
    for (let row; (row = await cursor.take());) if (!isHeld(row)) rows.push(row);
    this.rest = rows.reverse();
    this.isComplete = true;
  }

  hasNext(): boolean | Promise<boolean> {
    if (this.rest) return this.rest.length > 0;
    return this.cursor ? this.cursor.hasNext() : !this.isStarted;
  }

  take(): Row | undefined | Promise<Row | undefined> {
    return this.rest ? this.rest.pop() : this.cursor?.take();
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
}
