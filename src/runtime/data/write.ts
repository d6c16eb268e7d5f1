// The `write`, `lock` and `reload` statements. A row is changed only if it still is as it was read.
import type { Changes, Row } from "../../database/connector.js";
import type { EntityTable } from "../../database/tables.js";
import { primaryKey } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";
import { ioError, ProcError } from "../../values/proc-error.js";
import { isEmpty } from "../../values/value.js";
import type { Instance } from "../instance.js";
import { labelOf } from "../labels.js";
import { isPlainValue } from "./criteria.js";
import type { Occurrence } from "./occurrence.js";
import { identityOf, loadRow, openStorage, rowOf, type Storage } from "./storage.js";
import { takeKeyFromOuter } from "./validation.js";

export async function writeOccurrence(instance: Instance, occurrence: Occurrence): Promise<void> {
  const storage = await openStorage(instance.session, occurrence.entity);
  const { mapping, connector } = storage;
  takeKeyFromOuter(occurrence);
  requireKeys(instance, occurrence);
  const row = rowOf(occurrence, mapping);
  const { stored } = occurrence;
  const written = stored
    ? await updateRow(storage, stored, row)
    : await connector.insert(mapping.table, row);
  loadRow(occurrence, mapping, written);
  occurrence.collection.hitList?.cursor?.exclude(written);
}

/** Tells a user early that the record is out of date. The write checks again, under a lock. */
export async function lockRow(
  { session }: Instance,
  { entity, stored }: Occurrence,
): Promise<void> {
  if (stored) requireSame(await readAgain(await openStorage(session, entity), stored), stored);
}

export async function reloadOccurrence(instance: Instance, occurrence: Occurrence): Promise<void> {
  if (!occurrence.stored)
    throw new ProcError("UGENERR_ERROR", "The occurrence is not from the database");
  const storage = await openStorage(instance.session, occurrence.entity);
  const row = await readAgain(storage, occurrence.stored);
  if (!row) throw ioError("UIOSERR_OCC_NOT_FOUND", "Another user has deleted this record");
  loadRow(occurrence, storage.mapping, row);
  instance.data.resetModifications(occurrence);
}

export async function lockUnchanged({ mapping, connector }: Storage, stored: Row): Promise<void> {
  requireSame(await connector.selectForUpdate(mapping.table, identityOf(mapping, stored)), stored);
}

async function readAgain({ mapping, connector }: Storage, stored: Row): Promise<Row | undefined> {
  return (
    await connector.select({ table: mapping.table, where: identityOf(mapping, stored), limit: 1 })
  )[0];
}

async function updateRow(storage: Storage, stored: Row, row: Row): Promise<Row> {
  const { mapping, connector } = storage;
  await lockUnchanged(storage, stored);
  const changes = changesBetween(mapping, stored, row);
  if (changes.size === 0) return stored;
  return (await connector.update(mapping.table, identityOf(mapping, stored), changes))[0] ?? row;
}

function changesBetween({ table }: EntityTable, before: Row, after: Row): Changes {
  const changed = table.columns.filter(
    ({ index }) => !identical(before[index] ?? null, after[index] ?? null),
  );
  return new Map(changed.map((column) => [column, after[column.index] ?? null]));
}

function requireSame(now: Row | undefined, stored: Row): void {
  if (now?.every((value, index) => identical(value, stored[index] ?? null))) return;
  const what = now ? "changed" : "deleted";
  throw ioError(
    "UIOSERR_LOCK_DATA_MISMATCH",
    `Another user has ${what} this record since it was read`,
  );
}

/** Checked this late because a write trigger may be what gives a record its number. */
function requireKeys(instance: Instance, occurrence: Occurrence): void {
  const { entity, collection } = occurrence;
  if (entity.link?.direction === "down" && !collection.outer?.stored && entity.outer?.inDatabase) {
    const isOrphan = entity.link.pairs.some(({ inner }) => isEmpty(occurrence.value(inner)));
    if (isOrphan)
      throw new ProcError(
        "UVALERR_KEY_EMPTY",
        `Each ${entity.name} needs its ${entity.outer.name} to be filled in`,
      );
  }
  const faulty = primaryKey(entity)?.fields.find((field) => !isPlainValue(occurrence.value(field)));
  if (!faulty) return;
  instance.prompt = faulty;
  const label = labelOf(instance, faulty);
  if (isEmpty(occurrence.value(faulty)))
    throw new ProcError("UVALERR_KEY_EMPTY", `${label} must be filled in`);
  throw new ProcError("UVALERR_KEY_PROFILE", `${label} cannot have GOLD characters in it`);
}
