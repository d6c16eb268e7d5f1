// What a program can ask about its entities, keys and fields.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { choice } from "../../sources/definitions.js";
import { qualifiedName } from "../../sources/definitions.js";
import { entityServiceOf, isUpEntity, type Entity, type Field } from "../../sources/structure.js";
import { supertypeOf } from "../../sources/subtypes.js";
import { List } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import { ENTITY, FIELD, KEY, requireKeyOrIndex, fieldOf } from "./parameters.js";

type Topics<Subject> = Readonly<Record<string, (subject: Subject, frame: Frame) => Value>>;

const TOPIC = { name: "Topic", type: "string" } as const;
const CONTROL_CODES = ["HID", "NED", "NDI", "NPR", "DIM"];

const ENTITY_TOPICS: Topics<Entity> = {
  DATAACCESS: (entity) => (entityServiceOf(entity) ? "E" : "D"),
  OBJECTSERVICE: (entity) => entityServiceOf(entity) ?? "",
  DBMSPATH: (entity, { session }) =>
    entity.inDatabase
      ? session.connections
          .pathOf(session.program.tableOf(entity).entity)
          .replace("$", "")
          .toUpperCase()
      : "Not in Database",
  INNER: ({ inner }) => namesOf(inner),
  OUTER: ({ outer }) => outer?.name ?? "",
  PAINTEDFIELDS: ({ fields }, frame) => namesOf(fields.filter((field) => isPainted(field, frame))),
  SUPERTYPE: (entity) => supertypeOf(entity)?.split(".")[0] ?? "",
};

const FIELD_TOPICS: Topics<Field> = {
  CHARACTERISTIC: characteristicOf,
  CHARACTERISTICS: characteristicOf,
  DATATYPE: ({ type }) =>
    type
      .replace("xmlstream", "string")
      .replace(/^.|(?<=^linear)./g, (letter) => letter.toUpperCase()),
  PAINTED: (field, frame) => Number(isPainted(field, frame)),
  SYNTAX: ({ syntax }) => List.of(CONTROL_CODES.filter((code) => syntax.flags.has(code))),
};

function answer<Subject>(
  topics: Topics<Subject>,
  topic: string,
  subject: Subject,
  frame: Frame,
): Value {
  const tell = topics[topic.trim().toUpperCase()];
  if (tell) return tell(subject, frame);
  throw new ProcError(
    "UPROCERR_TOPIC",
    `${topic} is none of the topics ${Object.keys(topics).join(", ")}`,
  );
}

function namesOf(named: readonly { readonly name: string }[]): List {
  return List.of(named.map(({ name }) => name));
}

/** Whether a field is painted. In a component without a picture, every field counts as painted. */
function isPainted(field: Field, { instance }: Frame): boolean {
  const { fields } = instance.component.picture;
  return fields.size === 0 || fields.has(field);
}

function characteristicOf(field: Field): string {
  if (field.inDatabase) return "Database";
  if (choice(field, "boilerplate") === "true") return "Boilerplate";
  return choice(field, "widget") === "commandbutton" ? "Control" : "Not in database";
}

function relatedField(field: Field): Field | undefined {
  const { link, inner } = field.entity;
  const upward = inner.filter(isUpEntity).flatMap((entity) => entity.link?.pairs ?? []);
  return (
    link?.pairs.find((pair) => pair.inner === field)?.outer ??
    upward.find((pair) => pair.outer === field)?.inner
  );
}

/** Keys and the fields that relate the component's entities are always read. */
function omittedBy(names: readonly string[], entity: Entity, frame: Frame): Set<Field> {
  const kept = [
    ...names.map((name) => fieldOf(frame, entity, name)),
    ...entity.keys.filter(({ kind }) => kind !== "index").flatMap(({ fields }) => fields),
  ];
  return new Set(entity.fields.filter((field) => !kept.includes(field) && !relatedField(field)));
}

function fieldInEntity(frame: Frame, name: string): Field {
  const [, ...entity] = name.split(".");
  if (entity.length > 0 && !frame.findField(name)) frame.requireEntity(entity.join("."));
  return frame.requireField(name);
}

/** A validate trigger asks this of new occurrences too, so a missing value throws no exception. */
function storedValue(frame: Frame, field: Field): Value {
  const { stored } = frame.collection(field.entity).current;
  if (stored && field.inDatabase)
    return stored[frame.session.program.tableOf(field.entity).column(field.name).index] ?? "";
  frame.note(new ProcError("UPROCERR_FIELD", `${field.name} was not read from a database`));
  return "";
}

