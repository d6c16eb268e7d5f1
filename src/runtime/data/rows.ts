// Converts between an occurrence and its database row, by way of the format triggers.
import type { Row } from "../../database/connector.js";
import { originOf } from "../../database/origin.js";
import { isKeyColumn, type EntityTable } from "../../database/tables.js";
import type { TriggerName } from "../../language/trigger-names.js";
import type { Entity, Field } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";
import { baseTypeOf, emptyValue, isEmpty } from "../../values/value.js";
import type { Instance } from "../instances/instance.js";
import type { Collection } from "./collection.js";
import { Occurrence } from "./occurrence.js";
import { DataSettings } from "./settings.js";

type FormatTrigger = "FORMATTODBMS" | "FORMATFROMDBMS";

/** A component may keep a modeled field out of the database, and `$selectlist` may too. */
function isTransferred({ entity, omitted }: Occurrence, { index }: Field): boolean {
  const own = entity.fields[index];
  return own !== undefined && own.inDatabase && !omitted?.has(own);
}

/** The row that is to be written, after the formatToDbms triggers. The occurrence keeps its values. */
export function rowOf(
  instance: Instance,
  occurrence: Occurrence,
  mapping: EntityTable,
): Row | Promise<Row> {
  const fields = instance.part(FormatTriggers).of(occurrence.entity).FORMATTODBMS;
  if (fields.length === 0) return filledRowOf(instance, occurrence, mapping);
  const before = occurrence.values.slice();
  return convertFields(instance, occurrence, fields, "FORMATTODBMS")
    .then(() => filledRowOf(instance, occurrence, mapping))
    .finally(() => occurrence.setValues(before));
}

/** An empty key stays empty, since the database may have a value of its own for it. */
export function filledRowOf(
  { session }: Instance,
  occurrence: Occurrence,
  mapping: EntityTable,
): Row {
  const row = plainRowOf(occurrence, mapping);
  const { fillers } = session.part(DataSettings);
  if (!fillers) return row;
  const { table, fields } = mapping;
  return table.columns.map((column) => {
    const [value = null, field] = [row[column.index], fields[column.index]];
    const isFilled =
      isEmpty(value) && field && isTransferred(occurrence, field) && !isKeyColumn(table, column);
    return isFilled ? (fillers[baseTypeOf(column.type)] ?? value) : value;
  });
}

function plainRowOf(occurrence: Occurrence, { fields }: EntityTable): Row {
  return fields.map((field, index) =>
    isTransferred(occurrence, field)
      ? occurrence.value(field)
      : (occurrence.stored?.[index] ?? null),
  );
}

/** Fills the occurrence, which must be current, and fires the formatFromDbms triggers. */
export function loadRow(
  instance: Instance,
  occurrence: Occurrence,
  { fields }: EntityTable,
  row: Row,
): Promise<void> | undefined {
  takeRow(occurrence, fields, row);
  return convertFromDatabase(instance, occurrence);
}

function takeRow(occurrence: Occurrence, fields: readonly Field[], row: Row): void {
  if (isWholeOccurrence(occurrence, fields, row)) occurrence.shareRow(row);
  else copyRow(occurrence, fields, row);
  occurrence.isPlaceholder = false;
  if (occurrence.tags) occurrence.tags = undefined;
}

function convertFromDatabase(
  instance: Instance,
  occurrence: Occurrence,
): Promise<void> | undefined {
  const formatted = instance.part(FormatTriggers).of(occurrence.entity).FORMATFROMDBMS;
  if (formatted.length === 0) return undefined;
  return convertFields(instance, occurrence, formatted, "FORMATFROMDBMS");
}

/** A new occurrence that holds a row, for an entity without formatFromDbms triggers. It is not in the list. */
export function occurrenceOf(
  collection: Collection,
  { fields }: EntityTable,
  row: Row,
): Occurrence {
  const occurrence = new Occurrence(collection, row);
  if (isWholeOccurrence(occurrence, fields, row)) {
    occurrence.shareRow(row);
  } else {
    occurrence.setValues(collection.data.initialValues(collection.entity));
    copyRow(occurrence, fields, row);
  }
  return occurrence;
}

export function hasFormatTrigger(
  instance: Instance,
  entity: Entity,
  trigger: FormatTrigger,
): boolean {
  return instance.part(FormatTriggers).of(entity)[trigger].length > 0;
}

