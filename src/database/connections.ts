import type { Configuration } from "../config/configuration.js";
import { resolvePath, type DatabasePath } from "../config/database-paths.js";
import { driverSettings } from "../config/driver-settings.js";
import type { Entity } from "../sources/structure.js";
import type { Connect, Connector, Hosting, NativeError } from "./connector.js";
import { withoutWrites } from "./read-only.js";
import { loadConnector } from "./registry.js";
import { locationOf, type EntityTable } from "./tables.js";

/** An entity's table, open in a session. */
export interface Storage {
  readonly mapping: EntityTable;
  readonly connector: Connector;
}

/** One session's database connections, opened on first use. Paths to the same database share a connection. */
export class Connections {
  /** The last error that a database gave. */
  lastError: NativeError | undefined;
  private readonly byDatabase = new Map<string, Connector>();
  private readonly storages = new Map<EntityTable, Storage>();
  private readonly added = new Map<string, DatabasePath>();

  constructor(
    private readonly configuration: Configuration,
    private readonly trace: (sql: string) => void = () => undefined,
    /** Connectors by their names in upper case. They take precedence over all other connectors. */
    private readonly given: Readonly<Record<string, Connect>> = {},
    private readonly hosting: Hosting = "batch",
  ) {}

  /** The entity's table on its own path. It is prepared the first time, and after that nothing waits. */
  storageOf(mapping: EntityTable): Storage | Promise<Storage> {
    return this.storages.get(mapping) ?? this.openStorage(mapping);
  }

  /** Gives these connections a path that [PATHS] does not have. */
  addPath(path: DatabasePath): void {
    this.added.set(path.name, path);
  }

  /** Returns the connector of a path, and connects if needed. The path's dollar sign is optional. */
  async forPath(path: string): Promise<Connector> {
    const resolved = this.resolve(path);
    return this.byDatabase.get(keyOf(resolved)) ?? this.connect(resolved, "");
  }

  /** Logs on anew. The parts of `logon`, `Name|User|Password`, fill in those that the path leaves out. */
  async open(path: string, logon: string): Promise<void> {
    await this.close(path);
    await this.connect(this.resolve(path), logon);
  }

  /**
   * Commits, and rolls back if that fails. Without a path, this and the next two methods act on all open connections.
   */
  async commit(path?: string): Promise<void> {
    try {
      for (const [, connector] of this.openOn(path)) await connector.commit();
    } catch (error) {
      await this.rollback(path).catch(() => undefined);
      throw error;
    }
  }

  async rollback(path?: string): Promise<void> {
    const failures: unknown[] = [];
    for (const [, connector] of this.openOn(path))
      try {
        await connector.rollback();
      } catch (error) {
        failures.push(error);
      }
    if (failures.length > 0) throw failures[0];
  }

  /** Frees every lock of a session whose user has gone. The session's writes can no longer be committed. */
  async abandon(): Promise<void> {
    for (const connector of this.byDatabase.values()) await connector.abandon();
  }

  /** Stops the requests that are under way, which then fail with `reason`. */
  cancel(reason: Error): void {
    for (const connector of this.byDatabase.values()) connector.cancel?.(reason);
  }

  get hasUncommittedWrites(): boolean {
    return [...this.byDatabase.values()].some((connector) => connector.hasUncommittedWrites);
  }

  async close(path?: string): Promise<void> {
    const closing = this.openOn(path);
    for (const [key] of closing) this.byDatabase.delete(key);
    this.storages.clear();
    await Promise.allSettled(closing.map(([, connector]) => connector.close()));
  }

  /** The path that the entity's data is on. */
  pathOf(entity: Entity): string {
    return locationOf(entity, this.configuration).path;
  }

  /** Whether two paths lead to one database, and so have one transaction. */
  areSame(path: string, other: string): boolean {
    return this.keyOfPath(path) === this.keyOfPath(other);
  }

  private async openStorage(mapping: EntityTable): Promise<Storage> {
    const storage = { mapping, connector: await this.forPath(this.pathOf(mapping.entity)) };
    await storage.connector.prepare(mapping.table);
    this.storages.set(mapping, storage);
    return storage;
  }

  private resolve(path: string): DatabasePath {
    return this.added.get(path) ?? resolvePath(this.configuration, path);
  }

  private keyOfPath(path: string): string {
    return keyOf(this.resolve(path));
  }

  private openOn(path: string | undefined): [string, Connector][] {
    const wanted = path === undefined ? undefined : this.keyOfPath(path);
    return [...this.byDatabase].filter(([key]) => wanted === undefined || key === wanted);
  }

  private async connect(path: DatabasePath, logon: string): Promise<Connector> {
    const isAssigned = this.configuration.assignment("PATHS", `$${path.name}`) !== undefined;
    const address = isAssigned ? merge(path.address, logon) : merge(logon, path.address);
    const connect = this.given[path.connector] ?? (await loadConnector(this.configuration, path));
    const readOnly = this.configuration.isOn("$READ_ONLY");
    const opened = await connect({
      address,
      readOnly,
      hosting: this.hosting,
      reconnects: !this.configuration.isOn("$NO_DB_RECONNECT"),
      settings: driverSettings(this.configuration, path.connector),
      characterSet: this.configuration.setting("$DEF_CHARSET")?.value,
      directory: this.configuration.directory,
      trace: this.trace,
      report: (error) => (this.lastError = error),
    });
    const connector = readOnly ? withoutWrites(opened) : opened;
    this.byDatabase.set(keyOf(path), connector);
    return connector;
  }
}

/** Identifies a path's database. If the address leaves the database to `open`, the path's name tells it from others. */
function keyOf({ name, connector, address }: DatabasePath): string {
  return `${connector}:${isLeftOut(address.split("|")[0]) ? name : ""}:${address}`;
}

function merge(preferred: string, other: string): string {
  const [first, second] = [preferred.split("|"), other.split("|")];
  const partAt = (place: number): string =>
    [first[place], second[place]].find((part) => !isLeftOut(part)) ?? "";
  const length = Math.max(first.length, second.length);
  return Array.from({ length }, (_, place) => partAt(place)).join("|");
}

function isLeftOut(part: string | undefined): boolean {
  return !part || part === "?";
}
