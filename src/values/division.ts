// Division on 38 digits.
import {
  Decimal,
  digitCount,
  fromSmall,
  fromUnits,
  isSmall,
  powerOfTen,
  PRECISION,
  SAFE_DIGITS,
  scaleOf,
  SMALL_POWERS,
  smallOf,
  unitsAt,
  unitsOf,
  type Numeric,
} from "./decimal.js";
import { ProcError } from "./proc-error.js";

export function divideNumerics(left: Numeric, right: Numeric): Numeric {
  requireDivisor(right);
  if (typeof left === "number" && typeof right === "number" && Number.isInteger(left / right)) {
    return left / right + 0;
  }
  return divideEvenly(left, right) ?? divideSmall(left, right) ?? divideLong(left, right);
}

/** Returns the quotient if it is exact within the digits of a JavaScript number, and otherwise undefined. */
function divideEvenly(left: Numeric, right: Numeric): Numeric | undefined {
  const divisor = smallOf(right);
  let scale = scaleOf(left) - scaleOf(right);
  for (let dividend = smallOf(left); Math.abs(dividend) < 10 ** SAFE_DIGITS; dividend *= 10) {
    if (scale >= 0 && Number.isInteger(dividend / divisor)) {
      let units = dividend / divisor + 0;
      for (; scale > 0 && units % 10 === 0; scale--) units /= 10;
      return isSmall(units, scale) ? fromSmall(units, scale) : undefined;
    }
    if (++scale > PRECISION) break;
  }
  return undefined;
}

/** Divides small units in one step, since it can tell beforehand how many digits the quotient has. */
function divideSmall(left: Numeric, right: Numeric): Numeric | undefined {
  const dividend = Math.abs(smallOf(left));
  const divisor = Math.abs(smallOf(right));
  const gap = smallDigitCount(divisor) - smallDigitCount(dividend);
  const power = SMALL_POWERS[Math.abs(gap)];
  if (!(dividend > 0 && divisor > 0 && power)) return undefined;
  const startsLower = gap >= 0 ? dividend * power < divisor : dividend < divisor * power;
  const shift = PRECISION - 1 + gap + Number(startsLower);
  const scale = shift + scaleOf(left) - scaleOf(right);
  const rounded =
    (BigInt(2 * dividend) * powerOfTen(shift) + BigInt(divisor)) / BigInt(2 * divisor);
  const units = smallOf(left) < 0 === smallOf(right) < 0 ? rounded : -rounded;
  const isFinal = scale > 0 && scale <= 2 * PRECISION && rounded % 10n !== 0n;
  return isFinal ? new Decimal(units, scale) : trimZeros(fromUnits(units, scale));
}

function smallDigitCount(size: number): number {
  let count = 1;
  while (count < SMALL_POWERS.length && size >= (SMALL_POWERS[count] ?? 0)) count++;
  return count;
}

function divideLong(left: Numeric, right: Numeric): Numeric {
  const dividend = unitsOf(left);
  const divisor = unitsOf(right);
  // The quotient gets one digit more than the precision, for `fromUnits` to round on.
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

function requireDivisor(divisor: Numeric): void {
  if (smallOf(divisor) === 0) throw new ProcError("UPROCERR_DIVIDE", "Division by zero");
}

export function trimZeros(value: Numeric): Numeric {
  if (typeof value === "number") return value;
  if (value.units === 0n) return 0;
  if (value.units % 10n !== 0n) return fromUnits(value.units, value.scale);
  const digits = String(value.units);
  const zeros = digits.length - digits.replace(/0+$/, "").length;
  const dropped = Math.max(0, Math.min(zeros, value.scale));
  return fromUnits(value.units / powerOfTen(dropped), value.scale - dropped);
}
