// Db2 11.1 or later for Linux, Unix and Windows. This follows IBM's documentation, and has never been run.
import { decimalUpTo, sizedUpTo, type Product } from "../product.js";
import { STANDARD } from "./standard.js";

export const DB2: Product = {
  ...STANDARD,
  name: "db2",
  probe: "select rtrim(current schema) from sysibm.sysdummy1",
  // A plain `for update` would let go of the row when its cursor closes.
  rowLock: "for read only with rs use and keep update locks",
  commitsSchema: false,
  errors: { locked: [-911, -913], duplicate: [-803], undoing: [-911], broken: [-1224, -30081] },
  types: {
    ...STANDARD.types,
    text: sizedUpTo(2000, "varchar(# codeunits32)", "clob(1g)"),
    bytes: sizedUpTo(4000, "varbinary(#)", "blob(1g)"),
    decimal: decimalUpTo(31),
    time: "timestamp(2)",
    datetime: "timestamp(2)",
  },
  queries: {
    indexes: (table) =>
      `select i.indname, case i.uniquerule when 'D' then 1 else 0 end, c.colname
       from syscat.indexes i join syscat.indexcoluse c on c.indschema = i.indschema and c.indname = i.indname
       where i.tabschema = current schema and i.tabname = ${table} and c.colorder <> 'I' order by i.indname, c.colseq`,
    marks: (table) =>
      `select colname, case identity when 'Y' then 'numbered' else 'computed' end from syscat.columns
       where tabschema = current schema and tabname = ${table} and (identity = 'Y' or generated = 'A')`,
  },
  setUp: (lockWait) => [waiting(lockWait)],
  withoutWaiting: (lockWait) => ["set current lock timeout not wait", waiting(lockWait)],
  kindOf: (type) => (type.startsWith("decfloat") ? "decimal" : undefined),
  selection(expression, { kind }) {
    if (kind === "datetime") return `varchar_format(${expression}, 'YYYY-MM-DD HH24:MI:SS.FF12')`;
    if (kind === "float") return `double(${expression})`;
    return kind === "decimal" ? `varchar(${expression})` : expression;
  },
  asNumber: (text) => `decfloat(nullif(trim(${text}), ''))`,
  startOf: (expression, { kind }, length) =>
    kind === "bytes"
      ? `cast(${expression} as varbinary(${length}))`
      : `cast(${expression} as varchar(${length} codeunits32))`,
  lastNumber: () => "select varchar(identity_val_local()) from sysibm.sysdummy1",
  changeType: (table, name, type) =>
    `alter table ${table} alter column ${name} set data type ${type}`,
};

function waiting(seconds: number): string {
  return `set current lock timeout ${Number.isFinite(seconds) ? Math.min(seconds, 32_767) : "wait"}`;
}
