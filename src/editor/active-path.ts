// Moving the focus: the triggers and validation of what is left, and the triggers of what is entered.
import type { TriggerName } from "../language/trigger-names.js";
import type { Occurrence } from "../runtime/data/occurrence.js";
import { withCurrent } from "../runtime/data/paths.js";
import { isPlainValue } from "../runtime/data/profiles.js";
import { validateField, validateKey, validateOccurrence } from "../runtime/data/validation.js";
import type { TriggerContext } from "../runtime/execution/frame.js";
import { FieldEndState } from "../runtime/forms/editor-state.js";
import type { Instance } from "../runtime/instances/instance.js";
import type { Entity, Field, Key } from "../sources/structure.js";
import { hasProfileCharacters } from "../values/gold.js";
import { ProcError } from "../values/proc-error.js";
import { isEmpty, type Value } from "../values/value.js";
import { UserChanges } from "./user-changes.js";

/** Thrown when a trigger or a check keeps the focus where it is. The user has been told why. */
export class FocusVeto {
  constructor(readonly cause?: ProcError) {}
}

/** A veto that does not sound the bell. */
export class QuietVeto extends FocusVeto {}

export function refuse({ session }: Instance, reason: string): never {
  session.message(reason, "warning");
  throw new FocusVeto();
}

interface Visit {
  readonly field: Field;
  /** The text that the user entered in the field, if any. */
  readonly typed: string | undefined;
  readonly isModified: boolean;
}

export class ActivePath {
  /** The occurrences whose getFocus trigger has fired, from the outside in. */
  private occurrences: readonly Occurrence[] = [];
  private field: Field | undefined;

  constructor(private readonly instance: Instance) {}

  /** Whether the triggers have fired for this field in the occurrences that are current now. */
  isAt(field: Field): boolean {
    return (
      field === this.field &&
      this.currentPath(field).every((occurrence, depth) => occurrence === this.occurrences[depth])
    );
  }

  async enter(field: Field): Promise<void> {
    const path = this.currentPath(field);
    const entered = path.filter((occurrence, depth) => occurrence !== this.occurrences[depth]);
    this.occurrences = path;
    this.field = field;
    this.instance.part(FieldEndState).unchecked = undefined;
    for (const { entity } of entered) await this.instance.fire("GETFOCUS", { entity });
    await this.instance.fire("GETFOCUS", { entity: field.entity, field });
  }

  /** Checks the field, if it has been changed or `$fieldcheck` asks for it. */
  async validate({ field, typed }: Visit): Promise<void> {
    const { instance } = this;
    const occurrence = instance.data.collection(field.entity).current;
    if (occurrence.needsValidation(field) && !isProfile(occurrence.value(field)))
      await refusing(validateField(instance, occurrence, field, typed));
  }

  async leaveField(visit: Visit): Promise<void> {
    const { field, isModified } = visit;
    const state = this.instance.part(FieldEndState);
    const { demands } = this.instance.data.collection(field.entity).current;
    state.checked = demands?.has(field) ? field : undefined;
    try {
      await this.validate(visit);
      if (!(await this.allows("LOSEFOCUS", { entity: field.entity, field })))
        throw isModified ? new QuietVeto() : new FocusVeto();
    } finally {
      state.checked = undefined;
    }
    this.field = undefined;
  }

  /**
   * Leaves the occurrences that the next field is not in; with no next field, all of them.
   * `changing` is the entity whose current occurrence is about to be another.
   */
  async leaveOccurrences(from: Field, next: Field | undefined, changing?: Entity): Promise<void> {
    const staying = new Set(next ? ancestry(next.entity) : []);
    for (const entity of ancestry(from.entity)) {
      if (changing && ancestry(entity).includes(changing)) staying.delete(entity);
    }
    for (const entity of ancestry(from.entity).reverse()) {
      if (entity === from.entity || !staying.has(entity))
        await this.leaveKeys(entity, staying.has(entity) ? next : undefined);
      if (!staying.has(entity)) await this.leaveOccurrence(entity);
    }
    this.occurrences = this.occurrences.filter(({ entity }) => staying.has(entity));
  }

