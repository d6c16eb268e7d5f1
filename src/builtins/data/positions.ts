// Counting occurrences and hits, and looking at an occurrence's neighbours.
import type { Builtin } from "../../language/signature.js";
import type { Collection } from "../../runtime/data/collection.js";
import { fetchUpTo } from "../../runtime/data/fetch.js";
import type { Occurrence } from "../../runtime/data/occurrence.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { choice } from "../../sources/definitions.js";
import { identical } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import { ENTITY, ENTITY_NAME, FIELD, fieldOf, takingEntityName } from "./parameters.js";

function counter(name: string, summary: string, count: (collection: Collection) => Value): Builtin {
  return builtinFunction({
    name,
    summary,
    parameters: [ENTITY],
    run: (frame, [entity]) => count(frame.collection(entity)),
  });
}

/** A removed occurrence counts until it has been deleted. */
function countFetched(collection: Collection): number {
  return collection.countStored(collection.length) + collection.removed.length;
}

async function countSteppedHits(collection: Collection): Promise<number> {
  const { hitList } = collection;
  const fetched = countFetched(collection);
  if (!hitList || hitList.isComplete) return fetched + ((await hitList?.remaining()) ?? 0);
  const leftInStep = (hitList.step - (hitList.reads % hitList.step)) % hitList.step;
  const left = await hitList.remaining(leftInStep);
  return left < leftInStep ? fetched + left : -(fetched + left);
}

async function neighbour(
  frame: Frame,
  collection: Collection,
  step: number,
): Promise<Occurrence | undefined> {
  await fetchUpTo(frame.instance, collection, collection.index + step + 1);
  return collection.at(collection.index + step);
}

function neighbouringValue(name: string, step: number): Builtin {
  return builtinFunction({
    name: `$${name}`,
    summary: `The field's value in the ${name} occurrence; empty if there is none.`,
    parameters: [FIELD],
    waits: true,
    async run(frame, [named]) {
      const field = frame.currentField(named);
      return (await neighbour(frame, frame.collection(field.entity), step))?.value(field) ?? "";
    },
  });
}

export const positions: readonly Builtin[] = [
  counter("$curocc", "The position of the current occurrence.", ({ visitor, position }) =>
    visitor ? "" : position,
  ),
  counter(
    "$totocc",
    "The number of occurrences in the component; at least 1.",
    ({ occurrences }) => occurrences.length,
  ),
  {
    ...counter(
      "$empty",
      "1 if the entity has only its empty occurrence; 2 if it is then not printed.",
      ({ isEmpty, entity }) =>
        isEmpty && choice(entity, "printempty") === "false" ? 2 : Number(isEmpty),
    ),
    differs: "It takes only an entity, since a picture has no named area frames.",
  },
  counter("$totdbocc", "The number of occurrences that are from the database.", countFetched),
  counter(
    "$dbocc",
    "The position of the occurrence among those from the database; 0 for a new one.",
    (collection) => (collection.current.stored ? collection.countStored(collection.index + 1) : 0),
  ),
  builtinFunction({
    name: "$hits",
    summary: "The number of hits, fetched or not.",
    parameters: [ENTITY],
    waits: true,
    async run(frame, [entity]) {
      const collection = frame.collection(entity);
      await fetchUpTo(frame.instance, collection, 1);
      return countFetched(collection) + ((await collection.hitList?.remaining()) ?? 0);
    },
  }),
  builtinFunction({
    name: "$curhits",
    summary: "The number of hits so far, in steps of ten; negative while there may be more.",
    parameters: [ENTITY],
    waits: true,
    run: (frame, [entity]) => countSteppedHits(frame.collection(entity)),
  }),
  neighbouringValue("next", 1),
  neighbouringValue("previous", -1),
  takingEntityName(
    statement({
      name: "compare",
      summary:
        "compare/next (FIELD, ...) from Entity: $result is 1 if the next or /previous occurrence has the same values, 0 if not, -1 if there is none.",
      qualifiers: ["next", "previous"],
      parameters: [ENTITY_NAME, { name: "Fields", type: "query" }],
      waits: true,
      async run(frame, [name, { selections }], qualifiers) {
        const { session } = frame;
        session.result = 0;
        const collection = frame.collection(
          name === undefined ? undefined : frame.requireEntity(name),
        );
        const fields = selections.map(({ field }) => fieldOf(frame, collection.entity, field));
        const other = await neighbour(frame, collection, qualifiers.has("previous") ? -1 : 1);
        const isSame = fields.every((field) =>
          identical(collection.current.value(field), other?.value(field) ?? null),
        );
        session.result = other ? Number(isSame) : -1;
        return 0;
      },
    }),
  ),
];
