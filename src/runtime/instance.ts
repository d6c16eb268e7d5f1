import type { Module } from "../language/context.js";
import type { Entity, Field } from "../sources/structure.js";
import { toStatus } from "../values/convert.js";
import { emptyValue, type Value } from "../values/value.js";
import { ComponentData } from "./data/component-data.js";
import { Frame, type TriggerContext } from "./frame.js";
import type { Component } from "./program.js";
import type { Session } from "./session.js";

/** A component in use: its variables and its data. */
export class Instance {
  readonly variables: Value[];
  readonly data: ComponentData;
  /** The field that has the focus, while the structure editor runs. */
  focus: Field | undefined;
  /** The field that the editor is to go to when the running trigger ends: `$prompt`. */
  prompt: Field | undefined;
  editing = false;

  constructor(
    readonly session: Session,
    readonly component: Component,
    readonly name: string,
  ) {
    this.variables = component.code.variables.map(({ type }) => emptyValue(type));
    this.data = new ComponentData(component.structure, session.locale);
  }

  /** The trigger of a field, of an entity, or with neither of the component. `name` is in capitals. */
  findTrigger(name: string, entity?: Entity, field?: Field): Module | undefined {
    const { code } = this.component;
    const modules = field ? code.fields.get(field) : entity ? code.entities.get(entity) : code.own;
    return modules?.triggers.get(name);
  }

  /** Runs the trigger of the context's field, entity or component. Gives its status; undefined if there is none. */
  async fire(name: string, context: TriggerContext = {}): Promise<number | undefined> {
    const trigger = this.findTrigger(name, context.entity, context.field);
    return trigger && toStatus(await this.run(trigger, [], context));
  }

  run(
    module: Module,
    values: Value[],
    context: TriggerContext = {},
    depth: number = 0,
  ): Value | Promise<Value> {
    return Frame.start(this, module, context, depth, values);
  }
}