export const context: readonly Builtin[] = [
  builtinFunction({
    name: "$entname",
    summary: "The name of the current entity, or of the given one if the component has it.",
    parameters: [{ ...ENTITY, type: "word" }],
    run({ instance, trigger }, [name]) {
      const current = trigger.entity ?? instance.data.currentEntity;
      return (
        (name === undefined ? current : instance.component.structure.findEntity(name))?.name ?? ""
      );
    },
  }),
  builtinFunction({
    name: "$modelname",
    summary: "The name of the entity's model.",
    parameters: [ENTITY],
    run: (frame, [entity]) => frame.entity(entity).model,
  }),
  builtinFunction({
    name: "$fieldname",
    summary: "The name of the current field, or of the given one if the component has it.",
    differs:
      "A field's trigger gets the name in any component. In a service or report it also gets error -1101, unless `$procerror` holds another error. In a page it gets no error.",
    parameters: [FIELD],
    run(frame, [named]) {
      const { name } = frame.currentField(named);
      const { kind } = frame.instance.component.definition;
      // An error trigger asks for the name beside `$procerror`, so an earlier failure is kept.
      if (!named && !frame.session.failure && (kind === "service" || kind === "report"))
        frame.note(new ProcError("UPROCERR_FIELD", `No field has the focus in a ${kind}`));
      return name;
    },
  }),
  builtinFunction({
    name: "$foreign",
    summary: "1 for an up entity, otherwise 0.",
    parameters: [ENTITY],
    run: (frame, [entity]) => Number(isUpEntity(frame.entity(entity))),
  }),
  builtinFunction({
    name: "$entinfo",
    summary:
      "An entity's DBMSPATH, INNER, OUTER, PAINTEDFIELDS, SUPERTYPE, DATAACCESS or OBJECTSERVICE.",
    differs: "An entity whose DATAACCESS is E still reads and writes its table itself.",
    parameters: [{ name: "Entity", type: "entity" }, TOPIC],
    run: (frame, [entity, topic]) => answer(ENTITY_TOPICS, topic, entity, frame),
  }),
  builtinFunction({
    name: "$outer",
    summary: "The older way to ask $entinfo for OUTER.",
    parameters: [ENTITY],
    run: (frame, [entity]) => answer(ENTITY_TOPICS, "OUTER", frame.entity(entity), frame),
  }),
  builtinFunction({
    name: "$fieldinfo",
    summary: "A field's CHARACTERISTICS, DATATYPE, PAINTED or declared SYNTAX.",
    parameters: [{ name: "Field", type: "field" }, TOPIC],
    run: (frame, [field, topic]) => answer(FIELD_TOPICS, topic, field, frame),
  }),
  builtinFunction({
    name: "$relation",
    summary: "The field of the outer or up entity that a key or foreign key field is related to.",
    parameters: [FIELD],
    run(frame, [field]) {
      const related = relatedField(frame.currentField(field));
      return related ? `${related.name}.${qualifiedName(related.entity)}` : "";
    },
  }),
  builtinFunction({
    name: "$totkeys",
    summary: "The number of the entity's keys and indexes.",
    parameters: [ENTITY],
    run: (frame, [entity]) => frame.entity(entity).keys.length,
  }),
  builtinFunction({
    name: "$keytype",
    summary: "P for a primary key, C for a candidate key, I for an index.",
    parameters: [ENTITY, KEY],
    run: (frame, [entity, number]) =>
      requireKeyOrIndex(frame.entity(entity), number).kind.charAt(0).toUpperCase(),
  }),
  builtinFunction({
    name: "$keyfields",
    summary: "A list of the fields of a key or index.",
    parameters: [ENTITY, KEY],
    run(frame, [named, number]) {
      const entity = frame.entity(named);
      return entity.inDatabase ? namesOf(requireKeyOrIndex(entity, number).fields) : "";
    },
  }),
  builtinFunction({
    name: "$selectlist",
    summary:
      "A list of the fields that are read and written. Setting it leaves the others empty from the next read on.",
    parameters: [ENTITY],
    run(frame, [named]) {
      const entity = frame.entity(named);
      const omitted = frame.instance.data.omittedFields.get(entity);
      return namesOf(entity.fields.filter((field) => field.inDatabase && !omitted?.has(field)));
    },
    assigned: "list",
    assign(frame, list, [named]) {
      const entity = frame.entity(named);
      frame.instance.data.omittedFields.set(entity, omittedBy(list.items(), entity, frame));
    },
  }),
  {
    ...builtinFunction({
      name: "$fielddbvalue",
      summary:
        "The value that the field had in the database when it was read or last written. Without such a value it sets error -1101.",
      parameters: [{ ...FIELD, type: "string" }],
      run: (frame, [name]) =>
        storedValue(frame, name === undefined ? frame.currentField() : fieldInEntity(frame, name)),
    }),
    // The name is compiled like any other field's, but is looked up here to tell an unknown entity apart.
    parameters: [FIELD],
  },
  builtinFunction({
    name: "$format",
    summary: "In a format trigger, the text or value that is being converted.",
    differs: "Raw data is not in Uniface's TRX coding.",
    run: ({ instance }) => instance.data.format,
    assign: ({ instance }, value) => void (instance.data.format = value),
  }),
  builtinFunction({
    name: "$rettype",
    summary:
      "Why a read or create trigger fired: 82 retrieve, 78 next hit, 43 /a, 58 /x, 84 reconnect, 110 sequential, 65 add, 73 insert.",
    run({ trigger }) {
      if (trigger.retrieveType !== undefined) return trigger.retrieveType;
      throw new ProcError(
        "UPROCERR_UNKNOWN_CONTEXT",
        "$rettype belongs in a read or create trigger",
      );
    },
  }),
];
