// What a connection and its helper process say to each other.

export type CatalogFunction = "tables" | "columns" | "primaryKeys" | "foreignKeys";

export type OdbcRequest =
  | { readonly action: "connect"; readonly connectionString: string; readonly seconds: number }
  | { readonly action: "query"; readonly sql: string; readonly parameters?: readonly unknown[] }
  | { readonly action: CatalogFunction; readonly names: readonly (string | null)[] }
  | { readonly action: "useReadCommitted" | "beginTransaction" | "commit" | "rollback" }
  /** A cancel request is sent while another request is under way, and has no reply of its own. */
  | { readonly action: "cancel" };

/** One of the driver's diagnostic records. */
export interface Diagnostic {
  readonly state: string;
  readonly code: number;
  readonly message: string;
  /** The numbers of all the records. Informix tells in a second record that a write failed because of a lock. */
  readonly codes?: readonly number[];
}

export interface OdbcReply {
  readonly error?: Diagnostic;
  readonly columns: readonly string[];
  readonly rows: unknown[][];
  /** The rows that were changed; negative if the driver does not know. */
  readonly count: number;
}
