// The clauses of `read` and `selectdb`, that choose rows, as conditions for the database.
import { allOf, anyOf, not, search } from "../../database/conditions.js";
import type { Column, Condition, Relation } from "../../database/connector.js";
import { profileCondition } from "../../database/profile.js";
import type { EntityTable } from "../../database/tables.js";
import { RELATIONS } from "../../language/operators.js";
import type { Criterion, CriterionOperand, QueryClauses } from "../../language/query.js";
import { conversionTo, toText } from "../../values/convert.js";
import { isNumeric } from "../../values/decimal.js";
import { hasProfileCharacters } from "../../values/gold.js";
import { List } from "../../values/list.js";
import { LongText } from "../../values/long-text.js";
import type { Locale } from "../../values/locale.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";

type Comparison = Extract<Criterion, { kind: "compare" }>;

/** The table that is being read, and the entity name that the statement uses for it. */
export interface CriteriaScope {
  readonly mapping: EntityTable;
  readonly entityName: string;
  readonly locale: Locale;
}

const MIRRORED: Readonly<Record<Relation, Relation>> = {
  "=": "=",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

export function clausesCondition({ where, native }: QueryClauses, scope: CriteriaScope): Condition {
  const text = toText(native ?? "").trim();
  return allOf([
    ...(where ? [criterionCondition(where, scope)] : []),
    ...(text === "" ? [] : [{ kind: "native", text } as const]),
  ]);
}

function criterionCondition(criterion: Criterion, scope: CriteriaScope): Condition {
  if (criterion.kind === "not") return not(criterionCondition(criterion.operand, scope));
  if (criterion.kind === "compare") return compareOperands(criterion, scope);
  const parts = [criterion.left, criterion.right].map((part) => criterionCondition(part, scope));
  return criterion.kind === "&" ? allOf(parts) : anyOf(parts);
}

function compareOperands({ relation, left, right }: Comparison, scope: CriteriaScope): Condition {
  const column = columnOf(left, scope, true);
  const other = columnOf(right, scope, false);
  if (column && other) return { kind: "columns", column, relation, other };
  if (column) return compareColumn(column, relation, valueOf(right, scope), scope.locale);
  if (other) return compareColumn(other, MIRRORED[relation], valueOf(left, scope), scope.locale);
  const holds = RELATIONS[relation](valueOf(left, scope), valueOf(right, scope), scope.locale);
  return holds ? allOf([]) : anyOf([]);
}

/**
 * Compares a column with a value. Of the profile characters only wildcards count, and a list matches any of its items.
 */
function compareColumn(
  column: Column,
  relation: Relation,
  given: Value,
  locale: Locale,
): Condition {
  const convert = (text: Value): Value => conversionTo(column.type)(text, locale);
  const isText =
    typeof given === "string" ||
    given instanceof List ||
    given instanceof LongText ||
    isUnquotedMoment(given, column);
  const value = isText ? toText(given).replace(/[\x12-\x17]/g, "") : given;
  const isProfile = typeof value === "string" && hasProfileCharacters(value);
  if (!isProfile || (relation !== "=" && relation !== "!=")) {
    return search(column, relation, convert(value));
  }
  const matches = profileCondition(column, value, convert);
  return relation === "=" ? matches : not(matches);
}

/** A name on the left is a column even if a variable has that name too. */
function columnOf(
  { name, isVariable }: CriterionOperand,
  { mapping, entityName }: CriteriaScope,
  isLeft: boolean,
): Column | undefined {
  if (name === undefined || (isVariable && !isLeft)) return undefined;
  const [field, entity = entityName] = name.toUpperCase().split(".");
  const isOwn = entity === entityName && mapping.fields.some((found) => found.name === field);
  return isOwn ? mapping.column(name) : undefined;
}

function valueOf(
  { name, value, isEvaluated }: CriterionOperand,
  { entityName }: CriteriaScope,
): Value {
  if (value !== undefined) return value;
  throw new ProcError(
    isEvaluated ? "UPROCERR_UNRESOLVED_OPERAND" : "UMISERR_UWHERE",
    `Neither ${entityName} nor the component has a field ${name}`,
  );
}

/** A number such as 20240309 is too large for a count of days, so it is a date in the internal format. */
function isUnquotedMoment(value: Value, { type }: Column): boolean {
  return (
    (type === "date" || type === "datetime") && isNumeric(value) && /^\d{8,16}$/.test(toText(value))
  );
}
