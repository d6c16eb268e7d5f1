// `store` and `erase`: walk the occurrences and fire their write and delete triggers.
import type { Instance } from "../instances/instance.js";
import { BatchWriter } from "./batch-writer.js";
import type { Collection } from "./collection.js";
import { followTriggers } from "./database-triggers.js";
import { takeKeyFromOuter } from "./key-transport.js";
import type { Occurrence } from "./occurrence.js";
import { eachPending } from "./paths.js";
import { Removal } from "./removal.js";
import { StoreTriggers } from "./store-triggers.js";
import { validateCollections } from "./validation.js";

/**
 * Stores, and returns whether there was anything to store. Without `complete`, the hits not yet fetched are dropped.
 */
export async function store(
  instance: Instance,
  collections: readonly Collection[],
  complete: boolean,
): Promise<boolean> {
  const { data } = instance;
  const run = new StoreRun(instance);
  await attempt(instance, async () => {
    await validateCollections(instance, collections);
    await run.storeCollections(collections);
  });
  run.resetFlags();
  await followTriggers(instance, run.done);
  const { hasWork } = run.triggers;
  if (complete || !hasWork) return hasWork;
  for (const collection of data.fetching) {
    if (collection.isWithin(collections)) collection.hitList = undefined;
  }
  return true;
}

/** Deletes the occurrences that have been fetched, and clears the collections. */
export async function erase(instance: Instance, collections: readonly Collection[]): Promise<void> {
  const removal = new Removal(instance, new StoreTriggers(instance));
  await attempt(instance, () => removal.deleteAll(collections));
  for (const collection of collections) collection.clear();
}

async function attempt({ session }: Instance, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    session.transaction.noteFailure();
    throw error;
  }
}

/** Flags are reset only when all has succeeded, so that a store that failed can be tried again. */
class StoreRun {
  readonly triggers: StoreTriggers;
  private readonly removal: Removal;
  private readonly batches: BatchWriter;
  private readonly visited: Collection[] = [];
  readonly done: Occurrence[] = [];

  constructor(private readonly instance: Instance) {
    this.triggers = new StoreTriggers(instance);
    this.removal = new Removal(instance, this.triggers);
    this.batches = new BatchWriter(instance);
  }

  async storeCollections(collections: readonly Collection[]): Promise<void> {
    for (const collection of collections) {
      this.visited.push(collection);
      const removed = [...collection.removed];
      for (const [index, occurrence] of removed.entries()) {
        await this.removal.deleteAt(removed, index).catch((error: unknown) => {
          this.instance.data.refusedRemoval = occurrence;
          throw error;
        });
        this.done.push(occurrence);
      }
      await eachPending(this.instance.session, collection, (occurrence) =>
        this.storeOccurrence(occurrence),
      );
    }
  }

  resetFlags(): void {
    const { data } = this.instance;
    for (const occurrence of this.done) {
      if (occurrence.isGone) continue;
      const { collection } = occurrence;
      data.markWritten(occurrence);
      collection.pending?.delete(occurrence);
      if (occurrence.isRemoved) collection.noteDeleted(occurrence);
    }
    for (const collection of this.visited) {
      collection.removed = collection.removed.filter((removed) => data.modified.has(removed));
      collection.isReshaped = false;
    }
    // What a trigger changed in an occurrence that had been passed is for the next store.
    for (const occurrence of data.modified.members) {
      occurrence.collection.markPending(occurrence.isRemoved ? undefined : occurrence);
    }
    data.declaredModified = undefined;
  }

  /** Stores an occurrence. A row that an earlier batch has already written needs no waiting. */
  private storeOccurrence(occurrence: Occurrence): Promise<void> | undefined {
    if (this.batches.hasWritten(occurrence)) return this.storeInner(occurrence);
    return this.write(occurrence).then(() => this.storeInner(occurrence));
  }

  private async write(occurrence: Occurrence): Promise<void> {
    takeKeyFromOuter(occurrence);
    if (!occurrence.needsStoring) return;
    try {
      const batch = this.batches.writeFrom(occurrence);
      if (!batch || !(await batch)) await this.triggers.fire(occurrence, "WRITE");
    } catch (error) {
      await this.triggers.report(occurrence, error);
    }
  }

  private storeInner(occurrence: Occurrence): Promise<void> | undefined {
    this.done.push(occurrence);
    if (occurrence.inner.length === 0) return undefined;
    return this.storeCollections(occurrence.innerCollections);
  }
}
