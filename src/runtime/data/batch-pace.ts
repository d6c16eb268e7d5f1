import type { Entity } from "../../sources/structure.js";

/**
 * This many rows of an entity go singly before batching starts, so a form's store is never batched and a
 * job's store has its lock by then.
 */
const SINGLE_ROWS = 16;
/** After a batch that was not written, so many go singly before the next is tried. */
const SINGLE_ROWS_AFTER_REFUSAL = 1_000;

/** Decides when one store tries a batch of one kind. */
export class BatchPace {
  /** For each entity, how many rows are still to go singly. */
  private readonly singles = new Map<Entity, number>();

  /** Counts a row, and returns whether a batch may start with it. */
  admits(entity: Entity): boolean {
    const singles = this.singles.get(entity) ?? SINGLE_ROWS;
    if (singles > 0) this.singles.set(entity, singles - 1);
    return singles === 0;
  }

  noteRefusal(entity: Entity): void {
    this.singles.set(entity, SINGLE_ROWS_AFTER_REFUSAL);
  }
}
