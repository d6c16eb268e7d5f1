// Firing an interactive trigger from ProcScript.
import type { Module } from "../../language/context.js";
import type { Builtin } from "../../language/signature.js";
import type { TriggerName } from "../../language/trigger-names.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import { fireAt, ownersOf, type TriggerOwner } from "../../runtime/forms/call-up.js";
import { ProcError } from "../../values/proc-error.js";

const CALLING_UP: readonly TriggerName[] = ["DETAIL", "HELP", "MENU", "RECEIVEMESSAGE", "PULLDOWN"];

export const triggers: readonly Builtin[] = [
  builtinFunction({
    name: "$callup",
    summary:
      "Runs the same trigger one level up, from field to entity, form and shell, and gives its result.",
    waits: true,
    async run({ instance, module, trigger: context }) {
      const name = CALLING_UP.find((known) => known === module.name.toUpperCase());
      if (module.type !== "trigger" || !name)
        throw new ProcError("UPROCERR_STATEMENT", `$callup cannot be used in ${module.name}`);
      const owners = ownersOf(instance, name, context);
      const above = owners[owners.findIndex((owner) => moduleOf(owner, name) === module) + 1];
      return above ? fireAt(above, name) : 0;
    },
  }),
  statement({
    name: "callfieldtrigger",
    summary:
      "Runs a trigger of a field, or the one that it falls through to. $status is its result.",
    differs:
      "It also runs a trigger that has implicit processing, such as validate, but without that processing.",
    parameters: [
      { name: "Trigger", type: "string" },
      { name: "Field", type: "field" },
    ],
    waits: true,
    run({ instance, depth }, [trigger, field]) {
      // The program may also name a trigger of its own invention.
      const name = trigger.toUpperCase() as TriggerName;
      const [owner] = ownersOf(instance, name, { entity: field.entity, field });
      if (!owner)
        throw new ProcError("UPROCERR_OPERATION", `${field.name} has no trigger ${trigger}`);
      if (moduleOf(owner, name)?.parameters.length)
        throw new ProcError("UPROCERR_NPARAMETERS", `The trigger ${trigger} has parameters`);
      return fireAt(owner, name, depth + 1);
    },
  }),
];

function moduleOf({ instance, context }: TriggerOwner, name: TriggerName): Module | undefined {
  return instance.findTrigger(name, context.entity, context.field);
}
