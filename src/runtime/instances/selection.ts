import type { Occurrence } from "../data/occurrence.js";

/** The occurrences of an instance that are selected, by ProcScript or by the user. */
export class SelectedOccurrences {
  static readonly partOf = "instance";
  readonly occurrences = new WeakSet<Occurrence>();
  /** Whether the user has selected any. Only then does the screen mark them. */
  isShown = false;

  toggle(occurrence: Occurrence): void {
    this.isShown = true;
    if (!this.occurrences.delete(occurrence)) this.occurrences.add(occurrence);
  }

  /** Selects the occurrences from one to another. If they are of different collections, it selects only the last. */
  addRange(from: Occurrence | undefined, to: Occurrence): void {
    this.isShown = true;
    const { occurrences } = to.collection;
    const ends = [from?.collection === to.collection ? from : to, to];
    const indexes = ends.map((end) => occurrences.indexOf(end));
    for (const found of occurrences.slice(Math.min(...indexes), Math.max(...indexes) + 1))
      this.occurrences.add(found);
  }
}
