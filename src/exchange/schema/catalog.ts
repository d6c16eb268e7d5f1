// What a database says about its own tables, in the same terms for every database.
import type { Connector } from "../../database/connector.js";
import type { StorageKind } from "../../database/driver.js";
import type { DeleteRule } from "../../sources/definitions.js";
import { toText } from "../../values/convert.js";

export interface CatalogColumn {
  readonly name: string;
  /** As it was declared, in lower case. */
  readonly type: string;
  readonly kind: StorageKind;
  readonly isRequired: boolean;
  /** The database works out its value, and takes none. */
  readonly isComputed: boolean;
  /** The SQL expression that gives a new row its value. */
  readonly initial?: string;
  /** The values of an enumerated type. */
  readonly choices?: readonly string[];
}

export interface ForeignKey {
  readonly columns: readonly string[];
  readonly target: string;
  /** None stands for the target's primary key. */
  readonly targetColumns: readonly string[];
  readonly deleteRule: DeleteRule;
}

export interface CatalogTable {
  readonly name: string;
  readonly isView: boolean;
  /** A trigger may change a row after the write has reported it. */
  readonly hasLateTriggers: boolean;
  readonly columns: readonly CatalogColumn[];
  readonly primaryKey: readonly string[];
  readonly uniqueKeys: readonly (readonly string[])[];
  readonly foreignKeys: readonly ForeignKey[];
}

/** How one kind of database is asked. */
export interface CatalogReader {
  tableNames(connector: Connector): Promise<string[]>;
  describe(connector: Connector, name: string): Promise<CatalogTable>;
}

/** Enough rows to tell how wide a column's values are, and few enough for any size of table. */
export const SAMPLE_ROWS = 1000;

export async function selectTexts(connector: Connector, sql: string): Promise<string[][]> {
  const { rows } = await connector.execute(sql);
  return rows.map((row) => row.map((cell) => toText(cell)));
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** Where the database sets a default instead, Goldform cannot follow, and so refuses. */
export function deleteRuleOf(action: string): DeleteRule {
  if (action === "CASCADE") return "cascade";
  return action === "SET NULL" ? "nullify" : "restrict";
}
