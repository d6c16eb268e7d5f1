import type { Configuration } from "../config/configuration.js";
import { assignedPath, DEFAULT_PATH, resolvePath } from "../config/database-paths.js";
import { property, qualifiedName } from "../sources/definitions.js";
import type { Entity } from "../sources/structure.js";
import { ioError } from "../values/proc-error.js";
import type { Connect, Connector } from "./connector.js";
import type { EntityTable } from "./tables.js";

/** Each is loaded only when a path names it. */
const CONNECTORS: Readonly<Record<string, () => Promise<{ connect: Connect }>>> = {
  SLE: () => import("./sqlite/connector.js"),
};

/** One session's connections, opened as they are needed. */
export class Connections {
  private readonly byDatabase = new Map<string, Connector>();
  private readonly byEntity = new Map<Entity, Connector>();

  constructor(
    private readonly configuration: Configuration,
    private readonly trace: (sql: string) => void = () => undefined,
  ) {}

  /** The connector of the entity's database, with its table there. */
  async forTable({ entity, table }: EntityTable): Promise<Connector> {
    const connector = this.byEntity.get(entity) ?? (await this.forPath(this.pathOf(entity)));
    this.byEntity.set(entity, connector);
    await connector.prepare(table);
    return connector;
  }

  async forPath(path: string): Promise<Connector> {
    const { name, connector: kind, address } = resolvePath(this.configuration, path);
    const open = this.byDatabase.get(`${kind}:${address}`);
    if (open) return open;
    const load = CONNECTORS[kind];
    if (!load) {
      const known = Object.keys(CONNECTORS).join(", ");
      throw ioError(
        "UIOSERR_LOGON_ERROR",
        `$${name} names the connector ${kind}; there are only ${known}`,
      );
    }
    const connector = await (
      await load()
    ).connect({ address, directory: this.configuration.directory, trace: this.trace });
    this.byDatabase.set(`${kind}:${address}`, connector);
    return connector;
  }

  async commit(): Promise<void> {
    for (const connector of this.byDatabase.values()) await connector.commit();
  }

  async rollback(): Promise<void> {
    for (const connector of this.byDatabase.values()) await connector.rollback();
  }

  async close(): Promise<void> {
    const connectors = [...this.byDatabase.values()];
    this.byDatabase.clear();
    this.byEntity.clear();
    await Promise.allSettled(connectors.map((connector) => connector.close()));
  }

  private pathOf(entity: Entity): string {
    return (
      assignedPath(this.configuration, qualifiedName(entity)) ??
      property(entity, "path") ??
      DEFAULT_PATH
    );
  }
}
