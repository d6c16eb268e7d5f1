// What a database says about a table beyond ODBC's catalog functions.
import type { StoredTableOptions } from "../dialect-options.js";

/** The words that `TableQueries.traits` may give. An `heir` and an `address` come with a name or an expression. */
type Trait =
  | "triggers"
  | "policies"
  | "instead rules"
  | "conflict clause"
  | "repeated keys"
  | "refers to itself"
  | "no transactions"
  | "heir"
  | "address";

/** PostgreSQL gives a row another `ctid` at each update. */
const TRANSIENT_ADDRESS = "ctid";

export function traitsIn(rows: readonly (readonly string[])[]): StoredTableOptions {
  const valuesOf = (trait: Trait): string[] =>
    rows.filter(([word]) => word === trait).map(([, value = ""]) => value);
  const has = (trait: Trait): boolean => valuesOf(trait).length > 0;
  const address = valuesOf("address").map((expression) => ({
    expression,
    isTransient: expression === TRANSIENT_ADDRESS,
  }));
  return {
    address: has("address") ? address : undefined,
    heirs: has("heir") ? valuesOf("heir") : undefined,
    mayRepeatKeys: has("heir") || has("repeated keys"),
    hasTriggers: has("triggers") || has("instead rules"),
    hasPolicies: has("policies"),
    refusesReturning: has("instead rules"),
    refusesBatches: has("refers to itself"),
    conflictClause: has("conflict clause") ? "or abort" : undefined,
    lacksTransactions: has("no transactions"),
  };
}
