import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import type { Context } from "../context.js";
import { ARITHMETIC } from "../operators.js";
import type { ArithmeticOperator } from "../syntax.js";
import type { Writer } from "./writer.js";

export function generateArithmetic(
  writer: Writer,
  operator: ArithmeticOperator,
  left: string,
  right: string,
): string {
  const calculate = ARITHMETIC[operator];
  if (writer.unit.dialect.stopsOnDivisionByZero || (operator !== "/" && operator !== "%"))
    return writer.apply(calculate, left, right);
  return writer.apply(zeroOnFailure, "frame", writer.constant(calculate), left, right);
}

function zeroOnFailure(
  frame: Context,
  calculate: (left: Value, right: Value) => Value,
  left: Value,
  right: Value,
): Value {
  try {
    return calculate(left, right);
  } catch (error) {
    if (!(error instanceof ProcError)) throw error;
    frame.fail(error);
    return 0;
  }
}
