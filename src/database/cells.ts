// Between values and the cells of a table. The type that the column really has decides, not the one
// that Goldform would have given it, so that tables made by Uniface open as they are.
import { toBoolean, toBytes, toNumeric, toText } from "../values/convert.js";
import {
  fromDouble,
  fromUnits,
  multiplyNumerics,
  parseNumeric,
  type Numeric,
} from "../values/decimal.js";
import { parseUnambiguous } from "../values/moment-parse.js";
import { Moment, type MomentKind } from "../values/moment.js";
import { formatPacking } from "../values/packing.js";
import { baseTypeOf, emptyValue, type Value } from "../values/value.js";
import { convertValue } from "./conversion.js";
import type { Slot } from "./driver.js";

/** The date that goes with a time in a column that must have both. */
const NULL_DATE = "1900-01-01";

/** A cell as a value, where no field says what it is. */
export function plainValue(cell: unknown): Value {
  if (typeof cell === "bigint") return fromUnits(cell, 0);
  return typeof cell === "number" ? fromDouble(cell) : (cell as Value);
}

/** A cell that is no value of its field's type comes as its text, so that nothing is lost. */
export function readCell(cell: unknown, slot: Slot): Value {
  const { column, stored } = slot;
  if (cell === null) return emptyValue(column.type);
  const value = plainValue(cell);
  const type = baseTypeOf(column.type);
  if (type === "raw") return toBytes(value);
  if (type === "numeric" && typeof value !== "string" && !(value instanceof Uint8Array))
    return shift(toNumeric(value), -impliedDecimals(slot));
  const text = toText(value);
  if (type === "string" || type === "any")
    return isPadded(stored.type) ? text.replace(/ +$/, "") : text;
  if (text.trim() === "") return null;
  if (type === "boolean") return toBoolean(text.trim());
  if (type !== "numeric") return readMoment(text.trim(), type) ?? text;
  const number = parseNumeric(text);
  return number === undefined ? text : shift(number, -impliedDecimals(slot));
}

/** A number, text, bytes or a Boolean. Text for a date column is taken to be spelled for it already. */
export function writeCell(value: Value, slot: Slot): Value {
  const { column, stored } = slot;
  const type = baseTypeOf(column.type);
  if (type === "numeric") return shift(toNumeric(value), impliedDecimals(slot));
  if (type === "boolean") return writeBoolean(toBoolean(value), slot);
  if (type === "raw" || stored.kind === "bytes") return toBytes(value);
  if (!(value instanceof Moment) || type === "string" || type === "any") return toText(value);
  return writeMoment(value, type, slot);
}

/** Uniface keeps a number with a scaled integer packing, such as I4.2, without its decimal point. */
export function impliedDecimals({ column: { packing }, stored }: Slot): number {
  return stored.kind === "integer" && /^[IJOPQ]$/.test(packing.code) ? (packing.scale ?? 0) : 0;
}

function shift(number: Numeric, places: number): Numeric {
  return places === 0 ? number : multiplyNumerics(number, fromUnits(1n, -places));
}

function isPadded(type: string): boolean {
  return type.startsWith("character(");
}

function readMoment(text: string, kind: MomentKind): Moment | undefined {
  const [, date = "", clock, fraction = ""] =
    /^(?:(\d{4}-\d\d-\d\d)[ T:])?(\d\d:\d\d:\d\d)(?:\.(\d+))?(?:Z|[+-][\d:]+)?$/.exec(text) ?? [];
  if (clock === undefined) return parseUnambiguous(text, kind);
  const time = `${clock}.${fraction.padEnd(2, "0").slice(0, 2)}`;
  return parseUnambiguous(kind === "time" ? time : `${date} ${time}`, kind);
}

function writeBoolean(value: boolean, { column, stored }: Slot): Value {
  if (stored.kind !== "text") return stored.kind === "boolean" ? value : Number(value);
  const code = formatPacking(column.packing);
  return convertValue(value, column, /^B[13]$/.test(code) ? code : undefined);
}

function writeMoment(moment: Moment, type: MomentKind, { column, stored }: Slot): string {
  const packing = formatPacking(column.packing);
  const hasTicks = moment.parts.tick > 0 || packing === "E13" || packing === "T6";
  const time = toText(convertValue(moment, column, hasTicks ? "T6" : "T1"));
  if (type === "time") return stored.kind === "datetime" ? `${NULL_DATE} ${time}` : time;
  const date = toText(convertValue(moment, column, "D13"));
  const hasTime =
    type === "datetime" || (stored.kind === "datetime" && column.packing.code === "E");
  return hasTime ? `${date} ${time}` : date;
}
