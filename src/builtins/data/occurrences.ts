import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/builtin.js";
import type { Collection } from "../../runtime/data/collection.js";
import { fetchUpTo, makeCurrent } from "../../runtime/data/retrieve.js";
import type { Instance } from "../../runtime/instance.js";
import { ProcError } from "../../values/proc-error.js";
import { ENTITY } from "./parameters.js";

const POSITION = { name: "Position", type: "integer", optional: true } as const;

/** Fetches as far as is needed, and gives the position meant: negative is the last, 0 the current one. */
async function reach(
  instance: Instance,
  collection: Collection,
  position: number,
): Promise<number> {
  if (position === 0) return collection.index + 1;
  await fetchUpTo(instance, collection, position < 0 ? Infinity : position);
  return position < 0 ? collection.occurrences.length : position;
}

function outOfRange({ entity }: Collection, position: number): ProcError {
  return new ProcError("UPROCERR_RANGE", `${entity.name} has no occurrence ${position}`);
}

async function goTo(instance: Instance, collection: Collection, position: number): Promise<number> {
  const wanted = await reach(instance, collection, position);
  if (!(await makeCurrent(instance, collection, wanted))) throw outOfRange(collection, wanted);
  return wanted;
}

export const occurrences: readonly Builtin[] = [
  statement({
    name: "setocc",
    summary: "Makes an occurrence current; -1 is the last.",
    parameters: [ENTITY, POSITION],
    waits: true,
    run: (frame, [entity, position = 0]) =>
      goTo(frame.instance, frame.collection(entity), position),
  }),
  statement({
    name: "creocc",
    summary:
      "Creates an empty occurrence at a position; -1 appends, 0 inserts before the current one.",
    parameters: [ENTITY, POSITION],
    waits: true,
    async run(frame, [entity, position = 0]) {
      const collection = frame.collection(entity);
      const wanted = (await reach(frame.instance, collection, position)) + (position < 0 ? 1 : 0);
      if (wanted > collection.occurrences.length + 1) throw outOfRange(collection, wanted);
      collection.insert(wanted - 1);
      collection.data.currentEntity = collection.entity;
      return collection.index + 1;
    },
  }),
  statement({
    name: "remocc",
    summary: "Removes an occurrence, for the next store to delete.",
    parameters: [ENTITY, POSITION],
    waits: true,
    async run(frame, [entity, position = 0]) {
      const collection = frame.collection(entity);
      const wanted = await goTo(frame.instance, collection, position);
      await fetchUpTo(frame.instance, collection, wanted + 1);
      collection.data.remove(collection, wanted - 1);
      return collection.index + 1;
    },
  }),
  builtinFunction({
    name: "$curocc",
    summary: "The position of the current occurrence.",
    parameters: [ENTITY],
    run(frame, [entity]) {
      const { visitor, index } = frame.collection(entity);
      return visitor ? "" : index + 1;
    },
  }),
  builtinFunction({
    name: "$totocc",
    summary: "The number of occurrences in the component; at least 1.",
    parameters: [ENTITY],
    run: (frame, [entity]) => frame.collection(entity).occurrences.length,
  }),
  builtinFunction({
    name: "$empty",
    summary: "1 if the entity has only its empty occurrence.",
    parameters: [ENTITY],
    run: (frame, [entity]) => Number(frame.collection(entity).isEmpty),
  }),
];
