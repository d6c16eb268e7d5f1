// Runs a module for a caller that did not know the module's parameters when it was compiled.
import type { ArgumentSlot, Module } from "../../language/context.js";
import { after, type Pending } from "../../values/pending.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import type { Frame } from "./frame.js";

/** Up to this many arguments are passed one by one, which is quicker than spreading an array. */
const FEW_ARGUMENTS = 4;

/** Runs a frame's module, and leaves its OUT and INOUT values in `values`. A trigger may get too few values. */
export function runWithValues(frame: Frame, values: Value[]): Pending<Value> {
  const { parameters, outputs } = frame.module;
  if (parameters.length === 0) return frame.code(frame, undefined);
  const result = frame.code(frame, undefined, ...parameters.map((_, at) => values[at] ?? null));
  if (outputs.length === 0) return result;
  return after(result, (value) => {
    outputs.forEach((index, output) => (values[index] = frame.outputs[output] ?? null));
    return value;
  });
}

/** Runs a frame's module, and sets its OUT and INOUT arguments. Call `requireArguments` before making the frame. */
export function runWithSlots(frame: Frame, slots: readonly ArgumentSlot[]): Pending<Value> {
  const result = startWithSlots(frame, slots);
  if (frame.module.outputs.length === 0) return result;
  if (!(result instanceof Promise)) return setOutputs(frame, slots, result);
  return result.then(setOutputs.bind(undefined, frame, slots));
}

/** Like `runWithSlots`, for work that runs the module by `runWithValues`. */
export function callWithSlots(
  module: Module,
  slots: readonly ArgumentSlot[],
  run: (values: Value[]) => Pending<Value>,
): Pending<Value> {
  requireArguments(module, slots);
  const values = slots.map(valueOf);
  return after(run(values), (result) => {
    module.parameters.forEach(({ direction }, index) => {
      if (direction !== "in") slots[index]?.set(values[index] ?? null);
    });
    return result;
  });
}

export function requireArguments(
  { name, parameters }: Module,
  slots: readonly ArgumentSlot[],
): void {
  if (slots.length === parameters.length) return;
  throw new ProcError(
    "UPROCERR_NARGUMENTS",
    `${name} takes ${parameters.length} arguments, not ${slots.length}`,
  );
}

function startWithSlots(frame: Frame, slots: readonly ArgumentSlot[]): Pending<Value> {
  if (slots.length > FEW_ARGUMENTS) return frame.code(frame, undefined, ...slots.map(valueOf));
  return frame.code(
    frame,
    undefined,
    valueAt(slots, 0),
    valueAt(slots, 1),
    valueAt(slots, 2),
    valueAt(slots, 3),
  );
}

function valueAt(slots: readonly ArgumentSlot[], index: number): Value {
  return index < slots.length ? (slots[index] as ArgumentSlot).value : null;
}

function valueOf(slot: ArgumentSlot): Value {
  return slot.value;
}

function setOutputs(frame: Frame, slots: readonly ArgumentSlot[], result: Value): Value {
  const { outputs } = frame.module;
  for (let output = 0; output < outputs.length; output++)
    slots[outputs[output] ?? 0]?.set(frame.outputs[output] ?? null);
  return result;
}
