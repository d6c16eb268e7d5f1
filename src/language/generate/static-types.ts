// What is known of an expression's value before it runs. Each fact spares the generated code a test.
import { findExtractor } from "../../values/extraction.js";
import { findDataType, type DataType } from "../../values/value.js";
import type { Expression, OfKind } from "../syntax.js";
import type { Writer } from "./writer.js";

/** A `numeric` value may also be empty. A `string` is a JavaScript string, and a `text` may also be a TextLike. */
export type StaticType = "numeric" | "string" | "text" | "boolean" | "struct";

/** How far to look into a chain of additions, so that a long chain does not take quadratic time. */
const MAX_DEPTH = 8;

const OF_VARIABLES: Partial<Record<DataType, StaticType>> = {
  numeric: "numeric",
  float: "numeric",
  string: "text",
  struct: "struct",
};

export function staticType(
  writer: Writer,
  expression: Expression,
  depth: number = 0,
): StaticType | undefined {
  switch (expression.kind) {
    case "number":
    case "duration":
    case "negate":
      return "numeric";
    case "string":
      return "string";
    case "not":
      return "boolean";
    case "extract":
      return isPieceOfText(expression) ? "string" : undefined;
    case "access":
      return typeof expression.steps.at(-1)?.step === "object" ? undefined : "struct";
    case "binary":
      return typeOfOperation(writer, expression, depth);
    default:
      return OF_VARIABLES[declaredType(writer, expression) ?? "any"];
  }
}

export function typeOfOperation(
  writer: Writer,
  { operator, left, right }: Omit<OfKind<Expression, "binary">, "kind" | "at">,
  depth: number = 0,
): StaticType | undefined {
  if (operator === "*" || operator === "/" || operator === "%") return "numeric";
  if (operator !== "+" && operator !== "-") return "boolean";
  // A sum with a date is a date.
  const isNumeric = (side: Expression): boolean =>
    depth < MAX_DEPTH && staticType(writer, side, depth + 1) === "numeric";
  return isNumeric(right) && isNumeric(left) ? "numeric" : undefined;
}

/** Whether a variable of the declared type takes a value of the static type as it is. */
export function fits(known: StaticType | undefined, declared: DataType): boolean {
  if (known === undefined) return false;
  if (known === "boolean") return declared === "boolean";
  return OF_VARIABLES[declared] === (known === "string" ? "text" : known);
}

/** A field's type is left out, since a field holds whatever its database gave. */
function declaredType(writer: Writer, expression: Expression): DataType | undefined {
  if (expression.kind === "name") return writer.findLocal(expression.name)?.type;
  if (expression.kind === "call") {
    const { parameters, returns } = writer.findCallee(expression)?.syntax ?? {};
    const isRun = parameters?.length === expression.values.length;
    return isRun && returns ? findDataType(returns.name) : undefined;
  }
  if (expression.kind !== "componentVariable") return undefined;
  const name = expression.name.toUpperCase();
  return writer.unit.variables.find((declared) => declared.name === name)?.type;
}

function isPieceOfText({ start }: OfKind<Expression, "extract">): boolean {
  return start.kind !== "name" || !(start.name.startsWith("#") || findExtractor(start.name));
}
