// How a session gets its connection: as its own for good, or in a server from a pool, for one
// statement or one transaction.
import { ioError } from "../values/proc-error.js";
import type { ConnectorOptions } from "./connector.js";
import { Pool, type Poolable } from "./pool.js";

const DEFAULT_LOGON_SECONDS = 10;
const RESERVED_SHARE = 1 / 8;

export interface Leasable extends Poolable {
  /** The session that used the connection last. */
  borrower?: symbol;
}

/**
 * The source of a connector's connections. A pool outlives its first session, so a source must not refer to a session.
 */
export interface ConnectionSource<Connection extends Leasable> {
  /** The connector's pools in this process, one for each `key` and set of options. */
  readonly pools: Map<string, Pool<Connection>>;
  readonly key: unknown;
  readonly defaultPoolSize: number;
  readonly logonMilliseconds: number;
  readonly open: () => Promise<Connection>;
  readonly isFull?: (error: unknown) => boolean;
}

/**
 * Returns the logon time-out in milliseconds, from the option `logon timeout` or else the address. 0 means no limit.
 */
export function logonTimeOf({ settings }: ConnectorOptions, seconds?: string): number {
  return Number(settings.get("logon timeout") ?? seconds ?? DEFAULT_LOGON_SECONDS) * 1000;
}

export class Lease<Connection extends Leasable> {
  /** The connection that the session holds now. */
  connection: Connection | undefined;
  /** Whether another session has used the connection since this session last did. */
  wasShared = false;
  private readonly identity = Symbol();
  private pool: Pool<Connection> | undefined;
  private previous: Connection | undefined;
  private readonly reconnects: boolean;
  private wasLost = false;

  constructor(
    private readonly source: ConnectionSource<Connection>,
    options: ConnectorOptions,
  ) {
    this.reconnects = options.reconnects ?? true;
    const { pools, open, isFull } = source;
    const size = poolSizeOf(options, source.defaultPoolSize);
    if (size === 0) return;
    const key = JSON.stringify([source.key, [...options.settings]]);
    const reserve = Math.min(Math.ceil(size * RESERVED_SHARE), size - 1);
    this.pool = pools.get(key) ?? new Pool({ size, reserve, open, isFull });
    pools.set(key, this.pool);
  }

  get isFromPool(): boolean {
    return this.pool !== undefined;
  }

  async take(isForTransaction: boolean, waiting: AbortController): Promise<Connection> {
    if (this.wasLost && !this.reconnects)
      throw ioError(
        "UIOSERR_LOGON_ERROR",
        "The connection to the database was lost, and $NO_DB_RECONNECT keeps it closed",
      );
    const connection = await (this.pool
      ? this.borrow(this.pool, isForTransaction, waiting)
      : this.source.open());
    this.wasShared = (connection.borrower ?? this.identity) !== this.identity;
    connection.borrower = this.identity;
    return (this.connection = this.previous = connection);
  }

  /** Returns the connection to its pool, if it has one. Call this only while no transaction is open. */
  giveBack(): void {
    const { connection, pool } = this;
    if (!connection || !pool) return;
    this.connection = undefined;
    pool.giveBack(connection);
  }

  /** Takes the connection out of the pool for this session alone, because the session's SQL has left state in it. */
  keep(): void {
    if (this.connection) this.pool?.detach(this.connection);
    this.pool = undefined;
  }

  /** Gives up the connection, so that the next use connects again. `isLost` says that the connection has broken. */
  async drop(isLost: boolean = !this.connection?.isUsable): Promise<void> {
    const { connection, pool } = this;
    this.connection = undefined;
    if (!connection) return;
    this.wasLost = isLost;
    await connection.close();
    pool?.detach(connection);
  }

  private async borrow(
    pool: Pool<Connection>,
    isForTransaction: boolean,
    waiting: AbortController,
  ): Promise<Connection> {
    const giveUp = (): void =>
      waiting.abort(
        ioError(
          "UIOSERR_LOGON_ERROR",
          "No connection to the database came free in time; try again, or raise its pool size",
        ),
      );
    const [milliseconds, preferred] = [this.source.logonMilliseconds, this.previous];
    const timer = milliseconds > 0 ? setTimeout(giveUp, milliseconds) : undefined;
    try {
      return await pool.borrow({ isForTransaction, preferred, signal: waiting.signal });
    } finally {
      clearTimeout(timer);
    }
  }
}

/** The option is for the whole server, whose workers each have a pool. 0 is no pool. */
function poolSizeOf({ hosting, settings }: ConnectorOptions, defaultSize: number): number {
  const total = Number(settings.get("pool size") ?? defaultSize);
  if (hosting !== "server" || total === 0) return 0;
  return Math.max(Math.floor(total / (Number(process.env.GOLDFORM_WORKERS) || 1)), 1);
}
