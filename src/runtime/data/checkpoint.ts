// The state of a component's data at one moment, kept so that the editor can go back to it. Only what
// changes afterwards is saved, just before its first change.
import type { Row } from "../../database/connector.js";
import type { Value } from "../../values/value.js";
import type { Collection } from "./collection.js";
import type { ComponentData } from "./component-data.js";
import type { HitList } from "./hit-list.js";
import type { Modifications } from "./modifications.js";
import type { Occurrence } from "./occurrence.js";

type Flags = Pick<Occurrence, "isPlaceholder" | "isLocked" | "isRemoved" | "isGone" | "demands">;

interface SavedOccurrence {
  readonly values: readonly Value[];
  readonly stored: Row | undefined;
  readonly modifications: Modifications | undefined;
  readonly flags: Flags;
  readonly isModified: boolean;
}

interface SavedCollection {
  readonly occurrences: readonly Occurrence[];
  readonly removed: readonly Occurrence[];
  readonly current: Occurrence | undefined;
  readonly hitList: HitList | undefined;
  readonly generation: number;
  readonly gapIndex: number;
  readonly isEmpty: boolean;
  readonly isReshaped: boolean;
}

export class Checkpoint {
  /** Whether an occurrence has been modified, added or removed since. */
  hasChanges = false;
  /** Set by a store, after which the database no longer matches what was saved here. */
  isOutdated = false;
  private readonly occurrences = new Map<Occurrence, SavedOccurrence>();
  private readonly collections = new Map<Collection, SavedCollection>();

  constructor(private readonly data: ComponentData) {}

  saveOccurrence(occurrence: Occurrence): void {
    if (this.occurrences.has(occurrence)) return;
    const { isPlaceholder, isLocked, isRemoved, isGone, demands } = occurrence;
    this.occurrences.set(occurrence, {
      values: [...occurrence.values],
      stored: occurrence.stored,
      modifications: occurrence.modifications,
      flags: { isPlaceholder, isLocked, isRemoved, isGone, demands: demands && new Set(demands) },
      isModified: this.data.modified.has(occurrence),
    });
  }

  saveCollection(collection: Collection): void {
    if (this.collections.has(collection)) return;
    const { occurrences, removed, index, hitList, generation, gapIndex, isEmpty } = collection;
    this.collections.set(collection, {
      occurrences: [...occurrences],
      removed: [...removed],
      current: occurrences[index],
      hitList,
      generation,
      gapIndex,
      isEmpty,
      isReshaped: collection.isReshaped,
    });
  }

  /** Takes over the changes of the following checkpoint, so that restoring this checkpoint undoes both. */
  absorb(later: Checkpoint): void {
    for (const [occurrence, saved] of later.occurrences)
      if (!this.occurrences.has(occurrence)) this.occurrences.set(occurrence, saved);
    for (const [collection, saved] of later.collections)
      if (!this.collections.has(collection)) this.collections.set(collection, saved);
  }

  /** Puts the data back, and gives the checkpoint that reverses that. */
  restore(): Checkpoint {
    const { data } = this;
    const recording = data.checkpoint;
    const reverse = (data.checkpoint = new Checkpoint(data));
    reverse.hasChanges = true;
    for (const collection of this.collections.keys()) reverse.saveCollection(collection);
    for (const occurrence of this.occurrences.keys()) reverse.saveOccurrence(occurrence);
    const surplus = [...this.collections].flatMap((entry) => restoreCollection(...entry));
    for (const entry of this.occurrences) restoreOccurrence(...entry);
    for (const occurrence of surplus) data.forget(occurrence);
    data.declaredModified = undefined;
    data.checkpoint = recording;
    return reverse;
  }
}

/** Records that were only fetched meanwhile stay. Gives the occurrences that have no place any more. */
function restoreCollection(collection: Collection, saved: SavedCollection): Occurrence[] {
  const known = new Set([...saved.occurrences, ...saved.removed]);
  const others = [...collection.occurrences, ...collection.removed].filter((it) => !known.has(it));
  const isSameRetrieve = collection.generation === saved.generation;
  const isFetched = ({ stored }: Occurrence): boolean => isSameRetrieve && stored !== undefined;
  const fetched = others.filter(isFetched);
  const [first] = saved.occurrences;
  const wasEmpty = saved.isEmpty && first !== undefined && !first.stored;
  const kept = wasEmpty && fetched.length > 0 ? [] : saved.occurrences;
  collection.occurrences = kept
    .slice(0, saved.gapIndex)
    .concat(fetched, kept.slice(saved.gapIndex));
  collection.removed = [...saved.removed];
  collection.index = Math.max(
    collection.occurrences.findIndex((occurrence) => occurrence === saved.current),
    0,
  );
  collection.mayHaveUnstored = true;
  if (!isSameRetrieve) collection.hitList = saved.hitList;
  collection.generation = saved.generation;
  if (saved.isReshaped) collection.data.markReshaped(collection);
  else collection.isReshaped = false;
  return others.filter((occurrence) => !isFetched(occurrence));
}

function restoreOccurrence(occurrence: Occurrence, saved: SavedOccurrence): void {
  const { collection } = occurrence;
  occurrence.setValues(saved.values);
  occurrence.stored = saved.stored;
  occurrence.modifications = saved.modifications;
  Object.assign(occurrence, saved.flags);
  if (!saved.isModified) return collection.data.modified.delete(occurrence);
  collection.data.modified.add(occurrence);
  collection.markPending(occurrence.isRemoved ? undefined : occurrence);
}
