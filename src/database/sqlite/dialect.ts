// SQLite's SQL. The storage classes are those of Uniface's own SLE connector.
import {
  compareNumerics,
  formatNumeric,
  fromDouble,
  isNumeric,
  type Numeric,
} from "../../values/decimal.js";
import { GOLD } from "../../values/gold.js";
import { decimalsOf, formatPacking, isFloatingPoint } from "../../values/packing.js";
import { baseTypeOf, type BaseType, type Value } from "../../values/value.js";
import { quoteName, type SqlBuffer } from "../buffers.js";
import { writerOf } from "../cells.js";
import { caseForms } from "../any-case.js";
import type { Column, Relation, Table } from "../connector.js";
import type { Dialect, NewIndex, Shortfall, Slot } from "../driver.js";
import { DOUBLE_DIGITS, keepsAllDigits, refusal } from "../fitting.js";
import { isKeyColumn } from "../tables.js";
import {
  approximate,
  compareCell,
  compareLongNumber,
  compareSpellings,
  exact,
  isLarge,
  MALFORMED_TEXT,
  sortTerms,
} from "./comparing.js";
import { isNative, storageOf } from "./numbers.js";
import { kindOf } from "./schema.js";
import { compareMomentColumns } from "./time-search.js";

/** The decimals that a double still has just under LARGE_NUMBER. */
const MIXED_DECIMALS = 4;
const SHORT_UNITS = 10 ** DOUBLE_DIGITS;

const TYPE_NAMES: Readonly<Record<BaseType, string>> = {
  string: "varchar",
  any: "varchar",
  numeric: "numeric",
  boolean: "boolean integer",
  date: "date",
  time: "time",
  datetime: "datetime",
  raw: "blob",
};

const GLOB_WILDCARDS: Readonly<Record<string, string>> = { [GOLD.any]: "*", [GOLD.one]: "?" };

