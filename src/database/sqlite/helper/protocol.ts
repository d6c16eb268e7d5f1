// The messages between a session and a helper process. There is one request at a time.
import type { Cells } from "../../driver.js";

export interface HelperRequest {
  readonly action: "run" | "isQuery" | "execute";
  readonly sql: string;
  readonly parameters?: readonly unknown[];
  /** The session's pragmas and attachments. Sessions that have the same share a connection. */
  readonly setUp: readonly string[];
  /** The value that `setUp` has once this request has succeeded. */
  readonly nextSetUp?: readonly string[];
  /** The session's `last_insert_rowid()`, if the request may use or change that. */
  readonly lastRowId?: bigint;
  /** The memory that the rows of `execute` may take. */
  readonly maxBytes?: number;
}

export interface HelperReply {
  readonly inTransaction: boolean;
  readonly error?: { readonly message: string; readonly code?: unknown };
  /** Whether the error is that the rows took too much memory. */
  readonly isOverBudget?: boolean;
  readonly rows?: Cells;
  readonly columns?: readonly string[];
  readonly changes?: number;
  readonly isQuery?: boolean;
  readonly lastRowId?: bigint;
}

/** A long result comes in pieces ahead of the reply, so that other sessions get their turn in between. */
export type HelperMessage = HelperReply | Cells;
