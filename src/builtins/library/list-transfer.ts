// Copies between a list and fields, variables or successive occurrences.
import type { ArgumentSlot } from "../../language/context.js";
import type { Builtin } from "../../language/signature.js";
import { makeCurrent } from "../../runtime/data/fetch.js";
import { assignField } from "../../runtime/data/modify.js";
import { statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { findVariable } from "../../runtime/execution/named-variables.js";
import { isUpEntity, type Entity, type Field } from "../../sources/structure.js";
import { toText } from "../../values/convert.js";
import { idPart, List, pairItem, valuePart } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import { CHANGED_LIST, LIST } from "./parameters.js";

type Qualifiers = ReadonlySet<string>;

/** A field or a variable. */
interface Place {
  readonly value: Value;
  set(value: Value): Promise<void> | void;
}

/** The fields of successive occurrences that hold the two parts of the items. */
interface Columns {
  readonly id?: Field;
  readonly value?: Field;
  /** The entity whose occurrences correspond to the list's items. */
  readonly entity: Entity;
}

const NAMES = [
  { name: "FieldOrEntity", type: "word", optional: true },
  { name: "ValueField", type: "word", optional: true },
] as const;
const QUALIFIERS = ["id", "occ", "field", "component", "local", "global"];

function fieldPlace(frame: Frame, field: Field, qualifiers: Qualifiers): Place {
  return {
    value: frame.field(field),
    set: (value) => assignField(frame.instance, field, value, qualifiers.has("init")),
  };
}

/** An id without dollar signs is a field, unless a qualifier makes it a variable. */
function placeNamed(frame: Frame, id: string, qualifiers: Qualifiers): Place | undefined {
  const { instance } = frame;
  if (id.startsWith("$")) return findVariable(instance, id);
  if (qualifiers.has("global")) return findVariable(instance, `$$${id}`);
  if (qualifiers.has("component") || qualifiers.has("local"))
    return findVariable(instance, `$${id}$`);
  const field = frame.findField(id);
  return field && fieldPlace(frame, field, qualifiers);
}

/** A name written without quotes may also be that of a field which holds the entity's name. */
function entityNamed(frame: Frame, name: string | undefined): Entity {
  if (!name) return frame.entity();
  const holder = frame.instance.component.structure.findEntity(name)
    ? undefined
    : frame.findField(name);
  return frame.requireEntity(holder ? frame.field(holder) : name);
}

function columnsOf(frame: Frame, names: (string | undefined)[], qualifiers: Qualifiers): Columns {
  const [first, second] = names.map((name) => (name ? frame.requireField(name) : undefined));
  const entities = [first, second].flatMap((field) => field?.entity ?? []);
  let entity = entities.find((candidate) => !isUpEntity(candidate)) ?? entities[0];
  if (!entity || (second && !qualifiers.has("id"))) {
    throw new ProcError("UPROCERR_NARGUMENTS", "Without /id or /occ, name exactly one field");
  }
  while (isUpEntity(entity) && entity.outer) entity = entity.outer;
  return qualifiers.has("id") ? { id: first, value: second, entity } : { value: first, entity };
}

async function spreadByName(
  { session }: Frame,
  list: List,
  find: (id: string) => Place | undefined,
): Promise<number> {
  let count = 0;
  for (const item of list.items()) {
    const place = find(idPart(item));
    const pending = place?.set(valuePart(item));
    if (pending) await pending;
    if (place) count++;
    if (--session.fuel < 0) await session.yieldIfDue();
  }
  return count;
}

async function spreadOverOccurrences(
  frame: Frame,
  list: List,
  { id, value, entity }: Columns,
  qualifiers: Qualifiers,
): Promise<number> {
  const collection = frame.collection(entity);
  for (const [index, item] of list.items().entries()) {
    if (index > 0) collection.insert(collection.index + 1);
    if (id) await fieldPlace(frame, id, qualifiers).set(idPart(item));
    const text = qualifiers.has("id") ? valuePart(item) : item;
    if (value) await fieldPlace(frame, value, qualifiers).set(text);
    collection.current.isPlaceholder = false;
    if (--frame.session.fuel < 0) await frame.session.yieldIfDue();
  }
  return list.length;
}

async function gatherOccurrences(frame: Frame, { id, value, entity }: Columns): Promise<string[]> {
  const { instance } = frame;
  const collection = frame.collection(entity);
  if (collection.isEmpty) return [];
  const [start, { currentEntity }] = [collection.index + 1, instance.data];
  const textOf = (field: Field | undefined): string => (field ? toText(frame.field(field)) : "");
  const items: string[] = [];
  while (await makeCurrent(instance, collection, start + items.length)) {
    items.push(id ? pairItem(textOf(id), textOf(value)) : textOf(value));
    if (--frame.session.fuel < 0) await frame.session.yieldIfDue();
  }
  await makeCurrent(instance, collection, start);
  instance.data.currentEntity = currentEntity;
  return items;
}

function gatherFields(frame: Frame, entity: Entity, onlyModified: boolean): string[] {
  const { modifications } = frame.collection(entity).current;
  return entity.fields
    .filter((field) => !onlyModified || modifications?.has(field))
    .map((field) => pairItem(field.name, toText(frame.field(field))));
}

function refresh(frame: Frame, target: ArgumentSlot, qualifiers: Qualifiers): number {
  let count = 0;
  const items = frame.session.toList(target.value).items();
  const refreshed = items.map((item) => {
    const place = placeNamed(frame, idPart(item), qualifiers);
    if (place) count++;
    return place ? pairItem(idPart(item), toText(place.value)) : item;
  });
  target.set(List.of(refreshed));
  return count;
}

export const listTransfer: readonly Builtin[] = [
  statement({
    name: "getlistitems",
    summary:
      "Copies a list's items to successive occurrences, or to the fields and variables that their ids name.",
    qualifiers: [...QUALIFIERS, "init"],
    parameters: [LIST, ...NAMES],
    waits: true,
    run(frame, [list, ...names], qualifiers) {
      if (qualifiers.has("occ")) {
        const entity = entityNamed(frame, names[0]);
        return spreadByName(frame, list, (id) => {
          const field = frame.instance.component.structure.findField(id, entity);
          return field?.entity === entity ? fieldPlace(frame, field, qualifiers) : undefined;
        });
      }
      if (qualifiers.has("id") && !names.some(Boolean)) {
        return spreadByName(frame, list, (id) => placeNamed(frame, id, qualifiers));
      }
      return spreadOverOccurrences(frame, list, columnsOf(frame, names, qualifiers), qualifiers);
    },
  }),
  statement({
    name: "putlistitems",
    summary:
      "Fills a list from successive occurrences, from one occurrence, or from what its ids name.",
    qualifiers: [...QUALIFIERS, "modonly"],
    parameters: [CHANGED_LIST, ...NAMES],
    waits: true,
    async run(frame, [target, ...names], qualifiers) {
      const isOccurrence = qualifiers.has("occ");
      if (!isOccurrence && qualifiers.has("id") && !names.some(Boolean)) {
        return refresh(frame, target, qualifiers);
      }
      const items = isOccurrence
        ? gatherFields(frame, entityNamed(frame, names[0]), qualifiers.has("modonly"))
        : await gatherOccurrences(frame, columnsOf(frame, names, qualifiers));
      target.set(List.of(items));
      return items.length;
    },
  }),
];
