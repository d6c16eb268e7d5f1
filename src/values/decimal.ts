// Exact arithmetic on 38 digits. Whole numbers that fit stay JavaScript numbers, so that counting
// costs nothing. Everything else is a scaled integer: a number while that is exact, as it is for
// most amounts of money, and otherwise a bigint.
import { ProcError } from "./proc-error.js";

export const PRECISION = 38;
const MAX_EXPONENT = 9999;
const POWERS_OF_TEN = Array.from({ length: 2 * PRECISION + 3 }, (_, power) => 10n ** BigInt(power));
const TOO_MANY_DIGITS = powerOfTen(PRECISION);
const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** A double holds any whole number of this many digits. */
export const SAFE_DIGITS = 15;
export const SMALL_POWERS = POWERS_OF_TEN.slice(0, SAFE_DIGITS + 1).map(Number);
const CODES = { zero: 48, point: 46, minus: 45 } as const;

/** The number `units / 10 ** scale`. Create a Decimal with `fromUnits`. */
export class Decimal {
  /** The units: a number if they are a safe integer, and otherwise a bigint. Starting as a bigint keeps V8 from boxing small ones. */
  readonly digits: number | bigint = 0n;

  constructor(
    digits: number | bigint,
    readonly scale: number,
  ) {
    this.digits = digits;
  }

  /** Makes a Decimal with exactly these units and this scale. */
  static of(units: bigint, scale: number): Decimal {
    return new Decimal(units <= MAX_SAFE && units >= -MAX_SAFE ? Number(units) : units, scale);
  }

  get units(): bigint {
    return BigInt(this.digits);
  }
}

/** A `number` here is always a safe integer. */
export type Numeric = number | Decimal;

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || value instanceof Decimal;
}

export function fromUnits(units: bigint, scale: number): Numeric {
  if (units >= TOO_MANY_DIGITS || units <= -TOO_MANY_DIGITS) {
    const excess = digitCount(units) - PRECISION;
    return fromUnits(dropDigits(units, excess), scale - excess);
  }
  if (scale === 0 && units <= MAX_SAFE && units >= -MAX_SAFE) return Number(units);
  if (scale < 0 || scale > MAX_EXPONENT) return withinRange(units, scale);
  return Decimal.of(units, scale);
}

/** Reads plain or exponential notation. Anything else gives undefined. */
export function parseNumeric(text: string): Numeric | undefined {
  return parseShort(text) ?? parseAny(text);
}

/** The fast path for a number of only a few digits, a point and a minus sign, which nearly all numbers are. */
export function parseShort(text: string): Numeric | undefined {
  if (text === "" || text.length > SAFE_DIGITS) return undefined;
  const start = text.charCodeAt(0) === CODES.minus ? 1 : 0;
  let digits = 0;
  let point = -1;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= CODES.zero && code <= CODES.zero + 9) digits = digits * 10 + (code - CODES.zero);
    else if (code === CODES.point && point < 0 && index > start) point = index;
    else return undefined;
  }
  if (text.length === start) return undefined;
  return fromSmall(start ? 0 - digits : digits, point < 0 ? 0 : text.length - 1 - point);
}

function parseAny(text: string): Numeric | undefined {
  const match = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,5}))?$/i.exec(text.trim());
  if (!match) return undefined;
  const [, sign, whole = "", fraction = "", exponent = "0"] = match;
  if (whole === "" && fraction === "") return undefined;
  // Rounding looks at only one digit past the precision, and reading all the others would take long.
  const digits = (whole + fraction).replace(/^0+(?=\d)/, "");
  const kept = digits.slice(0, PRECISION + 1);
  const scale = fraction.length - Number(exponent) - (digits.length - kept.length);
  return fromUnits(BigInt(sign + kept), scale);
}

export function fromDouble(double: number): Numeric {
  if (Number.isSafeInteger(double)) return double;
  // Most doubles are amounts of money, which can be converted without formatting them as text.
  const cents = Math.round(double * 100);
  if (cents / 100 !== double || Math.abs(cents) >= 10 ** SAFE_DIGITS)
    return parseNumeric(String(double)) ?? 0;
  return cents % 10 === 0 ? new Decimal(cents / 10, 1) : new Decimal(cents, 2);
}

export function toDouble(value: Numeric): number {
  return typeof value === "number" ? value : Number(`${value.digits}e${-value.scale}`);
}

/** The last three digits of a number, which are made when first needed. */
const THREE_DIGITS = Array<string>(1_000).fill("");

/**
 * V8 keeps the text of each number in a cache, where the texts of a running count only burden the garbage
 * collector. Their thousands change seldom, and so are found in that cache.
 */
