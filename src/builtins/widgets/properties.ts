// The functions that get and set lists of properties.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/builtin.js";
import type { Frame } from "../../runtime/frame.js";
import { labelOf } from "../../runtime/labels.js";
import { appearanceOf, FieldLook, sharedProperties } from "../../runtime/widgets/appearance.js";
import { PropertyList } from "../../runtime/widgets/property-list.js";
import type { Entity, Field } from "../../sources/structure.js";
import { List } from "../../values/list.js";
import { ENTITY, FIELD } from "../data/parameters.js";

/** Where one list of properties is kept. */
interface Store {
  readonly list: PropertyList;
  save(properties: PropertyList): void;
}

const NAMES = { name: "PropertyList", type: "list", optional: true } as const;

function propertyFunction<Subject extends Field | Entity>(
  name: string,
  summary: string,
  subject: typeof FIELD | typeof ENTITY,
  storeOf: (frame: Frame, named: Subject | undefined) => Store,
): Builtin {
  return builtinFunction({
    name,
    summary,
    parameters: [subject, NAMES],
    run: (frame, [named, names]) => storeOf(frame, named as Subject).list.toList(names),
    assigned: "list",
    assign(frame, values, [named, names]) {
      const store = storeOf(frame, named as Subject);
      store.save(store.list.assign(values, names));
    },
  });
}

function sharedStore({ instance }: Frame, subject: Field | Entity): Store {
  return {
    list: sharedProperties(instance, subject),
    save: (properties) => appearanceOf(instance).write(instance, subject, { properties }),
  };
}

function entityStore({ instance }: Frame, holder: object, entity: Entity): Store {
  const appearance = appearanceOf(instance);
  return {
    list: appearance.read(holder, entity)?.properties ?? PropertyList.EMPTY,
    save: (properties) => appearance.write(holder, entity, { properties }),
  };
}

export const properties: readonly Builtin[] = [
  propertyFunction<Field>(
    "$properties",
    "The widget properties of a field in all occurrences.",
    FIELD,
    (frame, field) => sharedStore(frame, frame.currentField(field)),
  ),
  propertyFunction<Field>(
    "$fieldproperties",
    "The widget properties of a field in the current occurrence; of a boilerplate field, in the row that shows it.",
    FIELD,
    (frame, field) => {
      const look = FieldLook.current(frame.instance, frame.currentField(field));
      return {
        list: look.own?.properties ?? PropertyList.EMPTY,
        save: (properties) => look.set({ properties }),
      };
    },
  ),
  propertyFunction<Entity>(
    "$entityproperties",
    "The properties of an entity in all its occurrences.",
    ENTITY,
    (frame, entity) => sharedStore(frame, frame.entity(entity)),
  ),
  propertyFunction<Entity>(
    "$curentproperties",
    "The properties of an inner entity within the current occurrence of the entity around it.",
    ENTITY,
    (frame, entity) => entityStore(frame, frame.collection(entity), frame.entity(entity)),
  ),
  propertyFunction<Entity>(
    "$occproperties",
    "The properties of an entity's current occurrence.",
    ENTITY,
    (frame, entity) => entityStore(frame, frame.collection(entity).current, frame.entity(entity)),
  ),
  builtinFunction({
    name: "$labelproperties",
    summary: "The text of a field's label, as text=Label.",
    parameters: [FIELD],
    run: (frame, [field]) =>
      List.ofPairs([["text", labelOf(frame.instance, frame.currentField(field))]]),
    assigned: "list",
    assign(frame, values, [field]) {
      const { instance } = frame;
      const label = PropertyList.of(values.items()).get("text");
      appearanceOf(instance).write(instance, frame.currentField(field), { label });
    },
  }),
];
