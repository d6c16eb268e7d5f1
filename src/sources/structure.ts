// A component's data structure: its entities and fields, with the model's definitions merged in.
// One is shared by every instance of the component, in every session.
import type { Position } from "../text/fault.js";
import type { Conversion } from "../values/convert.js";
import type { FieldFormat } from "../values/display.js";
import type { FieldSyntax } from "../values/field-syntax.js";
import type {
  DeleteRule,
  EntityDefinition,
  KeyDefinition,
  Properties,
  Script,
} from "./definitions.js";

export interface Field extends FieldFormat {
  readonly name: string;
  readonly position: Position;
  readonly entity: Entity;
  /** The field's index among its entity's fields. */
  readonly index: number;
  readonly convert: Conversion;
  readonly syntax: FieldSyntax;
  readonly inDatabase: boolean;
  /** A static field has one value for all occurrences. It is no part of the data that leaves or enters a component. */
  readonly isStatic: boolean;
  /** The allowed values, each with the text that is shown for it. */
  readonly valrep?: ReadonlyMap<string, string>;
  readonly properties: Properties;
  /** The model's script, then the component's. */
  readonly scripts: readonly Script[];
}

export interface Key {
  /** The key's number, counted from 1 in the order that the keys are written. */
  readonly number: number;
  readonly kind: KeyDefinition["kind"];
  readonly fields: readonly Field[];
  /** False for an index, and for a candidate key with validate=false. */
  readonly isValidated: boolean;
}

/** How an inner entity is related to its outer entity. */
export interface Link {
  /** With `down`, the inner entity is the "many" side of the relationship. With `up`, it is the "one" side. */
  readonly direction: "down" | "up";
  /** The fields that are equal in related occurrences. */
  readonly pairs: readonly { readonly outer: Field; readonly inner: Field }[];
  readonly deleteRule: DeleteRule;
}

export interface Entity {
  readonly name: string;
  readonly model: string;
  /** The entity's name, with its model if the component has entities of that name from two models. */
  readonly uniqueName: string;
  readonly position: Position;
  readonly definition?: EntityDefinition;
  /** The entity's definition, then its supertype's, and so on up to the definition that has the table. */
  readonly lineage: readonly EntityDefinition[];
  readonly outer?: Entity;
  /** The entity's index among the entities that have the same outer entity. */
  readonly slot: number;
  readonly inner: readonly Entity[];
  readonly link?: Link;
  readonly fields: readonly Field[];
  readonly keys: readonly Key[];
  readonly inDatabase: boolean;
  readonly properties: Properties;
  /** The model's scripts, then the component's. */
  readonly scripts: readonly Script[];
  readonly collectionScripts: readonly Script[];
}

export class Structure {
  /** All entities, with each outer entity before its inner entities. */
  readonly entities: readonly Entity[];
  private readonly entitiesByName = new Map<string, Entity>();
  private readonly fieldsByName = new Map<string, Field>();

  constructor(readonly outermost: readonly Entity[]) {
    this.entities = outermost.flatMap(withInnerEntities);
    // The loop runs backwards, so that a name that several entities share ends up meaning the first of them.
    for (const entity of this.entities.toReversed()) {
      const spellings = [entity.name, `${entity.name}.${entity.model}`];
      for (const spelling of spellings) this.entitiesByName.set(spelling, entity);
      for (const field of entity.fields) {
        this.fieldsByName.set(field.name, field);
        for (const spelling of spellings) this.fieldsByName.set(`${field.name}.${spelling}`, field);
      }
    }
  }

  get fields(): Field[] {
    return this.entities.flatMap((entity) => entity.fields);
  }

  findEntity(name: string): Entity | undefined {
    return this.entitiesByName.get(name) ?? this.entitiesByName.get(name.trim().toUpperCase());
  }

  /** A name without its entity is looked for in `context` first. */
  findField(name: string, context?: Entity): Field | undefined {
    const wanted = name.trim().toUpperCase();
    const own = context && this.fieldsByName.get(`${wanted}.${context.uniqueName}`);
    return own ?? this.fieldsByName.get(wanted);
  }
}

export function withInnerEntities(entity: Entity): Entity[] {
  return [entity, ...entity.inner.flatMap(withInnerEntities)];
}

export function fieldName(field: Field): string {
  return `${field.name}.${field.entity.uniqueName}`;
}

export function primaryKey(entity: Entity): Key | undefined {
  return entity.keys.find((key) => key.kind === "primary");
}

/** The name of the entity service through which Uniface reaches the entity's table, if there is one. */
export function entityServiceOf({ properties, inDatabase }: Entity): string | undefined {
  const isDelegated = inDatabase && properties.get("dataaccess")?.text.toLowerCase() === "service";
  return isDelegated ? properties.get("service")?.text.toUpperCase() : undefined;
}

export function isUpEntity(entity: Entity): boolean {
  return entity.link?.direction === "up";
}
