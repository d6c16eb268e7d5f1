// A database as the target of a copy.
import { asKeyCheck, sameValues } from "../../database/conditions.js";
import type { Connections } from "../../database/connections.js";
import type { Column, Condition, Connector, TableTraits } from "../../database/connector.js";
import { areSameIn, keptCell, originOf, sameCells } from "../../database/origin.js";
import { primaryColumns, withoutSubtypes, type EntityTable } from "../../database/tables.js";
import { choice, qualifiedName } from "../../sources/definitions.js";
import { formatPosition, UserError } from "../../text/fault.js";
import { plural } from "../../text/plural.js";
import { toText } from "../../values/convert.js";
import { ERROR_CODES } from "../../values/error-codes.js";
import { ioError, ProcError } from "../../values/proc-error.js";
import { isEmpty } from "../../values/value.js";
import { Loading } from "./loading.js";
import { faultAt, type CopyRecord, type CopyTarget, type TableModel } from "./records.js";
import { areHeirsAmong, pathFor } from "./tables.js";

const BATCH_ROWS = 200;
/**
 * At most this many records wait for the rows that they refer to. Beyond that, foreign key checks are deferred instead.
 */
const MAX_WAITING = 100;
/** 23503 is the SQLSTATE of a foreign key's violation. */
const MISSING_PARENT =
  /^23503|foreign key constraint|parent key not found|missing key in referenced/i;

/** The table that is being written. */
interface Destination {
  readonly mapping: EntityTable;
  readonly connector: Connector;
  readonly traits: TableTraits | undefined;
  readonly loading: Loading | undefined;
}

export interface TargetOptions {
  /** False keeps a row whose primary key a record has. */
  readonly supersede?: boolean;
  /** Leaves out, with a warning, a record with another row's candidate key, and a value in XML of the wrong type. */
  readonly lenient?: boolean;
  readonly warn?: (message: string) => void;
  /** If this is given, a record that the database refuses is left out and reported here, and the copy goes on. */
  readonly refused?: (entity: string, reason: string) => void;
}

export class DatabaseTarget implements CopyTarget {
  /** For each entity, the records whose primary key was there already. */
  readonly existing = new Map<EntityTable, number>();
  readonly skipped = new Map<EntityTable, number>();
  /** For each mandatory field, the records that were stored without it. */
  private readonly lacking = new Map<string, number>();
  private readonly earlierWarnings: string[] = [];
  private readonly views = new Set<string>();
  private readonly loadings = new Map<Connector, Loading | undefined>();
  private readonly written = new Set<EntityTable>();
  private destination: Destination | undefined;
  private batch: CopyRecord[] = [];
  /** The records that refer to a row that has not come yet, with the database's refusal. */
  private waiting = new Map<CopyRecord, ProcError>();
  private hasBackup = false;

  constructor(
    private readonly connections: Connections,
    private readonly path: string,
    private readonly options: TargetOptions & { readonly model: TableModel },
  ) {}

  get warnings(): string[] {
    return [
      ...Array.from(
        this.lacking,
        ([field, count]) => `${field} is mandatory, but empty in ${plural(count, "record")}`,
      ),
      ...Array.from(this.views, (name) => `${name} is a view, so its records are left out`),
      ...this.earlierWarnings,
      ...[...this.loadings.values()].flatMap((loading) => loading?.warnings ?? []),
    ];
  }

  /** The paths of the databases that have been written. */
  get paths(): string[] {
    const { written, connections, path } = this;
    return [...new Set(Array.from(written, (mapping) => pathFor(connections, path, mapping)))];
  }

  /** The changes that a failed copy cannot take back, in tables without transactions. */
  get remains(): string[] {
    return [...this.loadings.values()]
      .flatMap((loading) => loading?.tablesWithoutTransactions ?? [])
      .map((name) => `${name} has no transactions, so the rows that were copied to it stay`);
  }

  async begin(mapping: EntityTable): Promise<void> {
    await this.flush();
    await this.storeRowsWithTriggers();
    await this.enter(mapping);
  }

  /**
   * A trigger that cannot be suspended may insert rows that a later table of the backup has too. Those
   * records can replace the trigger's rows, but not the reverse, so the trigger's table must not wait.
   */
  private async storeRowsWithTriggers(): Promise<void> {
    const { mapping, traits, loading } = this.destination ?? {};
    const mustNotWait = traits?.hasTriggers && loading?.hasActiveTriggers && this.waiting.size > 0;
    if (!mapping || !mustNotWait) return;
    await loading.deferReferences(mapping);
    await this.retry();
  }

  private async enter(mapping: EntityTable): Promise<void> {
    await this.flush();
    const connector = await this.connections.forPath(pathFor(this.connections, this.path, mapping));
    if (connector.isSequential && this.options.supersede === false)
      throw new UserError("a text file has no keys by which to keep its rows");
    await connector.prepare(mapping.table);
    const traits = await connector.traitsOf?.(mapping.table);
    const loading = await this.loadingFor(connector, mapping);
    if (traits) await loading?.enter(mapping, traits);
    this.destination = { mapping, connector, traits, loading };
    this.written.add(mapping);
  }

