// A second version of a module's code, which can stop before each statement. It is generated only
// when the debugger asks for it, so the usual version pays nothing.
import type { Position } from "../../text/fault.js";
import type { Value } from "../../values/value.js";
import type { Context, Module } from "../context.js";
import type { Builtins } from "../signature.js";
import type { Statement } from "../syntax.js";
import type { Writer } from "./writer.js";

/** What the debugger wants in place of the statement: nothing, or the end of the module. */
export type Verdict = "skip" | "done";

export interface Stop {
  /** From 1, within the module. */
  readonly number: number;
  readonly position: Position;
  /** The name of the statement, such as `call` or `run`. */
  readonly word: string;
}

export interface SteppingContext extends Context {
  readonly debugging: {
    readonly isOn: boolean;
    reach(context: SteppingContext, stop: Stop): Promise<Verdict | undefined>;
  };
}

export interface Steps {
  readonly stops: readonly Stop[];
  readonly localNames: readonly string[];
  readonly builtins: Builtins;
  run(context: SteppingContext, values: Value[]): Promise<Value>;
}

export interface SteppableModule extends Module {
  /** Whether its callers expect a promise. */
  readonly waits: boolean;
  /** Whether it may be running when a `debug` statement of its own component is met. */
  readonly isNearDebug: boolean;
  steps(): Steps;
}

/** Every module comes from `generateModules`, which makes it so. */
export function steppable(module: Module): SteppableModule {
  return module as SteppableModule;
}

export function generateStop(writer: Writer, statement: Statement, code: () => string): string {
  const { stops } = writer;
  if (!stops || statement.kind === "label") return code();
  const stop: Stop = { number: stops.length + 1, position: statement.at, word: wordOf(statement) };
  stops.push(stop);
  const verdict = writer.temporary();
  const reach = writer.wait(`frame.debugging.reach(frame, ${writer.constant(stop)})`);
  const isWanted = `${writer.labels.exist ? "!seek && " : ""}frame.debugging.isOn`;
  return `${verdict} = ${isWanted} && ${reach};
    if (${verdict} === "done") { result = session.status; break body; }
    if (!${verdict}) { ${code()}; }`;
}

function wordOf(statement: Statement): string {
  if (statement.kind === "command") return statement.name.toLowerCase();
  return statement.kind === "callStatement" ? "call" : statement.kind;
}
