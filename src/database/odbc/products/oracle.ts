// Oracle 12.2 or later. This follows Oracle's documentation, and has never been run.
import { decimalUpTo, sizedUpTo, type Product } from "../product.js";
import { STANDARD } from "./standard.js";

const STAMP = "YYYY-MM-DD HH24:MI:SS";

export const ORACLE: Product = {
  ...STANDARD,
  name: "oracle",
  probe: "select sys_context('userenv', 'current_schema') from dual",
  // Oracle refuses `fetch first` together with `for update`, and the standard query leaves it out.
  rowLock: "for update nowait",
  readOnlyGuard: "set transaction read only",
  errors: {
    locked: [54, 60, 30006],
    duplicate: [1],
    undoing: [2091],
    broken: [28, 1012, 1033, 2396, 3113, 3114, 3135],
  },
  types: {
    text: sizedUpTo(4000, "varchar2(# char)", "clob"),
    bytes: sizedUpTo(2000, "raw(#)", "blob"),
    decimal: decimalUpTo(38, "number"),
    anyNumber: "number",
    bigint: "number(19,0)",
    double: "binary_double",
    boolean: "number(1,0)",
    date: "date",
    time: "timestamp(2)",
    datetime: "timestamp(2)",
  },
  queries: {
    indexes: (table) =>
      `select i.index_name, case i.uniqueness when 'UNIQUE' then 0 else 1 end, c.column_name
       from all_indexes i join all_ind_columns c on c.index_owner = i.owner and c.index_name = i.index_name
       where i.table_owner = sys_context('userenv', 'current_schema') and i.table_name = ${table}
       order by i.index_name, c.column_position`,
    marks: (table) =>
      `select column_name, case identity_column when 'YES' then 'numbered' else 'computed' end
       from all_tab_cols where owner = sys_context('userenv', 'current_schema') and table_name = ${table}
         and 'YES' in (identity_column, virtual_column)`,
    // An index-organized table has a key, and its `rowid` changes with that key.
    traits: (table) =>
      `select 'address', 'rowid' from all_tables
       where owner = sys_context('userenv', 'current_schema') and table_name = ${table} and iot_type is null`,
  },
  setUp: () => [
    `alter session set nls_date_format = '${STAMP}' nls_timestamp_format = '${STAMP}.FF'
     nls_timestamp_tz_format = '${STAMP}.FFTZH:TZM' nls_numeric_characters = '.,' nls_sort = binary nls_comp = binary`,
  ],
  // The driver calls a `number` without a precision a double, and an `integer` is a `number` too.
  kindOf: (type) =>
    /^(number|decimal|float)/.test(type)
      ? "decimal"
      : /time zone|^interval/.test(type)
        ? "other"
        : undefined,
  roomOf: (type, { decimals }) => (/^(number|float)/.test(type) && !decimals ? {} : undefined),
  selection: (expression, { kind }) =>
    ["decimal", "datetime", "date", "other"].includes(kind) ? `to_char(${expression})` : expression,
  asText: (expression) => `to_char(${expression})`,
  asNumber: (text) => `to_number(trim(${text}))`,
  startOf: (expression, _column, length) => `dbms_lob.substr(${expression}, ${length}, 1)`,
  // Oracle ignores a `char` column's padding only in a comparison with another `char`, so the parameter is padded.
  comparand: (mark, { isPadded, size }) => (isPadded ? `rpad(${mark}, ${size ?? 1})` : mark),
  addColumn: (table, name, type) => `alter table ${table} add (${name} ${type})`,
  changeType: (table, name, type) => `alter table ${table} modify (${name} ${type})`,
  allowNull: (table, { name }) => `alter table ${table} modify ("${name}" null)`,
};
