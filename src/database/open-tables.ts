// The tables that a connector has open. Opening a table creates it if it is missing, and matches it
// to its entity.
import { ERROR_CODES } from "../values/error-codes.js";
import { ioError, ProcError } from "../values/proc-error.js";
import { BatchChanger } from "./batch-changer.js";
import { BatchInserter } from "./batch-inserter.js";
import type { Column, Row, Table } from "./connector.js";
import type { Driver, StoredTable } from "./driver.js";
import { duplicateKey, PRIMARY_KEY } from "./errors.js";
import { Layout } from "./layout.js";
import { Overflow } from "./overflow.js";
import { RowInserter } from "./row-inserter.js";
import { RowReader, type SendStatement } from "./row-reader.js";
import { RowUpdater } from "./row-updater.js";
import type { SqlTransaction } from "./sql-transaction.js";
import type { TimeConventions } from "./stored-moments.js";
import { surveyTimes } from "./time-survey.js";

const ORDINARY_FAILURES: readonly number[] = [
  ERROR_CODES.UIOSERR_LOCKED,
  ERROR_CODES.UIOSERR_DUPLICATE_KEY,
];

export interface OpenTable {
  readonly layout: Layout;
  readonly reader: RowReader;
  readonly inserter: RowInserter;
  readonly batches: BatchInserter;
  readonly updater: RowUpdater;
  readonly changer: BatchChanger;
}

export class OpenTables {
  /** The last row of each ordered select, and the same row with all of its cells. */
  readonly positions = new WeakMap<Row, Row>();
  private readonly layouts = new Map<Table, Layout>();
  private readonly opened = new WeakMap<Layout, OpenTable>();
  private zone: string | undefined;

  constructor(
    private readonly driver: Driver,
    private readonly transaction: SqlTransaction,
  ) {}

  /** Gives a promise only if the table has to be opened first. */
  get(table: Table): OpenTable | Promise<OpenTable> {
    const layout = this.layouts.get(table);
    return (layout && this.opened.get(layout)) ?? this.open(table);
  }

  /** Makes the next use of each table look at its definition again. */
  forget(): void {
    this.layouts.clear();
  }

  useTimeZone(zone: string | undefined): void {
    if (zone !== this.zone) this.forget();
    this.zone = zone;
  }

  findOverflow(table: Table): Promise<Overflow | undefined> {
    return Overflow.find(table, (name) => this.driver.describe(name));
  }

  private async open(table: Table): Promise<OpenTable> {
    const layout = await this.layoutFor(table, await this.describeOrCreate(table));
    const abandon = (): Promise<void> => this.transaction.abandon();
    const reader = new RowReader(layout, this.senderFor(layout), this.positions);
    const inserter = new RowInserter(reader, abandon);
    const batches = new BatchInserter(reader, inserter);
    const updater = new RowUpdater(reader, abandon);
    const changer = new BatchChanger(reader, updater, abandon);
    const opened = { layout, reader, inserter, batches, updater, changer };
    this.layouts.set(table, layout);
    this.opened.set(layout, opened);
    return opened;
  }

  private async describeOrCreate(table: Table): Promise<StoredTable> {
    const found = await this.driver.describe(table.name);
    if (found) return found;
    await this.transaction.createTable(table);
    const created = await this.driver.describe(table.name);
    if (created) return created;
    throw ioError("UIOSERR_OPEN_FAILURE", `The table ${table.name} could not be created`);
  }

  private async layoutFor(table: Table, stored: StoredTable): Promise<Layout> {
    const { zone, layouts: siblings } = this;
    const overflow = await this.findOverflow(table);
    const build = (times?: ReadonlyMap<Column, TimeConventions>): Layout =>
      new Layout(table, stored, this.driver.dialect, {
        overflow,
        siblings,
        timesOf: (column) => ({ ...times?.get(column), zone }),
      });
    const plain = build();
    const times = await surveyTimes(plain, this.senderFor(plain));
    return times.size > 0 ? build(times) : plain;
  }

  private senderFor(layout: Layout): SendStatement {
    const explain = (error: unknown): unknown => {
      // Someone may have altered the table, so it is looked at again.
      if (error instanceof ProcError && !ORDINARY_FAILURES.includes(error.code))
        this.layouts.delete(layout.table);
      return withKeyColumns(error, layout);
    };
    return (access, statement) => this.transaction.send(access, statement, explain);
  }
}

function withKeyColumns(error: unknown, { stored }: Layout): unknown {
  const key = stored.indexes.find(({ primary }) => primary);
  const isUnnamed = error instanceof ProcError && error.description.endsWith(`(${PRIMARY_KEY})`);
  return key && isUnnamed ? duplicateKey(key.columns.join(", ")) : error;
}
