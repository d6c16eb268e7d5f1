// Validation of fields, keys, occurrences and entities. What has passed is not repeated.
import {
  isUpEntity,
  primaryKey,
  type Entity,
  type Field,
  type Key,
} from "../../sources/structure.js";
import { cleanUp } from "../../values/field-syntax.js";
import { isEmpty } from "../../values/value.js";
import { labelOf } from "../forms/labels.js";
import type { Instance } from "../instances/instance.js";
import { DatabaseCharacterSet } from "./character-set.js";
import type { Collection } from "./collection.js";
import { checkField, FreeValues, isMandatory } from "./field-checks.js";
import { valrepOf } from "./field-state.js";
import { handEnteredKeyToOuter, takeKeyFromOuter } from "./key-transport.js";
import { checkCount, hasLimits } from "./limits.js";
import { isField, isKey, type ValidationTarget } from "./modifications.js";
import type { Occurrence } from "./occurrence.js";
import { eachPending } from "./paths.js";
import { DataSettings } from "./settings.js";
import { unchangedCell } from "./storage.js";
import { ValidationFailures } from "./validation-failures.js";

const INCOMPLETE_KEY = 2206;
const NONE: readonly ValidationTarget[] = [];

/** Whether a subject passed. It is a promise only if a trigger had to run. */
type Outcome = boolean | Promise<boolean>;

interface Plan {
  readonly order: readonly ValidationTarget[];
  /** Whether no trigger runs and no field or key is changed, as long as all passes. */
  readonly onlyLooks: boolean;
  /** For each field, the values that need no check. */
  readonly free: readonly FreeValues[];
  /** The keys of several fields, which alone can be incomplete. */
  readonly compoundKeys: readonly Key[];
}

/** One run of validation, on the current occurrences. */
export class Validation {
  private readonly failures: ValidationFailures;
  private readonly isLimited: boolean;
  private readonly characterSet: DatabaseCharacterSet;
  private readonly plans = new Map<Entity, Plan>();

  /** `isAsked` is true if a validation statement started this run, rather than a store or a user's move. */
  constructor(
    private readonly instance: Instance,
    isAsked: boolean = false,
  ) {
    this.failures = new ValidationFailures(instance);
    this.characterSet = instance.session.part(DatabaseCharacterSet);
    this.isLimited = !isAsked && instance.session.part(DataSettings).limitsValidation;
  }

  /** Fails with the first error, even if the error triggers let the steps go on after it. */
  async strictly(steps: (validation: Validation) => unknown): Promise<void> {
    await steps(this);
    this.failures.requireClean();
  }

  field(occurrence: Occurrence, field: Field, typed?: string): Outcome {
    if (this.isExempt(occurrence)) return true;
    const { instance, failures } = this;
    const given = occurrence.value(field);
    // A choice from the ValRep is kept as it is written there, since a changed text would no longer match any choice.
    if (
      typeof given === "string" &&
      field.syntax.flags.size > 0 &&
      !valrepOf(occurrence, field)?.has(given)
    )
      occurrence.setValue(field, cleanUp(given, field.syntax));
    const problem = checkField(instance, occurrence, field, typed);
    if (!problem) return failures.consult(occurrence, field);
    const text = `${labelOf(instance, field)} ${problem.complaint}.`;
    return failures.refuse(occurrence, field, {
      code: "UVALERR_SYNTAX",
      number: problem.number,
      text,
    });
  }

  key(occurrence: Occurrence, key: Key): Outcome {
    takeKeyFromOuter(occurrence);
    const outcome = this.isExempt(occurrence) || this.checkKey(occurrence, key);
    if (!isUpEntity(occurrence.entity)) return outcome;
    return Promise.resolve(outcome).then((passed) => {
      if (passed) handEnteredKeyToOuter(occurrence);
      return passed;
    });
  }

