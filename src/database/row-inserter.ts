// Inserts rows into one table. An insert is counted: it has added its rows, or it fails.
import { ERROR_CODES } from "../values/error-codes.js";
import { ProcError } from "../values/proc-error.js";
import { isEmpty, type Value } from "../values/value.js";
import type { Codec } from "./codec.js";
import { allOf } from "./conditions.js";
import type { Column, Condition, InsertOptions, Row } from "./connector.js";
import type { Cells } from "./driver.js";
import { skippedWrite } from "./errors.js";
import type { Layout } from "./layout.js";
import { identityColumns, keptCell, MalformedText, originOf, sameCells } from "./origin.js";
import { Parameters, settled, type WriteKind } from "./parameters.js";
import { ReadBack } from "./read-back.js";
import type { RowReader } from "./row-reader.js";
import { SqlCompiler, type Assignment, type Returning } from "./sql-compiler.js";
import { primaryColumns } from "./tables.js";

/** A new row, ready to be sent. */
export interface Insertion {
  /** The columns that are not left to the database, and a parameter for each. */
  readonly codecs: readonly Codec[];
  readonly parameters: unknown[];
  readonly fitted: Row;
}

export class RowInserter {
  private readonly layout: Layout;
  private readonly parameters: Parameters;
  private readonly readBack: ReadBack;
  /** The cached SQL that inserts one row, keyed by what it returns and by the columns that it leaves out. */
  private readonly insertions = new Map<string, string>();

  /** `abandon` gives up the transaction, which is how a write that added only some of its rows is undone. */
  constructor(
    private readonly reader: RowReader,
    private readonly abandon: () => Promise<void>,
  ) {
    this.layout = reader.layout;
    this.parameters = new Parameters(reader);
    this.readBack = new ReadBack(reader);
  }

  /**
   * Whether new rows have no convention to follow and need not be read back, as in a table of
   * Goldform's own. It is false until the table's samples have been taken.
   */
  get isPlain(): boolean {
    const { layout, reader } = this;
    const isAsGiven = layout.holdsAsGiven && !layout.hasDefaults;
    return isAsGiven && reader.isSampled && !reader.hasOtherSpellings;
  }

  async insert(row: Row, options: InsertOptions = {}): Promise<Row> {
    const { layout, reader } = this;
    if (layout.holdsAsGiven && !reader.isSampled) await reader.takeSamples();
    const prepared = this.prepareInsert(row, options);
    const { codecs, parameters, fitted } = prepared instanceof Promise ? await prepared : prepared;
    if (!this.isPlain || originOf(row)) return this.insertAndRead(codecs, parameters);
    const result = this.sendInsert(codecs, parameters, "nothing");
    if (result instanceof Promise) await result;
    return fitted;
  }

  /** Fails if a value does not fit. Gives a promise only if a column has to be looked at first. */
  prepareInsert(row: Row, options: InsertOptions): Insertion | Promise<Insertion> {
    if (!this.isPlain || originOf(row)) return this.prepareAny(row, options);
    const { codecs } = this.layout;
    const fitted = new Array<Value>(codecs.length);
    const parameters = new Array<unknown>(codecs.length);
    for (let index = 0; index < codecs.length; index++) {
      const codec = codecs[index] as Codec;
      parameters[index] = codec.encode((fitted[index] = codec.fit(row[index] ?? null)));
    }
    return { codecs: this.layout.writable, parameters, fitted };
  }

  /** The row that an insert has left, given the cells that it returned. */
  async readInserted({ codecs, parameters }: Insertion, returned: Cells): Promise<Row> {
    const assignments = codecs.map((codec, place): Assignment => [codec, parameters[place]]);
    return (await this.readBack.read(returned, () => this.readBack.expectedRow(assignments))).row;
  }

  /** Fails unless an insert has added all its rows. A count that the database does not give is trusted. */
  async requireAdded(count: number | undefined, wanted: number): Promise<void> {
    if (count === undefined || count === wanted) return;
    // There is no telling which rows were inserted, so they cannot be retried one by one.
    if (count > 0) await this.abandon();
    throw skippedWrite("add");
  }

