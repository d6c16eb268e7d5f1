// A database as the source or the target of a copy.
import { DEFAULT_PATH } from "../../config/database-paths.js";
import { allOf, sameValues } from "../../database/conditions.js";
import type { Connections } from "../../database/connections.js";
import type { Condition, Connector } from "../../database/connector.js";
import { Cursor } from "../../database/cursor.js";
import { primaryColumns, type EntityTable } from "../../database/tables.js";
import { toText } from "../../values/convert.js";
import { ERROR_CODES } from "../../values/error-codes.js";
import { ioError, ProcError } from "../../values/proc-error.js";
import { isEmpty } from "../../values/value.js";
import { faultAt, type CopyRecord, type Target } from "./records.js";

const BATCH_ROWS = 200;

/** `def:` stands for each entity's own path. */
export function pathFor(connections: Connections, path: string, { entity }: EntityTable): string {
  return path === DEFAULT_PATH ? connections.pathOf(entity) : path;
}

export async function* readTable(
  connector: Connector,
  mapping: EntityTable,
  where: Condition = allOf([]),
): AsyncGenerator<CopyRecord> {
  const cursor = new Cursor(connector, { table: mapping.table, where });
  for (let row = await cursor.take(); row; row = await cursor.take())
    yield { mapping, row, columns: mapping.table.columns };
}

export class DatabaseTarget implements Target {
  /** For each entity, the records whose primary key was there already. */
  readonly existing = new Map<EntityTable, number>();
  private batch: CopyRecord[] = [];

  constructor(
    private readonly connections: Connections,
    private readonly path: string,
    private readonly supersedes: boolean,
  ) {}

  async begin(mapping: EntityTable): Promise<void> {
    await this.finish();
    await (await this.connectorFor(mapping)).prepare(mapping.table);
  }

  async write(record: CopyRecord): Promise<void> {
    if (this.batch.push(record) === BATCH_ROWS) await this.finish();
  }

  async finish(): Promise<void> {
    const records = this.batch.splice(0);
    for (let done = 0; done < records.length;) done += await this.store(records.slice(done));
  }

  async abandon(): Promise<void> {
    this.batch = [];
  }

  private connectorFor(mapping: EntityTable): Promise<Connector> {
    return this.connections.forPath(pathFor(this.connections, this.path, mapping));
  }

  /** Many rows go in one statement. If that fails, one by one shows which exist and which is bad. */
  private async store(records: readonly CopyRecord[]): Promise<number> {
    const { mapping } = records[0] as CopyRecord;
    const connector = await this.connectorFor(mapping);
    let failure: unknown;
    try {
      if (!records.some(emptyMandatory))
        return await connector.insertSome(
          mapping.table,
          records.map(({ row }) => row),
        );
    } catch (error) {
      if (!isFaultOfRow(error)) throw error;
      failure = error;
    }
    for (const record of records) {
      await this.storeOne(connector, record).catch((error: unknown) => {
        throw isFaultOfRow(error) ? located(error, record) : (failure ?? error);
      });
    }
    return records.length;
  }

  private async storeOne(connector: Connector, record: CopyRecord): Promise<void> {
    const { mapping, row, columns } = record;
    const { table } = mapping;
    const empty = emptyMandatory(record);
    if (empty) throw ioError("UIOSERR_WRITE_FAILURE", `${empty} must be filled in`);
    const key = primaryColumns(table);
    const where = sameValues(key, row);
    const values = new Map(columns.map((column) => [column, row[column.index] ?? null]));
    const find = (): Promise<unknown[]> =>
      this.supersedes ? connector.update(table, where, values) : connector.select({ table, where });
    if (key.length > 0 && (await find()).length > 0)
      this.existing.set(mapping, (this.existing.get(mapping) ?? 0) + 1);
    else await connector.insert(table, row);
  }
}

function emptyMandatory({ columns, row }: CopyRecord): string | undefined {
  return columns.find((column) => column.mandatory && isEmpty(row[column.index]))?.name;
}

function isFaultOfRow(error: unknown): error is ProcError {
  const codes: number[] = [ERROR_CODES.UIOSERR_WRITE_FAILURE, ERROR_CODES.UIOSERR_DUPLICATE_KEY];
  return error instanceof ProcError && codes.includes(error.code);
}

function located(error: ProcError, { position, mapping, row }: CopyRecord): unknown {
  if (position) return faultAt(position, error.description);
  const key = primaryColumns(mapping.table).map(
    ({ name, index }) => `${name}=${toText(row[index] ?? null)}`,
  );
  return new ProcError(
    error.code,
    `${[mapping.entity.name, ...key].join(" ")}: ${error.description}`,
    error.outcome,
  );
}
