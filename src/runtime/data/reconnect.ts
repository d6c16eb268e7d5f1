// Merges disconnected occurrences with those of the component and the rows of the database.
import type { TriggerName } from "../../language/trigger-names.js";
import { choice } from "../../sources/definitions.js";
import { isUpEntity, primaryKey, type Field } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";
import { ProcError } from "../../values/proc-error.js";
import type { Instance } from "../instances/instance.js";
import { systemMessage } from "../session/messages.js";
import type { Collection } from "./collection.js";
import { raiseError } from "./errors.js";
import { fetchUpTo } from "./fetch.js";
import { syntaxOf } from "./field-state.js";
import { hasCompleteKey, havingKey } from "./find-key.js";
import { RETRIEVE_TYPES } from "./hit-list.js";
import { takeKeyFromOuter } from "./key-transport.js";
import { conflictNumberOf } from "./locking.js";
import { needsLock } from "./modify.js";
import type { Occurrence } from "./occurrence.js";
import { returnTo, withCurrent } from "./paths.js";
import { crcOf, idOf } from "./record-set.js";
import { retrieveOne } from "./retrieve.js";
import { requireSuccess } from "./trigger-failure.js";

const ERRORS = { refused: 2004, changed: 2012, deleted: 2013 } as const;
const UNCHECKED_CRC = "00000000";

/** Reconnects the disconnected occurrences of these collections, and returns the number of errors. */
export async function reconnect(
  instance: Instance,
  collections: readonly Collection[],
  checksReadOnly: boolean,
): Promise<number> {
  const run = new Reconnection(instance, checksReadOnly);
  for (const collection of collections) await run.merge(collection, collection);
  instance.data.declaredModified = undefined;
  return run.errors;
}

class Reconnection {
  errors = 0;

  constructor(
    private readonly instance: Instance,
    private readonly checksReadOnly: boolean,
  ) {}

  /** Moves the disconnected occurrences of `source` into `target`, which may be the same. */
  async merge(source: Collection, target: Collection): Promise<void> {
    const isLoose = source === target ? isDisconnected : hasContents;
    const loose = [...source.occurrences, ...source.removed].filter(isLoose);
    if (source === target) await this.mergeInside(target);
    if (loose.length === 0) return;
    await fetchUpTo(this.instance, target, Infinity);
    takeOut(source, new Set(loose));
    const held = new Map<string, Occurrence>();
    const { session } = this.instance;
    for (const occurrence of [...target.occurrences, ...target.removed]) {
      if (!occurrence.isPlaceholder) held.set(idOf(occurrence), occurrence);
      if (--session.fuel < 0) await session.yieldIfDue();
    }
    for (const occurrence of loose) {
      await this.mergeOne(occurrence, target, held);
      target.data.forget(occurrence);
    }
    target.index = 0;
  }

  private async mergeInside(collection: Collection): Promise<void> {
    const { current, index } = collection;
    for (const [position, occurrence] of collection.occurrences.entries()) {
      if (occurrence.isDisconnected) continue;
      collection.index = position;
      for (const inner of occurrence.innerCollections) await this.merge(inner, inner);
      if (--this.instance.session.fuel < 0) await this.instance.session.yieldIfDue();
    }
    returnTo(collection, current, index);
  }

  private async mergeOne(
    loose: Occurrence,
    target: Collection,
    held: Map<string, Occurrence>,
  ): Promise<void> {
    const { session } = this.instance;
    if (--session.fuel < 0) await session.yieldIfDue();
    const status = loose.isRemoved ? "del" : loose.tags?.status || "new";
    takeKeyFromOuter(loose);
    const occurrence = await this.counterpart(loose, status, target, held);
    if (!occurrence) {
      if (hasChanges(loose)) await withCurrent(loose, () => this.fail(loose, ERRORS.deleted));
      return;
    }
    held.set(idOf(occurrence), occurrence);
    if (occurrence.isRemoved && status === "del") return;
    const isMerged = await withCurrent(occurrence, async () => {
      if (status !== "est" && !(await this.apply(loose, status, occurrence))) return false;
      for (const inner of loose.innerCollections) {
        await this.merge(inner, target.data.innerCollection(occurrence, inner.entity));
      }
      return true;
    });
    loose.onReconnect?.(occurrence);
    if (isMerged && status === "del" && this.mayChange(occurrence, "DELETEUP")) {
      target.data.remove(target, target.indexOf(occurrence));
    }
  }

