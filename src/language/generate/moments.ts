// Generates the argument of `$date`, `$clock` and `$datim`.
import { isNumeric } from "../../values/decimal.js";
import type { Value } from "../../values/value.js";
import type { Expression } from "../syntax.js";
import { findPlace } from "./places.js";
import type { Writer } from "./writer.js";

const BARE_DATE = /^(\d\d?-(\d\d?|[a-z]{3})-\d{2,4}|\d{4}-\d\d?-\d\d?)$/i;

export function momentArgument(writer: Writer, expression: Expression): string {
  const written = spell(writer, expression);
  if (BARE_DATE.test(written)) return writer.constant(written);
  if (expression.kind !== "global" && expression.kind !== "componentVariable")
    return writer.value(expression);
  const place = findPlace(writer, expression);
  const read = place?.read() ?? "null";
  return place?.display ? writer.apply(withLeadingZeros, read, place.display()) : read;
}

/** Returns the source text of a subtraction of numbers and unknown names, with a question mark for any other part. */
function spell(writer: Writer, expression: Expression): string {
  if (expression.kind === "number") return expression.digits;
  if (expression.kind === "binary" && expression.operator === "-")
    return `${spell(writer, expression.left)}-${spell(writer, expression.right)}`;
  if (expression.kind !== "name") return "?";
  const { name } = expression;
  return (writer.findLocal(name) ?? writer.findField(name)) ? "?" : name;
}

/** The count of digits says how a number is read, so the zeros of `DIS(999999)` matter. */
function withLeadingZeros(value: Value, shown: string): Value {
  return isNumeric(value) && /^0\d+$/.test(shown) ? shown : value;
}
