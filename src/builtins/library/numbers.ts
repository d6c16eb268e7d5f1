import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import { subtract } from "../../values/arithmetic.js";
import { toNumeric, toText } from "../../values/convert.js";
import {
  compareNumerics,
  isNumeric,
  negateNumeric,
  truncate,
  type Numeric,
} from "../../values/decimal.js";
import * as mathematics from "../../values/mathematics.js";
import { Moment } from "../../values/moment.js";
import type { Value } from "../../values/value.js";

const X = { name: "X", type: "numeric" } as const;

function ofNumber(name: string, summary: string, compute: (x: Numeric) => Value): Builtin {
  return builtinFunction({ name, summary, parameters: [X], run: (_, [x]) => compute(x) });
}

export const numbers: readonly Builtin[] = [
  builtinFunction({
    name: "$number",
    summary: "The number that a string starts with, in the locale's notation, or 0.",
    parameters: [{ name: "Source", type: "any" }],
    run({ session }, [source]) {
      if (source === null || isNumeric(source)) return source;
      if (source instanceof Moment || typeof source === "boolean") return toNumeric(source);
      return session.locale.leadingNumber(toText(source));
    },
  }),
  ofNumber("$abs", "A number without its sign.", (x) =>
    compareNumerics(x, 0) < 0 ? negateNumeric(x) : x,
  ),
  builtinFunction({
    name: "$int",
    summary: "The whole part of a number.",
    parameters: [{ name: "X", type: "whole" }],
    run: (_, [x]) => x,
  }),
  ofNumber("$frac", "What a number has after its point.", (x) => subtract(x, truncate(x))),
  ofNumber("$sqrt", "The square root.", mathematics.squareRoot),
  ofNumber("$fact", "The factorial, of at most 3248.", mathematics.factorial),
  ofNumber(
    "$exp",
    "e to the power X. A result below 1e-9999 is an underflow.",
    mathematics.exponential,
  ),
  ofNumber("$exp10", "10 to the power X.", (x) => mathematics.power(10, x)),
  ofNumber("$log", "The natural logarithm.", (x) => mathematics.logarithm(x, "ln")),
  ofNumber("$log10", "The logarithm to base 10.", (x) => mathematics.logarithm(x, "log10")),
  ofNumber("$sin", "The sine of an angle in radians.", (x) => mathematics.ofAngle(x, "sin")),
  ofNumber("$cos", "The cosine of an angle in radians.", (x) => mathematics.ofAngle(x, "cos")),
  ofNumber("$tan", "The tangent of an angle in radians.", (x) => mathematics.ofAngle(x, "tan")),
  ofNumber("$asin", "The angle whose sine is X.", (x) => mathematics.angleOf(x, "asin")),
  ofNumber("$acos", "The angle whose cosine is X.", (x) => mathematics.angleOf(x, "acos")),
  ofNumber("$atan", "The angle whose tangent is X.", (x) => mathematics.angleOf(x, "atan")),
  builtinFunction({
    name: "$power",
    summary: "X to the power Y.",
    parameters: [X, { name: "Y", type: "numeric" }],
    run: (_, [x, y]) => mathematics.power(x, y),
  }),
  builtinFunction({ name: "$pi", summary: "Pi.", run: () => mathematics.PI }),
  builtinFunction({
    name: "$e",
    summary: "The base of natural logarithms.",
    run: () => mathematics.E,
  }),
];
