import type { Display } from "../editor/display.js";
import type { Grid, Size } from "../editor/grid.js";
import { InputQueue, type Input, type KeyGuide } from "../editor/input.js";

/** A display with no device, which can tell when the editor waits for its user. */
export class ScriptedDisplay implements Display {
  readonly type = "xterm";
  readonly input: WatchedQueue = new WatchedQueue();
  size: Size = { width: 80, height: 24 };
  guide: KeyGuide;
  rows: readonly string[] = [];

  /** `guideOf` describes a keyboard table by its name, or the default one. */
  constructor(private readonly guideOf: (table?: string) => KeyGuide) {
    this.guide = guideOf();
  }

  useKeyboard(table: string): void {
    this.guide = this.guideOf(table);
  }

  show(grid: Grid): void {
    this.rows = grid.lines();
  }

  beep(): void {
    // Nobody hears it.
  }

  invalidate(): void {
    // Every screen is kept whole.
  }

  suspend<Result>(work: () => Promise<Result>): Promise<Result> {
    return work();
  }
}

class WatchedQueue extends InputQueue {
  private isWaiting = false;
  private onWaiting: (() => void) | undefined;

  override async take(): Promise<Input> {
    this.isWaiting = this.isEmpty;
    if (this.isWaiting) this.onWaiting?.();
    try {
      return await super.take();
    } finally {
      this.isWaiting = false;
    }
  }

  /** Resolves when all that was pushed has been handled. */
  drained(): Promise<void> {
    return this.isWaiting && this.isEmpty
      ? Promise.resolve()
      : new Promise((resolve) => (this.onWaiting = resolve));
  }
}
