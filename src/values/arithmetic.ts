// ProcScript's arithmetic operators on values of any type.
import { daysToTicks, dereference, toNumeric } from "./convert.js";
import { addNumerics, isNumeric, multiplyNumerics, negateNumeric } from "./decimal.js";
import { divideNumerics, remainderOf } from "./division.js";
import { Moment, TICKS_PER_DAY } from "./moment.js";
import { StructRefs } from "./struct.js";
import type { Value } from "./value.js";

export function add(left: Value, right: Value): Value {
  return isNumeric(left) && isNumeric(right) ? addNumerics(left, right) : addOthers(left, right);
}

function addOthers(left: Value, right: Value): Value {
  if (hasStruct(left, right)) return add(dereference(left), dereference(right));
  if (left instanceof Moment) return shift(left, right, 1);
  if (right instanceof Moment) return shift(right, left, 1);
  return addNumerics(toNumeric(left), toNumeric(right));
}

export function subtract(left: Value, right: Value): Value {
  if (isNumeric(left) && isNumeric(right)) return addNumerics(left, right, -1);
  return subtractOthers(left, right);
}

function subtractOthers(left: Value, right: Value): Value {
  if (hasStruct(left, right)) return subtract(dereference(left), dereference(right));
  if (!(left instanceof Moment)) return addNumerics(toNumeric(left), toNumeric(right), -1);
  if (right instanceof Moment && right.kind !== "time") {
    return divideNumerics(left.ticks - right.ticks, TICKS_PER_DAY);
  }
  return shift(left, right, -1);
}

export function multiply(left: Value, right: Value): Value {
  return multiplyNumerics(toNumeric(left), toNumeric(right));
}

export function divide(left: Value, right: Value): Value {
  return divideNumerics(toNumeric(left), toNumeric(right));
}

export function modulo(left: Value, right: Value): Value {
  return remainderOf(toNumeric(left), toNumeric(right));
}

export function negate(value: Value): Value {
  return negateNumeric(toNumeric(value));
}

function hasStruct(left: Value, right: Value): boolean {
  return left instanceof StructRefs || right instanceof StructRefs;
}

function shift(moment: Moment, amount: Value, direction: 1 | -1): Moment {
  if (typeof amount === "number")
    return Moment.within(moment.kind, moment.ticks + direction * amount * TICKS_PER_DAY);
  const ticks = amount instanceof Moment ? amount.ticks : daysToTicks(toNumeric(amount));
  const gainsDate = moment.kind === "time" && amount instanceof Moment && amount.kind !== "time";
  const gainsTime = moment.kind === "date" && !Number.isInteger(ticks / TICKS_PER_DAY);
  const kind = gainsDate || gainsTime ? "datetime" : moment.kind;
  return Moment.within(kind, moment.ticks + direction * ticks);
}
