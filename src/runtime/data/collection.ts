import type { Row } from "../../database/connector.js";
import type { Entity, Key } from "../../sources/structure.js";
import type { Value } from "../../values/value.js";
import type { ComponentData } from "./component-data.js";
import { GapBuffer } from "./gap-buffer.js";
import { HeldRows } from "./held-rows.js";
import type { HitList, Search } from "./hit-list.js";
import { KeyIndex } from "./key-index.js";
import type { Modifications } from "./modifications.js";
import { MEMBERSHIPS } from "./occurrence-state.js";
import { OccurrenceSet } from "./occurrence-set.js";
import { Occurrence } from "./occurrence.js";

/** Among fewer occurrences, a search is quicker than keeping an index. */
const INDEXED_FROM = 64;
/** After so many changes that each moved so many occurrences, the list becomes a gap buffer. */
const WORTH_A_GAP = { changes: 32, moved: 2_048 };

/** What each new occurrence of an entity starts with, in one instance. */
export interface OccurrenceTemplate {
  values: readonly Value[];
  readonly unmodified: Modifications;
}

/** The occurrences of one entity, under one occurrence of its outer entity. A collection always has at least one. */
export class Collection {
  /** The removed occurrences that the next store deletes. */
  removed: Occurrence[] = [];
  /** The occurrences that a store has deleted, kept until the transaction ends. */
  deleted: Set<Occurrence> | undefined;
  /** The index of the current occurrence, counted from 0. */
  index = 0;
  /** Stands in for the current occurrence while a trigger runs for an occurrence that is not in the list. */
  visitor: Occurrence | undefined;
  /** The hit list that the running read trigger reads from. */
  reading: HitList | undefined;
  /** The occurrences in or under which there may be something to validate or store. */
  pending: OccurrenceSet | undefined;
  /** While this is false, every occurrence is from the database, so counting the stored occurrences takes no time. */
  mayHaveUnstored = false;
  /** Counts the times that the collection was cleared. */
  generation = 0;
  /** While true, fetching a record does not read its inner entities. */
  declare isSkimming: boolean | undefined;
  /** What a form last retrieved here, so that its user can sort or narrow those records. */
  declare lastSearch: Search | undefined;
  readonly template: OccurrenceTemplate;
  /** The occurrences, unless `buffer` has them. */
  private list: Occurrence[];
  declare private buffer: GapBuffer<Occurrence> | undefined;
  declare private costlyChanges: number | undefined;
  /** The last answer of `countStored`, until one of the occurrences that it counted changes. */
  declare private counted: { readonly among: number; readonly stored: number } | undefined;
  declare private held: HeldRows | undefined;
  private openHitList: HitList | undefined;
  /** An index for each key that has been searched by. */
  private keyIndexes: KeyIndex[] | undefined;
  private reshaped = false;

  constructor(
    readonly data: ComponentData,
    readonly entity: Entity,
    readonly outer: Occurrence | undefined,
  ) {
    this.template = data.templateOf(entity);
    this.list = [this.placeholder()];
  }

  /** All occurrences as an array, which may cost a copy. To work on a single occurrence, use `length` and `at`. */
  get occurrences(): Occurrence[] {
    this.forgetCountFrom(0);
    if (this.buffer) {
      this.list = this.buffer.toArray();
      this.buffer = this.costlyChanges = undefined;
    }
    return this.list;
  }

  set occurrences(occurrences: Occurrence[]) {
    this.forgetCountFrom(0);
    this.list = occurrences;
    if (this.buffer) this.buffer = undefined;
    if (this.held) this.held = undefined;
  }

  /** The number of occurrences, counting a placeholder. */
  get length(): number {
    return this.buffer ? this.buffer.length : this.list.length;
  }

  at(index: number): Occurrence | undefined {
    return this.buffer ? this.buffer.at(index) : this.list[index];
  }

  /** The open hit list; undefined once all hits have been fetched. */
  get hitList(): HitList | undefined {
    return this.openHitList;
  }

  set hitList(hitList: HitList | undefined) {
    this.openHitList = hitList;
    if (hitList) this.data.fetching.add(this);
    else this.data.fetching.delete(this);
  }

  /** Whether occurrences were created or removed here since the last store. */
  get isReshaped(): boolean {
    return this.reshaped;
  }

  set isReshaped(isReshaped: boolean) {
    if (isReshaped === this.reshaped) return;
    this.reshaped = isReshaped;
    this.data.reshapedCount += isReshaped ? 1 : -1;
  }

