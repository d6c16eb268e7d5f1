// The statements that move through an entity's occurrences, and add, drop and order them.
import type { Builtin } from "../../language/signature.js";
import type { Collection } from "../../runtime/data/collection.js";
import { DISCARDED, fetchAll, fetchUpTo, makeCurrent } from "../../runtime/data/fetch.js";
import { takeKeyFromOuter } from "../../runtime/data/key-transport.js";
import { assignField } from "../../runtime/data/modify.js";
import type { Occurrence } from "../../runtime/data/occurrence.js";
import { isPlainValue } from "../../runtime/data/profiles.js";
import { statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import type { Instance } from "../../runtime/instances/instance.js";
import { primaryKey, type Field } from "../../sources/structure.js";
import { toInteger, toText } from "../../values/convert.js";
import { after, type Pending } from "../../values/pending.js";
import { ProcError } from "../../values/proc-error.js";
import { isEmpty } from "../../values/value.js";
import { tolerate } from "../tolerate.js";
import { collectionNamed, ENTITY, ENTITY_NAME, takingEntityName, fieldOf } from "./parameters.js";

const POSITION = { name: "Position", type: "integer", optional: true } as const;

/** Fetches as far as is needed, and gives the position meant: negative is the last, 0 the current one. */
function reach(instance: Instance, collection: Collection, position: number): Pending<number> {
  if (position === 0 || !collection.hitList) return positionMeant(collection, position);
  const fetching = fetchUpTo(instance, collection, position < 0 ? Infinity : position);
  return fetching
    ? reachAfter(fetching, collection, position)
    : positionMeant(collection, position);
}

// Work that has to wait goes on in a function of its own, here and below. A closure would cost each
// call some memory, also the many calls that do not wait.

async function reachAfter(
  fetching: Promise<void>,
  collection: Collection,
  position: number,
): Promise<number> {
  await fetching;
  return positionMeant(collection, position);
}

function positionMeant(collection: Collection, position: number): number {
  if (position === 0) return collection.index + 1;
  return position < 0 ? collection.length : position;
}

function outOfRange({ entity }: Collection, position: number): ProcError {
  return new ProcError("UPROCERR_RANGE", `${entity.name} has no occurrence ${position}`);
}

/** Refuses a move in a Record component, which has only one record at a time. */
function requireMovable(instance: Instance, { entity }: Collection): void {
  if (entity.outer || instance.access !== "record") return;
  throw new ProcError("UGENERR_ERROR", `${entity.name} is the outer entity of a Record component`);
}

function goTo(instance: Instance, collection: Collection, position: number): Pending<number> {
  const wanted = reach(instance, collection, position);
  if (typeof wanted !== "number") return goToAfter(instance, collection, wanted);
  const isThere = makeCurrent(instance, collection, wanted);
  return isThere === true ? wanted : requireThere(collection, wanted, isThere);
}

async function goToAfter(
  instance: Instance,
  collection: Collection,
  reaching: Promise<number>,
): Promise<number> {
  const wanted = await reaching;
  return requireThere(collection, wanted, makeCurrent(instance, collection, wanted));
}

function requireThere(
  collection: Collection,
  wanted: number,
  isThere: Pending<boolean>,
): Pending<number> {
  return after(isThere, (found) => {
    if (!found) throw outOfRange(collection, wanted);
    return wanted;
  });
}

/** Moves every entity to a position. An entity that has no such position stays where it is. */
async function goEverywhere(instance: Instance, position: number): Promise<number> {
  const { data, component } = instance;
  if (position < 0) await fetchAll(instance, data.outermost);
  for (const entity of component.structure.entities) {
    const collection = data.collection(entity);
    const wanted = await reach(instance, collection, position);
    if (wanted <= collection.length) collection.index = wanted - 1;
  }
  return 0;
}

function create(collection: Collection, given: number, reached: number): number {
  const { data, entity, length } = collection;
  const position = given < 0 ? reached + 1 : reached;
  if (position > length + 1) throw outOfRange(collection, position);
  takeKeyFromOuter(collection.insert(position - 1));
  data.markReshaped(collection);
  data.currentEntity = entity;
  return collection.index + 1;
}

async function createAfter(
  reaching: Promise<number>,
  collection: Collection,
  given: number,
): Promise<number> {
  return create(collection, given, await reaching);
}

function remove(collection: Collection, position: number): number {
  collection.data.remove(collection, position - 1);
  // The collection counts as reshaped even if it had only the empty occurrence.
  collection.data.markReshaped(collection);
  return collection.index + 1;
}

/** The next hit is fetched first, since it becomes the current occurrence. */
async function fetchAndRemove(
  instance: Instance,
  collection: Collection,
  reaching: Pending<number>,
): Promise<number> {
  const position = await reaching;
  await fetchUpTo(instance, collection, position + 1);
  return remove(collection, position);
}

function discard(frame: Frame, collection: Collection, from: number, to?: number): Pending<number> {
  if (collection.data.isSerializing) {
    throw new ProcError("UPROCERR_COMPONENTLOCK", "The occurrences are being saved", {
      status: -3,
    });
  }
  const first = reach(frame.instance, collection, from);
  if (typeof first !== "number" || to !== undefined)
    return reachAndDiscard(frame, collection, first, from, to);
  return discardFetched(frame, collection, first, first, from);
}

function reachAndDiscard(
  frame: Frame,
  collection: Collection,
  reaching: Pending<number>,
  from: number,
  to: number | undefined,
): Pending<number> {
  return after(reaching, (first) =>
    after(to === undefined ? first : reach(frame.instance, collection, to), (last) =>
      discardFetched(frame, collection, first, last, from),
    ),
  );
}

/** `from` is the first position as the program gave it. */
function discardFetched(
  { instance, module, trigger }: Frame,
  collection: Collection,
  first: number,
  last: number,
  from: number,
): Pending<number> {
  const { data, entity } = collection;
  if (first > collection.length) throw outOfRange(collection, first);
  if (last < first) throw outOfRange(collection, last);
  collection.discard(first - 1, last - first + 1);
  data.currentEntity = entity;
  const isInRead = collection.reading !== undefined && trigger.entity === entity;
  if (isInRead && module === instance.findTrigger("READ", entity)) throw DISCARDED;
  // A position that is named counts as a range, unless it is the first. After a range, no occurrence is the next.
  const next = last !== first || (from !== 0 && first > 1) ? 0 : first;
  // The next hit is fetched, since an entity that has hits left must never be empty.
  const fetching = fetchUpTo(instance, collection, 1);
  return fetching ? endDiscardAfter(fetching, collection, next) : endDiscard(collection, next);
}

function endDiscard({ data, size }: Collection, next: number): Pending<number> {
  return data.holds.afterDropping(next <= size ? next : 0);
}

async function endDiscardAfter(
  fetching: Promise<void>,
  collection: Collection,
  next: number,
): Promise<number> {
  await fetching;
  return endDiscard(collection, next);
}

async function move(
  frame: Frame,
  collection: Collection,
  position: number,
  fields: readonly Field[],
): Promise<number | undefined> {
  const { instance } = frame;
  const source = collection.current;
  const wanted = await goTo(instance, collection, position);
  const target = collection.current;
  if (target === source) return wanted;
  const flaw = keyFlaw(source, target, fields);
  for (const field of fields) await assignField(instance, field, source.value(field), false);
  collection.discard(collection.indexOf(source), 1);
  collection.index = collection.indexOf(target);
  return tolerate(frame, flaw, collection.index + 1);
}

/** Says why the move would spoil the target's primary key, if it would. */
function keyFlaw(
  source: Occurrence,
  target: Occurrence,
  moved: readonly Field[],
): ProcError | undefined {
  const spoilt = primaryKey(target.entity)?.fields.find(
    (field) =>
      moved.includes(field) &&
      isPlainValue(target.value(field)) &&
      !isPlainValue(source.value(field)),
  );
  if (!spoilt) return undefined;
  return isEmpty(source.value(spoilt))
    ? new ProcError("UVALERR_KEY_EMPTY", `The move has emptied the key field ${spoilt.name}`)
    : new ProcError("UVALERR_KEY_PROFILE", `The key field ${spoilt.name} has been given a profile`);
}

export const occurrences: readonly Builtin[] = [
  takingEntityName(
    statement({
      name: "setocc",
      summary: 'Makes an occurrence current; -1 is the last. The entity "*" stands for all.',
      parameters: [ENTITY_NAME, POSITION],
      waits: true,
      run(frame, [name, position = 0]) {
        if (name === "*") return goEverywhere(frame.instance, position);
        const entity = name === undefined ? undefined : frame.requireEntity(name);
        const collection = frame.collection(entity);
        requireMovable(frame.instance, collection);
        return goTo(frame.instance, collection, position);
      },
    }),
  ),
  statement({
    name: "creocc",
    summary:
      "Creates an empty occurrence at a position; -1 appends, 0 inserts before the current one.",
    differs:
      "The first one takes the place of the empty occurrence also when a field has a declared initial value.",
    parameters: [ENTITY, POSITION],
    waits: true,
    run(frame, [entity, position = 0]) {
      const collection = frame.collection(entity);
      const reached = reach(frame.instance, collection, position);
      if (typeof reached !== "number") return createAfter(reached, collection, position);
      return create(collection, position, reached);
    },
  }),
  statement({
    name: "remocc",
    summary: "Removes an occurrence, for the next store to delete.",
    parameters: [ENTITY, POSITION],
    waits: true,
    run(frame, [entity, position = 0]) {
      const { instance } = frame;
      const collection = frame.collection(entity);
      requireMovable(instance, collection);
      const wanted = goTo(instance, collection, position);
      if (typeof wanted === "number" && !collection.hitList) return remove(collection, wanted);
      return fetchAndRemove(instance, collection, wanted);
    },
  }),
  takingEntityName(
    statement({
      name: "discard",
      summary:
        "Forgets an occurrence or a range, and leaves the database alone. $status is the position of the next one, or 0 if that has not been fetched.",
      parameters: [ENTITY_NAME, { ...POSITION, name: "From" }, { ...POSITION, name: "To" }],
      waits: true,
      run(frame, [name, from = 0, to]) {
        return discard(frame, collectionNamed(frame, name), from, to);
      },
    }),
  ),
  takingEntityName(
    statement({
      name: "moveocc",
      summary:
        "Copies the listed fields, or with /allfields all, to another occurrence, and drops the current one.",
      differs:
        "A move that spoils the target's key is made all the same, and only `$procerror` is -302 or -303.",
      qualifiers: ["allfields"],
      parameters: [
        ENTITY_NAME,
        { ...POSITION, type: "any" },
        { name: "Fields", type: "string", optional: true },
      ],
      waits: true,
      run(frame, values, qualifiers) {
        const namesEntity = !/^-?\d+$/.test(values[0] ?? "");
        const [name, position = 0, list = ""] = namesEntity ? values : [undefined, ...values];
        const collection = frame.collection(
          name === undefined ? undefined : frame.requireEntity(name),
        );
        const { entity } = collection;
        const names = toText(list).match(/[^\s,\x1b]+/g) ?? [];
        const listed = names.map((field) => fieldOf(frame, entity, field));
        return move(
          frame,
          collection,
          toInteger(position),
          qualifiers.has("allfields") ? entity.fields : listed,
        );
      },
    }),
  ),
];
