// The clauses of `read` and `selectdb`, as conditions and orderings for the database.
import { allOf, anyOf, comparison, not } from "../../database/conditions.js";
import type { Column, Condition, Ordering, Relation } from "../../database/connector.js";
import { profileCondition } from "../../database/profile.js";
import type { EntityTable } from "../../database/tables.js";
import { RELATIONS } from "../../language/operators.js";
import type { Criterion, CriterionOperand, QueryClauses } from "../../language/query.js";
import { conversionTo, toInteger, toText } from "../../values/convert.js";
import { hasProfileCharacters } from "../../values/gold.js";
import { idPart, List, valuePart } from "../../values/list.js";
import type { Locale } from "../../values/locale.js";
import { ioError, ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";

type Comparison = Extract<Criterion, { kind: "compare" }>;

/** The table that is being read, and what the statement calls it. */
export interface CriteriaScope {
  readonly mapping: EntityTable;
  readonly entityName: string;
  readonly locale: Locale;
}

export interface ReadOptions {
  readonly limit?: number;
  readonly offset?: number;
  readonly step?: number;
}

const MIRRORED: Readonly<Record<Relation, Relation>> = {
  "=": "=",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

/** `index` and `cache` tune what an SQL database decides for itself. */
const OPTION_NAMES = ["maxhits", "offset", "step", "index", "cache"];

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

/** Of the profile characters only the wildcards count here; a list means any of its items. */
function compareColumn(
  column: Column,
  relation: Relation,
  given: Value,
  locale: Locale,
): Condition {
  const convert = (text: Value): Value => conversionTo(column.type)(text, locale);
  const isText = typeof given === "string" || given instanceof List;
  const value = isText ? toText(given).replace(/[\x12-\x17]/g, "") : given;
  const isProfile = typeof value === "string" && hasProfileCharacters(value);
  if (!isProfile || (relation !== "=" && relation !== "!=")) {
    return comparison(column, relation, convert(value));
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

function valueOf({ name, value }: CriterionOperand, { entityName }: CriteriaScope): Value {
  if (value !== undefined) return value;
  throw new ProcError(
    "UMISERR_UWHERE",
    `Neither ${entityName} nor the component has a field ${name}`,
  );
}

/** Reads `NAME desc, ID`. */
export function parseOrder(text: Value, mapping: EntityTable): Ordering[] {
  const items = toText(text)
    .split(/[,\x1b]/)
    .filter((item) => item.trim() !== "");
  return items.map((item) => {
    const [, name, direction = ""] =
      /^\s*([^\s:]+)(?:[\s:]+(a|asc|ascending|d|desc|descending))?\s*$/i.exec(item) ?? [];
    if (name === undefined)
      throw new ProcError("UPROCERR_SYNTAX", `Cannot order by "${item.trim()}"`);
    return { column: mapping.column(name), descending: /^d/i.test(direction) };
  });
}

/** Reads `maxhits=10·;offset=20`. */
export function parseOptions(text: Value, isOrdered: boolean): ReadOptions {
  const given = new Map<string, number>();
  for (const item of toText(text).match(/[^\x1b;,]*[^\x1b;,\s][^\x1b;,]*/g) ?? []) {
    const name = idPart(item).trim().toLowerCase();
    if (!OPTION_NAMES.includes(name))
      throw new ProcError("UPROCERR_OPTION", `read has no option ${name}`);
    given.set(name, toInteger(valuePart(item).trim()));
  }
  const positive = (name: string): number | undefined =>
    Math.max(given.get(name) ?? 0, 0) || undefined;
  const [limit, offset] = [positive("maxhits"), given.get("offset")];
  if (offset !== undefined && (offset < 0 || limit === undefined || !isOrdered)) {
    throw ioError(
      "IOSERR_OFFSET_PARAMETERS",
      "An offset is 0 or more, and needs maxhits and order by",
    );
  }
  return { limit, offset, step: positive("step") };
}
