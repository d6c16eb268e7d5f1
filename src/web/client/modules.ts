// Finds the triggers and operations of an instance, and the data that each of them reaches.
import type { ModuleDefinition, CallScope } from "../protocol.js";
import { ClientField } from "./field.js";
import type { ClientInstance } from "./instance.js";
import type { Reach } from "./queue.js";

/** The owner of a module: an operation's instance, or a trigger's field. It is `this` in the module's code. */
export type ClientModuleOwner = ClientInstance | ClientField;

export type ModuleFunction = (this: object, ...values: unknown[]) => unknown;
type Members = Readonly<Record<string, unknown>>;

declare global {
  /** The scripts of pages put their modules here. */
  var uf_clientside: Readonly<Record<string, Members>> | undefined;
}

export function moduleOf(owner: ClientModuleOwner, name: string): ModuleDefinition | undefined {
  const modules =
    owner instanceof ClientField ? owner.definition.triggers : owner.definition.operations;
  return Object.hasOwn(modules, name) ? modules[name] : undefined;
}

/** Whether a module can be called. A partner module cannot, as it only lends its scope to other modules. */
export function isCallable(owner: ClientModuleOwner, name: string): boolean {
  return (moduleOf(owner, name)?.side ?? "partner") !== "partner";
}

export function codeOf(owner: ClientModuleOwner, name: string): ModuleFunction {
  const component = owner.getInstance().getComponentName();
  const ofPage = globalThis.uf_clientside?.[component];
  const members =
    owner instanceof ClientField ? (ofPage?.[owner.name] as Members | undefined) : ofPage;
  const code = members?.[name];
  if (typeof code === "function") return code as ModuleFunction;
  throw new Error(`No script has defined ${name} of ${owner.name} in ${component}`);
}

/**
 * Returns the instances that a call reaches: its own scope, and recursively the scopes of the operations that it names.
 */
export function reachOf(
  owner: ClientModuleOwner,
  scope: CallScope,
  all: ReadonlyMap<string, ClientInstance>,
): Reach {
  const reach = { input: new Set<string>(), output: new Set<string>() };
  const seen = new Set<CallScope>();
  const add = (from: ClientModuleOwner, own: CallScope): void => {
    if (seen.has(own)) return;
    seen.add(own);
    if (own.input) reach.input.add(from.getInstance().name);
    if (own.output) reach.output.add(from.getInstance().name);
    for (const { instance, operation, isCallback } of own.operations) {
      const names = isCallback ? codeOf(from, instance.toLowerCase()).call(from) : instance;
      for (const name of [names ?? []].flat()) {
        const other = all.get(String(name).toUpperCase());
        const module = other && moduleOf(other, operation);
        if (other && module) add(other, module.scope);
      }
    }
  };
  add(owner, scope);
  return reach;
}
