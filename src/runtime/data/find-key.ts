// Looking for the key of the current occurrence among the others and in the database.
import { allOf, not } from "../../database/conditions.js";
import { isUpEntity, type Key } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";
import { ioError } from "../../values/proc-error.js";
import type { Instance } from "../instance.js";
import type { Collection } from "./collection.js";
import { isPlainValue } from "./criteria.js";
import type { Occurrence } from "./occurrence.js";
import { fetchUpTo } from "./retrieve.js";
import { havingValues, identityOf, openStorage } from "./storage.js";

const LOCATED = { isNew: 0, newUp: 1, foundUp: 2, restored: 3, held: 4 } as const;

export function hasCompleteKey(occurrence: Occurrence, key: Key): boolean {
  return key.fields.every((field) => isPlainValue(occurrence.value(field)));
}

/** Another of these occurrences that has the same key. */
export function findTwin(
  occurrence: Occurrence,
  key: Key,
  among: readonly Occurrence[],
): Occurrence | undefined {
  return among.find(
    (other) =>
      other !== occurrence &&
      key.fields.every((field) => identical(other.value(field), occurrence.value(field))),
  );
}

/** Whether a row other than the occurrence's own has its key. */
export async function isKeyInDatabase(
  { session }: Instance,
  occurrence: Occurrence,
  key: Key,
): Promise<boolean> {
  if (!occurrence.entity.inDatabase) return false;
  const { mapping, connector } = await openStorage(session, occurrence.entity);
  const conditions = [
    havingValues(
      mapping,
      key.fields.map((field) => [field, occurrence.value(field)]),
    ),
  ];
  if (occurrence.stored && !isUpEntity(occurrence.entity))
    conditions.push(not(identityOf(mapping, occurrence.stored)));
  const rows = await connector.select({ table: mapping.table, where: allOf(conditions), limit: 1 });
  return rows.length > 0;
}

/** `retrieve/o`: goes to the occurrence that has the key just entered, if there is one. Gives the status. */
export async function locateByKey(instance: Instance, collection: Collection): Promise<number> {
  const { current, entity } = collection;
  const key = entity.keys.find((found) => found.kind !== "index" && hasCompleteKey(current, found));
  if (!key || !entity.inDatabase) return LOCATED.isNew;
  const inDatabase = await isKeyInDatabase(instance, current, key);
  if (isUpEntity(entity)) return locateUp(instance, collection, inDatabase);
  if (current.stored) return LOCATED.isNew;
  if (inDatabase) await fetchUpTo(instance, collection, Infinity);
  const held = findTwin(current, key, collection.occurrences);
  const twin = held ?? findTwin(current, key, collection.removed);
  if (twin) replaceCurrent(collection, twin);
  else if (inDatabase) throw ioError("UIOSERR_DUPLICATE_KEY", "That key is already in use");
  return held ? LOCATED.held : twin ? LOCATED.restored : LOCATED.isNew;
}

function locateUp(instance: Instance, { entity }: Collection, inDatabase: boolean): number {
  if (inDatabase) return LOCATED.foundUp;
  if (instance.findTrigger("WRITEUP", entity)) return LOCATED.newUp;
  throw ioError("UIOSERR_OCC_NOT_FOUND", `No ${entity.name} has that key`);
}

function replaceCurrent(collection: Collection, twin: Occurrence): void {
  if (twin.isRemoved) {
    twin.isRemoved = false;
    collection.removed.splice(collection.removed.indexOf(twin), 1);
    collection.occurrences.splice(collection.index + 1, 0, twin);
    if (!twin.modifications) collection.data.modified.delete(twin);
  }
  collection.discard(collection.index, 1);
  collection.index = collection.occurrences.indexOf(twin);
}
