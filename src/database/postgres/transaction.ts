// One session's statements and its transaction. Reading holds nothing; a transaction starts with the
// first lock or write, and a statement that fails in it leaves it as it was.
import type { ProcError } from "../../values/proc-error.js";
import type { ConnectorOptions } from "../connector.js";
import type { Access } from "../driver.js";
import { uncertainCommit } from "../errors.js";
import { LeasedTransaction } from "../leased-transaction.js";
import type { Address } from "./address.js";
import type { PostgresConnection } from "./connection.js";
import { causeOf, isFatal, nativeError, translateError } from "./errors.js";
import { BACK_TO_SAVEPOINT, Savepoint } from "./savepoints.js";
import { sourceOf } from "./source.js";

type Work<Result> = (connection: PostgresConnection) => Promise<Result>;

export class PostgresTransaction extends LeasedTransaction<PostgresConnection> {
  /** The open transaction's savepoint; undefined while no transaction is open. */
  savepoint: Savepoint | undefined;
  /** Goldform's locking needs read committed, whatever the database's default, unless the program says otherwise. */
  beginning = "begin isolation level read committed";
  /** Whether the open transaction has had a statement, and so has been set up. */
  hasStatements = false;

  constructor(
    private readonly address: Address,
    options: ConnectorOptions,
  ) {
    super(sourceOf(address, options), options);
  }

  /**
   * Runs one request on the session's connection. Work that fails is undone, and is run once more if
   * `triesAgain` says so.
   */
  async request<Result>(
    access: Access,
    work: Work<Result>,
    triesAgain?: (error: unknown, connection: PostgresConnection) => boolean,
  ): Promise<Result> {
    const held = this.connectionFor(access);
    const connection = held instanceof Promise ? await held : held;
    try {
      this.isRunning = true;
      return await work(connection);
    } catch (error) {
      this.isRunning = false;
      await this.recover(connection, error);
      if (this.cancellation) throw this.cancellation;
      if (!connection.isUsable || !triesAgain?.(error, connection))
        throw this.failure(error, access);
    } finally {
      this.isRunning = false;
      if (!this.savepoint) this.lease.giveBack();
    }
    return this.request(access, work);
  }

  /**
   * The commands that must go before a statement. Their failure must be treated as fatal: going back to
   * the savepoint before would undo a statement that succeeded.
   */
  prologue(connection: PostgresConnection, access: Access, mayShare = false): readonly string[] {
    if (!this.savepoint && access === "read") return connection.setUp;
    const commands = this.savepoint ? [] : [this.beginning];
    const savepoint = this.savepoint ?? this.noteBeginning();
    if (!this.hasStatements) commands.push(...connection.setUp);
    this.hasStatements = true;
    return [...commands, ...savepoint.renewal(mayShare)];
  }

  /** Records that a transaction has begun and has had no statement yet. */
  noteBeginning(): Savepoint {
    this.hasStatements = false;
    return (this.savepoint = new Savepoint());
  }

  protected get hasBegun(): boolean {
    return this.savepoint !== undefined;
  }

  protected get rollsBackOnClose(): boolean {
    return this.lease.isFromPool && !this.lease.connection?.isBusy;
  }

  protected noteEnd(): void {
    this.savepoint = undefined;
  }

  protected async sendEnd(
    connection: PostgresConnection,
    command: "commit" | "rollback",
  ): Promise<boolean> {
    try {
      await connection.query(command);
    } catch (error) {
      if (isFatal(error)) await this.lease.drop(true);
      if (command === "commit") throw this.commitFailure(error);
    }
    return true;
  }

  protected lossOf(error: unknown, access: Access): ProcError {
    return this.failure(error, access);
  }

  protected describeLogonFailure(error: unknown): string {
    const { dbname, host, port } = this.address;
    this.options.report(nativeError(error));
    return `the database ${dbname} at ${host}:${port}: ${causeOf(error)}`;
  }

  /** Puts the transaction back as it was before the statement that failed, or else ends it. */
  private async recover(connection: PostgresConnection, error: unknown): Promise<void> {
    const { savepoint } = this;
    if (isFatal(error) || !connection.isUsable) {
      this.savepoint = undefined;
      return this.lease.drop(true);
    }
    if (!savepoint) return;
    if (!savepoint.isSet) return void (await this.end("rollback"));
    try {
      await connection.query(BACK_TO_SAVEPOINT);
      await savepoint.replay(async (statement) => (await connection.send([], statement)).rows);
    } catch {
      await this.end("rollback");
    }
  }

  private commitFailure(error: unknown): ProcError {
    const failure = this.failure(error, "write");
    return isFatal(error) ? uncertainCommit(failure) : failure;
  }

  private failure(error: unknown, access: Access): ProcError {
    this.options.report(nativeError(error));
    return translateError(error, access);
  }
}