  async write(record: CopyRecord): Promise<void> {
    const { mapping, row, isTrusted } = record;
    const { entity, table } = mapping;
    const { traits, loading } = this.destination ?? {};
    if (traits?.isView && choice(entity, "locking") === "none") {
      this.views.add(entity.name);
      return void this.skipped.set(mapping, (this.skipped.get(mapping) ?? 0) + 1);
    }
    if (traits?.hasTriggers && originOf(row)) await loading?.prepareForBackup();
    this.hasBackup ||= isTrusted === true || originOf(row) !== undefined;
    for (const column of isTrusted ? table.columns : []) {
      const field =
        column.mandatory && isLacking(record, column) && `${column.name}.${entity.name}`;
      if (field) this.lacking.set(field, (this.lacking.get(field) ?? 0) + 1);
    }
    if (this.batch.push(record) === BATCH_ROWS) await this.flush();
    if (this.waiting.size >= MAX_WAITING && (await loading?.deferReferences(mapping))) {
      await this.retry();
      await this.enter(mapping);
    }
  }

  async finish(): Promise<void> {
    await this.flush();
    while (this.waiting.size > 0) {
      const [[first, refusal]] = [...this.waiting] as [[CopyRecord, ProcError]];
      const before = this.waiting.size;
      await this.retry();
      // Rows that refer to each other can be inserted only if their foreign key checks are deferred.
      const isStuck = this.waiting.size * 2 > before && !(await this.deferReferences());
      if (isStuck && this.waiting.size === before) this.refuse(first, refusal);
    }
    const isRestore = this.hasBackup || this.written.size > 1;
    for (const loading of this.loadings.values()) await loading?.finish(isRestore);
  }

  /**
   * Ends the loads that are under way so that the caller can commit, and returns the paths that were written.
   * It returns none while the rows written so far depend on the rest of the copy.
   */
  async pause(): Promise<string[]> {
    await this.flush();
    const loadings = [...this.loadings.values()].flatMap((loading) => loading ?? []);
    if (this.waiting.size > 0 || loadings.some((loading) => loading.isIndivisible)) return [];
    for (const loading of loadings) await loading.finish(false);
    this.earlierWarnings.push(...loadings.flatMap(({ warnings }) => warnings));
    this.loadings.clear();
    return this.paths;
  }

  async abandon(): Promise<void> {
    this.batch = [];
    // A load that cannot be wound up has left a transaction that cannot be committed either.
    for (const loading of this.loadings.values()) await loading?.abandon().catch(() => undefined);
  }

  private async loadingFor(connector: Connector, first: EntityTable): Promise<Loading | undefined> {
    if (this.loadings.has(connector)) return this.loadings.get(connector);
    const { connections, path } = this;
    const isHere = (mapping: EntityTable): boolean =>
      connections.areSame(pathFor(connections, path, mapping), pathFor(connections, path, first));
    const load = await connector.startLoad?.();
    const loading = load && new Loading(connector, load, () => this.modeled().filter(isHere));
    this.loadings.set(connector, loading);
    return loading;
  }

  private modeled(): EntityTable[] {
    const { model } = this.options;
    return withoutSubtypes(model.names().map((name) => model.tableOf(name)));
  }

  private async flush(): Promise<void> {
    const records = this.batch.splice(0);
    for (let done = 0; done < records.length;) done += await this.store(records.slice(done));
  }

  private async retry(): Promise<void> {
    await this.flush();
    const records = [...this.waiting.keys()];
    this.waiting = new Map();
    for (const record of records) {
      if (record.mapping !== this.destination?.mapping) await this.enter(record.mapping);
      if (this.batch.push(record) === BATCH_ROWS) await this.flush();
    }
    await this.flush();
  }

  /** A single file that is no backup has no rows still to come, and its fault should keep its line. */
  private async deferReferences(): Promise<boolean> {
    const { waiting, hasBackup, written } = this;
    const mappings = new Set(Array.from(waiting.keys(), ({ mapping }) => mapping));
    let hasAny = false;
    for (const mapping of hasBackup || written.size > 1 || waiting.size > 1 ? mappings : []) {
      await this.enter(mapping);
      if (await this.destination?.loading?.deferReferences(mapping)) hasAny = true;
    }
    return hasAny;
  }

  /**
   * Inserts many rows in one statement. If that fails, inserting them singly shows which rows exist and which is bad.
   */
  private async store(records: readonly CopyRecord[]): Promise<number> {
    const destination = this.destination as Destination;
    const { mapping, connector } = destination;
    const { columns } = records[0] as CopyRecord;
    const rows = records.map(({ row }) => row);
    let failure: unknown;
    try {
      const isAlike = (record: CopyRecord): boolean =>
        record.columns === columns && !emptyRequired(record, mapping.table.columns);
      if (records.every(isAlike)) return await connector.insertSome(mapping.table, rows, columns);
    } catch (error) {
      if (!isFaultOfRow(error)) throw error;
      failure = error;
    }
    for (const record of records) {
      this.connections.lastError = undefined;
      await this.storeOne(destination, record).catch((error: unknown) => {
        if (!isFaultOfRow(error)) throw failure ?? error;
        if (MISSING_PARENT.test(this.connections.lastError?.text ?? ""))
          this.waiting.set(record, error);
        else this.refuse(record, error);
      });
    }
    return records.length;
  }

