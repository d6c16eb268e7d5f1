// Generates calls to entries, functions and global procs, and to operations through handles.
import { didYouMean } from "../../text/near-name.js";
import { toHandle, toText } from "../../values/convert.js";
import type { Handle } from "../../values/handle.js";
import { thenGive } from "../../values/pending.js";
import { ProcError } from "../../values/proc-error.js";
import { STRUCT_FUNCTIONS } from "../../values/struct-functions.js";
import type { Value } from "../../values/value.js";
import type { Context, ArgumentSlot } from "../context.js";
import { HANDLE_FUNCTIONS, ONCE_WITHOUT_DOLLAR } from "../keywords.js";
import type { Call, Expression, Invocation } from "../syntax.js";
import { generateQuietRead } from "./access.js";
import { Arguments, isAssignable } from "./arguments.js";
import { isSimple } from "./emitter.js";
import type { ModuleDraft } from "./unit.js";
import type { Writer } from "./writer.js";

export function isCallable(writer: Writer, call: Call): boolean {
  if (writer.findCallee(call) || ONCE_WITHOUT_DOLLAR.has(call.name.toLowerCase())) return true;
  return [...writer.unit.globalProcNames()].includes(call.name.toUpperCase());
}

export function generateCall(writer: Writer, call: Call): string {
  const draft = writer.findCallee(call);
  if (draft) return callDirectly(writer, draft, call);
  const procs = [...writer.unit.globalProcNames(call.library ?? undefined)];
  if (!procs.includes(call.name.toUpperCase())) {
    if (!call.library && ONCE_WITHOUT_DOLLAR.has(call.name.toLowerCase()))
      return writer.value({ ...call, kind: "function", name: `$${call.name}` });
    const tables = writer.unit.callable(writer.draft);
    const entries = tables.flatMap((table) =>
      Array.from(table.values(), ({ module }) => module.name),
    );
    writer.warnUnknown(call.at, "entry or global proc", call.name, [...entries, ...procs]);
  } else writer.noteGlobal(call.at, "call", call.name.toUpperCase());
  return callByName(writer, call);
}

export function generateInvocation(writer: Writer, call: Invocation): string {
  const { source, operation } = call;
  const passed = new Arguments(writer);
  passed.addCode(() => writer.value(source));
  passed.addCode(() => (operation ? generateName(writer, operation) : propertyName(writer, call)));
  for (const value of call.values) passed.add(value, "argument");
  const [handle = "null", name = "null", ...slots] = passed.codes;
  const invocation = writer.apply(invoke, "frame", handle, name, `[${slots.join(", ")}]`);
  return passed.around(writer.resultOf(invocation));
}

export function generatePropertyAssignment(writer: Writer, call: Invocation, value: string): void {
  if (call.operation) return void writer.error(call.at, "an operation cannot be assigned to");
  const operands = writer.inOrder([() => value, () => writer.value(call.source)]);
  writer.emit(writer.apply(assign, "frame", ...operands, propertyName(writer, call)));
}

function callDirectly(writer: Writer, draft: ModuleDraft, { name, at, values }: Call): string {
  const { parameters } = draft.module;
  if (values.length !== parameters.length) {
    const count = `${parameters.length} argument${parameters.length === 1 ? "" : "s"}`;
    const problem = `${name} takes ${count}, not ${values.length}`;
    writer.unit.faults.warning(at, problem);
    writer.mayUseAnyLocal = true;
    return writer.apply(refuseCall, "frame", writer.constant(problem));
  }
  const callee = draft.module.outputs.length > 0 ? writer.temporary() : "fresh";
  const passed = new Arguments(writer);
  values.forEach((value, index) => {
    const output = draft.module.outputs.indexOf(index);
    if (output < 0) return passed.addCode(() => writer.value(value));
    if (isAssignable(writer, value)) passed.copyBack(value, `${callee}.outputs[${output}]`);
    return passed.addCode(() => generateQuietRead(writer, value));
  });
  writer.callees.add(draft);
  const call = generateEntering(writer, draft, callee, passed.codes);
  return passed.around(draft.waits || writer.stops ? writer.resultOf(call) : call);
}

/**
 * Each call site calls the callee's code itself, so that V8 can inline it. The arguments come
 * first, since entering a module resets `$status`.
 */
function generateEntering(
  writer: Writer,
  { module }: ModuleDraft,
  callee: string,
  codes: readonly string[],
): string {
  const evaluations: string[] = [];
  const names = codes.map((code) => {
    if (isSimple(code)) return code;
    const name = writer.temporary();
    evaluations.push(`${name} = ${code}`);
    return name;
  });
  const entering = `${callee} = ${writer.frame("enter", writer.constant(module))}`;
  const call = `${callee}.code(${[callee, "undefined", ...names].join(", ")})`;
  return `(${[...evaluations, entering, call].join(", ")})`;
}

function callByName(writer: Writer, { name, library, values }: Call): string {
  writer.callsByName = true;
  const passed = new Arguments(writer);
  for (const value of values) passed.add(value, "argument");
  const slots = `[${passed.codes.join(", ")}]`;
  const from = library ? [writer.constant(library)] : [];
  return passed.around(
    writer.resultOf(writer.frame("callByName", writer.constant(name), slots, ...from)),
  );
}

function generateName(writer: Writer, operation: Expression): string {
  const [part, further] = operation.kind === "string" ? operation.parts : [];
  const isWord = typeof part === "string" && further === undefined && /^\w+$/.test(part);
  if (isWord) return writer.constant(operationName(part));
  return writer.apply(operationName, writer.value(operation));
}

function propertyName(writer: Writer, { property = "", at }: Invocation): string {
  if (HANDLE_FUNCTIONS.has(property.toLowerCase())) return writer.constant(property.toLowerCase());
  const known = [...HANDLE_FUNCTIONS.keys(), ...STRUCT_FUNCTIONS.keys()];
  return writer.error(
    at,
    `no Struct or handle has a function ${property}${didYouMean(property, known)}`,
  );
}

function refuseCall(frame: Context, problem: string): number {
  frame.report(new ProcError("UPROCERR_NARGUMENTS", problem));
  return -1;
}

function operationName(value: Value): string {
  return toText(value).toUpperCase();
}

/** Calls through a handle. The handle is retained meanwhile, so that its object outlives the call. */
function invoke(
  frame: Context,
  value: Value,
  name: string,
  slots: ArgumentSlot[],
): Value | Promise<Value> {
  const handle = toHandle(value);
  handle?.retain();
  let result: Value | Promise<Value>;
  try {
    result = requireHandle(handle).invoke(name, slots, frame);
  } catch (error) {
    result = Promise.reject(error as Error);
  }
  if (result instanceof Promise) return finishInvocation(frame, handle, result);
  return thenGive(handle?.release(), result);
}

async function finishInvocation(
  frame: Context,
  handle: Handle | null,
  result: Promise<Value>,
): Promise<Value> {
  try {
    return await result;
  } catch (error) {
    frame.fail(error);
    return (error as ProcError).status;
  } finally {
    await handle?.release();
  }
}

function assign(frame: Context, value: Value, handle: Value, name: string): void {
  try {
    requireHandle(toHandle(handle)).assign(name, value, frame);
  } catch (error) {
    frame.fail(error);
  }
}

function requireHandle(handle: Handle | null): Handle {
  if (handle) return handle;
  throw new ProcError("UACTERR_NO_OBJECT", "Not a valid Handle or Struct specified");
}
