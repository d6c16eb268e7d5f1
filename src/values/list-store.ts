// The items of a list, changed in place. List builds value semantics on top of this.
import { IdIndex } from "./list-index.js";
import { hasId, idPart, type Item } from "./list-item.js";
import type { LongText } from "./long-text.js";

/** Below this length a search is quicker than building an index. */
const INDEXED_FROM = 16;
/** A store's log of edits may grow this far beyond twice the store's length before the store is copied. */
const SPARE_EDITS = 1_024;
const FORGOTTEN = -2;
/** V8 ends the process when an array grows much further. */
const MAX_ITEMS = 100_000_000;

/** V8 takes `[]` for an array of integers, and no longer inlines a `push` that has once had to convert one. */
export function emptyArray<Element>(): Element[] {
  const array: unknown[] = [undefined];
  array.pop();
  return array as Element[];
}

/** Enough to take back the replacing or removing of an item. Appending needs no record. */
interface Edit {
  /** The store's stamp before the edit. */
  readonly stamp: number;
  readonly offset: number;
  readonly old: Item;
  readonly isRemoval: boolean;
  readonly earlier: Edit | undefined;
}

export class ListStore {
  /** The text of the first items as they were at a version, which List keeps here for its successors. */
  joined: { readonly version: number; readonly length: number; text: LongText } | undefined;
  length: number;
  /** Counts all changes, so that a list can tell with one look whether the store is still as the list knows it. */
  stamp = 0;
  /** Counts the edits, and so stays the same when an item is appended. */
  version = 0;
  private lastEdit: Edit | undefined;
  /** The index of the first item. Earlier items have been removed, as programs often consume a list from its front. */
  private start = 0;
  /** The index by id, which the first search builds. */
  private index: IdIndex | undefined;
  /** The last search that ignored case, since a program often reads an item and then changes it. */
  private lastId = "";
  private lastOffset = FORGOTTEN;

  constructor(private items: Item[]) {
    this.length = items.length;
  }

  /** Offsets count from 0. */
  at(offset: number): Item {
    return this.items[this.start + offset] ?? "";
  }

  toArray(): Item[] {
    return this.items.slice(this.start);
  }

  /** Returns the items as they were at an earlier stamp, when the list had `length` items. */
  itemsAt(stamp: number, length: number): Item[] {
    // The array is reversed, so that restoring a first item moves no other items.
    const items = this.toArray().reverse();
    for (let edit = this.lastEdit; edit && edit.stamp >= stamp; edit = edit.earlier) {
      const { offset, old } = edit;
      if (edit.isRemoval) items.splice(items.length - offset, 0, old);
      else items[items.length - 1 - offset] = old;
    }
    return items.reverse().slice(0, length);
  }

  /** Returns this store, or a successor without history if the log of edits has grown long. */
  readyForEdit(): ListStore {
    return this.version > 2 * this.length + SPARE_EDITS ? this.successor() : this;
  }

  /** The offset of the first item with this id, or -1. */
  find(id: string, matchCase: boolean): number {
    if (matchCase) return this.search(id, true);
    if (this.lastOffset === FORGOTTEN || id !== this.lastId) {
      this.lastOffset = this.search(id, false);
      this.lastId = id;
    }
    return this.lastOffset;
  }

  push(item: Item): void {
    if (this.items.length >= MAX_ITEMS) throw new RangeError(`a list has ${MAX_ITEMS} items`);
    this.lastOffset = FORGOTTEN;
    this.items.push(item);
    this.length++;
    this.stamp++;
    this.index?.pushed();
  }

  set(offset: number, item: Item): void {
    const old = this.at(offset);
    this.overwrite(offset, item);
    this.lastOffset = FORGOTTEN;
    if (this.index && idPart(old) !== idPart(item)) this.index.replaced(this.start + offset, old);
  }

  /** Like `set`, for an item that has the old item's id, so that no search is affected. */
  overwrite(offset: number, item: Item): void {
    this.record(offset, false);
    this.items[this.start + offset] = item;
  }

  remove(offset: number): void {
    const slot = this.start + offset;
    this.lastOffset = FORGOTTEN;
    this.record(offset, true);
    this.length--;
    this.index?.remove(slot, offset > 0);
    if (offset === 0) this.start++;
    else this.items.splice(slot, 1);
  }

  private record(offset: number, isRemoval: boolean): void {
    const old = this.at(offset);
    this.lastEdit = { stamp: this.stamp++, offset, old, isRemoval, earlier: this.lastEdit };
    this.version++;
  }

  /** The successor takes over the array with its index, unless the array has removed items at its front. */
  private successor(): ListStore {
    const copy = this.toArray();
    if (this.start > 0) return new ListStore(copy);
    const successor = new ListStore(this.items);
    successor.index = this.index;
    this.items = copy;
    this.index = undefined;
    return successor;
  }

  private search(id: string, matchCase: boolean): number {
    if (!this.index && this.length < INDEXED_FROM) return this.scan(id, matchCase);
    this.index ??= new IdIndex(this.items, this.start);
    const slot = this.index.find(id, matchCase);
    return slot < 0 ? -1 : slot - this.start;
  }

  private scan(id: string, matchCase: boolean): number {
    for (let offset = 0; offset < this.length; offset++) {
      const item = this.at(offset);
      if (hasId(item, id) && (!matchCase || idPart(item) === id)) return offset;
    }
    return -1;
  }
}
