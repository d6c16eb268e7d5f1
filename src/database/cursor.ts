// Steps through the rows of a query in batches that grow, so that the first rows come at once
// however many there are. Each batch asks for what sorts after the last row, which holds nothing
// open in the database between batches.
import { toText } from "../values/convert.js";
import { isEmpty } from "../values/value.js";
import { allOf, anyOf, comparison } from "./conditions.js";
import type { Condition, Connector, Ordering, Query, Row } from "./connector.js";
import { primaryColumns } from "./tables.js";

const FIRST_BATCH = 32;
const LARGEST_BATCH = 2048;

export class Cursor {
  /** How many rows have been taken. */
  taken = 0;
  private readonly order: readonly Ordering[];
  private batch: readonly Row[] = [];
  private next = 0;
  private last: Row | undefined;
  private readonly excluded = new Set<string>();
  private batchSize = FIRST_BATCH;
  private exhausted = false;
  private counted: { count: number; exact: boolean } | undefined;

  constructor(
    private readonly connector: Connector,
    private readonly query: Query,
  ) {
    const asked = query.order ?? [];
    const tieBreakers = primaryColumns(query.table).filter(
      (column) => !asked.some((by) => by.column === column),
    );
    this.order = [...asked, ...tieBreakers.map((column) => ({ column, descending: false }))];
  }

  async hasNext(): Promise<boolean> {
    while (this.next === this.batch.length && !this.exhausted) await this.readBatch();
    return this.next < this.batch.length;
  }

  async take(): Promise<Row | undefined> {
    if (this.next === this.batch.length && !(await this.hasNext())) return undefined;
    this.taken++;
    return this.batch[this.next++];
  }

  /** Keeps a row that was written meanwhile, and may now sort further on, from coming twice. */
  exclude(row: Row): void {
    if (!this.exhausted) this.excluded.add(this.keyOf(row));
  }

  /** How many rows are still to be taken. With `limit`, counting stops at that many hits in all. */
  async remaining(limit?: number): Promise<{ count: number; exact: boolean }> {
    const buffered = this.batch.length - this.next;
    if (this.exhausted) return { count: buffered, exact: true };
    if (!this.counted || (!this.counted.exact && limit === undefined)) {
      const most = Math.min(limit ?? Infinity, this.query.limit ?? Infinity);
      const count = await this.connector.count({
        ...this.query,
        limit: Number.isFinite(most) ? most : undefined,
      });
      this.counted = { count, exact: count !== limit || count === this.query.limit };
    }
    return {
      count: Math.max(this.counted.count - this.taken, buffered),
      exact: this.counted.exact,
    };
  }

  private async readBatch(): Promise<void> {
    const { query, order, last, excluded } = this;
    const hasKey = primaryColumns(query.table).length > 0;
    const onwards =
      last && hasKey
        ? { where: allOf([query.where, after(order, last)]), offset: 0 }
        : { offset: (query.offset ?? 0) + this.taken };
    const allowed = (query.limit ?? Infinity) - this.taken;
    const rows = await this.connector.select({
      ...query,
      ...onwards,
      order,
      limit: Math.min(this.batchSize, allowed),
    });
    this.last = rows.at(-1);
    this.batch =
      excluded.size > 0 && hasKey ? rows.filter((row) => !excluded.has(this.keyOf(row))) : rows;
    this.next = 0;
    this.exhausted = rows.length < this.batchSize || this.batch.length === allowed;
    this.batchSize = Math.min(this.batchSize * 4, LARGEST_BATCH);
  }

  private keyOf(row: Row): string {
    return JSON.stringify(
      primaryColumns(this.query.table).map(({ index }) => toText(row[index] ?? null)),
    );
  }
}

/** Written as `a >= x and (a > x or ...)`, which lets the database start from an index. */
function after([first, ...rest]: readonly Ordering[], row: Row): Condition {
  if (!first) return anyOf([]);
  const { column, descending } = first;
  const value = row[column.index] ?? null;
  const nulls: Condition[] =
    descending && !isEmpty(value) && !column.mandatory ? [{ kind: "null", column }] : [];
  const beyond = anyOf([comparison(column, descending ? "<" : ">", value), ...nulls]);
  if (rest.length === 0) return beyond;
  const reached = anyOf([comparison(column, descending ? "<=" : ">=", value), ...nulls]);
  return allOf([reached, anyOf([beyond, after(rest, row)])]);
}
