// The statements that run another component.
import type { ArgumentSlot } from "../../language/context.js";
import type { Builtin } from "../../language/signature.js";
import { fetchUpTo } from "../../runtime/data/fetch.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { subsetOf, Subsets } from "../../runtime/instances/entity-parameters.js";
import { InstanceProperties } from "../../runtime/instances/instance-properties.js";
import { isModalForm, type Instance } from "../../runtime/instances/instance.js";
import { callPlainOperation, invoke } from "../../runtime/instances/operations.js";
import { withListedArguments } from "../../runtime/instances/typed-lists.js";
import type { Entity } from "../../sources/structure.js";
import { toStatus } from "../../values/convert.js";
import type { Pending } from "../../values/pending.js";
import { hasCode, ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import { invokeInTurn, invokeWithoutWaiting } from "./asynchronous.js";
import { checkInstanceName, requireComponent, RunForm, withNames } from "./lookup.js";

interface Request {
  readonly frame: Frame;
  readonly operation: string;
  readonly slots: readonly ArgumentSlot[];
  readonly qualifiers: ReadonlySet<string>;
}

/** Marks an instance that `newinstance/async` made. */
export class Communication {
  static readonly partOf = "instance";
  isAsynchronous = false;
}

export const activation: readonly Builtin[] = [
  statement({
    name: "activate",
    summary: 'Runs an operation of a component: activate "NAME".OPERATION(arguments).',
    differs:
      "A constant for an OUT parameter sets `$procerror` to -55, but `$status` is the operation's result. Any operation of a modal form can be activated, as the manual says under `edit`, so -60 does not occur. A zoom window can start a form, without error -168. An unknown component gives -58, never -50. An asynchronous operation runs in its caller's session when that is next idle, not in parallel. One with an entity parameter runs at once.",
    parameters: [
      { name: "Instance", type: "string" },
      { name: "Operation", type: "string", optional: true },
      { name: "Argument", type: "argument", optional: true, repeated: true },
    ],
    qualifiers: ["list", "stateless", "sync", "async"],
    waits: true,
    run(frame, [name, operation = "exec", slots], qualifiers) {
      const request = { frame, operation, slots, qualifiers };
      const { failure } = frame.session;
      const status = activatePlainly(name, request) ?? activateNamed(name, request);
      if (typeof status === "number") return conclude(name, request, status, failure);
      return status.then((settled) => conclude(name, request, settled, failure));
    },
  }),
  statement({
    name: "run",
    summary:
      "Runs a modal form, at a row and column and with a size if given. activate replaces it.",
    differs: "The form can receive messages, and `$componenttype` gives its type.",
    parameters: [
      { name: "Form", type: "string" },
      { name: "Row", type: "integer", optional: true },
      { name: "Column", type: "integer", optional: true },
      { name: "Height", type: "integer", optional: true },
      { name: "Width", type: "integer", optional: true },
    ],
    qualifiers: ["display", "query"],
    waits: true,
    run(frame, [file, row, column, height, width], qualifiers) {
      const values = new Map([...qualifiers].map((qualifier) => [qualifier, "true"]));
      if (row !== undefined) values.set("dimension", [column, row, width, height].join(","));
      const name = file.replace(/^.*[/\\]|\.frm$/gi, "");
      return runForm(frame, name, new InstanceProperties(values));
    },
  }),
  builtinFunction({
    name: "$subsetreturn",
    summary:
      "Set, it limits an OUT entity parameter to the occurrences that the operation added. Gives their number.",
    parameters: [{ name: "Entity", type: "entity", optional: true }],
    waits: true,
    async run(frame, [named]) {
      if (!subsetFor(frame, named).isWanted) return 0;
      await fetchUpTo(frame.instance, frame.collection(named), Infinity);
      return subsetOf({ instance: frame.instance, entity: frame.entity(named) }).length;
    },
    assigned: "boolean",
    assign: (frame, isWanted, [named]) => void (subsetFor(frame, named).isWanted = isWanted),
  }),
];

/** Gives the status of an `activate` that leaves no `$procerror`. Otherwise it sets `$status` itself. */
function conclude(
  name: string,
  request: Request,
  status: number,
  before: unknown,
): number | undefined {
  const { frame, slots, operation } = request;
  const { session } = frame;
  // An operation that ends on a failed statement, without `return`, passes the failure on.
  const hasFailed = status < 0 && session.failure !== undefined && session.failure !== before;
  if (!hasFailed) {
    const lost = slots.findIndex(isLostOutput);
    if (lost < 0 || !isInProcScript(frame, name)) return status;
    const problem = `Argument ${lost + 1} of ${operation} is a constant, which cannot take the output`;
    frame.note(new ProcError("UACTERR_PARAMETER_GET", problem));
  }
  session.status = status;
  return undefined;
}

function isLostOutput({ changed, isConstant }: ArgumentSlot): boolean {
  return changed && isConstant;
}

/** Programs commonly give a component such as UHTTP an empty text for an output that they do not want. */
function isInProcScript({ session }: Frame, name: string): boolean {
  const own = session.instances.find(name)?.component;
  const component = session.program.component(own?.definition.name ?? name.trim().toUpperCase());
  return component !== undefined && component === (own ?? component);
}

/** The fast path of `activate`, which needs no promise. In any unusual case it does nothing and returns undefined. */
function activatePlainly(name: string, request: Request): Pending<number> | undefined {
  const { frame, operation, slots, qualifiers } = request;
  const { instances } = frame.session;
  const instance = qualifiers.size === 0 ? instances.find(name) : undefined;
  if (!instance || instances.asyncCalls.isDue(instance)) return undefined;
  if (instance.part(Communication).isAsynchronous) return undefined;
  const result = callPlainOperation(instance, operation, slots, frame, instance === frame.instance);
  if (result instanceof Promise) return statusOf(result, name, request);
  return result === undefined ? undefined : toStatus(result);
}

async function statusOf(result: Promise<Value>, name: string, request: Request): Promise<number> {
  try {
    return toStatus(await result);
  } catch (error) {
    throw naming(error, name, request);
  }
}

async function activateNamed(name: string, request: Request): Promise<number> {
  const { frame, operation, qualifiers } = request;
  if (!/^\w+$/.test(operation)) {
    throw new ProcError("UPROCERR_OPERATION", `"${operation}" cannot be the name of an operation`);
  }
  try {
    if (qualifiers.has("stateless")) return await activateStateless(name, request);
    const instance = frame.session.instances.find(name) ?? (await createNamed(frame, name));
    return await activate(instance, request);
  } catch (error) {
    throw naming(error, name, request);
  }
}

function naming(error: unknown, name: string, { operation }: Request): unknown {
  return withNames(error, { INSTANCENAME: name, OPERATIONNAME: operation });
}

function subsetFor(frame: Frame, named: Entity | undefined): { isWanted: boolean } {
  const entity = frame.entity(named);
  const subset = frame.instance.part(Subsets).byEntity.get(entity);
  if (subset) return subset;
  throw new ProcError(
    "UPROCERR_PARAMETER",
    `${entity.name} is not an OUT or INOUT parameter of a running operation`,
  );
}

async function create(frame: Frame, componentName: string, name?: string): Promise<Instance> {
  const { session, instance: creator, depth } = frame;
  const component = await requireComponent(session, componentName);
  return session.instances.create(component, { name, creator, depth });
}

/** Creates an instance. If no component has the name, an invalid spelling of the name is reported first. */
async function createNamed(frame: Frame, name: string): Promise<Instance> {
  try {
    return await create(frame, name);
  } catch (error) {
    if (hasCode(error, "UACTERR_NO_COMPONENT")) checkInstanceName(name.trim());
    throw error;
  }
}

async function activateStateless(given: string, request: Request): Promise<number> {
  const { instances } = request.frame.session;
  const name = instances.find(given)?.component.definition.name ?? given;
  const instance = await create(
    request.frame,
    name,
    instances.find(name) || request.qualifiers.has("async") ? instances.generateName() : undefined,
  );
  try {
    return await activate(instance, request);
  } finally {
    await instances.removeAfterCalls(instance);
  }
}

async function activate(instance: Instance, request: Request): Promise<number> {
  const { frame, operation, slots, qualifiers } = request;
  const parameters =
    instance.component.code.own.operations.get(operation.toUpperCase())?.parameters ?? [];
  const isAsynchronous =
    !instance.isForm &&
    !qualifiers.has("sync") &&
    (qualifiers.has("async") || instance.part(Communication).isAsynchronous);
  if (isAsynchronous && parameters.some(({ direction }) => direction !== "in")) {
    throw new ProcError(
      "UACTERR_ILLEGAL_SYNC_TYPE",
      `${operation} has OUT or INOUT parameters, so it cannot be asynchronous`,
    );
  }
  const call = (given: readonly ArgumentSlot[]): Promise<number> =>
    (isAsynchronous ? invokeWithoutWaiting : invokeInTurn)(instance, operation, given, frame);
  return qualifiers.has("list")
    ? withListedArguments(frame.session, parameters, slots, call)
    : call(slots);
}

async function runForm(
  frame: Frame,
  name: string,
  properties: InstanceProperties,
): Promise<number> {
  const { session, instance: creator, depth } = frame;
  const component = await requireComponent(session, name);
  if (component.definition.kind !== "form") {
    throw new ProcError("UACTERR_NO_COMPONENT", `${name} is not a form`);
  }
  if (!isModalForm(component, properties)) {
    throw new ProcError("UPROCERR_COMPONENT", `${name} is non-modal: use activate`, { status: -3 });
  }
  if (session.instances.find(name)) {
    throw new ProcError("UACTERR_NO_COMPONENT", `${name} is running already`);
  }
  const creation = { creator, depth, properties, attached: false };
  const form = await session.instances.create(component, creation);
  form.part(RunForm).isStartedByRun = true;
  return invoke(form, "EXEC", [], { frame });
}
