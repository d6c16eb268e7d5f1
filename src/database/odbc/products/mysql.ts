// MySQL and MariaDB through MariaDB's driver.
import { sessionVariables } from "../../mysql/logon.js";
import { TURNS_OFF_CHECKS, TURNS_ON_CHECKS } from "../../mysql/references.js";
import { kindOf, textLiteral } from "../../mysql/schema.js";
import { selectWithLimit, sizedUpTo, type OdbcColumn, type Product } from "../product.js";
import { STANDARD } from "./standard.js";

const OF_TABLE = "where table_schema = database() and table_name =";
/** Each server runs only the comment with its own version number. */
const COLLATION = "/*!80017 collate utf8mb4_0900_bin */ /*M!100202 collate utf8mb4_nopad_bin */";

export const MYSQL: Product = {
  ...STANDARD,
  name: "mysql",
  probe: "select database() from dual where @@version_comment is not null",
  hasCatalogsOnly: true,
  quote: "`",
  rowLock: "for update nowait",
  readOnlyGuard: "start transaction read only",
  defaultValues: "() values ()",
  maxRows: 1000,
  sortsNullLast: false,
  countsOnlyChanges: true,
  startLoad: async (run) => new (await import("../../mysql/load.js")).MysqlLoad(run),
  undoings: new Map([[TURNS_OFF_CHECKS, TURNS_ON_CHECKS]]),
  errors: {
    locked: [1205, 1213, 3572],
    duplicate: [1062],
    denied: [1142, 1143],
    undoing: [1213],
    broken: [1927, 2006, 2013],
  },
  openness: { query: "select 1 - @@innodb_rollback_on_timeout" },
  types: {
    ...STANDARD.types,
    text: (length = Infinity) =>
      `${length <= 750 ? `varchar(${length})` : "longtext"} ${COLLATION}`,
    bytes: sizedUpTo(750, "varbinary(#)", "longblob"),
    decimal: (digits, decimals) =>
      digits <= 65 && decimals <= 30 ? `decimal(${digits},${decimals})` : undefined,
    anyNumber: "decimal(65,27)",
    time: "time(2)",
    datetime: "datetime(2)",
  },
  queries: {
    indexes: (table) =>
      `select index_name, non_unique, column_name from information_schema.statistics ${OF_TABLE} ${table}
       order by index_name, seq_in_index`,
    marks: (table) =>
      `select column_name, case when extra like '%auto_increment%' then 'numbered'
         when extra regexp '(VIRTUAL|STORED) GENERATED' then 'computed'
         when collation_name in ('utf8mb4_0900_bin', 'utf8mb4_nopad_bin') then 'own' end
       from information_schema.columns ${OF_TABLE} ${table}`,
    traits: (table) =>
      `select 'triggers' from information_schema.triggers where event_object_schema = database() and event_object_table = ${table}
       union all select 'no transactions' from information_schema.tables join information_schema.engines using (engine)
       ${OF_TABLE} ${table} and transactions = 'NO'`,
  },
  literal: textLiteral,
  setUp: (lockWait) => [`set ${sessionVariables("", false, lockWait * 1000)}`],
  query: selectWithLimit,
  kindOf,
  selection,
  asText: (expression) => `convert(${expression} using utf8mb4)`,
  asNumber: (text) => `cast(nullif(trim(${text}), '') as decimal(65,27))`,
  startOf: (expression, _column, length) => `left(${expression}, ${length})`,
  storeAs: ({ stored }, mark) =>
    stored.type.startsWith("bit") ? `cast(${mark} as unsigned)` : mark,
  comparand(mark, { kind, type }) {
    if (kind === "time") return `cast(${mark} as time(6))`;
    return type.startsWith("float") ? `cast(${mark} as float)` : mark;
  },
  isNull: ({ name, stored }) => (stored.nullable ? `${name} is null` : `${name} <=> null`),
  lastNumber: () => "select concat(last_insert_id())",
  // `modify` drops every column attribute that it does not repeat, so changing a column is left to the MQL connector.
  allowNull: () => undefined,
};

/** The package leaves room for one UTF-16 unit a character, so a text is said to be twice as long as it is. */
function selection(expression: string, { kind, type }: OdbcColumn): string {
  if (kind === "bytes") return expression;
  if (kind === "float") return `${expression} + 0e0`;
  const value = type.startsWith("bit") ? `${expression} + 0` : expression;
  const text = `convert(${value} using utf8mb4)`;
  return `left(concat(${text}, ${text}), char_length(${text}))`;
}
