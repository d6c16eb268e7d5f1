// The SQL of MySQL 8 and MariaDB.
import { capacityOf, decimalsOf, digitsOf } from "../../values/packing.js";
import { baseTypeOf } from "../../values/value.js";
import type { ConnectorOptions } from "../connector.js";
import { isOptionSet, type Dialect, type Slot } from "../driver.js";
import { comparisonsOf, plainEncoderOf } from "../remote/comparing.js";
import { Comparer } from "./comparing.js";
import type { ServerFacts } from "./connection.js";
import { backquoted, OWN_COLLATIONS, type MysqlColumn } from "./schema.js";
import { allowNull, ANY_DECIMAL, columnType, declareIndex, shortfall } from "./types.js";

const ISOLATION_LEVELS: Readonly<Record<string, string>> = {
  ru: "read uncommitted",
  rc: "read committed",
  rr: "repeatable read",
  sl: "serializable",
};

export function isolationOf({ settings }: ConnectorOptions): string {
  const level = settings.get("lock isolation")?.toLowerCase() ?? "";
  const [, name = "read committed"] =
    Object.entries(ISOLATION_LEVELS).find((names) => names.includes(level)) ?? [];
  return name;
}

export function mysqlDialect(facts: ServerFacts, options: ConnectorOptions): Dialect {
  const { settings } = options;
  const comparer = new Comparer(facts.hasSummerTime);
  const choices = {
    collation: facts.isMariaDb ? OWN_COLLATIONS.mariaDb : OWN_COLLATIONS.mysql,
    mapping: Number(settings.get("mapping") ?? 2),
  };
  const engine = settings.get("engine") ?? "default";
  const isLower = isOptionSet(options, "entity names", "lower");
  return {
    name: "MQL",
    hasReturning: false,
    commitsSchema: true,
    rowLock: "for update nowait",
    latestRead: isolationOf(options) === "repeatable read" ? "lock in share mode" : undefined,
    readOnlyGuard: "start transaction read only",
    defaultValues: "() values ()",
    tableOptions: /^default$/i.test(engine) ? undefined : `engine = ${backquoted(engine)}`,
    noLimit: "18446744073709551615",
    maxParameters: 32_767,
    placeholder: () => "?",
    quoteName: backquoted,
    newName: (name) => (isLower ? name.toLowerCase() : name.toUpperCase()),
    // MySQL refuses a limit that is bound as a double.
    window: ({ limit, offset }) =>
      ` limit ${limit ?? "18446744073709551615"}${offset ? ` offset ${offset}` : ""}`,
    catalog: async () => (await import("./catalog.js")).MYSQL_CATALOG,
    startLoad: async (run) => new (await import("./load.js")).MysqlLoad(run),
    columnType: (column, table) => columnType(column, table, choices),
    declareIndex,
    createIndex: (index) =>
      index.isDeclared ? [] : [`alter table ${backquoted(index.table)} add ${declareIndex(index)}`],
    shortfall,
    allowNull,
    encoderOf: plainEncoderOf,
    holdsAsGiven,
    lastNumber: () => "select last_insert_id()",
    selectAs: (slot) => (isPacked(slot) ? comparer.operand(slot) : slot.name),
    storeAs: ({ stored }, mark) =>
      stored.type.startsWith("bit") ? `cast(${mark} as unsigned)` : mark,
    // In a column that cannot be null, `is null` finds the date 0000-00-00.
    isNull: ({ name, stored }) =>
      !stored.nullable && /^date/.test(stored.kind) ? `${name} <=> null` : `${name} is null`,
    joinSegments: ({ first, segment, order, from }) =>
      `concat(${first}, coalesce((select group_concat(${segment} order by ${order} separator '') ${from}), ''))`,
    ...comparisonsOf(comparer),
    aggregate(name, slot) {
      const isInexact = name === "sum" && slot.stored.kind === "float";
      return `${name}(${isInexact ? `cast(${slot.name} as ${ANY_DECIMAL})` : comparer.operand(slot)})`;
    },
  };
}

/** Bits, geometries and vectors, which mysql2 would not give as numbers or bytes. */
function isPacked({ stored }: Slot): boolean {
  return stored.kind === "bytes" || stored.type.startsWith("bit");
}

function holdsAsGiven({ column, stored }: Slot): boolean {
  const { kind, type, size = 0, decimals, isNumbered, collation }: MysqlColumn = stored;
  const { packing } = column;
  const base = baseTypeOf(column.type);
  if (isNumbered) return false;
  if (base === "string") {
    const hasRoom = type === "longtext" || size >= (capacityOf(packing) ?? Infinity);
    return kind === "text" && !stored.isPadded && hasRoom && /^utf8mb4/.test(collation ?? "");
  }
  if (base !== "numeric") return base === "boolean" || (base === "date" && kind === "date");
  const isExact = kind === "decimal" || /^\w*int/.test(type);
  return isExact && digitsOf(packing) !== undefined && decimals === decimalsOf(packing);
}
