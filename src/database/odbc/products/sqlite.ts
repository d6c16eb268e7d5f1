// SQLite through its ODBC driver.
import { MALFORMED_TEXT } from "../../sqlite/comparing.js";
import { kindOf } from "../../sqlite/schema.js";
import { selectWithLimit, type Product } from "../product.js";
import { markedCell, readMarkedCell, TYPES_TABLE } from "./sqlite-cells.js";
import { STANDARD } from "./standard.js";

const LONGEST_WAIT_MILLISECONDS = 2 ** 31 - 1;

export const SQLITE_PRODUCT: Product = {
  ...STANDARD,
  name: "sqlite",
  probe: "select '' where sqlite_version() is not null",
  rowLock: undefined,
  maxParameters: 999,
  maxRows: 500,
  commitsSchema: false,
  sortsNullLast: false,
  // The write lock is taken at once, because a transaction that starts by reading cannot wait for its turn to write.
  beginning: "begin immediate",
  errors: { locked: [5, 6], denied: [8], undoing: [7, 9, 10, 13] },
  types: {
    ...STANDARD.types,
    text: () => "varchar",
    bytes: () => "blob",
    // A double is exact to 15 digits.
    decimal: (digits, decimals) => (digits <= 15 ? `numeric(${digits},${decimals})` : undefined),
    datetime: "datetime",
  },
  queries: {
    indexes: (table) =>
      `select list.name, 1 - list."unique", part.name from pragma_index_list(${table}) as list, pragma_index_info(list.name) as part
       where not list.partial order by 1, part.seqno`,
    marks: (table) =>
      `select name, case when hidden > 1 then 'computed' when lower(type) = 'varchar' then 'own'
         when pk and lower(type) = 'integer' and not exists (select 1 from pragma_index_list(${table}) where origin = 'pk')
           then 'numbered' end
       from pragma_table_xinfo(${table})`,
    traits: (table) =>
      `select 'triggers', '' from sqlite_schema where type = 'trigger' and tbl_name = ${table} collate nocase
       union all select 'conflict clause', '' from sqlite_schema
         where type = 'table' and name = ${table} and (lower(sql) glob '*conflict*replace*' or lower(sql) glob '*conflict*ignore*')
       union all select 'repeated keys', '' from sqlite_schema where tbl_name = ${table} and lower(sql) glob '*collate*'
       union all select 'address', '_rowid_' from pragma_table_list(${table}) where type = 'table' and not wr
         and not exists (select 1 from pragma_table_xinfo(${table}) where lower(name) = '_rowid_')`,
  },
  setUp: (lockWait) => [
    `pragma busy_timeout = ${Math.min(lockWait * 1000, LONGEST_WAIT_MILLISECONDS)}`,
    "pragma synchronous = full",
    TYPES_TABLE,
    "pragma foreign_keys = on",
    "pragma case_sensitive_like = on",
  ],
  query: selectWithLimit,
  kindOf,
  roomOf: () => ({}),
  selection: markedCell,
  readCell: readMarkedCell,
  isLooselyTyped: true,
  // `readMarkedCell` has found the malformed texts already.
  malformedText: { ...MALFORMED_TEXT, bytesOf: () => "null" },
  surveyColumn: async (...request) =>
    (await import("../../sqlite/catalog.js")).readColumn(...request),
  startLoad: async (run) => new (await import("../../sqlite/load.js")).SqliteLoad(run),
  omissions: `select name, case type when 'virtual' then 'a virtual table, such as a full-text index' end
    from pragma_table_list where type in ('virtual', 'shadow') or name glob 'sqlite_*' or name = 'goldform_types' order by 1`,
  asText: (expression) => `cast(${expression} as text)`,
  asNumber: (text) => `cast(nullif(trim(${text}), '') as numeric)`,
  startOf: (expression) => expression,
  lastNumber: () => "select cast(last_insert_rowid() as text)",
  allowNull: () => undefined,
};
