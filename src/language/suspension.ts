// Carries a module across its waits. A module is a plain function, so that a call which never waits
// costs no promise. To wait, the module returns its variables, and is called again with them.
import type { Pending } from "../values/pending.js";
import type { Value } from "../values/value.js";
import type { Context, ModuleCode } from "./context.js";

type SavedVariables = readonly Value[] | (() => readonly Value[]);

export class Suspension {
  private result: unknown;
  private hasFailed = false;
  /** Whether the module has left to wait since it was last entered. */
  private isDue = true;

  /** `pending` is null where the module has only run out of fuel. */
  constructor(
    private readonly code: ModuleCode,
    private readonly context: Context,
    private pending: Promise<unknown> | null,
    private saved: SavedVariables,
  ) {}

  variables(): readonly Value[] {
    return typeof this.saved === "function" ? this.saved() : this.saved;
  }

  /** Returns what the module waited for, or throws what that failed with. */
  outcome(): unknown {
    if (this.hasFailed) throw this.result;
    return this.result;
  }

  renew(pending: Promise<unknown> | null, saved: SavedVariables): null {
    this.pending = pending;
    this.saved = saved;
    this.isDue = true;
    return null;
  }

  /** Runs the module to its end. Gives a promise only if a wait turns out to be a real one. */
  finish(): Pending<Value> {
    for (;;) {
      const pending = this.pending ?? this.refuel();
      if (pending) return this.finishAfter(pending);
      const result = this.enter();
      if (!this.isDue) return result;
    }
  }

  /** One loop serves all further waits, since a chain of promises would grow for as long as the module runs. */
  private async finishAfter(first: Promise<unknown>): Promise<Value> {
    for (let pending: Promise<unknown> | undefined = first; ;) {
      try {
        if (pending) this.settle(await pending, false);
      } catch (error) {
        this.settle(error, true);
      }
      const result = this.enter();
      if (!this.isDue) return result;
      pending = this.pending ?? this.refuel();
    }
  }

  private enter(): Pending<Value> {
    this.isDue = false;
    return this.code(this.context, this);
  }

  private refuel(): Promise<void> | undefined {
    const { context } = this;
    this.settle(undefined, false);
    try {
      return context.session.budget.refuel(context as never, this.variables());
    } catch (error) {
      this.settle(error, true);
      return undefined;
    }
  }

  private settle(result: unknown, hasFailed: boolean): void {
    this.result = result;
    this.hasFailed = hasFailed;
  }
}

/** Generated code calls this to wait. `earlier` is the suspension from which the code was entered, if any. */
export function suspend(
  code: ModuleCode,
  context: Context,
  earlier: Suspension | undefined,
  pending: Promise<unknown> | null,
  saved: SavedVariables,
): Pending<Value> {
  if (earlier) return earlier.renew(pending, saved);
  return new Suspension(code, context, pending, saved).finish();
}
