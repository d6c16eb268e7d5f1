import type { Row } from "../../database/connector.js";
import type { Entity, Field, Key } from "../../sources/structure.js";
import type { FieldSyntax } from "../../values/field-syntax.js";
import type { Value } from "../../values/value.js";
import type { Collection } from "./collection.js";

/** What is validated: a field, a key, or for the entity the occurrence as a whole. */
export type Subject = Field | Key | Entity;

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
      if (key.isValidated && key.fields.includes(field)) this.unvalidatedKeys.add(key);
    }
  }

  get touchesDatabase(): boolean {
    for (const field of this.fields) if (field.inDatabase) return true;
    // A reconnected occurrence can be modified without any field being so.
    return this.fields.size === 0;
  }
}

/** What ProcScript has set for one field of one occurrence. */
export interface FieldState {
  /** `$fieldsyntax`, and the field's syntax with those codes applied. */
  dynamicSyntax?: { readonly codes: readonly string[]; readonly syntax: FieldSyntax };
  valrep?: ReadonlyMap<string, string>;
  /** The `errormsg` property, which travels as `valerr`. */
  errorMessage?: string;
}

/** What identifies an occurrence in a disconnected record set, and its state there. */
export interface ReconnectTags {
  id?: string;
  crc?: string;
  status?: string;
}

/** One record in a component. */
export class Occurrence {
  /** The fields that `$selectlist` kept from being read, and that are not written either. */
  omitted: ReadonlySet<Field> | undefined;
  modifications: Modifications | undefined;
  /** What `$fieldcheck`, `$keycheck` and `$occcheck` ask to have validated, modified or not. */
  demands: Set<Subject> | undefined;
  /** True for the empty occurrence that an entity has when it has none. */
  isPlaceholder = false;
  /** Whether the lock trigger has passed since it was read or stored. */
  isLocked = false;
  isRemoved = false;
  /** True once it has left the component. */
  isGone = false;
  /** True from being loaded out of a record set until it is reconnected. */
  isDisconnected = false;
  /** Whether it has a row in a database that only another component can reach. */
  isStoredElsewhere = false;
  tags: ReconnectTags | undefined;
  /** The `errormsg` property, which travels as `valerr`. */
  errorMessage: string | undefined;
  fieldStates: Map<Field, FieldState> | undefined;
  /** By the inner entities' slots, each made when it is first needed. */
  readonly inner: (Collection | undefined)[] = [];
  private row: Row | undefined;

  constructor(
    readonly collection: Collection,
    /** By the fields' indexes. A field of any type may hold text: a profile, or what a user typed. */
    readonly values: Value[],
  ) {}

  get entity(): Entity {
    return this.collection.entity;
  }

  /** The row as it was read or last written; undefined if the occurrence is not in the database. */
  get stored(): Row | undefined {
    return this.row;
  }

  set stored(row: Row | undefined) {
    this.row = row;
    if (!row) this.collection.mayHaveUnstored = true;
  }

  /** Whether storing it, here or elsewhere, would insert a row. */
  get isNew(): boolean {
    return !this.stored && !this.isStoredElsewhere;
  }

  /** Whether a store has anything to do for it. */
  get needsStoring(): boolean {
    return this.isRemoved
      ? this.stored !== undefined
      : this.entity.inDatabase && (this.modifications?.touchesDatabase ?? false);
  }

  /** The inner collections that exist. */
  get innerCollections(): Collection[] {
    return this.inner.filter((collection) => collection !== undefined);
  }

  value(field: Field): Value {
    return this.values[field.index] ?? null;
  }

  /** For setting; `fieldStates` is for reading. */
  stateOf(field: Field): FieldState {
    const states = (this.fieldStates ??= new Map<Field, FieldState>());
    const state = states.get(field) ?? {};
    states.set(field, state);
    return state;
  }

  /** Whether it was modified and has not passed yet, or its validation is demanded. */
  needsValidation(subject: Subject): boolean {
    const { modifications, demands, entity } = this;
    if (demands?.has(subject)) return true;
    if (!modifications) return false;
    if (subject === entity) return modifications.unvalidated;
    return (
      modifications.unvalidatedFields.has(subject as Field) ||
      modifications.unvalidatedKeys.has(subject as Key)
    );
  }

  markValid(subject: Subject): void {
    const { modifications } = this;
    this.demands?.delete(subject);
    modifications?.unvalidatedFields.delete(subject as Field);
    modifications?.unvalidatedKeys.delete(subject as Key);
    if (modifications && subject === this.entity) modifications.unvalidated = false;
  }

  demandValidation(subject: Subject, demanded: boolean): void {
    if (demanded) {
      (this.demands ??= new Set()).add(subject);
      this.collection.markPending(this);
    } else {
      this.demands?.delete(subject);
    }
  }
}
