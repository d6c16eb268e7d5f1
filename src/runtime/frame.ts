import type { Context, Module, Slot } from "../language/context.js";
import type { Entity, Field, Key } from "../sources/structure.js";
import { formatPosition } from "../text/fault.js";
import { toInteger, toText } from "../values/convert.js";
import { displayField, displayValue } from "../values/display.js";
import { ProcError } from "../values/proc-error.js";
import type { Value } from "../values/value.js";
import { callWithSlots } from "./arguments.js";
import type { Collection } from "./data/collection.js";
import { assignField } from "./data/modify.js";
import { makeCurrent } from "./data/retrieve.js";
import type { Instance } from "./instance.js";
import { findVariable } from "./named-variables.js";
import type { Session } from "./session.js";
import { Failure, ProcException } from "./signals.js";

const MAX_CALL_DEPTH = 2_000;

/** What a trigger was fired for. The entries that it calls share it. */
export interface TriggerContext {
  readonly entity?: Entity;
  readonly field?: Field;
  readonly key?: Key;
  /** In an error trigger: `$error`, and the text that says what is wrong. */
  readonly error?: { readonly number: number; readonly text: string };
  /** `$rettype`. */
  readonly retrieveType?: number;
}

/** One run of one module: the way from generated code and built-ins to everything else. */
export class Frame implements Context {
  at = 0;
  guards = 0;
  readonly session: Session;
  readonly variables: Value[];

  private constructor(
    readonly instance: Instance,
    readonly module: Module,
    readonly trigger: TriggerContext,
    readonly depth: number,
  ) {
    this.session = instance.session;
    this.variables = instance.variables;
  }

  static start(
    instance: Instance,
    module: Module,
    trigger: TriggerContext,
    depth: number,
    values: Value[],
  ): Value | Promise<Value> {
    const frame = new Frame(instance, module, trigger, depth);
    if (depth > MAX_CALL_DEPTH) {
      throw frame.locate(
        new ProcError("UPROCERR_MEMORY", `Calls are nested more than ${MAX_CALL_DEPTH} deep`),
      );
    }
    frame.session.status = 0;
    frame.session.failure = undefined;
    return module.run(frame, values);
  }

  /** The entity that was named, or else the current one. */
  entity(named?: Entity): Entity {
    const entity = named ?? this.trigger.entity ?? this.instance.data.currentEntity;
    if (!entity) throw new ProcError("UPROCERR_ENTITY", "The component has no entities");
    return entity;
  }

  collection(named?: Entity): Collection {
    return this.instance.data.collection(this.entity(named));
  }

  /** The field that was named, or else the current one. */
  currentField(named?: Field): Field {
    const field = named ?? this.trigger.field ?? this.instance.focus;
    if (!field) throw new ProcError("UPROCERR_FIELD", "There is no current field");
    return field;
  }

  requireEntity(name: Value): Entity {
    const entity = this.instance.component.structure.findEntity(toText(name));
    if (!entity)
      throw new ProcError("UPROCERR_ENTITY", `The component has no entity ${toText(name)}`);
    return entity;
  }

  requireField(name: Value): Field {
    const field = this.findField(toText(name));
    if (!field) throw new ProcError("UPROCERR_FIELD", `The component has no field ${toText(name)}`);
    return field;
  }

  findField(name: string): Field | undefined {
    const context = this.trigger.entity ?? this.instance.data.currentEntity;
    return this.instance.component.structure.findField(name, context);
  }

  field(field: Field): Value {
    return this.instance.data.collection(field.entity).current.value(field);
  }

  displayField(field: Field): string {
    return displayField(this.field(field), field, this.session.locale);
  }

  assignField(field: Field, value: Value, initial: boolean): Promise<void> | undefined {
    const pending = assignField(this.instance, field, value, initial);
    return pending?.catch((error: unknown) => void this.failStatement(error));
  }

  named(name: Value): Value {
    const field = this.findField(toText(name));
    if (field) return this.field(field);
    const variable = findVariable(this.instance, toText(name));
    return variable ? variable.value : this.reportUnknown(name);
  }

  displayNamed(name: Value): string {
    const field = this.findField(toText(name));
    return field ? this.displayField(field) : displayValue(this.named(name), this.session.locale);
  }

  assignNamed(name: Value, value: Value, initial: boolean): Promise<void> | undefined {
    const field = this.findField(toText(name));
    if (field) return this.assignField(field, value, initial);
    const variable = findVariable(this.instance, toText(name));
    if (variable) variable.set(value);
    else this.reportUnknown(name);
    return undefined;
  }

  call(module: Module, values: Value[]): Value | Promise<Value> {
    return Frame.start(this.instance, module, this.trigger, this.depth + 1, values);
  }

  async callByName(name: string, slots: Slot[]): Promise<Value> {
    const { code, library } = this.instance.component;
    const module =
      code.entries.get(name.toUpperCase()) ?? this.session.program.globalProc(name, library);
    if (!module) {
      this.report(new ProcError("UPROCERR_FUNCTION", `There is no entry or global proc ${name}`));
      return -1;
    }
    try {
      return await callWithSlots(module, slots, (values) => this.call(module, values));
    } catch (error) {
      return this.failStatement(error);
    }
  }

  returning(value: Value): Value {
    this.session.failure = undefined;
    return value;
  }

  async visit(name: Value, position: number): Promise<boolean> {
    try {
      const collection = this.collection(this.requireEntity(name));
      return !collection.isEmpty && (await makeCurrent(this.instance, collection, position));
    } catch (error) {
      this.failStatement(error);
      return false;
    }
  }

  /** Sets `$procerror` for a ProcError, or throws it where exceptions are asked for. */
  fail(error: unknown): void {
    if (!(error instanceof ProcError)) throw error;
    this.session.failure = this.failureOf(error);
    if (this.guards > 0 || this.module.throws) throw new ProcException(this.session.failure);
  }

  /** As `fail`, and sets `$status` too. */
  failStatement(error: unknown): number {
    if (error instanceof ProcError) this.session.status = error.status;
    this.fail(error);
    return this.session.status;
  }

  locate(thrown: unknown): unknown {
    if (thrown instanceof ProcError) return new ProcException(this.failureOf(thrown));
    if (!(thrown instanceof RangeError)) return thrown;
    return new ProcException(
      this.failureOf(new ProcError("UPROCERR_MEMORY", `Out of memory: ${thrown.message}`)),
    );
  }

  catches(thrown: unknown, codes: Value[]): boolean {
    if (!(thrown instanceof ProcException)) return false;
    const { failure } = thrown;
    if (codes.length > 0 && !codes.some((code) => toInteger(code) === failure.error.code))
      return false;
    this.session.failure = failure;
    return true;
  }

  isException(thrown: unknown): boolean {
    return thrown instanceof ProcException || thrown instanceof ProcError;
  }

  /** For a mistake in the program itself: it may go on, but never without a word. */
  report(error: ProcError): void {
    this.fail(error);
    this.session.message(
      `${formatPosition(this.failureOf(error).position)}: ${error.description}`,
      "error",
    );
  }

  private reportUnknown(name: Value): null {
    this.report(new ProcError("UPROCERR_FIELD", `There is no field or variable ${toText(name)}`));
    return null;
  }

  private failureOf(error: ProcError): Failure {
    const { module } = this;
    const position = module.positions[this.at] ?? module.position;
    return new Failure(error, position, this.instance.component.definition.name, module.name);
  }
}
