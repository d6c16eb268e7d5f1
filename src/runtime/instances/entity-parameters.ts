// Entity and occurrence parameters: occurrences are copied between the caller's data and the callee's.
import type { Module } from "../../language/context.js";
import { property, qualifiedName } from "../../sources/definitions.js";
import type { Entity } from "../../sources/structure.js";
import { toText } from "../../values/convert.js";
import { ProcError } from "../../values/proc-error.js";
import { ArgumentSlot } from "../../values/slot.js";
import type { Value } from "../../values/value.js";
import { fetchUpTo } from "../data/fetch.js";
import type { Occurrence } from "../data/occurrence.js";
import type { Instance } from "./instance.js";

export interface EntityEndpoint {
  readonly instance: Instance;
  readonly entity: Entity;
}

type Parameter = Module["parameters"][number];

/** Tracks the occurrences of each entity parameter that a running operation is to return. */
export class Subsets {
  static readonly partOf = "instance";
  readonly byEntity = new Map<
    Entity,
    { readonly before: ReadonlySet<Occurrence>; isWanted: boolean }
  >();
}

/** `call` gets the slots with those of constructed parameters replaced, since their arguments are only names. */
export async function withEntityParameters(
  caller: Instance,
  callee: Instance,
  { parameters }: Module,
  slots: readonly ArgumentSlot[],
  call: (slots: readonly ArgumentSlot[]) => Promise<Value>,
): Promise<Value> {
  if (slots.length !== parameters.length) return call(slots);
  const transfers = parameters.flatMap((parameter, index) =>
    parameter.constructed
      ? [new Transfer(parameter, caller, callee, toText(slots[index]?.value ?? ""))]
      : [],
  );
  try {
    for (const transfer of transfers) await transfer.send();
    const result = await call(
      slots.map((slot, index) => (parameters[index]?.constructed ? new ArgumentSlot(null) : slot)),
    );
    for (const transfer of transfers) await transfer.giveBack();
    return result;
  } finally {
    for (const { far } of transfers) callee.part(Subsets).byEntity.delete(far.entity);
  }
}

/** Returns the occurrences that were added since the operation began. */
export function subsetOf({ instance, entity }: EntityEndpoint): Occurrence[] {
  const before = instance.part(Subsets).byEntity.get(entity)?.before;
  return instance.data
    .collection(entity)
    .occurrences.filter((found) => !found.isPlaceholder && !before?.has(found));
}

class Transfer {
  readonly near: EntityEndpoint;
  readonly far: EntityEndpoint;

  constructor(
    private readonly parameter: Parameter,
    caller: Instance,
    callee: Instance,
    argument: string,
  ) {
    this.near = endOf(caller, argument);
    this.far = endOf(callee, parameter.name);
    if (caller === callee && this.near.entity === this.far.entity) {
      throw new ProcError(
        "UACTERR_ENTITY_PARAM_IS_SELF",
        `${argument} cannot be passed to its own instance`,
      );
    }
    if (familyOf(this.near.entity) !== familyOf(this.far.entity)) {
      throw new ProcError(
        "UACTERR_ENTITY_PARAM_MISMATCH",
        `The operation takes ${parameter.name}, not ${argument}`,
      );
    }
  }

  async send(): Promise<void> {
    const { far, parameter } = this;
    if (parameter.direction !== "out") await this.copy(this.near, far);
    if (parameter.direction === "in" || parameter.constructed !== "entity") return;
    const before = new Set(
      far.instance.data.collection(far.entity).occurrences.filter((found) => !found.isPlaceholder),
    );
    far.instance.part(Subsets).byEntity.set(far.entity, { before, isWanted: false });
  }

  async giveBack(): Promise<void> {
    if (this.parameter.direction !== "in") await this.copy(this.far, this.near);
  }

  private async copy(from: EntityEndpoint, to: EntityEndpoint): Promise<void> {
    const source = from.instance.data.collection(from.entity);
    const target = to.instance.data.collection(to.entity);
    if (this.parameter.constructed === "occurrence")
      return copyFields(source.current, target.insert(target.index + 1));
    await fetchUpTo(from.instance, source, Infinity);
    const isSubset = from.instance.part(Subsets).byEntity.get(from.entity)?.isWanted;
    target.clear();
    for (const occurrence of isSubset ? subsetOf(from) : source.occurrences) {
      if (!occurrence.isPlaceholder)
        copyFields(occurrence, target.insert(target.occurrences.length));
    }
    target.index = 0;
  }
}

export function endOf(instance: Instance, name: string): EntityEndpoint {
  const { structure, definition } = instance.component;
  const entity = structure.findEntity(name);
  if (!entity) throw new ProcError("UPROCERR_ENTITY", `${definition.name} has no entity ${name}`);
  if (!entity.definition)
    throw new ProcError("UACTERR_ENTITY_DUMMY", `${name} is not a modeled entity`);
  return { instance, entity };
}

/** Returns the name of the entity's supertype, or its own: a parameter treats a subtype and its supertype alike. */
export function familyOf(entity: Entity): string {
  const supertype = property(entity, "supertype")?.toUpperCase().split(".")[0];
  return qualifiedName({ name: supertype ?? entity.name, model: entity.model });
}

/** Static fields are not copied. The copy counts as modified, and not as read from the database. */
function copyFields(source: Occurrence, target: Occurrence): void {
  for (const field of target.entity.fields) {
    const twin = source.entity.fields.find(({ name }) => name === field.name);
    if (twin && !field.isStatic) target.collection.data.modify(target, field, source.value(twin));
  }
}
