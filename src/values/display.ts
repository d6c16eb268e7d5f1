// Values as users see and type them.
import { toBoolean, toBytes, toText } from "./convert.js";
import { Decimal, formatNumeric, isNumeric, type Numeric } from "./decimal.js";
import type { FieldLayout } from "./field-layout.js";
import type { FieldSyntax } from "./field-syntax.js";
import { hasProfileCharacters } from "./gold.js";
import type { Locale } from "./locale.js";
import { Duration, Moment, type MomentKind } from "./moment.js";
import type { Culture } from "./nls/culture.js";
import { unwrapFormat } from "./nls/format-request.js";
import { formatNumber, formatScientific, isNumberFormat } from "./number-format.js";
import { misfit, parseNumber } from "./number-parse.js";
import type { Packing } from "./packing.js";
import { formatString, parseString } from "./string-format.js";
import { baseTypeOf, emptyValue, holdsDuration, type DataType, type Value } from "./value.js";

/** The properties of a field that decide how its value is displayed. */
export interface FieldFormat {
  readonly type: DataType;
  readonly packing: Packing;
  readonly layout: FieldLayout;
  readonly syntax?: FieldSyntax;
}

interface NumberNotation {
  readonly culture: Culture | undefined;
  /** A format that has places for digits. */
  readonly pattern?: string;
  /** The word in `$NLS(CURRENCY)` and the like, in lower case. */
  readonly style?: string;
}

/** The words for true and false, by the number in the packing codes B1 to B4. */
const BOOLEAN_WORDS: Readonly<Record<number, string>> = { 1: "1/0", 3: "Y/N", 4: "1/0" };

/** Formats a value for substitution into a string. A date, for example, gets the locale's format. */
export function displayValue(value: Value, locale: Locale): string {
  if (typeof value === "string") return value;
  if (value instanceof Decimal) return withPoint(formatNumeric(value), locale.formatCulture());
  return value instanceof Moment ? locale.formatMoment(value) : toText(value);
}

export function displayField(value: Value, field: FieldFormat, locale: Locale): string {
  const { format } = field.layout;
  if (value instanceof Moment)
    return locale.formatMoment(holdsDuration(field.type) ? Duration.of(value) : value, format);
  if (isNumeric(value)) return displayNumber(value, field, locale);
  if (typeof value === "boolean") return booleanWords(field)[value ? 0 : 1];
  const text = toText(value);
  const isFormatted = format && baseTypeOf(field.type) === "string" && !hasProfileCharacters(text);
  return isFormatted ? formatString(text, format) : text;
}

/** The value that typed text stands for, or undefined if it is none that the field can take. */
export function readField(text: string, field: FieldFormat, locale: Locale): Value | undefined {
  const type = baseTypeOf(field.type);
  const { format } = field.layout;
  if (type === "string" || type === "any") return format ? parseString(text, format) : text;
  if (text.trim() === "") return emptyValue(field.type);
  if (type === "numeric") return readNumber(text, field, locale).value;
  if (type === "boolean") return readBoolean(text.trim(), field);
  if (type === "raw") return toBytes(text);
  if (holdsDuration(field.type)) return locale.parseDuration(text, type, format);
  return readMoment(text, type, field, locale);
}

/**
 * An entry format such as `ENT(YMD)` gives the order in which a date is typed. Text that looks
 * exactly as the field shows a date keeps that meaning, so that a shown date can be edited.
 */
function readMoment(
  text: string,
  kind: MomentKind,
  { layout: { format }, syntax }: FieldFormat,
  locale: Locale,
): Moment | undefined {
  const usual = locale.parseMoment(text, kind, format);
  const order = syntax?.entryFormat?.toText().toLowerCase() ?? "";
  if (kind === "time" || !/^(dmy|mdy|ymd)$/.test(order)) return usual;
  if (usual && locale.formatMoment(usual, format) === text.trim()) return usual;
  return locale.parseMoment(text, kind, Array.from(order, (unit) => unit + unit).join("-"));
}

/** If the text is a number that the field's format cannot hold, explains why. */
export function formatComplaint(
  text: string,
  field: FieldFormat,
  locale: Locale,
): string | undefined {
  return baseTypeOf(field.type) === "numeric"
    ? readNumber(text, field, locale).complaint
    : undefined;
}

/** Explains why a format cannot show a value of this type, and so is not used. */
export function formatProblem(type: DataType, format: string): string | undefined {
  const { isNls, pattern } = unwrapFormat(format);
  const base = baseTypeOf(type);
  const isNumberStyle = isNls && /^(numeric|number|float|currency)$/i.test(pattern);
  if (base === "numeric" && !isNumberStyle && !isNumberFormat(pattern)) {
    return `DIS(${format}) has no 9 or z for the digits of a number`;
  }
  if (base === "string" && !pattern.includes("?")) {
    return `DIS(${format}) has no ? for the characters of a string`;
  }
  return undefined;
}

function numberNotation({ layout }: FieldFormat, locale: Locale): NumberNotation {
  const { isNls, pattern } = unwrapFormat(layout.format ?? "");
  const culture = locale.formatCulture(isNls);
  if (isNumberFormat(pattern)) return { culture, pattern };
  return { culture, style: isNls ? pattern.toLowerCase() : undefined };
}

function displayNumber(value: Numeric, field: FieldFormat, locale: Locale): string {
  const { culture, pattern, style } = numberNotation(field, locale);
  const { scale } = field.packing;
  if (pattern) {
    const text = formatNumber(value, pattern, culture?.signs);
    return locale.omitsSignSpace && pattern.endsWith("-") ? text.replace(/ $/, "") : text;
  }
  if (!culture || !style) return withPoint(formatNumeric(value, scale), culture);
  if (style === "float") return withPoint(formatScientific(value), culture);
  if (style === "currency") return culture.formatNumber(value, "currency");
  return culture.formatNumber(value, "decimal", scale);
}

function withPoint(digits: string, culture: Culture | undefined): string {
  return culture ? digits.replace(".", culture.signs.point) : digits;
}

function readNumber(
  text: string,
  field: FieldFormat,
  locale: Locale,
): { readonly value?: Numeric; readonly complaint?: string } {
  const { culture, pattern } = numberNotation(field, locale);
  const value = parseNumber(text, pattern, culture?.signs);
  const complaint = value === undefined || !pattern ? undefined : misfit(value, pattern);
  return complaint ? { complaint } : { value };
}

function booleanWords({ layout, packing }: FieldFormat): [string, string] {
  const format = layout.format ?? BOOLEAN_WORDS[packing.size ?? 0] ?? "T/F";
  const [yes = "T", no = "F"] = format.split(/[/|]/);
  return [yes, no];
}

/** Reads a Boolean from the start of one of the field's own words, or from any of the usual words. */
function readBoolean(text: string, field: FieldFormat): boolean | undefined {
  const typed = text.toLowerCase();
  const words = booleanWords(field).map((word) => word.toLowerCase());
  if (words.includes(typed)) return typed === words[0];
  const [yes, no] = words.map((word) => word.startsWith(typed));
  if (yes !== no) return yes;
  return /^(t(rue)?|f(alse)?|y(es)?|no?|0|1)$/.test(typed) ? toBoolean(text) : undefined;
}
