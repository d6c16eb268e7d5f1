// Copies data between databases and files. Records stream through, and the caller commits.
import { basename } from "node:path";
import { DEFAULT_PATH } from "../../config/database-paths.js";
import type { Connections } from "../../database/connections.js";
import type { Condition } from "../../database/connector.js";
import { copyCounters } from "../../database/counters.js";
import { withoutSubtypes, type EntityTable } from "../../database/tables.js";
import { qualifiedName } from "../../sources/definitions.js";
import { UserError } from "../../text/fault.js";
import { didYouMean } from "../../text/near-name.js";
import { readCsv, type CsvOptions } from "../csv/reader.js";
import { CsvTarget } from "../csv/writer.js";
import { DatabaseTarget, type TargetOptions } from "./database.js";
import { areHeirsAmong, pathFor, readTable } from "./tables.js";
import { entityNamed } from "./entity-names.js";
import type { MapSection } from "./map-file.js";
import { Mapper } from "./mapper.js";
import { filesOf, kindOf, type CopyEndpoint } from "./places.js";
import type { CopyRecord, TableModel, CopyTarget } from "./records.js";
import { asRows, asText, type TextRecord } from "./text-records.js";
import { readXml, XmlTarget } from "./xml.js";

export interface CopyOptions extends CsvOptions, TargetOptions {
  readonly connections: Connections;
  readonly model: TableModel;
  /** Whether to append to an existing XML file. */
  readonly append?: boolean;
  /** The one sheet of a workbook to read. */
  readonly sheet?: string;
  readonly map?: readonly MapSection[];
  /** Called with the numbers of records and of entities that the map has left out. */
  readonly skipped?: (records: number, entities: number) => void;
  /** Returns the condition that selects the rows to copy from a database. */
  readonly where?: (mapping: EntityTable) => Condition;
  /** Commits a database after every so many records, and at the end. Without this, the caller commits. */
  readonly committing?: { readonly interval: number; commit(path: string): Promise<void> };
  /** Called for each file that is read. */
  readonly opened?: (file: string) => void;
  /** Called after each record, with the number of records so far. Throwing from it stops the copy. */
  readonly progress?: (records: number, entity: string) => void | Promise<void>;
}

export interface CopyCount {
  readonly entity: string;
  readonly records: number;
  /** How many of the records had the primary key of an existing row. */
  readonly existing: number;
}

export async function copyData(
  sources: readonly CopyEndpoint[],
  to: CopyEndpoint,
  options: CopyOptions,
): Promise<CopyCount[]> {
  return new Copy(to, await targetAt(to, options), options).run(sources);
}

class Copy {
  private readonly counts = new Map<EntityTable, number>();
  private readonly mapper: Mapper | undefined;
  private current: EntityTable | undefined;
  private total = 0;

  constructor(
    private readonly to: CopyEndpoint,
    private readonly target: CopyTarget,
    private readonly options: CopyOptions,
  ) {
    this.mapper = options.map?.length ? new Mapper(options.map, options.model) : undefined;
  }

  async run(sources: readonly CopyEndpoint[]): Promise<CopyCount[]> {
    const { target } = this;
    try {
      for (const source of sources) await this.copyFrom(source);
      await target.finish();
    } catch (error) {
      await target.abandon();
      for (const warning of target instanceof DatabaseTarget ? target.remains : [])
        this.options.warn?.(warning);
      throw error;
    }
    const database = target instanceof DatabaseTarget ? target : undefined;
    for (const path of database?.paths ?? []) await this.options.committing?.commit(path);
    for (const warning of [...(this.mapper?.warnings ?? []), ...(database?.warnings ?? [])])
      this.options.warn?.(warning);
    this.options.skipped?.(this.mapper?.skipped ?? 0, this.mapper?.skippedEntities.size ?? 0);
    return Array.from(this.counts, ([mapping, records]) => ({
      entity: qualifiedName(mapping.entity),
      records: records - (database?.skipped.get(mapping) ?? 0),
      existing: database?.existing.get(mapping) ?? 0,
    }));
  }

  private async copyFrom(source: CopyEndpoint): Promise<void> {
    if (source.kind === "database") return this.copyTables(source.path, source.entities);
    if (this.options.where)
      throw new UserError("only the rows of a database can be chosen by a condition");
    for (const place of filesOf(source)) {
      const { file } = place;
      const kind = kindOf(place);
      this.options.opened?.(file);
      if (kind === "xml") {
        await this.copyText(file, () => readXml(place));
      } else if (kind === "xlsx") {
        await this.copyWorkbook(file);
      } else {
        const mapping = this.namedEntity ?? this.entityOfFile(file);
        await this.copyRows(mapping, () => readCsv(file, mapping, this.options));
      }
    }
  }

