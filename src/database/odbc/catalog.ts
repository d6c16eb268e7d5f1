// What `import` asks an ODBC driver about the tables.
import { toText } from "../../values/convert.js";
import { quoted } from "../buffers.js";
import {
  SAMPLE_ROWS,
  selectTexts,
  uniqueKeysOf,
  type CatalogColumn,
  type CatalogReader,
  type CatalogTable,
  type ForeignKey,
} from "../catalog.js";
import { plainValue } from "../cells.js";
import type { Connector } from "../connector.js";
import type { Dialect } from "../driver.js";
import type { OdbcConnection } from "./connection.js";
import type { OdbcColumn, Product } from "./product.js";
import { describeTable, listTables } from "./schema.js";

type UseConnection = <Result>(
  work: (connection: OdbcConnection) => Promise<Result>,
) => Promise<Result>;

/** The places of the cells in the result of SQLForeignKeys. */
const PART = { target: 2, other: 3, column: 7, place: 8, onDelete: 10, name: 11 };
const DELETE_RULES: Readonly<Record<number, ForeignKey["deleteRule"]>> = {
  0: "cascade",
  2: "nullify",
};

export function odbcCatalog(use: UseConnection, dialect: Dialect, product: Product): CatalogReader {
  const omitted = async (connector: Connector): Promise<string[][]> =>
    product.omissions ? selectTexts(connector, product.omissions) : [];
  return {
    isStrict: !product.isLooselyTyped,
    async tableNames(connector) {
      const skipped = (await omitted(connector)).map(([name]) => name);
      return (await use(listTables)).flatMap(({ name }) => (skipped.includes(name) ? [] : name));
    },
    omissions: async (connector) =>
      (await omitted(connector)).flatMap(([name, what]) =>
        what ? `${name} is left out: it is ${what}.` : [],
      ),
    describe: (connector, name) => describe(use, connector, name, product),
    measure: (_connector, { name, columns }) =>
      use(async (connection) => {
        const selected = columns.map((column) =>
          column.kind === "bytes"
            ? "0"
            : product.selection(quoted(column.name, dialect), { ...column, nullable: true }),
        );
        const [selection, table] = [selected.join(", "), quoted(name, dialect)];
        const sql = product.query({ selection, table, where: "", order: "", limit: SAMPLE_ROWS });
        const rows = await connection.send({ sql, parameters: [] });
        return columns.map((_column, index) =>
          Math.max(0, ...rows.map((row) => [...toText(plainValue(row[index]))].length)),
        );
      }),
  };
}

async function describe(
  use: UseConnection,
  connector: Connector,
  name: string,
  product: Product,
): Promise<CatalogTable> {
  const stored = await use((connection) => describeTable(name, connection));
  const { primaryKey, uniqueKeys } = uniqueKeysOf(stored?.indexes ?? []);
  const columns: CatalogColumn[] = [];
  for (const column of stored?.columns ?? [])
    columns.push((await product.surveyColumn?.(connector, name, column)) ?? columnOf(column));
  return {
    name,
    isView: stored?.isView ?? false,
    columns,
    primaryKey,
    // The primary key is among the indexes too.
    uniqueKeys: uniqueKeys.filter((columns) => String(columns) !== String(primaryKey)),
    foreignKeys: foreignKeysIn(await use((connection) => connection.catalog("foreignKeys", name))),
  };
}

/** The drivers give a column's size apart from its type. */
function columnOf(column: OdbcColumn): CatalogColumn {
  const { name, kind, nullable, hasDefault, isComputed = false, size, decimals = 0 } = column;
  const sizes = kind === "text" ? [size] : kind === "decimal" ? [size, decimals] : [];
  const isSized = size !== undefined && sizes.length > 0;
  return {
    name,
    type: isSized ? `${column.type}(${sizes.join()})` : column.type,
    kind,
    isRequired: !nullable,
    isComputed,
    hasDefault,
    hasFractions: decimals > 0,
    packing: kind === "integer" && size !== undefined ? `N${size}` : undefined,
  };
}

/** Not every driver names its keys, so a key starts wherever the numbers of its parts do. */
function foreignKeysIn(rows: readonly (readonly unknown[])[]): ForeignKey[] {
  const keys: (readonly unknown[])[][] = [];
  const identity = (row: readonly unknown[] = []): string =>
    JSON.stringify([row[PART.name], row[PART.target]]);
  for (const row of rows) {
    const continued = keys.findLast(
      (parts) =>
        identity(parts[0]) === identity(row) && parts.length + 1 === Number(row[PART.place]),
    );
    if (continued) continued.push(row);
    else keys.push([row]);
  }
  return keys.map((parts) => ({
    target: String(parts[0]?.[PART.target]),
    columns: parts.map((row) => String(row[PART.column])),
    targetColumns: parts.flatMap((row) => (row[PART.other] ? [String(row[PART.other])] : [])),
    deleteRule: DELETE_RULES[Number(parts[0]?.[PART.onDelete] ?? -1)] ?? "restrict",
  }));
}
