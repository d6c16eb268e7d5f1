// Looking for the key of the current occurrence among the others and in the database.
import { allOf, asKeyCheck, not } from "../../database/conditions.js";
import { type Condition, type Row } from "../../database/connector.js";
import type { EntityTable } from "../../database/tables.js";
import { isUpEntity, primaryKey, type Key } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";
import { ioError } from "../../values/proc-error.js";
import { isEmpty } from "../../values/value.js";
import type { Instance } from "../instances/instance.js";
import type { Collection } from "./collection.js";
import { fetchUpTo } from "./fetch.js";
import { RETRIEVE_TYPES } from "./hit-list.js";
import { prepareKeySearch } from "./key-index.js";
import { takeKeyFromOuter } from "./key-transport.js";
import type { Occurrence } from "./occurrence.js";
import { isPlainValue, profileFields, profileOf } from "./profiles.js";
import { retrieve, retrieveOne } from "./retrieve.js";
import { havingValues, identityOf, openStorage } from "./storage.js";

/** The statuses of `retrieve/o` and `retrieve/x`. */
const LOCATED = { isNew: 0, newUp: 1, foundUp: 2, restored: 3, held: 4, fetched: 5 } as const;

export function hasCompleteKey(occurrence: Occurrence, key: Key): boolean {
  return key.fields.every((field) => isPlainValue(occurrence.value(field)));
}

export function havingKey(mapping: EntityTable, occurrence: Occurrence, key: Key): Condition {
  return havingValues(
    mapping,
    key.fields.map((field) => [field, occurrence.value(field)]),
  );
}

/** Finds another occurrence with the same key as the given occurrence. */
export function findTwin(
  occurrence: Occurrence,
  key: Key,
  among: readonly Occurrence[],
): Occurrence | undefined {
  const isTwin = (other: Occurrence): boolean =>
    other !== occurrence &&
    key.fields.every((field) => identical(other.value(field), occurrence.value(field)));
  const twins = occurrence.collection
    .candidatesFor(occurrence, key)
    ?.filter((other) => !other.isGone && isTwin(other));
  if (!twins || twins.length > 1) return among.find(isTwin);
  return twins.find((twin) => among.includes(twin));
}

/** Whether the database has the occurrence's key in a row other than the occurrence's own. */
export async function isKeyInDatabase(
  { session }: Instance,
  occurrence: Occurrence,
  key: Key,
): Promise<boolean> {
  if (!occurrence.entity.inDatabase) return false;
  const { mapping, connector } = await openStorage(session, occurrence.entity);
  const conditions = [asKeyCheck(havingKey(mapping, occurrence, key))];
  if (occurrence.stored && !isUpEntity(occurrence.entity))
    conditions.push(not(identityOf(mapping, occurrence.stored)));
  const rows = await connector.select({ table: mapping.table, where: allOf(conditions), limit: 1 });
  return rows.length > 0;
}

/** `lookup`: the number of rows that fit the occurrence's profile. */
export async function countProfile(
  { session }: Instance,
  occurrence: Occurrence,
  limit?: number,
): Promise<number> {
  const { mapping, connector } = await openStorage(session, occurrence.entity);
  const where = profileOf(occurrence, mapping, session.locale);
  return connector.count({ table: mapping.table, where, limit });
}

/** `retrieve/o`: goes to the occurrence that has the key just entered, if there is one. Gives the status. */
export async function locateByKey(instance: Instance, collection: Collection): Promise<number> {
  const { current, entity } = collection;
  if (!entity.inDatabase) return LOCATED.isNew;
  if (isUpEntity(entity)) return locateUp(instance, collection);
  takeKeyFromOuter(current);
  const key = entity.keys.find((found) => found.kind !== "index" && hasCompleteKey(current, found));
  if (!key) await findByKeyProfile(instance, current);
  if (!key || current.stored) return LOCATED.isNew;
  const inDatabase = await isKeyInDatabase(instance, current, key);
  const status = await goToTwin(instance, collection, key, inDatabase);
  if (status !== undefined || !inDatabase) return status ?? LOCATED.isNew;
  throw ioError("UIOSERR_DUPLICATE_KEY", "That key is already in use");
}

