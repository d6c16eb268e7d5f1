// Asks the ODBC driver what the database has under a table's name.
import { toText } from "../../values/convert.js";
import { indexesOf, quoteText } from "../catalog.js";
import type { StorageKind, StoredIndex, StoredTable } from "../driver.js";
import { findNamed } from "../tables.js";
import type { OdbcConnection } from "./connection.js";
import type { OdbcColumn, Product, TableQueries } from "./product.js";
import { traitsIn } from "./traits.js";

export interface OdbcTable extends StoredTable {
  readonly columns: readonly OdbcColumn[];
}

/** ODBC's numbers for the SQL types. */
const KINDS: readonly (readonly [StorageKind, readonly number[]])[] = [
  ["text", [1, 12, -1, -8, -9, -10, -99]],
  ["integer", [4, 5, -5, -6, -7]],
  ["decimal", [2, 3]],
  ["float", [6, 7, 8]],
  ["date", [9, 91]],
  ["time", [10, 92]],
  ["datetime", [11, 93]],
  ["bytes", [-2, -3, -4, -98]],
];
const PADDED_TYPES = [1, -8];
const LONG_TYPES = [-1, -10, -4, -98, -99];
/** The places of the cells in the results of the catalog functions, which ODBC lays down. */
const TABLE = { name: 2, type: 3 };
const COLUMN = {
  table: 2,
  name: 3,
  code: 4,
  type: 5,
  size: 6,
  decimals: 8,
  nullable: 10,
  initial: 12,
};
const KEY = { column: 3, place: 4 };

export async function listTables(
  connection: OdbcConnection,
  pattern: string | null = null,
): Promise<{ name: string; isView: boolean }[]> {
  const rows = await connection.catalog("tables", pattern, null);
  return rows
    .filter((row) => /^((BASE |PARTITIONED )?TABLE|VIEW)$/i.test(String(row[TABLE.type])))
    .map((row) => ({ name: String(row[TABLE.name]), isView: row[TABLE.type] === "VIEW" }));
}

export async function describeTable(
  wanted: string,
  connection: OdbcConnection,
): Promise<OdbcTable | undefined> {
  const found = await findTable(wanted, connection);
  if (!found) return undefined;
  const { name, isView } = found;
  const { product } = connection;
  const ask = async (what: keyof TableQueries): Promise<string[][]> => {
    const sql = product.queries?.[what]?.(product.literal?.(name) ?? quoteText(name));
    const rows = sql ? (await connection.execute(sql)).rows : [];
    return rows.map((row) => row.map((cell) => toText(cell).trimEnd()));
  };
  const marks = new Map((await ask("marks")).map(([column, mark]) => [column, mark]));
  const columns = (await connection.catalog("columns", patternFor(name), null))
    .filter((row) => row[COLUMN.table] === name)
    .map((row) => columnOf(row, product, marks.get(String(row[COLUMN.name]))));
  const texts = columns.filter(({ kind }) => kind === "text");
  return {
    name,
    isView,
    columns,
    indexes: [...(await primaryKeyOf(name, connection)), ...indexesOf(await ask("indexes"))],
    ...traitsIn(await ask("traits")),
    isOwn:
      findNamed(columns, "U_VERSION") !== undefined ||
      texts.every((column) => marks.get(column.name) === "own"),
  };
}

/** A name in mixed case is found among all the tables, which takes longer. */
async function findTable(
  wanted: string,
  connection: OdbcConnection,
): Promise<{ name: string; isView: boolean } | undefined> {
  for (const pattern of new Set([wanted, wanted.toLowerCase(), wanted.toUpperCase(), null])) {
    const found = findNamed(await listTables(connection, pattern && patternFor(pattern)), wanted);
    if (found) return found;
  }
  return undefined;
}

/** A catalog function takes a table's name for a pattern. Drivers escape signs in different ways, so none is sent. */
function patternFor(name: string): string {
  return name.replace(/\W+/g, "%");
}

async function primaryKeyOf(table: string, connection: OdbcConnection): Promise<StoredIndex[]> {
  const columns = (await connection.catalog("primaryKeys", table))
    .sort((left, right) => Number(left[KEY.place]) - Number(right[KEY.place]))
    .map((row) => String(row[KEY.column]));
  return columns.length > 0 ? [{ columns, unique: true, primary: true }] : [];
}

function columnOf(row: readonly unknown[], product: Product, mark?: string): OdbcColumn {
  const code = Number(row[COLUMN.code]);
  const type = String(row[COLUMN.type]).toLowerCase();
  const kind =
    product.kindOf?.(type) ?? KINDS.find(([, codes]) => codes.includes(code))?.[0] ?? "other";
  const isLong = LONG_TYPES.includes(code) || (kind === "text" && Number(row[COLUMN.size]) <= 0);
  const told = {
    size: Number(row[COLUMN.size]) > 0 && !isLong ? Number(row[COLUMN.size]) : undefined,
    decimals: Number(row[COLUMN.decimals] ?? 0),
  };
  return {
    name: String(row[COLUMN.name]),
    type,
    kind,
    nullable: Number(row[COLUMN.nullable]) !== 0,
    hasDefault: mark === "numbered" || !/^\s*null\s*$/i.test(String(row[COLUMN.initial])),
    isNumbered: mark === "numbered",
    isComputed: mark === "computed",
    isPadded: PADDED_TYPES.includes(code) && kind === "text",
    isLong,
    ...(product.roomOf?.(type, told) ?? told),
  };
}
