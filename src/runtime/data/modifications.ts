import type { Entity, Field, Key } from "../../sources/structure.js";

/** What is validated: a field, a key, or for the entity the occurrence as a whole. */
export type Subject = Field | Key | Entity;

export function isField(subject: Subject): subject is Field {
  return "index" in subject;
}

export function isKey(subject: Subject): subject is Key {
  return "number" in subject;
}

export type Modifier = "user" | "script";

const UNVALIDATED = 1;
const VALID = 2;

/** What has been modified in an occurrence, and what of that has not passed validation yet. */
export class Modifications {
  /** False if only ProcScript has modified it. */
  isByUser = false;
  /**
   * For the fields, then the keys, and last the occurrence; undefined for what is not modified.
   * One array, since a job may hold a great many of these.
   */
  private readonly marks: (typeof UNVALIDATED | typeof VALID | undefined)[];
  private hasField = false;
  private hasDatabaseField = false;

  constructor(private readonly entity: Entity) {
    this.marks = new Array<undefined>(entity.fields.length + entity.keys.length + 1);
  }

  get fields(): ReadonlySet<Field> {
    return new Set(this.entity.fields.filter((field) => this.has(field)));
  }

  /** A reconnected occurrence can be modified without any field being so. */
  get touchesDatabase(): boolean {
    return this.hasDatabaseField || !this.hasField;
  }

  has(field: Field): boolean {
    return this.marks[field.index] !== undefined;
  }

  /** Without a field, only the occurrence as a whole is modified. */
  note(field: Field | undefined, by: Modifier): void {
    const { marks, entity } = this;
    this.isByUser ||= by === "user";
    marks[marks.length - 1] = UNVALIDATED;
    if (!field) return;
    marks[field.index] = UNVALIDATED;
    this.hasField = true;
    this.hasDatabaseField ||= field.inDatabase;
    for (const key of entity.keys) {
      if (key.isValidated && key.fields.includes(field)) marks[this.placeOf(key)] = UNVALIDATED;
    }
  }

  isUnvalidated(subject: Subject): boolean {
    return this.marks[this.placeOf(subject)] === UNVALIDATED;
  }

  markValid(subject: Subject): void {
    if (this.isUnvalidated(subject)) this.marks[this.placeOf(subject)] = VALID;
  }

  private placeOf(subject: Subject): number {
    if (isField(subject)) return subject.index;
    const { fields, keys } = this.entity;
    return fields.length + (isKey(subject) ? subject.number - 1 : keys.length);
  }
}
