// The video attributes of a field and of the current occurrence.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { appearanceOf, FieldLook } from "../../runtime/forms/widgets/appearance.js";
import { requireVideoCodes } from "../../runtime/forms/widgets/video.js";
import { isUpEntity, withInnerEntities, type Entity, type Field } from "../../sources/structure.js";
import { List } from "../../values/list.js";
import { FIELD } from "../data/parameters.js";

const ENTITY_OR_ALL = { name: "Entity", type: "word", optional: true } as const;
const ATTRIBUTES = { name: "AttributeList", type: "string", optional: true } as const;

function setFieldVideo(frame: Frame, field: Field | undefined, attributes: string): void {
  const video = requireVideoCodes(attributes);
  FieldLook.current(frame.instance, frame.currentField(field)).set({ video });
}

function entitiesFor(frame: Frame, name: string, options: ReadonlySet<string>): readonly Entity[] {
  if (/^[*\x10]$/.test(name)) return frame.instance.component.structure.entities;
  const entity = frame.entity(name === "" ? undefined : frame.requireEntity(name));
  const inner = withInnerEntities(entity).slice(1);
  if (options.has("up")) return inner.filter(isUpEntity);
  return options.has("inner") ? inner : [entity];
}

function setOccurrenceVideo(
  frame: Frame,
  name: string,
  options: ReadonlySet<string>,
  attributes: string,
): void {
  const { instance } = frame;
  const video = options.has("off") ? [] : requireVideoCodes(attributes);
  for (const entity of entitiesFor(frame, name, options))
    appearanceOf(instance).write(instance, entity, { video });
}

function readOptions(text: string): Set<string> {
  return new Set(text.toLowerCase().split(/\W+/));
}

export const video: readonly Builtin[] = [
  builtinFunction({
    name: "$fieldvideo",
    summary: "The video attributes of a field in the current occurrence, such as BRI,COL=32.",
    differs:
      "They are added to those of `$ACTIVE_FIELD` and `$curoccvideo`, and replace only their colours.",
    parameters: [FIELD],
    run: (frame, [field]) =>
      List.of(FieldLook.current(frame.instance, frame.currentField(field)).own?.video ?? []),
    assigned: "string",
    assign: (frame, attributes, [field]) => setFieldVideo(frame, field, attributes),
  }),
  statement({
    name: "fieldvideo",
    summary: "The older way to set $fieldvideo.",
    parameters: [FIELD, ATTRIBUTES],
    run: (frame, [field, attributes = "DEF"]) => setFieldVideo(frame, field, attributes),
  }),
  builtinFunction({
    name: "$curoccvideo",
    summary: 'The video attributes of the current row of an entity, or with "*" of all entities.',
    parameters: [ENTITY_OR_ALL, { name: "Option", type: "string", optional: true }],
    run(frame, [name = "", options = ""]) {
      const { instance } = frame;
      const [entity] = entitiesFor(frame, name, readOptions(options));
      return List.of((entity && appearanceOf(instance).read(instance, entity)?.video) ?? []);
    },
    assigned: "string",
    assign: (frame, attributes, [name = "", options = ""]) =>
      setOccurrenceVideo(frame, name, readOptions(options), attributes),
  }),
  statement({
    name: "curoccvideo",
    summary: "Sets $curoccvideo.",
    qualifiers: ["inner", "up", "off"],
    parameters: [ENTITY_OR_ALL, ATTRIBUTES],
    run: (frame, [name = "", attributes = "DEF"], qualifiers) =>
      setOccurrenceVideo(frame, name, qualifiers, attributes),
  }),
];
