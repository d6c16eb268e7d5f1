import { didYouMean } from "../text/near-name.js";
import {
  choice,
  property,
  type DeleteRule,
  type EntityDefinition,
  type FieldDefinition,
  type KeyDefinition,
  type RelationshipDefinition,
} from "./definitions.js";
import type { OutlineLine } from "./outline.js";
import {
  checkProperties,
  ENTITY_PROPERTIES,
  FIELD_PROPERTIES,
  KEY_PROPERTIES,
  RELATIONSHIP_PROPERTIES,
} from "./properties.js";
import { childrenOf, splitName, type SourceReader } from "./source-reader.js";

const KEY_KINDS = ["primary", "candidate", "index"] as const;

export function readEntity(head: OutlineLine, reader: SourceReader): EntityDefinition {
  const declaration = reader.declaration(head, ENTITY_PROPERTIES);
  const isSubtype = declaration.properties.has("supertype");
  reader.allowChildren(head, ["field", "relationship", ...(isSubtype ? [] : ["key"])]);
  const { name, model } = splitName(declaration.name);
  if (model === "") reader.faults.error(declaration.position, `name the model too: ${name}.MODEL`);
  const fields = reader.fields(head, FIELD_PROPERTIES, (field) => [field, `${field}.${name}`]);
  if (isSubtype) fields.push(...inheritedWithScripts(reader));
  for (const field of fields.filter(({ type }) => type === undefined && !isSubtype)) {
    reader.faults.error(
      field.position,
      `the field ${field.name} needs a data type, such as string`,
    );
  }
  const keys = childrenOf(head, "key").map((line) => readKey(line, fields, reader));
  const entity: EntityDefinition = {
    ...declaration,
    kind: "entity",
    name,
    model,
    fields,
    keys,
    relationships: childrenOf(head, "relationship").map((line) =>
      readRelationship(line, model, isSubtype ? undefined : keys, reader),
    ),
    script: reader.script("script"),
    collectionScript: reader.script("collection"),
  };
  reader.finish(
    ["script", "collection", "field"],
    fields.map((field) => field.name),
  );
  return entity;
}

/** A subtype can have a section for a field of its supertype without a line in the outline. */
function inheritedWithScripts(reader: SourceReader): FieldDefinition[] {
  return reader
    .claim("field", () => true)
    .map(({ name, position, lines }) => ({
      name: splitName(name).name,
      position,
      properties: new Map(),
      script: lines,
    }));
}

function readKey(
  line: OutlineLine,
  fields: readonly FieldDefinition[],
  { faults }: SourceReader,
): KeyDefinition {
  const [kindWord, ...fieldWords] = line.words;
  const kind = KEY_KINDS.find((known) => known === kindWord?.text.toLowerCase());
  if (!kind || fieldWords.length === 0) {
    faults.error(line.position, "a key is primary, candidate or index, followed by its fields");
  }
  const known = fields.map(({ name }) => name);
  for (const { text, position } of fieldWords) {
    if (known.includes(text.toUpperCase())) continue;
    faults.error(position, `the entity has no field ${text}${didYouMean(text, known)}`);
  }
  return {
    kind: kind ?? "index",
    fields: fieldWords.map(({ text }) => text.toUpperCase()),
    position: line.position,
    properties: checkProperties(line, KEY_PROPERTIES, faults),
  };
}

/** A subtype's keys are not known yet, so its relationships are checked when they are used. */
function readRelationship(
  line: OutlineLine,
  model: string,
  keys: readonly KeyDefinition[] | undefined,
  reader: SourceReader,
): RelationshipDefinition {
  const declaration = reader.declaration(line, RELATIONSHIP_PROPERTIES);
  const key = Number(property(declaration, "key") ?? 1);
  const keyFields = keys?.[key - 1]?.fields;
  const foreignKey =
    property(declaration, "by")
      ?.toUpperCase()
      .match(/[^\s,]+/g) ??
    keyFields ??
    [];
  if (keys && !keyFields)
    reader.faults.error(line.position, `a relationship needs the entity's key ${key}`);
  else if (keyFields && foreignKey.length !== keyFields.length) {
    reader.faults.error(
      line.position,
      `by must name one field for each of ${keyFields.join(", ")}`,
    );
  }
  return {
    ...declaration,
    name: declaration.name.includes(".") ? declaration.name : `${declaration.name}.${model}`,
    foreignKey,
    key,
    deleteRule: (choice(declaration, "delete") ?? "restrict") as DeleteRule,
  };
}
