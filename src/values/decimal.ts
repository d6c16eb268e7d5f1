// Exact arithmetic on 38 digits. Whole numbers that fit stay JavaScript numbers, so that counting
// costs nothing; everything else is a scaled integer.
import { ProcError } from "./proc-error.js";

export const PRECISION = 38;
const MAX_EXPONENT = 9999;
const POWERS_OF_TEN = Array.from({ length: 2 * PRECISION + 3 }, (_, power) => 10n ** BigInt(power));
const TOO_MANY_DIGITS = powerOfTen(PRECISION);
const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** The number `units / 10 ** scale`. Make one with `fromUnits`. */
export class Decimal {
  constructor(
    readonly units: bigint,
    readonly scale: number,
  ) {}
}

/** A `number` here is always a safe integer. */
export type Numeric = number | Decimal;

export function fromUnits(units: bigint, scale: number): Numeric {
  if (units >= TOO_MANY_DIGITS || units <= -TOO_MANY_DIGITS) {
    const excess = digitCount(units) - PRECISION;
    return fromUnits(dropDigits(units, excess), scale - excess);
  }
  if (scale === 0 && units <= MAX_SAFE && units >= -MAX_SAFE) return Number(units);
  if (scale < 0 || scale > MAX_EXPONENT) return withinRange(units, scale);
  return new Decimal(units, scale);
}

/** Reads plain or exponential notation. Anything else gives undefined. */
export function parseNumeric(text: string): Numeric | undefined {
  const match = /^\s*([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,5}))?\s*$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole = "", fraction = "", exponent = "0"] = match;
  if (whole === "" && fraction === "") return undefined;
  return fromUnits(BigInt(sign + whole + fraction), fraction.length - Number(exponent));
}

export function fromDouble(double: number): Numeric {
  return Number.isSafeInteger(double) ? double : (parseNumeric(String(double)) ?? 0);
}

export function toDouble(value: Numeric): number {
  return typeof value === "number" ? value : Number(`${value.units}e${-value.scale}`);
}

/** Plain notation, with `decimals` places if given and otherwise as many as are needed. */
export function formatNumeric(value: Numeric, decimals?: number): string {
  if (typeof value === "number" && !decimals) return String(value);
  const { units, scale } = toDecimal(decimals === undefined ? value : round(value, decimals));
  const sign = units < 0n ? "-" : "";
  const digits = String(units < 0n ? -units : units) + "0".repeat(Math.max(-scale, 0));
  const padded = digits.padStart(scale + 1, "0");
  const point = padded.length - Math.max(scale, 0);
  const significant = padded.slice(point).replace(/0+$/, "");
  const fraction = significant.padEnd(decimals ?? 0, "0");
  return sign + padded.slice(0, point) + (fraction === "" ? "" : `.${fraction}`);
}

export function addNumerics(left: Numeric, right: Numeric): Numeric {
  if (typeof left === "number" && typeof right === "number") {
    const sum = left + right;
    if (Number.isSafeInteger(sum)) return sum;
  }
  const scale = Math.max(scaleOf(left), scaleOf(right));
  return fromUnits(unitsAt(left, scale) + unitsAt(right, scale), scale);
}

export function negateNumeric(value: Numeric): Numeric {
  return typeof value === "number" ? 0 - value : new Decimal(-value.units, value.scale);
}

export function multiplyNumerics(left: Numeric, right: Numeric): Numeric {
  if (typeof left === "number" && typeof right === "number") {
    // Adding zero turns JavaScript's -0 into 0.
    const product = left * right + 0;
    if (Number.isSafeInteger(product)) return product;
  }
  return fromUnits(unitsOf(left) * unitsOf(right), scaleOf(left) + scaleOf(right));
}

export function divideNumerics(left: Numeric, right: Numeric): Numeric {
  requireDivisor(right);
  if (typeof left === "number" && typeof right === "number" && left % right === 0) {
    return left / right + 0;
  }
  const [dividend, divisor] = [unitsOf(left), unitsOf(right)];
  // One digit more than the precision, for fromUnits to round on.
  const shift = PRECISION + 1 + digitCount(divisor) - digitCount(dividend);
  const quotient = (dividend * powerOfTen(shift)) / divisor;
  return trimZeros(fromUnits(quotient, shift + scaleOf(left) - scaleOf(right)));
}

/** The remainder has the sign of the left side. */
export function remainderOf(left: Numeric, right: Numeric): Numeric {
  requireDivisor(right);
  if (typeof left === "number" && typeof right === "number") return (left % right) + 0;
  const scale = Math.max(scaleOf(left), scaleOf(right));
  return fromUnits(unitsAt(left, scale) % unitsAt(right, scale), scale);
}

export function compareNumerics(left: Numeric, right: Numeric): number {
  if (typeof left === "number" && typeof right === "number") return Math.sign(left - right);
  const scale = Math.max(scaleOf(left), scaleOf(right));
  const difference = unitsAt(left, scale) - unitsAt(right, scale);
  return difference === 0n ? 0 : difference > 0n ? 1 : -1;
}

/** Rounds halves away from zero. Negative `decimals` round to tens, hundreds and so on. */
export function round(value: Numeric, decimals: number): Numeric {
  const excess = scaleOf(value) - decimals;
  return excess <= 0 ? value : fromUnits(dropDigits(unitsOf(value), excess), decimals);
}

export function truncate(value: Numeric): Numeric {
  if (typeof value === "number" || value.scale <= 0) return value;
  return fromUnits(value.units / powerOfTen(value.scale), 0);
}

function requireDivisor(divisor: Numeric): void {
  if (compareNumerics(divisor, 0) === 0) throw new ProcError("UPROCERR_DIVIDE", "Division by zero");
}

function withinRange(units: bigint, scale: number): Numeric {
  if (units === 0n) return 0;
  const exponent = digitCount(units) - scale - 1;
  if (exponent > MAX_EXPONENT) throw new ProcError("UPROCERR_OVERFLOW", "The number is too large");
  if (exponent < -MAX_EXPONENT) return 0;
  if (scale < 0 && exponent < PRECISION) return fromUnits(units * powerOfTen(-scale), 0);
  return new Decimal(units, scale);
}

function trimZeros(value: Numeric): Numeric {
  if (typeof value === "number") return value;
  if (value.units === 0n) return 0;
  const digits = String(value.units);
  const zeros = digits.length - digits.replace(/0+$/, "").length;
  const dropped = Math.max(0, Math.min(zeros, value.scale));
  return fromUnits(value.units / powerOfTen(dropped), value.scale - dropped);
}

function dropDigits(units: bigint, count: number): bigint {
  const divisor = powerOfTen(count);
  const half = divisor / 2n;
  return (units < 0n ? units - half : units + half) / divisor;
}

function toDecimal(value: Numeric): Decimal {
  return typeof value === "number" ? new Decimal(BigInt(value), 0) : value;
}

function unitsOf(value: Numeric): bigint {
  return typeof value === "number" ? BigInt(value) : value.units;
}

function scaleOf(value: Numeric): number {
  return typeof value === "number" ? 0 : value.scale;
}

function unitsAt(value: Numeric, scale: number): bigint {
  const shift = scale - scaleOf(value);
  return shift === 0 ? unitsOf(value) : unitsOf(value) * powerOfTen(shift);
}

function digitCount(units: bigint): number {
  return String(units < 0n ? -units : units).length;
}

function powerOfTen(power: number): bigint {
  return POWERS_OF_TEN[power] ?? 10n ** BigInt(power);
}
