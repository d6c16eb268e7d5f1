// One session's requests and its transaction, on a database that undoes a failed statement by itself.
// Reading holds nothing; a transaction starts with the first lock or write.
import { BudgetError } from "../../values/budget-error.js";
import { ioError, ProcError } from "../../values/proc-error.js";
import type { ConnectorOptions } from "../connector.js";
import type { Access } from "../driver.js";
import { closedDatabase, connectionLost, uncertainCommit } from "../errors.js";
import { Lease } from "../lease.js";
import type { Server, ServerConnection } from "./connection.js";

export class RemoteTransaction<Connection extends ServerConnection> {
  readonly lease: Lease<Connection>;
  private hasBegun = false;
  private isClosed = false;
  private isRunning = false;
  private cancellation: Error | undefined;
  /** Ends the wait for a connection of the pool. */
  private waiting: AbortController | undefined;

  constructor(
    private readonly server: Server<Connection>,
    private readonly options: ConnectorOptions,
  ) {
    this.lease = new Lease(server, options);
  }

  get isOpen(): boolean {
    return this.hasBegun && this.lease.connection?.isUsable === true;
  }

  async request<Result>(
    access: Access,
    work: (connection: Connection) => Promise<Result>,
  ): Promise<Result> {
    this.cancellation = undefined;
    const held = this.lease.connection;
    const connection = held?.isUsable ? held : await this.connect(access);
    try {
      this.isRunning = true;
      if (access !== "read" && !this.hasBegun) {
        this.hasBegun = true;
        await connection.begin();
        this.stopIfCancelled();
      }
      const result = await work(connection);
      // A query that is stopped may end early without an error.
      if (access === "read") this.stopIfCancelled();
      return result;
    } catch (error) {
      this.isRunning = false;
      const isBroken = await this.recover(connection, error);
      if (error instanceof BudgetError) throw error;
      throw this.cancellation ?? this.failure(error, access, isBroken);
    } finally {
      this.isRunning = false;
      if (!this.hasBegun) this.lease.giveBack();
    }
  }

  /** Ends the transaction. Returns false if a rollback could not undo all writes. */
  async end(command: "commit" | "rollback"): Promise<boolean> {
    const { connection } = this.lease;
    const wasOpen = this.isOpen;
    this.hasBegun = false;
    if (!connection || !wasOpen) return true;
    try {
      return await connection.end(command);
    } catch (error) {
      const isBroken = !connection.isUsable;
      // The connection may still be in the transaction, and so must not be used again.
      await this.lease.drop();
      if (command === "rollback") return true;
      const failure = this.failure(error, "write", isBroken);
      throw isBroken ? uncertainCommit(failure) : failure;
    } finally {
      this.lease.giveBack();
    }
  }

  cancel(reason: Error): void {
    this.cancellation = reason;
    this.waiting?.abort(reason);
    if (this.isRunning) void this.lease.connection?.cancel();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.waiting?.abort(closedDatabase());
    if (!this.isRunning) await this.end("rollback");
    await this.lease.drop();
  }

  private stopIfCancelled(): void {
    if (this.cancellation) throw this.cancellation;
  }

  /** A connection that broke while it held a transaction fails one request, so that the session is told. */
  private async connect(access: Access): Promise<Connection> {
    const untold = this.hasBegun && this.lease.connection?.failure;
    this.hasBegun = false;
    if (this.lease.connection) await this.lease.drop();
    if (untold) throw this.failure(untold, access, true);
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
      const native = this.server.nativeError(error);
      this.options.report(native);
      throw ioError("UIOSERR_LOGON_ERROR", `Cannot connect to ${this.server.name}: ${native.text}`);
    } finally {
      this.waiting = undefined;
    }
  }

  /** Ends a transaction that the failure has spoiled. Gives whether the connection is broken. */
  private async recover(connection: Connection, error: unknown): Promise<boolean> {
    if (this.isOpen && !(await connection.survived(error).catch(() => false)))
      await this.end("rollback");
    if (connection.isUsable) return false;
    this.hasBegun = false;
    await this.lease.drop();
    return true;
  }

  private failure(error: unknown, access: Access, isBroken: boolean): ProcError {
    if (error instanceof ProcError) return error;
    const native = this.server.nativeError(error);
    this.options.report(native);
    return isBroken ? connectionLost(native.text) : this.server.translateError(error, access);
  }
}
