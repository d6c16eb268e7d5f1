// Sends the new and changed rows of a large store to the database together. A batch goes in whole or not at all.
// If it does not, its rows go one by one through their trigger, which so meets the row that fails.
import {
  offersBatches,
  type BatchConnector,
  type ChangedRow,
  type NewRow,
} from "../../database/batches.js";
import type { Row } from "../../database/connector.js";
import type { EntityTable } from "../../database/tables.js";
import type { Instance } from "../instances/instance.js";
import { BatchPace } from "./batch-pace.js";
import type { Collection } from "./collection.js";
import { NewRows } from "./new-rows.js";
import type { Occurrence } from "./occurrence.js";
import { PlainTriggers } from "./plain-triggers.js";
import { filledRowOf, takeWrittenRow } from "./rows.js";
import { openStorage } from "./storage.js";
import { changesBetween, withNextVersion } from "./write.js";

/** A batch of changes takes three statements and a single row two, so smaller batches do not pay. */
const FEWEST_CHANGED_ROWS = 3;

/** Writes the new and changed rows of one store in batches. */
export class BatchWriter {
  private readonly plainTriggers: PlainTriggers;
  private readonly paceOfNew = new BatchPace();
  private readonly paceOfChanged = new BatchPace();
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
    if (!this.plainTriggers.mappingIfPlain("WRITE", entity)) return undefined;
    const pace = stored ? this.paceOfChanged : this.paceOfNew;
    if (!pace.admits(entity) || occurrence.inner.some(hasWork)) return undefined;
    if (collection.occurrences[collection.index] !== occurrence) return undefined;
    return this.writeFromCurrent(occurrence, pace);
  }

  private async writeFromCurrent(current: Occurrence, pace: BatchPace): Promise<boolean> {
    const { session } = this.instance;
    const { entity, collection, stored } = current;
    const { connector, mapping } = await openStorage(session, entity);
    const send = stored ? updateFromCurrent : insertFromCurrent;
    const [batch, written] = offersBatches(connector)
      ? await send(this.instance, collection, connector, mapping)
      : [[], []];
    if (batch.length < (stored ? FEWEST_CHANGED_ROWS : 1)) pace.noteRefusal(entity);
    if (!connector.isSequential) session.transaction.rememberAll(batch);
    takeWrittenRows(batch, mapping, written);
    this.ahead = batch.slice(1).reverse();
    return batch.length > 0;
  }
}

/** The occurrences that a batch has written, and their rows as the database holds them. */
type WrittenBatch = readonly [occurrences: Occurrence[], rows: Row[]];

async function insertFromCurrent(
  instance: Instance,
  collection: Collection,
  connector: BatchConnector,
  mapping: EntityTable,
): Promise<WrittenBatch> {
  const { entity, occurrences, index } = collection;
  const traits = await connector.traitsOf?.(mapping.table);
  const rows = new NewRows(instance, entity, mapping, traits?.defaulted ?? []);
  const written = await connector.insertBatch(mapping.table, newRowsFrom(collection, rows));
  return [occurrences.slice(index, index + written.length), written];
}

async function updateFromCurrent(
  instance: Instance,
  collection: Collection,
  connector: BatchConnector,
  mapping: EntityTable,
): Promise<WrittenBatch> {
  const offered: Occurrence[] = [];
  const rows = changedRowsFrom(instance, collection, mapping, offered);
  const written = await connector.updateBatch(mapping.table, rows);
  return [offered.slice(0, written.length), written];
}

/**
 * The changed rows from the current occurrence on, as far as the store would do nothing else between them.
 * The occurrence of each is added to `offered`.
 */
function* changedRowsFrom(
  instance: Instance,
  { occurrences, pending, index, entity, outer }: Collection,
  mapping: EntityTable,
  offered: Occurrence[],
): Generator<ChangedRow> {
  // Under a new outer occurrence, the store has a key to hand down first.
  if (entity.link?.direction === "down" && !outer?.stored) return;
  const keys = mapping.table.keys.flatMap(({ kind, columns }) => (kind === "index" ? [] : columns));
  for (let place = index; place < occurrences.length; place++) {
    const next = occurrences[place] as Occurrence;
    if (place > index && !pending?.has(next)) continue;
    const before = next.stored;
    if (!before || !next.needsStoring) return;
    const row = withNextVersion(mapping, filledRowOf(instance, next, mapping), before);
    const changes = changesBetween(mapping, before, row);
    if (keys.some((column) => changes.has(column))) return;
    offered.push(next);
    yield { before, changes };
    if (next.inner.some(hasWork)) return;
  }
}

/** The new rows from the current occurrence on, as far as the store would do nothing else between them. */
function* newRowsFrom(
  { occurrences, pending, index }: Collection,
  rows: NewRows,
): Generator<NewRow> {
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
    occurrence.collection.hitList?.cursor?.exclude(row, occurrence.stored);
    takeWrittenRow(occurrence, mapping, row);
  }
}

function hasWork(inner: Collection | undefined): boolean {
  return inner !== undefined && (inner.removed.length > 0 || (inner.pending?.size ?? 0) > 0);
}
