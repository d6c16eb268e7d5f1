// Converts values for variables of a declared type, and formats them for display.
import { conversionTo, dereference, toNumeric, type Conversion } from "../values/convert.js";
import { isNumeric, truncate, wholeNumberText } from "../values/decimal.js";
import { displayField, displayValue, type FieldFormat } from "../values/display.js";
import { parseFieldLayout } from "../values/field-layout.js";
import type { Locale } from "../values/locale.js";
import type { LongText } from "../values/long-text.js";
import { Moment } from "../values/moment.js";
import { defaultPacking } from "../values/packing.js";
import { isEmpty, TextLike, type DataType, type Value } from "../values/value.js";

const toWholeDays: Conversion = (value) =>
  isEmpty(dereference(value)) ? null : truncate(toNumeric(value));

/** A linear date is a number of days, so that a date minus one is a date again. */
export function variableConversion(type: DataType): Conversion {
  if (type === "lineardate") return toWholeDays;
  return conversionTo(type === "lineardatetime" ? "numeric" : type);
}

/**
 * For a date or time that has a display format: the step before its conversion, which reads text
 * that is written in that format. Any other value is passed on as it is.
 */
export function formatReader(type: DataType, format: string | undefined): Conversion | undefined {
  if (!format || (type !== "date" && type !== "time" && type !== "datetime")) return undefined;
  return (value, locale) =>
    (typeof value === "string" ? locale.parseFormatted(value, type, format) : undefined) ?? value;
}

export function formatOf(declared: {
  readonly type: DataType;
  readonly format?: string;
}): FieldFormat | undefined {
  const { type, format } = declared;
  if (format === undefined) return undefined;
  return {
    type,
    packing: defaultPacking(type),
    layout: { ...parseFieldLayout("", () => undefined), format },
  };
}

/** Returns the text that a `%%` substitution puts in for a value. */
export function displayAny(value: Value, locale: Locale): string {
  if (typeof value === "number") return wholeNumberText(value);
  return typeof value === "string" ? value : displayValue(dereference(value), locale);
}

/** Like `displayAny`, but keeps a LongText as it is, for work that a LongText makes quicker. */
export function displayKeepingLong(value: Value, locale: Locale): string | LongText {
  if (typeof value === "string") return value;
  return (value instanceof TextLike && value.toLongText()) || displayAny(value, locale);
}

export function displayAs(value: Value, format: FieldFormat | undefined, locale: Locale): string {
  if (!format) return displayAny(value, locale);
  const { type } = format;
  const hasType =
    value instanceof Moment ? value.kind === type : type === "numeric" && isNumeric(value);
  return displayField(hasType ? value : conversionTo(type)(value, locale), format, locale);
}