export const SQLITE: Dialect = {
  name: "SLE",
  isLooselyTyped: true,
  rowLock: undefined,
  noLimit: "-1",
  maxParameters: 32_766,
  placeholder: () => "?",
  newName: (name) => name,
  columnType,
  createIndex,
  shortfall,
  encoderOf,
  // No trigger can change a row on its way in, but the affinity of a foreign column can.
  holdsAsGiven: ({ column, stored }, table) => stored.type === columnType(column, table),
  asBytes: (expression) => `cast(${expression} as blob)`,
  catalog: async () => (await import("./catalog.js")).SQLITE_CATALOG,
  startLoad: async (run) => new (await import("./load.js")).SqliteLoad(run),
  malformedText: MALFORMED_TEXT,
  compare,
  compareCell,
  compareColumns(slot, relation, other) {
    const asMoments = compareMomentColumns(slot, relation, other);
    if (asMoments) return asMoments;
    const areNative = storageOf(slot) === "native" && storageOf(other) === "native";
    return areNative
      ? `${slot.name} ${relation} ${other.name}`
      : `${exact(slot.name)} ${relation} ${exact(other.name)}`;
  },
  match({ name, stored }, pattern, sql) {
    const glob = pattern.replace(
      /[*?[\x10\x11]/g,
      (character) => GLOB_WILDCARDS[character] ?? `[${character}]`,
    );
    return `${stored.kind === "bytes" ? `cast(${name} as text)` : name} glob ${sql.bind(glob)}`;
  },
  contains({ name }, text, sql) {
    const classes = caseForms(text).map((forms) => {
      const isSpecial = forms.length > 1 || /[*?[]/.test(forms.join(""));
      return isSpecial ? `[${forms.join("")}]` : forms.join("");
    });
    return `cast(${name} as text) glob ${sql.bind(`*${classes.join("")}*`)}`;
  },
  readOnlyGuard: "pragma query_only = on",
  ordering: (slot, descending) =>
    sortTerms(slot)
      .map((term) => term(() => slot.name) + (descending ? " desc" : ""))
      .join(", "),
  aggregate(name, slot) {
    const isExact =
      name === "sum" ? baseTypeOf(slot.column.type) !== "numeric" : storageOf(slot) === "native";
    return `${isExact ? "" : "goldform_"}${name}(${slot.name})`;
  },
};

function columnType(column: Column, table: Table): string {
  const { type, packing } = column;
  if (baseTypeOf(type) === "boolean" && /^B[1-3]$/.test(formatPacking(packing)))
    return "boolean text";
  if (baseTypeOf(type) !== "numeric") return TYPE_NAMES[baseTypeOf(type)];
  if (isFloatingPoint(packing)) return "double precision";
  const decimals = decimalsOf(packing);
  // The type is "int", because SQLite makes up a value for an "integer" primary key that is given none.
  if (isNative(packing)) return decimals === 0 ? "int" : "numeric";
  const mayBeMixed = /^[CFM]$/.test(packing.code) && !needsText(column, isKeyColumn(table, column));
  return mayBeMixed ? "numeric" : "char";
}

/** Whether a column of numeric affinity would have to refuse values that the packing is meant for. */
function needsText({ packing }: Column, isKey: boolean): boolean {
  if (isNative(packing) || packing.code === "F") return false;
  const decimals = decimalsOf(packing);
  return (
    keepsAllDigits(packing) || (decimals ?? 0) > MIXED_DECIMALS || (isKey && decimals !== undefined)
  );
}

/** A number stored as text is indexed by its approximate value, an expression that any SQLite tool can maintain. */
function createIndex({ table, unique, isDeclared, parts }: NewIndex): string[] {
  const name = [table, ...parts.map((part) => part.name)].join("_");
  const names = parts.map((part) => quoteName(part.name));
  const terms = parts.map(({ name, column, type }) =>
    baseTypeOf(column.type) === "numeric" && kindOf(type) === "text"
      ? approximate(quoteName(name))
      : quoteName(name),
  );
  const create = (kind: string, suffix: string, list: readonly string[]): string =>
    `create ${kind} if not exists ${quoteName(`${name}_${suffix}`)} on ${quoteName(table)} (${list.join(", ")})`;
  const key = unique && !isDeclared ? [create("unique index", "key", names)] : [];
  return unique && terms.join() === names.join() ? key : [...key, create("index", "index", terms)];
}

/** A SQLite column takes any value, but a column of numeric affinity turns text such as 007 into a number. */
function shortfall(slot: Slot, table: string, wanted: string): Shortfall | undefined {
  const { column, stored, name, isIndexed } = slot;
  const type = baseTypeOf(column.type);
  const isNumericAffinity = !["text", "bytes", "other"].includes(stored.kind);
  const distorts = type === "string" && isNumericAffinity;
  if (!distorts && !(type === "numeric" && isNumericAffinity && needsText(column, false)))
    return undefined;
  if (isIndexed) return { distorts, statements: undefined };
  const [alter, old] = [`alter table ${table}`, quoteName(`${stored.name}_before`)];
  const statements = [
    `${alter} rename column ${name} to ${old}`,
    `${alter} add column ${name} ${wanted}`,
    `update ${table} set ${name} = cast(${old} as text)`,
    `${alter} drop column ${old}`,
  ];
  return { distorts, statements };
}

function encoderOf(slot: Slot): (value: Value) => unknown {
  const write = writerOf(slot);
  const storage = storageOf(slot);
  return (value) => {
    const cell = write(value);
    if (!isNumeric(cell)) return typeof cell === "boolean" ? BigInt(cell) : cell;
    return storage === "text"
      ? formatNumeric(cell)
      : (nativeNumber(cell) ?? longNumber(cell, slot));
  };
}

function longNumber(number: Numeric, slot: Slot): Uint8Array {
  if (storageOf(slot) === "mixed" && isLarge(number)) return Buffer.from(formatNumeric(number));
  const remedy = slot.isKey
    ? "a key this long needs a text column, which interface=N38 makes"
    : "run goldform migrate";
  throw refusal(
    slot.column,
    `its ${slot.stored.type} column would round ${formatNumeric(number)}; ${remedy}`,
  );
}

/** Converts a number to SQLite's integer or double; undefined if neither holds it exactly. */
function nativeNumber(number: Numeric): bigint | number | undefined {
  if (typeof number === "number") return BigInt(number);
  const { digits, scale } = number;
  if (
    typeof digits === "number" &&
    Math.abs(digits) < SHORT_UNITS &&
    scale >= 0 &&
    scale <= DOUBLE_DIGITS
  ) {
    // The digits and the power of ten are both exact, so their quotient is the double nearest to the number.
    const double = digits / 10 ** scale;
    return Number.isInteger(double) ? BigInt(double) : double;
  }
  const text = formatNumeric(number);
  if (/^-?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text))
    return BigInt(text);
  const double = Number(text);
  return Number.isFinite(double) && compareNumerics(fromDouble(double), number) === 0
    ? double
    : undefined;
}

function compare(slot: Slot, relation: Relation, value: Value, sql: SqlBuffer): string {
  const spelled = compareSpellings(slot, relation, value, sql);
  if (spelled !== undefined) return spelled;
  const { name } = slot;
  const cell = writerOf(slot)(value);
  if (!isNumeric(cell)) return `${name} ${relation} ${sql.bind(encoderOf(slot)(value))}`;
  const storage = storageOf(slot);
  const native = nativeNumber(cell);
  const isEquality = relation === "=" || relation === "!=";
  if (native !== undefined && (storage === "native" || (storage === "mixed" && isEquality)))
    return `${name} ${relation} ${sql.bind(native)}`;
  if (native !== undefined && storage === "mixed" && !isLarge(cell))
    return `${approximate(name)} ${relation} ${sql.bind(native)}`;
  return compareLongNumber(slot, relation, cell, sql);
}