export function wholeNumberText(value: number): string {
  if (value < 1_000 || value > 0x7fffffff) return `${value}`;
  const last = (value | 0) % 1_000;
  return `${((value | 0) / 1_000) | 0}` + (THREE_DIGITS[last] ||= `${last}`.padStart(3, "0"));
}

/** Plain notation, with `decimals` places if given and otherwise as many as are needed. */
export function formatNumeric(value: Numeric, decimals?: number): string {
  if (typeof value === "number" && !decimals) return wholeNumberText(value);
  const rounded = decimals === undefined ? value : round(value, decimals);
  const units = digitsOf(rounded);
  const scale = scaleOf(rounded);
  const unit = SMALL_POWERS[scale];
  if (typeof units === "number" && unit) return formatSmall(units, unit, scale, decimals ?? 0);
  const sign = units < 0 ? "-" : "";
  const digits = String(units < 0 ? -units : units) + "0".repeat(Math.max(-scale, 0));
  const padded = digits.padStart(scale + 1, "0");
  const point = padded.length - Math.max(scale, 0);
  const significant = padded.slice(point).replace(/0+$/, "");
  const fraction = significant.padEnd(decimals ?? 0, "0");
  return sign + padded.slice(0, point) + (fraction === "" ? "" : `.${fraction}`);
}

/** `unit` is ten to the power of `scale`. The fraction gets at least `decimals` places. */
function formatSmall(units: number, unit: number, scale: number, decimals: number): string {
  const size = Math.abs(units);
  const whole = Math.floor(size / unit);
  let fraction = size - whole * unit;
  let places = scale;
  for (; places > 0 && places > decimals && fraction % 10 === 0; places--) fraction /= 10;
  const start = units < 0 ? `-${whole}` : `${whole}`;
  if (places === 0) return decimals > 0 ? `${start}.${"0".repeat(decimals)}` : start;
  return `${start}.${`${fraction}`.padStart(places, "0").padEnd(decimals, "0")}`;
}

/** Returns a double that sorts as the number does among other such doubles; NaN if the number has too many digits. */
export function exactDouble(value: Numeric): number {
  const units = smallOf(value);
  const isShort = Math.abs(units) < 10 ** SAFE_DIGITS;
  return isShort ? units / (SMALL_POWERS[scaleOf(value)] ?? NaN) : NaN;
}

// Adding, multiplying, comparing and rounding are most of what is done with money. Each handles small
// units without calling another function, since V8 puts a double on the heap to pass it to or from a call.

export function addNumerics(left: Numeric, right: Numeric, sign: 1 | -1 = 1): Numeric {
  let leftUnits = typeof left === "number" ? left : left.digits;
  let rightUnits = typeof right === "number" ? right : right.digits;
  const leftScale = typeof left === "number" ? 0 : left.scale;
  const rightScale = typeof right === "number" ? 0 : right.scale;
  const scale = leftScale > rightScale ? leftScale : rightScale;
  if (typeof leftUnits === "number" && typeof rightUnits === "number" && scale <= PRECISION) {
    if (leftScale < scale) leftUnits *= SMALL_POWERS[scale - leftScale] ?? NaN;
    if (rightScale < scale) rightUnits *= SMALL_POWERS[scale - rightScale] ?? NaN;
    if (Math.abs(leftUnits) + Math.abs(rightUnits) <= Number.MAX_SAFE_INTEGER && scale >= 0) {
      const sum = sign === 1 ? leftUnits + rightUnits : leftUnits - rightUnits;
      return scale === 0 ? sum : new Decimal(sum, scale);
    }
  }
  return fromUnits(unitsAt(left, scale) + BigInt(sign) * unitsAt(right, scale), scale);
}

export function negateNumeric(value: Numeric): Numeric {
  if (typeof value === "number") return 0 - value;
  return value.digits === 0 ? value : new Decimal(-value.digits, value.scale);
}

export function multiplyNumerics(left: Numeric, right: Numeric): Numeric {
  const leftUnits = typeof left === "number" ? left : left.digits;
  const rightUnits = typeof right === "number" ? right : right.digits;
  const scale =
    (typeof left === "number" ? 0 : left.scale) + (typeof right === "number" ? 0 : right.scale);
  if (typeof leftUnits === "number" && typeof rightUnits === "number") {
    // Adding zero turns JavaScript's -0 into 0.
    const product = leftUnits * rightUnits + 0;
    if (Math.abs(product) <= Number.MAX_SAFE_INTEGER && scale >= 0 && scale <= PRECISION)
      return scale === 0 ? product : new Decimal(product, scale);
  }
  return fromUnits(unitsOf(left) * unitsOf(right), scale);
}

