// Starts a module in the unusual cases: under the debugger or a trace, and deep in a recursion.
import type { Module, ModuleCode } from "../../language/context.js";
import { steppable } from "../../language/generate/stepping.js";
import { LIMITS } from "../../language/limits.js";
import type { Pending } from "../../values/pending.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import type { Session } from "../session/session.js";
import { Debugging } from "./debugging.js";
import type { Frame } from "./frame.js";
import { Tracing } from "./tracing.js";

/** After this many nested calls a module starts on an empty JavaScript stack, so that V8's limit is never met. */
const CALLS_PER_STACK = 128;

export class Watchers {
  static readonly partOf = "session";
  readonly debugging: Debugging;
  readonly tracing: Tracing;

  constructor(session: Session) {
    this.debugging = session.part(Debugging);
    this.tracing = session.part(Tracing);
  }

  /** Returns what a call of the module has to run, which is nearly always the module's own code. */
  codeFor(module: Module, depth: number): ModuleCode {
    const { tracing } = this;
    const isWatched = tracing.traces || tracing.profiles || this.debugging.wants(module);
    const isDeep = depth > LIMITS.callDepth || depth % CALLS_PER_STACK === CALLS_PER_STACK - 1;
    return isWatched || isDeep ? (startCarefully as ModuleCode) : module.code;
  }
}

function startCarefully(frame: Frame, _: undefined, ...values: Value[]): Pending<Value> {
  const { depth, module } = frame;
  if (depth > LIMITS.callDepth) {
    const description = `Calls are nested more than ${LIMITS.callDepth} deep`;
    throw frame.locate(new ProcError("UPROCERR_MEMORY", description));
  }
  const needsStack = depth % CALLS_PER_STACK === CALLS_PER_STACK - 1 && steppable(module).waits;
  if (!needsStack) return startWatched(frame, values);
  return Promise.resolve().then(() => startWatched(frame, values));
}

function startWatched(frame: Frame, values: Value[]): Pending<Value> {
  const { module } = frame;
  const { debugging, tracing } = frame.environment.watchers;
  const isStepped = mayWait(frame, debugging) && debugging.wants(module);
  const run = (): Pending<Value> =>
    isStepped ? debugging.run(frame, module, values) : module.code(frame, undefined, ...values);
  if (tracing.traces) tracing.watch(frame);
  return tracing.profiles ? tracing.time(frame, run) : run();
}

/** Code that began before the debugger did is not ready for a promise from every callee. */
function mayWait({ caller, environment, module }: Frame, debugging: Debugging): boolean {
  if (caller?.environment !== environment) return true;
  return steppable(module).waits || debugging.open.includes(caller);
}
