// `store` and `erase`: walk the occurrences and fire their write and delete triggers.
import { isUpEntity } from "../../sources/structure.js";
import { ERROR_CODES } from "../../values/error-codes.js";
import { ProcError } from "../../values/proc-error.js";
import type { Instance } from "../instance.js";
import type { Collection } from "./collection.js";
import { notifyError } from "./errors.js";
import { logStoreStep } from "./io-log.js";
import { takeKeyFromOuter } from "./key-transport.js";
import { allowsUpdates, reportConflict } from "./locking.js";
import type { Occurrence } from "./occurrence.js";
import { eachPending, withCurrent } from "./paths.js";
import { linkCondition } from "./profiles.js";
import { requireNone } from "./relationships.js";
import { openStorage } from "./storage.js";
import { Transaction } from "./transaction.js";
import { requireSuccess } from "./trigger-failure.js";
import { validateCollections } from "./validation.js";

const RESTRICTED_ERROR = 139;

/** Gives whether there was anything to store. Without `complete`, the hits not yet fetched are dropped. */
export async function store(
  instance: Instance,
  collections: readonly Collection[],
  complete: boolean,
): Promise<boolean> {
  const { data } = instance;
  const run = new StoreRun(instance);
  await run.attempt(async () => {
    await validateCollections(instance, collections);
    await run.storeCollections(collections);
  });
  run.resetFlags();
  if (complete || !run.hasWork) return run.hasWork;
  for (const collection of data.fetching) {
    if (collection.isWithin(collections)) collection.hitList = undefined;
  }
  return true;
}

/** Deletes the occurrences that have been fetched, and clears the collections. */
export async function erase(instance: Instance, collections: readonly Collection[]): Promise<void> {
  const run = new StoreRun(instance);
  await run.attempt(() => run.deleteAll(collections));
  for (const collection of collections) collection.clear();
}

/** Flags are reset only when all has succeeded, so that a store that failed can be tried again. */
class StoreRun {
  hasWork = false;
  private readonly visited: Collection[] = [];
  private readonly done: Occurrence[] = [];
  private readonly transaction: Transaction;

  constructor(private readonly instance: Instance) {
    this.transaction = instance.session.part(Transaction);
  }

  async attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.transaction.noteFailure();
      throw error;
    }
  }

  async storeCollections(collections: readonly Collection[]): Promise<void> {
    for (const collection of collections) {
      this.visited.push(collection);
      for (const occurrence of [...collection.removed]) {
        await this.delete(occurrence);
        this.done.push(occurrence);
      }
      await eachPending(collection, (occurrence) => this.storeOccurrence(occurrence));
    }
  }

  async deleteAll(collections: readonly Collection[]): Promise<void> {
    for (const collection of collections) {
      for (const removed of [...collection.removed]) await this.delete(removed);
      for (const [index, occurrence] of [...collection.occurrences].entries()) {
        collection.index = Math.min(index, collection.occurrences.length - 1);
        await this.delete(occurrence);
      }
    }
  }

  resetFlags(): void {
    const { data } = this.instance;
    for (const occurrence of this.done.filter(({ isGone }) => !isGone)) {
      const { collection } = occurrence;
      data.markWritten(occurrence);
      collection.pending?.delete(occurrence);
      if (occurrence.isRemoved) collection.noteDeleted(occurrence);
    }
    for (const collection of this.visited) {
      collection.removed = collection.removed.filter((removed) => data.modified.has(removed));
      data.reshaped.delete(collection);
    }
    // What a trigger changed in an occurrence that had been passed is for the next store.
    for (const occurrence of data.modified.members) {
      occurrence.collection.markPending(occurrence.isRemoved ? undefined : occurrence);
    }
    data.declaredModified = undefined;
  }

  private async storeOccurrence(occurrence: Occurrence): Promise<void> {
    const { session } = this.instance;
    if (--session.fuel < 0) await session.breathe();
    takeKeyFromOuter(occurrence);
    if (occurrence.needsStoring) await this.fire(occurrence, "WRITE");
    this.done.push(occurrence);
    if (occurrence.inner.length > 0) await this.storeCollections(occurrence.innerCollections);
  }

  private async delete(occurrence: Occurrence): Promise<void> {
    const { isRemoved, entity, stored } = occurrence;
    if (entity.inDatabase && !stored) return;
    await withCurrent(occurrence, async () => {
      occurrence.isRemoved = true;
      try {
        if (!stored) return await this.deleteAll(this.downCollections(occurrence));
        if (!isUpEntity(entity) && allowsUpdates(entity)) await this.deleteInner(occurrence);
        await this.fire(occurrence, "DELETE");
        await this.deleteAll(occurrence.innerCollections.filter((inner) => this.deletesUp(inner)));
      } finally {
        occurrence.isRemoved = isRemoved;
      }
    });
  }

  /** The trigger fires for each inner occurrence that was removed, and for a cascade once for all the rest. */
  private async deleteInner(outer: Occurrence): Promise<void> {
    const linked = this.downCollections(outer).filter(
      ({ entity }) => entity.link && entity.inDatabase,
    );
    const ruled = (rule: string): Collection[] =>
      linked.filter(({ entity }) => entity.link?.deleteRule === rule);
    for (const collection of linked) {
      for (const removed of [...collection.removed]) await this.delete(removed);
    }
    const cascading = ruled("cascade");
    if (cascading.length === 0) return;
    for (const collection of ruled("restrict")) await this.requireUnrestricted(collection, outer);
    for (const collection of cascading) {
      const rest = collection.blank();
      takeKeyFromOuter(rest);
      await withCurrent(rest, async () => this.fire(rest, "DELETE"));
    }
  }

  private async requireUnrestricted(collection: Collection, outer: Occurrence): Promise<void> {
    const storage = await openStorage(this.instance.session, collection.entity);
    const where = linkCondition(collection, storage.mapping);
    await requireNone({ ...storage, where }, outer.entity.name).catch((error: unknown) =>
      this.report(outer, error),
    );
  }

  private downCollections(outer: Occurrence): Collection[] {
    const entities = outer.entity.inner.filter((entity) => !isUpEntity(entity));
    return entities.map((entity) => this.instance.data.innerCollection(outer, entity));
  }

  private deletesUp({ entity }: Collection): boolean {
    return isUpEntity(entity) && this.instance.findTrigger("DELETEUP", entity) !== undefined;
  }

  private fire(occurrence: Occurrence, trigger: "WRITE" | "DELETE"): Promise<void> | undefined {
    const { instance } = this;
    const { entity } = occurrence;
    this.hasWork = true;
    if (!allowsUpdates(entity)) return undefined;
    logStoreStep(instance.session, trigger === "WRITE" ? "Store" : "Delete", occurrence);
    const name = isUpEntity(entity) ? `${trigger}UP` : trigger;
    return requireSuccess(instance, name, { entity }).catch((error: unknown) =>
      this.report(occurrence, error),
    );
  }

  /** Tells the error trigger, and then fails. */
  private async report({ entity }: Occurrence, error: unknown): Promise<never> {
    if (error instanceof ProcError && error.code === ERROR_CODES.UVALERR_CONSTRAINT) {
      await notifyError(this.instance, { entity }, RESTRICTED_ERROR, error.description);
    }
    await reportConflict(this.instance, entity, error);
    throw error;
  }
}
