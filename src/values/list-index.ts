// Finds the items of a long list by their ids. It follows the changes to its store's array.
// It is a hash table of our own, because a Map would need a lower-case copy of every id that is asked for.
import { placeAmong } from "./binary-search.js";
import { requireHeapRoom } from "./heap.js";
import { idKey, idPart, type Item } from "./list-item.js";
import { Stopwatch } from "./time-limit.js";

const FIRST_BUCKETS = 64;
const ENTRY_BYTES = 150;
/** Chosen at random, so that no data can be made up to fill one bucket. */
const SEED = Math.floor(Math.random() * 2 ** 30);
const MULTIPLIER = 0x2c1b3c6d;
const CODES = { space: 32, upperA: 65, upperZ: 90, toLower: 32, lastAscii: 127 } as const;

/** The items that have one id, in any letter case. */
interface Namesakes {
  /** The spelling that was last asked for, which is the likeliest next time. */
  id: string;
  readonly hash: number;
  /** The items' serials, rising. */
  readonly serials: number[];
  nextInBucket: Namesakes | undefined;
}

export class IdIndex {
  /** A rising number for each slot of the array, which stays the same when others are removed. */
  private readonly serials: number[];
  private buckets = emptyBuckets(FIRST_BUCKETS);
  private count = 0;

  constructor(
    private readonly items: readonly Item[],
    start: number,
  ) {
    requireHeapRoom(items.length * ENTRY_BYTES);
    this.serials = items.map((_, slot) => slot);
    const stopwatch = new Stopwatch();
    for (let slot = start; slot < items.length; slot++) {
      stopwatch.tick();
      this.enter(slot);
    }
  }

  /** The slot of the first item with this id, or -1. */
  find(id: string, matchCase: boolean): number {
    const serials = this.namesakesOf(id, hashOf(id))?.serials;
    for (let index = 0; serials && index < serials.length; index++) {
      const serial = serials[index] ?? 0;
      const slot = this.serials[serial] === serial ? serial : placeAmong(this.serials, serial);
      if (!matchCase || idPart(this.items[slot] ?? "") === id) return slot;
    }
    return -1;
  }

  pushed(): void {
    const { serials } = this;
    serials.push(serials.length === 0 ? 0 : (serials[serials.length - 1] ?? 0) + 1);
    this.enter(this.items.length - 1);
  }

  replaced(slot: number, old: Item): void {
    this.withdraw(slot, old);
    this.enter(slot);
  }

  /** Call this before an item is removed. `closesGap` says whether the items after it will move up. */
  remove(slot: number, closesGap: boolean): void {
    this.withdraw(slot, this.items[slot] ?? "");
    if (closesGap) this.serials.splice(slot, 1);
  }

  private namesakesOf(id: string, hash: number): Namesakes | undefined {
    const { buckets } = this;
    let found = buckets[hash & (buckets.length - 1)];
    for (; found; found = found.nextInBucket) {
      if (found.hash !== hash) continue;
      if (found.id === id) break;
      if (idKey(found.id) !== idKey(id)) continue;
      found.id = id;
      break;
    }
    return found;
  }

  private enter(slot: number): void {
    const id = idPart(this.items[slot] ?? "");
    const serial = this.serials[slot] ?? 0;
    const hash = hashOf(id);
    const serials = this.namesakesOf(id, hash)?.serials;
    if (serials) return void serials.splice(placeAmong(serials, serial), 0, serial);
    if (++this.count > this.buckets.length) this.grow();
    link(this.buckets, { id, hash, serials: [serial], nextInBucket: undefined });
  }

  private withdraw(slot: number, item: Item): void {
    const id = idPart(item);
    const serials = this.namesakesOf(id, hashOf(id))?.serials;
    serials?.splice(placeAmong(serials, this.serials[slot] ?? 0), 1);
  }

  private grow(): void {
    const buckets = emptyBuckets(4 * this.buckets.length);
    for (let namesakes of this.buckets) {
      while (namesakes) {
        const { nextInBucket } = namesakes;
        link(buckets, namesakes);
        namesakes = nextInBucket;
      }
    }
    this.buckets = buckets;
  }
}

function emptyBuckets(count: number): (Namesakes | undefined)[] {
  return Array<Namesakes | undefined>(count).fill(undefined);
}

function link(buckets: (Namesakes | undefined)[], namesakes: Namesakes): void {
  const bucket = namesakes.hash & (buckets.length - 1);
  namesakes.nextInBucket = buckets[bucket];
  buckets[bucket] = namesakes;
}

/** Gives the same number for all ids with the same `idKey`. Only an id that is not plain ASCII needs that key. */
function hashOf(id: string, isKey: boolean = false): number {
  let hash = SEED;
  for (let index = 0; index < id.length; index++) {
    let code = id.charCodeAt(index);
    if (code >= CODES.upperA && code <= CODES.upperZ) code += CODES.toLower;
    else if (!isKey && (code > CODES.lastAscii || (index === 0 && code === CODES.space)))
      return hashOf(idKey(id), true);
    hash = Math.imul(hash ^ code, MULTIPLIER);
    hash ^= hash >>> 15;
  }
  return hash;
}
