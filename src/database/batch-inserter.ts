// Inserts many new rows of one table in one statement, where that leaves the table and the rows just
// as a statement for each would.
import { ProcError } from "../values/proc-error.js";
import { isTooLong, lengthOf, takesBatches } from "./batch-limits.js";
import type { NewRow } from "./batches.js";
import type { SqlStatement } from "./buffers.js";
import type { Codec } from "./codec.js";
import type { Row } from "./connector.js";
import type { Layout } from "./layout.js";
import { originOf } from "./origin.js";
import type { RowReader } from "./row-reader.js";
import type { Insertion, RowInserter } from "./row-inserter.js";
import { SqlCompiler } from "./sql-compiler.js";

const MOST_ROWS = 1_000;

/** Rows that give values to the same columns. */
export interface Batch {
  readonly codecs: readonly Codec[];
  readonly insertions: readonly Insertion[];
}

export class BatchInserter {
  private readonly layout: Layout;
  /** The text of the last statement, which the next batch is likely to need too. */
  private last: { readonly key: string; readonly sql: string } | undefined;

  constructor(
    private readonly reader: RowReader,
    private readonly inserter: RowInserter,
  ) {
    this.layout = reader.layout;
  }

  /** Takes the first of the rows that can go together. It stops before a row that does not fit the table. */
  async gather(rows: Iterable<NewRow>): Promise<Batch | undefined> {
    const { layout, inserter } = this;
    if (!this.reader.isSampled) await this.reader.takeSamples();
    if (!takesBatches(layout) || !(inserter.isPlain || layout.canReturn)) return undefined;
    const { maxParameters, maxRows = Infinity } = layout.dialect;
    const most = Math.min(MOST_ROWS, maxRows, Math.floor(maxParameters / layout.codecs.length));
    const insertions: Insertion[] = [];
    let codecs: readonly Codec[] | undefined;
    let length = 0;
    try {
      for (const { row, options } of rows) {
        if (originOf(row)) break;
        const prepared = inserter.prepareInsert(row, options);
        const insertion = prepared instanceof Promise ? await prepared : prepared;
        codecs ??= insertion.codecs;
        if (codecs.length === 0 || !areSameColumns(codecs, insertion.codecs)) break;
        length += lengthOf(insertion.parameters);
        if (insertions.push(insertion) >= most || isTooLong(length)) break;
      }
    } catch (error) {
      if (!(error instanceof ProcError)) throw error;
    }
    return codecs && insertions.length > 0 ? { codecs, insertions } : undefined;
  }

  /** Sends a batch, and returns its rows as the database holds them. If the statement fails, no row is inserted. */
  async send(batch: Batch): Promise<Row[]> {
    const { inserter } = this;
    const { isPlain } = inserter;
    const result = await this.reader.send("write", this.statementOf(batch, isPlain));
    const { insertions } = batch;
    await inserter.requireAdded(isPlain ? result.changed : result.length, insertions.length);
    if (isPlain) return insertions.map(({ fitted }) => fitted);
    if (!this.reader.mayBeMalformed(result)) return result.map((cells) => this.layout.read(cells));
    const rows: Row[] = [];
    for (const [place, insertion] of insertions.entries())
      rows.push(await inserter.readInserted(insertion, result.slice(place, place + 1)));
    return rows;
  }

  private statementOf({ codecs, insertions }: Batch, isPlain: boolean): SqlStatement {
    const columns = codecs.map(({ slot }) => slot.column.index);
    const key = `${insertions.length} ${isPlain} ${columns.join()}`;
    if (this.last?.key === key) {
      const parameters: unknown[] = [];
      for (const insertion of insertions)
        for (const parameter of insertion.parameters) parameters.push(parameter);
      return { sql: this.last.sql, parameters, isRepeated: true };
    }
    const tuples = insertions.map(({ parameters }) => parameters);
    const statement = new SqlCompiler(this.layout).insert(
      codecs,
      tuples,
      isPlain ? "nothing" : "row",
    );
    this.last = { key, sql: statement.sql };
    return statement;
  }
}

function areSameColumns(left: readonly Codec[], right: readonly Codec[]): boolean {
  if (left === right) return true;
  return left.length === right.length && left.every((codec, place) => codec === right[place]);
}
