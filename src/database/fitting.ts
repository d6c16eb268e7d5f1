// What a column's packing makes of a value: the same on every database. Fractions are rounded, and
// whatever is too large is refused.
import { toBoolean, toBytes, toNumeric, toText } from "../values/convert.js";
import {
  Decimal,
  formatNumeric,
  fromDouble,
  parseNumeric,
  PRECISION,
  round,
  toDouble,
  type Numeric,
} from "../values/decimal.js";
import { printable } from "../values/gold.js";
import { parseUnambiguous } from "../values/moment-parse.js";
import { Moment, TICKS_PER_SECOND, type MomentKind } from "../values/moment.js";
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
import { unitsOf } from "./conversion.js";

/** The digits that survive in a double. */
export const DOUBLE_DIGITS = 15;
/** From here on a double has fewer than four decimals, so a number without a scale keeps all its digits. */
export const LARGE_NUMBER = 1e11;
const DEFAULT_TEXT_DIGITS = 20;
const SINGLE_DIGITS = 7;
const LARGEST_SINGLE = 3.4e38;

/** The smallest step of the packings that keep parts of a second. */
const TICK_STEPS: Readonly<Record<string, number>> = { T5: 10, E12: 10, T6: 1, E7: 1, E13: 1 };

export function fitValue(value: Value, column: Column): Value {
  if (isEmpty(value)) return null;
  const type = baseTypeOf(column.type);
  if (type === "numeric") return fitNumber(requireNumber(value, column), column);
  if (type === "boolean") return toBoolean(value);
  if (type === "raw") return fitBytes(toBytes(value), column);
  if (type === "string" || type === "any") return fitText(toText(value), column);
  return fitMoment(value, type, column);
}

/** Whether the packing has no scale, yet is wide enough to have been chosen for its digits. */
export function keepsAllDigits(packing: Packing): boolean {
  return decimalsOf(packing) === undefined && (digitsOf(packing) ?? 0) > DEFAULT_TEXT_DIGITS;
}

function requireNumber(value: Value, column: Column): Numeric {
  if (typeof value !== "string") return toNumeric(value);
  const number = parseNumeric(value);
  if (number === undefined) throw refusal(column, `"${printable(value)}" is not a number`);
  return number;
}

function fitNumber(number: Numeric, column: Column): Numeric {
  const { packing } = column;
  if (isFloatingPoint(packing)) return fitFloat(number, column);
  const decimals = packing.code === "F" ? undefined : decimalsOf(packing);
  const rounded = decimals === undefined ? roundUnscaled(number, packing) : round(number, decimals);
  const [bits, digits] = [bitsOf(packing), digitsOf(packing)];
  if (digits === undefined) return rounded;
  const units = unitsOf(rounded, decimals ?? 0);
  const fits =
    bits === undefined
      ? String(units).replace("-", "").length <= digits
      : BigInt.asIntN(bits, units) === units;
  if (!fits) throw refusal(column, `${formatNumeric(number)} is too large`);
  return rounded;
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

function fitText(text: string, column: Column): string {
  const capacity = capacityOf(column.packing) ?? Infinity;
  const length = text.length > capacity ? [...text].length : text.length;
  if (length > capacity) throw refusal(column, `${length} characters are too many`);
  return text;
}

function fitBytes(bytes: Uint8Array, column: Column): Uint8Array {
  const { code, size = Infinity } = column.packing;
  if (/^V?R$/.test(code) && bytes.length > size)
    throw refusal(column, `${bytes.length} bytes are too many`);
  return bytes;
}

function fitMoment(value: Value, kind: MomentKind, column: Column): Moment {
  const moment = value instanceof Moment ? value.as(kind) : parseUnambiguous(toText(value), kind);
  if (!moment) throw refusal(column, `"${printable(toText(value))}" is not a ${kind}`);
  const step = TICK_STEPS[formatPacking(column.packing)] ?? TICKS_PER_SECOND;
  return new Moment(kind, moment.ticks - (moment.ticks % step));
}

export function refusal({ name, packing }: Column, cause: string): ProcError {
  return ioError(
    "UIOSERR_WRITE_FAILURE",
    `${name} (${formatPacking(packing)}) cannot be stored: ${cause}`,
  );
}
