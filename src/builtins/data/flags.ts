// The flags that say what has been modified, and what has still to be validated.
import type { Builtin, Parameter } from "../../language/signature.js";
import type { Collection } from "../../runtime/data/collection.js";
import type { ComponentData } from "../../runtime/data/component-data.js";
import { allowsUpdates } from "../../runtime/data/locking.js";
import type { ValidationTarget } from "../../runtime/data/modifications.js";
import type { Occurrence } from "../../runtime/data/occurrence.js";
import {
  isInstanceModified,
  isOccurrenceModified,
} from "../../runtime/data/old-modification-rules.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { FieldEndState } from "../../runtime/forms/editor-state.js";
import type { Instance } from "../../runtime/instances/instance.js";
import { isUpEntity, type Entity, type Field, type Key } from "../../sources/structure.js";
import { EMPTY_STATUS, toText } from "../../values/convert.js";
import { hasProfileCharacters } from "../../values/gold.js";
import { requireInstance, requireTrueInstance } from "../components/lookup.js";
import { ENTITY, FIELD, KEY, requireKey } from "./parameters.js";

const NAME = { name: "Name", type: "string", optional: true } as const;
const INSTANCE = { name: "Instance", type: "string", optional: true } as const;

/** Setting a flag also works in a form that `run` started, since only reading it is refused there. */
function instanceMeant(frame: Frame, name: string | undefined): Instance {
  return (frame.instance.isShell ? requireTrueInstance : requireInstance)(frame, name);
}

/** For `$keycheck`, a field stands for the entity that it names, or else for its own. */
function checkedKey(
  frame: Frame,
  name: string | undefined,
  number: number | undefined,
): [Entity, Key] {
  const { structure } = frame.instance.component;
  const field =
    name === undefined || structure.findEntity(name) ? undefined : frame.findField(name);
  const byField = field && (structure.findEntity(toText(frame.field(field))) ?? field.entity);
  const entity = byField ?? (name === undefined ? frame.entity() : frame.requireEntity(name));
  return [entity, requireKey(entity, number ?? frame.trigger.key?.number)];
}

/** Declares a flag function on an instance, together with the function's older name for the current form. */
function instanceFlag(
  [name, formName]: readonly [string, string?],
  summary: string,
  holds: (instance: Instance) => boolean,
  declare?: (data: ComponentData, value: boolean) => void,
): Builtin[] {
  const flag = (own: string, text: string, find: typeof requireTrueInstance): Builtin =>
    builtinFunction({
      name: own,
      summary: text,
      parameters: [INSTANCE],
      run: (frame, [named]) => Number(holds(find(frame, named))),
      assigned: "boolean",
      assign:
        declare && ((frame, value, [named]) => declare(instanceMeant(frame, named).data, value)),
    });
  const builtin = flag(name, summary, requireTrueInstance);
  if (!formName) return [builtin];
  const older = `The older name of ${name}, which also works in a form that run started.`;
  return [builtin, flag(formName, older, instanceMeant)];
}

function occurrenceFlag(
  name: string,
  summary: string,
  holds: (occurrence: Occurrence, instance: Instance) => boolean,
): Builtin {
  return builtinFunction({
    name,
    summary,
    parameters: [ENTITY],
    run(frame, [entity]) {
      const hasEntities = frame.instance.data.outermost.length > 0;
      return Number(hasEntities && holds(frame.collection(entity).current, frame.instance));
    },
  });
}

function fieldFlag(
  name: string,
  summary: string,
  holds: (occurrence: Occurrence, field: Field) => boolean,
): Builtin {
  return builtinFunction({
    name,
    summary,
    parameters: [FIELD],
    run(frame, [named]) {
      const field = frame.currentField(named);
      return Number(holds(frame.collection(field.entity).current, field));
    },
  });
}

function isModified({ modifications }: Occurrence, field: Field): boolean {
  return modifications?.has(field) ?? false;
}

function isDemanded(frame: Frame, entity: Entity, subject: ValidationTarget): number {
  return Number(frame.collection(entity).current.demands?.has(subject) ?? false);
}

/** Declares a function that gets and sets whether something is validated even if it is not modified. */
function checkFunction(
  name: string,
  thing: string,
  parameters: readonly Parameter[],
  find: (frame: Frame, name: string | undefined, key?: number) => [Entity, ValidationTarget],
): Builtin {
  const builtin = builtinFunction({
    name,
    summary: `Set to 1, has the ${thing} validated at the next chance even if it is not modified.`,
    parameters: [NAME, KEY],
    run: (frame, [named, key]) => isDemanded(frame, ...find(frame, named, key)),
    assigned: "boolean",
    assign(frame, demanded, [named, key]) {
      frame.session.status = EMPTY_STATUS;
      const [entity, subject] = find(frame, named, key);
      const { current } = frame.collection(entity);
      current.demandValidation(subject, demanded);
      const field = entity.fields.find((candidate) => candidate === subject);
      if (field && !demanded)
        frame.instance.part(FieldEndState).unchecked = { field, value: current.value(field) };
      frame.session.status = 1;
    },
  });
  // The name is compiled like any other, but is looked up here, after `$status` has been emptied.
  return { ...builtin, parameters };
}

