// The `write` statement. A row is changed only if it still is as it was read.
import type { Storage } from "../../database/connections.js";
import type { Changes, Column, Row } from "../../database/connector.js";
import { originOf, withOrigin, type StoredCell } from "../../database/origin.js";
import type { EntityTable } from "../../database/tables.js";
import { primaryKey, type Field } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";
import { toText } from "../../values/convert.js";
import { ioError, ProcError } from "../../values/proc-error.js";
import { isEmpty } from "../../values/value.js";
import { labelOf } from "../forms/labels.js";
import type { Instance } from "../instances/instance.js";
import type { Session } from "../session/session.js";
import { logRequest } from "./io-log.js";
import { takeKeyFromOuter } from "./key-transport.js";
import { allowsUpdates, lockUnchanged } from "./locking.js";
import type { Occurrence } from "./occurrence.js";
import { isPlainValue } from "./profiles.js";
import { requireKeysKept } from "./relationships.js";
import { isModified, loadWrittenRow, rowOf } from "./rows.js";
import { identityOf, openStorage, unchangedCell } from "./storage.js";

/** The range of character codes that a U_VERSION field cycles through. */
const VERSIONS = { first: 0x21, last: 0x7e } as const;

export async function writeOccurrence(instance: Instance, occurrence: Occurrence): Promise<void> {
  const { session } = instance;
  const { entity, stored } = occurrence;
  // The rows that `standsForRest` means are nullified by the outer occurrence's delete, once that can go ahead.
  if (!allowsUpdates(entity) || occurrence.standsForRest) return;
  const opening = openStorage(session, entity);
  const storage = opening instanceof Promise ? await opening : opening;
  const { mapping, connector } = storage;
  takeKeyFromOuter(occurrence);
  requireOuterKey(occurrence);
  const faulty = faultyKeyFields(occurrence, mapping);
  if (faulty.length > 0) await requireFilledByDatabase(instance, occurrence, storage, faulty);
  const given = rowOf(instance, occurrence, mapping);
  const row = withNextVersion(mapping, given instanceof Promise ? await given : given, stored);
  logRequest(session, stored ? "U" : "W", mapping.table.name);
  const isSet = ({ index }: Column): boolean => isModified(occurrence, mapping.fields[index]);
  const written = stored
    ? await updateRow(instance, storage, stored, row)
    : await connector.insert(mapping.table, withOuterCells(session, occurrence, storage, row), {
        isSet,
      });
  const converting = noteWritten(instance, occurrence, storage, written);
  if (converting) await converting;
}

/** Makes a row that the database has taken the occurrence's own. It waits only for format triggers. */
function noteWritten(
  instance: Instance,
  occurrence: Occurrence,
  { mapping, connector }: Storage,
  written: Row,
): ReturnType<typeof loadWrittenRow> {
  // A rollback leaves a text file as it is, so its record must not be stored again after a rollback.
  if (!connector.isSequential) instance.session.transaction.remember(occurrence);
  occurrence.collection.hitList?.cursor?.exclude(written, occurrence.stored);
  return loadWrittenRow(instance, occurrence, mapping, written);
}

async function updateRow(
  instance: Instance,
  storage: Storage,
  stored: Row,
  row: Row,
): Promise<Row> {
  const { mapping, connector } = storage;
  await lockUnchanged(storage, stored);
  const changes = changesBetween(mapping, stored, row);
  if (changes.size === 0) return stored;
  await requireKeysKept(instance.session, storage, stored, changes);
  if (connector.updateRow) return connector.updateRow(mapping.table, stored, changes);
  const [written] = await connector.update(mapping.table, identityOf(mapping, stored), changes);
  if (written) return written;
  throw ioError("UIOSERR_WRITE_FAILURE", "The database did not change the record");
}

/** Makes a new row refer to its outer row by that row's exact cells, where the values alone are less precise. */
function withOuterCells(
  { program }: Session,
  { entity, collection: { outer } }: Occurrence,
  { mapping }: Storage,
  row: Row,
): Row {
  const origin = outer?.stored && originOf(outer.stored);
  if (!origin || entity.link?.direction !== "down") return row;
  const cells: (StoredCell | undefined)[] = [];
  for (const pair of entity.link.pairs) {
    const index = mapping.fields.findIndex(({ name }) => name === pair.inner.name);
    if (index >= 0) cells[index] = unchangedCell(outer, pair.outer, program.tableOf(outer.entity));
  }
  return withOrigin([...row], { dialect: origin.dialect, cells, address: [] });
}

export function changesBetween({ table }: EntityTable, before: Row, after: Row): Changes {
  const changed = table.columns.filter(
    ({ index }) => !identical(before[index] ?? null, after[index] ?? null),
  );
  return new Map(changed.map((column) => [column, after[column.index] ?? null]));
}

/** Uniface, working on the same table, goes by this field alone to see that a row has changed. */
export function versionIndexOf({ fields }: EntityTable): number {
  return fields.findIndex(({ name }) => name === "U_VERSION");
}

export function withNextVersion(mapping: EntityTable, row: Row, stored: Row | undefined): Row {
  const index = versionIndexOf(mapping);
  if (index < 0) return row;
  const code = toText(stored?.[index] ?? "").charCodeAt(0);
  const next = code >= VERSIONS.first && code < VERSIONS.last ? code + 1 : VERSIONS.first;
  return row.with(index, String.fromCharCode(next));
}

function requireOuterKey(occurrence: Occurrence): void {
  const { entity, collection } = occurrence;
  if (entity.link?.direction === "down" && !collection.outer?.stored && entity.outer?.inDatabase) {
    const isOrphan = entity.link.pairs.some(({ inner }) => isEmpty(occurrence.value(inner)));
    if (isOrphan)
      throw new ProcError(
        "UVALERR_KEY_EMPTY",
        `Each ${entity.name} needs its ${entity.outer.name} to be filled in`,
      );
  }
}

/**
 * Checked this late because a write trigger may be what gives a record its number. A key that was read
 * is the database's business, however odd it is.
 */
function faultyKeyFields(occurrence: Occurrence, { fields }: EntityTable): Field[] {
  const { entity, stored } = occurrence;
  return (primaryKey(entity)?.fields ?? []).filter((field) => {
    const value = occurrence.value(field);
    if (isPlainValue(value)) return false;
    const index = fields.findIndex(({ name }) => name === field.name);
    return !stored || !identical(value, stored[index] ?? null);
  });
}

async function requireFilledByDatabase(
  instance: Instance,
  occurrence: Occurrence,
  { mapping, connector }: Storage,
  fields: readonly Field[],
): Promise<void> {
  const traits = occurrence.stored ? undefined : await connector.traitsOf?.(mapping.table);
  const filled = traits?.defaulted.map(({ index }) => mapping.fields[index]?.name) ?? [];
  const faulty = fields.find(
    (field) => !isEmpty(occurrence.value(field)) || !filled.includes(field.name),
  );
  if (!faulty) return;
  instance.prompt = faulty;
  const label = labelOf(instance, faulty);
  if (isEmpty(occurrence.value(faulty)))
    throw new ProcError("UVALERR_KEY_EMPTY", `${label} must be filled in`);
  throw new ProcError("UVALERR_KEY_PROFILE", `${label} cannot have GOLD characters in it`);
}
