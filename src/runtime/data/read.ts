// The `read` statement, which the read trigger runs for each occurrence.
import { allOf } from "../../database/conditions.js";
import type { Connector, Row } from "../../database/connector.js";
import type { QueryClauses } from "../../language/query.js";
import { choice } from "../../sources/definitions.js";
import { isUpEntity, type Entity } from "../../sources/structure.js";
import { ioError, ProcError } from "../../values/proc-error.js";
import type { Instance } from "../instance.js";
import type { Collection } from "./collection.js";
import { clausesCondition } from "./criteria.js";
import { HitList, RETRIEVE_TYPES } from "./hit-list.js";
import { logClauses, logFetch, logRequest } from "./io-log.js";
import type { Occurrence } from "./occurrence.js";
import { linkCondition, profileOf } from "./profiles.js";
import { parseOptions, parseOrder } from "./read-options.js";
import { loadRow } from "./rows.js";
import { identityOf, openStorage } from "./storage.js";
import { Transaction } from "./transaction.js";

/** Fills the current occurrence with the next hit. Only the first `read` looks at the clauses. */
export async function readOccurrence(
  instance: Instance,
  collection: Collection,
  clauses: () => Promise<QueryClauses>,
  locks: boolean,
): Promise<void> {
  const { entity, reading, current, data } = collection;
  if (!entity.inDatabase) return;
  if (!reading) {
    throw new ProcError(
      "UPROCERR_STATEMENT",
      "read belongs in a read trigger, which retrieve fires",
    );
  }
  const isFirst = !reading.isOpen;
  if (isFirst) await select(instance, collection, reading, await clauses());
  const isLocking = locks || choice(entity, "locking") === "paranoid";
  if (current.stored) current.stored = undefined;
  const next = isLocking ? nextLockedRow(instance, entity, reading) : reading.take();
  const row = next instanceof Promise ? await next : next;
  if (!row) throw noMoreHits(entity, reading);
  reading.reads++;
  logFetch(instance.session, entity, reading.reads);
  if (isFirst) current.setValues(data.initialValues(entity));
  if (data.omittedFields.size > 0) current.omitted = data.omittedFields.get(entity);
  data.resetModifications(current);
  const converting = loadRow(instance, current, instance.session.program.tableOf(entity), row);
  if (converting) await converting;
  if (isLocking) instance.session.part(Transaction).noteLock(current);
  prepareInnerEntities(instance, current, reading);
}

async function select(
  { session }: Instance,
  collection: Collection,
  hitList: HitList,
  clauses: QueryClauses,
): Promise<void> {
  const { entity, current } = collection;
  const { mapping } = await openStorage(session, entity);
  const { connections } = session;
  const connect = async (): Promise<Connector> => (await connections.storageOf(mapping)).connector;
  const { profile, ignoresOuter, retrieveType } = hitList.search;
  const { locale } = session;
  const order = parseOrder(clauses.orderBy ?? "", mapping);
  const { step, ...page } = parseOptions(clauses.options ?? "", order.length > 0);
  const where = allOf([
    ...(ignoresOuter ? [] : [linkCondition(collection, mapping)]),
    ...(profile ? [profile] : []),
    profileOf(current, mapping, locale),
    clausesCondition(clauses, { mapping, entityName: entity.name, locale }),
  ]);
  logRequest(session, "S", mapping.table.name);
  logClauses(session, where, order);
  hitList.step = step ?? hitList.step;
  // A page of one row would skip it.
  const isByKey =
    retrieveType === RETRIEVE_TYPES.single || retrieveType === RETRIEVE_TYPES.reconnect;
  await hitList.open(connect, { table: mapping.table, where, order, ...(isByKey ? {} : page) });
}

/** A row that has been deleted since it was selected is passed over. */
async function nextLockedRow(
  { session }: Instance,
  entity: Entity,
  hitList: HitList,
): Promise<Row | undefined> {
  const { mapping, connector } = await openStorage(session, entity);
  for (let row; (row = await hitList.take());) {
    const locked = await connector.lock(mapping.table, identityOf(mapping, row));
    if (locked) return locked;
  }
  return undefined;
}

function noMoreHits({ name }: Entity, { reads }: HitList): ProcError {
  return reads > 0
    ? ioError("UIOSERR_END_OF_HITLIST", `There are no more hits of ${name}`)
    : ioError("UIOSERR_OCC_NOT_FOUND", `No ${name} was found`);
}

/** Gives them hit lists, so that the rest of the read trigger can already go through them. */
function prepareInnerEntities(instance: Instance, outer: Occurrence, { search }: HitList): void {
  const { innerProfiles } = search;
  for (const entity of outer.entity.inner) {
    if (!entity.inDatabase || !instance.findTrigger("READ", entity)) continue;
    const collection = instance.data.innerCollection(outer, entity);
    if (!collection.isEmpty) collection.clear();
    const profile = isUpEntity(entity) ? undefined : innerProfiles?.get(entity);
    collection.hitList = new HitList({
      retrieveType: RETRIEVE_TYPES.first,
      profile,
      innerProfiles,
    });
  }
}