  /** Finds the occurrence that a disconnected occurrence stands for: one already held, one read now, or a new one. */
  private async counterpart(
    loose: Occurrence,
    status: string,
    target: Collection,
    held: ReadonlyMap<string, Occurrence>,
  ): Promise<Occurrence | undefined> {
    const { instance } = this;
    const { entity, tags } = loose;
    const known = held.get(tags?.id ?? "");
    if (known) return known;
    if (status === "new" || !entity.inDatabase || !instance.findTrigger("READ", entity)) {
      return recreate(loose, status, target);
    }
    const key = primaryKey(entity);
    if (!key || !hasCompleteKey(loose, key)) return undefined;
    const sameKey = held.get(idOf(loose, true));
    if (sameKey) return sameKey;
    if (isUpEntity(entity)) target.clear();
    const profile = havingKey(instance.session.program.tableOf(entity), loose, key);
    return retrieveOne(instance, target, profile, RETRIEVE_TYPES.reconnect);
  }

  private async apply(loose: Occurrence, status: string, occurrence: Occurrence): Promise<boolean> {
    if (!this.mayChange(occurrence, "WRITEUP") && !occurrence.isNew) return true;
    const crc = loose.tags?.crc?.toUpperCase();
    if (occurrence.stored && crc !== UNCHECKED_CRC && crc !== crcOf(occurrence)) {
      const text = crc ? undefined : "The record came without its crc, so it may be out of date.";
      return this.fail(occurrence, ERRORS.changed, text);
    }
    if (needsLock(occurrence) && !(await this.lock(occurrence))) return false;
    // All the fields count as modified, also those that keep their value.
    for (const field of occurrence.entity.fields) {
      const isGiven =
        loose.modifications?.has(field) && !this.isProtected(occurrence, loose, field);
      if (!isGiven && occurrence.omitted?.has(field)) continue;
      this.instance.data.modify(occurrence, field, (isGiven ? loose : occurrence).value(field));
    }
    return true;
  }

  private async lock(occurrence: Occurrence): Promise<boolean> {
    const { entity, stored } = occurrence;
    if (choice(entity, "locking") === "optimistic") return true;
    occurrence.isLocked = true;
    try {
      await requireSuccess(this.instance, "LOCK", { entity });
    } catch (error) {
      occurrence.isLocked = false;
      if (!(error instanceof ProcError)) throw error;
      return this.fail(occurrence, conflictNumberOf(error) ?? ERRORS.refused, error.description);
    }
    // A lock trigger that reloads has brought in a change that the checksum did not cover.
    const isSame = occurrence.stored?.every((value, index) =>
      identical(value, stored?.[index] ?? null),
    );
    return isSame || this.fail(occurrence, ERRORS.changed);
  }

  /** `$fieldsyntax` may have been set on either of the two occurrences. */
  private isProtected(occurrence: Occurrence, loose: Occurrence, field: Field): boolean {
    if (!this.checksReadOnly || !occurrence.stored) return false;
    const syntaxes = [syntaxOf(occurrence, field), syntaxOf(loose, field)];
    return syntaxes.some(({ flags }) => ["NED", "DIM", "HID"].some((code) => flags.has(code)));
  }

  private mayChange({ entity }: Occurrence, trigger: TriggerName): boolean {
    return !isUpEntity(entity) || this.instance.findTrigger(trigger, entity) !== undefined;
  }

  private async fail(
    occurrence: Occurrence,
    number: number,
    text: string = systemMessage(number),
  ): Promise<false> {
    const { entity } = occurrence;
    if (!this.instance.findTrigger("ERROR", entity)) occurrence.errorMessage = text;
    if (await raiseError(this.instance, { entity }, number, text)) this.errors++;
    return false;
  }
}

function isDisconnected(occurrence: Occurrence): boolean {
  return occurrence.isDisconnected;
}

function hasContents({ isPlaceholder }: Occurrence): boolean {
  return !isPlaceholder;
}

/** Whether any change would be lost if the occurrence were dropped. */
function hasChanges({ tags, isRemoved, isPlaceholder, innerCollections }: Occurrence): boolean {
  if (isPlaceholder) return false;
  return (
    isRemoved ||
    tags?.status !== "est" ||
    innerCollections.some(({ occurrences, removed }) =>
      [...occurrences, ...removed].some(hasChanges),
    )
  );
}

function takeOut(collection: Collection, loose: ReadonlySet<Occurrence>): void {
  const kept = collection.occurrences.filter((occurrence) => !loose.has(occurrence));
  collection.extract(0, Infinity);
  if (kept.length > 0) collection.occurrences = kept;
  collection.removed = collection.removed.filter((occurrence) => !loose.has(occurrence));
  if (collection.removed.length === 0) collection.isReshaped = false;
}

/**
 * Recreates an occurrence from the record set alone, which is trusted where there is no database to check it against.
 */
function recreate(loose: Occurrence, status: string, target: Collection): Occurrence {
  const occurrence = target.insert(target.occurrences.length);
  occurrence.setValues(loose.values);
  occurrence.tags = { id: loose.tags?.id, crc: status === "new" ? undefined : loose.tags?.crc };
  occurrence.isStoredElsewhere = status !== "new";
  occurrence.errorMessage = loose.errorMessage;
  occurrence.fieldStates = loose.fieldStates;
  return occurrence;
}
