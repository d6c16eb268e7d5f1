/**
 * Counts the members that have been detached from the front of a long Struct, but are still in its arrays.
 * Programs use a Struct as a queue, and closing the gap each time would move all the other members.
 */
export class FrontGap {
  private total = 0;
  private readonly byName = new Map<string, number>();

  /** The size of the gap among all members, or among those of one name. */
  size(name?: string): number {
    return name === undefined ? this.total : (this.byName.get(name) ?? 0);
  }

  widen(name: string): void {
    this.total++;
    this.byName.set(name, this.size(name) + 1);
  }

  close(members: unknown[] | undefined, index: ReadonlyMap<string, unknown[]> | undefined): void {
    members?.splice(0, this.total);
    for (const [name, count] of this.byName) index?.get(name)?.splice(0, count);
  }
}
