import { allOf } from "../../database/conditions.js";
import type { Aggregate, AggregateFunction } from "../../database/connector.js";
import type { EntityTable } from "../../database/tables.js";
import type { Builtin } from "../../language/signature.js";
import type { Selection } from "../../language/syntax.js";
import { statement } from "../../runtime/builtin.js";
import { criterionCondition } from "../../runtime/data/criteria.js";
import { findTwin, isKeyInDatabase } from "../../runtime/data/find-key.js";
import { openStorage } from "../../runtime/data/storage.js";
import { toInteger } from "../../values/convert.js";
import { ProcError } from "../../values/proc-error.js";
import { ENTITY } from "./parameters.js";

const AGGREGATES: ReadonlyMap<string, AggregateFunction> = new Map([
  ["count", "count"],
  ["sum", "sum"],
  ["min", "min"],
  ["max", "max"],
  ["ave", "avg"],
]);

/** A field without a function gives its value in one of the rows. */
function aggregateOf({ aggregate = "max", field }: Selection, mapping: EntityTable): Aggregate {
  const found = AGGREGATES.get(aggregate.toLowerCase());
  if (!found) throw new ProcError("UPROCERR_FUNCTION", `selectdb has no function ${aggregate}`);
  return { function: found, column: mapping.column(field) };
}

export const queries: readonly Builtin[] = [
  statement({
    name: "selectdb",
    summary:
      "Computes in the database: selectdb (max(FIELD)) from Entity u_where (...) to (Target). $status is the number of rows.",
    parameters: [
      ENTITY,
      { name: "Clauses", type: "query" },
      { name: "Target", type: "target", repeated: true },
    ],
    waits: true,
    async run(frame, [entity, { selections, where }, targets]) {
      const { session } = frame;
      if (selections.length !== targets.length) {
        throw new ProcError("UPROCERR_NARGUMENTS", "selectdb needs one target for each value");
      }
      const { mapping, connector } = await openStorage(session, frame.entity(entity));
      const condition = where ? criterionCondition(where, mapping, session.locale) : allOf([]);
      const aggregates = selections.map((selection) => aggregateOf(selection, mapping));
      const [count = 0, ...values] = await connector.aggregate(mapping.table, condition, [
        { function: "count" },
        ...aggregates,
      ]);
      targets.forEach((target, index) => target.set(values[index] ?? null));
      return toInteger(count);
    },
  }),
  statement({
    name: "findkey",
    summary:
      "Looks for the occurrence's key. $status is 1 if the component has it, 2 if the database has, and otherwise 0.",
    parameters: [ENTITY, { name: "Key", type: "integer", optional: true }],
    waits: true,
    async run(frame, [named, number = 1]) {
      const { entity, current, occurrences } = frame.collection(named);
      const key = entity.keys[number - 1];
      if (!key) throw new ProcError("UPROCERR_KEY", `${entity.name} has no key ${number}`);
      if (key.kind === "index")
        throw new ProcError("UPROCERR_NOT_A_KEY", `Key ${number} is only an index`);
      const twin = findTwin(current, key, occurrences);
      if (!twin) return (await isKeyInDatabase(frame.instance, current, key)) ? 2 : 0;
      frame.session.result = occurrences.indexOf(twin) + 1;
      return 1;
    },
  }),
];
