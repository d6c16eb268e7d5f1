// What the transactions of all database servers share: getting a connection, cancelling, ending and closing.
import { ioError, ProcError } from "../values/proc-error.js";
import type { ConnectorOptions } from "./connector.js";
import type { Access } from "./driver.js";
import { closedDatabase } from "./errors.js";
import { Lease, type ConnectionSource, type Leasable } from "./lease.js";

export interface TransactionConnection extends Leasable {
  /** What broke the connection, if anything did. */
  readonly failure: unknown;
  /** Stops the statement that is running, if there is one. */
  cancel(): Promise<void>;
}

export abstract class LeasedTransaction<Connection extends TransactionConnection> {
  readonly lease: Lease<Connection>;
  protected isRunning = false;
  protected cancellation: Error | undefined;
  private isClosed = false;
  /** Ends the wait for a connection of the pool. */
  private waiting: AbortController | undefined;

  constructor(
    source: ConnectionSource<Connection>,
    protected readonly options: ConnectorOptions,
  ) {
    this.lease = new Lease(source, options);
  }

  get isOpen(): boolean {
    return this.hasBegun && this.lease.connection?.isUsable === true;
  }

  /** Ends the transaction. Returns false if a rollback could not undo all writes. */
  async end(command: "commit" | "rollback"): Promise<boolean> {
    const { connection } = this.lease;
    const wasOpen = this.isOpen;
    this.noteEnd();
    if (!connection || !wasOpen) return true;
    try {
      return await this.sendEnd(connection, command);
    } finally {
      this.lease.giveBack();
    }
  }

  cancel(reason: Error): void {
    this.cancellation = reason;
    this.waiting?.abort(reason);
    if (this.isRunning) void this.lease.connection?.cancel();
  }

  /** A `rollback` during a statement could let that statement run outside the transaction. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.waiting?.abort(closedDatabase());
    if (!this.isRunning && this.rollsBackOnClose) await this.end("rollback");
    await this.lease.drop();
  }

  protected abstract readonly hasBegun: boolean;
  /** Whether `close` sends a rollback, rather than leave that to the end of the connection. */
  protected abstract readonly rollsBackOnClose: boolean;

  /** Records that no transaction is open. */
  protected abstract noteEnd(): void;

  /** Commits or rolls back. Only a commit may fail. Returns false if a rollback could not undo all writes. */
  protected abstract sendEnd(
    connection: Connection,
    command: "commit" | "rollback",
  ): Promise<boolean>;

  /** Reports the error with which a connection broke, and translates it. */
  protected abstract lossOf(error: unknown, access: Access): ProcError;

  /** Reports the error with which a logon failed, and gives the server's name and the cause. */
  protected abstract describeLogonFailure(error: unknown): string;

  /** Starts a request. Gives a promise only if the session holds no connection that works. */
  protected connectionFor(access: Access): Connection | Promise<Connection> {
    this.cancellation = undefined;
    const held = this.lease.connection;
    return held?.isUsable ? held : this.connect(access);
  }

  /** A connection that broke while it held a transaction fails one request, so that the session is told. */
  private async connect(access: Access): Promise<Connection> {
    const untold = this.hasBegun && this.lease.connection?.failure;
    this.noteEnd();
    if (this.lease.connection) await this.lease.drop();
    if (untold) throw this.lossOf(untold, access);
    if (this.isClosed) throw closedDatabase();
    const connection = await this.take(access);
    if (!this.isClosed && !this.cancellation) return connection;
    this.lease.giveBack();
    if (this.isClosed) await this.lease.drop();
    throw this.cancellation ?? closedDatabase();
  }

  private async take(access: Access): Promise<Connection> {
    try {
      return await this.lease.take(access !== "read", (this.waiting = new AbortController()));
    } catch (error) {
      if (error instanceof ProcError || error === this.cancellation) throw error;
      throw ioError("UIOSERR_LOGON_ERROR", `Cannot connect to ${this.describeLogonFailure(error)}`);
    } finally {
      this.waiting = undefined;
    }
  }
}