  /** Validates the key's fields and then the key, as far as they need validation. */
  keyWithFields(occurrence: Occurrence, key: Key): Outcome {
    return this.inTurn(occurrence, [...key.fields, key]);
  }

  occurrence(occurrence: Occurrence): Outcome {
    const { entity, demands } = occurrence;
    if (!occurrence.needsValidation(entity) && !demands?.size) return true;
    takeKeyFromOuter(occurrence);
    const plan = this.plans.get(entity) ?? this.planFor(entity);
    if (!this.passesAtOnce(occurrence, plan)) return this.inTurn(occurrence, plan.order);
    occurrence.modifications &&= occurrence.modifications.withAllValid();
    return true;
  }

  /** Validates an occurrence's inner entities, and then the occurrence itself. */
  occurrenceWithInner(occurrence: Occurrence): Outcome {
    if (occurrence.entity.inner.length === 0) return this.occurrence(occurrence);
    return this.innerEntities(occurrence).then(() => this.occurrence(occurrence));
  }

  async collections(collections: readonly Collection[]): Promise<void> {
    for (const collection of collections) await this.collection(collection);
  }

  private planFor(entity: Entity): Plan {
    const order = orderOf(entity);
    const hasTrigger = order.some((subject) => this.failures.triggerOf(entity, subject));
    const plan = {
      order,
      onlyLooks: !hasTrigger && !isUpEntity(entity),
      free: entity.fields.map((field) => new FreeValues(field)),
      compoundKeys: entity.keys.filter(({ fields }) => fields.length > 1),
    };
    this.plans.set(entity, plan);
    return plan;
  }

  /**
   * Checks all values in one quick pass, which saves a large store a separate step for each field and key of each row.
   */
  private passesAtOnce(occurrence: Occurrence, { onlyLooks, free, compoundKeys }: Plan): boolean {
    const { demands, fieldStates, errorMessage, values } = occurrence;
    if (!onlyLooks || demands || fieldStates || errorMessage !== undefined) return false;
    if (this.isExempt(occurrence)) return false;
    const { valreps } = occurrence.collection.data;
    for (let index = 0; index < free.length; index++) {
      const freeValues = free[index] as FreeValues;
      const hasChoices = valreps.size > 0 && valreps.has(freeValues.field);
      const isFree =
        this.characterSet.takesAll && !hasChoices && freeValues.includes(values[index] ?? null);
      if (!isFree && !this.passesUnchanged(occurrence, freeValues.field)) return false;
    }
    return compoundKeys.length === 0 || areComplete(occurrence, compoundKeys);
  }

  private passesUnchanged(occurrence: Occurrence, field: Field): boolean {
    const value = occurrence.value(field);
    const hasCodes = typeof value === "string" && field.syntax.flags.size > 0;
    if (hasCodes && cleanUp(value, field.syntax) !== value) return false;
    return !checkField(this.instance, occurrence, field);
  }

  private async collection(collection: Collection, isCounted: boolean = false): Promise<void> {
    const { entity, pending } = collection;
    await eachPending(this.instance.session, collection, (occurrence) =>
      this.occurrenceWithInner(occurrence),
    );
    if (!hasLimits(entity) || !(isCounted || pending?.size || collection.isReshaped)) return;
    const problem = await checkCount(this.instance, collection);
    if (!problem) return;
    const text = `${entity.name} ${problem.complaint}.`;
    await this.failures.refuse(collection.current, entity, {
      code: "UVALERR_CONSTRAINT",
      number: problem.number,
      text,
    });
  }

  private async innerEntities(outer: Occurrence): Promise<void> {
    const { data } = this.instance;
    for (const entity of outer.entity.inner) {
      const isCounted = hasLimits(entity) && outer.modifications !== undefined;
      const inner = isCounted ? data.innerCollection(outer, entity) : outer.inner[entity.slot];
      if (inner) await this.collection(inner, isCounted);
    }
  }

