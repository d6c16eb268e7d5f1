// Evaluates the condition of an #if while precompiling. A bare word stands for itself.
import { FaultList, type Position } from "../text/fault.js";
import { negate } from "../values/arithmetic.js";
import { toBoolean } from "../values/convert.js";
import { parseNumeric } from "../values/decimal.js";
import { Locale } from "../values/locale.js";
import { ProcError } from "../values/proc-error.js";
import type { Value } from "../values/value.js";
import { ARITHMETIC, isRelation, RELATIONS } from "./operators.js";
import { parseExpression } from "./parser.js";
import type { Expression, OfKind } from "./syntax.js";

export function evaluateCondition(text: string, position: Position, faults: FaultList): boolean {
  const quoted = text.replace(/"[^"]*"|<[\w$.]+>/g, (found) => {
    if (found.startsWith('"')) return found;
    faults.warning(position, `the constant ${found} is not defined`);
    return `"${found}"`;
  });
  const expression = parseExpression(quoted, position, new FaultList());
  try {
    if (expression) return toBoolean(evaluate(expression));
  } catch (error) {
    if (!(error instanceof ProcError)) throw error;
  }
  faults.warning(position, `cannot evaluate ${text}; it counts as false`);
  return false;
}

function evaluate(expression: Expression): Value {
  switch (expression.kind) {
    case "number":
      return parseNumeric(expression.digits) ?? 0;
    case "name":
      return expression.name;
    case "string":
      return expression.parts.filter((part) => typeof part === "string").join("");
    case "not":
      return !toBoolean(evaluate(expression.operand));
    case "negate":
      return negate(evaluate(expression.operand));
    case "binary":
      return evaluateBinary(expression);
    default:
      throw new ProcError("UPROCERR_EXPRESSION", "Not a constant");
  }
}

function evaluateBinary({ operator, ...operands }: OfKind<Expression, "binary">): Value {
  const [left, right] = [evaluate(operands.left), evaluate(operands.right)];
  if (operator === "&") return toBoolean(left) && toBoolean(right);
  if (operator === "|") return toBoolean(left) || toBoolean(right);
  return isRelation(operator)
    ? RELATIONS[operator](left, right, new Locale())
    : ARITHMETIC[operator](left, right);
}
