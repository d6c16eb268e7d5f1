// The items of a list, changed in place. List builds value semantics on top of this.
import { IdIndex } from "./list-index.js";
import { hasId, idPart, type Item } from "./list-item.js";
import type { LongText } from "./long-text.js";

/** Below this length a search is quicker than building an index. */
const INDEXED_FROM = 16;
/** A store's log of edits may grow this far beyond twice the store's length before the store is copied. */
const SPARE_EDITS = 1_024;
/** V8 ends the process when an array grows much further. */
const MAX_ITEMS = 100_000_000;

export class ListStore {
  /** The text of the first items as they were at a version, which List keeps here for its successors. */
  joined: { readonly version: number; readonly length: number; text: LongText } | undefined;
  length: number;
  /** How many items have been replaced or removed. Appending makes no new version, as the length tells it. */
  version = 0;
  /** Enough to take each edit back: its offset, inverted for a removal, and then the old item. */
  private readonly edits: (number | Item)[] = [];
  /** The index of the first item. Earlier items have been removed, as programs often consume a list from its front. */
  private start = 0;
  /** The index by id, which the first search builds. */
  private index: IdIndex | undefined;
  /** The last search that ignored case, since a program often reads an item and then changes it. */
  private lastId: string | undefined;
  private lastOffset = -1;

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

  /** Returns the items as they were at an earlier version, when the list had `length` items. */
  itemsAt(version: number, length: number): Item[] {
    // The array is reversed, so that restoring a first item moves no other items.
    const items = this.toArray().reverse();
    for (let edit = this.version - 1; edit >= version; edit--) {
      const offset = this.edits[2 * edit] as number;
      const old = this.edits[2 * edit + 1] as Item;
      if (offset < 0) items.splice(items.length - ~offset, 0, old);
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
    if (id !== this.lastId) {
      this.lastOffset = this.search(id, false);
      this.lastId = id;
    }
    return this.lastOffset;
  }

  push(item: Item): void {
    if (this.items.length >= MAX_ITEMS) throw new RangeError(`a list has ${MAX_ITEMS} items`);
    this.lastId = undefined;
    this.items.push(item);
    this.length++;
    this.index?.pushed();
  }

  set(offset: number, item: Item): void {
    const old = this.at(offset);
    this.edits.push(offset, old);
    this.version++;
    this.items[this.start + offset] = item;
    this.lastId = undefined;
    if (this.index && idPart(old) !== idPart(item)) this.index.replaced(this.start + offset, old);
  }

  remove(offset: number): void {
    const slot = this.start + offset;
    this.lastId = undefined;
    this.edits.push(~offset, this.at(offset));
    this.version++;
    this.length--;
    this.index?.remove(slot, offset > 0);
    if (offset === 0) this.start++;
    else this.items.splice(slot, 1);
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