  private checkKey(occurrence: Occurrence, key: Key): Outcome {
    const missing = missingKeyField(occurrence, key);
    if (!missing) return this.failures.consult(occurrence, key);
    const text = `${labelOf(this.instance, missing)} must be filled in to complete the key.`;
    return this.failures.refuse(occurrence, key, {
      code: "UVALERR_KEY_EMPTY",
      number: INCOMPLETE_KEY,
      text,
    });
  }

  /** Most occurrences pass without a trigger or an error, and then nothing waits. */
  private inTurn(occurrence: Occurrence, subjects: readonly ValidationTarget[]): Outcome {
    for (let index = 0; index < subjects.length; index++) {
      const outcome = this.step(occurrence, subjects[index] as ValidationTarget, NONE);
      if (outcome !== true) return this.goOn(occurrence, subjects.slice(index), outcome);
    }
    return true;
  }

  /** Continues a validation whose first subject has already begun, with the given outcome. */
  private async goOn(
    occurrence: Occurrence,
    subjects: readonly ValidationTarget[],
    first: Outcome,
  ): Promise<boolean> {
    const refused: ValidationTarget[] = [];
    for (const [index, subject] of subjects.entries()) {
      const outcome = index === 0 ? first : this.step(occurrence, subject, refused);
      if (outcome !== true && !(await outcome)) refused.push(subject);
    }
    return refused.length === 0;
  }

  /** Validates one subject. A key waits until its fields have passed, and the occurrence until everything else has. */
  private step(
    occurrence: Occurrence,
    subject: ValidationTarget,
    refused: readonly ValidationTarget[],
  ): Outcome {
    if (isField(subject)) {
      if (!isOutstanding(occurrence, subject) || this.isHeldEmpty(occurrence, subject)) return true;
      return this.field(occurrence, subject);
    }
    if (!occurrence.needsValidation(subject)) return true;
    if (isKey(subject)) return !hasAnyOf(subject, refused) && this.key(occurrence, subject);
    if (refused.length > 0) return false;
    return this.isExempt(occurrence) || this.failures.consult(occurrence, subject);
  }

  /** A mandatory field need not be filled in if it was read as an empty text, or as an empty part of the key. */
  private isHeldEmpty(occurrence: Occurrence, field: Field): boolean {
    if (!occurrence.stored || occurrence.needsValidation(field)) return false;
    if (primaryKey(occurrence.entity)?.fields.includes(field)) return true;
    const mapping = this.instance.session.program.tableOf(occurrence.entity);
    return unchangedCell(occurrence, field, mapping) !== undefined;
  }

  /** Under `$VALIDATION LIMITED`, what only ProcScript has modified is taken on trust. */
  private isExempt({ modifications, demands }: Occurrence): boolean {
    return this.isLimited && !modifications?.isByUser && !demands;
  }
}

function hasAnyOf({ fields }: Key, subjects: readonly ValidationTarget[]): boolean {
  return fields.some((field) => subjects.includes(field));
}

/** The keys come first, each after its fields; then the other fields; then the occurrence as a whole. */
function orderOf(entity: Entity): ValidationTarget[] {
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
  return new Validation(instance).strictly((validation) => validation.collections(collections));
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

function areComplete(occurrence: Occurrence, keys: readonly Key[]): boolean {
  return keys.every((key) => !missingKeyField(occurrence, key));
}

/** A key that is empty altogether may still be filled in by the write trigger. */
function missingKeyField(occurrence: Occurrence, key: Key): Field | undefined {
  if (key.fields.length === 1) return undefined;
  const own = key.fields.filter((field) => isUpEntity(field.entity) || !isLinked(field));
  const empty = own.filter((field) => isEmpty(occurrence.value(field)));
  if (empty.length === own.length) return undefined;
  // A key field that was already empty in the database does not count as missing.
  const { stored, modifications } = occurrence;
  return empty
    .filter((field) => !stored || modifications?.has(field))
    .find(({ syntax }) => syntax.minimumLength !== 0 || syntax.maximumLength !== undefined);
}
