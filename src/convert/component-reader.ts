// componentToStruct: a Struct for each entity, occurrence and field.
import type { Collection } from "../runtime/data/collection.js";
import type { Occurrence } from "../runtime/data/occurrence.js";
import { reconnectTagsOf, saveOccurrences, type SaveOptions } from "../runtime/data/record-set.js";
import type { Instance } from "../runtime/instances/instance.js";
import { qualifiedName } from "../sources/definitions.js";
import type { Entity } from "../sources/structure.js";
import { Struct } from "../values/struct.js";

export async function componentToStruct(
  instance: Instance,
  entity: Entity | undefined,
  qualifiers: ReadonlySet<string>,
): Promise<Struct> {
  const options: SaveOptions = {
    modifiedOnly: qualifiers.has("mod"),
    withRemoved: qualifiers.has("reconnecttags"),
    withoutTriggers: !qualifiers.has("firetriggers"),
  };
  const read = async (collection: Collection, currentOnly: boolean): Promise<Struct> => {
    const struct = await entityStruct(instance, collection, { ...options, currentOnly });
    if (!currentOnly) collection.index = 0;
    return struct;
  };
  if (entity) return read(instance.data.collection(entity), qualifiers.has("one"));
  const root = new Struct(instance.component.definition.name).setTag("u_type", "component");
  for (const collection of instance.data.outermost) root.append(await read(collection, false));
  return root;
}

async function entityStruct(
  instance: Instance,
  collection: Collection,
  options: SaveOptions,
): Promise<Struct> {
  const struct = new Struct(qualifiedName(collection.entity)).setTag("u_type", "entity");
  const innerOptions = { ...options, currentOnly: false };
  await saveOccurrences(instance, collection, options, async (occurrence) => {
    const member = struct.append(occurrenceStruct(occurrence, options.withRemoved === true));
    for (const inner of collection.entity.inner) {
      member.append(
        await entityStruct(
          instance,
          instance.data.innerCollection(occurrence, inner),
          innerOptions,
        ),
      );
    }
  });
  return struct;
}

function occurrenceStruct(occurrence: Occurrence, withTags: boolean): Struct {
  const struct = new Struct("OCC").setTag("u_type", "occurrence");
  for (const [name, value] of withTags ? Object.entries(reconnectTagsOf(occurrence)) : []) {
    struct.setTag(`u_${name}`, value);
  }
  for (const field of occurrence.entity.fields) {
    if (field.isStatic) continue;
    struct.append(Struct.leaf(field.name, occurrence.value(field)).setTag("u_type", "field"));
  }
  return struct;
}
