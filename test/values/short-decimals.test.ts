import fc from "fast-check";
import { expect, test } from "vitest";
import {
  compareNumerics,
  exactDouble,
  formatNumeric,
  fromUnits,
  multiplyNumerics,
  parseNumeric,
  truncate,
} from "../../src/values/decimal.js";
import { divideNumerics } from "../../src/values/division.js";

const units = fc.oneof(fc.integer({ min: -2000, max: 2000 }), fc.maxSafeInteger());
const numeric = fc
  .tuple(units, fc.nat(16))
  .map(([units, scale]) => fromUnits(BigInt(units), scale));
/** The same number with too many digits for a double, which makes the arithmetic use bigints. */
const widened = (value: Parameters<typeof truncate>[0]) =>
  multiplyNumerics(value, fromUnits(10n ** 20n, 20));

test("numbers that fit a double give what the same numbers give as bigints", () => {
  fc.assert(
    fc.property(numeric, numeric, fc.nat(5), (left, right, places) => {
      expect(formatNumeric(left)).toBe(formatNumeric(widened(left)));
      expect(compareNumerics(parseNumeric(formatNumeric(left)) ?? 1, left)).toBe(0);
      expect(formatNumeric(left, places)).toBe(formatNumeric(widened(left), places));
      expect(truncate(left)).toEqual(truncate(widened(left)));
      const order = Math.sign(exactDouble(left) - exactDouble(right));
      if (!Number.isNaN(order)) expect(order).toBe(compareNumerics(left, right));
      if (compareNumerics(right, 0) !== 0)
        expect(divideNumerics(left, right)).toEqual(divideNumerics(widened(left), widened(right)));
    }),
    { numRuns: 2000 },
  );
});
