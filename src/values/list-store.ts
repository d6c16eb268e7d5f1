// The items of a list, changed in place. List builds value semantics on top of this.
import { IdIndex } from "./list-index.js";
import { idPart } from "./list-item.js";

/** Below this length a search is quicker than building an index. */
const INDEXED_FROM = 16;
/** A store remembers this many edits beyond twice its length, and is then copied. */
const SPARE_EDITS = 1_024;

/** Enough to take back the replacing or removing of an item. Appending needs no record. */
interface Edit {
  readonly offset: number;
  readonly old: string;
  readonly isRemoval: boolean;
}

export class ListStore {
  private readonly edits: Edit[] = [];
  /** Items before this one have been removed: programs often eat a list from its front. */
  private start = 0;
  /** Made by the first search. */
  private index: IdIndex | undefined;

  constructor(private readonly items: string[]) {}

  get length(): number {
    return this.items.length - this.start;
  }

  get version(): number {
    return this.edits.length;
  }

  /** Offsets count from 0. */
  at(offset: number): string {
    return this.items[this.start + offset] ?? "";
  }

  toArray(): string[] {
    return this.items.slice(this.start);
  }

  /** The items as they were at an earlier version, when there were so many. */
  itemsAt(version: number, length: number): string[] {
    // Back to front, so that putting back a first item moves no others.
    const items = this.toArray().reverse();
    for (const { offset, old, isRemoval } of this.edits.slice(version).reverse()) {
      if (isRemoval) items.splice(items.length - offset, 0, old);
      else items[items.length - 1 - offset] = old;
    }
    return items.reverse().slice(0, length);
  }

  /** This store, or a copy with no past if the record of edits has grown long. */
  readyForEdit(): ListStore {
    return this.version > 2 * this.length + SPARE_EDITS ? new ListStore(this.toArray()) : this;
  }

  /** The offset of the first item with this id, or -1. */
  find(id: string, matchCase: boolean): number {
    if (!this.index && this.length < INDEXED_FROM) return this.scan(id, matchCase);
    this.index ??= new IdIndex(this.items, this.start);
    const slot = this.index.find(id, matchCase);
    return slot < 0 ? -1 : slot - this.start;
  }

  push(item: string): void {
    this.items.push(item);
    this.index?.pushed();
  }

  set(offset: number, item: string): void {
    const old = this.at(offset);
    this.edits.push({ offset, old, isRemoval: false });
    this.items[this.start + offset] = item;
    this.index?.replaced(this.start + offset, old);
  }

  remove(offset: number): void {
    const slot = this.start + offset;
    this.edits.push({ offset, old: this.at(offset), isRemoval: true });
    this.index?.remove(slot, offset > 0);
    if (offset === 0) this.start++;
    else this.items.splice(slot, 1);
  }

  private scan(id: string, matchCase: boolean): number {
    const wanted = matchCase ? id : id.toLowerCase();
    for (let offset = 0; offset < this.length; offset++) {
      const found = idPart(this.at(offset));
      if (found === id || (!matchCase && found.toLowerCase() === wanted)) return offset;
    }
    return -1;
  }
}
