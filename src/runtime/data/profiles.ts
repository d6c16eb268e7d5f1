// What an occurrence asks for: the profile in its fields, and the link to the occurrence around it.
import { allOf, anyOf, comparison } from "../../database/conditions.js";
import type { Condition } from "../../database/connector.js";
import type { StoredCell } from "../../database/origin.js";
import { profileCondition } from "../../database/profile.js";
import type { EntityTable } from "../../database/tables.js";
import { isUpEntity, primaryKey, type Entity, type Field } from "../../sources/structure.js";
import { readField } from "../../values/display.js";
import { applyCase } from "../../values/field-syntax.js";
import { hasProfileCharacters } from "../../values/gold.js";
import type { Locale } from "../../values/locale.js";
import { isEmpty, type Value } from "../../values/value.js";
import type { Session } from "../session/session.js";
import type { Collection } from "./collection.js";
import type { Occurrence } from "./occurrence.js";
import { havingValues, unchangedCell } from "./storage.js";

/** A complete primary key is the whole profile; otherwise every field that is filled in counts. */
export function profileOf(occurrence: Occurrence, mapping: EntityTable, locale: Locale): Condition {
  const filled = profileFields(occurrence);
  const key = primaryKey(occurrence.entity)?.fields ?? [];
  const isKeyComplete =
    key.some((field) => filled.includes(field)) &&
    key.every((field) => isPlainValue(occurrence.value(field)));
  return allOf(
    (isKeyComplete ? key : filled).map((field) =>
      fieldCondition(field, occurrence.value(field), mapping, locale),
    ),
  );
}

function fieldCondition(
  field: Field,
  value: Value,
  mapping: EntityTable,
  locale: Locale,
): Condition {
  return profileCondition(mapping.column(field.name), value, (text) =>
    readField(applyCase(text, field.syntax), field, locale),
  );
}

export function isPlainValue(value: Value): boolean {
  return !isEmpty(value) && !(typeof value === "string" && hasProfileCharacters(value));
}

/** An initial value that nobody changed is a default for new records, not something to search for. */
export function profileFields(occurrence: Occurrence): Field[] {
  const { entity, collection, modifications, stored } = occurrence;
  const initial = collection.data.initialValues(entity);
  return entity.fields.filter((field) => {
    const value = occurrence.value(field);
    if (!field.inDatabase || isEmpty(value)) return false;
    return stored || value !== initial[field.index] || modifications?.has(field);
  });
}

/** The rows whose primary key sorts after the occurrence's. */
export function beyondKey({ program }: Session, occurrence: Occurrence): Condition {
  const mapping = program.tableOf(occurrence.entity);
  const fields = primaryKey(occurrence.entity)?.fields ?? [];
  const key = fields.map((field) => [field, occurrence.value(field)] as const);
  return anyOf(
    key.map(([field, value], index) =>
      allOf([
        havingValues(mapping, key.slice(0, index)),
        comparison(mapping.column(field.name), ">", value),
      ]),
    ),
  );
}

/** The rows that belong to the collection's outer occurrence. */
export function linkCondition(
  { program }: Session,
  { entity, outer }: Collection,
  mapping: EntityTable,
): Condition {
  if (!entity.link || !outer) return allOf([]);
  const cellOf = (field: Field): StoredCell | undefined =>
    outer.stored && unchangedCell(outer, field, program.tableOf(outer.entity));
  const values = entity.link.pairs.map(
    (pair) => [pair.inner, outer.value(pair.outer), cellOf(pair.outer)] as const,
  );
  // GOLD characters in a key that was read are data, and no profile.
  const isKey = (value: Value): boolean => (outer.stored ? !isEmpty(value) : isPlainValue(value));
  // Another program may have stored an empty text as a primary key, and rows may refer to that.
  const side = entity.link.direction === "down" ? "outer" : "inner";
  const isPrimary = entity.link.pairs.every((pair) =>
    primaryKey(pair[side].entity)?.fields.includes(pair[side]),
  );
  const isLinked = values.every(
    ([, value, cell]) => isKey(value) || (isPrimary && cell !== undefined),
  );
  return isLinked ? havingValues(mapping, values) : anyOf([]);
}

/**
 * What has been entered in the entities inside a profile, by entity. It narrows the occurrences of
 * that entity, except that the key of an up entity stands for the foreign key of the outer one.
 */
export function innerProfilesOf(session: Session, outer: Occurrence): Map<Entity, Condition> {
  const profiles = new Map<Entity, Condition>();
  const add = ({ entity }: Occurrence, describe: (mapping: EntityTable) => Condition): void => {
    if (!entity.inDatabase) return;
    const condition = describe(session.program.tableOf(entity));
    profiles.set(entity, allOf([profiles.get(entity) ?? allOf([]), condition]));
  };
  const visit = (around: Occurrence): void => {
    for (const { current, entity } of around.innerCollections) {
      if (current.stored) continue;
      const filled = profileFields(current);
      if (isUpEntity(entity)) {
        for (const pair of entity.link?.pairs.filter(({ inner }) => filled.includes(inner)) ?? []) {
          const value = current.value(pair.inner);
          add(around, (mapping) => fieldCondition(pair.outer, value, mapping, session.locale));
        }
      } else if (filled.length > 0) {
        add(current, (mapping) => profileOf(current, mapping, session.locale));
      }
      visit(current);
    }
  };
  if (!outer.stored) visit(outer);
  return profiles;
}
