// Runs a component's operations: those that are written, and the standard exec, accept, quit and cleanup.
import type { Module, ArgumentSlot } from "../../language/context.js";
import { toStatus } from "../../values/convert.js";
import type { Pending } from "../../values/pending.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import {
  callWithSlots,
  requireArguments,
  runWithSlots,
  runWithValues,
} from "../execution/arguments.js";
import { Frame, type TriggerContext } from "../execution/frame.js";
import { NameCache } from "../execution/name-cache.js";
import { askFamily, closingModule, type CloseRequest } from "../forms/closing.js";
import { editForm, finishOperation, runUntilParked } from "../forms/edit.js";
import { withEntityParameters } from "./entity-parameters.js";
import type { Instance } from "./instance.js";

const NO_TRIGGER: TriggerContext = {};

export interface Caller {
  /** The module that calls; the editor and the start of the application have none. */
  readonly frame?: Frame;
  /** Whether the caller may call partner operations. */
  readonly isPartner?: boolean;
}

/** Runs an operation between the preActivate and postActivate triggers, and gives what it returns. */
export async function callOperation(
  instance: Instance,
  name: string,
  slots: readonly ArgumentSlot[],
  caller: Caller = {},
): Promise<Value> {
  requireAlive(instance, caller);
  const operation = name.toUpperCase();
  const work = findWork(instance, operation, slots, caller);
  const { instances } = instance.session;
  // A form is gone when its exec ends, unless its window is open then.
  const endsInstance = operation === "EXEC" && instance.isForm && !instance.editing;
  // In a request the triggers load the data and write the response, which a nested call must not redo.
  const isActivated = instances.isInRequest && instances.isRunning(instance);
  return runUntilParked(instance, operation, async () => {
    try {
      const result = await instances.enter(
        instance,
        isActivated ? work : () => surround(instance, work, caller),
      );
      if (endsInstance) instances.lastFormResult = result;
      return result;
    } finally {
      if (endsInstance && !instance.editing) await instances.remove(instance);
    }
  });
}

/** The operations of an instance that need nothing done around them, by their names as they were written. */
class PlainOperations extends NameCache<Module> {
  static readonly partOf = "instance";
}

/**
 * As `callOperation`, but gives a promise only if the operation has to wait. It gives undefined,
 * having done nothing, for a form and wherever else more is to be done than to run the module.
 */
export function callPlainOperation(
  instance: Instance,
  name: string,
  slots: readonly ArgumentSlot[],
  frame: Frame,
  isPartner: boolean,
): Value | Promise<Value> | undefined {
  const known = instance.part(PlainOperations);
  const module =
    known.get(name, undefined) ?? known.keep(name, undefined, findPlain(instance, name));
  if (!module || instance.exit || (module.isPartner && !isPartner)) return undefined;
  const { instances } = instance.session;
  const caller = instances.begin(instance);
  let outcome: Pending<Value>;
  try {
    requireArguments(module, slots);
    outcome = runWithSlots(Frame.open(instance, module, NO_TRIGGER, frame.depth + 1, frame), slots);
  } catch (thrown) {
    outcome = Promise.reject(thrown as Error);
  }
  return instances.end(instance, caller, outcome);
}

function findPlain(instance: Instance, name: string): Module | undefined {
  const operation = name.toUpperCase();
  const isSurrounded = instance.findTrigger("PREACTIVATE") ?? instance.findTrigger("POSTACTIVATE");
  const isStandard = operation !== "EXEC" && STANDARD_OPERATIONS.has(operation);
  if (instance.isForm || isSurrounded || isStandard || !/^\w+$/.test(name)) return undefined;
  const module = instance.component.code.own.operations.get(operation);
  return module?.parameters.some(({ constructed }) => constructed) ? undefined : module;
}

