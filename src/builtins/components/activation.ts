// The statements that run another component.
import type { Builtin } from "../../language/signature.js";
import { statement } from "../../runtime/builtin.js";
import { invoke } from "../../runtime/operations.js";
import { requireComponent } from "./lookup.js";

export const activation: readonly Builtin[] = [
  statement({
    name: "activate",
    summary: 'Runs an operation of a component: activate "NAME".OPERATION(arguments).',
    parameters: [
      { name: "Instance", type: "string" },
      { name: "Operation", type: "string", optional: true },
      { name: "Argument", type: "argument", optional: true, repeated: true },
    ],
    waits: true,
    async run(frame, [name, operation = "exec", slots]) {
      const { session, instance: creator, depth } = frame;
      const instance =
        session.instances.find(name) ??
        (await session.instances.create(await requireComponent(session, name), { creator, depth }));
      return invoke(instance, operation, slots, { frame, isPartner: instance === creator });
    },
  }),
];
