// The foreign keys of a MySQL database.
import { deleteRuleOf, type ForeignKey } from "../catalog.js";
import type { SelectTexts } from "./schema.js";

export interface Reference extends ForeignKey {
  readonly table: string;
  /** The database of the target table, if it is not the current database. */
  readonly elsewhere: string | undefined;
}

/** A connection that has turned off its foreign key checks turns them on again however the transaction ends. */
export const TURNS_OFF_CHECKS = "set foreign_key_checks = 0";
export const TURNS_ON_CHECKS = "set foreign_key_checks = 1";

const PARTS = `
  select part.table_name, part.constraint_name, column_name, part.referenced_table_name,
    referenced_column_name, delete_rule, nullif(referenced_table_schema, database())
  from information_schema.key_column_usage as part join information_schema.referential_constraints as whole
    on whole.constraint_name = part.constraint_name and whole.table_name = part.table_name
  where part.table_schema = database() and whole.constraint_schema = database()
    and referenced_column_name is not null`;

/** Reads the foreign keys of `table`, which is an SQL literal, or of all tables if `table` is left out. */
export async function readReferences(select: SelectTexts, table?: string): Promise<Reference[]> {
  const only = table ? `and part.table_name = ${table} and whole.table_name = ${table}` : "";
  const rows = await select(`${PARTS} ${only} order by 1, 2, ordinal_position`);
  const references = new Map<string, Reference>();
  for (const [table = "", name, column = "", target = "", other = "", rule = "", schema] of rows) {
    const key = JSON.stringify([table, name]);
    const { columns = [], targetColumns = [] } = references.get(key) ?? {};
    references.set(key, {
      table,
      target,
      columns: [...columns, column],
      targetColumns: [...targetColumns, other],
      deleteRule: deleteRuleOf(rule),
      elsewhere: schema || undefined,
    });
  }
  return [...references.values()];
}
