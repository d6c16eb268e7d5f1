import type { Occurrence } from "./occurrence.js";

/** The list is cleaned when it is this many times as long as the set, plus a few entries. */
const SLACK = { factor: 8, entries: 32 };

/**
 * A set without hashing, which for a large store costs more than the database does. It has no order.
 * An occurrence is a member while it has the set's flag. A deleted occurrence stays in the list for a while.
 */
export class OccurrenceSet {
  size = 0;
  private list: Occurrence[] = [];

  /** `flag` is one of `MEMBERSHIPS`. No occurrence may be offered to two sets that have the same flag. */
  constructor(private readonly flag: number) {}

  /** The occurrences in the set. Copy this array before changing the set in a loop over it. */
  get members(): readonly Occurrence[] {
    if (this.list.length > this.size) this.clean();
    return this.list;
  }

  has(occurrence: Occurrence): boolean {
    return (occurrence.flags & this.flag) !== 0;
  }

  add(occurrence: Occurrence): void {
    if ((occurrence.flags & this.flag) !== 0) return;
    occurrence.flags |= this.flag;
    this.size++;
    this.list.push(occurrence);
  }

  delete(occurrence: Occurrence): void {
    if ((occurrence.flags & this.flag) === 0) return;
    occurrence.flags &= ~this.flag;
    this.size--;
    if (this.size === 0) this.list.length = 0;
    else if (this.list.length > this.size * SLACK.factor + SLACK.entries) this.clean();
  }

  /** Unlike `members.some`, this does not walk the whole set after each deletion. */
  some(test: (occurrence: Occurrence) => boolean): boolean {
    const { list } = this;
    while (list.length > 0 && !this.has(list.at(-1) as Occurrence)) list.pop();
    return list.findLast((occurrence) => this.has(occurrence) && test(occurrence)) !== undefined;
  }

  /** An occurrence that was deleted and added again is listed twice, so its flag is taken off while it is looked for. */
  private clean(): void {
    const { flag } = this;
    const members: Occurrence[] = [];
    for (const occurrence of this.list) {
      if ((occurrence.flags & flag) === 0) continue;
      occurrence.flags &= ~flag;
      members.push(occurrence);
    }
    for (const occurrence of members) occurrence.flags |= flag;
    this.list = members;
  }
}
