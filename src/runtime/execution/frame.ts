import type {
  ArgumentSlot,
  Context,
  Module,
  ModuleCode,
  Scope,
  Variable,
  VariableDeclaration,
} from "../../language/context.js";
import { displayAs, formatOf } from "../../language/variable-types.js";
import type { Entity, Field } from "../../sources/structure.js";
import { formatPosition } from "../../text/fault.js";
import { BudgetError } from "../../values/budget-error.js";
import { toInteger, toText } from "../../values/convert.js";
import { replaceReference } from "../../values/counting.js";
import { displayField } from "../../values/display.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import type { Collection } from "../data/collection.js";
import { makeCurrent } from "../data/fetch.js";
import { assignField } from "../data/modify.js";
import type { Instance } from "../instances/instance.js";
import type { Session } from "../session/session.js";
import { Interruption, ProcException } from "../session/signals.js";
import type { Debugging } from "./debugging.js";
import type { Environment, TriggerContext } from "./environment.js";
import { Failure, type StatementSite } from "./failure.js";
import { callByName } from "./global-calls.js";
import { findVariable } from "./named-variables.js";
import { Watchers } from "./watchers.js";

export type { TriggerContext };

const NO_OUTPUTS: readonly Value[] = [];

/** One run of one module. Generated code and built-ins reach the instance and the session through their frame. */
export class Frame implements Context {
  at = 0;
  guards = 0;
  locals: Scope | undefined;
  outputs = NO_OUTPUTS;
  readonly code: ModuleCode;

  private constructor(
    readonly session: Session,
    readonly environment: Environment,
    readonly module: Module,
    readonly depth: number,
    readonly caller: Frame | undefined,
  ) {
    this.code = environment.watchers.codeFor(module, depth);
    session.status = 0;
    session.failure = undefined;
  }

  /** Makes the frame for a trigger or an operation, which resets `$status`. */
  static open(
    instance: Instance,
    module: Module,
    trigger: TriggerContext,
    depth: number,
    caller?: Frame,
  ): Frame {
    const { session } = instance;
    const environment = {
      instance,
      trigger,
      variables: (trigger.shell ?? instance).variables,
      origin: caller && module.type !== "operation" ? caller.origin : module,
      watchers: caller?.environment.watchers ?? session.part(Watchers),
    };
    return new Frame(session, environment, module, depth, caller);
  }

  get instance(): Instance {
    return this.environment.instance;
  }

  get trigger(): TriggerContext {
    return this.environment.trigger;
  }

  get variables(): Value[] {
    return this.environment.variables;
  }

  get origin(): Module {
    return this.environment.origin;
  }

  get debugging(): Debugging {
    return this.environment.watchers.debugging;
  }

  get componentName(): string {
    return (this.trigger.shell ?? this.instance).component.definition.name;
  }

  /** Returns the named entity, or else the current entity. */
  entity(named?: Entity): Entity {
    const entity = named ?? this.trigger.entity ?? this.instance.data.currentEntity;
    if (!entity) throw new ProcError("UPROCERR_ENTITY", "The component has no entities");
    return entity;
  }

  collection(named?: Entity): Collection {
    return this.instance.data.collection(this.entity(named));
  }

