// What a read selects: the profile in an occurrence's fields, the link to the outer occurrence, and
// the clauses of the statement.
import { allOf, anyOf, comparison, not } from "../../database/conditions.js";
import type { Column, Condition, Ordering, Relation } from "../../database/connector.js";
import { profileCondition } from "../../database/profile.js";
import type { EntityTable } from "../../database/tables.js";
import type { Criterion, CriterionOperand } from "../../language/context.js";
import { RELATIONS } from "../../language/operators.js";
import { primaryKey, type Field } from "../../sources/structure.js";
import { toText } from "../../values/convert.js";
import { readField } from "../../values/display.js";
import { applyCase } from "../../values/field-syntax.js";
import { hasProfileCharacters } from "../../values/gold.js";
import type { Locale } from "../../values/locale.js";
import { ProcError } from "../../values/proc-error.js";
import { isEmpty, type Value } from "../../values/value.js";
import type { Collection } from "./collection.js";
import type { Occurrence } from "./occurrence.js";
import { havingValues } from "./storage.js";

const MIRRORED: Readonly<Record<Relation, Relation>> = {
  "=": "=",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

/** A complete primary key is the whole profile; otherwise every field that is filled in counts. */
export function profileOf(occurrence: Occurrence, mapping: EntityTable, locale: Locale): Condition {
  if (occurrence.isPlaceholder) return allOf([]);
  const key = primaryKey(occurrence.entity)?.fields;
  const isComplete = key?.every((field) => isPlainValue(occurrence.value(field)));
  const fields =
    key && isComplete
      ? key
      : occurrence.entity.fields.filter((field) => isProfileField(occurrence, field));
  return allOf(
    fields.map((field) =>
      profileCondition(mapping.column(field.name), occurrence.value(field), (text) =>
        readField(applyCase(text, field.syntax), field, locale),
      ),
    ),
  );
}

export function isPlainValue(value: Value): boolean {
  return !isEmpty(value) && !(typeof value === "string" && hasProfileCharacters(value));
}

/** An initial value that nobody changed is a default for new records, not something to search for. */
function isProfileField(occurrence: Occurrence, field: Field): boolean {
  const value = occurrence.value(field);
  if (!field.inDatabase || isEmpty(value)) return false;
  const initial = occurrence.collection.data.initialValues(field.entity)[field.index];
  return value !== initial || occurrence.modifications?.fields.has(field) === true;
}

/** The rows that belong to the collection's outer occurrence. */
export function linkCondition({ entity, outer }: Collection, mapping: EntityTable): Condition {
  if (!entity.link || !outer) return allOf([]);
  const values = entity.link.pairs.map((pair) => [pair.inner, outer.value(pair.outer)] as const);
  return values.every(([, value]) => isPlainValue(value))
    ? havingValues(mapping, values)
    : anyOf([]);
}

export function criterionCondition(
  criterion: Criterion,
  mapping: EntityTable,
  locale: Locale,
): Condition {
  if (criterion.kind === "not") return not(criterionCondition(criterion.operand, mapping, locale));
  if (criterion.kind === "compare") return compareOperands(criterion, mapping, locale);
  const parts = [criterion.left, criterion.right].map((part) =>
    criterionCondition(part, mapping, locale),
  );
  return criterion.kind === "&" ? allOf(parts) : anyOf(parts);
}

function compareOperands(
  { relation, left, right }: Extract<Criterion, { kind: "compare" }>,
  mapping: EntityTable,
  locale: Locale,
): Condition {
  const [column, other] = [columnOf(left, mapping), columnOf(right, mapping)];
  if (column && other) return { kind: "columns", column, relation, other };
  if (other)
    return compareOperands(
      { kind: "compare", relation: MIRRORED[relation], left: right, right: left },
      mapping,
      locale,
    );
  if (!column || !left.field)
    return RELATIONS[relation](left.value, right.value, locale) ? allOf([]) : anyOf([]);
  const { convert } = left.field;
  if (
    isPlainValue(right.value) ||
    isEmpty(right.value) ||
    (relation !== "=" && relation !== "!=")
  ) {
    return comparison(column, relation, convert(right.value, locale));
  }
  const matches = profileCondition(column, right.value, (text) => convert(text, locale));
  return relation === "=" ? matches : not(matches);
}

function columnOf({ field }: CriterionOperand, mapping: EntityTable): Column | undefined {
  return field?.inDatabase && field.entity.name === mapping.entity.name
    ? mapping.column(field.name)
    : undefined;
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
