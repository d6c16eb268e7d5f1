// One session's requests and its transaction, on a database that undoes a failed statement by itself.
// Reading holds nothing; a transaction starts with the first lock or write.
import { BudgetError } from "../../values/budget-error.js";
import { ProcError } from "../../values/proc-error.js";
import type { ConnectorOptions } from "../connector.js";
import type { Access } from "../driver.js";
import { connectionLost, uncertainCommit } from "../errors.js";
import { LeasedTransaction } from "../leased-transaction.js";
import type { Server, ServerConnection } from "./connection.js";

export class RemoteTransaction<
  Connection extends ServerConnection,
> extends LeasedTransaction<Connection> {
  protected hasBegun = false;
  protected readonly rollsBackOnClose = true;

  constructor(
    private readonly server: Server<Connection>,
    options: ConnectorOptions,
  ) {
    super(server, options);
  }

  async request<Result>(
    access: Access,
    work: (connection: Connection) => Promise<Result>,
  ): Promise<Result> {
    const held = this.connectionFor(access);
    const connection = held instanceof Promise ? await held : held;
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

  protected noteEnd(): void {
    this.hasBegun = false;
  }

  protected async sendEnd(
    connection: Connection,
    command: "commit" | "rollback",
  ): Promise<boolean> {
    try {
      return await connection.end(command);
    } catch (error) {
      const isBroken = !connection.isUsable;
      // The connection may still be in the transaction, and so must not be used again.
      await this.lease.drop();
      if (command === "rollback") return true;
      const failure = this.failure(error, "write", isBroken);
      throw isBroken ? uncertainCommit(failure) : failure;
    }
  }

  protected lossOf(error: unknown, access: Access): ProcError {
    return this.failure(error, access, true);
  }

  protected describeLogonFailure(error: unknown): string {
    const native = this.server.nativeError(error);
    this.options.report(native);
    return `${this.server.name}: ${native.text}`;
  }

  private stopIfCancelled(): void {
    if (this.cancellation) throw this.cancellation;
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