  /**
   * Leaves the occurrences that the user changed and a trigger has since moved away from, as with
   * `setocc`. After a refusal the one at fault is current again.
   */
  async leaveAbandoned(): Promise<void> {
    const changes = this.instance.part(UserChanges);
    // The occurrences inside a removed occurrence need not be valid.
    const dropped = this.occurrences.findIndex(({ isGone, isRemoved }) => isGone || isRemoved);
    for (const occurrence of this.occurrences
      .slice(0, dropped < 0 ? undefined : dropped)
      .reverse()) {
      const { entity } = occurrence;
      if (!changes.has(occurrence) || this.instance.data.collection(entity).current === occurrence)
        continue;
      try {
        await withCurrent(occurrence, async () => {
          await this.leaveKeys(entity, undefined);
          await this.leaveOccurrence(entity);
        });
      } catch (error) {
        goBackTo(occurrence);
        throw error;
      }
    }
  }

  /** Makes the next `enter` fire every getFocus trigger again. */
  reset(): void {
    this.occurrences = [];
    this.field = undefined;
  }

  private async leaveKeys(entity: Entity, next: Field | undefined): Promise<void> {
    const occurrence = this.instance.data.collection(entity).current;
    for (const key of entity.keys.filter((found) => occurrence.needsValidation(found))) {
      if (!isEntered(occurrence, key) || (next && key.fields.includes(next))) continue;
      await refusing(validateKey(this.instance, occurrence, key));
      await this.leaveKey(occurrence, key);
    }
  }

  /**
   * Fires the trigger for leaving a key. If it refuses, it fires again at the next try, unless its `retrieve/o`
   * succeeded.
   */
  private async leaveKey(occurrence: Occurrence, key: Key): Promise<void> {
    let isLocated = false;
    const onKeyLocated = (): void => void (isLocated = true);
    if (await this.allows("LEAVEMODIFIEDKEY", { entity: occurrence.entity, key, onKeyLocated }))
      return;
    if (!isLocated) occurrence.demandValidation(key, true);
    throw new FocusVeto();
  }

  private async leaveOccurrence(entity: Entity): Promise<void> {
    const occurrence = this.instance.data.collection(entity).current;
    const changes = this.instance.part(UserChanges);
    const isModified = changes.has(occurrence) || occurrence.demands?.has(entity);
    if (holdsProfile(occurrence)) return;
    if (occurrence.needsValidation(entity))
      await refusing(validateOccurrence(this.instance, occurrence));
    if (isModified && !(await this.allows("LEAVEMODIFIED", { entity }))) {
      // Validation is demanded again, or else a second Tab would get past the trigger.
      occurrence.demandValidation(entity, true);
      throw new QuietVeto();
    }
    changes.forget(occurrence);
  }

  private async allows(trigger: TriggerName, context: TriggerContext): Promise<boolean> {
    return ((await this.instance.fire(trigger, context)) ?? 0) >= 0;
  }

  private currentPath(field: Field): Occurrence[] {
    return ancestry(field.entity).map((entity) => this.instance.data.collection(entity).current);
  }
}

/** Returns the entity and its outer entities, from the outside in. */
export function ancestry(entity: Entity): Entity[] {
  return entity.outer ? [...ancestry(entity.outer), entity] : [entity];
}

/** Makes the occurrence and its outer occurrences current. */
export function goBackTo(occurrence: Occurrence): void {
  const { collection } = occurrence;
  const index = collection.occurrences.indexOf(occurrence);
  if (index >= 0) collection.index = index;
  if (collection.outer) goBackTo(collection.outer);
}

/** Whether all of a key is there. A field of it may stay empty if its syntax is LEN(0-0). */
function isEntered(occurrence: Occurrence, { fields }: Key): boolean {
  const needed = fields.filter((field) => !isOptional(field) || !isEmpty(occurrence.value(field)));
  return needed.length > 0 && needed.every((field) => isPlainValue(occurrence.value(field)));
}

function isOptional({ syntax }: Field): boolean {
  return syntax.minimumLength === 0 && syntax.maximumLength === undefined;
}

// Whether a value is a search profile. A profile is not data, so it is checked only if the user tries to store it.
function isProfile(value: Value): boolean {
  return typeof value === "string" && hasProfileCharacters(value.replace(/\x15*\x1b/g, ""));
}

function holdsProfile(occurrence: Occurrence): boolean {
  return !occurrence.stored && occurrence.values.some(isProfile);
}

export async function refusing(validation: Promise<void>): Promise<void> {
  try {
    await validation;
  } catch (error) {
    throw error instanceof ProcError ? new FocusVeto(error) : error;
  }
}
