// Reads what SQLite has under a table's name.
import type { StorageKind, StoredColumn, StoredIndex, StoredTable } from "../driver.js";

type Select = (sql: string, parameter: string) => Promise<unknown[][]>;

/** The first rules are SQLite's own for a column's affinity, in its order. */
const KINDS: readonly (readonly [RegExp, StorageKind])[] = [
  [/int/i, "integer"],
  [/char|clob|text/i, "text"],
  [/blob/i, "bytes"],
  [/^$|uuid|guid|json|xml|enum|string|^any$/i, "other"],
  [/real|floa|doub/i, "float"],
  [/datetime|timestamp/i, "datetime"],
  [/date/i, "date"],
  [/time/i, "time"],
  [/binary(\(\d+\))?$/i, "bytes"],
];

export function kindOf(type: string): StorageKind {
  return KINDS.find(([pattern]) => pattern.test(type))?.[1] ?? "decimal";
}

export async function describeTable(
  wanted: string,
  select: Select,
): Promise<StoredTable | undefined> {
  const [found] = await select("select name, type from pragma_table_list(?)", wanted);
  if (!found) return undefined;
  const name = String(found[0]);
  const rows = await select(
    `select name, type, "notnull", dflt_value, pk from pragma_table_xinfo(?)`,
    name,
  );
  const columns = rows.map(([name, type, notNull, initial]): StoredColumn => ({
    name: String(name),
    type: String(type).toLowerCase(),
    kind: kindOf(String(type)),
    nullable: !notNull,
    hasDefault: initial !== null,
  }));
  const keyRows = rows
    .filter((row) => row[4])
    .sort((left, right) => Number(left[4]) - Number(right[4]));
  const primary = { columns: keyRows.map(([name]) => String(name)), unique: true, primary: true };
  const indexes = [primary, ...(await describeIndexes(name, select))];
  return { name, isView: found[1] === "view", columns, indexes };
}

async function describeIndexes(table: string, select: Select): Promise<StoredIndex[]> {
  const rows = await select(
    `select "unique", (select json_group_array(name) from pragma_index_info(list.name)),
       (select sql from sqlite_schema where name = list.name)
     from pragma_index_list(?) as list where not partial`,
    table,
  );
  return rows.map(([unique, names, sql]) => {
    // SQLite names no column for an expression, and ours are casts of numbers kept as text.
    const casts = Array.from(String(sql).matchAll(/cast\("(.*?)" as real\)/g), (match) => match[1]);
    const columns = (JSON.parse(String(names)) as (string | null)[]).map(
      (name) => name ?? casts.shift() ?? "",
    );
    return { columns, unique: Boolean(unique), primary: false };
  });
}