  private prepareAny(row: Row, { isSet }: InsertOptions): Insertion | Promise<Insertion> {
    const { layout } = this;
    const isLeftOut = (codec: Codec): boolean => {
      const { column, stored } = codec.slot;
      if (!isEmpty(row[column.index]) || keptCell(row, column) !== undefined) return false;
      const cannotBeEmpty =
        layout.isInPrimaryKey(column) || (!stored.nullable && stored.kind !== "text");
      return isSet !== undefined && (cannotBeEmpty || !isSet(column));
    };
    const { writable } = layout;
    const codecs = layout.hasDefaults
      ? writable.filter((codec) => !(layout.hasDefault(codec) && isLeftOut(codec)))
      : writable;
    const fitted = this.fit(row);
    const given = settled(
      codecs.map((codec) => {
        const isUnset =
          fitted[codec.slot.column.index] === null && isSet && !isSet(codec.slot.column);
        if (isUnset && keptCell(row, codec.slot.column) === undefined) return null;
        return this.parameterOf(codec, row, fitted, isSet ? "edit" : "copy");
      }),
    );
    const withParameters = (parameters: unknown[]): Insertion => ({ codecs, parameters, fitted });
    return given instanceof Promise ? given.then(withParameters) : withParameters(given);
  }

  /** Inserts rows in one statement. A column that is not among `columns` is left to its default. */
  async insertMany(rows: readonly Row[], columns?: readonly Column[]): Promise<void> {
    const { layout, reader } = this;
    await reader.takeSamples();
    const codecs = layout.writable.filter(
      (codec) => !columns || columns.includes(codec.slot.column) || !layout.hasDefault(codec),
    );
    const tuples: unknown[][] = [];
    for (const row of rows) {
      const fitted = this.fit(row);
      const given = settled(codecs.map((codec) => this.parameterOf(codec, row, fitted, "copy")));
      tuples.push(given instanceof Promise ? await given : given);
    }
    const statement = new SqlCompiler(layout).insert(codecs, tuples, "nothing");
    const before = layout.mayDivert ? await this.countAll() : 0;
    const { changed = rows.length } = await reader.send("write", statement);
    if (changed === rows.length) return;
    if (layout.mayDivert && (await this.countAll()) - before >= rows.length) return;
    await this.requireAdded(changed, rows.length);
  }

  private fit(row: Row): Row {
    const { codecs } = this.layout;
    if (!originOf(row)) return codecs.map(({ fit }, index) => fit(row[index] ?? null));
    return codecs.map((codec, index) =>
      this.parameters.brought(codec, row) === undefined ? codec.fit(row[index] ?? null) : null,
    );
  }

  private parameterOf(codec: Codec, row: Row, fitted: Row, kind: WriteKind): unknown {
    const value = fitted[codec.slot.column.index] ?? null;
    return this.parameters.brought(codec, row) ?? this.parameters.of(codec, value, kind);
  }

  private async insertAndRead(codecs: readonly Codec[], parameters: unknown[]): Promise<Row> {
    const { layout, reader } = this;
    const assignments = codecs.map((codec, place): Assignment => [codec, parameters[place]]);
    const expected = (): Row => this.readBack.expectedRow(assignments);
    // A trigger or a rule that puts the row in another table leaves it uncounted.
    const alike = layout.mayDivert && { table: layout.table, where: this.alike(expected()) };
    const before = alike ? await reader.count(alike) : 0;
    const bySameCells = await this.fallbackFor(codecs, expected);
    const result = await this.sendReturning(codecs, parameters);
    const count = layout.canReturn ? result.length : result.changed;
    if (alike && (count === 0 || layout.hidesCounts)) {
      if ((await reader.count(alike)) > before) return this.newestOf(alike.where, expected);
      if (count === 0) throw skippedWrite("add");
    }
    if (count === 0) throw skippedWrite("add");
    const numbered = this.numberedColumn();
    if (numbered && !codecs.includes(numbered)) {
      const number = result.generatedKey ?? (await this.lastNumberOf(numbered));
      if (number !== undefined) assignments.push([numbered, number]);
    }
    const { row, isFound } = await this.readBack.read(result, expected);
    if (isFound || !bySameCells) return row;
    const [found, other] = await reader.select({
      table: layout.table,
      where: bySameCells,
      limit: 2,
    });
    return found && !other ? found : row;
  }

