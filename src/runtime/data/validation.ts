// Validation of fields, keys, occurrences and entities. What has passed is not repeated.
import { isUpEntity, type Entity, type Field, type Key } from "../../sources/structure.js";
import { cleanUp } from "../../values/field-syntax.js";
import { isEmpty } from "../../values/value.js";
import type { Instance } from "../instance.js";
import { labelOf } from "../labels.js";
import { systemMessage } from "../messages.js";
import type { Collection } from "./collection.js";
import { checkField, isMandatory } from "./field-checks.js";
import { handEnteredKeyToOuter, takeKeyFromOuter } from "./key-transport.js";
import { checkCount, hasLimits } from "./limits.js";
import type { Subject } from "./modifications.js";
import type { Occurrence } from "./occurrence.js";
import { eachPending } from "./paths.js";
import { Verdict } from "./verdict.js";

const REFUSED = { field: 140, key: 147, occurrence: 153, incompleteKey: 2206 } as const;

/** Whether a subject passed. It is a promise only if a trigger had to run. */
type Outcome = boolean | Promise<boolean>;

/** One run of validation, on the current occurrences. */
export class Validation {
  private readonly verdict: Verdict;
  private readonly orders = new Map<Entity, readonly Subject[]>();

  constructor(private readonly instance: Instance) {
    this.verdict = new Verdict(instance);
  }

  /** Fails with the first error, even if the error triggers let the steps go on after it. */
  static async strictly(
    instance: Instance,
    steps: (validation: Validation) => unknown,
  ): Promise<void> {
    const validation = new Validation(instance);
    await steps(validation);
    validation.verdict.requireClean();
  }

  field(occurrence: Occurrence, field: Field, typed?: string): Outcome {
    const { instance, verdict } = this;
    const context = { entity: field.entity, field };
    const given = occurrence.value(field);
    if (typeof given === "string") occurrence.values[field.index] = cleanUp(given, field.syntax);
    const problem = checkField(instance, occurrence, field, typed);
    if (problem) {
      const text = `${labelOf(instance, field)} ${problem.complaint}.`;
      return verdict.refuse(occurrence, context, {
        code: "UVALERR_SYNTAX",
        number: problem.number,
        text,
      });
    }
    const fallback = (): string => `${labelOf(instance, field)} is not valid.`;
    return verdict.consult(occurrence, "VALIDATE", context, REFUSED.field, fallback);
  }

  key(occurrence: Occurrence, key: Key): Outcome {
    const { instance, verdict } = this;
    const context = { entity: occurrence.entity, key };
    takeKeyFromOuter(occurrence);
    const missing = missingKeyField(occurrence, key);
    if (missing) {
      const text = `${labelOf(instance, missing)} must be filled in to complete the key.`;
      return verdict.refuse(occurrence, context, {
        code: "UVALERR_KEY_EMPTY",
        number: REFUSED.incompleteKey,
        text,
      });
    }
    const fallback = (): string =>
      `${key.fields.map((field) => labelOf(instance, field)).join(" and ")} is not valid as a key.`;
    const handOn = (passed: boolean): boolean => {
      if (passed) handEnteredKeyToOuter(occurrence);
      return passed;
    };
    const outcome = verdict.consult(occurrence, "VALIDATEKEY", context, REFUSED.key, fallback);
    return outcome instanceof Promise ? outcome.then(handOn) : handOn(outcome);
  }

  /** The key's fields and then the key, as far as they need it. */
  keyWithFields(occurrence: Occurrence, key: Key): Promise<boolean> {
    return this.inTurn(occurrence, [...key.fields, key]);
  }

  occurrence(occurrence: Occurrence): Outcome {
    const { entity, demands } = occurrence;
    if (!occurrence.needsValidation(entity) && !demands?.size) return true;
    takeKeyFromOuter(occurrence);
    let order = this.orders.get(entity);
    if (!order) this.orders.set(entity, (order = orderOf(entity)));
    return this.inTurn(occurrence, order);
  }

  /** The inner entities come before the occurrence itself. */
  async occurrenceWithInner(occurrence: Occurrence): Promise<void> {
    const { data, session } = this.instance;
    if (--session.fuel < 0) await session.breathe();
    for (const entity of occurrence.entity.inner) {
      const isCounted = hasLimits(entity) && occurrence.modifications !== undefined;
      const inner = isCounted
        ? data.innerCollection(occurrence, entity)
        : occurrence.inner[entity.slot];
      if (inner) await this.collection(inner, isCounted);
    }
    await this.occurrence(occurrence);
  }

