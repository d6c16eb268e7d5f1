import type { Condition } from "../../database/connector.js";
import type { Cursor } from "../../database/cursor.js";
import type { Entity } from "../../sources/structure.js";
import type { ComponentData } from "./component-data.js";
import { Occurrence } from "./occurrence.js";

/** The rows that a retrieve has found and that are not occurrences yet. */
export interface HitList {
  readonly profile: Condition;
  /** Opened by the first `read`, which may add to the profile. */
  cursor?: Cursor;
}

/** The occurrences of one entity, under one occurrence of the entity around it. Never without one. */
export class Collection {
  occurrences: Occurrence[];
  /** Those that the next store deletes. */
  removed: Occurrence[] = [];
  /** Of the current occurrence, from 0. */
  index = 0;
  /** Stands in for the current occurrence while a trigger runs for one that is not in the list. */
  visitor: Occurrence | undefined;
  hitList: HitList | undefined;

  constructor(
    readonly data: ComponentData,
    readonly entity: Entity,
    readonly outer: Occurrence | undefined,
  ) {
    this.occurrences = [this.placeholder()];
  }

  get current(): Occurrence {
    return this.visitor ?? (this.occurrences[this.index] as Occurrence);
  }

  get isEmpty(): boolean {
    return this.occurrences.length === 1 && this.occurrences[0]?.isPlaceholder === true;
  }

  /** An occurrence with the fields' initial values, which is not in the list. */
  blank(): Occurrence {
    return new Occurrence(this, this.data.initialValues(this.entity));
  }

  /** Makes a new occurrence current at this index. It takes the place of a lone placeholder. */
  insert(index: number): Occurrence {
    if (this.isEmpty) {
      this.current.isPlaceholder = false;
      return this.current;
    }
    this.occurrences.splice(index, 0, this.blank());
    this.index = index;
    return this.current;
  }

  /** Takes occurrences out of the list; the next one becomes current, or else the last. */
  extract(index: number, count: number): Occurrence[] {
    const extracted = this.occurrences.splice(index, count);
    if (this.occurrences.length === 0) this.occurrences.push(this.placeholder());
    this.index = Math.min(index, this.occurrences.length - 1);
    return extracted;
  }

  /** Forgets occurrences, leaving the database as it is. */
  discard(index: number, count: number): void {
    for (const occurrence of this.extract(index, count)) this.data.forget(occurrence);
  }

  clear(): void {
    this.hitList = undefined;
    for (const occurrence of this.removed.splice(0)) this.data.forget(occurrence);
    this.discard(0, this.occurrences.length);
  }

  private placeholder(): Occurrence {
    const occurrence = this.blank();
    occurrence.isPlaceholder = true;
    return occurrence;
  }
}
