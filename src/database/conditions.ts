// Functions that build the `Condition` of a query.
import { Moment } from "../values/moment.js";
import { baseTypeOf, isEmpty, type Value } from "../values/value.js";
import type { Column, Condition, Relation, Row } from "./connector.js";

export function allOf(parts: readonly Condition[]): Condition {
  return { kind: "and", parts };
}

export function anyOf(parts: readonly Condition[]): Condition {
  return { kind: "or", parts };
}

export function not(part: Condition): Condition {
  return { kind: "not", part };
}

/** An empty value is stored as null, which sorts first. */
export function comparison(column: Column, relation: Relation, value: Value): Condition {
  if (!isEmpty(value)) return { kind: "compare", column, relation, value };
  const isNull = emptiness(column);
  if (relation === "=" || relation === "<=") return isNull;
  if (relation === ">=") return allOf([]);
  return relation === "<" ? anyOf([]) : not(isNull);
}

/** Like `comparison`, but for a user's search: a time matches as it is displayed, whatever its fraction of a second. */
export function search(column: Column, relation: Relation, value: Value): Condition {
  if (!(value instanceof Moment)) return comparison(column, relation, value);
  return { kind: "compare", column, relation, value, precision: "shown" };
}

/** Other software may have stored an empty string where Goldform stores null. */
function emptiness(column: Column): Condition {
  const isNull: Condition = { kind: "null", column };
  if (baseTypeOf(column.type) !== "string") return isNull;
  return anyOf([isNull, { kind: "compare", column, relation: "=", value: "" }]);
}

/** Makes the comparisons of a condition ask what a unique index would: whether storing these values repeats a key. */
export function asKeyCheck(condition: Condition): Condition {
  if (condition.kind === "and") return allOf(condition.parts.map(asKeyCheck));
  const isTime = condition.kind === "compare" && condition.value instanceof Moment;
  return isTime ? { ...condition, precision: condition.precision ?? "key" } : condition;
}

/** The condition that finds the rows with the same values as `row` in the given columns. */
export function sameValues(columns: readonly Column[], row: Row): Condition {
  return allOf(columns.map((column) => comparison(column, "=", row[column.index] ?? null)));
}
