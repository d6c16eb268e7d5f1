import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/builtin.js";
import { Exit } from "../../runtime/signals.js";
import { toStatus } from "../../values/convert.js";

export const instances: readonly Builtin[] = [
  statement({
    name: "activate",
    summary: 'Runs an operation of a component: activate "NAME".OPERATION(arguments).',
    parameters: [
      { name: "Instance", type: "string" },
      { name: "Operation", type: "string", optional: true },
      { name: "Argument", type: "argument", optional: true, repeated: true },
    ],
    waits: true,
    run: ({ session, depth }, [name, operation = "exec", slots]) =>
      session.instances.activate(name, operation, slots, depth),
  }),
  statement({
    name: "exit",
    summary: "Ends the current instance at once, with a status for the one that activated it.",
    parameters: [{ name: "Status", type: "any", optional: true }],
    run(_, [status = 0]) {
      throw new Exit(toStatus(status), "instance");
    },
  }),
  statement({
    name: "apexit",
    summary: "Ends the application at once.",
    run() {
      throw new Exit(0, "application");
    },
  }),
  builtinFunction({
    name: "$componentname",
    summary: "The name of the current component.",
    run: ({ instance }) => instance.component.definition.name,
  }),
  builtinFunction({
    name: "$instancename",
    summary: "The name of the current instance.",
    run: ({ instance }) => instance.name,
  }),
];