  get current(): Occurrence {
    const { visitor, buffer, index } = this;
    return visitor ?? ((buffer ? buffer.at(index) : this.list[index]) as Occurrence);
  }

  get isEmpty(): boolean {
    const first = this.at(0);
    return first !== undefined && first.isPlaceholder && this.length === 1;
  }

  /** The number of occurrences, not counting a placeholder. */
  get size(): number {
    return this.isEmpty ? 0 : this.length;
  }

  /** Where the next record that is fetched belongs: at the end, or before the hit list's tail. */
  get gapIndex(): number {
    const tail = this.openHitList?.tail?.occurrences;
    const index = tail ? this.occurrences.findIndex((occurrence) => tail.has(occurrence)) : -1;
    return index < 0 ? this.length : index;
  }

  /** Whether records that have not been fetched come before the current one. */
  get isBeyondGap(): boolean {
    return this.openHitList?.tail !== undefined && this.index >= this.gapIndex;
  }

  /** The number of the current record among all that were found, from 1. */
  get position(): number {
    return this.index + 1 + (this.isBeyondGap ? (this.openHitList?.gapSize ?? 0) : 0);
  }

  /** Whether this collection is among the given collections, or lies inside any of them. */
  isWithin(collections: readonly Collection[]): boolean {
    return collections.includes(this) || (this.outer?.collection.isWithin(collections) ?? false);
  }

  /** The occurrence's index, or -1. */
  indexOf(occurrence: Occurrence): number {
    if (this.at(this.index) === occurrence) return this.index;
    const last = this.length - 1;
    return this.at(last) === occurrence ? last : (this.buffer ?? this.list).indexOf(occurrence);
  }

  /** Returns the rows that the collection's occurrences stand for now, including the removed occurrences. */
  heldRows(keyOf: (row: Row) => string): HeldRows {
    return (this.held ??= new HeldRows(keyOf, [...this.occurrences, ...this.removed])).update();
  }

  /** Updates the caches for an occurrence that got or lost its row, or that has left the collection. */
  noteRow(occurrence: Occurrence): void {
    if (this.counted) this.forgetCountFrom(this.at(this.index) === occurrence ? this.index : 0);
    if (!this.held) return;
    this.held.note(occurrence);
    if (this.held.backlog > 3 * this.length + INDEXED_FROM) this.held = undefined;
  }

  /**
   * Returns the occurrences, including removed ones, that may have this occurrence's key. Undefined means that any may.
   */
  candidatesFor(occurrence: Occurrence, key: Key): readonly Occurrence[] | undefined {
    return this.keyIndex(key)?.alike(occurrence);
  }

  /** The index of a key, which only a large collection has. */
  keyIndex(key: Key): KeyIndex | undefined {
    if (this.length + this.removed.length < INDEXED_FROM) return undefined;
    let index = this.keyIndexes?.find((known) => known.key === key);
    if (!index) {
      index = new KeyIndex(key, [...this.occurrences, ...this.removed, ...(this.deleted ?? [])]);
      (this.keyIndexes ??= []).push(index);
    }
    return index;
  }

  /** Tells the key indexes, if there are any, that an occurrence is new or has other values. */
  noteChange(occurrence: Occurrence): void {
    if (this.keyIndexes) this.updateIndexes(this.keyIndexes, occurrence);
  }

  /** How many of the first occurrences are in the database. */
  countStored(among: number): number {
    if (!this.mayHaveUnstored) return Math.min(among, this.size);
    const known = this.counted && this.counted.among <= among ? this.counted : undefined;
    let count = known?.stored ?? 0;
    for (let index = known?.among ?? 0; index < among; index++) if (this.at(index)?.stored) count++;
    if (among >= INDEXED_FROM && among <= this.length) this.counted = { among, stored: count };
    if (count === this.length) this.mayHaveUnstored = false;
    return count;
  }

  /** An occurrence with the fields' initial values, which is not in the list. */
  blank(): Occurrence {
    return new Occurrence(this, this.template.values.slice());
  }

  /** Makes a new occurrence current at this index. It takes the place of a lone placeholder. */
  insert(index: number): Occurrence {
    this.data.checkpoint?.saveCollection(this);
    this.mayHaveUnstored = true;
    if (this.isEmpty) {
      const only = this.at(0) as Occurrence;
      this.data.checkpoint?.saveOccurrence(only);
      only.isPlaceholder = false;
      return only;
    }
    const occurrence = this.blank();
    this.forgetCountFrom(index);
    const buffer = this.bufferFor(index);
    if (buffer) buffer.insert(index, occurrence);
    else if (index === this.list.length) this.list.push(occurrence);
    else this.list.splice(index, 0, occurrence);
    this.index = index;
    return occurrence;
  }

