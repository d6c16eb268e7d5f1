import { setImmediate as nextTurn } from "node:timers/promises";
import type { Input, InputQueue } from "./input.js";

/** Keys that wait, from a macro or typed ahead, let Ctrl+C and other users in after this long. */
const TURN_MILLISECONDS = 4;

/** The user's keys, with macros ahead of them, and the recording of a run of keys. */
export class KeySource {
  private queued: Input[] = [];
  /** Macros that wait until the user's own keys have been handled. */
  private deferred: Input[] = [];
  private turnStart = 0;
  private recording: Input[] | undefined;
  private recorded: readonly Input[] = [];

  constructor(private readonly keyboard: InputQueue) {}

  get isEmpty(): boolean {
    return !this.hasMacro && this.keyboard.isEmpty;
  }

  get hasMacro(): boolean {
    return this.queued.length > 0 || this.deferred.length > 0;
  }

  get isRecording(): boolean {
    return this.recording !== undefined;
  }

  /** Queues inputs behind the macros that are already waiting. */
  append(inputs: readonly Input[]): void {
    this.queued = this.queued.concat(inputs);
  }

  /** Queues inputs behind the keys that have been typed ahead, too. */
  defer(inputs: readonly Input[]): void {
    this.deferred = this.deferred.concat(inputs);
  }

  prepend(inputs: readonly Input[]): void {
    this.queued = inputs.concat(this.queued);
  }

  /** Holds back the macros that wait, while `work` reads the user's own keys. */
  async withoutMacros<Result>(work: () => Promise<Result>): Promise<Result> {
    const { queued, deferred } = this;
    [this.queued, this.deferred] = [[], []];
    try {
      return await work();
    } finally {
      this.prepend(queued);
      this.deferred = deferred.concat(this.deferred);
    }
  }

  toggleRecording(): void {
    if (this.recording) this.recorded = this.recording;
    this.recording = this.recording ? undefined : [];
  }

  /**
   * Gives whether there was anything to play. The keys come as if typed, so that the macros they
   * start run between them just as they did when they were recorded.
   */
  play(): boolean {
    this.keyboard.pushFront(this.recorded);
    return this.recorded.length > 0;
  }

  async take(): Promise<Input> {
    const mustWait = this.isEmpty;
    if (!mustWait && milliseconds() - this.turnStart > TURN_MILLISECONDS) {
      await nextTurn();
      this.turnStart = milliseconds();
    }
    this.keyboard.throwIfAborted();
    const queued = this.queued.shift() ?? (this.keyboard.isEmpty && this.deferred.shift());
    if (queued) return queued;
    const input = await this.keyboard.take();
    if (mustWait) this.turnStart = milliseconds();
    if (isRecordable(input)) this.recording?.push(input);
    return input;
  }
}

function milliseconds(): number {
  return process.uptime() * 1_000;
}

function isRecordable(input: Input): boolean {
  if (input.kind === "function") return input.name !== "RECORD_KEYS" && input.name !== "PLAY_KEYS";
  if (input.kind === "shortcut")
    return input.otherwise.every((key) => key.kind !== "function" || isRecordable(key));
  return ["text", "paste", "click", "drag"].includes(input.kind);
}
