// Changing a field, which first locks an occurrence that is in the database.
import { choice } from "../../sources/definitions.js";
import type { Field } from "../../sources/structure.js";
import { hasProfileCharacters } from "../../values/gold.js";
import type { Value } from "../../values/value.js";
import type { Instance } from "../instance.js";
import type { Occurrence } from "./occurrence.js";
import { requireSuccess } from "./trigger-failure.js";

/** Returns a promise only if the lock trigger has to run. */
export function assignField(
  instance: Instance,
  field: Field,
  value: Value,
  initial: boolean,
): Promise<void> | undefined {
  const { data, session } = instance;
  const occurrence = data.collection(field.entity).current;
  const isProfile = typeof value === "string" && hasProfileCharacters(value);
  const converted = isProfile ? value : field.convert(value, session.locale);
  if (initial) {
    occurrence.values[field.index] = converted;
    occurrence.isPlaceholder = false;
  } else if (field.inDatabase && needsLock(occurrence)) {
    return lockOccurrence(instance, occurrence).then(() =>
      data.modify(occurrence, field, converted),
    );
  } else {
    data.modify(occurrence, field, converted);
  }
  return undefined;
}

export function needsLock(occurrence: Occurrence): boolean {
  return (
    occurrence.stored !== undefined &&
    !occurrence.isLocked &&
    choice(occurrence.entity, "locking") !== "optimistic"
  );
}

/** Fires the lock trigger of the current occurrence. An assignment leaves `$status` alone. */
export async function lockOccurrence(instance: Instance, occurrence: Occurrence): Promise<void> {
  const { session } = instance;
  const { status, failure } = session;
  // Set first, since the trigger may itself assign to a field.
  occurrence.isLocked = true;
  try {
    await requireSuccess(instance, "LOCK", { entity: occurrence.entity });
  } catch (error) {
    occurrence.isLocked = false;
    throw error;
  }
  Object.assign(session, { status, failure });
}
