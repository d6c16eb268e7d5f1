import type { DeleteRule } from "../../sources/definitions.js";
import { isUpEntity } from "../../sources/structure.js";
import type { Instance } from "../instances/instance.js";
import { BatchDeleter } from "./batch-deleter.js";
import type { Collection } from "./collection.js";
import { fetchUpTo } from "./fetch.js";
import { logStoreStep } from "./io-log.js";
import { takeKeyFromOuter } from "./key-transport.js";
import { allowsUpdates } from "./locking.js";
import type { Occurrence } from "./occurrence.js";
import { withCurrent } from "./paths.js";
import { linkCondition } from "./profiles.js";
import { requireUnreferenced } from "./relationships.js";
import { probe } from "./retrieve.js";
import { DataSettings } from "./settings.js";
import { openStorage } from "./storage.js";
import type { StoreTriggers, Trigger } from "./store-triggers.js";

/** Fires the triggers that the delete of an occurrence leads to, in it and in the entities inside it. */
export class Removal {
  private readonly batches: BatchDeleter;

  constructor(
    private readonly instance: Instance,
    private readonly triggers: StoreTriggers,
  ) {
    this.batches = new BatchDeleter(instance);
  }

  async deleteAll(collections: readonly Collection[]): Promise<void> {
    for (const collection of collections) {
      await this.deleteEach(collection.removed);
      const occurrences = [...collection.occurrences];
      for (const index of occurrences.keys()) {
        collection.index = Math.min(index, collection.length - 1);
        await this.deleteAt(occurrences, index);
      }
    }
  }

  /**
   * Deletes the occurrence at `index`. The caller must be about to delete those after it too, since their
   * rows may go with this one.
   */
  async deleteAt(occurrences: readonly Occurrence[], index: number): Promise<void> {
    const occurrence = occurrences[index] as Occurrence;
    const { isRemoved, entity, stored } = occurrence;
    if (entity.inDatabase && !stored) return;
    await withCurrent(occurrence, async () => {
      occurrence.isRemoved = true;
      try {
        if (!stored) return await this.deleteAll(this.downCollections(occurrence));
        if (!isUpEntity(entity) && allowsUpdates(entity)) await this.deleteInner(occurrence);
        const isDeleted = await this.batches
          .deleteFrom(occurrences, index)
          .catch((error: unknown) => this.triggers.report(occurrence, error));
        if (!isDeleted) await this.triggers.fireReporting(occurrence, "DELETE");
        await this.deleteAll(occurrence.innerCollections.filter((inner) => this.deletesUp(inner)));
      } finally {
        occurrence.isRemoved = isRemoved;
      }
    });
  }

  private async deleteEach(list: readonly Occurrence[]): Promise<void> {
    const occurrences = [...list];
    for (const index of occurrences.keys()) await this.deleteAt(occurrences, index);
  }

  /**
   * Fires the triggers of the down entities. The outer entity's `delete` applies the delete rules to all their rows.
   */
  private async deleteInner(outer: Occurrence): Promise<void> {
    const linked = this.downCollections(outer).filter(
      ({ entity }) => entity.link && entity.inDatabase,
    );
    const ruled = (rule: DeleteRule): Collection[] =>
      linked.filter(({ entity }) => entity.link?.deleteRule === rule);
    for (const collection of linked) await this.deleteEach(collection.removed);
    for (const collection of ruled("restrict")) await this.restrict(collection, outer);
    for (const collection of ruled("nullify")) await this.fireForRest(collection, "WRITE");
    for (const collection of ruled("cascade")) await this.cascade(collection);
  }

  /** A row that the read trigger would hide still forbids the delete. */
  private async restrict(collection: Collection, outer: Occurrence): Promise<void> {
    const { instance } = this;
    const storage = await openStorage(instance.session, collection.entity);
    const where = linkCondition(instance.session, collection, storage.mapping);
    logStoreStep(instance.session, "Readal", collection.blank());
    await probe(instance, collection, where);
    const one = instance.session.program.tableOf(outer.entity);
    await requireUnreferenced(one, outer.stored ?? [], { ...storage, where }).catch(
      (error: unknown) => this.triggers.report(outer, error),
    );
  }

  private async cascade(collection: Collection): Promise<void> {
    const { instance } = this;
    if (!instance.session.part(DataSettings).firesEachCascade)
      return this.fireForRest(collection, "DELETE");
    await fetchUpTo(instance, collection, Infinity);
    await this.deleteEach(collection.occurrences);
  }

  /** Once, for an empty occurrence that stands for all the rows that were not removed. */
  private async fireForRest(collection: Collection, trigger: Trigger): Promise<void> {
    const rest = collection.blank();
    takeKeyFromOuter(rest);
    await withCurrent(rest, () => this.triggers.fireReporting(rest, trigger));
  }

  private downCollections(outer: Occurrence): Collection[] {
    const entities = outer.entity.inner.filter((entity) => !isUpEntity(entity));
    return entities.map((entity) => this.instance.data.innerCollection(outer, entity));
  }

  private deletesUp({ entity }: Collection): boolean {
    return isUpEntity(entity) && this.instance.findTrigger("DELETEUP", entity) !== undefined;
  }
}
