import type { Row } from "../../database/connector.js";
import type { Entity, Field } from "../../sources/structure.js";
import type { FieldSyntax } from "../../values/field-syntax.js";
import { LongText } from "../../values/long-text.js";
import type { Value } from "../../values/value.js";
import type { Collection } from "./collection.js";
import type { ValidationTarget } from "./modifications.js";
import { OccurrenceState } from "./occurrence-state.js";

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

const NO_INNER: readonly Collection[] = [];

/** One record in a component. Rarely used properties have `declare`, so that they take no memory until they are set. */
export class Occurrence extends OccurrenceState {
  /** The fields that `$selectlist` kept from being read, and that are not written either. */
  declare omitted: ReadonlySet<Field> | undefined;
  /** What `$fieldcheck`, `$keycheck` and `$occcheck` ask to have validated, modified or not. */
  declare demands: Set<ValidationTarget> | undefined;
  /** True if the occurrence was fetched in passing, and its inner entities have not been read yet. */
  declare isSkimmed: boolean | undefined;
  declare tags: ReconnectTags | undefined;
  /** Called with the occurrence that a disconnected occurrence was merged into, to hand on state that no row holds. */
  declare onReconnect: ((counterpart: Occurrence) => void) | undefined;
  /** The `errormsg` property, which travels as `valerr`. */
  declare errorMessage: string | undefined;
  /** What is known about the long texts of the fields that ProcScript keeps appending to. */
  declare longTexts: Map<Field, LongText> | undefined;
  declare fieldStates: Map<Field, FieldState> | undefined;
  /** The inner collections, by their entities' slots. Each is made when it is first needed. */
  inner: readonly (Collection | undefined)[] = NO_INNER;
  private row: Row | undefined;

  constructor(
    readonly collection: Collection,
    /** The values by field index. A field of any type may hold text: a profile, or what a user typed. */
    private fields: readonly Value[],
  ) {
    super();
    collection.noteChange(this);
  }

  get values(): readonly Value[] {
    return this.fields;
  }

  get entity(): Entity {
    return this.collection.entity;
  }

  /** The row as it was read or last written; undefined if the occurrence is not in the database. */
  get stored(): Row | undefined {
    return this.row;
  }

  set stored(row: Row | undefined) {
    this.collection.data.checkpoint?.saveOccurrence(this);
    if (this.fields === this.row) this.fields = [...this.fields];
    this.row = row;
    this.collection.noteRow(this);
    if (!row) this.collection.mayHaveUnstored = true;
  }

  /** Whether storing the occurrence, here or in another component, would insert a row. */
  get isNew(): boolean {
    return !this.stored && !this.isStoredElsewhere;
  }

  /** Whether this occurrence stands, in a trigger, for all the rows that refer to an outer occurrence being deleted. */
  get standsForRest(): boolean {
    const { visitor, outer } = this.collection;
    return visitor === this && !this.stored && outer?.isRemoved === true;
  }

  /** Whether a store has to write or delete this occurrence. */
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
    return this.fields[field.index] ?? null;
  }

  /** Sets a field's value without any modification flag. `ComponentData.modify` also sets the flags. */
  setValue(field: Field, value: Value): void {
    this.collection.data.checkpoint?.saveOccurrence(this);
    if (this.fields === this.row) this.fields = [...this.fields];
    const mayBeLong = this.longTexts !== undefined || value instanceof LongText;
    (this.fields as Value[])[field.index] = mayBeLong ? this.noteLongText(field, value) : value;
    this.collection.noteChange(this);
  }

  /**
   * Uses a row as the field values, when its columns are exactly the fields. They share one array until either changes.
   */
  shareRow(row: Row): void {
    this.collection.data.checkpoint?.saveOccurrence(this);
    this.fields = this.row = row;
    this.collection.noteRow(this);
    this.collection.noteChange(this);
  }

  setValues(values: readonly Value[]): void {
    this.collection.data.checkpoint?.saveOccurrence(this);
    this.fields = [...values];
    this.collection.noteChange(this);
  }

  /** Returns a field's state for changing, and creates it if needed. To only read it, use `fieldStates`. */
  stateOf(field: Field): FieldState {
    const states = (this.fieldStates ??= new Map<Field, FieldState>());
    const state = states.get(field) ?? {};
    states.set(field, state);
    return state;
  }

  /** Whether the subject was modified and has not passed validation yet, or its validation is demanded. */
  needsValidation(subject: ValidationTarget): boolean {
    return (this.demands?.has(subject) || this.modifications?.isUnvalidated(subject)) ?? false;
  }

  markValid(subject: ValidationTarget): void {
    this.demands?.delete(subject);
    this.modifications &&= this.modifications.withValid(subject);
  }

  demandValidation(subject: ValidationTarget, demanded: boolean): void {
    if (demanded) {
      (this.demands ??= new Set()).add(subject);
      this.collection.markPending(this);
    } else {
      this.demands?.delete(subject);
    }
  }

  /** Keeps `longTexts` up to date with a field's new value, and returns what the field itself is to hold. */
  private noteLongText(field: Field, value: Value): Value {
    if (!(value instanceof LongText)) {
      this.longTexts?.delete(field);
      return value;
    }
    (this.longTexts ??= new Map()).set(field, value);
    return value.text;
  }
}
