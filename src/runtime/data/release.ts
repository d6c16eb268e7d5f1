// The `release` statement, which keeps the occurrences as if they had just been entered.
import { isUpEntity } from "../../sources/structure.js";
import type { Steps } from "../../values/steps.js";
import { isEmpty } from "../../values/value.js";
import type { Instance } from "../instances/instance.js";
import type { Collection } from "./collection.js";
import { fetchAll } from "./fetch.js";
import type { Occurrence } from "./occurrence.js";

/** With `modifies`, all hits are fetched first, and the next store inserts them all. */
export async function release(
  instance: Instance,
  collections: readonly Collection[],
  modifies: boolean,
): Promise<void> {
  if (modifies) await fetchAll(instance, collections);
  for (const collection of collections) {
    await instance.session.budget.runToEnd(releaseCollection(collection, modifies));
    if (modifies) instance.data.markReshaped(collection);
  }
  instance.data.declaredModified = undefined;
}

function* releaseCollection(collection: Collection, modifies: boolean): Steps<void> {
  const { data } = collection;
  collection.hitList = undefined;
  for (const removed of [...collection.removed]) collection.restore(removed, collection.size);
  for (const deleted of collection.deleted ?? []) data.forget(deleted);
  collection.isReshaped = false;
  for (const occurrence of collection.occurrences) yield* releaseOccurrence(occurrence, modifies);
  collection.index = collection.occurrences.length - 1;
}

function* releaseOccurrence(occurrence: Occurrence, modifies: boolean): Steps<void> {
  const { entity, collection, isPlaceholder } = occurrence;
  const { data } = collection;
  data.resetModifications(occurrence);
  data.disconnect(occurrence);
  // Up entities are not copied: a copy of an order, for example, refers to the same customer.
  const isCopied = modifies && !isUpEntity(entity);
  if (isCopied && !isPlaceholder) {
    const filled = entity.fields.filter((field) => !isEmpty(occurrence.value(field)));
    for (const field of filled) data.markModified(occurrence, field, "script");
  }
  for (const inner of occurrence.innerCollections) yield* releaseCollection(inner, isCopied);
  yield;
}
