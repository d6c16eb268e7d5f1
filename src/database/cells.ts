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
import { Duration, Moment, type MomentKind } from "../values/moment.js";
import { formatPacking } from "../values/packing.js";
import { baseTypeOf, emptyValue, holdsDuration, type Value } from "../values/value.js";
import { convertValue } from "./conversion.js";
import type { Slot } from "./driver.js";
import { MalformedText } from "./origin.js";
import { inGreenwich, isoClock, isoDate, readStoredMoment, twoDigits } from "./stored-moments.js";

export type CellReader = (cell: unknown) => Value;
export type CellWriter = (value: Value) => Value;

/** The date that goes with a time in a column that must have both. */
const NULL_DATE = "1900-01-01";

/** Converts a cell to a value when no field gives its data type. */
export function plainValue(cell: unknown): Value {
  if (typeof cell === "number") return Number.isFinite(cell) ? fromDouble(cell) : String(cell);
  if (cell instanceof MalformedText) return Buffer.from(cell.bytes).toString();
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
    const kind = holdsInstants(slot) ? "datetime" : type;
    const isDuration = holdsDuration(slot.column.type);
    const read = (text: string): Moment | undefined => {
      const moment = readStoredMoment(text, kind, slot.times);
      const typed = kind === type ? moment : moment?.as(type);
      return typed && isDuration ? Duration.of(typed) : typed;
    };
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

/**
 * Makes the function that converts a value to a number, text, bytes or a Boolean for the column. Text for a date column
 * is assumed to be in the column's format already.
 */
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

export function isPadded({ stored }: Slot): boolean {
  return stored.isPadded ?? stored.type.startsWith("character(");
}

function holdsInstants({ stored }: Slot): boolean {
  return stored.kind === "datetime" && stored.hasZone === true;
}

function writeBoolean(value: boolean, { column, stored }: Slot): Value {
  if (stored.kind !== "text") return stored.kind === "boolean" ? value : Number(value);
  const code = formatPacking(column.packing);
  return convertValue(value, column, /^B[13]$/.test(code) ? code : undefined);
}

function momentWriterOf(type: MomentKind, slot: Slot): CellWriter {
  const { column, stored, times } = slot;
  const alwaysHasTicks = ["E13", "T6"].includes(formatPacking(column.packing));
  const isStamp = stored.kind === "datetime";
  const hasTime = type !== "date" || (isStamp && column.packing.code === "E");
  const isInstant = holdsInstants(slot) && type !== "time";
  return (given) => {
    if (!(given instanceof Moment)) return toText(given);
    const value = isInstant ? inGreenwich(given, times) : given;
    const { parts } = value;
    if (!hasTime && !isInstant) return isoDate({ parts });
    const fraction = alwaysHasTicks || parts.tick > 0 ? `.${twoDigits(parts.tick)}` : "";
    const time = `${isoClock({ parts })}${fraction}`;
    if (type !== "time") return `${isoDate({ parts })} ${time}${isInstant ? "+00" : ""}`;
    return isStamp ? `${NULL_DATE} ${time}` : time;
  };
}
