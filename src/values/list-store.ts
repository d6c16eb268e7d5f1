// The items of a list, changed in place. List builds value semantics on top of this.
import { idPart } from "./list-item.js";

/** Below this length a search is quicker than building an index. */
const INDEXED_FROM = 16;

export class ListStore {
  /** How many changes it has seen. */
  changes = 0;
  /** Items before this one have been removed: programs often eat a list from its front. */
  private start = 0;
  /** A rising number for each item, which stays the same when others are removed. */
  private serials: number[] = [];
  /** The serials of the items with each id in lower case, rising. Made by the first search. */
  private index: Map<string, number[]> | undefined;

  constructor(private readonly items: string[]) {}

  get length(): number {
    return this.items.length - this.start;
  }

  /** Offsets count from 0. */
  at(offset: number): string {
    return this.items[this.start + offset] ?? "";
  }

  toArray(): string[] {
    return this.items.slice(this.start);
  }

  /** The offset of the first item with this id, or -1. */
  find(id: string, matchCase: boolean): number {
    const key = id.toLowerCase();
    const matches = (item: string): boolean =>
      matchCase ? idPart(item) === id : keyOf(item) === key;
    if (this.length < INDEXED_FROM) return this.toArray().findIndex(matches);
    for (const serial of (this.index ?? this.buildIndex()).get(key) ?? []) {
      const offset = placeAmong(this.serials, serial, this.start) - this.start;
      if (matches(this.at(offset))) return offset;
    }
    return -1;
  }

  push(item: string): void {
    this.items.push(item);
    if (!this.index) return;
    this.serials.push((this.serials.at(-1) ?? 0) + 1);
    this.enter(this.items.length - 1);
  }

  set(offset: number, item: string): void {
    const slot = this.start + offset;
    this.withdraw(slot);
    this.items[slot] = item;
    this.enter(slot);
  }

  remove(offset: number): void {
    const slot = this.start + offset;
    this.withdraw(slot);
    if (offset === 0) {
      this.items[this.start++] = "";
    } else {
      this.items.splice(slot, 1);
      this.serials.splice(slot, 1);
    }
  }

  private buildIndex(): Map<string, number[]> {
    this.index = new Map();
    this.serials = this.items.map((_, slot) => slot);
    for (let slot = this.start; slot < this.items.length; slot++) this.enter(slot);
    return this.index;
  }

  private enter(slot: number): void {
    if (!this.index) return;
    const key = keyOf(this.items[slot] ?? "");
    const serial = this.serials[slot] ?? 0;
    const serials = this.index.get(key);
    if (serials) serials.splice(placeAmong(serials, serial), 0, serial);
    else this.index.set(key, [serial]);
  }

  private withdraw(slot: number): void {
    const serials = this.index?.get(keyOf(this.items[slot] ?? ""));
    serials?.splice(placeAmong(serials, this.serials[slot] ?? 0), 1);
  }
}

function keyOf(item: string): string {
  return idPart(item).toLowerCase();
}

/** Where a number stands, or belongs, among rising numbers. */
function placeAmong(rising: readonly number[], wanted: number, from: number = 0): number {
  let [low, high] = [from, rising.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((rising[middle] ?? 0) < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
