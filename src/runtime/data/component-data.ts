import { property } from "../../sources/definitions.js";
import { isUpEntity, type Entity, type Field, type Structure } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";
import type { Locale } from "../../values/locale.js";
import type { ProcError } from "../../values/proc-error.js";
import { emptyValue, type Value } from "../../values/value.js";
import type { Checkpoint } from "./checkpoint.js";
import { Collection, type OccurrenceTemplate } from "./collection.js";
import { FieldHolds } from "./field-holds.js";
import type { UserSearch } from "./hit-list.js";
import { Modifications, type ModifiedBy } from "./modifications.js";
import { OccurrenceSet } from "./occurrence-set.js";
import { MEMBERSHIPS } from "./occurrence-state.js";
import type { Occurrence } from "./occurrence.js";

/** The tree of an instance's occurrences. The current occurrences, from the outside in, form the active path. */
export class ComponentData {
  readonly outermost: readonly Collection[];
  /** The modified and removed occurrences, kept in a set so that finding them needs no walk through all occurrences. */
  readonly modified = new OccurrenceSet(MEMBERSHIPS.modified);
  /** How many collections are reshaped, by occurrences that were created or removed. */
  reshapedCount = 0;
  /** The collections that have hits left to fetch. */
  readonly fetching = new Set<Collection>();
  readonly uncommitted = new OccurrenceSet(MEMBERSHIPS.uncommitted);
  readonly holds = new FieldHolds();
  /** The choices that ProcScript has given a field for all its occurrences. */
  readonly valreps = new Map<Field, ReadonlyMap<string, string>>();
  /** The codes of `$columnsyntax`. */
  readonly columnCodes = new Map<Field, readonly string[]>();
  /** The fields that `$selectlist` leaves out. */
  readonly omittedFields = new Map<Entity, ReadonlySet<Field>>();
  /** The value that `set` or `reset` gave `$instancemod`, which holds until the data changes again. */
  declaredModified: boolean | undefined;
  /** The entity that a statement without an entity argument uses, outside an entity's triggers. */
  currentEntity: Entity | undefined;
  /** The value of `$format`. */
  format: Value = "";
  /** The occurrence that is being converted for the database, which does not modify it. */
  converting: Occurrence | undefined;
  /** True while the occurrences are being saved in a record set, when none may be discarded. */
  isSerializing = false;
  /** Saves data just before it changes, for as long as the editor may have to undo the change. */
  checkpoint: Checkpoint | undefined;
  /** The search that the user adds to the next retrieve of one entity. */
  userSearch: UserSearch | undefined;
  /** The last failure of a read, until the editor has shown it. */
  readFailure: { readonly entity: Entity; readonly error: ProcError } | undefined;
  /** The removed occurrence that the last store could not delete, until the editor has brought it back. */
  refusedRemoval: Occurrence | undefined;
  private readonly templates = new Map<Entity, OccurrenceTemplate>();

  constructor(
    structure: Structure,
    private readonly locale: Locale,
  ) {
    this.outermost = structure.outermost.map((entity) => new Collection(this, entity, undefined));
    this.currentEntity = structure.outermost[0];
  }

  get isModified(): boolean {
    return this.declaredModified ?? (this.modified.size > 0 || this.reshapedCount > 0);
  }

  get hasDatabaseChanges(): boolean {
    return this.modified.some(({ needsStoring }) => needsStoring);
  }

  /** The entity's occurrences on the active path. */
  collection(entity: Entity): Collection {
    if (!entity.outer) return this.outermost[entity.slot] as Collection;
    return this.innerCollection(this.collection(entity.outer).current, entity);
  }

  innerCollection(outer: Occurrence, entity: Entity): Collection {
    const known = outer.inner[entity.slot];
    if (known) return known;
    const collection = new Collection(this, entity, outer);
    outer.inner = outer.entity.inner.map((each) =>
      each === entity ? collection : outer.inner[each.slot],
    );
    return collection;
  }

  templateOf(entity: Entity): OccurrenceTemplate {
    let template = this.templates.get(entity);
    if (!template) {
      const values = entity.fields.map((field) => this.initialValue(field));
      this.templates.set(entity, (template = { values, unmodified: Modifications.none(entity) }));
    }
    return template;
  }

  initialValues(entity: Entity): readonly Value[] {
    return this.templateOf(entity).values;
  }

  /** Sets a field, and with it the flags that say it must be validated and stored. */
  modify(occurrence: Occurrence, field: Field, value: Value, by: ModifiedBy = "user"): void {
    this.initialize(occurrence, field, value);
    this.markModified(occurrence, field, by);
  }

  /** Sets a field without setting any modification flag. */
  initialize(occurrence: Occurrence, field: Field, value: Value): void {
    // With a different key, an up occurrence stands for a different row, and must not change the key of its old row.
    const isOtherRow = isUpKey(field) && !identical(occurrence.value(field), value);
    if (isOtherRow && this.converting !== occurrence) this.disconnect(occurrence);
    occurrence.setValue(field, value);
    if (!occurrence.isPlaceholder) return;
    occurrence.isPlaceholder = false;
    occurrence.collection.mayHaveUnstored = true;
  }

  /** Sets a boilerplate field, which has one value in all occurrences, also those still to come. */
  share(current: Occurrence, field: Field, value: Value): void {
    const { entity, index } = field;
    const { template } = current.collection;
    current.setValue(field, value);
    if (identical(template.values[index] ?? null, value)) return;
    template.values = template.values.with(index, value);
    for (const occurrence of this.occurrencesOf(entity)) occurrence.setValue(field, value);
  }

