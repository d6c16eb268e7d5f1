import type { Display } from "../editor/display.js";
import type { Grid, Size } from "../editor/grid.js";
import { InputQueue } from "../editor/input.js";
import { Device, type TerminalEnvironment } from "./device.js";
import type { KeyboardTable } from "./keyboard-table.js";
import { Keyboard } from "./keyboard.js";
import { Renderer } from "./renderer.js";

const ESCAPE_TIMEOUT_MILLISECONDS = 400;
const BRACKETED_PASTE = { on: "\x1b[?2004h", off: "\x1b[?2004l" } as const;

/** The line to a terminal: a process's own, or one that came over the network. */
export interface TerminalLine {
  readonly environment: TerminalEnvironment;
  size(): Size;
  write(text: string): void;
  /** Called when the user presses Ctrl+C. */
  interrupt(): void;
}

/** A real terminal as the editor's keyboard and display. It takes over the screen at the first paint. */
export class Terminal implements Display {
  readonly input = new InputQueue();
  private readonly device: Device;
  private readonly renderer: Renderer;
  private readonly keyboard: Keyboard;
  private state: "unused" | "open" | "closed" = "unused";
  private bell = "";
  private escapeTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly line: TerminalLine,
    table: KeyboardTable,
  ) {
    this.device = new Device(line.environment);
    this.renderer = new Renderer(this.device);
    this.keyboard = new Keyboard(
      table.tree,
      (input) => this.input.push(input),
      () => line.interrupt(),
    );
  }

  get size(): Size {
    return this.line.size();
  }

  get wasUsed(): boolean {
    return this.state !== "unused";
  }

  receive(bytes: Buffer): void {
    clearTimeout(this.escapeTimer);
    this.keyboard.feed(bytes);
    if (this.keyboard.needsTimeout)
      this.escapeTimer = setTimeout(() => this.keyboard.timeOut(), ESCAPE_TIMEOUT_MILLISECONDS);
  }

  resized(): void {
    this.input.push({ kind: "resize" });
  }

  /** One screen is one write. */
  show(grid: Grid): void {
    if (this.state === "closed") return;
    const output =
      (this.state === "unused" ? this.opening : "") + this.renderer.render(grid) + this.bell;
    [this.state, this.bell] = ["open", ""];
    if (output !== "") this.line.write(output);
  }

  beep(): void {
    this.bell = "\x07";
  }

  invalidate(): void {
    this.renderer.invalidate();
  }

  /** Gives the screen back as it was found. */
  close(): void {
    clearTimeout(this.escapeTimer);
    if (this.state !== "open") return;
    this.state = "closed";
    const { sequence } = this.device.terminfo;
    const leave = sequence("exit_ca_mode") || sequence("clear_screen");
    this.line.write(
      `\x1b[m${BRACKETED_PASTE.off}${sequence("enter_am_mode")}${sequence("cursor_normal")}${leave}`,
    );
  }

  // Without automatic margins, writing the last cell cannot scroll the screen.
  private get opening(): string {
    const { sequence } = this.device.terminfo;
    return (
      sequence("enter_ca_mode") +
      sequence("ena_acs") +
      sequence("exit_am_mode") +
      BRACKETED_PASTE.on
    );
  }
}
