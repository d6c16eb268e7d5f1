// `store` and `erase`: walk the occurrences and fire their write and delete triggers.
import { isUpEntity } from "../../sources/structure.js";
import type { Instance } from "../instance.js";
import type { Collection } from "./collection.js";
import type { Occurrence } from "./occurrence.js";
import { Transaction } from "./transaction.js";
import { requireSuccess } from "./trigger-failure.js";
import { takeKeyFromOuter, validateCollections } from "./validation.js";

/** Gives whether there was anything to store. Without `complete`, the hits not yet fetched are dropped. */
export async function store(
  instance: Instance,
  collections: readonly Collection[],
  complete: boolean,
): Promise<boolean> {
  if (instance.data.modified.size === 0) return false;
  await validateCollections(instance, collections);
  const run = new StoreRun(instance);
  await run.undoable(() => run.storeCollections(collections));
  if (!complete) truncateHitLists(collections);
  return run.hasFired;
}

/** Deletes the occurrences that have been fetched, and clears the collections. */
export async function erase(instance: Instance, collections: readonly Collection[]): Promise<void> {
  const run = new StoreRun(instance);
  for (const collection of collections) {
    for (const occurrence of [...collection.removed, ...collection.occurrences])
      await run.delete(occurrence);
  }
  for (const collection of collections) collection.clear();
}

class StoreRun {
  hasFired = false;
  private readonly undoSteps: (() => void)[] = [];

  constructor(private readonly instance: Instance) {}

  /** If the work fails halfway, a rollback marks what was done as still to be done. */
  async undoable(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.instance.session.part(Transaction).onRollback(this.undoSteps);
      throw error;
    }
  }

  async storeCollections(collections: readonly Collection[]): Promise<void> {
    for (const collection of collections) {
      for (const occurrence of [...collection.removed]) await this.storeRemoval(occurrence);
      const { index } = collection;
      for (const [position, occurrence] of collection.occurrences.entries()) {
        collection.index = position;
        if (occurrence.modifications || occurrence.inner.length > 0)
          await this.storeOccurrence(occurrence);
      }
      collection.index = index;
    }
  }

  async delete(occurrence: Occurrence): Promise<void> {
    if (!occurrence.stored) return;
    const { isRemoved } = occurrence;
    occurrence.isRemoved = true;
    try {
      await visiting(occurrence, async () => {
        await this.deleteInner(occurrence);
        await this.fire(occurrence, "DELETE");
      });
    } finally {
      occurrence.isRemoved = isRemoved;
    }
  }

  /** What an occurrence refers to is written before it, and what refers to it after. */
  private async storeOccurrence(occurrence: Occurrence): Promise<void> {
    const inner = occurrence.innerCollections;
    await this.storeCollections(inner.filter(({ entity }) => isUpEntity(entity)));
    if (occurrence.modifications) {
      this.remember(occurrence);
      takeKeyFromOuter(occurrence);
      if (occurrence.needsStoring) await this.fire(occurrence, "WRITE");
      this.instance.data.resetModifications(occurrence);
    }
    await this.storeCollections(inner.filter(({ entity }) => !isUpEntity(entity)));
  }

  private async storeRemoval(occurrence: Occurrence): Promise<void> {
    const { collection } = occurrence;
    await this.delete(occurrence);
    collection.removed.splice(collection.removed.indexOf(occurrence), 1);
    collection.data.forget(occurrence);
    this.undoSteps.push(() => {
      collection.removed.push(occurrence);
      collection.data.modified.add(occurrence);
    });
  }

  /** The trigger fires for each inner occurrence that was removed, and for a cascade once for all the rest. */
  private async deleteInner(outer: Occurrence): Promise<void> {
    for (const entity of outer.entity.inner.filter(({ link }) => link?.direction === "down")) {
      const collection = this.instance.data.innerCollection(outer, entity);
      for (const removed of collection.removed) await this.delete(removed);
      if (entity.link?.deleteRule !== "cascade") continue;
      const rest = collection.blank();
      takeKeyFromOuter(rest);
      await visiting(rest, () => this.fire(rest, "DELETE"));
    }
  }

  private fire({ entity }: Occurrence, trigger: "WRITE" | "DELETE"): Promise<void> {
    this.hasFired = true;
    return requireSuccess(this.instance, isUpEntity(entity) ? `${trigger}UP` : trigger, { entity });
  }

  private remember(occurrence: Occurrence): void {
    const { stored, modifications } = occurrence;
    this.undoSteps.push(() => {
      occurrence.stored = stored;
      occurrence.modifications ??= modifications;
      this.instance.data.modified.add(occurrence);
    });
  }
}

async function visiting(occurrence: Occurrence, work: () => Promise<void>): Promise<void> {
  const { collection } = occurrence;
  const previous = collection.visitor;
  collection.visitor = occurrence;
  try {
    await work();
  } finally {
    collection.visitor = previous;
  }
}

function truncateHitLists(collections: readonly Collection[]): void {
  for (const collection of collections) {
    collection.hitList = undefined;
    for (const occurrence of collection.occurrences) truncateHitLists(occurrence.innerCollections);
  }
}
