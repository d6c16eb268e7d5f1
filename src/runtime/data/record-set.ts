// Saving occurrences in a disconnected record set and loading them from one, whatever its format.
import { randomUUID } from "node:crypto";
import { crc32 } from "node:zlib";
import { primaryKey, type Field } from "../../sources/structure.js";
import { toText } from "../../values/convert.js";
import { requireTime } from "../../values/time-limit.js";
import type { Value } from "../../values/value.js";
import type { Instance } from "../instances/instance.js";
import type { Collection } from "./collection.js";
import { raiseError } from "./errors.js";
import { fetchUpTo } from "./fetch.js";
import type { Occurrence, ReconnectTags } from "./occurrence.js";
import { returnTo, withCurrent } from "./paths.js";

/** About how many characters of a row go into its checksum in a millisecond. */
const CHECKED_PER_MILLISECOND = 120_000;

/** The `$error` of a message that came with a record set. */
const REMOTE_ERRORS = { field: 140, occurrence: 153 } as const;

export const RECONNECT_STATUSES: readonly string[] = ["est", "mod", "new", "del"];

export interface SaveOptions {
  /** Whether to save only the occurrences whose status is not `est`, with their outer occurrences. */
  readonly modifiedOnly?: boolean;
  readonly currentOnly?: boolean;
  readonly withRemoved?: boolean;
  readonly withoutTriggers?: boolean;
}

export function reconnectTagsOf(occurrence: Occurrence): Required<ReconnectTags> {
  return { id: idOf(occurrence), crc: crcOf(occurrence), status: statusOf(occurrence) };
}

/** An occurrence that is in the database has the same id in every component and session. */
export function idOf(
  occurrence: Occurrence,
  isStored: boolean = occurrence.stored !== undefined,
): string {
  const key = primaryKey(occurrence.entity);
  if (!key || !isStored) return ((occurrence.tags ??= {}).id ??= randomUUID());
  const texts = key.fields.map((field) => toText(occurrence.value(field)));
  return Buffer.from(JSON.stringify(texts)).toString("base64url");
}

/** Returns the checksum of the row as it was read, which shows later whether anyone has changed that row. */
export function crcOf({ stored, tags }: Occurrence): string {
  if (tags?.crc !== undefined || !stored) return tags?.crc ?? "";
  const texts = stored.map((value) =>
    value instanceof Uint8Array ? Buffer.from(value).toString("base64") : toText(value),
  );
  const size = texts.reduce((sum, { length }) => sum + length, 0);
  requireTime(size / CHECKED_PER_MILLISECOND);
  return crc32(JSON.stringify(texts)).toString(16).toUpperCase().padStart(8, "0");
}

function statusOf({ isRemoved, isNew, tags, modifications }: Occurrence): string {
  if (isRemoved) return "del";
  // An occurrence that has not been reconnected may have been changed since it was loaded.
  if (tags?.status) return tags.status === "est" ? "mod" : tags.status;
  if (isNew) return "new";
  return modifications ? "mod" : "est";
}

/** Fetches all hits, and calls `save` for each occurrence, which is current, between its serialize triggers. */
export async function saveOccurrences(
  instance: Instance,
  collection: Collection,
  options: SaveOptions,
  save: (occurrence: Occurrence) => Promise<void> | void,
): Promise<void> {
  const { data, entity, current, index } = collection;
  if (!options.currentOnly && !options.modifiedOnly)
    await fetchUpTo(instance, collection, Infinity);
  const saveOne = async (occurrence: Occurrence): Promise<void> => {
    if (--instance.session.fuel < 0) await instance.session.yieldIfDue();
    if (!isWanted(occurrence, options)) return;
    if (options.withoutTriggers) return save(occurrence);
    if (((await instance.fire("PRESERIALIZE", { entity })) ?? 0) < 0) return;
    await save(occurrence);
    await instance.fire("POSTSERIALIZE", { entity });
  };
  const { isSerializing } = data;
  data.isSerializing = true;
  try {
    if (options.currentOnly) return await saveOne(current);
    for (const [position, occurrence] of [...collection.occurrences].entries()) {
      returnTo(collection, occurrence, position);
      await saveOne(occurrence);
    }
    for (const removed of options.withRemoved ? [...collection.removed] : []) {
      await withCurrent(removed, () => saveOne(removed));
    }
  } finally {
    data.isSerializing = isSerializing;
    returnTo(collection, current, index);
  }
}

function isWanted(occurrence: Occurrence, options: SaveOptions): boolean {
  const isHollow = occurrence.isPlaceholder || (occurrence.isRemoved && isOnlyLocal(occurrence));
  if (!isHollow && (!options.modifiedOnly || statusOf(occurrence) !== "est")) return true;
  if (isHollow && occurrence.entity.inDatabase) return false;
  return occurrence.innerCollections.some(
    ({ occurrences, removed }) =>
      occurrences.some((inner) => isWanted(inner, options)) ||
      removed.some((inner) => isWanted(inner, options)),
  );
}

function isOnlyLocal({ isNew, isDisconnected }: Occurrence): boolean {
  return isNew && !isDisconnected;
}

/**
 * Appends a disconnected occurrence between the deserialize triggers. `fill` gives it its fields
 * with `loadField`, its error messages and its inner occurrences. Undefined if a trigger refused.
 */
export async function loadOccurrence(
  instance: Instance,
  collection: Collection,
  tags: ReconnectTags,
  fill: (occurrence: Occurrence) => Promise<void> | void,
  withoutTriggers: boolean = false,
): Promise<Occurrence | undefined> {
  const { entity } = collection;
  if (--instance.session.fuel < 0) await instance.session.yieldIfDue();
  await fetchUpTo(instance, collection, Infinity);
  if (!withoutTriggers && ((await instance.fire("PREDESERIALIZE", { entity })) ?? 0) < 0)
    return undefined;
  const occurrence = collection.insert(collection.occurrences.length);
  occurrence.isDisconnected = true;
  occurrence.tags = { ...tags };
  collection.data.markReshaped(collection);
  await fill(occurrence);
  await raiseRemoteErrors(instance, occurrence);
  if (!withoutTriggers) await instance.fire("POSTDESERIALIZE", { entity });
  return occurrence;
}

/** Only the fields that are loaded count when the occurrence is reconnected. */
export function loadField(
  { data, session }: Instance,
  occurrence: Occurrence,
  field: Field,
  value: Value,
): void {
  data.modify(occurrence, field, field.convert(value, session.locale));
}

async function raiseRemoteErrors(instance: Instance, occurrence: Occurrence): Promise<void> {
  const { entity, errorMessage, fieldStates } = occurrence;
  if (errorMessage) await raiseError(instance, { entity }, REMOTE_ERRORS.occurrence, errorMessage);
  for (const [field, state] of fieldStates ?? []) {
    if (!state.errorMessage) continue;
    await raiseError(instance, { entity, field }, REMOTE_ERRORS.field, state.errorMessage);
  }
}
