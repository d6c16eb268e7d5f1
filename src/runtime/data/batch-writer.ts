// Sends the new rows of a large store to the database together. A batch goes in whole or not at all.
// If it does not, its rows go one by one through their trigger, which so meets the row that fails.
import { offersBatches, type NewRow } from "../../database/batches.js";
import type { Row } from "../../database/connector.js";
import type { EntityTable } from "../../database/tables.js";
import type { Entity } from "../../sources/structure.js";
import type { Instance } from "../instances/instance.js";
import type { Collection } from "./collection.js";
import { NewRows } from "./new-rows.js";
import type { Occurrence } from "./occurrence.js";
import { PlainTriggers } from "./plain-triggers.js";
import { takeWrittenRow } from "./rows.js";
import { openStorage } from "./storage.js";

/**
 * This many new rows of an entity are written singly before batching starts, so a form's store is never batched and a
 * job's store has its lock by then.
 */
const SINGLE_ROWS = 16;
/** After a batch that was not written, so many go singly before the next is tried. */
const SINGLE_ROWS_AFTER_REFUSAL = 1_000;

/** Writes the new rows of one store in batches. */
export class BatchWriter {
  private readonly plainTriggers: PlainTriggers;
  /** For each entity, how many new rows are still to be written singly. */
  private readonly singles = new Map<Entity, number>();
  /** The occurrences that a batch has written and that the store has not reached yet, with the next occurrence last. */
  private ahead: Occurrence[] = [];

  constructor(private readonly instance: Instance) {
    this.plainTriggers = instance.part(PlainTriggers);
  }

  /** Whether an earlier batch has written the occurrence that the store comes to next. */
  hasWritten(occurrence: Occurrence): boolean {
    if (this.ahead.at(-1) !== occurrence) return false;
    this.ahead.pop();
    return true;
  }

  /**
   * Writes the current occurrence together with those that follow it. Gives false, or no promise, if
   * it is left to its write trigger.
   */
  writeFrom(occurrence: Occurrence): Promise<boolean> | undefined {
    const { entity, collection, stored } = occurrence;
    if (stored || !this.plainTriggers.mappingIfPlain("WRITE", entity)) return undefined;
    const singles = this.singles.get(entity) ?? SINGLE_ROWS;
    if (singles > 0) this.singles.set(entity, singles - 1);
    if (singles > 0 || occurrence.inner.some(hasWork)) return undefined;
    if (collection.occurrences[collection.index] !== occurrence) return undefined;
    return this.writeFromCurrent(collection);
  }

  private async writeFromCurrent(collection: Collection): Promise<boolean> {
    const { instance } = this;
    const { entity, occurrences, index } = collection;
    const { connector, mapping } = await openStorage(instance.session, entity);
    const traits = await connector.traitsOf?.(mapping.table);
    const rows = rowsFrom(
      collection,
      new NewRows(instance, entity, mapping, traits?.defaulted ?? []),
    );
    const written = offersBatches(connector)
      ? await connector.insertBatch(mapping.table, rows)
      : [];
    if (written.length === 0) {
      this.singles.set(entity, SINGLE_ROWS_AFTER_REFUSAL);
      return false;
    }
    const batch = occurrences.slice(index, index + written.length);
    if (!connector.isSequential) instance.session.transaction.rememberAll(batch);
    takeWrittenRows(batch, mapping, written);
    this.ahead = batch.slice(1).reverse();
    return true;
  }
}

/** The rows from the current occurrence on, as far as the store would do nothing else between them. */
function* rowsFrom({ occurrences, pending, index }: Collection, rows: NewRows): Generator<NewRow> {
  for (let place = index; place < occurrences.length; place++) {
    const next = occurrences[place] as Occurrence;
    if (next.stored || !pending?.has(next) || !next.needsStoring) return;
    const row = rows.of(next);
    if (!row) return;
    yield row;
    if (next.inner.some(hasWork)) return;
  }
}

function takeWrittenRows(
  batch: readonly Occurrence[],
  mapping: EntityTable,
  written: readonly Row[],
): void {
  for (let place = 0; place < batch.length; place++) {
    const occurrence = batch[place] as Occurrence;
    const row = written[place] as Row;
    occurrence.collection.hitList?.cursor?.exclude(row);
    takeWrittenRow(occurrence, mapping, row);
  }
}

function hasWork(inner: Collection | undefined): boolean {
  return inner !== undefined && (inner.removed.length > 0 || (inner.pending?.size ?? 0) > 0);
}
