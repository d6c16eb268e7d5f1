// Values as users see and type them.
import { isNumeric } from "./compare.js";
import { toBoolean, toBytes, toText } from "./convert.js";
import { formatNumeric } from "./decimal.js";
import type { FieldLayout } from "./field-layout.js";
import type { Locale } from "./locale.js";
import { Moment } from "./moment.js";
import { formatNumber, parseNumber } from "./number-format.js";
import type { Packing } from "./packing.js";
import { baseTypeOf, emptyValue, type DataType, type Value } from "./value.js";

/** What decides how a field's value looks. */
export interface FieldFormat {
  readonly type: DataType;
  readonly packing: Packing;
  readonly layout: FieldLayout;
}

/** A value as it is substituted into a string: a date, for one, in the locale's format. */
export function displayValue(value: Value, locale: Locale): string {
  if (typeof value === "string") return value;
  return value instanceof Moment ? locale.formatMoment(value) : toText(value);
}

export function displayField(value: Value, field: FieldFormat, locale: Locale): string {
  const { format } = field.layout;
  if (value instanceof Moment) return locale.formatMoment(value, format);
  if (isNumeric(value)) {
    return format ? formatNumber(value, format) : formatNumeric(value, field.packing.scale);
  }
  if (typeof value === "boolean") return booleanWords(format)[value ? 0 : 1];
  return toText(value);
}

/** The value that typed text stands for, or undefined if it is none of the field's type. */
export function readField(text: string, field: FieldFormat, locale: Locale): Value | undefined {
  const type = baseTypeOf(field.type);
  if (type === "string" || type === "any") return text;
  if (text.trim() === "") return emptyValue(field.type);
  if (type === "numeric") return parseNumber(text, field.layout.format);
  if (type === "boolean") return readBoolean(text.trim(), field.layout.format);
  if (type === "raw") return toBytes(text);
  return locale.parseMoment(text, type, field.layout.format);
}

function booleanWords(format: string | undefined): [string, string] {
  const [yes = "T", no = "F"] = format?.split("|") ?? [];
  return [yes, no];
}

function readBoolean(text: string, format: string | undefined): boolean | undefined {
  const words = booleanWords(format).map((word) => word.toLowerCase());
  if (words.includes(text.toLowerCase())) return text.toLowerCase() === words[0];
  return /^(t(rue)?|f(alse)?|y(es)?|no?|0|1)$/i.test(text) ? toBoolean(text) : undefined;
}
