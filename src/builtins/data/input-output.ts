import type { Builtin } from "../../language/signature.js";
import { statement } from "../../runtime/builtin.js";
import type { Collection } from "../../runtime/data/collection.js";
import { deleteOccurrence } from "../../runtime/data/delete.js";
import { locateByKey } from "../../runtime/data/find-key.js";
import { readOccurrence, retrieve } from "../../runtime/data/retrieve.js";
import { erase, store } from "../../runtime/data/store.js";
import { Transaction } from "../../runtime/data/transaction.js";
import { lockRow, reloadOccurrence, writeOccurrence } from "../../runtime/data/write.js";
import type { Frame } from "../../runtime/frame.js";
import type { Entity } from "../../sources/structure.js";
import { ENTITY } from "./parameters.js";

/** With /e or an entity, that entity's occurrences; otherwise all the component's. */
function scopeOf(
  frame: Frame,
  entity: Entity | undefined,
  qualifiers: ReadonlySet<string>,
): readonly Collection[] {
  return entity || qualifiers.has("e") ? [frame.collection(entity)] : frame.instance.data.outermost;
}

/** A statement without arguments whose status is 0 unless it fails. */
function simple(name: string, summary: string, run: (frame: Frame) => Promise<void>): Builtin {
  return statement({ name, summary, waits: true, run: (frame) => run(frame).then(() => 0) });
}

export const inputOutput: readonly Builtin[] = [
  statement({
    name: "retrieve",
    summary:
      "Searches by the profile in the fields of the first entity, or with /e of any. /o goes to the occurrence that has the key just entered.",
    qualifiers: ["e", "o"],
    parameters: [ENTITY],
    waits: true,
    async run(frame, [entity], qualifiers) {
      if (qualifiers.has("o")) return locateByKey(frame.instance, frame.collection(entity));
      const [collection] = scopeOf(frame, entity, qualifiers);
      if (collection) await retrieve(frame.instance, collection);
      return 0;
    },
  }),
  statement({
    name: "read",
    summary:
      "In a read trigger, fills the occurrence with the next hit. Takes u_where and order by.",
    parameters: [{ name: "Clauses", type: "query" }],
    waits: true,
    run: (frame, [clauses]) =>
      readOccurrence(frame.instance, frame.collection(), clauses).then(() => 0),
  }),
  statement({
    name: "store",
    summary:
      "Validates, then writes what was modified and deletes what was removed. $status is 1 if there was nothing.",
    qualifiers: ["e", "complete", "truncate"],
    parameters: [ENTITY],
    waits: true,
    async run(frame, [entity], qualifiers) {
      return (await store(
        frame.instance,
        scopeOf(frame, entity, qualifiers),
        qualifiers.has("complete"),
      ))
        ? 0
        : 1;
    },
  }),
  statement({
    name: "erase",
    summary: "Deletes the occurrences that have been fetched, and clears them from the component.",
    qualifiers: ["e"],
    parameters: [ENTITY],
    waits: true,
    run: (frame, [entity], qualifiers) =>
      erase(frame.instance, scopeOf(frame, entity, qualifiers)).then(() => 0),
  }),
  statement({
    name: "clear",
    summary: "Empties the component, or with /e an entity. The database stays as it is.",
    qualifiers: ["e"],
    parameters: [ENTITY],
    run(frame, [entity], qualifiers) {
      for (const collection of scopeOf(frame, entity, qualifiers)) collection.clear();
      return 0;
    },
  }),
  simple("write", "In a write trigger, inserts or updates the occurrence's row.", (frame) =>
    writeOccurrence(frame.instance, frame.collection().current),
  ),
  simple(
    "delete",
    "In a delete trigger, deletes the occurrence's row, by the relationships' delete rules.",
    (frame) => deleteOccurrence(frame.instance, frame.collection().current),
  ),
  simple("lock", "Checks that the occurrence's row has not changed since it was read.", (frame) =>
    lockRow(frame.instance, frame.collection().current),
  ),
  simple("reload", "Reads the occurrence's row again.", (frame) =>
    reloadOccurrence(frame.instance, frame.collection().current),
  ),
  simple("commit", "Makes the session's database changes permanent.", ({ session }) =>
    session.part(Transaction).commit(),
  ),
  simple(
    "rollback",
    "Undoes the session's database changes since the last commit.",
    ({ session }) => session.part(Transaction).rollback(),
  ),
];
