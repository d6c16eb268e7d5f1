import type { Storage } from "../../database/connections.js";
import {
  type Aggregate,
  type AggregateFunction,
  type Column,
  type Condition,
  type Row,
} from "../../database/connector.js";
import { primaryColumns, type EntityTable } from "../../database/tables.js";
import type { QueryClauses } from "../../language/query.js";
import type { Builtin } from "../../language/signature.js";
import type { Selection } from "../../language/syntax.js";
import { resolveClauses } from "../../runtime/data/clauses.js";
import { clausesCondition, type CriteriaScope } from "../../runtime/data/criteria.js";
import { countProfile, findTwin, isKeyInDatabase } from "../../runtime/data/find-key.js";
import { prepareKeySearch } from "../../runtime/data/key-index.js";
import { takeKeyFromOuter } from "../../runtime/data/key-transport.js";
import { openStorage } from "../../runtime/data/storage.js";
import { statement } from "../../runtime/execution/builtin.js";
import type { Session } from "../../runtime/session/session.js";
import type { Entity } from "../../sources/structure.js";
import { toInteger } from "../../values/convert.js";
import { hasCode, ioError, ProcError } from "../../values/proc-error.js";
import { baseTypeOf, type Value } from "../../values/value.js";
import { ENTITY, KEY, requireKey } from "./parameters.js";

const UNKNOWN_IN_WHERE = -20;
const AGGREGATES: ReadonlyMap<string, AggregateFunction> = new Map([
  ["count", "count"],
  ["sum", "sum"],
  ["min", "min"],
  ["max", "max"],
  ["ave", "avg"],
]);

/** An entity that the model lacks counts as a table that cannot be opened. */
async function openSelected(session: Session, entity: Entity | string): Promise<Storage> {
  try {
    return await openStorage(session, entity);
  } catch (error) {
    throw hasCode(error, "UPROCERR_ENTITY")
      ? ioError("UIOSERR_OPEN_FAILURE", error.description)
      : error;
  }
}

function selectedColumn(mapping: EntityTable, field: string): Column {
  try {
    return mapping.column(field);
  } catch (error) {
    throw error instanceof ProcError ? new ProcError("UGENERR_ERROR", error.description) : error;
  }
}

/** Unlike `read`, `selectdb` has a status of its own for an unknown field in its u_where. */
function selectionCondition(clauses: QueryClauses, scope: CriteriaScope): Condition {
  try {
    return clausesCondition(clauses, scope);
  } catch (error) {
    if (!hasCode(error, "UMISERR_UWHERE")) throw error;
    throw new ProcError(error.code, error.description, { status: UNKNOWN_IN_WHERE });
  }
}

function aggregateOf({ aggregate = "", field }: Selection, mapping: EntityTable): Aggregate {
  const found = AGGREGATES.get(aggregate.toLowerCase());
  if (!found) throw new ProcError("UPROCERR_FUNCTION", `selectdb has no function ${aggregate}`);
  const column = selectedColumn(mapping, field);
  if ((found === "sum" || found === "avg") && baseTypeOf(column.type) !== "numeric") {
    throw new ProcError(
      "UGENERR_ERROR",
      `${aggregate} needs a number, and ${field} is a ${column.type}`,
    );
  }
  return { function: found, column };
}

/** Computes the value of each selection. If no row matches, only a count has a value. */
async function select(
  storage: Storage,
  where: Condition,
  selections: readonly Selection[],
): Promise<(Value | undefined)[]> {
  const { mapping, connector } = storage;
  const computed = selections.filter(({ aggregate }) => aggregate);
  const aggregates = computed.map((selection) => aggregateOf(selection, mapping));
  const [count = 0, ...values] =
    computed.length > 0
      ? await connector.aggregate(mapping.table, where, [{ function: "count" }, ...aggregates])
      : [];
  const last = computed.length < selections.length ? await lastRow(storage, where) : undefined;
  return selections.map((selection) => {
    const { index } = selectedColumn(mapping, selection.field);
    const place = computed.indexOf(selection);
    if (place < 0) return last?.[index];
    return toInteger(count) > 0 || aggregates[place]?.function === "count"
      ? values[place]
      : undefined;
  });
}

async function lastRow(
  { mapping, connector }: Storage,
  where: Condition,
): Promise<Row | undefined> {
  const order = primaryColumns(mapping.table).map((column) => ({ column, descending: true }));
  return (await connector.select({ table: mapping.table, where, order, limit: 1 }))[0];
}

export const queries: readonly Builtin[] = [
  statement({
    name: "selectdb",
    summary:
      "Computes in the database: selectdb (max(FIELD)) from Entity u_where (...) to (Target). $status is 1. Where no row fits, only the target of a count is set.",
    differs:
      "min and max also take strings, and give a date or a time in its own type, not as a datetime.",
    parameters: [
      { name: "Entity", type: "word", optional: true },
      { name: "Clauses", type: "query" },
      { name: "Target", type: "target", repeated: true },
    ],
    waits: true,
    seesLocals: true,
    async run(frame, [name, clauses, targets]) {
      const { session, instance } = frame;
      if (clauses.selections.length !== targets.length) {
        throw new ProcError("UPROCERR_NARGUMENTS", "selectdb needs one target for each value");
      }
      const entity =
        name === undefined ? frame.entity() : instance.component.structure.findEntity(name);
      const storage = await openSelected(session, entity ?? name ?? "");
      const entityName = entity?.name ?? name?.toUpperCase().split(".")[0] ?? "";
      const scope = { mapping: storage.mapping, entityName, locale: session.locale };
      const where = selectionCondition(await resolveClauses(frame, clauses), scope);
      const values = await select(storage, where, clauses.selections);
      values.forEach((value, index) => value !== undefined && targets[index]?.set(value));
      return 1;
    },
  }),
  statement({
    name: "lookup",
    summary: "Puts in $status the number of rows that fit the current occurrence's profile.",
    waits: true,
    run: (frame) => countProfile(frame.instance, frame.collection().current),
  }),
  statement({
    name: "findkey",
    summary:
      "Looks for the occurrence's key. $status is 1 if the component has it, 2 if the database has, and otherwise 0.",
    parameters: [ENTITY, KEY],
    waits: true,
    async run(frame, [named, number]) {
      const { entity, current, occurrences } = frame.collection(named);
      const key = requireKey(entity, number);
      takeKeyFromOuter(current);
      await prepareKeySearch(frame.session, current.collection, key);
      const twin = findTwin(current, key, occurrences);
      if (!twin) return (await isKeyInDatabase(frame.instance, current, key)) ? 2 : 0;
      frame.session.result = occurrences.indexOf(twin) + 1;
      return 1;
    },
  }),
];