  /** Appends a fetched occurrence to a collection that is not empty, without changing the current occurrence. */
  append(occurrence: Occurrence): void {
    if (this.buffer) this.buffer.insert(this.length, occurrence);
    else this.list.push(occurrence);
  }

  /** Takes occurrences out of the list; the next one becomes current, or else the last. */
  extract(index: number, count: number): Occurrence[] {
    this.data.checkpoint?.saveCollection(this);
    this.forgetCountFrom(index);
    const extracted =
      this.bufferFor(index + count)?.remove(index, count) ?? takeOut(this.list, index, count);
    if (this.length === 0) this.occurrences.push(this.placeholder());
    this.index = Math.min(index, this.length - 1);
    return extracted;
  }

  /** Puts a removed occurrence back in the list. */
  restore(occurrence: Occurrence, index: number): void {
    this.data.checkpoint?.saveCollection(this);
    this.data.checkpoint?.saveOccurrence(occurrence);
    occurrence.isRemoved = false;
    this.removed.splice(this.removed.indexOf(occurrence), 1);
    this.occurrences.splice(index, this.isEmpty ? 1 : 0, occurrence);
    this.mayHaveUnstored = true;
    if (occurrence.modifications) this.markPending(occurrence);
    else this.data.modified.delete(occurrence);
  }

  /** Notes that a store has deleted a removed occurrence. A rollback may still bring the occurrence back. */
  noteDeleted(occurrence: Occurrence): void {
    if (!occurrence.uncommitted) return this.data.forget(occurrence);
    for (const inner of occurrence.inner) inner?.abandon();
    (this.deleted ??= new Set()).add(occurrence);
    this.noteRow(occurrence);
  }

  /** Forgets occurrences, leaving the database as it is. */
  discard(index: number, count: number): void {
    for (const occurrence of this.extract(index, count)) this.data.forget(occurrence);
  }

  clear(): void {
    this.abandon();
    this.extract(0, this.occurrences.length);
    this.mayHaveUnstored = false;
    this.data.declaredModified = undefined;
  }

  /** Makes the component forget all the occurrences in this collection. */
  abandon(): void {
    const { data, occurrences, removed, deleted } = this;
    data.checkpoint?.saveCollection(this);
    this.generation++;
    if (this.held) this.held = undefined;
    this.hitList = undefined;
    this.isReshaped = false;
    for (const list of [occurrences, removed.splice(0), deleted ? [...deleted] : []]) {
      for (const occurrence of list) data.forget(occurrence);
    }
  }

  /** Leaves a trail from the outermost collection, so that a store need not search. */
  markPending(occurrence?: Occurrence): void {
    if (occurrence) (this.pending ??= new OccurrenceSet(MEMBERSHIPS.pending)).add(occurrence);
    this.outer?.collection.markPending(this.outer);
  }

  /** An index that holds mostly outdated entries is dropped, and what it kept alive with it. */
  private updateIndexes(indexes: readonly KeyIndex[], changed: Occurrence): void {
    const limit = 3 * (this.length + this.removed.length);
    for (const index of indexes) index.note(changed);
    if (indexes.some(({ size }) => size > limit)) this.keyIndexes = undefined;
  }

  private forgetCountFrom(index: number): void {
    if (this.counted && index < this.counted.among) this.counted = undefined;
  }

  /**
   * Returns the gap buffer for a change that would move the occurrences from this index on, if a buffer is worth
   * having.
   */
  private bufferFor(index: number): GapBuffer<Occurrence> | undefined {
    if (this.buffer || this.list.length - index < WORTH_A_GAP.moved) return this.buffer;
    this.costlyChanges = (this.costlyChanges ?? 0) + 1;
    if (this.costlyChanges < WORTH_A_GAP.changes) return undefined;
    this.buffer = new GapBuffer(this.list);
    this.list = [];
    return this.buffer;
  }

  private placeholder(): Occurrence {
    const occurrence = this.blank();
    occurrence.isPlaceholder = true;
    return occurrence;
  }
}

/** Like `splice`, which is slow to take the last item. */
function takeOut(list: Occurrence[], index: number, count: number): Occurrence[] {
  const isLast = count === 1 && index === list.length - 1;
  return isLast ? [list.pop() as Occurrence] : list.splice(index, count);
}
