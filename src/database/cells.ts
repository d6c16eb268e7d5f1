// Between values and the cells of a table. The type that the column really has decides, not the one
// that Goldform would have given it, so that tables made by Uniface open as they are. What depends
// only on the column is worked out once, and gives a function for its cells.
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

export type CellReader = (cell: unknown) => Value;
export type CellWriter = (value: Value) => Value;

/** The date that goes with a time in a column that must have both. */
const NULL_DATE = "1900-01-01";
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const ISO_CLOCK = /^(?:(\d{4}-\d\d-\d\d)[ T:])?(\d\d:\d\d:\d\d)(?:\.(\d+))?(?:Z|[+-][\d:]+)?$/;

/** A cell as a value, where no field says what it is. */
export function plainValue(cell: unknown): Value {
  if (typeof cell === "number") return fromDouble(cell);
  if (typeof cell !== "bigint") return cell as Value;
  const number = Number(cell);
  return Number.isSafeInteger(number) ? number : fromUnits(cell, 0);
}

/** A cell that is no value of its field's type comes as its text, so that nothing is lost. */
export function readerOf(slot: Slot): CellReader {
  const empty = emptyValue(slot.column.type);
  const read = valueReaderOf(slot);
  return (cell) => (cell === null ? empty : read(plainValue(cell)));
}

function valueReaderOf(slot: Slot): (value: Value) => Value {
  const type = baseTypeOf(slot.column.type);
  if (type === "raw") return toBytes;
  if (type === "string" || type === "any")
    return isPadded(slot) ? (value) => toText(value).replace(/ +$/, "") : toText;
  if (type === "boolean") return (value) => readText(value, toBoolean);
  if (type !== "numeric") {
    const read = (text: string): Moment | undefined => readMoment(text, type);
    return (value) => readText(value, read);
  }
  const places = -impliedDecimals(slot);
  return (value) => {
    const isText = typeof value === "string" || value instanceof Uint8Array;
    const number = isText ? readText(value, parseNumeric) : toNumeric(value);
    return number === null || typeof number === "string" ? number : shift(number, places);
  };
}

function readText<Read>(
  value: Value,
  read: (text: string) => Read | undefined,
): Read | string | null {
  const text = toText(value);
  const trimmed = text.trim();
  return trimmed === "" ? null : (read(trimmed) ?? text);
}

/** It gives a number, text, bytes or a Boolean. Text for a date column is taken to be spelled for it already. */
export function writerOf(slot: Slot): CellWriter {
  const type = baseTypeOf(slot.column.type);
  if (type === "numeric") {
    const places = impliedDecimals(slot);
    return (value) => shift(toNumeric(value), places);
  }
  if (type === "boolean") {
    const [no, yes] = [writeBoolean(false, slot), writeBoolean(true, slot)];
    return (value) => (toBoolean(value) ? yes : no);
  }
  if (type === "raw" || slot.stored.kind === "bytes") return toBytes;
  return type === "string" || type === "any" ? toText : momentWriterOf(type, slot);
}

/** Uniface keeps a number with a scaled integer packing, such as I4.2, without its decimal point. */
export function impliedDecimals({ column: { packing }, stored }: Slot): number {
  return stored.kind === "integer" && /^[IJOPQ]$/.test(packing.code) ? (packing.scale ?? 0) : 0;
}

function shift(number: Numeric, places: number): Numeric {
  return places === 0 ? number : multiplyNumerics(number, fromUnits(1n, -places));
}

function isPadded({ stored }: Slot): boolean {
  return stored.type.startsWith("character(");
}

function readMoment(text: string, kind: MomentKind): Moment | undefined {
  if (kind !== "time" && ISO_DATE.test(text)) {
    const part = (start: number, end: number): number => Number(text.slice(start, end));
    return Moment.fromParts(kind, { year: part(0, 4), month: part(5, 7), day: part(8, 10) });
  }
  const [, date = "", clock, fraction = ""] = ISO_CLOCK.exec(text) ?? [];
  if (clock === undefined) return parseUnambiguous(text, kind);
  const time = `${clock}.${fraction.padEnd(2, "0").slice(0, 2)}`;
  return parseUnambiguous(kind === "time" ? time : `${date} ${time}`, kind);
}

function writeBoolean(value: boolean, { column, stored }: Slot): Value {
  if (stored.kind !== "text") return stored.kind === "boolean" ? value : Number(value);
  const code = formatPacking(column.packing);
  return convertValue(value, column, /^B[13]$/.test(code) ? code : undefined);
}

function momentWriterOf(type: MomentKind, { column, stored }: Slot): CellWriter {
  const alwaysHasTicks = ["E13", "T6"].includes(formatPacking(column.packing));
  const isStamp = stored.kind === "datetime";
  const hasTime = type !== "date" || (isStamp && column.packing.code === "E");
  return (value) => {
    if (!(value instanceof Moment)) return toText(value);
    const { year, month, day, hour, minute, second, tick } = value.parts;
    const date = `${String(year).padStart(4, "0")}-${twoDigits(month)}-${twoDigits(day)}`;
    if (!hasTime) return date;
    const fraction = alwaysHasTicks || tick > 0 ? `.${twoDigits(tick)}` : "";
    const time = `${twoDigits(hour)}:${twoDigits(minute)}:${twoDigits(second)}${fraction}`;
    if (type !== "time") return `${date} ${time}`;
    return isStamp ? `${NULL_DATE} ${time}` : time;
  };
}

function twoDigits(number: number): string {
  return number < 10 ? `0${number}` : String(number);
}
