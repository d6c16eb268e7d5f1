// What the MySQL and ODBC connectors each provide, for `RemoteDriver` to make a driver of.
import type { ProcError } from "../../values/proc-error.js";
import type { SqlStatement } from "../buffers.js";
import type { NativeError, SqlResult } from "../connector.js";
import type { Access, Cells } from "../driver.js";
import type { ConnectionSource } from "../lease.js";
import type { TransactionConnection } from "../leased-transaction.js";

/** Outside a transaction, each statement commits by itself. Failures are the library's own errors. */
export interface ServerConnection extends TransactionConnection {
  send(statement: SqlStatement): Promise<Cells>;
  /** Runs a programmer's own SQL. */
  execute(sql: string): Promise<SqlResult>;
  begin(): Promise<void>;
  /** Ends the transaction. Returns false if a rollback could not undo all writes. */
  end(command: "commit" | "rollback"): Promise<boolean>;
  /** Whether the open transaction has outlived this error. */
  survived(error: unknown): Promise<boolean>;
  /** Whether a query may call a function that writes. */
  mayWrite(query: string): Promise<boolean>;
}

export interface Server<Connection extends ServerConnection> extends ConnectionSource<Connection> {
  /** The server's name for messages, which therefore has no password in it. */
  readonly name: string;
  nativeError(error: unknown): NativeError;
  /** Translates an error that has left the connection usable. */
  translateError(error: unknown, access: Access): ProcError;
}
