// Validation of the current occurrence's fields, its keys and itself. What has passed is not
// repeated. Each function throws a ProcError if the check fails and no error trigger waives it.
import { isUpEntity, type Field, type Key } from "../../sources/structure.js";
import { ProcError } from "../../values/proc-error.js";
import { isEmpty } from "../../values/value.js";
import type { TriggerContext } from "../frame.js";
import type { Instance } from "../instance.js";
import { labelOf } from "../labels.js";
import { systemMessage } from "../messages.js";
import type { Collection } from "./collection.js";
import { checkField } from "./field-checks.js";
import type { Occurrence } from "./occurrence.js";

const REFUSED = { field: 140, key: 147, occurrence: 153 } as const;

/** Fires the error trigger, or shows the text. Gives whether the error stands. */
export async function raiseError(
  instance: Instance,
  context: TriggerContext,
  number: number,
  text: string = systemMessage(number),
): Promise<boolean> {
  const status = await instance.fire("ERROR", { ...context, error: { number, text } });
  if (status === undefined) instance.session.message(text, "error");
  return status === undefined || status < 0;
}

export async function validateField(
  instance: Instance,
  occurrence: Occurrence,
  field: Field,
  typed?: string,
): Promise<void> {
  const context = { entity: field.entity, field };
  const problem = checkField(field, occurrence.value(field), typed);
  if (problem) {
    const text = `${labelOf(instance, field)} ${problem.complaint}.`;
    if (await raiseError(instance, context, problem.number, text)) {
      instance.prompt = field;
      throw new ProcError("UVALERR_SYNTAX", text);
    }
  }
  if (instance.findTrigger("VALIDATE", field.entity, field)) {
    await fireValidation(
      instance,
      "VALIDATE",
      context,
      REFUSED.field,
      `${labelOf(instance, field)} is not valid.`,
    );
  }
  occurrence.modifications?.unvalidatedFields.delete(field);
}

export async function validateKey(
  instance: Instance,
  occurrence: Occurrence,
  key: Key,
): Promise<void> {
  const labels = key.fields.map((field) => labelOf(instance, field)).join(" and ");
  await fireValidation(
    instance,
    "VALIDATEKEY",
    { entity: occurrence.entity, key },
    REFUSED.key,
    `${labels} is not valid as a key.`,
  );
  occurrence.modifications?.unvalidatedKeys.delete(key);
}

/** The keys come first, each after its fields; then the other fields; then the occurrence as a whole. */
export async function validateOccurrence(
  instance: Instance,
  occurrence: Occurrence,
): Promise<void> {
  const { entity, modifications } = occurrence;
  if (!modifications?.unvalidated) return;
  takeKeyFromOuter(occurrence);
  const checked = new Set<Field>();
  const validateFields = async (fields: readonly Field[]): Promise<void> => {
    for (const field of fields) {
      if (checked.has(field) || !needsValidation(occurrence, field)) continue;
      checked.add(field);
      await validateField(instance, occurrence, field);
    }
  };
  for (const key of entity.keys.filter(({ kind }) => kind !== "index")) {
    await validateFields(key.fields);
    if (modifications.unvalidatedKeys.has(key)) await validateKey(instance, occurrence, key);
  }
  await validateFields(entity.fields);
  await fireValidation(
    instance,
    "VALIDATE",
    { entity },
    REFUSED.occurrence,
    systemMessage(REFUSED.occurrence),
  );
  modifications.unvalidated = false;
}

/** Validates all that is outstanding. After a failure, the occurrence at fault is current. */
export async function validateCollections(
  instance: Instance,
  collections: readonly Collection[],
): Promise<void> {
  for (const collection of collections) {
    const { index } = collection;
    for (const [position, occurrence] of collection.occurrences.entries()) {
      collection.index = position;
      if (occurrence.modifications) await validateOccurrence(instance, occurrence);
      if (occurrence.inner.length > 0)
        await validateCollections(instance, occurrence.innerCollections);
    }
    collection.index = index;
  }
}

/** A down occurrence refers to the occurrence around it. */
export function takeKeyFromOuter({ entity, collection, values }: Occurrence): void {
  if (entity.link?.direction !== "down" || !collection.outer) return;
  for (const { outer, inner } of entity.link.pairs)
    values[inner.index] = collection.outer.value(outer);
}

/** A mandatory field that was never visited is checked too, unless the outer occurrence fills it. */
function needsValidation(occurrence: Occurrence, field: Field): boolean {
  if (occurrence.modifications?.unvalidatedFields.has(field)) return true;
  if (!field.syntax.flags.has("MAN") || !isEmpty(occurrence.value(field))) return false;
  return (
    !isUpEntity(field.entity) && !field.entity.link?.pairs.some(({ inner }) => inner === field)
  );
}

/** What the trigger told the user says more than a standard text, so it is kept. */
async function fireValidation(
  instance: Instance,
  trigger: string,
  context: TriggerContext,
  number: number,
  fallback: string,
): Promise<void> {
  const { session } = instance;
  const before = session.lastMessage;
  const status = (await instance.fire(trigger, context)) ?? 0;
  if (status >= 0) return;
  const explained = session.lastMessage !== before;
  const text = explained ? session.lastMessage.text : fallback;
  const hasErrorTrigger =
    instance.findTrigger("ERROR", context.entity, context.field) !== undefined;
  if ((explained && !hasErrorTrigger) || (await raiseError(instance, context, number, text))) {
    instance.prompt ??= context.field;
    throw new ProcError("UGENERR_4GL_SAYS_ERROR", text, { status });
  }
}
