// Between occurrences and the rows of their tables.
import { allOf, comparison, sameValues } from "../../database/conditions.js";
import type { Storage } from "../../database/connections.js";
import type { Condition, Row } from "../../database/connector.js";
import { primaryColumns, type EntityTable } from "../../database/tables.js";
import type { Entity, Field } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";
import { emptyValue, type Value } from "../../values/value.js";
import type { Instance } from "../instance.js";
import type { Session } from "../session.js";
import type { Occurrence } from "./occurrence.js";

export type { Storage };

type FormatTrigger = "FORMATTODBMS" | "FORMATFROMDBMS";

export function openStorage(session: Session, entity: Entity | string): Storage | Promise<Storage> {
  return session.connections.storageOf(session.program.tableOf(entity));
}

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
  const { values, stored } = occurrence;
  const gather = (): Row =>
    mapping.fields.map((field, index) =>
      isTransferred(occurrence, field) ? occurrence.value(field) : (stored?.[index] ?? null),
    );
  const before = values.slice();
  const converting = convertFields(instance, occurrence, "FORMATTODBMS");
  if (!converting) return gather();
  return converting.then(gather).finally(() => values.splice(0, values.length, ...before));
}

/** Fills the occurrence, which must be current, and fires the formatFromDbms triggers. */
export function loadRow(
  instance: Instance,
  occurrence: Occurrence,
  { fields }: EntityTable,
  row: Row,
): Promise<void> | undefined {
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index] as Field;
    if (isTransferred(occurrence, field))
      occurrence.values[field.index] = row[index] ?? emptyValue(field.type);
  }
  occurrence.stored = row;
  occurrence.isPlaceholder = false;
  occurrence.tags = undefined;
  return convertFields(instance, occurrence, "FORMATFROMDBMS");
}

/** For each entity, the fields that have a format trigger. Few do, and each row asks. */
class FormatTriggers {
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
  trigger: FormatTrigger,
): Promise<void> | undefined {
  const fields = instance.part(FormatTriggers).of(occurrence.entity)[trigger];
  if (fields.length === 0) return undefined;
  return instance.session.aside(async () => {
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
