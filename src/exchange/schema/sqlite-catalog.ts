import { quoteName } from "../../database/buffers.js";
import type { Connector } from "../../database/connector.js";
import type { StorageKind } from "../../database/driver.js";
import { describeTable, kindOf } from "../../database/sqlite/schema.js";
import {
  deleteRuleOf,
  quoteText,
  SAMPLE_ROWS,
  selectTexts,
  type CatalogColumn,
  type CatalogReader,
  type CatalogTable,
  type ForeignKey,
} from "./catalog.js";

const TABLES = `
  select name from pragma_table_list
  where schema = 'main' and type in ('table', 'view') and name not glob 'sqlite_*'`;

export const SQLITE_CATALOG: CatalogReader = {
  tableNames: async (connector) => (await selectTexts(connector, TABLES)).flat(),
  describe,
};

async function describe(connector: Connector, name: string): Promise<CatalogTable> {
  const stored = await describeTable(name, async (sql, parameter) => {
    const { rows } = await connector.execute(sql.replace("?", () => quoteText(parameter)));
    return rows.map((row) => [...row]);
  });
  const [primary, ...indexes] = stored?.indexes ?? [];
  const primaryKey = primary?.columns ?? [];
  const definitions = await selectTexts(
    connector,
    `select type, sql from sqlite_schema where tbl_name = ${quoteText(name)} collate nocase`,
  );
  const neverReuses = definitions.some(
    ([type, sql = ""]) => type === "table" && /\bautoincrement\b/i.test(sql),
  );
  const columns = (await readColumns(connector, name)).map((column) =>
    neverReuses && column.name === primaryKey[0]
      ? { ...column, initial: nextInSequence(name, column.name) }
      : column,
  );
  return {
    name,
    isView: stored?.isView ?? false,
    hasLateTriggers: definitions.some(([type]) => type === "trigger"),
    columns,
    primaryKey,
    uniqueKeys: indexes.filter(({ unique }) => unique).map(({ columns }) => columns),
    foreignKeys: await readForeignKeys(connector, name),
  };
}

function nextInSequence(table: string, column: string): string {
  const used = `(select seq from sqlite_sequence where name = ${quoteText(table)})`;
  const highest = `(select max(${quoteName(column)}) from ${quoteName(table)})`;
  return `max(ifnull(${used}, 0), ifnull(${highest}, 0)) + 1`;
}

async function readColumns(connector: Connector, table: string): Promise<CatalogColumn[]> {
  const rows = await selectTexts(
    connector,
    `select name, lower(type), "notnull", hidden, dflt_value from pragma_table_xinfo(${quoteText(table)})`,
  );
  const columns: CatalogColumn[] = [];
  for (const [name = "", type = "", notNull, hidden, initial] of rows) {
    columns.push({
      name,
      type,
      kind: await kindOfColumn(connector, table, name, type),
      isRequired: notNull === "1",
      isComputed: hidden !== "0",
      initial: initial || undefined,
    });
  }
  return columns;
}

/** A column without a type, as a view's often is, is known by what it holds. */
async function kindOfColumn(
  connector: Connector,
  table: string,
  column: string,
  type: string,
): Promise<StorageKind> {
  if (/^(bool|bit$)/.test(type)) return "boolean";
  if (type !== "" && type !== "blob") return kindOf(type);
  const cells = `select typeof(${quoteName(column)}) as held from ${quoteName(table)} limit ${SAMPLE_ROWS}`;
  const held = (await selectTexts(connector, `select distinct held from (${cells})`)).flat();
  if (held.includes("blob")) return "bytes";
  if (held.includes("text")) return "text";
  return held.includes("integer") || held.includes("real") ? "decimal" : kindOf(type);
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
