// Changing a field, which first locks an occurrence that is in the database.
import { fitterOf } from "../../database/fitting.js";
import type { TriggerName } from "../../language/trigger-names.js";
import { isUpEntity, primaryKey, type Field } from "../../sources/structure.js";
import { isReference } from "../../values/counting.js";
import { isNumeric } from "../../values/decimal.js";
import { hasProfileCharacters } from "../../values/gold.js";
import { Handle } from "../../values/handle.js";
import { Moment, TICKS_PER_SECOND } from "../../values/moment.js";
import type { Value } from "../../values/value.js";
import type { Instance } from "../instances/instance.js";
import { allowsUpdates, conflictNumberOf, reportConflict } from "./locking.js";
import type { Occurrence } from "./occurrence.js";
import { requireSuccess } from "./trigger-failure.js";

/** Returns a promise only if the lock trigger has to run, or the cleanup of an instance that the field held. */
export function assignField(
  instance: Instance,
  field: Field,
  value: Value,
  initial: boolean,
): Promise<void> | undefined {
  const { data } = instance;
  const occurrence = data.collection(field.entity).current;
  const converted = isKeptAsItIs(field, value) ? value : convertedFor(instance, field, value);
  const before = occurrence.value(field);
  if (field.isStatic && !(converted instanceof Handle)) {
    data.share(occurrence, field, converted);
  } else if ((initial && takesInit(occurrence, field)) || data.converting === occurrence) {
    data.initialize(occurrence, field, converted);
  } else if (field.inDatabase && needsLock(occurrence)) {
    return lockAndModify(instance, occurrence, field, converted);
  } else {
    data.modify(occurrence, field, converted, "script");
  }
  if (!(isReference(before) || isReference(converted))) return undefined;
  return data.holds.replace(occurrence, before, converted);
}

/**
 * `/init` has no effect on a column of a row that has been retrieved. A key is exempt, since a program
 * sets it only as the profile of its next retrieve.
 */
function takesInit({ stored, collection, entity }: Occurrence, field: Field): boolean {
  if (!stored || !field.inDatabase || collection.reading) return true;
  return primaryKey(entity)?.fields.includes(field) === true;
}

/** The two commonest assignments need no conversion. A string field takes any text, which is then not even read. */
function isKeptAsItIs({ type }: Field, value: Value): boolean {
  return typeof value === "string" ? type === "string" : type === "numeric" && isNumeric(value);
}

/** A profile stays text in a field of any type. */
function convertedFor(instance: Instance, field: Field, value: Value): Value {
  if (typeof value === "string" && hasProfileCharacters(value)) return value;
  const converted = field.convert(value, instance.session.locale);
  return converted instanceof Moment ? withStoredTicks(instance, field, converted) : converted;
}

/**
 * Programs seldom test the status of an assignment. So where another user is in the way, the field
 * is changed all the same and the store is refused, instead of storing the rest without it.
 */
async function lockAndModify(
  instance: Instance,
  occurrence: Occurrence,
  field: Field,
  value: Value,
): Promise<void> {
  try {
    await lockOccurrence(instance, occurrence);
  } catch (error) {
    if (conflictNumberOf(error)) instance.data.modify(occurrence, field, value, "script");
    throw error;
  }
  instance.data.modify(occurrence, field, value, "script");
}

export function needsLock(occurrence: Occurrence): boolean {
  return (
    occurrence.stored !== undefined && !occurrence.isLocked && allowsUpdates(occurrence.entity)
  );
}

/** Fires the lock trigger of the current occurrence. An assignment leaves `$status` alone. */
export async function lockOccurrence(instance: Instance, occurrence: Occurrence): Promise<void> {
  const { entity } = occurrence;
  // A report takes no lock, so that it keeps nobody waiting. If it does store, the write checks the row.
  if (instance.component.definition.kind === "report" || instance.access === "readonly") return;
  const isWritten = (trigger: TriggerName): unknown => instance.findTrigger(trigger, entity);
  if (isUpEntity(entity) && !(["WRITEUP", "DELETEUP"] as const).some(isWritten)) return;
  // Set first, since the trigger may itself assign to a field.
  occurrence.isLocked = true;
  try {
    await instance.session.keepingStatus(() => requireSuccess(instance, "LOCK", { entity }));
  } catch (error) {
    occurrence.isLocked = false;
    await reportConflict(instance, entity, error);
    throw error;
  }
}

/** Under `$NO_TICKS`, drops the fractions of a second that the field's column would not store. */
function withStoredTicks({ session }: Instance, field: Field, value: Moment): Value {
  if (!field.inDatabase || value.ticks % TICKS_PER_SECOND === 0) return value;
  if (!session.program.configuration.isOn("$NO_TICKS")) return value;
  const { name, index, type, packing } = field;
  return fitterOf({ name, index, type, packing, mandatory: false })(value);
}