  private numberedColumn(): Codec | undefined {
    const { layout } = this;
    const [key] = primaryColumns(layout.table);
    return layout.codecs.find(({ slot }) => slot.stored.isNumbered) ?? (key && layout.codecOf(key));
  }

  private async lastNumberOf({ slot }: Codec): Promise<unknown> {
    const sql = slot.stored.isNumbered && this.layout.dialect.lastNumber?.(slot, this.layout.name);
    if (!sql) return undefined;
    return (await this.reader.send("read", { sql, parameters: [] }))[0]?.[0] ?? undefined;
  }

  /**
   * Without `returning`, a new row whose identity the database fills in can be found only by the cells
   * that it was given, and only if no row had those before. This is to be asked before the insert.
   */
  private async fallbackFor(
    codecs: readonly Codec[],
    expected: () => Row,
  ): Promise<Condition | undefined> {
    const { layout } = this;
    if (layout.canReturn || layout.mayDivert || layout.stored.isWriteOnly) return undefined;
    const row = expected();
    const isTold = ({ slot }: Codec): boolean =>
      slot.stored.isNumbered === true &&
      layout.dialect.lastNumber?.(slot, layout.name) !== undefined;
    const key = primaryColumns(layout.table);
    const isKnown = (column: Column): boolean =>
      !isEmpty(row[column.index]) || isTold(layout.codecOf(column));
    if (key.length > 0 ? key.every(isKnown) : codecs.length === layout.codecs.length)
      return undefined;
    const where = this.alike(row);
    return (await this.reader.exists(where)) ? undefined : where;
  }

  /** A user may be allowed to add a row that a policy then hides, and `returning` would refuse that. */
  private async sendReturning(codecs: readonly Codec[], parameters: unknown[]): Promise<Cells> {
    const { isWriteOnly, hasPolicies } = this.layout.stored;
    try {
      return await this.sendInsert(codecs, parameters, isWriteOnly ? "mark" : "row");
    } catch (error) {
      const isDenied =
        error instanceof ProcError && error.code === ERROR_CODES.UIOSERR_UPDATE_NOT_ALLOWED;
      if (!isDenied || !hasPolicies || isWriteOnly) throw error;
      return this.sendInsert(codecs, parameters, "mark");
    }
  }

  private sendInsert(
    codecs: readonly Codec[],
    parameters: unknown[],
    returning: Returning,
  ): Cells | Promise<Cells> {
    const { layout, reader, insertions } = this;
    const compile = (): ReturnType<SqlCompiler["insert"]> =>
      new SqlCompiler(layout).insert(codecs, [parameters], returning);
    if (parameters.some((cell) => cell instanceof MalformedText))
      return reader.send("write", compile());
    const key =
      codecs === layout.writable
        ? returning
        : `${returning} ${codecs.map(({ slot }) => slot.column.index).join()}`;
    let sql = insertions.get(key);
    if (sql === undefined) insertions.set(key, (sql = compile().sql));
    return reader.send("write", { sql, parameters, isRepeated: true });
  }

  /** The rows that have the key of a new row, or else all that it was given. */
  private alike(row: Row): Condition {
    const { table } = this.layout;
    const isFilled = ({ index }: Column): boolean => !isEmpty(row[index]);
    const identity = identityColumns(table, row);
    return sameCells((identity.every(isFilled) ? identity : table.columns).filter(isFilled), row);
  }

  private async newestOf(where: Condition, expected: () => Row): Promise<Row> {
    const { table } = this.layout;
    const order = primaryColumns(table).map((column) => ({ column, descending: true }));
    return (await this.reader.select({ table, where, order, limit: 1 }))[0] ?? expected();
  }

  private countAll(): Promise<number> {
    return this.reader.count({ table: this.layout.table, where: allOf([]) });
  }
}
