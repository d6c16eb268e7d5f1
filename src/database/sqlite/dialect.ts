// How values are kept in SQLite. The storage classes are those of Uniface's own SLE connector.
import { toBoolean, toBytes, toNumeric, toText } from "../../values/convert.js";
import { formatNumeric, fromDouble, fromUnits, round, toDouble } from "../../values/decimal.js";
import { GOLD } from "../../values/gold.js";
import { formatMoment, ISO_FORMATS } from "../../values/moment-format.js";
import { parseUnambiguous } from "../../values/moment-parse.js";
import { Moment } from "../../values/moment.js";
import { decimalsOf } from "../../values/packing.js";
import { baseTypeOf, emptyValue, isEmpty, type BaseType, type Value } from "../../values/value.js";
import type { Column } from "../connector.js";
import type { Dialect } from "../sql-compiler.js";

/** The digits that survive in a REAL. */
const REAL_DIGITS = 15;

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
  columnType(column) {
    if (isLongNumber(column)) return "char";
    // Not "integer": as a primary key, that would make up a value where none is given.
    return isWholeNumber(column) ? "int" : TYPE_NAMES[baseTypeOf(column.type)];
  },
  encode,
  placeholder: () => "?",
  comparable: (expression, column) =>
    isLongNumber(column) ? `cast(${expression} as numeric)` : expression,
  match(name, pattern, bind) {
    const glob = pattern.replace(
      /[*?[\x10\x11]/g,
      (character) => GLOB_WILDCARDS[character] ?? `[${character}]`,
    );
    return `${name} glob ${bind(glob)}`;
  },
};

export function decode(stored: unknown, column: Column): Value {
  if (stored === null) return emptyValue(column.type);
  const value =
    typeof stored === "bigint"
      ? fromUnits(stored, 0)
      : typeof stored === "number"
        ? fromDouble(stored)
        : (stored as Value);
  const type = baseTypeOf(column.type);
  if (type === "string" || type === "any") return toText(value);
  if (value === "") return null;
  if (type === "numeric") return toNumeric(value);
  if (type === "boolean") return toBoolean(value);
  if (type === "raw") return toBytes(value);
  return parseUnambiguous(toText(value), type) ?? toText(value);
}

function encode(value: Value, column: Column, stored: boolean): unknown {
  if (isEmpty(value)) return null;
  const type = baseTypeOf(column.type);
  if (type === "numeric") return encodeNumber(value, column, stored);
  if (type === "boolean") return BigInt(toBoolean(value));
  if (type === "raw") return toBytes(value);
  if (!(value instanceof Moment) || type === "string" || type === "any") return toText(value);
  return formatMoment(value, ISO_FORMATS[type]);
}

function encodeNumber(value: Value, column: Column, stored: boolean): unknown {
  const decimals = stored ? decimalsOf(column.packing) : undefined;
  const number = decimals === undefined ? toNumeric(value) : round(toNumeric(value), decimals);
  const text = formatNumeric(number);
  if (isLongNumber(column)) return text;
  return /^-?\d{1,18}$/.test(text) ? BigInt(text) : toDouble(number);
}

function isWholeNumber({ type, packing }: Column): boolean {
  return baseTypeOf(type) === "numeric" && decimalsOf(packing) === 0;
}

function isLongNumber({ type, packing }: Column): boolean {
  return (
    baseTypeOf(type) === "numeric" &&
    /^[NJOQC]$/.test(packing.code) &&
    (packing.size ?? 0) > REAL_DIGITS
  );
}
