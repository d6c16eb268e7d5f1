// The `delete` statement, and the delete rules of the model's relationships.
import type { Condition, Row } from "../../database/connector.js";
import type { RelationshipDefinition } from "../../sources/definitions.js";
import { relatedFields } from "../../sources/structure-builder.js";
import { FaultList } from "../../text/fault.js";
import { ProcError } from "../../values/proc-error.js";
import type { Instance } from "../instance.js";
import type { Session } from "../session.js";
import { linkCondition } from "./criteria.js";
import type { Occurrence } from "./occurrence.js";
import { havingValues, identityOf, openStorage, type Storage } from "./storage.js";
import { lockUnchanged } from "./write.js";

/** An occurrence that is not from the database stands for all the rows of a deleted outer one. */
export async function deleteOccurrence(
  { session }: Instance,
  { entity, stored, collection }: Occurrence,
): Promise<void> {
  const storage = await openStorage(session, entity);
  if (stored) {
    await lockUnchanged(storage, stored);
    await deleteRows(session, storage, identityOf(storage.mapping, stored));
  } else if (collection.outer?.isRemoved) {
    await deleteRows(session, storage, linkCondition(collection, storage.mapping));
  }
}

async function deleteRows(session: Session, one: Storage, where: Condition): Promise<void> {
  const { entity, table } = one.mapping;
  const relationships = entity.definition?.relationships ?? [];
  const rows = relationships.length > 0 ? await one.connector.select({ table, where }) : [];
  const applyRules = async (restricting: boolean): Promise<void> => {
    for (const relationship of relationships.filter(
      ({ deleteRule }) => (deleteRule === "restrict") === restricting,
    )) {
      for (const row of rows) await applyRule(session, one, row, relationship);
    }
  };
  await applyRules(true);
  // Before the cascade, so that rows which refer to each other do not send it round for ever.
  await one.connector.delete(table, where);
  await applyRules(false);
}

async function applyRule(
  session: Session,
  one: Storage,
  row: Row,
  relationship: RelationshipDefinition,
): Promise<void> {
  const many = await openStorage(session, relationship.name);
  const { mapping, connector } = many;
  const faults = new FaultList();
  const pairs = relatedFields(one.mapping.entity, mapping.entity, relationship, faults);
  faults.throwIfErrors();
  const where = havingValues(
    mapping,
    pairs.map((pair) => [pair.many, row[one.mapping.column(pair.one.name).index] ?? null]),
  );
  if (relationship.deleteRule === "cascade") {
    await deleteRows(session, many, where);
  } else if (relationship.deleteRule === "nullify") {
    await connector.update(
      mapping.table,
      where,
      new Map(pairs.map((pair) => [mapping.column(pair.many.name), null])),
    );
  } else if ((await connector.select({ table: mapping.table, where, limit: 1 })).length > 0) {
    throw new ProcError(
      "UVALERR_CONSTRAINT",
      `This ${one.mapping.entity.name} still has ${mapping.entity.name} records`,
    );
  }
}
