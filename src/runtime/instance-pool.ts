import { Slot } from "../language/context.js";
import { toStatus } from "../values/convert.js";
import { ProcError } from "../values/proc-error.js";
import { callWithSlots } from "./arguments.js";
import { editForm } from "./edit.js";
import { Instance } from "./instance.js";
import type { Component } from "./program.js";
import type { Session } from "./session.js";
import { Exit } from "./signals.js";

/** A session's instances, by name, and the running of their operations. */
export class InstancePool {
  private readonly instances = new Map<string, Instance>();

  constructor(private readonly session: Session) {}

  /** Runs a shell's apStart or a component's exec as the application. Gives its status. */
  async start(component: Component, values: readonly string[]): Promise<number> {
    values.forEach((value, index) => (this.session.registers[index + 1] = value));
    try {
      const instance = await this.create(component);
      if (component.definition.kind === "shell") return (await instance.fire("APSTART")) ?? 0;
      const parameters = component.code.own.operations.get("EXEC")?.parameters ?? [];
      return await this.invoke(
        instance,
        "EXEC",
        parameters.map((_, index) => new Slot(values[index] ?? "")),
        0,
      );
    } catch (thrown) {
      if (thrown instanceof Exit) return thrown.status;
      throw thrown;
    }
  }

  /** Runs an operation of the named instance, or of a new instance of the component of that name. */
  async activate(
    name: string,
    operation: string,
    slots: readonly Slot[],
    depth: number,
  ): Promise<number> {
    const instance =
      this.instances.get(name.toUpperCase()) ?? (await this.create(this.requireComponent(name)));
    return this.invoke(instance, operation.toUpperCase(), slots, depth);
  }

  private requireComponent(name: string): Component {
    const component = this.session.program.component(name);
    if (!component) throw new ProcError("UACTERR_NO_COMPONENT", `There is no component ${name}`);
    return component;
  }

  private async create(component: Component): Promise<Instance> {
    const instance = new Instance(this.session, component, component.definition.name);
    this.instances.set(instance.name, instance);
    await this.runIfDeclared(instance, "INIT");
    return instance;
  }

  private async remove(instance: Instance): Promise<void> {
    if (this.instances.delete(instance.name)) await this.runIfDeclared(instance, "CLEANUP");
  }

  private async runIfDeclared(instance: Instance, operation: string): Promise<void> {
    const module = instance.component.code.own.operations.get(operation);
    if (module) await instance.run(module, []);
  }

  private async invoke(
    instance: Instance,
    operation: string,
    slots: readonly Slot[],
    depth: number,
  ): Promise<number> {
    // A form is gone when its exec ends, unless that exec is one that found it already on the screen.
    let finished =
      operation === "EXEC" && instance.component.definition.kind === "form" && !instance.editing;
    try {
      return await runOperation(instance, operation, slots, depth);
    } catch (thrown) {
      if (!(thrown instanceof Exit) || thrown.scope !== "instance") throw thrown;
      finished = true;
      return thrown.status;
    } finally {
      if (finished) await this.remove(instance);
    }
  }
}

async function runOperation(
  instance: Instance,
  operation: string,
  slots: readonly Slot[],
  depth: number,
): Promise<number> {
  const { code, definition } = instance.component;
  const module = code.own.operations.get(operation);
  if (module && !module.isPartner) {
    return toStatus(
      await callWithSlots(module, slots, (values) => instance.run(module, values, {}, depth + 1)),
    );
  }
  if (operation !== "EXEC") {
    throw new ProcError(
      "UACTERR_NO_OPERATION",
      `${definition.name} has no public operation ${operation}`,
    );
  }
  return definition.kind === "form" ? editForm(instance, undefined) : 0;
}