/** Like `loadRow`, but also notes the values that the database chose, so that a rollback can take them back. */
export function loadWrittenRow(
  instance: Instance,
  occurrence: Occurrence,
  mapping: EntityTable,
  row: Row,
): Promise<void> | undefined {
  takeWrittenRow(occurrence, mapping, row);
  return convertFromDatabase(instance, occurrence);
}

/** Like `loadWrittenRow`, for an entity without formatFromDbms triggers. */
export function takeWrittenRow(occurrence: Occurrence, { fields }: EntityTable, row: Row): void {
  // Mostly the database holds the very values that it was given, and then one array can serve as both.
  if (wouldReadAsValues(occurrence, fields, row))
    return takeRow(occurrence, fields, occurrence.values);
  const { uncommitted, entity } = occurrence;
  for (let index = 0; uncommitted && index < row.length; index++) {
    const field = entity.fields[fields[index]?.index ?? -1];
    if (!field || identical(occurrence.value(field), row[index] ?? null)) continue;
    if (!isTransferred(occurrence, field)) continue;
    if (isModified(occurrence, field) && !isEmpty(occurrence.value(field))) continue;
    (uncommitted.replaced ??= []).push([field, occurrence.value(field), row[index] ?? null]);
  }
  takeRow(occurrence, fields, row);
}

/** `field` may be the model's, whose place the component's field of that name has. */
export function isModified(
  { entity, modifications }: Occurrence,
  field: Field | undefined,
): boolean {
  const own = field && entity.fields[field.index];
  return own !== undefined && (modifications?.has(own) ?? false);
}

/** Whether an entity's fields are exactly the columns of its table, which has these fields, in their order. */
export function areColumns({ fields: own }: Entity, fields: readonly Field[]): boolean {
  if (own.length !== fields.length) return false;
  for (let index = 0; index < own.length; index++)
    if ((fields[index] as Field).index !== index || !(own[index] as Field).inDatabase) return false;
  return true;
}

/** Whether reading the written row again would give the occurrence's very values, and nothing more. */
function wouldReadAsValues(occurrence: Occurrence, fields: readonly Field[], row: Row): boolean {
  const { values } = occurrence;
  if (originOf(row) || originOf(values) || !fitsFields(occurrence, fields, row)) return false;
  for (let index = 0; index < row.length; index++)
    if ((row[index] ?? emptyValue((fields[index] as Field).type)) !== values[index]) return false;
  return true;
}

function isWholeOccurrence(occurrence: Occurrence, fields: readonly Field[], row: Row): boolean {
  if (!fitsFields(occurrence, fields, row)) return false;
  for (let index = 0; index < row.length; index++)
    if (row[index] === null && emptyValue((fields[index] as Field).type) !== null) return false;
  return true;
}

function fitsFields({ entity, omitted }: Occurrence, fields: readonly Field[], row: Row): boolean {
  return row.length === fields.length && !omitted && areColumns(entity, fields);
}

function copyRow(occurrence: Occurrence, fields: readonly Field[], row: Row): void {
  for (const [index, field] of fields.entries()) {
    if (isTransferred(occurrence, field))
      occurrence.setValue(field, row[index] ?? emptyValue(field.type));
  }
  occurrence.stored = row;
}

/**
 * Caches, for each entity, the fields that have a format trigger. Few fields have one, and every row needs the list.
 */
class FormatTriggers {
  static readonly partOf = "instance";
  private readonly known = new Map<Entity, Record<FormatTrigger, readonly Field[]>>();

  constructor(private readonly instance: Instance) {}

  of(entity: Entity): Record<FormatTrigger, readonly Field[]> {
    const known = this.known.get(entity);
    if (known) return known;
    const having = (trigger: FormatTrigger): Field[] =>
      entity.fields.filter((field) => this.instance.findTrigger(trigger, entity, field));
    const found = {
      FORMATTODBMS: having("FORMATTODBMS"),
      FORMATFROMDBMS: having("FORMATFROMDBMS"),
    };
    this.known.set(entity, found);
    return found;
  }
}

function convertFields(
  instance: Instance,
  occurrence: Occurrence,
  fields: readonly Field[],
  trigger: FormatTrigger,
): Promise<void> {
  return instance.session.keepingStatus(async () => {
    for (const field of fields) {
      if (isTransferred(occurrence, field))
        await convertField(instance, occurrence, field, trigger);
    }
  });
}

/** The trigger may assign to the field or to `$format`. */
async function convertField(
  instance: Instance,
  occurrence: Occurrence,
  field: Field,
  trigger: TriggerName,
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
  occurrence.setValue(field, field.convert(data.format, session.locale));
}
