import { basename, extname } from "node:path";
import { startOfFile } from "../text/fault.js";
import {
  qualifiedName,
  type ComponentDefinition,
  type ComponentKind,
  type EntityUse,
  type FieldDefinition,
  type Script,
} from "./definitions.js";
import type { OutlineLine } from "./outline.js";
import {
  COMPONENT_FIELD_PROPERTIES,
  COMPONENT_PROPERTIES,
  ENTITY_PROPERTIES,
} from "./properties.js";
import { childrenOf, splitName, type SourceReader } from "./source-reader.js";

export function readComponent(
  kind: ComponentKind,
  head: OutlineLine,
  reader: SourceReader,
): ComponentDefinition {
  reader.allowChildren(head, kind === "shell" ? [] : ["entity"]);
  const entities = childrenOf(head, "entity").map((line) => readEntityUse(line, reader));
  const component: ComponentDefinition = {
    ...reader.declaration(head, COMPONENT_PROPERTIES),
    kind,
    entities,
    picture: kind === "form" ? reader.script("picture") : [],
    script: reader.script("script"),
    bare: false,
  };
  const kinds = [
    "script",
    "entity",
    "collection",
    "field",
    ...(kind === "form" ? ["picture"] : []),
  ];
  reader.finish(kinds, entities.flatMap(sectionNames));
  return component;
}

/** A `.proc` file, as the service that runs it. */
export function bareComponent(file: string, script: Script): ComponentDefinition {
  return {
    kind: "service",
    name: basename(file, extname(file)).toUpperCase(),
    position: startOfFile(file),
    properties: new Map(),
    entities: [],
    picture: [],
    script,
    bare: true,
  };
}

function readEntityUse(line: OutlineLine, reader: SourceReader): EntityUse {
  reader.allowChildren(line, ["entity", "field"]);
  const declaration = reader.declaration(line, ENTITY_PROPERTIES);
  const names = splitName(declaration.name);
  const spellings = [names.name, qualifiedName(names)];
  const declared = reader.fields(line, COMPONENT_FIELD_PROPERTIES, (field) => [
    field,
    ...spellings.map((entity) => `${field}.${entity}`),
  ]);
  return {
    ...declaration,
    ...names,
    fields: [...declared, ...scriptOnlyFields(spellings, reader)],
    script: reader.script("entity", spellings),
    collectionScript: reader.script("collection", spellings),
    entities: childrenOf(line, "entity").map((inner) => readEntityUse(inner, reader)),
  };
}

/** A modeled field can have a section without a line in the outline. */
function scriptOnlyFields(
  entitySpellings: readonly string[],
  reader: SourceReader,
): FieldDefinition[] {
  const ofEntity = (name: string): boolean =>
    entitySpellings.includes(name.split(".").slice(1).join("."));
  return reader.claim("field", ofEntity).map(({ name, position, lines }) => ({
    name: splitName(name).name,
    position,
    properties: new Map(),
    script: lines,
  }));
}

function sectionNames(entity: EntityUse): string[] {
  const fields = entity.fields.map(({ name }) => `${name}.${entity.name}`);
  return [entity.name, ...fields, ...entity.entities.flatMap(sectionNames)];
}
