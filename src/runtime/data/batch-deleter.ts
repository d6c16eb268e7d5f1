// Deletes the rows of a large store or erase together. A batch goes whole or not at all. If it does not,
// its rows go one by one through their trigger, which so meets the row that fails.
import { offersBatches } from "../../database/batches.js";
import type { Row } from "../../database/connector.js";
import type { Instance } from "../instances/instance.js";
import { BatchPace } from "./batch-pace.js";
import type { Occurrence } from "./occurrence.js";
import { PlainTriggers } from "./plain-triggers.js";
import { Relationships } from "./relationships.js";
import { openStorage } from "./storage.js";

export class BatchDeleter {
  private readonly pace = new BatchPace();

  constructor(private readonly instance: Instance) {}

  /**
   * Deletes the row of the occurrence at `index` together with those that follow it in the list, all of
   * one collection. Gives false if the row is left to its delete trigger.
   */
  async deleteFrom(occurrences: readonly Occurrence[], index: number): Promise<boolean> {
    const { session } = this.instance;
    const { entity } = occurrences[index] as Occurrence;
    const mapping = this.instance.part(PlainTriggers).mappingIfPlain("DELETE", entity);
    if (!mapping || entity.inner.length > 0 || !this.pace.admits(entity)) return false;
    if (session.part(Relationships).of(mapping.entity).length > 0) return false;
    const { connector } = await openStorage(session, entity);
    const count = offersBatches(connector)
      ? await connector.deleteBatch(mapping.table, rowsFrom(occurrences, index))
      : 0;
    if (count === 0) this.pace.noteRefusal(entity);
    const batch = occurrences.slice(index, index + count);
    session.transaction.rememberAll(batch);
    for (const occurrence of batch) occurrence.stored = undefined;
    return count > 0;
  }
}

function* rowsFrom(occurrences: readonly Occurrence[], index: number): Generator<Row> {
  for (let row; (row = occurrences[index++]?.stored);) yield row;
}