/** Whether a collection holds stored occurrences. An up entity that is only read does not count. */
function holdsStored(instance: Instance, { entity, occurrences, removed }: Collection): boolean {
  if (isUpEntity(entity) && !instance.findTrigger("WRITEUP", entity)) return false;
  const isOrHoldsStored = ({ stored, innerCollections }: Occurrence): boolean =>
    stored !== undefined || innerCollections.some((inner) => holdsStored(instance, inner));
  return removed.length > 0 || occurrences.some(isOrHoldsStored);
}

function needsValidation({ pending }: Collection): boolean {
  if (!pending) return false;
  return pending.some(
    (occurrence) =>
      !occurrence.isRemoved &&
      (occurrence.needsValidation(occurrence.entity) ||
        Boolean(occurrence.demands?.size) ||
        occurrence.innerCollections.some(needsValidation)),
  );
}

export const flags: readonly Builtin[] = [
  ...instanceFlag(
    ["$instancemod", "$formmod"],
    "1 if any data of the instance has been modified. Setting it leaves the occurrences as they are.",
    isInstanceModified,
    (data, value) => (data.declaredModified = value),
  ),
  ...instanceFlag(
    ["$instancedbmod", "$formdbmod"],
    "1 if the instance has modifications that a store would write.",
    ({ data }) => data.hasDatabaseChanges,
  ),
  ...instanceFlag(
    ["$instancedb", "$formdb"],
    "1 if the instance holds data from the database.",
    (instance) => instance.data.outermost.some((collection) => holdsStored(instance, collection)),
  ),
  ...instanceFlag(
    ["$instancevalidation"],
    "1 if any occurrence has still to be validated.",
    ({ data }) => data.outermost.some(needsValidation),
  ),
  occurrenceFlag(
    "$occmod",
    "1 if the occurrence has been modified or removed.",
    (occurrence, instance) => isOccurrenceModified(instance, occurrence),
  ),
  occurrenceFlag(
    "$occdbmod",
    "1 if a database field of the occurrence has been modified.",
    ({ needsStoring }) => needsStoring,
  ),
  occurrenceFlag(
    "$occdel",
    "1 if the occurrence is being deleted because it was removed.",
    ({ isRemoved }) => isRemoved,
  ),
  occurrenceFlag(
    "$storetype",
    "1 if the occurrence will be inserted, 0 if it will be updated.",
    ({ isNew }) => isNew,
  ),
  occurrenceFlag("$occvalidation", "1 if the occurrence has still to be validated.", (occurrence) =>
    occurrence.needsValidation(occurrence.entity),
  ),
  fieldFlag("$fieldmod", "1 if the field has been modified.", isModified),
  fieldFlag(
    "$fielddbmod",
    "1 if the field is in the database, may be updated there, and has been modified.",
    (occurrence, field) =>
      field.inDatabase && allowsUpdates(field.entity) && isModified(occurrence, field),
  ),
  fieldFlag("$fieldvalidation", "1 if the field has still to be validated.", (occurrence, field) =>
    occurrence.needsValidation(field),
  ),
  fieldFlag("$fieldindb", "1 if the field is in the database.", (_, field) => field.inDatabase),
  fieldFlag(
    "$fieldprofile",
    "1 if the field has GOLD profile characters in it.",
    (occurrence, field) => {
      const value = occurrence.value(field);
      return typeof value === "string" && hasProfileCharacters(value);
    },
  ),
  builtinFunction({
    name: "$keymod",
    summary: "1 if a field of the key has been modified.",
    parameters: [ENTITY, KEY],
    run(frame, [named, number]) {
      const { entity, current } = frame.collection(named);
      return Number(requireKey(entity, number).fields.some((field) => isModified(current, field)));
    },
  }),
  builtinFunction({
    name: "$keyvalidation",
    summary: "1 if the key has still to be validated.",
    parameters: [ENTITY, KEY],
    run(frame, [named, number]) {
      const { entity, current } = frame.collection(named);
      return Number(current.needsValidation(requireKey(entity, number)));
    },
  }),
  checkFunction("$fieldcheck", "field", [FIELD], (frame, name) => {
    const field = name === undefined ? frame.currentField() : frame.requireField(name);
    return [field.entity, field];
  }),
  checkFunction("$keycheck", "key", [{ ...ENTITY, type: "word" }, KEY], checkedKey),
  checkFunction("$occcheck", "occurrence", [ENTITY], (frame, name) => {
    const entity = name === undefined ? frame.entity() : frame.requireEntity(name);
    return [entity, entity];
  }),
];
