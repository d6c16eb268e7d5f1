// A second version of a module's code, which can stop before each statement. It is generated only
// when the debugger asks for it, so the usual version pays nothing.
import type { Context, Module, ModuleCode } from "../context.js";
import type { Builtins } from "../signature.js";
import type { Statement } from "../syntax.js";
import type { StopPoint, Writer } from "./writer.js";

/** What the debugger wants done instead of a statement: skip it, or end the module. */
export type StepDecision = "skip" | "done";

export interface SteppingContext extends Context {
  readonly debugging: {
    readonly isOn: boolean;
    reach(context: SteppingContext, stop: StopPoint): Promise<StepDecision | undefined>;
  };
}

export interface Steps {
  readonly stops: readonly StopPoint[];
  readonly localNames: readonly string[];
  readonly builtins: Builtins;
  readonly code: ModuleCode;
}

export interface SteppableModule extends Module {
  /** Whether the module's callers expect a promise. */
  readonly waits: boolean;
  /** Whether the module may be running when a `debug` statement of its own component is reached. */
  readonly isNearDebug: boolean;
  steps(): Steps;
}

/** The cast is safe because `generateModules` makes every module steppable. */
export function steppable(module: Module): SteppableModule {
  return module as SteppableModule;
}

export function generateStop(writer: Writer, statement: Statement, generate: () => void): void {
  const { stops } = writer;
  if (!stops || statement.kind === "label") return generate();
  const stop: StopPoint = {
    number: stops.length + 1,
    position: statement.at,
    word: wordOf(statement),
  };
  stops.push(stop);
  const proceeds = writer.keep("!frame.debugging.isOn");
  writer.when(`!${proceeds}`, () => {
    const reach = `frame.debugging.reach(frame, ${writer.constant(stop)})`;
    const wish = writer.resultOf(reach);
    writer.when(`${wish} === "done"`, () => writer.leave("session.status"));
    writer.emit(`${proceeds} = !${wish}`);
  });
  writer.when(proceeds, generate);
}

function wordOf(statement: Statement): string {
  if (statement.kind === "command") return statement.name.toLowerCase();
  return statement.kind === "callStatement" ? "call" : statement.kind;
}
