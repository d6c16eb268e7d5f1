// Retrieving. An occurrence is fetched only when something needs it, by one run of the read trigger.
import { allOf } from "../../database/conditions.js";
import type { Condition } from "../../database/connector.js";
import { Cursor } from "../../database/cursor.js";
import type { QueryClauses } from "../../language/context.js";
import { isUpEntity } from "../../sources/structure.js";
import { ioError, ProcError } from "../../values/proc-error.js";
import type { Instance } from "../instance.js";
import type { Collection } from "./collection.js";
import { criterionCondition, linkCondition, parseOrder, profileOf } from "./criteria.js";
import { HitList } from "./hit-list.js";
import type { Occurrence } from "./occurrence.js";
import { loadRow, openStorage } from "./storage.js";
import { requireSuccess } from "./trigger-failure.js";

const RETRIEVE_TYPE = { first: 82, next: 78 } as const;
const NOT_FOUND = -2;

/** Replaces the occurrences by those that fit the profile. If there are none, the profile stays. */
export async function retrieve(instance: Instance, collection: Collection): Promise<void> {
  const profile = collection.current;
  const isLookUp = isUpEntity(collection.entity) && profile.modifications !== undefined;
  const condition = retrieveCondition(instance, collection, isLookUp);
  const keepsProfile = !profile.stored && !profile.isPlaceholder;
  collection.clear();
  try {
    await startReading(instance, collection, condition);
  } catch (error) {
    if (keepsProfile) restoreProfile(collection, profile);
    throw error;
  }
  if (isLookUp) handKeyToOuter(collection);
}

function retrieveCondition(
  { session }: Instance,
  collection: Collection,
  isLookUp: boolean,
): Condition {
  if (!collection.entity.inDatabase) return allOf([]);
  const mapping = session.program.tableOf(collection.entity);
  const link = linkCondition(collection, mapping);
  if (isUpEntity(collection.entity) && !isLookUp) return link;
  const profile = profileOf(collection.current, mapping, session.locale);
  return isLookUp ? profile : allOf([link, profile]);
}

function restoreProfile(collection: Collection, profile: Occurrence): void {
  collection.clear();
  collection.occurrences = [profile];
  profile.isGone = false;
  collection.data.resetModifications(profile);
  profile.inner.length = 0;
}

/** An up occurrence that the user chose becomes the one that the outer occurrence refers to. */
function handKeyToOuter({ entity, outer, current, data }: Collection): void {
  if (!outer) return;
  for (const pair of entity.link?.pairs ?? [])
    data.modify(outer, pair.outer, current.value(pair.inner));
}

async function startReading(
  instance: Instance,
  collection: Collection,
  profile: Condition,
): Promise<void> {
  collection.hitList = new HitList(profile);
  await fetchOne(instance, collection, RETRIEVE_TYPE.first);
}

/** Fetches until there are `count` occurrences, or no more hits. The current occurrence stays. */
export async function fetchUpTo(
  instance: Instance,
  collection: Collection,
  count: number,
): Promise<void> {
  const { index } = collection;
  const { session } = instance;
  try {
    while (
      (collection.occurrences.length < count || collection.isEmpty) &&
      (await hasMoreHits(collection))
    ) {
      if (--session.fuel < 0) await session.breathe();
      await fetchOne(instance, collection, RETRIEVE_TYPE.next).catch(ignoreNotFound);
    }
  } finally {
    collection.index = Math.min(index, collection.occurrences.length - 1);
  }
}

/** Makes the occurrence at a position from 1 current; false if there is none. */
export async function makeCurrent(
  instance: Instance,
  collection: Collection,
  position: number,
): Promise<boolean> {
  if (collection.hitList) await fetchUpTo(instance, collection, position);
  if (position > collection.occurrences.length) return false;
  collection.index = position - 1;
  instance.data.currentEntity = collection.entity;
  return true;
}

async function hasMoreHits(collection: Collection): Promise<boolean> {
  if (!(await collection.hitList?.cursor?.hasNext())) collection.hitList = undefined;
  return collection.hitList !== undefined;
}

async function fetchOne(
  instance: Instance,
  collection: Collection,
  retrieveType: number,
): Promise<void> {
  const { entity, hitList } = collection;
  const takenBefore = hitList?.cursor?.taken;
  const occurrence = collection.insert(collection.occurrences.length);
  try {
    await requireSuccess(instance, "READ", { entity, retrieveType });
  } catch (error) {
    if (!occurrence.stored && collection.current === occurrence)
      collection.discard(collection.index, 1);
    collection.hitList = undefined;
    throw error;
  }
  // A trigger that reads nothing would be fired for ever.
  if (hitList?.cursor?.taken === takenBefore) collection.hitList = undefined;
  if (occurrence.stored) await readInnerEntities(instance, occurrence);
  else if (!instance.findTrigger("READ", entity)) collection.clear();
}

async function readInnerEntities(instance: Instance, outer: Occurrence): Promise<void> {
  for (const entity of outer.entity.inner) {
    if (!entity.link || !entity.inDatabase || outer.inner[entity.slot]?.isEmpty === false) continue;
    const collection = instance.data.innerCollection(outer, entity);
    const link = linkCondition(collection, instance.session.program.tableOf(entity));
    await startReading(instance, collection, link).catch(ignoreNotFound);
  }
}

function ignoreNotFound(error: unknown): void {
  if (!(error instanceof ProcError) || error.status !== NOT_FOUND) throw error;
}

/** The `read` statement: fills the current occurrence with the next hit. */
export async function readOccurrence(
  { session }: Instance,
  collection: Collection,
  clauses: QueryClauses,
): Promise<void> {
  const { entity, hitList } = collection;
  if (!hitList)
    throw new ProcError(
      "UPROCERR_STATEMENT",
      "read belongs in a read trigger, which retrieve fires",
    );
  const mapping = session.program.tableOf(entity);
  if (!hitList.cursor) {
    const { connector } = await openStorage(session, entity);
    const where = clauses.where ? [criterionCondition(clauses.where, mapping, session.locale)] : [];
    const order = parseOrder(clauses.orderBy ?? "", mapping);
    hitList.cursor = new Cursor(connector, {
      table: mapping.table,
      where: allOf([hitList.profile, ...where]),
      order,
    });
  }
  const row = await hitList.cursor.take();
  if (!row) throw ioError("UIOSERR_OCC_NOT_FOUND", `No ${entity.name} was found`);
  loadRow(collection.current, mapping, row);
}