  /** Makes an occurrence forget its row, for good. */
  disconnect(occurrence: Occurrence): void {
    occurrence.stored = undefined;
    occurrence.omitted = undefined;
    occurrence.isStoredElsewhere = false;
    this.settle(occurrence);
  }

  markModified(occurrence: Occurrence, field?: Field, by: ModifiedBy = "user"): void {
    this.noteChange(occurrence);
    const before = occurrence.modifications ?? occurrence.collection.template.unmodified;
    occurrence.modifications = before.with(field, by);
    this.declaredModified = undefined;
    if (!occurrence.isOnTrail) this.putOnTrail(occurrence);
  }

  markReshaped(collection: Collection): void {
    this.checkpoint?.saveCollection(collection);
    collection.markPending();
    collection.isReshaped = true;
    this.declaredModified = undefined;
  }

  /** Takes an occurrence out of its list, for the next store to delete. */
  remove(collection: Collection, index: number): void {
    const { entity, outer, isEmpty } = collection;
    if (!isEmpty) this.markReshaped(collection);
    for (const occurrence of collection.extract(index, 1)) {
      if (leavesTrace(occurrence)) this.markRemoved(occurrence);
      else this.forget(occurrence);
    }
    if (isEmpty || !outer || !isUpEntity(entity)) return;
    for (const pair of entity.link?.pairs ?? []) {
      this.modify(outer, pair.outer, emptyValue(pair.outer.type));
    }
  }

  /** Marks an occurrence as removed, once it has been taken out of its collection. */
  markRemoved(occurrence: Occurrence): void {
    this.noteChange(occurrence);
    occurrence.isRemoved = true;
    occurrence.collection.removed.push(occurrence);
    this.modified.add(occurrence);
    this.markReshaped(occurrence.collection);
  }

  resetModifications(occurrence: Occurrence): void {
    occurrence.modifications = undefined;
    if (occurrence.demands?.size === 0) occurrence.demands = undefined;
    occurrence.isLocked = false;
    this.modified.delete(occurrence);
  }

  /** Resets a written occurrence's modification flags, and keeps them so that a rollback can restore them. */
  markWritten(occurrence: Occurrence): void {
    const { modifications, uncommitted: before } = occurrence;
    if (this.checkpoint) this.checkpoint.isOutdated = true;
    if (before && modifications) {
      before.written = before.written ? joined(modifications, before.written) : modifications;
    }
    this.resetModifications(occurrence);
  }

  /** To be called before the open transaction locks, writes or deletes the occurrence's row. */
  touch(occurrence: Occurrence): void {
    occurrence.uncommitted ??= { stored: occurrence.stored, written: undefined };
    this.uncommitted.add(occurrence);
  }

  /** Takes an occurrence out of the open transaction, so that a commit or rollback leaves it alone. */
  settle(occurrence: Occurrence): void {
    occurrence.uncommitted = undefined;
    this.uncommitted.delete(occurrence);
  }

  /** Forgets an occurrence that leaves the component, with all its inner occurrences. */
  forget(occurrence: Occurrence): void {
    this.checkpoint?.saveOccurrence(occurrence);
    occurrence.isGone = true;
    const { collection, inner } = occurrence;
    collection.noteRow(occurrence);
    this.holds.noteGone(occurrence);
    collection.pending?.delete(occurrence);
    collection.deleted?.delete(occurrence);
    this.modified.delete(occurrence);
    this.settle(occurrence);
    if (inner.length > 0) abandonAll(inner);
  }

  private putOnTrail(occurrence: Occurrence): void {
    occurrence.isPlaceholder = false;
    occurrence.collection.markPending(occurrence);
    this.modified.add(occurrence);
  }

  private noteChange(occurrence: Occurrence): void {
    if (!this.checkpoint) return;
    this.checkpoint.saveOccurrence(occurrence);
    this.checkpoint.hasChanges = true;
  }

  private occurrencesOf({ outer, slot }: Entity): readonly Occurrence[] {
    if (!outer) return this.outermost[slot]?.occurrences ?? [];
    return this.occurrencesOf(outer).flatMap(({ inner }) => inner[slot]?.occurrences ?? []);
  }

  private initialValue(field: Field): Value {
    const text = property(field, "value");
    return text === undefined ? emptyValue(field.type) : field.convert(text, this.locale);
  }
}

function abandonAll(collections: readonly (Collection | undefined)[]): void {
  for (const collection of collections) collection?.abandon();
}

/** The later modifications, with the fields of the earlier ones marked too. */
function joined(later: Modifications, earlier: Modifications): Modifications {
  return [...earlier.fields].reduce((all, field) => all.with(field, "script"), later);
}

function isUpKey(field: Field): boolean {
  const { link } = field.entity;
  return link?.direction === "up" && link.pairs.some(({ inner }) => inner === field);
}

/** Whether removing the occurrence means that a row must be deleted. */
function leavesTrace(occurrence: Occurrence): boolean {
  if (!occurrence.isNew) return true;
  if (occurrence.isDisconnected) return (occurrence.tags?.status ?? "new") !== "new";
  return (
    !occurrence.entity.inDatabase &&
    occurrence.innerCollections.some(
      ({ occurrences, removed }) => removed.length > 0 || occurrences.some(leavesTrace),
    )
  );
}
