import { textWidth } from "../text/columns.js";
import type { Severity } from "../runtime/host.js";
import { printable } from "../values/gold.js";
import type { Display } from "./display.js";
import { Composer } from "./functions.js";
import { Grid, type Size, type Style } from "./grid.js";
import { paintHints, type Hint } from "./hints.js";
import type { InputQueue, Key, KeyGuide } from "./input.js";
import type { Theme } from "./theme.js";

const MAX_FRAME_LINES = 2_000;
/** The hint line and the message line. */
const RESERVED_ROWS = 2;

export interface Window {
  /** Whether it hides all that is under it. */
  readonly fillsScreen: boolean;
  readonly hints: readonly Hint[];
  /** `room` is the part of the grid that windows may use. */
  paint(grid: Grid, room: Size, isOnTop: boolean): void;
}

/** One user's screen and keyboard: the stack of windows, the message line, and the editing modes. */
export class Screen {
  /** The lines that `putmess` wrote. */
  readonly messageFrame: string[] = [];
  /** What was last removed, for each of the insert functions. */
  readonly removedText = new Map<string, string>();
  overstrike = false;
  /** GOLD or SUPER, while it waits for its key. */
  prefix: string | undefined;
  messageLine: { readonly text: string; readonly severity: Severity } | undefined;
  private readonly windows: Window[] = [];
  private readonly composer = new Composer();
  private scheduledPaint: NodeJS.Immediate | undefined;

  constructor(
    readonly display: Display,
    private readonly input: InputQueue,
    readonly guide: KeyGuide,
    readonly theme: Theme,
  ) {}

  get room(): Size {
    const { width, height } = this.display.size;
    return { width, height: Math.max(height - RESERVED_ROWS, 0) };
  }

  /** Keeps a window on top while `interact` runs. */
  async open<Result>(window: Window, interact: () => Promise<Result>): Promise<Result> {
    this.windows.push(window);
    try {
      return await interact();
    } finally {
      this.windows.pop();
    }
  }

  /** The next key. The screen is painted only when nothing is typed ahead. */
  async readKey(): Promise<Key> {
    for (;;) {
      if (this.input.isEmpty) this.paint();
      const input = await this.input.take();
      if (input.kind === "prefix") this.prefix = input.name;
      else if (input.kind === "unbound") this.display.beep();
      else if (input.kind === "resize") this.display.invalidate();
      else if (input.kind !== "function") return input;
      else {
        const name = this.composer.compose(input.name);
        if (name === "REFRESH") this.display.invalidate();
        else if (name) return { kind: "function", name };
      }
    }
  }

  showMessage(text: string, severity: Severity): void {
    const line = printable(text).replace(/\s*[\n\t]\s*/g, " ");
    this.messageLine = { text: line, severity };
    // What does not fit on the line can be read with ^MESSAGE.
    if (textWidth(line) > this.display.size.width - 2) this.log(text);
    // For a trigger that says what it is busy with.
    this.scheduledPaint ??= setImmediate(() => this.paint());
  }

  log(text: string): void {
    for (const line of printable(text).split("\n")) this.messageFrame.push(line);
    this.messageFrame.splice(0, this.messageFrame.length - MAX_FRAME_LINES);
  }

  private paint(): void {
    clearImmediate(this.scheduledPaint);
    this.scheduledPaint = undefined;
    const top = this.windows.at(-1);
    if (!top) return;
    const { width, height } = this.display.size;
    const grid = new Grid(width, height, this.theme.text);
    const visible = this.windows.slice(
      Math.max(
        this.windows.findLastIndex((window) => window.fillsScreen),
        0,
      ),
    );
    for (const window of visible) window.paint(grid, this.room, window === top);
    paintHints(grid, height - 2, top.hints, this.guide, this.theme);
    grid.write(
      { row: height - 1, column: 1 },
      this.messageLine?.text ?? "",
      this.messageStyle,
      width - 1,
    );
    this.display.show(grid);
  }

  private get messageStyle(): Style {
    const severity = this.messageLine?.severity ?? "hint";
    return this.theme[severity === "hint" ? "text" : severity === "plain" ? "message" : severity];
  }
}
