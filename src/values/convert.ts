// The implicit conversions between ProcScript's data types.
import {
  compareNumerics,
  Decimal,
  formatNumeric,
  isNumeric,
  multiplyNumerics,
  parseNumeric,
  parseShort,
  round,
  toDouble,
  truncate,
  type Numeric,
} from "./decimal.js";
import { divideNumerics } from "./division.js";
import { Handle } from "./handle.js";
import type { Locale } from "./locale.js";
import { internalText } from "./moment-format.js";
import { Duration, Moment, TICKS_PER_DAY, type MomentKind } from "./moment.js";
import { rawToText, textToRaw } from "./raw-text.js";
import { StructRefs } from "./struct.js";
import {
  baseTypeOf,
  isEmpty,
  Reference,
  TextLike,
  type BaseType,
  type DataType,
  type Value,
} from "./value.js";

export type Conversion = (value: Value, locale: Locale) => Value;

const CONVERSIONS: Readonly<Record<BaseType, Conversion>> = {
  // A list stays a List object, so that appending to it need not parse it again.
  string: (value) =>
    typeof value === "string" || value instanceof TextLike ? value : toText(value),
  numeric: (value, locale) => (isNumeric(value) ? value : toNumericOrNull(value, locale)),
  boolean: (value) => (isEmpty(dereference(value)) ? null : toBoolean(value)),
  date: (value, locale) => toMoment(value, "date", locale),
  time: (value, locale) => toMoment(value, "time", locale),
  datetime: (value, locale) => toMoment(value, "datetime", locale),
  raw: (value) => (isEmpty(dereference(value)) ? null : toBytes(value)),
  any: (value) => value,
};

/** Returns the conversion for a value that is assigned to a variable or field of this type. */
export function conversionTo(type: DataType): Conversion {
  if (type === "struct") return StructRefs.from;
  // The number 0 gives an empty date, although it is a valid length of time.
  if (type === "date" || type === "datetime")
    return (value, locale) => (value === 0 ? null : toMoment(value, type, locale));
  if (type === "lineartime") return (value, locale) => toDuration(value, "time", locale);
  if (type === "lineardatetime") return (value, locale) => toDuration(value, "datetime", locale);
  return type === "handle" ? toHandle : CONVERSIONS[baseTypeOf(type)];
}

/**
 * Returns a Struct's value: its only scalar, or the joined text of all its scalars. Any other value is returned as it
 * is.
 */
export function dereference(value: Value): Value {
  if (!(value instanceof StructRefs)) return value;
  const scalars = value.scalars();
  return scalars.length > 1 ? scalars.map(toText).join("") : (scalars[0] ?? null);
}

/** Converts a value for a handle variable. Anything but a handle, such as 0 or "", makes the variable empty. */
export function toHandle(given: Value): Handle | null {
  if (given instanceof Handle) return given;
  const value = dereference(given);
  return value instanceof Handle ? value : null;
}

export function toText(value: Value): string {
  if (typeof value === "string") return value;
  return typeof value === "number" ? `${value}` : otherText(value);
}

function otherText(value: Exclude<Value, string | number>): string {
  if (value instanceof Decimal) return formatNumeric(value);
  if (value === null) return "";
  if (typeof value === "boolean") return value ? "T" : "F";
  if (value instanceof Reference) return value.scalars().map(toText).join("");
  if (value instanceof Moment) return internalText(value);
  return value instanceof TextLike ? value.toText() : rawToText(value);
}

/** Converts a value to a number. A text gives the number that it starts with, or 0. */
export function toNumeric(value: Value): Numeric {
  return isNumeric(value) ? value : otherNumeric(value);
}

function otherNumeric(value: Exclude<Value, Numeric>): Numeric {
  if (value === null) return 0;
  if (value instanceof StructRefs) return toNumeric(dereference(value));
  if (typeof value === "boolean") return value ? 1 : 0;
  if (value instanceof Moment) return divideNumerics(value.ticks, TICKS_PER_DAY);
  return leadingNumber(toText(value));
}

function leadingNumber(text: string): Numeric {
  const short = parseShort(text);
  if (short !== undefined) return short;
  const start = /^\s*[+-]?\d*\.?\d*(?:e[+-]?\d{1,4})?/i.exec(text);
  return parseNumeric(start?.[0] ?? "") ?? 0;
}

/** Converts a value to a count or position, dropping any fraction. */
export function toInteger(value: Value): number {
  return typeof value === "number" ? value : toDouble(truncate(toNumeric(value)));
}

/**
 * A few functions leave `$status` empty. That is kept as minus zero, which all code that looks at a
 * status takes for 0, and which only `$status` itself tells apart.
 */
export const EMPTY_STATUS = -0;

/** `$status` holds the nearest whole number. Adding 0 keeps a calculated minus zero out of it. */
export function toStatus(value: Value): number {
  return (typeof value === "number" ? value : toDouble(round(toNumeric(value), 0))) + 0;
}

export function toBoolean(value: Value): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "number") return value !== 0;
  if (value instanceof Decimal) return compareNumerics(value, 0) !== 0;
  if (value instanceof Moment) return true;
  if (value instanceof Handle) return !value.isNull;
  if (value instanceof StructRefs) return toBoolean(dereference(value));
  return /^[^0fn]/i.test(toText(value));
}

export function toMoment(value: Value, kind: MomentKind, locale: Locale): Moment | null {
  if (value instanceof StructRefs) return toMoment(dereference(value), kind, locale);
  if (value instanceof Moment) {
    return kind === "date" && value.kind === "time" ? null : value.as(kind);
  }
  if (typeof value === "number" || value instanceof Decimal) {
    return Moment.within(kind, daysToTicks(value)).as(kind);
  }
  if (typeof value === "boolean") {
    if (kind === "date" && !value) return null;
    return (
      Moment.fromParts(kind, value ? { year: 1900, month: 1, day: 1 } : {}) ?? new Moment(kind, 0)
    );
  }
  return locale.parseMoment(toText(value), kind) ?? null;
}

function toDuration(given: Value, kind: MomentKind, locale: Locale): Duration | null {
  const value = dereference(given);
  if (typeof value === "string" || value instanceof TextLike)
    return locale.parseDuration(toText(value), kind) ?? null;
  const moment = toMoment(value, kind, locale);
  return moment && Duration.of(moment);
}

export function toBytes(value: Value): Uint8Array {
  if (value instanceof StructRefs) return toBytes(dereference(value));
  return value instanceof Uint8Array ? value : textToRaw(toText(value));
}

export function daysToTicks(days: Numeric): number {
  if (typeof days === "number") return days * TICKS_PER_DAY;
  return toDouble(round(multiplyNumerics(days, TICKS_PER_DAY), 0));
}

function toNumericOrNull(written: Value, locale: Locale): Numeric | null {
  if (written === "" || written === null) return null;
  const given = typeof written === "string" ? locale.withoutLayout(written) : written;
  const short = typeof given === "string" ? parseShort(given) : undefined;
  if (short !== undefined) return short;
  const value = dereference(given);
  return isBlank(value) ? null : toNumeric(value);
}

function isBlank(value: Value): boolean {
  return typeof value === "string" ? value.trim() === "" : isEmpty(value);
}
