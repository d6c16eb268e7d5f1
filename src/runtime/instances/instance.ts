import type { Connections } from "../../database/connections.js";
import type { Module } from "../../language/context.js";
import { choice } from "../../sources/definitions.js";
import type { Entity, Field } from "../../sources/structure.js";
import { toStatus } from "../../values/convert.js";
import { type Value } from "../../values/value.js";
import type { ComponentData } from "../data/component-data.js";
import { runWithValues } from "../execution/arguments.js";
import { Frame, type TriggerContext } from "../execution/frame.js";
import type { Component } from "../program.js";
import { Parts, type PartClass } from "../session/parts.js";
import type { Session } from "../session/session.js";
import type { Exit } from "../session/signals.js";
import { InstanceContents } from "./instance-contents.js";
import { InstanceProperties } from "./instance-properties.js";
import type { TriggerName } from "../../language/trigger-names.js";

export interface InstanceOptions {
  /** The instance that the new instance is attached to. */
  readonly parent?: Instance;
  readonly properties?: InstanceProperties;
  readonly transaction?: Connections;
}

/** A component in use: its variables and its data. */
export class Instance {
  readonly variables: Value[];
  readonly data: ComponentData;
  /** The component's `access` property, which says what may be done with data. */
  readonly access: string;
  /** The field that has the focus, while the structure editor runs. */
  focus: Field | undefined;
  /** The field that the editor is to go to when the running trigger ends: `$prompt`. */
  prompt: Field | undefined;
  editing = false;
  /** Whether the user must leave this form before going to another. `edit` may override it. */
  isModal: boolean;
  /** Set once the instance is to be removed, which waits until it has stopped running. */
  exit: Exit | undefined;
  isRemoved = false;
  readonly parent: Instance | undefined;
  readonly children = new Set<Instance>();
  readonly properties: InstanceProperties;
  /** The connections of the instance's transaction group, if the instance does not use the session's connections. */
  readonly transaction: Connections | undefined;
  readonly parts = new Parts<"instance", Instance>(this);

  constructor(
    readonly session: Session,
    readonly component: Component,
    readonly name: string,
    options: InstanceOptions = {},
  ) {
    this.access = choice(component.definition, "access") ?? "normal";
    this.parent = options.parent;
    this.transaction = options.transaction;
    this.properties = options.properties ?? new InstanceProperties();
    this.isModal = isModalForm(component, this.properties);
    const { variables, data } = session.part(InstanceContents).open(component, name);
    this.variables = variables;
    this.data = data;
  }

  get isForm(): boolean {
    return this.component.definition.kind === "form";
  }

  get isShell(): boolean {
    return this.component.definition.kind === "shell";
  }

  /** Returns this instance's single object of the given class. Its `close` is called when the instance is removed. */
  part<Part extends object>(type: PartClass<"instance", Instance, Part>): Part {
    return this.parts.get(type);
  }

  /** The trigger of a field, of an entity, or with neither of the component. */
  findTrigger(name: TriggerName, entity?: Entity, field?: Field): Module | undefined {
    return this.findTriggerNamed(name, entity, field);
  }

  /** Like `findTrigger`, for a trigger name that the application chose, given in capitals. */
  findTriggerNamed(name: string, entity?: Entity, field?: Field): Module | undefined {
    const { code } = this.component;
    const modules = field ? code.fields.get(field) : entity ? code.entities.get(entity) : code.own;
    return modules?.triggers.get(name);
  }

  /** Runs the trigger of the context's field, entity or component. Gives its status; undefined if there is none. */
  async fire(name: TriggerName, context: TriggerContext = {}): Promise<number | undefined> {
    // Storing, validating and the like fire a trigger for each occurrence, and so run in slices.
    if (context.entity && --this.session.fuel < 0) await this.session.yieldIfDue();
    const trigger = this.findTrigger(name, context.entity, context.field);
    return trigger && toStatus(await this.run(trigger, [], context));
  }

  run(
    module: Module,
    values: Value[],
    context: TriggerContext = {},
    depth: number = 0,
  ): Value | Promise<Value> {
    return runWithValues(Frame.open(this, module, context, depth), values);
  }
}

/** The kind of window that `newinstance` asked for, or else the one that the source declares. */
export function windowTypeOf(
  { definition }: Component,
  properties: InstanceProperties,
): string | undefined {
  return properties.choice("windowtype") ?? choice(definition, "window");
}

export function isModalForm(component: Component, properties: InstanceProperties): boolean {
  const { definition } = component;
  if (definition.kind !== "form") return false;
  const modality = properties.choice("modality");
  if (modality) return modality === "modal";
  const window = windowTypeOf(component, properties);
  return choice(definition, "modal") !== "false" && window !== "contained" && window !== "tabpage";
}
