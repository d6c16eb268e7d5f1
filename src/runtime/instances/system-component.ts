// Components that are written in TypeScript. To the rest of the runtime they are services like any other.
import type { Module, ModuleCode } from "../../language/context.js";
import { outputsAmong } from "../../language/module-table.js";
import { bareComponent } from "../../sources/component-source.js";
import { FaultList } from "../../text/fault.js";
import type { Value } from "../../values/value.js";
import type { Frame } from "../execution/frame.js";
import type { Component, Program } from "../program.js";

export interface SystemOperation {
  readonly parameters?: Readonly<Record<string, "in" | "out" | "inout">>;
  /**
   * Sets OUT parameters in `values`, gives the status (by default 0), and throws a ProcError to fail.
   * An instance's state is kept with `frame.instance.part(SomeClass)`.
   */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most operations return nothing
  run(frame: Frame, values: Value[]): Promise<number | void> | number | void;
  /** For `activate/async`: begins work that goes on outside the session, and does not wait for its end. */
  start?(frame: Frame, values: Value[]): Promise<unknown>;
}

/** The operations of a component that is written in TypeScript, by name. */
export type SystemComponent = Readonly<Record<string, SystemOperation>>;

const starters = new WeakMap<Module, Module>();

/** The version of an operation that does not wait for its work to end, if it has one. */
export function starterOf(operation: Module | undefined): Module | undefined {
  return operation && starters.get(operation);
}

export function buildSystemComponent(
  program: Program,
  name: string,
  declared: SystemComponent,
): Component {
  const definition = { ...bareComponent(name, []), name, bare: false };
  const component = program.compile(definition, new FaultList());
  const operations = new Map<string, Module>();
  for (const [operation, { parameters = {}, run, start }] of Object.entries(declared)) {
    const listed = Object.entries(parameters).map(([name, direction]) => ({ name, direction }));
    const outputs = outputsAmong(listed);
    const module: Module = {
      type: "operation",
      name: operation,
      position: definition.position,
      positions: [],
      isPartner: false,
      throws: false,
      parameters: listed,
      outputs,
      code: codeOf(run, outputs),
    };
    operations.set(operation.toUpperCase(), module);
    if (start) {
      const code = codeOf(async (frame, values) => void (await start(frame, values)), outputs);
      starters.set(module, { ...module, code });
    }
  }
  return { ...component, code: { ...component.code, own: { ...component.code.own, operations } } };
}

function codeOf(run: SystemOperation["run"], outputs: readonly number[]): ModuleCode {
  return async (frame, _, ...values) => {
    const status = await run(frame as Frame, values);
    frame.outputs = outputs.map((index) => values[index] ?? null);
    return status ?? 0;
  };
}
