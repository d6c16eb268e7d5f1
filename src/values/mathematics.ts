// Roots, powers, logarithms and angles to 38 digits. Most are by decimal.js, which is loaded on first use.
import type { Decimal as Precise } from "decimal.js";
import { loadPackage } from "../package/resources.js";
import {
  compareNumerics,
  Decimal,
  digitCount,
  fromUnits,
  parseNumeric,
  powerOfTen,
  PRECISION,
  scaleOf,
  toDouble,
  truncate,
  unitsOf,
  type Numeric,
} from "./decimal.js";
import { trimZeros } from "./division.js";
import { ProcError } from "./proc-error.js";

export const PI = Decimal.of(31415926535897932384626433832795028842n, 37);
export const E = Decimal.of(27182818284590452353602874713526624978n, 37);

const MAX_EXPONENT = 9999;
const MAX_FACTORIAL = 3248;
/** Beyond this size, 38 digits no longer determine an angle's position on the circle. */
const MAX_ANGLE = 1e38;
const GUARD_DIGITS = 5;

export function squareRoot(x: Numeric): Numeric {
  if (compareNumerics(x, 0) < 0) throw negative("square root");
  const exact = typeof x === "number" && x < 2 ** 52 ? Math.sqrt(x) : NaN;
  if (Number.isInteger(exact)) return exact;
  // The root gets a digit more than the precision, for `fromUnits` to round on, and its scale must be whole.
  const wanted = 2 * (PRECISION + 1) - digitCount(unitsOf(x));
  const shift = wanted + Math.abs((wanted + scaleOf(x)) % 2);
  const root = wholeRoot(unitsOf(x) * powerOfTen(shift));
  return trimZeros(fromUnits(root, (shift + scaleOf(x)) / 2));
}

/** The whole part of a square root, by Newton's method from just above the double's root. */
function wholeRoot(square: bigint): bigint {
  if (square === 0n) return 0n;
  for (let root = BigInt(Math.ceil(Math.sqrt(Number(square)) * (1 + 1e-15))); ;) {
    const next = (root + square / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

export function factorial(x: Numeric): Numeric {
  if (compareNumerics(x, 0) < 0) throw negative("factorial");
  if (!isWhole(x)) throw new ProcError("UPROCERR_INTEGER", "Only a whole number has a factorial");
  const count = toDouble(x);
  if (count > MAX_FACTORIAL) throw overflow();
  let product = 1n;
  for (let factor = 2n; factor <= count; factor++) product *= factor;
  return fromUnits(product, 0);
}

export function exponential(x: Numeric): Numeric {
  requireMagnitude(toDouble(x) * Math.LOG10E);
  return fromPrecise(toPrecise(x).exp());
}

export function power(base: Numeric, exponent: Numeric): Numeric {
  const sign = compareNumerics(base, 0);
  if (sign === 0 && compareNumerics(exponent, 0) < 0) {
    throw new ProcError("UPROCERR_DIVIDE", "Zero has no negative power");
  }
  if (sign < 0 && !isWhole(exponent)) throw negative("fractional power");
  if (typeof base === "number" && typeof exponent === "number" && exponent >= 0 && exponent < 64) {
    return fromUnits(BigInt(base) ** BigInt(exponent), 0);
  }
  const result = toPrecise(base).pow(toPrecise(exponent));
  if (sign !== 0 && result.isZero()) requireMagnitude(-Infinity);
  return fromPrecise(result);
}

export function logarithm(x: Numeric, kind: "ln" | "log10"): Numeric {
  const sign = compareNumerics(x, 0);
  if (sign < 0) throw negative("logarithm");
  if (sign === 0) throw new ProcError("UPROCERR_ZERO", "Zero has no logarithm");
  return fromPrecise(kind === "ln" ? toPrecise(x).ln() : toPrecise(x).log(10));
}

export function ofAngle(radians: Numeric, kind: "sin" | "cos" | "tan"): Numeric {
  if (Math.abs(toDouble(radians)) > MAX_ANGLE) {
    throw new ProcError("UPROCERR_RANGE", "The angle is too large");
  }
  const angle = toPrecise(radians);
  return fromPrecise(kind === "tan" ? tangent(angle) : angle[kind]());
}

/** decimal.js derives the tangent from the sine alone, which loses all digits near a right angle. */
function tangent(angle: Precise): Precise {
  const Precise = angle.constructor as typeof import("decimal.js").Decimal;
  Precise.set({ precision: PRECISION + GUARD_DIGITS });
  const quotient = angle.sin().div(angle.cos()).toSignificantDigits(PRECISION);
  // Such an angle is a right angle, as nearly as 38 digits can say.
  if (quotient.e >= PRECISION - 1) throw overflow();
  return quotient;
}

export function angleOf(x: Numeric, kind: "asin" | "acos" | "atan"): Numeric {
  const angle = toPrecise(x)[kind]();
  if (angle.isNaN()) throw new ProcError("UPROCERR_RANGE", `$${kind} takes a number from -1 to 1`);
  return fromPrecise(angle);
}

function toPrecise(value: Numeric): Precise {
  const Precise = loadPackage<typeof import("decimal.js")>("decimal.js").Decimal;
  Precise.set({ precision: PRECISION, rounding: Precise.ROUND_HALF_UP });
  return new Precise(typeof value === "number" ? value : `${value.units}e${-value.scale}`);
}

function fromPrecise(value: Precise): Numeric {
  requireMagnitude(value.isFinite() ? value.e : Infinity);
  return parseNumeric(value.toString()) ?? 0;
}

function requireMagnitude(exponent: number): void {
  if (exponent >= MAX_EXPONENT + 1) throw overflow();
  if (exponent < -MAX_EXPONENT)
    throw new ProcError("UPROCERR_UNDERFLOW", "The number is too small");
}

function isWhole(value: Numeric): boolean {
  return compareNumerics(value, truncate(value)) === 0;
}

function negative(result: string): ProcError {
  return new ProcError("UPROCERR_NEGATIVE", `A negative number has no ${result}`);
}

function overflow(): ProcError {
  return new ProcError("UPROCERR_OVERFLOW", "The number is too large");
}
