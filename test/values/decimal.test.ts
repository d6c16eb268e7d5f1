import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as decimal from "../../src/values/decimal.js";
import { divideNumerics, remainderOf } from "../../src/values/division.js";
import { squareRoot } from "../../src/values/mathematics.js";

const Oracle = Decimal.clone({ precision: decimal.PRECISION, rounding: Decimal.ROUND_HALF_UP });

const units = fc.oneof(
  fc.bigInt(-1000n, 1000n),
  fc.bigInt(-(2n ** 28n), 2n ** 28n),
  fc.bigInt(2n ** 53n - 9n, 2n ** 53n + 9n),
  fc.bigInt(-(2n ** 54n), 2n ** 54n),
  fc.bigInt(1n - 10n ** 38n, 10n ** 38n - 1n),
);
const exponent = fc.oneof(
  fc.constant(0),
  fc.integer({ min: -6, max: 0 }),
  fc.integer({ min: -45, max: 45 }),
);
const number = fc.tuple(units, exponent).map(([digits, power]) => `${digits}e${power}`);

const parse = (text: string) => decimal.parseNumeric(text) ?? expect.fail();
const plain = (value: Decimal) => (value.isZero() ? "0" : value.toFixed());

test.each([
  ["plus", decimal.addNumerics],
  [
    "minus",
    (left: decimal.Numeric, right: decimal.Numeric) => decimal.addNumerics(left, right, -1),
  ],
  ["times", decimal.multiplyNumerics],
  ["div", divideNumerics],
  ["mod", remainderOf],
] as const)("%s agrees with decimal.js on 38 digits", (name, operate) => {
  fc.assert(
    fc.property(number, number, (left, right) => {
      const expected = new Oracle(left)[name](right);
      fc.pre(expected.isFinite());
      expect(decimal.formatNumeric(operate(parse(left), parse(right)))).toBe(plain(expected));
    }),
    { numRuns: 1_000 },
  );
});

test("a square root agrees with decimal.js on 38 digits", () => {
  const square = fc.nat().map((root) => `${BigInt(root) ** 2n}e-2`);
  fc.assert(
    fc.property(fc.oneof(number, square), (signed) => {
      const text = signed.replace(/^-/, "");
      expect(decimal.formatNumeric(squareRoot(parse(text)))).toBe(plain(new Oracle(text).sqrt()));
    }),
    { numRuns: 1_000 },
  );
});

test("comparing, rounding and truncating agree with decimal.js", () => {
  fc.assert(
    fc.property(number, number, fc.oneof(fc.nat(4), fc.nat(40)), (left, right, places) => {
      const [value, oracle] = [parse(left), new Oracle(left)];
      expect(decimal.compareNumerics(value, parse(right)) + 0).toBe(oracle.cmp(right));
      expect(decimal.formatNumeric(decimal.round(value, places))).toBe(plain(oracle.toDP(places)));
      expect(decimal.formatNumeric(decimal.truncate(value))).toBe(plain(oracle.trunc()));
    }),
    { numRuns: 1_000 },
  );
});

test("a short number is read as the same number with a space before it", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[-+]?[0-9.]{0,17}$/), (text) => {
      expect(decimal.parseNumeric(text)).toEqual(decimal.parseNumeric(` ${text}`));
    }),
    { numRuns: 1_000 },
  );
});

test("a double is read as its shortest text is", () => {
  const amount = fc.maxSafeInteger().map((cents) => cents / 100);
  const small = fc.integer().map((mills) => mills / 1000);
  fc.assert(
    fc.property(
      fc.oneof(
        amount,
        small,
        fc.integer().map((cents) => cents / 100),
      ),
      (double) => {
        expect(decimal.fromDouble(double)).toEqual(decimal.parseNumeric(String(double)));
      },
    ),
  );
});
