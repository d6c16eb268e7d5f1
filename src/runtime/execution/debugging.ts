// The switch between a session and its debugger, which is loaded only when it is first wanted.
import type { Module } from "../../language/context.js";
import {
  steppable,
  type SteppingContext,
  type StepDecision,
} from "../../language/generate/stepping.js";
import type { StopPoint } from "../../language/generate/writer.js";
import type { Value } from "../../values/value.js";
import type { Session } from "../session/session.js";
import type { Frame } from "./frame.js";

export interface Stepper {
  /** Stops before the next statement. */
  halt(): void;
  /** Ends stepping and tracing. */
  leave(): void;
  reach(context: SteppingContext, stop: StopPoint): Promise<StepDecision | undefined>;
}

export class Debugging {
  static readonly partOf = "session";
  /** Generated code reads this before each statement of a module that can be stepped through. */
  isOn = false;
  /** The running modules that can be stepped through, the innermost last. */
  readonly open: SteppingContext[] = [];
  private stepper: Stepper | undefined;
  private isRefused: boolean;

  constructor(readonly session: Session) {
    const { configuration } = session.program;
    this.isRefused = configuration.isOn("$NO_DEBUG");
    this.isOn = !this.isRefused && configuration.isOn("$DEBUG_AT_START");
  }

  /** Whether a module that starts now must run in the version that the debugger can step through. */
  wants(module: Module): boolean {
    if (this.isOn) return true;
    if (!steppable(module).isNearDebug || this.isRefused) return false;
    return this.session.host.userInterface !== undefined;
  }

  async run(context: SteppingContext, module: Module, values: Value[]): Promise<Value> {
    this.open.push(context);
    try {
      return await steppable(module)
        .steps()
        .code(context, undefined, ...values);
    } finally {
      this.open.splice(this.open.lastIndexOf(context), 1);
    }
  }

  async start(): Promise<void> {
    if (this.isRefused) return;
    this.stepper ??= await this.load();
    this.isOn = this.stepper !== undefined;
    this.isRefused = !this.isOn;
    this.stepper?.halt();
  }

  stop(): void {
    this.isOn = false;
    this.stepper?.leave();
  }

  async reach(context: SteppingContext, stop: StopPoint): Promise<StepDecision | undefined> {
    if (!this.stepper) await this.start();
    return this.stepper?.reach(context, stop);
  }

  private async load(): Promise<Stepper | undefined> {
    const { host } = this.session;
    const stepper = await host.userInterface?.openDebugger(this.session, this.open as Frame[]);
    if (stepper) return stepper;
    const reason = host.userInterface
      ? "is off in this session, since $REMOTE_FUNCTIONS does not name DEBUG"
      : "needs a terminal, so the run goes on without it";
    host.message(`The debugger ${reason}.`, "warning");
    return undefined;
  }
}
