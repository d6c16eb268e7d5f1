// Between occurrences and the rows of their tables.
import { allOf, comparison, sameValues } from "../../database/conditions.js";
import type { Condition, Connector, Row } from "../../database/connector.js";
import { primaryColumns, type EntityTable } from "../../database/tables.js";
import type { Entity, Field } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";
import { emptyValue, type Value } from "../../values/value.js";
import type { Instance } from "../instance.js";
import type { Session } from "../session.js";
import type { Occurrence } from "./occurrence.js";

/** An entity's table, open in a session. */
export interface Storage {
  readonly mapping: EntityTable;
  readonly connector: Connector;
}

export async function openStorage(session: Session, entity: Entity | string): Promise<Storage> {
  const mapping = session.program.tableOf(entity);
  return { mapping, connector: await session.connections.forTable(mapping) };
}

/** A component may keep a modeled field out of the database, and `$selectlist` may too. */
function isTransferred({ entity, omitted }: Occurrence, { index }: Field): boolean {
  const own = entity.fields[index];
  return own !== undefined && own.inDatabase && !omitted?.has(own);
}

/** The row that is to be written, after the formatToDbms triggers. The occurrence keeps its values. */
export async function rowOf(
  instance: Instance,
  occurrence: Occurrence,
  mapping: EntityTable,
): Promise<Row> {
  const { values, stored } = occurrence;
  const before = [...values];
  try {
    await convertFields(instance, occurrence, "FORMATTODBMS");
    return mapping.fields.map((field, index) =>
      isTransferred(occurrence, field) ? occurrence.value(field) : (stored?.[index] ?? null),
    );
  } finally {
    values.splice(0, values.length, ...before);
  }
}

/** Fills the occurrence, which must be current, and fires the formatFromDbms triggers. */
export function loadRow(
  instance: Instance,
  occurrence: Occurrence,
  mapping: EntityTable,
  row: Row,
): Promise<void> | undefined {
  mapping.fields.forEach((field, index) => {
    if (!isTransferred(occurrence, field)) return;
    occurrence.values[field.index] = row[index] ?? emptyValue(field.type);
  });
  occurrence.stored = row;
  occurrence.isPlaceholder = false;
  if (occurrence.tags) occurrence.tags = undefined;
  return convertFields(instance, occurrence, "FORMATFROMDBMS");
}

function convertFields(
  instance: Instance,
  occurrence: Occurrence,
  trigger: string,
): Promise<void> | undefined {
  const { entity } = occurrence;
  const fields = entity.fields.filter(
    (field) => instance.findTrigger(trigger, entity, field) && isTransferred(occurrence, field),
  );
  if (fields.length === 0) return undefined;
  return instance.session.aside(async () => {
    for (const field of fields) await convertField(instance, occurrence, field, trigger);
  });
}

/** The trigger may assign to the field or to `$format`. */
async function convertField(
  instance: Instance,
  occurrence: Occurrence,
  field: Field,
  trigger: string,
): Promise<void> {
  const { data, session } = instance;
  const given = (data.format = occurrence.value(field));
  data.converting = occurrence;
  try {
    await instance.fire(trigger, { entity: field.entity, field });
  } finally {
    data.converting = undefined;
  }
  if (identical(data.format, given)) return;
  occurrence.values[field.index] = field.convert(data.format, session.locale);
}

/** Finds a stored row again: by its primary key, or without one by all its values. */
export function identityOf({ table }: EntityTable, row: Row): Condition {
  const key = primaryColumns(table);
  return sameValues(key.length > 0 ? key : table.columns, row);
}

/** The rows that have these values in these fields. */
export function havingValues(
  mapping: EntityTable,
  values: readonly (readonly [Field, Value])[],
): Condition {
  return allOf(values.map(([field, value]) => comparison(mapping.column(field.name), "=", value)));
}
