// What `import` asks SQLite about its tables.
import { quoteName } from "../buffers.js";
import {
  deleteRuleOf,
  measureColumns,
  quoteText,
  SAMPLE_ROWS,
  selectTexts,
  type CatalogColumn,
  type CatalogReader,
  type CatalogTable,
  type ForeignKey,
} from "../catalog.js";
import type { Connector } from "../connector.js";
import type { StorageKind, StoredColumn } from "../driver.js";
import { describeTable } from "./schema.js";

const TABLES = `select name from pragma_table_list where schema = 'main' and name not glob 'sqlite_*'`;

export const SQLITE_CATALOG: CatalogReader = {
  isStrict: false,
  tableNames: async (connector) =>
    (await selectTexts(connector, `${TABLES} and type in ('table', 'view')`)).flat(),
  omissions: async (connector) =>
    (await selectTexts(connector, `${TABLES} and type = 'virtual' order by name`)).map(
      ([name]) => `${name} is left out: it is a virtual table, such as a full-text index.`,
    ),
  describe,
  measure: measureColumns,
};

async function describe(connector: Connector, name: string): Promise<CatalogTable> {
  const stored = await describeTable(name, async (sql, parameter) => {
    const { rows } = await connector.execute(sql.replace("?", () => quoteText(parameter)));
    return rows.map((row) => [...row]);
  });
  const [primary, ...indexes] = stored?.indexes ?? [];
  const columns: CatalogColumn[] = [];
  for (const column of stored?.columns ?? [])
    columns.push(await readColumn(connector, name, column));
  return {
    name,
    isView: stored?.isView ?? false,
    columns,
    primaryKey: primary?.columns ?? [],
    uniqueKeys: indexes.filter(({ unique }) => unique).map(({ columns }) => columns),
    foreignKeys: await readForeignKeys(connector, name),
  };
}

export async function readColumn(
  connector: Connector,
  table: string,
  stored: StoredColumn,
): Promise<CatalogColumn> {
  const { name, type, nullable, hasDefault, isComputed = false } = stored;
  const sampled = async (expression: string): Promise<string[]> => {
    const cells = `select ${quoteName(name)} as cell from ${quoteName(table)} limit ${SAMPLE_ROWS}`;
    return (await selectTexts(connector, `select distinct ${expression} from (${cells})`)).flat();
  };
  const isUntyped = type === "" || type === "blob" || type === "any";
  const held = isUntyped ? kindHolding(await sampled("typeof(cell)")) : undefined;
  const kind = /^(bool|bit$)/.test(type) ? "boolean" : (held ?? stored.kind);
  const hasFractions =
    (kind === "datetime" || kind === "time") &&
    (
      await sampled("cell glob '*:??.*' or cell glob '????????????*' and typeof(cell) != 'text'")
    ).includes("1");
  return { name, type, kind, isRequired: !nullable, isComputed, hasDefault, hasFractions };
}

/** A column without a type, as a view's often is, is known by the storage classes that it holds. */
function kindHolding(classes: readonly string[]): StorageKind | undefined {
  if (classes.includes("blob")) return "bytes";
  if (classes.includes("text")) return "text";
  return classes.includes("integer") || classes.includes("real") ? "decimal" : undefined;
}

async function readForeignKeys(connector: Connector, table: string): Promise<ForeignKey[]> {
  const rows = await selectTexts(
    connector,
    `select "table", on_delete, json_group_array("from" order by seq),
       json_group_array("to" order by seq) filter (where "to" is not null)
     from pragma_foreign_key_list(${quoteText(table)}) group by id order by id desc`,
  );
  return rows.map(([target = "", action = "", columns = "[]", targetColumns = "[]"]) => ({
    columns: JSON.parse(columns) as string[],
    target,
    targetColumns: JSON.parse(targetColumns) as string[],
    deleteRule: deleteRuleOf(action),
  }));
}
