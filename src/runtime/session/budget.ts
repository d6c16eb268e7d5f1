// Keeps one session from taking the whole process. Running code comes here every few turns of a
// loop, to let signals and other sessions in and to have its memory measured.
import { readNumber } from "../../config/number-setting.js";
import type { StepRunner, Steps } from "../../values/steps.js";
import { setTimeLimit } from "../../values/time-limit.js";
import type { Value } from "../../values/value.js";
import type { Frame } from "../execution/frame.js";
import { MemoryBudget } from "./memory-budget.js";
import { Variables } from "./memory-estimate.js";
import { messageFrameOf } from "./message-frame.js";
import type { Session } from "./session.js";
import { nextSlice, TIME_SLICE_SECONDS } from "./turns.js";

/** The most loop iterations between two checks of the clock, in a shared process and in a process of one session. */
const MAX_FUEL = { shared: 100, alone: 10_000 };
/**
 * The time that one filling of fuel should last. A module is entered anew after each filling. With fillings this
 * short, it soon runs the code that V8 has optimised, and V8 does not compile its running loop a second time.
 */
const LOOK_SECONDS = 0.000_02;
/** Measuring memory may take at most one part in this many of a session's time. */
const MEASURING_RATIO = 20;
const MAX_UNMEASURED_SECONDS = 0.05;
const FIRST_MEASURING_SECONDS = { measured: 0.02, unmeasured: 0.1 };
/** A session looks at the clock before each statement once one value, or all its data, has been this large. */
const HEAVY_BYTES = { value: 2 ** 18, all: 2 ** 22 };

/** The sessions that share this process with other users. */
const sharing = new Set<Session>();

export class Budget implements StepRunner {
  /** Whether other users are served by the same process. */
  readonly isShared: boolean;
  /** Whether the session has held so much that a single statement may outlast a time slice. */
  isHeavy = false;
  private readonly memory: MemoryBudget;
  private readonly maxFuel: number;
  private fuel = 1;
  private lastLook = process.uptime();
  private sliceStart = this.lastLook;
  /** The first measurement is put off, so that a short job is never measured and starts no slower. */
  private nextMeasuring: number;
  private workingBytes = 0;
  /** The local variables of the running modules, as each module last reported them. */
  private readonly locals = new WeakMap<Frame, readonly Value[]>();

  constructor(private readonly session: Session) {
    const { configuration } = session.program;
    this.isShared = session.host.isRestricted === true && !session.options.ownsProcess;
    const isMemorySet = configuration.setting("$SESSION_MEMORY") !== undefined;
    const megabytes =
      this.isShared || isMemorySet ? readNumber(configuration, "$SESSION_MEMORY") : undefined;
    this.memory = new MemoryBudget(megabytes, !isMemorySet);
    this.maxFuel = this.isShared ? MAX_FUEL.shared : MAX_FUEL.alone;
    this.nextMeasuring =
      this.lastLook + FIRST_MEASURING_SECONDS[this.memory.isMeasured ? "measured" : "unmeasured"];
    if (!this.isShared) return;
    setTimeLimit({
      milliseconds: readNumber(configuration, "$STATEMENT_TIME"),
      onLongWork: endSlices,
    });
    sharing.add(session);
  }

  /** Generated code calls this when the session's fuel has run out. Gives a promise only to wait. */
  refuel(frame?: Frame, locals?: readonly Value[]): Promise<void> | undefined {
    const now = process.uptime();
    const lasting = ((this.fuel + 1) * LOOK_SECONDS) / (now - this.lastLook);
    this.lastLook = now;
    this.fuel = Math.min(lasting, 2 * this.fuel + 1, this.maxFuel) | 0;
    this.session.fuel = this.fuel;
    this.session.throwIfInterrupted();
    if (frame && locals && this.memory.isMeasured) this.locals.set(frame, locals);
    return now - this.sliceStart > TIME_SLICE_SECONDS ? this.endSlice(frame) : undefined;
  }

  /** Lets other sessions run if the time slice is over. It neither measures memory nor throws. */
  giveWay(): Promise<void> | undefined {
    return this.isSliceOver ? this.startNextSlice() : undefined;
  }

  /** Like `giveWay`, but throws if the session has been interrupted. */
  async pause(): Promise<void> {
    const slice = this.giveWay();
    if (slice) await slice;
    this.session.throwIfInterrupted();
  }

  /** Runs long work in slices. Gives a promise only if the work outlasts this slice. */
  run<Result>(steps: Steps<Result>): Result | Promise<Result> {
    const step = steps.next();
    return step.done ? step.value : this.runRest(steps, step.value ?? 0);
  }

  /** Like `run`, for a change that must not be left half done. Neither the budget nor a cancellation stops it. */
  async runToEnd(steps: Steps<void>): Promise<void> {
    for (let count = 1; !steps.next().done; count++) {
      if (count % this.maxFuel === 0 && this.isSliceOver) await this.startNextSlice();
    }
  }

  /** Checks a large value that is about to be made or worked on, and throws if it is too large. */
  admit<Large extends { readonly length: number }>(value: Large): Large {
    this.memory.requireText(value.length);
    // A few loop iterations on a large value may use up the time slice, so the clock is checked sooner.
    if (this.isShared) this.session.fuel >>= 2;
    if (value.length > HEAVY_BYTES.value) this.isHeavy = true;
    return value;
  }

  close(): void {
    this.memory.close();
    if (sharing.delete(this.session) && sharing.size === 0) setTimeLimit(undefined);
  }

  private get isSliceOver(): boolean {
    return process.uptime() - this.sliceStart > TIME_SLICE_SECONDS;
  }

  private async startNextSlice(): Promise<void> {
    await nextSlice();
    this.sliceStart = process.uptime();
  }

  private async runRest<Result>(steps: Steps<Result>, firstBytes: number): Promise<Result> {
    const before = this.workingBytes;
    this.workingBytes += firstBytes;
    try {
      for (;;) {
        const pause = this.refuel();
        if (pause) await pause;
        const step = steps.next();
        if (step.done) return step.value;
        this.workingBytes += step.value ?? 0;
      }
    } finally {
      this.workingBytes = before;
      // Work that was stopped between two steps still has to run its `finally` blocks.
      steps.return(undefined as never);
    }
  }

  private async endSlice(frame: Frame | undefined): Promise<void> {
    await nextSlice();
    this.session.throwIfInterrupted();
    const start = process.uptime();
    if (start >= this.nextMeasuring) {
      this.memory.check(() => this.roots(frame), this.workingBytes);
      this.isHeavy ||= this.memory.estimate > HEAVY_BYTES.all;
      if (this.memory.isMeasured)
        this.nextMeasuring =
          start + Math.min((process.uptime() - start) * MEASURING_RATIO, MAX_UNMEASURED_SECONDS);
    }
    this.sliceStart = this.lastLook = process.uptime();
  }

  private roots(innermost: Frame | undefined): unknown[] {
    const { registers, globals, instances, mailbox } = this.session;
    const locals: Variables[] = [];
    for (let frame = innermost; frame; frame = frame.caller)
      locals.push(new Variables(this.locals.get(frame) ?? []));
    return [
      ...locals,
      new Variables([...registers, ...globals.values()]),
      instances.all,
      instances.shell,
      mailbox.waiting,
      messageFrameOf(this.session).lines,
    ];
  }
}

/** Makes every session check the clock, because the time limit does not know whose work took long. */
function endSlices(): void {
  for (const session of sharing) session.fuel = 0;
}
