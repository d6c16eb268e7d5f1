// Fits a value to its column's packing code, in the same way for every database. Fractions are rounded, and a value
// that is too large is refused.
import { characterCount } from "../values/characters.js";
import { toBoolean, toBytes, toNumeric, toText } from "../values/convert.js";
import {
  compareNumerics,
  Decimal,
  exactDouble,
  formatNumeric,
  fromDouble,
  fromUnits,
  parseNumeric,
  PRECISION,
  round,
  toDouble,
  type Numeric,
} from "../values/decimal.js";
import { printable } from "../values/gold.js";
import { parseUnambiguous } from "../values/moment-parse.js";
import { Moment, TICKS_PER_DAY, TICKS_PER_SECOND, type MomentKind } from "../values/moment.js";
import {
  bitsOf,
  capacityOf,
  decimalsOf,
  digitsOf,
  formatPacking,
  isFloatingPoint,
  type Packing,
} from "../values/packing.js";
import { ioError, type ProcError } from "../values/proc-error.js";
import { baseTypeOf, isEmpty, type Value } from "../values/value.js";
import type { Column } from "./connector.js";

/** The number of decimal digits that a double holds without loss. */
export const DOUBLE_DIGITS = 15;
/** From here on a double has fewer than four decimals, so a number without a scale keeps all its digits. */
export const LARGE_NUMBER = 1e11;
const DEFAULT_TEXT_DIGITS = 20;
const SINGLE_DIGITS = 7;
const LARGEST_SINGLE = 3.4e38;
const SURROGATE = /[\ud800-\udfff]/;
const LONE_SURROGATES = /[\ud800-\udfff]/gu;

interface Range {
  readonly below: Numeric;
  readonly above: Numeric;
}

/** The smallest step of the packings that keep parts of a second. */
const TICK_STEPS: Readonly<Record<string, number>> = { T5: 10, E12: 10, T6: 1, E7: 1, E13: 1 };

/** Gives a value as its column will hold it, or fails. */
export type Fitter = (value: Value) => Value;

export function fitterOf(column: Column): Fitter {
  const fit = filledFitterOf(column);
  return (value) => (isEmpty(value) ? null : fit(value));
}

function filledFitterOf(column: Column): Fitter {
  const type = baseTypeOf(column.type);
  if (type === "boolean") return toBoolean;
  if (type === "raw") return (value) => fitBytes(toBytes(value), column);
  if (type === "string" || type === "any") return textFitterOf(column);
  if (type !== "numeric") return momentFitterOf(type, column);
  if (isFloatingPoint(column.packing))
    return (value) => fitFloat(requireNumber(value, column), column);
  return numberFitterOf(column);
}

/** Whether the packing has no scale, yet is wide enough to have been chosen for its digits. */
export function keepsAllDigits(packing: Packing): boolean {
  return decimalsOf(packing) === undefined && (digitsOf(packing) ?? 0) > DEFAULT_TEXT_DIGITS;
}

/** Whether a time with this packing keeps parts of a second. */
export function keepsFractions(packing: Packing): boolean {
  return formatPacking(packing) in TICK_STEPS;
}

function requireNumber(value: Value, column: Column): Numeric {
  if (typeof value !== "string") return toNumeric(value);
  const number = parseNumeric(value);
  if (number === undefined) throw refusal(column, `"${printable(value)}" is not a number`);
  return number;
}

function numberFitterOf(column: Column): Fitter {
  const { packing } = column;
  const decimals = packing.code === "F" ? undefined : decimalsOf(packing);
  const range = rangeOf(packing, decimals ?? 0);
  const limit = range ? toDouble(range.above) : Infinity;
  return (value) => {
    // Most numbers need no rounding and are well within the range, which a double is enough to show.
    const needsNoRounding =
      typeof value === "number" || (value instanceof Decimal && value.scale <= (decimals ?? -1));
    if (needsNoRounding && Math.abs(exactDouble(value)) < limit) return value;
    const number = requireNumber(value, column);
    const fitted =
      decimals === undefined ? roundUnscaled(number, packing) : round(number, decimals);
    if (!range || isWithin(round(fitted, decimals ?? 0), range)) return fitted;
    throw refusal(column, `${formatNumeric(number)} is too large`);
  };
}

/** The nearest numbers that are too small and too large. */
function rangeOf(packing: Packing, decimals: number): Range | undefined {
  const [bits, digits] = [bitsOf(packing), digitsOf(packing)];
  if (digits === undefined) return undefined;
  const above = bits === undefined ? 10n ** BigInt(digits) : 2n ** BigInt(bits - 1);
  const below = bits === undefined ? -above : -above - 1n;
  return { below: fromUnits(below, decimals), above: fromUnits(above, decimals) };
}

function isWithin(number: Numeric, { below, above }: Range): boolean {
  return compareNumerics(number, below) > 0 && compareNumerics(number, above) < 0;
}

function roundUnscaled(number: Numeric, packing: Packing): Numeric {
  if (!(number instanceof Decimal)) return number;
  const keepsAll = keepsAllDigits(packing) || Math.abs(toDouble(number)) >= LARGE_NUMBER;
  return roundToDigits(number, keepsAll ? PRECISION : DOUBLE_DIGITS);
}

function roundToDigits(number: Decimal, digits: number): Numeric {
  const length = String(number.units).replace("-", "").length;
  return length <= digits ? number : round(number, number.scale - length + digits);
}

function fitFloat(number: Numeric, column: Column): Numeric {
  const double = toDouble(number);
  const isSingle = column.packing.size === 4;
  if (Math.abs(double) > (isSingle ? LARGEST_SINGLE : Number.MAX_VALUE))
    throw refusal(column, "the number is too large");
  return fromDouble(isSingle ? Number(double.toPrecision(SINGLE_DIGITS)) : double);
}

function textFitterOf(column: Column): Fitter {
  const capacity = capacityOf(column.packing) ?? Infinity;
  return (value) => {
    // UTF-8 cannot encode half of a surrogate pair.
    const given = toText(value);
    const text = SURROGATE.test(given) ? given.replace(LONE_SURROGATES, "\ufffd") : given;
    if (text.length <= capacity || characterCount(text) <= capacity) return text;
    throw refusal(column, `${characterCount(text)} characters are too many`);
  };
}

function fitBytes(bytes: Uint8Array, column: Column): Uint8Array {
  const { code, size = Infinity } = column.packing;
  if (/^V?R$/.test(code) && bytes.length > size)
    throw refusal(column, `${bytes.length} bytes are too many`);
  return bytes;
}

function momentFitterOf(kind: MomentKind, column: Column): Fitter {
  const step = TICK_STEPS[formatPacking(column.packing)] ?? TICKS_PER_SECOND;
  const coarsest = kind === "date" ? TICKS_PER_DAY : step;
  return (value) => {
    const isOfKind = value instanceof Moment && value.kind === kind && kind !== "time";
    if (isOfKind && value.ticks % coarsest === 0) return value;
    const moment = value instanceof Moment ? value.as(kind) : parseUnambiguous(toText(value), kind);
    if (!moment) throw refusal(column, `"${printable(toText(value))}" is not a ${kind}`);
    const excess = moment.ticks % step;
    return excess === 0 ? moment : new Moment(kind, moment.ticks - excess);
  };
}

export function refusal({ name, packing }: Column, cause: string): ProcError {
  return ioError(
    "UIOSERR_WRITE_FAILURE",
    `${name} (${formatPacking(packing)}) cannot be stored: ${cause}`,
  );
}