  /** Returns the named field, or else the current field. */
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
    const occurrence = this.instance.data.collection(field.entity).current;
    const value = occurrence.value(field);
    const long = occurrence.longTexts?.get(field);
    return long?.text === value ? long : value;
  }

  displayField(field: Field): string {
    return displayField(this.field(field), field, this.session.locale);
  }

  assignField(field: Field, value: Value, initial: boolean): Promise<void> | undefined {
    const pending = assignField(this.instance, field, value, initial);
    return pending?.catch((error: unknown) => void this.failStatement(error));
  }

  indirect(name: Value): Field | undefined {
    const field = this.findField(toText(name));
    if (!field) this.report(new ProcError("UPROCERR_FIELD", `There is no field ${toText(name)}`));
    return field;
  }

  /** `$1`, `$NAME$` or `$$NAME`; for a built-in that says `seesLocals`, also a local variable. */
  variable(name: string): (Variable & { readonly declared?: VariableDeclaration }) | undefined {
    const holder = this.trigger.shell ?? this.instance;
    return this.locals?.(name.toUpperCase()) ?? findVariable(holder, name, this.module);
  }

  named(name: Value): Value {
    const variable = this.variable(toText(name));
    if (variable) return variable.value;
    const field = this.findField(toText(name));
    return field ? this.field(field) : this.reportUnknown(name);
  }

  displayNamed(name: Value): string {
    const variable = this.variable(toText(name));
    const field = variable ? undefined : this.findField(toText(name));
    if (field) return this.displayField(field);
    const format = variable?.declared && formatOf(variable.declared);
    return displayAs(this.named(name), format, this.session.locale);
  }

  assignNamed(name: Value, value: Value, initial: boolean): Promise<void> | undefined {
    const variable = this.variable(toText(name));
    if (variable) {
      const before = variable.value;
      variable.set(value);
      return replaceReference(before, variable.value);
    }
    const field = this.findField(toText(name));
    if (field) return this.assignField(field, value, initial);
    this.reportUnknown(name);
    return undefined;
  }

  enter(module: Module): Frame {
    return new Frame(this.session, this.environment, module, this.depth + 1, this);
  }

  callByName(name: string, slots: ArgumentSlot[], library?: string): Value | Promise<Value> {
    return callByName(this, name, slots, library);
  }

  visit(name: Value, isFirst: boolean): boolean | Promise<boolean> {
    try {
      const collection = this.collection(this.requireEntity(name));
      const position = isFirst ? 1 : collection.indexOf(collection.current) + 2;
      const isThere = makeCurrent(this.instance, collection, position);
      if (typeof isThere === "boolean") return isThere && !collection.isEmpty;
      return isThere.then(
        (found) => found && !collection.isEmpty,
        (error: unknown) => this.failVisit(error),
      );
    } catch (error) {
      return this.failVisit(error);
    }
  }

  /** Sets `$procerror` for a ProcError, or throws it where exceptions are asked for. */
  fail(error: unknown): void {
    if (!(error instanceof ProcError)) throw error;
    const failure = this.failureOf(error);
    this.session.failure = failure;
    if (this.guards > 0 || this.module.throws) throw new ProcException(failure);
    if (error.outcome.isLack) this.session.host.userInterface?.notice(`${error.description}.`);
  }

  note(error: ProcError): void {
    this.session.failure = this.failureOf(error);
  }

  /** Like `fail`, but also sets `$status`. */
  failStatement(error: unknown): number {
    if (error instanceof ProcError) this.session.status = error.status;
    this.fail(error);
    return this.session.status;
  }

  locate(thrown: unknown): unknown {
    if (thrown instanceof Interruption) thrown.position ??= this.site().position;
    const error = thrown instanceof RangeError ? outOfMemory(thrown) : thrown;
    const exception = error instanceof ProcError ? new ProcException(this.failureOf(error)) : error;
    if (exception instanceof ProcException) Frame.trace(this, exception.failure);
    return exception;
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

  /** Like `fail`, for a mistake in the program itself: the program may go on, but the user always gets a message. */
  report(error: ProcError): void {
    this.fail(error);
    this.session.message(`${formatPosition(this.site().position)}: ${error.description}`, "error");
  }

  private failVisit(error: unknown): false {
    this.failStatement(error);
    return false;
  }

  private reportUnknown(name: Value): null {
    this.report(new ProcError("UPROCERR_FIELD", `There is no field or variable ${toText(name)}`));
    return null;
  }

  private failureOf(error: ProcError): Failure {
    return new Failure(error, this.site());
  }

  private site(): StatementSite {
    const { module, componentName, origin } = this;
    const position = module.positions[this.at] ?? module.position;
    const { isShell } = this.trigger.shell ?? this.instance;
    return { position, module, component: componentName, origin, isInShell: isShell };
  }

  private static trace(innermost: Frame, { callStack }: Failure): void {
    let frame: Frame | undefined = innermost;
    for (; frame && !callStack.has(frame); frame = frame.caller) callStack.set(frame, frame.site());
  }
}

function outOfMemory(error: RangeError): ProcError {
  const prefix = error instanceof BudgetError ? "" : "Out of memory: ";
  return new ProcError("UPROCERR_MEMORY", prefix + error.message);
}