/** Like `callOperation`, but converts the result to a status. */
export async function invoke(
  instance: Instance,
  name: string,
  slots: readonly ArgumentSlot[] = [],
  caller: Caller = {},
): Promise<number> {
  return toStatus(await callOperation(instance, name, slots, caller));
}

/** Runs the module itself, with its arguments. */
export function runOperation(
  instance: Instance,
  module: Module,
  slots: readonly ArgumentSlot[],
  { frame }: Caller,
  context: TriggerContext = {},
): Promise<Value> {
  const call = async (given: readonly ArgumentSlot[]): Promise<Value> =>
    callWithSlots(module, given, (values) =>
      runWithValues(Frame.open(instance, module, context, (frame?.depth ?? 0) + 1, frame), values),
    );
  if (!module.parameters.some(({ constructed }) => constructed)) return call(slots);
  return withEntityParameters(frame?.instance ?? instance, instance, module, slots, call);
}

export function requireAlive(instance: Instance, { frame }: Caller): void {
  if (instance.exit && frame?.instance !== instance) {
    throw new ProcError("UACTERR_DEL_POSTPONED_PROC", `${instance.name} is being deleted`);
  }
}

export function isWithinReach(module: Module | undefined, caller: Caller): module is Module {
  return module !== undefined && (!module.isPartner || caller.isPartner === true);
}

type Work = () => Promise<Value> | Value;

function findWork(
  instance: Instance,
  operation: string,
  slots: readonly ArgumentSlot[],
  caller: Caller,
): Work {
  const { code, definition } = instance.component;
  const module = code.own.operations.get(operation);
  if (operation === "EXEC" && module && instance.isModal && instance.editing) {
    throw new ProcError(
      "UACTERR_INSTANCE_NAME_EXISTS",
      `${instance.name} is already on the screen`,
    );
  }
  const standard = STANDARD_OPERATIONS.get(operation);
  if (isWithinReach(module, caller) && (operation === "EXEC" || !standard)) {
    return () => runOperation(instance, module, slots, caller);
  }
  if (!standard) {
    throw new ProcError(
      "UACTERR_NO_OPERATION",
      `${definition.name} has no public operation ${operation}`,
    );
  }
  if (slots.length > 0) {
    if (operation === "ACCEPT" || operation === "QUIT") {
      const closing = closingModule(instance, operation);
      const request = (values: Value[]): Promise<number> =>
        requestClose(instance, operation, values);
      if (closing) return () => callWithSlots(closing, slots, request);
    }
    throw new ProcError(
      "UPROCERR_NARGUMENTS",
      `${operation} takes 0 arguments, not ${slots.length}`,
    );
  }
  return () => standard(instance);
}

const STANDARD_OPERATIONS = new Map<string, (instance: Instance) => Promise<number> | number>([
  ["EXEC", (instance) => (instance.isForm ? editForm(instance, undefined) : 0)],
  ["CLEANUP", (instance) => instance.session.instances.remove(instance).then(() => 0)],
  ["ACCEPT", (instance) => requestClose(instance, "ACCEPT")],
  ["QUIT", (instance) => requestClose(instance, "QUIT")],
]);

async function requestClose(
  instance: Instance,
  request: CloseRequest,
  values: Value[] = [],
): Promise<number> {
  const { userInterface } = instance.session.host;
  if (instance.editing && userInterface) return userInterface.request(instance, request, values);
  const status = await askFamily(instance, request, values);
  if (status === 0) await instance.session.instances.remove(instance);
  return status;
}

async function surround(instance: Instance, work: Work, { frame }: Caller): Promise<Value> {
  const before = await instance.fire("PREACTIVATE");
  if (before !== undefined && before < 0) {
    const refusal = `The preActivate trigger of ${instance.name} returned ${before}`;
    frame?.note(new ProcError("UGENERR_4GL_SAYS_ERROR", refusal, { returnValue: before }));
    return before;
  }
  const result = await work();
  if (instance.isForm) await finishOperation(instance);
  await instance.fire("POSTACTIVATE");
  return result;
}