export function compareNumerics(left: Numeric, right: Numeric): number {
  let leftUnits = typeof left === "number" ? left : left.digits;
  let rightUnits = typeof right === "number" ? right : right.digits;
  const shift =
    (typeof left === "number" ? 0 : left.scale) - (typeof right === "number" ? 0 : right.scale);
  if (typeof leftUnits === "number" && typeof rightUnits === "number") {
    // A product that is too large to be exact is still larger than the other side.
    if (shift < 0) leftUnits *= SMALL_POWERS[-shift] ?? NaN;
    if (shift > 0) rightUnits *= SMALL_POWERS[shift] ?? NaN;
    if (leftUnits === rightUnits) return 0;
    if (leftUnits < rightUnits) return -1;
    if (leftUnits > rightUnits) return 1;
  }
  return compareLarge(left, right);
}

function compareLarge(left: Numeric, right: Numeric): number {
  const scale = Math.max(scaleOf(left), scaleOf(right));
  const difference = unitsAt(left, scale) - unitsAt(right, scale);
  return difference === 0n ? 0 : difference > 0n ? 1 : -1;
}

/** Rounds halves away from zero. Negative `decimals` round to tens, hundreds and so on. */
export function round(value: Numeric, decimals: number): Numeric {
  const excess = (typeof value === "number" ? 0 : value.scale) - decimals;
  if (excess <= 0) return value;
  const units = typeof value === "number" ? value : value.digits;
  if (typeof units !== "number" || excess > SAFE_DIGITS || decimals < 0 || decimals > PRECISION)
    return fromUnits(dropDigits(unitsOf(value), excess), decimals);
  const divisor = SMALL_POWERS[excess] ?? NaN;
  const size = Math.abs(units);
  // For safe integers the quotient cannot be rounded up to a whole number, so this is exact.
  const whole = Math.floor(size / divisor);
  const rounded = 2 * (size - whole * divisor) >= divisor ? whole + 1 : whole;
  const signed = units < 0 ? 0 - rounded : rounded;
  return decimals === 0 ? signed : new Decimal(signed, decimals);
}

export function truncate(value: Numeric): Numeric {
  if (typeof value === "number" || value.scale <= 0) return value;
  const whole = Math.trunc(smallOf(value) / (SMALL_POWERS[value.scale] ?? NaN));
  if (!Number.isNaN(whole)) return whole + 0;
  return fromUnits(value.units / powerOfTen(value.scale), 0);
}

function withinRange(units: bigint, scale: number): Numeric {
  if (units === 0n) return 0;
  const exponent = digitCount(units) - scale - 1;
  if (exponent > MAX_EXPONENT) throw new ProcError("UPROCERR_OVERFLOW", "The number is too large");
  if (exponent < -MAX_EXPONENT) return 0;
  if (scale < 0 && exponent < PRECISION) return fromUnits(units * powerOfTen(-scale), 0);
  return Decimal.of(units, scale);
}

function dropDigits(units: bigint, count: number): bigint {
  const divisor = powerOfTen(count);
  const half = divisor / 2n;
  return (units < 0n ? units - half : units + half) / divisor;
}

function digitsOf(value: Numeric): number | bigint {
  return typeof value === "number" ? value : value.digits;
}

/** NaN stands for units that a number cannot hold, and carries through to the result. */
export function smallOf(value: Numeric): number {
  const digits = digitsOf(value);
  return typeof digits === "number" ? digits : NaN;
}

export function isSmall(units: number, scale: number): boolean {
  return Math.abs(units) <= Number.MAX_SAFE_INTEGER && scale >= 0 && scale <= PRECISION;
}

export function fromSmall(units: number, scale: number): Numeric {
  return scale === 0 ? units : new Decimal(units, scale);
}

export function unitsOf(value: Numeric): bigint {
  return typeof value === "number" ? BigInt(value) : value.units;
}

export function scaleOf(value: Numeric): number {
  return typeof value === "number" ? 0 : value.scale;
}

export function unitsAt(value: Numeric, scale: number): bigint {
  const shift = scale - scaleOf(value);
  return shift === 0 ? unitsOf(value) : unitsOf(value) * powerOfTen(shift);
}

export function digitCount(units: bigint): number {
  const size = units < 0n ? -units : units;
  // The logarithm may be off by one near a power of ten, so the guess is checked.
  const guess = Math.floor(Math.log10(Number(size))) + 1;
  if (!(guess > 0 && guess < POWERS_OF_TEN.length)) return String(size).length;
  return size >= powerOfTen(guess) ? guess + 1 : size < powerOfTen(guess - 1) ? guess - 1 : guess;
}

export function powerOfTen(power: number): bigint {
  return POWERS_OF_TEN[power] ?? 10n ** BigInt(power);
}
