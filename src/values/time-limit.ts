// Bounds work that cannot be cut into steps, such as matching a regular expression. The limit belongs
// to the process, since it is there for those who share the process's one thread.
import { loadPackage } from "../package/resources.js";
import { BudgetError } from "./budget-error.js";
import { suspendSignalHandlers } from "./ending-signals.js";
import { machineSlowdown, processorMilliseconds } from "./processor-time.js";
import type { Steps } from "./steps.js";

export interface TimeLimit {
  readonly milliseconds: number;
  /** Is told of work that took long but kept within the limit. */
  onLongWork(): void;
}

/** Work on fewer characters or items than this is over sooner than any sensible limit. */
const WORTH_WATCHING = 200_000;
const LONG_SECONDS = 0.002;
/** How long a match may keep a process that has no limit from handling its signals. */
const SIGNAL_DELAY_MILLISECONDS = 50;
const TURNS_PER_LOOK = 4_096;
const MAX_ATTEMPTS = 3;
const MAX_SLOWDOWN = 10;
/** Work that was stopped after this share of the limit is not tried again. */
const FAIR_SHARE = 0.6;
const SINGLE_ATTEMPT_FACTOR = 1.3;

let limit: TimeLimit | undefined;
let isWatching = false;
let runWatched: ((work: () => unknown, timeout: number) => unknown) | undefined;

export function setTimeLimit(wanted: TimeLimit | undefined): void {
  limit = wanted;
}

export function timeLimitMilliseconds(): number | undefined {
  return limit?.milliseconds;
}

export function hasTimeLimit(): boolean {
  return limit !== undefined;
}

/**
 * For work whose time grows with `size`. It may be stopped anywhere, without its `finally` blocks,
 * and be started again, so it must change nothing but its own result.
 */
export function withinTimeLimit<Result>(size: number, work: () => Result): Result {
  return size < WORTH_WATCHING || !limit || isWatching ? work() : runLimited(work, limit);
}

/** Like `withinTimeLimit`, for work that may never end. Even without a limit, a signal can end the work. */
export function runStoppably<Result>(work: () => Result): Result {
  if (isWatching) return work();
  if (limit) return runLimited(work, limit);
  return (runForAtMost(work, SIGNAL_DELAY_MILLISECONDS) ?? withDefaultSignals(work)).result;
}

/** Like `withinTimeLimit`, for work that cannot be retried. It gets a little longer, since only the clock decides. */
export function onceWithinTimeLimit<Result>(work: () => Result): Result {
  if (!limit || isWatching) return work();
  const { milliseconds, onLongWork } = limit;
  const outcome = runForAtMost(work, milliseconds * SINGLE_ATTEMPT_FACTOR * machineSlowdown());
  onLongWork();
  if (outcome) return outcome.result;
  throw overTime(milliseconds);
}

/** Runs steps without a pause, for code that cannot wait, and stops between two steps at the time limit. */
export function runWithinTime<Result>(steps: Steps<Result>): Result {
  const stopwatch = new Stopwatch();
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    stopwatch.look();
  }
}

/** Refuses work that is estimated to exceed the time limit, for a library call that cannot be stopped. */
export function requireTime(estimatedMilliseconds: number): void {
  if (limit && estimatedMilliseconds > limit.milliseconds) throw overTime(limit.milliseconds);
}

/** Enforces the time limit in a loop of unknown length that cannot pause. The loop calls `tick` in each iteration. */
export class Stopwatch {
  private turns = 0;
  private start: number | undefined;

  tick(): void {
    if (++this.turns % TURNS_PER_LOOK === 0) this.look();
  }

  look(): void {
    if (!limit) return;
    const now = processorMilliseconds();
    this.start ??= now;
    limit.onLongWork();
    if (now - this.start > limit.milliseconds) throw overTime(limit.milliseconds);
  }
}

function runLimited<Result>(work: () => Result, { milliseconds, onLongWork }: TimeLimit): Result {
  for (let count = 1, timeout = milliseconds; count <= MAX_ATTEMPTS; count++) {
    const [start, startByClock] = [processorMilliseconds(), process.uptime()];
    const outcome = runForAtMost(work, timeout);
    if (process.uptime() - startByClock > LONG_SECONDS) onLongWork();
    if (outcome) return outcome.result;
    // The watchdog goes by the clock. Work that had little of the processor gets another chance.
    const used = processorMilliseconds() - start;
    if (used > milliseconds * FAIR_SHARE) break;
    timeout *= Math.min(milliseconds / used, MAX_SLOWDOWN);
  }
  throw overTime(milliseconds);
}

function overTime(milliseconds: number): BudgetError {
  return new BudgetError(`This needs more than the ${milliseconds} ms that $STATEMENT_TIME allows`);
}

/** Runs `work` under a watchdog. Returns undefined if the time ran out. */
export function runForAtMost<Result>(
  work: () => Result,
  milliseconds: number,
): { result: Result } | undefined {
  runWatched ??= createWatchdog();
  isWatching = true;
  try {
    return { result: runWatched(work, Math.ceil(milliseconds)) as Result };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  } finally {
    isWatching = false;
  }
}

/** Node can stop running code only if a script started it. */
function createWatchdog(): NonNullable<typeof runWatched> {
  const { createContext, Script } = loadPackage<typeof import("node:vm")>("node:vm");
  const [script, context] = [new Script("work()"), createContext({})];
  return (work, timeout) => {
    context.work = work;
    try {
      return script.runInContext(context, { timeout, displayErrors: false });
    } finally {
      context.work = undefined;
    }
  };
}

function withDefaultSignals<Result>(work: () => Result): { result: Result } {
  const resume = suspendSignalHandlers();
  isWatching = true;
  try {
    return { result: work() };
  } finally {
    isWatching = false;
    resume();
  }
}
