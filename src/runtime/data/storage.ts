// Between occurrences and the rows of their tables.
import { allOf, comparison, sameValues } from "../../database/conditions.js";
import type { Condition, Connector, Row } from "../../database/connector.js";
import { primaryColumns, type EntityTable } from "../../database/tables.js";
import type { Entity, Field } from "../../sources/structure.js";
import type { Value } from "../../values/value.js";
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

export function rowOf(occurrence: Occurrence, mapping: EntityTable): Row {
  return mapping.fields.map((field) => occurrence.value(field));
}

export function loadRow(occurrence: Occurrence, mapping: EntityTable, row: Row): void {
  mapping.fields.forEach((field, index) => (occurrence.values[field.index] = row[index] ?? null));
  occurrence.stored = row;
  occurrence.isPlaceholder = false;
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
