import { property } from "../../sources/definitions.js";
import type { Entity, Field, Structure } from "../../sources/structure.js";
import type { Locale } from "../../values/locale.js";
import { emptyValue, type Value } from "../../values/value.js";
import { Collection } from "./collection.js";
import { Modifications, type Occurrence } from "./occurrence.js";

/** The tree of an instance's occurrences. The current ones, from the outside in, are the active path. */
export class ComponentData {
  readonly outermost: readonly Collection[];
  /** The occurrences that are modified or removed, so that asking costs nothing however many there are. */
  readonly modified = new Set<Occurrence>();
  /** What an entity argument means when it is left out, outside that entity's triggers. */
  currentEntity: Entity | undefined;
  private readonly initial = new Map<Entity, readonly Value[]>();

  constructor(
    structure: Structure,
    private readonly locale: Locale,
  ) {
    this.outermost = structure.outermost.map((entity) => new Collection(this, entity, undefined));
    this.currentEntity = structure.outermost[0];
  }

  get hasDatabaseChanges(): boolean {
    for (const occurrence of this.modified) if (occurrence.needsStoring) return true;
    return false;
  }

  /** The entity's occurrences on the active path. */
  collection(entity: Entity): Collection {
    if (!entity.outer) return this.outermost[entity.slot] as Collection;
    return this.innerCollection(this.collection(entity.outer).current, entity);
  }

  innerCollection(outer: Occurrence, entity: Entity): Collection {
    return (outer.inner[entity.slot] ??= new Collection(this, entity, outer));
  }

  initialValues(entity: Entity): Value[] {
    const values =
      this.initial.get(entity) ?? entity.fields.map((field) => this.initialValue(field));
    this.initial.set(entity, values);
    return [...values];
  }

  /** Sets a field, and with it the flags that say it must be validated and stored. */
  modify(occurrence: Occurrence, field: Field, value: Value): void {
    occurrence.values[field.index] = value;
    occurrence.isPlaceholder = false;
    (occurrence.modifications ??= new Modifications()).note(field);
    this.modified.add(occurrence);
  }

  /** Takes an occurrence out of its list, for the next store to delete. */
  remove(collection: Collection, index: number): void {
    for (const occurrence of collection.extract(index, 1)) {
      occurrence.isRemoved = true;
      if (occurrence.stored) {
        collection.removed.push(occurrence);
        this.modified.add(occurrence);
      } else {
        this.forget(occurrence);
      }
    }
  }

  resetModifications(occurrence: Occurrence): void {
    occurrence.modifications = undefined;
    occurrence.isLocked = false;
    this.modified.delete(occurrence);
  }

  /** For an occurrence that leaves the component, with all that is inside it. */
  forget(occurrence: Occurrence): void {
    if (this.modified.size === 0) return;
    this.modified.delete(occurrence);
    for (const { occurrences, removed } of occurrence.innerCollections) {
      for (const inner of [...occurrences, ...removed]) this.forget(inner);
    }
  }

  private initialValue(field: Field): Value {
    const text = property(field, "value");
    return text === undefined ? emptyValue(field.type) : field.convert(text, this.locale);
  }
}
