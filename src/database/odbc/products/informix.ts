// Informix 12.10 or later, with logging. This follows its documentation, and has never been run.
import type { QueryParts } from "../../dialect-options.js";
import { decimalUpTo, selectWith, sizedUpTo, type Product } from "../product.js";
import { STANDARD } from "./standard.js";

/** The catalog has a column for each part of an index, and a descending part is negative. */
const PARTS = Array.from(
  { length: 16 },
  (_, place) => `when abs(i.part${place + 1}) then ${place}`,
);
const PLACE = `case c.colno ${PARTS.join(" ")} end`;
/** What `dbinfo` calls the last number of each serial type. */
const LAST_NUMBERS = new Map([
  ["serial", "sqlca.sqlerrd1"],
  ["serial8", "serial8"],
  ["bigserial", "bigserial"],
]);

export const INFORMIX: Product = {
  ...STANDARD,
  name: "informix",
  probe: "select '' from systables where tabid = 1 and dbinfo('version', 'major') is not null",
  prefersLowerCase: true,
  commitsSchema: false,
  sortsNullLast: false,
  // A table is otherwise locked by the page.
  tableOptions: "lock mode row",
  errors: {
    locked: [-107, -113, -143, -144, -154, -233, -243, -244, -245, -246, -250, -263, -378],
    duplicate: [-100, -239, -268, -6017],
  },
  types: {
    // Lengths are in bytes.
    text: (length = Infinity) => (length <= 2000 ? `lvarchar(${length * 4})` : "text"),
    bytes: sizedUpTo(0, "byte", "byte"),
    decimal: decimalUpTo(32),
    anyNumber: undefined,
    bigint: "bigint",
    double: "float",
    boolean: "smallint",
    date: "date",
    time: "datetime year to fraction(2)",
    datetime: "datetime year to fraction(2)",
  },
  queries: {
    indexes: (table) =>
      `select i.idxname, case upper(i.idxtype) when 'U' then 0 else 1 end, c.colname, ${PLACE}
       from systables t join sysindexes i on i.tabid = t.tabid join syscolumns c on c.tabid = t.tabid
       where t.tabname = ${table} and ${PLACE} is not null order by 1, 4`,
    // The column types 6, 18 and 53 are serial, serial8 and bigserial.
    marks: (table) =>
      `select c.colname, 'numbered' from systables t join syscolumns c on c.tabid = t.tabid
       where t.tabname = ${table} and mod(c.coltype, 256) in (6, 18, 53)`,
  },
  // Otherwise a reader would wait for a writer, and `for update` would let go when its cursor closes.
  setUp: (lockWait) => [
    "set isolation to committed read last committed retain update locks",
    waiting(lockWait),
  ],
  withoutWaiting: (lockWait) => [waiting(0), waiting(lockWait)],
  query,
  selection: (expression, { kind }) =>
    kind === "decimal" || kind === "datetime" ? `cast(${expression} as varchar(100))` : expression,
  asText: (expression) => `cast(${expression} as lvarchar(4000))`,
  asNumber: (text) => `cast(nullif(trim(${text}), '') as decimal(32))`,
  lastNumber({ stored }) {
    const fact = LAST_NUMBERS.get(stored.type);
    return fact && `select dbinfo('${fact}') from systables where tabid = 1`;
  },
  addColumn: (table, name, type) => `alter table ${table} add (${name} ${type})`,
  // `modify` drops a column's default and constraints, so changing one is left to a person.
  allowNull: () => undefined,
};

/** `skip` and `first` come before the columns. */
function query(parts: QueryParts): string {
  const { limit, offset, lock } = parts;
  if (lock) return selectWith(parts, ` ${lock}`);
  const start = (offset ? `skip ${offset} ` : "") + (limit === undefined ? "" : `first ${limit} `);
  return selectWith(parts, "", start);
}

function waiting(seconds: number): string {
  if (seconds === 0) return "set lock mode to not wait";
  return `set lock mode to wait${Number.isFinite(seconds) ? ` ${seconds}` : ""}`;
}
