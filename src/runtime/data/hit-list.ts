import type { Condition, Ordering, Row } from "../../database/connector.js";
import type { Cursor } from "../../database/cursor.js";
import type { Entity } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";

/** The values of `$rettype` in a read trigger. */
export const RETRIEVE_TYPES = {
  additional: 43,
  single: 58,
  next: 78,
  first: 82,
  reconnect: 84,
  sequential: 110,
} as const;

/** The rows that a retrieve has found and that are not occurrences yet. */
export class HitList {
  /** Opened by the first `read`, which may add to the profile. */
  cursor: Cursor | undefined;
  order: readonly Ordering[] = [];
  /** The step by which `$curhits` counts. */
  step = 10;
  /** Whether the read trigger has fired for it. */
  isStarted = false;
  /** Tells the rows that the component holds already, which are passed over. */
  isHeld: ((row: Row) => boolean) | undefined;

  constructor(
    readonly profile: Condition,
    readonly retrieveType: number = RETRIEVE_TYPES.first,
    /** What was in the fields of inner entities when the retrieve began. */
    readonly innerProfiles?: ReadonlyMap<Entity, Condition>,
  ) {}

  async take(): Promise<Row | undefined> {
    for (;;) {
      const row = await this.cursor?.take();
      if (!row || !this.isHeld?.(row)) return row;
    }
  }

  /** A row that is new, or now sorts elsewhere, must not come up again further on. */
  noteWritten(row: Row, before: Row | undefined): void {
    const staysInPlace =
      before &&
      this.order.every(({ column: { index } }) =>
        identical(before[index] ?? null, row[index] ?? null),
      );
    if (!staysInPlace) this.cursor?.exclude(row);
  }
}
