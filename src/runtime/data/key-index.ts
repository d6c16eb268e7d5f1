// Finds the occurrences of a large collection by a key, for jobs that look up each row they enter.
import type { Key } from "../../sources/structure.js";
import { toText } from "../../values/convert.js";
import type { Pending } from "../../values/pending.js";
import { mapInSteps, type Steps } from "../../values/steps.js";
import type { Session } from "../session/session.js";
import type { Collection } from "./collection.js";
import type { Occurrence } from "./occurrence.js";

/** Finds occurrences by key. An entry stays when its occurrence changes or goes, so each result must be checked. */
export class KeyIndex {
  private readonly byText = new Map<string, Occurrence[]>();
  /** The occurrences that are new or changed since the last search. */
  private waiting: Occurrence[];
  private entered = 0;

  constructor(
    readonly key: Key,
    occurrences: readonly Occurrence[],
  ) {
    this.waiting = [...occurrences];
  }

  get size(): number {
    return this.entered + this.waiting.length;
  }

  note(occurrence: Occurrence): void {
    if (this.waiting.at(-1) !== occurrence) this.waiting.push(occurrence);
  }

  /** Does ahead, in steps, the work that the next search would do at one go. */
  *catchUp(): Steps<void> {
    yield* mapInSteps(this.waiting, (changed) => this.enter(changed));
    this.waiting = [];
  }

  /** Returns all occurrences that have this occurrence's key, possibly with some that no longer have it. */
  alike(occurrence: Occurrence): readonly Occurrence[] {
    for (const changed of this.waiting) this.enter(changed);
    this.waiting = [];
    return this.byText.get(this.textOf(occurrence)) ?? [];
  }

  private enter(occurrence: Occurrence): void {
    const text = this.textOf(occurrence);
    const alike = this.byText.get(text);
    if (alike?.at(-1) === occurrence) return;
    if (alike) alike.push(occurrence);
    else this.byText.set(text, [occurrence]);
    this.entered++;
  }

  private textOf(occurrence: Occurrence): string {
    return this.key.fields.map((field) => toText(occurrence.value(field))).join("\0");
  }
}

/** Indexes a large collection in slices, so that the search which follows holds nobody up. */
export function prepareKeySearch(
  { budget }: Session,
  collection: Collection,
  key: Key,
): Pending<void> {
  const index = collection.keyIndex(key);
  return index && budget.run(index.catchUp());
}
