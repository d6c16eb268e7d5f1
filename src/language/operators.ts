import { add, divide, modulo, multiply, subtract } from "../values/arithmetic.js";
import { compare, equal } from "../values/compare.js";
import type { Locale } from "../values/locale.js";
import type { Value } from "../values/value.js";
import type { ArithmeticOperator, Relation } from "./syntax.js";

export const ARITHMETIC: Readonly<
  Record<ArithmeticOperator, (left: Value, right: Value) => Value>
> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "%": modulo,
};

export const RELATIONS: Readonly<
  Record<Relation, (left: Value, right: Value, locale: Locale) => boolean>
> = {
  "=": equal,
  "!=": (left, right, locale) => !equal(left, right, locale),
  "<": (left, right, locale) => compare(left, right, locale) < 0,
  "<=": (left, right, locale) => compare(left, right, locale) <= 0,
  ">": (left, right, locale) => compare(left, right, locale) > 0,
  ">=": (left, right, locale) => compare(left, right, locale) >= 0,
};

export function isRelation(operator: string): operator is Relation {
  return operator in RELATIONS;
}
