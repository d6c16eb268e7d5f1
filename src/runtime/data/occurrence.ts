import type { Row } from "../../database/connector.js";
import type { Entity, Field, Key } from "../../sources/structure.js";
import type { Value } from "../../values/value.js";
import type { Collection } from "./collection.js";

/** What has been modified in an occurrence, and what of that has not passed validation yet. */
export class Modifications {
  readonly fields = new Set<Field>();
  readonly unvalidatedFields = new Set<Field>();
  readonly unvalidatedKeys = new Set<Key>();
  unvalidated = false;

  note(field: Field): void {
    this.fields.add(field);
    this.unvalidatedFields.add(field);
    this.unvalidated = true;
    for (const key of field.entity.keys) {
      if (key.kind !== "index" && key.fields.includes(field)) this.unvalidatedKeys.add(key);
    }
  }

  get touchesDatabase(): boolean {
    return [...this.fields].some((field) => field.inDatabase);
  }
}

/** One record in a component. */
export class Occurrence {
  /** The row as it was read or last written; undefined if the occurrence is not in the database. */
  stored: Row | undefined;
  modifications: Modifications | undefined;
  /** True for the empty occurrence that an entity has when it has none. */
  isPlaceholder = false;
  /** Whether the lock trigger has passed since it was read or stored. */
  isLocked = false;
  isRemoved = false;
  /** By the inner entities' slots, each made when it is first needed. */
  readonly inner: (Collection | undefined)[] = [];

  constructor(
    readonly collection: Collection,
    /** By the fields' indexes. A field of any type may hold text: a profile, or what a user typed. */
    readonly values: Value[],
  ) {}

  get entity(): Entity {
    return this.collection.entity;
  }

  /** Whether a store has anything to do for it. */
  get needsStoring(): boolean {
    return this.isRemoved
      ? this.stored !== undefined
      : (this.modifications?.touchesDatabase ?? false);
  }

  value(field: Field): Value {
    return this.values[field.index] ?? null;
  }

  /** The inner collections that exist. */
  get innerCollections(): Collection[] {
    return this.inner.filter((collection) => collection !== undefined);
  }
}
