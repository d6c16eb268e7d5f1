// The states of an occurrence. They are independent of each other, except where this says otherwise.
//
// Its place:
//   placeholder  It is the empty occurrence of an entity that has none. Any value or row ends that.
//   listed       It is in its collection's `occurrences`. No flag is set.
//   removed      `remocc` has moved it to the collection's `removed`, for the next store to delete. After
//                that store it waits in `deleted` for the end of the transaction, still removed.
//   gone         It has left the component, by `discard`, `clear` or the end of the above. Only undo
//                brings it back. Code that has waited for a trigger must test for this.
//
// Its row:
//   new           It has no `stored` row, so a store inserts one.
//   stored        `stored` is the row as it was read or last written. A write checks that the database
//                 still has just that row.
//   disconnected  It came from a record set, whose `tags` say what it was there, and it has no row until
//                 `reconnect` finds one. It is "stored elsewhere" if only another component can reach its row.
//
// Its changes, in the order in which they come:
//   locked       The lock trigger has passed, which the first change of a stored occurrence asks for.
//   modified     `modifications` says which fields have changed, and which of those await validation.
//                It is then in its component's `modified` set, and it and all those around it are in
//                their collections' `pending` sets, which is the trail that a store follows.
//   uncommitted  The open transaction has locked, written or deleted its row. A store that succeeds moves
//                `modifications` into `uncommitted.written`. A commit drops `uncommitted`; a rollback after
//                a failure gives back the old row and the modifications, so that a store can be tried again.
import type { Row } from "../../database/connector.js";
import type { Field } from "../../sources/structure.js";
import type { Value } from "../../values/value.js";
import type { Modifications } from "./modifications.js";

/** An occurrence as it was before the open transaction touched it. */
export interface Uncommitted {
  readonly stored: Row | undefined;
  /** The modification flags that stores have reset. */
  written: Modifications | undefined;
  /** The values that the database has replaced, with a default, a number or a trigger's result. */
  replaced?: (readonly [field: Field, before: Value, after: Value])[];
}

const PLACEHOLDER = 1;
const LOCKED = 2;
const REMOVED = 4;
const GONE = 8;
const DISCONNECTED = 16;
const STORED_ELSEWHERE = 32;

/** The flag of each kind of `OccurrenceSet`. */
export const MEMBERSHIPS = { modified: 64, pending: 128, uncommitted: 256 } as const;
const ON_TRAIL = MEMBERSHIPS.modified | MEMBERSHIPS.pending;

/** A job may hold millions of occurrences, so their state takes three words. */
export abstract class OccurrenceState {
  /** Only this class and `OccurrenceSet` use the bits. */
  flags = 0;
  /** The modification flags; undefined while the occurrence is not modified. */
  modifications: Modifications | undefined;
  /** Set while the open transaction has locked, written or deleted the occurrence's row. */
  uncommitted: Uncommitted | undefined;

  /** Whether a store will come to this occurrence, and find it modified. */
  get isOnTrail(): boolean {
    return (this.flags & (ON_TRAIL | PLACEHOLDER)) === ON_TRAIL;
  }

  get isPlaceholder(): boolean {
    return (this.flags & PLACEHOLDER) !== 0;
  }

  set isPlaceholder(isOn: boolean) {
    this.flags = isOn ? this.flags | PLACEHOLDER : this.flags & ~PLACEHOLDER;
  }

  /** Whether the lock trigger has passed since the occurrence was read or stored. */
  get isLocked(): boolean {
    return (this.flags & LOCKED) !== 0;
  }

  set isLocked(isOn: boolean) {
    this.flags = isOn ? this.flags | LOCKED : this.flags & ~LOCKED;
  }

  get isRemoved(): boolean {
    return (this.flags & REMOVED) !== 0;
  }

  set isRemoved(isOn: boolean) {
    this.flags = isOn ? this.flags | REMOVED : this.flags & ~REMOVED;
  }

  get isGone(): boolean {
    return (this.flags & GONE) !== 0;
  }

  set isGone(isOn: boolean) {
    this.flags = isOn ? this.flags | GONE : this.flags & ~GONE;
  }

  get isDisconnected(): boolean {
    return (this.flags & DISCONNECTED) !== 0;
  }

  set isDisconnected(isOn: boolean) {
    this.flags = isOn ? this.flags | DISCONNECTED : this.flags & ~DISCONNECTED;
  }

  get isStoredElsewhere(): boolean {
    return (this.flags & STORED_ELSEWHERE) !== 0;
  }

  set isStoredElsewhere(isOn: boolean) {
    this.flags = isOn ? this.flags | STORED_ELSEWHERE : this.flags & ~STORED_ELSEWHERE;
  }
}