  async collection(collection: Collection, isCounted: boolean = false): Promise<void> {
    const { entity, data, pending } = collection;
    await eachPending(collection, (occurrence) => this.occurrenceWithInner(occurrence));
    if (!hasLimits(entity) || !(isCounted || pending?.size || data.reshaped.has(collection)))
      return;
    const problem = await checkCount(this.instance, collection);
    if (!problem) return;
    const text = `${entity.name} ${problem.complaint}.`;
    await this.verdict.refuse(
      collection.current,
      { entity },
      { code: "UVALERR_CONSTRAINT", number: problem.number, text },
    );
  }

  private async inTurn(occurrence: Occurrence, subjects: readonly Subject[]): Promise<boolean> {
    const refused: Subject[] = [];
    for (const subject of subjects) {
      const outcome = this.step(occurrence, subject, refused);
      if (outcome !== true && !(await outcome)) refused.push(subject);
    }
    return refused.length === 0;
  }

  /** A key waits until its fields have passed, and the occurrence until all has. */
  private step(occurrence: Occurrence, subject: Subject, refused: readonly Subject[]): Outcome {
    if ("index" in subject)
      return !isOutstanding(occurrence, subject) || this.field(occurrence, subject);
    if (!occurrence.needsValidation(subject)) return true;
    if ("number" in subject)
      return (
        !subject.fields.some((field) => refused.includes(field)) && this.key(occurrence, subject)
      );
    if (refused.length > 0) return false;
    const fallback = (): string => systemMessage(REFUSED.occurrence);
    const context = { entity: subject };
    return this.verdict.consult(occurrence, "VALIDATE", context, REFUSED.occurrence, fallback);
  }
}

/** The keys come first, each after its fields; then the other fields; then the occurrence as a whole. */
function orderOf(entity: Entity): Subject[] {
  const keys = entity.keys.filter(({ kind }) => kind !== "index");
  return [...new Set([...keys.flatMap((key) => [...key.fields, key]), ...entity.fields, entity])];
}

// The next three are for a user who leaves something. They throw a ProcError only if the error
// stands: an error trigger may let the user go on, and the store then raises the error again.

export async function validateField(
  instance: Instance,
  occurrence: Occurrence,
  field: Field,
  typed?: string,
): Promise<void> {
  await new Validation(instance).field(occurrence, field, typed);
}

export async function validateKey(
  instance: Instance,
  occurrence: Occurrence,
  key: Key,
): Promise<void> {
  await new Validation(instance).key(occurrence, key);
}

export async function validateOccurrence(
  instance: Instance,
  occurrence: Occurrence,
): Promise<void> {
  await new Validation(instance).occurrence(occurrence);
}

/** Validates all that is outstanding. After a failure, the occurrence at fault is current. */
export function validateCollections(
  instance: Instance,
  collections: readonly Collection[],
): Promise<void> {
  return Validation.strictly(instance, async (validation) => {
    for (const collection of collections) await validation.collection(collection);
  });
}

/** A mandatory field that was never visited is checked too, unless the outer occurrence fills it. */
export function isOutstanding(occurrence: Occurrence, field: Field): boolean {
  const { entity, omitted } = occurrence;
  if (occurrence.needsValidation(field)) return true;
  if (!isMandatory(field) || !isEmpty(occurrence.value(field)) || omitted?.has(field)) return false;
  return occurrence.needsValidation(entity) && !isUpEntity(entity) && !isLinked(field);
}

function isLinked(field: Field): boolean {
  return field.entity.link?.pairs.some(({ inner }) => inner === field) ?? false;
}

/** A key that is empty altogether may still be filled in by the write trigger. */
function missingKeyField(occurrence: Occurrence, key: Key): Field | undefined {
  if (key.fields.length === 1) return undefined;
  const own = key.fields.filter((field) => isUpEntity(field.entity) || !isLinked(field));
  const empty = own.filter((field) => isEmpty(occurrence.value(field)));
  if (empty.length === own.length) return undefined;
  return empty.find(
    ({ syntax }) => syntax.minimumLength !== 0 || syntax.maximumLength !== undefined,
  );
}
