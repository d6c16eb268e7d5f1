// The parameters that the data statements share. An omitted entity or field means the current entity or field.
import type { Builtin } from "../../language/signature.js";
import type { Collection } from "../../runtime/data/collection.js";
import type { Frame } from "../../runtime/execution/frame.js";
import type { Entity, Field, Key } from "../../sources/structure.js";
import { ProcError } from "../../values/proc-error.js";

export const ENTITY = { name: "Entity", type: "entity", optional: true } as const;
export const FIELD = { name: "Field", type: "field", optional: true } as const;
export const KEY = { name: "Key", type: "integer", optional: true } as const;
export const ENTITY_NAME = { ...ENTITY, type: "string" } as const;

/**
 * Adapts a built-in that takes ENTITY_NAME at this index and looks the entity up itself, so that it compiles like any other.
 */
export function takingEntityName(builtin: Builtin, index: number = 0): Builtin {
  return { ...builtin, parameters: builtin.parameters.with(index, ENTITY) };
}

/** Finds a collection by name, for the statements that answer an unknown entity with the status -2. */
export function collectionNamed(frame: Frame, name: string | undefined): Collection {
  const entity = name ? frame.instance.component.structure.findEntity(name) : frame.entity();
  if (entity) return frame.collection(entity);
  throw new ProcError("UPROCERR_ENTITY", `The component has no entity ${name}`, { status: -2 });
}

/**
 * Returns the collections that a statement acts on: with /e or an entity, that entity's; otherwise the whole
 * component's.
 */
export function scopeOf(
  frame: Frame,
  entity: Entity | undefined,
  qualifiers: ReadonlySet<string>,
): readonly Collection[] {
  return entity || qualifiers.has("e") ? [frame.collection(entity)] : frame.instance.data.outermost;
}

export function fieldOf(frame: Frame, entity: Entity, name: string): Field {
  return frame.requireField(`${name.split(".")[0]}.${entity.uniqueName}`);
}

export function requireKeyOrIndex(entity: Entity, number: number = 1): Key {
  const key = entity.keys[number - 1];
  if (!key) throw new ProcError("UPROCERR_KEY", `${entity.name} has no key ${number}`);
  return key;
}

export function requireKey(entity: Entity, number?: number): Key {
  const key = requireKeyOrIndex(entity, number);
  if (key.kind !== "index") return key;
  throw new ProcError("UPROCERR_NOT_A_KEY", `Key ${key.number} of ${entity.name} is only an index`);
}