  private async copyWorkbook(file: string): Promise<void> {
    const { chooseSheets, readSheet } = await import("../workbook/reader.js");
    const { options } = this;
    const sheets = await chooseSheets(file, {
      sheet: options.sheet,
      entity: this.namedEntity,
      entityNamed: (name) => entityNamed(options.model, name),
      entityOfFile: () => this.entityOfFile(file),
      warn: (message) => options.warn?.(message),
    });
    for (const [sheet, mapping] of sheets)
      await this.copyRows(mapping, () => readSheet(sheet, mapping, options));
  }

  private async copyRows(
    mapping: EntityTable,
    read: () => AsyncIterable<CopyRecord>,
  ): Promise<void> {
    if (this.mapper) return this.copyText(mapping.entity.name, () => asText(read()));
    await this.begin(mapping);
    await this.copyRecords(read());
  }

  private async copyText(source: string, read: () => AsyncIterable<TextRecord>): Promise<void> {
    const { mapper, options } = this;
    for (let pass = 0; pass < (mapper?.passes ?? 1); pass++) {
      const records = mapper?.apply(read(), pass) ?? read();
      await this.copyRecords(asRows(records, source, options.model, options));
    }
  }

  private async copyTables(path: string, pattern: string): Promise<void> {
    const { to, options } = this;
    const { connections } = options;
    const mappings = this.entitiesMatching(pattern || "*");
    for (const mapping of mappings) {
      const from = pathFor(connections, path, mapping);
      if (
        to.kind === "database" &&
        !this.mapper?.movesAway(mapping) &&
        connections.areSame(from, pathFor(connections, to.path, mapping))
      )
        throw new UserError(
          `${mapping.entity.name} would be copied onto itself: both paths lead to one database`,
        );
      const connector = await connections.forPath(from);
      if (!(await connector.exists(mapping.table))) continue;
      const excludesHeirs = await areHeirsAmong(connector, mapping, mappings);
      const where = options.where?.(mapping);
      await this.copyRows(mapping, () => readTable(connector, mapping, { where, excludesHeirs }));
    }
    const isWhole = /^(\*(\.\*)?)?$/.test(pattern) && !options.where;
    if (isWhole && to.kind === "database" && !connections.areSame(path, to.path))
      await copyCounters(await connections.forPath(path), await connections.forPath(to.path));
  }

  private async copyRecords(records: AsyncIterable<CopyRecord>): Promise<void> {
    for await (const record of records) {
      const { mapping } = record;
      if (mapping !== this.current) await this.begin(mapping);
      await this.target.write(record);
      this.counts.set(mapping, (this.counts.get(mapping) ?? 0) + 1);
      await this.options.progress?.(++this.total, mapping.entity.name);
      const { committing } = this.options;
      if (committing && this.total % committing.interval === 0) await this.commitSoFar(mapping);
    }
  }

  private async commitSoFar(mapping: EntityTable): Promise<void> {
    const { target, options } = this;
    if (!(target instanceof DatabaseTarget)) return;
    const paths = await target.pause();
    for (const path of paths) await options.committing?.commit(path);
    if (paths.length > 0) await target.begin(mapping);
  }

  private async begin(mapping: EntityTable): Promise<void> {
    await this.target.begin(mapping);
    this.counts.set(mapping, this.counts.get(mapping) ?? 0);
    this.current = mapping;
  }

  private entitiesMatching(pattern: string): EntityTable[] {
    const { model } = this.options;
    const names = model.names(pattern);
    if (names.length === 0) {
      const known = model.names().flatMap((name) => [name, name.split(".")[0] ?? ""]);
      throw new UserError(
        `no entity in the database matches ${pattern}${didYouMean(pattern, known)}`,
      );
    }
    return withoutSubtypes(names.map((name) => model.tableOf(name)));
  }

  /** The entity that the target names, as in `def:CUSTOMER`. */
  private get namedEntity(): EntityTable | undefined {
    const named = this.to.kind === "database" ? this.to.entities : "";
    return named === "" ? undefined : this.entitiesMatching(named)[0];
  }

  private entityOfFile(file: string): EntityTable {
    const mapping = entityNamed(this.options.model, basename(file).replace(/\.\w+$/, ""));
    if (mapping) return mapping;
    const path = this.to.kind === "database" ? this.to.path : DEFAULT_PATH;
    const advice = path.includes("#")
      ? "give it such a name"
      : `name one after the path, such as ${path.toLowerCase()}:CUSTOMER`;
    throw new UserError(`${file} is not named after an entity; ${advice}`);
  }
}

async function targetAt(to: CopyEndpoint, options: CopyOptions): Promise<CopyTarget> {
  const { connections, supersede = true, append = false } = options;
  if (append && to.kind !== "xml") throw new UserError("only an XML file can be appended to");
  if (to.kind === "database") return new DatabaseTarget(connections, to.path, options);
  if (!supersede) throw new UserError("only a database has rows to keep");
  if (to.kind === "xml") return new XmlTarget(to, append);
  if (to.kind === "csv") return new CsvTarget(to.file, options);
  const { WorkbookTarget } = await import("../workbook/writer.js");
  return new WorkbookTarget(to.file);
}
