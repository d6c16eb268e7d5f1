// The functions that give handles.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import {
  CollectionHandle,
  FieldHandle,
  OccurrenceHandle,
} from "../../runtime/instances/handles/data-handles.js";
import { InstanceHandle } from "../../runtime/instances/handles/instance-handle.js";
import { operateWidget } from "../widgets/operations.js";
import { requireInstance } from "./lookup.js";

const WITHOUT_OPERATIONS = "It counts as NULL if the entity has no such operation.";
const ENTITY = [{ name: "Entity", type: "entity", optional: true }] as const;

export const handles: readonly Builtin[] = [
  builtinFunction({
    name: "$instancehandle",
    summary: "A handle to an instance, by default the current one.",
    parameters: [{ name: "Instance", type: "string", optional: true }],
    run: (frame, [name]) => new InstanceHandle(requireInstance(frame, name), true),
  }),
  builtinFunction({
    name: "$collhandle",
    summary: `A handle to an entity's occurrences, for $selectedoccs, $clearselection and collection operations. ${WITHOUT_OPERATIONS}`,
    parameters: ENTITY,
    run: (frame, [entity]) => new CollectionHandle(frame.instance, frame.collection(entity), true),
  }),
  builtinFunction({
    name: "$occhandle",
    summary: `A handle to an entity's current occurrence, for $selected and occurrence operations. ${WITHOUT_OPERATIONS}`,
    parameters: ENTITY,
    run: (frame, [entity]) =>
      new OccurrenceHandle(frame.instance, frame.collection(entity).current, true),
  }),
  builtinFunction({
    name: "$fieldhandle",
    summary: "A handle to a field of the current occurrence, for $widgetoperation.",
    parameters: [{ name: "Field", type: "field", optional: true }],
    run(frame, [named]) {
      const field = frame.currentField(named);
      return new FieldHandle(
        frame.instance,
        frame.collection(field.entity).current,
        field,
        operateWidget,
      );
    },
  }),
];