/** `retrieve/x`: as `retrieve/o`, but it fetches a row that is not in the hit list. */
export async function fetchByKey(instance: Instance, collection: Collection): Promise<number> {
  const { current, entity } = collection;
  const key = primaryKey(entity);
  takeKeyFromOuter(current);
  if (entity.inDatabase) await completeKey(instance, current);
  if (!key || !entity.inDatabase || !hasCompleteKey(current, key)) return LOCATED.isNew;
  if (current.stored) return LOCATED.held;
  const inDatabase = await isKeyInDatabase(instance, current, key);
  if (isUpEntity(entity)) {
    if (!inDatabase) return instance.findTrigger("WRITEUP", entity) ? LOCATED.newUp : LOCATED.isNew;
    await retrieve(instance, collection, RETRIEVE_TYPES.single);
    return LOCATED.fetched;
  }
  const status = await goToTwin(instance, collection, key, inDatabase);
  if (status !== undefined || !inDatabase) return status ?? LOCATED.isNew;
  const profile = havingKey(instance.session.program.tableOf(entity), current, key);
  const found = await retrieveOne(instance, collection, profile, RETRIEVE_TYPES.single);
  collection.index = collection.indexOf(current);
  if (found) replaceCurrent(collection, found);
  return found ? LOCATED.fetched : LOCATED.isNew;
}

/** The one row that a primary key with wildcards or other profile characters means, if there is one. */
async function findByKeyProfile(
  { session }: Instance,
  occurrence: Occurrence,
): Promise<Row | undefined> {
  const { entity } = occurrence;
  const values = primaryKey(entity)?.fields.map((field) => occurrence.value(field)) ?? [];
  if (occurrence.stored || values.every((value) => isEmpty(value) || isPlainValue(value)))
    return undefined;
  const { mapping, connector } = await openStorage(session, entity);
  const where = profileOf(occurrence, mapping, session.locale);
  const [row, other] = await connector.select({ table: mapping.table, where, limit: 2 });
  if (!other) return row;
  throw ioError(
    isUpEntity(entity) ? "URETERR_MULTIPLE_UP" : "URETERR_MULTIPLE_DOWN",
    `More than one ${entity.name} fits`,
  );
}

/** Replaces a profile in the primary key by the key of the row that it means. */
async function completeKey(instance: Instance, occurrence: Occurrence): Promise<void> {
  const row = await findByKeyProfile(instance, occurrence);
  if (!row) return;
  const mapping = instance.session.program.tableOf(occurrence.entity);
  for (const field of primaryKey(occurrence.entity)?.fields ?? [])
    occurrence.setValue(field, row[mapping.column(field.name).index] ?? null);
}

async function locateUp(instance: Instance, { entity, current }: Collection): Promise<number> {
  if (profileFields(current).length === 0) return LOCATED.isNew;
  const count = await countProfile(instance, current, 2);
  if (count > 1) throw ioError("URETERR_MULTIPLE_UP", `More than one ${entity.name} fits`);
  if (count === 1) return LOCATED.foundUp;
  if (instance.findTrigger("WRITEUP", entity)) return LOCATED.newUp;
  throw ioError("UIOSERR_OCC_NOT_FOUND", `No ${entity.name} has that key`);
}

/** Looks in the component, and then in the rest of the hit list if the row exists at all. */
async function goToTwin(
  instance: Instance,
  collection: Collection,
  key: Key,
  inDatabase: boolean,
): Promise<number | undefined> {
  const { current } = collection;
  await prepareKeySearch(instance.session, collection, key);
  let twin =
    findTwin(current, key, collection.occurrences) ?? findTwin(current, key, collection.removed);
  while (!twin && inDatabase && collection.hitList && !collection.reading) {
    const { length } = collection.occurrences;
    await fetchUpTo(instance, collection, length + 1);
    twin = findTwin(current, key, collection.occurrences.slice(length));
  }
  if (!twin) return undefined;
  const status = twin.isRemoved ? LOCATED.restored : LOCATED.held;
  replaceCurrent(collection, twin);
  return status;
}

function replaceCurrent(collection: Collection, twin: Occurrence): void {
  if (twin.isRemoved) collection.restore(twin, collection.index + 1);
  collection.discard(collection.index, 1);
  collection.index = collection.indexOf(twin);
}
