// SQL Server 2012 or later. This follows Microsoft's documentation, and has never been run.
import type { QueryParts } from "../../dialect-options.js";
import { quoteText } from "../../catalog.js";
import { decimalUpTo, selectWith, sizedUpTo, type OdbcColumn, type Product } from "../product.js";
import { STANDARD } from "./standard.js";

const COLLATION = " collate Latin1_General_100_BIN2";

export const SQL_SERVER: Product = {
  ...STANDARD,
  name: "sql server",
  probe: "select schema_name() where serverproperty('ProductVersion') is not null",
  prefersLowerCase: true,
  rowLock: "with (updlock, rowlock, nowait)",
  maxParameters: 2000,
  maxRows: 1000,
  commitsSchema: false,
  sortsNullLast: false,
  likeSigns: /[!%_[\x10\x11]/g,
  openness: { query: "select case xact_state() when 1 then 1 else 0 end" },
  errors: { locked: [1205, 1222], duplicate: [2601, 2627], denied: [229], undoing: [1205] },
  types: {
    // A character beyond the first 65,536 takes two UTF-16 units, so the length is doubled.
    text: (length = Infinity) => `nvarchar(${length <= 2000 ? length * 2 : "max"})${COLLATION}`,
    bytes: sizedUpTo(8000, "varbinary(#)", "varbinary(max)"),
    decimal: decimalUpTo(38),
    anyNumber: undefined,
    bigint: "bigint",
    double: "float",
    boolean: "bit",
    date: "date",
    time: "time(2)",
    datetime: "datetime2(2)",
  },
  queries: {
    indexes: (table) =>
      `select i.name, 1 - i.is_unique, col_name(c.object_id, c.column_id)
       from sys.indexes i join sys.index_columns c on c.object_id = i.object_id and c.index_id = i.index_id
       where i.object_id = object_id(quotename(${table})) and c.key_ordinal > 0
         and i.has_filter = 0 and i.is_disabled = 0 and i.is_hypothetical = 0
       order by i.name, c.key_ordinal`,
    marks: (table) =>
      `select name, case when is_identity = 1 then 'numbered'
         when is_computed = 1 or type_name(system_type_id) = 'timestamp' then 'computed'
         when collation_name = 'Latin1_General_100_BIN2' then 'own' end
       from sys.columns where object_id = object_id(quotename(${table}))`,
  },
  literal: nationalText,
  setUp: (lockWait) => [
    `set lock_timeout ${Number.isFinite(lockWait) ? lockWait * 1000 : -1}`,
    "set quoted_identifier on; set dateformat ymd; set xact_abort off; set nocount off",
  ],
  query,
  kindOf: (type) =>
    type.startsWith("datetimeoffset") ? "other" : /^time\b/.test(type) ? "time" : undefined,
  selection,
  asText: (expression) => `cast(${expression} as nvarchar(4000))`,
  asNumber: (text) => `cast(nullif(ltrim(${text}), '') as decimal(38,10))`,
  startOf: (expression, { kind }, length) =>
    `cast(substring(${expression}, 1, ${length}) as ${kind === "bytes" ? "varbinary" : "nvarchar"}(${length}))`,
  // Left to itself, a parameter gets the size of its column, and a longer text is an error.
  comparand: (mark, { kind }) => (kind === "text" ? `cast(${mark} as nvarchar(4000))` : mark),
  // A trigger that inserts into another table would change `@@identity`, so a table with triggers gives no number.
  lastNumber: (_slot, table) =>
    `select convert(varchar(40), @@identity) where not exists (select 1 from sys.triggers where parent_id = object_id(${nationalText(table)}))`,
  addColumn: (table, name, type) => `alter table ${table} add ${name} ${type}`,
  changeType: (table, name, type, { nullable }) =>
    `alter table ${table} alter column ${name} ${type} ${nullable ? "null" : "not null"}`,
  // Altering the column would have to repeat its collation, which the driver does not report.
  allowNull: () => undefined,
};

/** Without the `N`, a name would lose the characters that the database's code page lacks. */
function nationalText(text: string): string {
  return `N${quoteText(text)}`;
}

/** The lock is a hint after the table, and `offset` is a part of `order by`. */
function query(parts: QueryParts): string {
  const { table, order, limit, offset, lock } = parts;
  const hinted = { ...parts, table: lock ? `${table} ${lock}` : table };
  if (!offset) return selectWith(hinted, "", limit === undefined ? "" : `top (${limit}) `);
  const fetching = limit === undefined ? "" : ` fetch next ${limit} rows only`;
  const ordered = { ...hinted, order: order || " order by (select null)" };
  return selectWith(ordered, ` offset ${offset} rows${fetching}`);
}

/** Style 2 keeps the four decimals of `money`, and 121 is ISO with every fraction. */
function selection(expression: string, { kind, type }: OdbcColumn): string {
  if (kind === "decimal")
    return `convert(varchar(50), ${expression}${type.includes("money") ? ", 2" : ""})`;
  if (kind === "datetime" || kind === "time") return `convert(varchar(40), ${expression}, 121)`;
  if (kind === "float") return `cast(${expression} as float)`;
  return kind === "other" ? `cast(${expression} as nvarchar(max))` : expression;
}
