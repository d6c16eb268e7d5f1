import type { Occurrence } from "./occurrence.js";

/** Where an occurrence keeps its place in each set that it can be in; -1 while it is not. */
type Place = "modifiedAt" | "pendingAt" | "uncommittedAt";

/** A set without hashing, which for a large store costs more than the database does. It has no order. */
export class OccurrenceSet {
  private readonly list: Occurrence[] = [];

  constructor(private readonly place: Place) {}

  get size(): number {
    return this.list.length;
  }

  /** To delete while going through them, copy this first. */
  get members(): readonly Occurrence[] {
    return this.list;
  }

  has(occurrence: Occurrence): boolean {
    return occurrence[this.place] >= 0;
  }

  add(occurrence: Occurrence): void {
    if (!this.has(occurrence)) occurrence[this.place] = this.list.push(occurrence) - 1;
  }

  delete(occurrence: Occurrence): void {
    const { list, place } = this;
    const index = occurrence[place];
    if (index < 0) return;
    const last = list.pop() as Occurrence;
    if (last !== occurrence) (list[index] = last)[place] = index;
    occurrence[place] = -1;
  }
}
