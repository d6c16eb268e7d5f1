// PostgreSQL through psqlODBC.
import { quoteText } from "../../catalog.js";
import type { RunSql } from "../../dialect-options.js";
import { successorOf } from "../../postgres/dialect.js";
import { decimalUpTo, selectWithLimit, type OdbcColumn, type Product } from "../product.js";
import { STANDARD } from "./standard.js";

const KNOWN_TYPES =
  /^(text|varchar|bpchar|char|int[248]|(small|big)?serial|numeric|float[48]|date|time|timestamp|bytea)\b/;
const ADDRESS_TYPES = new Map([
  ["tableoid", "oid"],
  ["ctid", "tid"],
]);

export const POSTGRESQL: Product = {
  ...STANDARD,
  name: "postgresql",
  probe: "select pg_catalog.current_schema()",
  prefersLowerCase: true,
  rowLock: "for no key update nowait",
  readOnlyGuard: "set transaction read only",
  overriding: " overriding system value",
  maxRows: 1000,
  commitsSchema: false,
  hasReturning: true,
  withoutHeirs: (table) => `only ${table}`,
  successorOf,
  startLoad: async (run) =>
    new (await import("../../postgres/load.js")).PostgresLoad(withLiterals(run)),
  omissions: `select relname::text, 'a partition, whose rows its table shows' from pg_class
    where relispartition and relkind in ('r', 'p') and relnamespace = quote_ident(current_schema())::regnamespace order by 1`,
  // The driver undoes only the statement that failed, unless its `Protocol` says otherwise.
  openness: {
    marking: "select set_config('goldform.open', '1', true)",
    query: "select current_setting('goldform.open')",
  },
  types: {
    ...STANDARD.types,
    text: (length) => `${length ? `varchar(${length})` : "text"} collate "C"`,
    bytes: () => "bytea",
    decimal: decimalUpTo(1000, "numeric"),
    anyNumber: "numeric",
    boolean: "boolean",
  },
  queries: {
    indexes: (table) =>
      `select indexrelid::regclass::text, (not indisunique)::integer, attname::text
       from pg_index cross join unnest(indkey) with ordinality as part(number, place)
         left join pg_attribute on attrelid = indrelid and attnum = number
       where indrelid = quote_ident(${table})::regclass and indpred is null and place <= indnkeyatts order by 1, place`,
    marks: (table) =>
      `select attname::text, case when attgenerated != '' then 'computed' when attcollation = 950 then 'own'
         when pg_get_serial_sequence(quote_ident(${table}), attname) is not null then 'numbered' end
       from pg_attribute where attrelid = quote_ident(${table})::regclass and attnum > 0 and not attisdropped`,
    traits: (table) =>
      `select word, value from pg_class as own cross join lateral (
         select 'triggers' as word, '' as value
           where relhassubclass or exists (select from pg_trigger where tgrelid = own.oid and not tgisinternal)
         union all select 'policies', '' where relrowsecurity or relkind = 'v'
         union all select 'instead rules', '' from pg_rewrite where ev_class = own.oid and is_instead and ev_type != '1'
         union all select 'refers to itself', '' from pg_constraint where conrelid = own.oid and confrelid = own.oid
         union all select 'heir', heir.relname::text from pg_inherits join pg_class as heir on heir.oid = inhrelid
           where inhparent = own.oid and own.relkind = 'r'
         union all select 'address', unnest(array['tableoid', 'ctid'])
           where relkind in ('r', 'p') and has_table_privilege(own.oid, 'select')) as traits
       where own.oid = quote_ident(${table})::regclass`,
  },
  setUp: (lockWait) => [
    `set lock_timeout = ${Number.isFinite(lockWait) ? Math.max(lockWait * 1000, 1) : 0}`,
    "set extra_float_digits = 3",
  ],
  query: selectWithLimit,
  kindOf: (type) =>
    type.startsWith("bool") ? "boolean" : KNOWN_TYPES.test(type) ? undefined : "other",
  // psqlODBC gives these sizes for a `numeric` and a `varchar` that have none.
  roomOf: (type, { size, decimals }) =>
    (type === "numeric" && size === 28 && decimals === 6) || (type === "varchar" && size === 255)
      ? {}
      : undefined,
  selection,
  asText: (expression) => `${expression}::text`,
  asNumber: (text) => `nullif(trim(${text}), '')::numeric`,
  startOf: (expression) => expression,
  storeAs: ({ stored }, mark) => fromText(mark, stored),
  comparand,
  changeType: (table, name, type) => `alter table ${table} alter column ${name} type ${type}`,
};

function comparand(mark: string, column: OdbcColumn): string {
  if (column.kind !== "other") return fromText(mark, column);
  const type = column.type === "uuid" ? "uuid" : ADDRESS_TYPES.get(column.name);
  return `${mark}::text${type ? `::${type}` : ""}`;
}

/** The statements of a load may use their one parameter, a name, several times, which ODBC cannot. */
function withLiterals(run: RunSql): RunSql {
  return (sql, parameters = []) =>
    run(
      parameters.length === 0 ? sql : sql.replace(/\$1/g, () => quoteText(String(parameters[0]))),
    );
}

/** An `order by` would take a mere cast for the column itself, and sort the texts. */
function selection(expression: string, { kind }: OdbcColumn): string {
  return kind === "bytes" || kind === "integer" ? expression : `(${expression})::text || ''`;
}

/**
 * Casts a parameter from text, since the driver would alter what it takes for a time or a number, such as `infinity`.
 */
function fromText(mark: string, { kind, type }: OdbcColumn): string {
  const isRead =
    ["date", "time", "datetime", "float", "boolean"].includes(kind) ||
    /^(timestamptz|timetz|interval)$/.test(type);
  return isRead ? `${mark}::text::${type.replace(/\(.*/, "")}` : mark;
}
