// What the manual forbids in the text of `$expression` and `$condition`, although it can be evaluated.
import type { ErrorName } from "../values/error-codes.js";
import type { Expression } from "./syntax.js";

export type ExpectedForm = "expression" | "condition";

export interface ExpressionFault {
  readonly code: ErrorName;
  readonly description: string;
  /** Where the fault starts in the text, from 1. */
  readonly column: number;
}

const ARITHMETIC_OPERATORS = ["+", "-", "*", "/", "%"];

/** A single operand, such as a flag, may stand as an expression and as a condition. */
export function faultIn(expression: Expression, form: ExpectedForm): ExpressionFault | undefined {
  if (form === "expression" && isCondition(expression))
    return fault("UPROCERR_CONDITION", "A condition is not allowed here", expression);
  if (form === "condition" && expression.kind === "binary" && !isCondition(expression))
    return fault("UPROCERR_EXPRESSION", "A calculation is not a condition", expression);
  return partsOf(expression).map(faultInExtraction).find(Boolean);
}

function faultInExtraction(expression: Expression): ExpressionFault | undefined {
  if (expression.kind !== "extract") return undefined;
  const { source, start, end } = expression;
  if (isCondition(start) || (end && isCondition(end)))
    return fault("UPROCERR_EXTRACTION_EXPR", "A condition stands between brackets", start);
  if (source.kind === "indirect")
    return fault("UPROCERR_INDIRECTION", "Brackets follow an indirection", source);
  if (source.kind === "number" || source.kind === "binary")
    return fault("UPROCERR_BRACKETS", "Brackets follow a number or a calculation", source);
  return undefined;
}

/** Returns the names that an expression calls as entries or global procs. */
export function calledNamesIn(expression: Expression): string[] {
  return partsOf(expression).flatMap((part) =>
    part.kind === "call" && !part.library && part.asText === undefined ? [part.name] : [],
  );
}

function isCondition(expression: Expression): boolean {
  if (expression.kind === "not") return true;
  return expression.kind === "binary" && !ARITHMETIC_OPERATORS.includes(expression.operator);
}

/** Returns the expression and all that it holds, without recursion, since a long sum nests deeply. */
function partsOf(expression: Expression): Expression[] {
  const parts = [expression];
  for (const part of parts) parts.push(...operandsOf(part));
  return parts;
}

function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case "binary":
      return [expression.left, expression.right];
    case "not":
    case "negate":
    case "indirect":
      return [expression.operand];
    case "extract":
      return [expression.source, expression.start, ...(expression.end ? [expression.end] : [])];
    case "function":
    case "call":
      return expression.values;
    default:
      return [];
  }
}

function fault(code: ErrorName, description: string, { at }: Expression): ExpressionFault {
  return { code, description, column: at.column };
}