  private refuse(record: CopyRecord, { code, description, outcome }: ProcError): void {
    const { mapping, position } = record;
    const isDuplicate = code === ERROR_CODES.UIOSERR_DUPLICATE_KEY;
    const { refused, lenient, warn } = this.options;
    if (refused || (isDuplicate && lenient)) {
      const reason = `${placeOf(record)}: ${description}; this record is left out`;
      this.waiting.delete(record);
      this.skipped.set(mapping, (this.skipped.get(mapping) ?? 0) + 1);
      warn?.(reason);
      return refused?.(qualifiedName(mapping.entity), reason);
    }
    const message = isDuplicate ? `${description}; --lenient leaves such records out` : description;
    throw position
      ? faultAt(position, message)
      : new ProcError(code, `${placeOf(record)}: ${message}`, outcome);
  }

  private async storeOne(destination: Destination, record: CopyRecord): Promise<void> {
    const { mapping, connector, traits } = destination;
    const { row, columns } = record;
    requireFilled(record, columns);
    const key = primaryColumns(mapping.table);
    const hasKey = key.length > 0 && !key.some((column) => isLacking(record, column));
    const isFindable = hasKey && !traits?.isWriteOnly && !connector.isSequential;
    const isNative =
      traits?.dialect !== undefined &&
      (originOf(row)?.dialect ?? traits.dialect) === traits.dialect;
    const replace = (where: Condition): Promise<boolean> =>
      this.replace(destination, record, asKeyCheck(where));
    if (isFindable && (await replace(isNative ? sameCells(key, row) : sameValues(key, row))))
      return;
    requireFilled(record, mapping.table.columns);
    try {
      await connector.insertSome(mapping.table, [row], columns);
    } catch (error) {
      // The column may spell the key otherwise than Goldform does.
      const isDuplicate =
        error instanceof ProcError && error.code === ERROR_CODES.UIOSERR_DUPLICATE_KEY;
      if (!isDuplicate || !isFindable || originOf(row) || !(await replace(sameValues(key, row))))
        throw error;
    }
  }

  /** Replaces a row, and returns whether the row existed. A row that already matches the record is not written. */
  private async replace(
    { mapping, connector, traits }: Destination,
    { row, columns }: CopyRecord,
    where: Condition,
  ): Promise<boolean> {
    const { table } = mapping;
    const excludesHeirs =
      Boolean(traits?.heirs.length) && (await areHeirsAmong(connector, mapping, this.modeled()));
    const query = { table, where, excludesHeirs, limit: 2 };
    const [held, other] = await connector.select({ ...query, isExact: true });
    if (!held) return false;
    const differing = columns.filter((column) => !areSameIn([column], held, row));
    if (this.options.supersede !== false && differing.length > 0) {
      if (other) throw ioError("UIOSERR_WRITE_FAILURE", "more than one row has this key");
      const changes = new Map(differing.map((column) => [column, row[column.index] ?? null]));
      const [before = held] =
        traits?.address.length || originOf(held) ? await connector.select(query) : [];
      await (connector.updateRow?.(table, before, changes, row) ??
        connector.update(table, where, changes));
    }
    this.existing.set(mapping, (this.existing.get(mapping) ?? 0) + 1);
    return true;
  }
}

function isLacking({ row }: CopyRecord, column: Column): boolean {
  return isEmpty(row[column.index]) && keptCell(row, column) === undefined;
}

/** Finds a required column that is empty. A row from a backup is accepted as the database had it. */
function emptyRequired(record: CopyRecord, columns: readonly Column[]): Column | undefined {
  const { mapping, row, isTrusted } = record;
  const required = originOf(row) ? [] : isTrusted ? primaryColumns(mapping.table) : columns;
  return required.find((column) => column.mandatory && isLacking(record, column));
}

function requireFilled(record: CopyRecord, columns: readonly Column[]): void {
  const empty = emptyRequired(record, columns);
  if (empty) throw ioError("UIOSERR_WRITE_FAILURE", `${empty.name} must be filled in`);
}

function isFaultOfRow(error: unknown): error is ProcError {
  const codes: number[] = [ERROR_CODES.UIOSERR_WRITE_FAILURE, ERROR_CODES.UIOSERR_DUPLICATE_KEY];
  return error instanceof ProcError && codes.includes(error.code);
}

function placeOf({ position, mapping, row }: CopyRecord): string {
  if (position) return formatPosition(position);
  const key = primaryColumns(mapping.table).map(
    ({ name, index }) => `${name}=${toText(row[index] ?? null)}`,
  );
  return [mapping.entity.name, ...key].join(" ");
}
