// The statements that begin and end instances.
import type { Builtin } from "../../language/signature.js";
import { statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { serveUser } from "../../runtime/instances/application.js";
import { InstanceHandle } from "../../runtime/instances/handles/instance-handle.js";
import { InstanceProperties } from "../../runtime/instances/instance-properties.js";
import type { Instance } from "../../runtime/instances/instance.js";
import { Exit } from "../../runtime/session/signals.js";
import { toStatus, toText } from "../../values/convert.js";
import { Handle } from "../../values/handle.js";
import { ProcError } from "../../values/proc-error.js";
import { Communication } from "./activation.js";
import {
  checkInstanceName,
  MAX_INSTANCE_NAME,
  requireComponent,
  requireInstance,
  withNames,
} from "./lookup.js";

export const instances: readonly Builtin[] = [
  statement({
    name: "newinstance",
    summary: "Makes an instance of a component, under a name or with a handle, and runs its init.",
    differs:
      "Every instance runs in this process. Of the two errors that the manual has for a wrong property, it gives -155 and not -1410.",
    parameters: [
      { name: "Component", type: "string" },
      { name: "Instance", type: "argument" },
      { name: "Properties", type: "list", optional: true },
    ],
    qualifiers: ["sync", "async", "attached"],
    waits: true,
    async run({ session, instance: creator, depth }, [componentName, slot, list], qualifiers) {
      const given =
        slot.type === "handle" || slot.value instanceof Handle ? "" : toText(slot.value);
      let instance: Instance;
      try {
        const component = await requireComponent(session, componentName);
        instance = await session.instances.create(component, {
          name: given === "" ? session.instances.generateName() : checkNewName(given),
          creator,
          depth,
          attached: qualifiers.has("attached") || undefined,
          properties: list && InstanceProperties.parse(list),
        });
      } catch (error) {
        throw withNames(error, { INSTANCENAME: given, COMPONENTNAME: componentName });
      }
      instance.part(Communication).isAsynchronous = qualifiers.has("async");
      if (given === "")
        slot.set(slot.type === "string" ? instance.name : InstanceHandle.owning(instance));
      return 0;
    },
  }),
  statement({
    name: "deleteinstance",
    summary: "Removes an instance and those attached to it, and runs their cleanup.",
    parameters: [{ name: "Instance", type: "string" }],
    waits: true,
    run(frame, [name]) {
      const instance = requireInstance(frame, name);
      // As an exception, the postponement would run the finally blocks of an instance that is gone.
      if (instance === frame.instance && frame.guards > 0) throw new Exit(0, "instance");
      return deleteInstance(instance);
    },
  }),
  statement({
    name: "exit",
    summary:
      "Ends the current instance at once, and returns to its caller or to the named instance.",
    parameters: [
      { name: "Status", type: "any", optional: true },
      { name: "Instance", type: "string", optional: true },
    ],
    waits: true,
    async run(frame, [status = 0, name = ""]) {
      frame.session.failure = undefined;
      throw new Exit(toStatus(status), "instance", await prepareReturn(frame, name));
    },
  }),
  statement({
    name: "apexit",
    summary: "Ends the application at once. Only the instances' cleanup operations still run.",
    run() {
      throw new Exit(0, "application");
    },
  }),
  statement({
    name: "apstart",
    summary:
      "In a shell's apStart trigger: serves the non-modal forms until the last has closed, and gives that form's result.",
    differs: "With no form open, the trigger goes on, where Uniface ends the application.",
    waits: true,
    async run({ session, instance }) {
      if (
        !instance.isShell ||
        session.instances.all.some((other) => session.instances.isRunning(other))
      ) {
        throw new ProcError("UPROCERR_STATEMENT", "apstart belongs in a shell's apStart trigger");
      }
      session.instances.lastFormResult = 0;
      await serveUser(session);
      return toStatus(session.instances.lastFormResult);
    },
  }),
];

function checkNewName(given: string): string {
  const name = checkInstanceName(given);
  if (/^[A-Z]/.test(name)) return name;
  throw new ProcError(
    "UPROCERR_INSTANCE",
    `An instance's name starts with a letter, unlike "${given}"`,
  );
}

async function deleteInstance(instance: Instance): Promise<number> {
  const { name, session } = instance;
  if (instance.exit) throw new ProcError("UACTERR_DEL_POSTPONED_PROC", `${name} is being deleted`);
  await session.instances.remove(instance);
  if (instance.isRemoved) return 0;
  throw session.instances.isRunning(instance)
    ? new ProcError("UACTERR_DELETE_INSTANCE", `${name} is busy, and will be deleted later`)
    : new ProcError(
        "UACTERR_DEL_POSTPONED_CHILD",
        `${name} has a busy child, and will be deleted later`,
      );
}

/**
 * Prepares an `exit` to a named instance, and returns the name if the calls lead back to it. Any other name is ignored.
 */
async function prepareReturn(
  { session, instance }: Frame,
  name: string,
): Promise<string | undefined> {
  const target = session.instances.find(name.slice(0, MAX_INSTANCE_NAME));
  if (!target || target === instance) return undefined;
  if (session.instances.isRunning(target)) return target.name;
  // Non-modal forms wait for the user rather than for each other, so only their parents link them.
  let between: Instance | undefined = instance.parent;
  while (between && between.parent !== target) between = between.parent;
  if (between) await session.instances.remove(between);
  return undefined;
}
