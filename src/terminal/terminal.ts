import type { Display, UrgentKeys } from "../editor/display.js";
import type { Grid, Size } from "../editor/grid.js";
import { functionName, InputQueue, type KeyGuide } from "../editor/input.js";
import { Device, type TerminalEnvironment } from "./device.js";
import { readFlowControl, withoutFlowKeys } from "./flow-control.js";
import { ESCAPE, KeySplitter, OVERLONG_PASTE } from "./key-splitter.js";
import { Keyboard, type KeyboardOptions } from "./keyboard.js";
import type { Keymaps } from "./keymaps.js";
import { needsApplicationKeypad } from "./keypad.js";
import { Mouse, MOUSE_REPORTS } from "./mouse.js";
import { Renderer } from "./renderer.js";

const CONTROL_C = "\x03";
const BRACKETED_PASTE = { on: "\x1b[?2004h", off: "\x1b[?2004l" } as const;
const APPLICATION_KEYPAD = { on: "\x1b=", off: "\x1b>" } as const;
/** Matches the rest of a cursor or function key's sequence, which nobody types by hand in one go. */
const SEQUENCE_TAIL = /^(?:\[[0-9;]*[A-Z~]|O[A-DP-S])/;

/** The connection to a terminal: either the process's own terminal, or a terminal over the network. */
export interface TerminalLine {
  readonly environment: TerminalEnvironment;
  size(): Size;
  write(text: string): void;
  /** Writes raw bytes, for the line-drawing characters of a terminal that does not know UTF-8. */
  writeBytes?(bytes: Buffer): void;
  /** Called when the user ends the application with Ctrl+C. */
  interrupt(): void;
  /** Stops reading keys while `work` runs. A line without this method cannot be lent to a child process. */
  lend?<Result>(work: () => Promise<Result>): Promise<Result>;
}

export interface TerminalOptions extends KeyboardOptions {
  readonly keymaps: Keymaps;
  readonly usesMouse: boolean;
  readonly usesKeypad: boolean;
  readonly isSilent?: boolean;
  /** A longer paste is refused. */
  readonly maxPasteBytes?: number;
  /** How long a lone Escape waits for the rest of a sequence. */
  readonly escapeMilliseconds: number;
}

/** A real terminal as the editor's keyboard and display. It takes over the screen at the first paint. */
export class Terminal implements Display {
  readonly input = new InputQueue();
  urgentKeys: UrgentKeys | undefined;
  private device: Device;
  private renderer: Renderer;
  private splitter: KeySplitter;
  private keyboard: Keyboard;
  private readonly mouse = new Mouse();
  private state: "unused" | "released" | "open" | "closed" = "unused";
  private hasKeypad = false;
  private bell = "";
  private escapeTimer: NodeJS.Timeout | undefined;
  private hasTimedOut = false;
  /** Set from XOFF to XON, with the last screen that is still to be shown. */
  private pause: { grid?: Grid } | undefined;

  constructor(
    private line: TerminalLine,
    private readonly options: TerminalOptions,
  ) {
    this.device = new Device(line.environment, line.writeBytes !== undefined);
    this.renderer = new Renderer(this.device);
    this.splitter = this.newSplitter();
    this.keyboard = new Keyboard(options.keymaps.choose(line.environment), options);
  }

  get type(): string {
    return this.line.environment.TERM ?? "";
  }

  get size(): Size {
    return this.line.size();
  }

  get guide(): KeyGuide {
    const { guide } = this.keyboard.table;
    return this.device.terminfo.usesFlowControl ? withoutFlowKeys(guide) : guide;
  }

  get isModern(): boolean {
    return this.options.keymaps.isModern;
  }

  get wasUsed(): boolean {
    return this.state !== "unused";
  }

  get isReceivingPaste(): boolean {
    return this.splitter.isInPaste;
  }

  useKeyboard(table: string): void {
    const { options, line } = this;
    this.keyboard = new Keyboard(options.keymaps.find(table, line.environment), options);
  }

  receive(bytes: Buffer): void {
    const text = this.obeyFlowControl(bytes.toString("latin1"));
    if (text === "") return;
    clearTimeout(this.escapeTimer);
    // The network may have held up the rest of a sequence for longer than Escape waits.
    const isLate = this.hasTimedOut && SEQUENCE_TAIL.test(text);
    this.hasTimedOut = false;
    for (const key of this.splitter.feed(isLate ? ESCAPE + text : text)) this.enqueue(key);
    if (this.splitter.holdsEscape && this.keyboard.table.tree.next.has(ESCAPE))
      this.escapeTimer = setTimeout(() => this.timeOut(), this.options.escapeMilliseconds);
  }

  /** Treats a lone Escape byte as the Escape key, since nothing has followed it in time. */
  timeOut(): void {
    if (!this.splitter.holdsEscape) return;
    this.hasTimedOut = true;
    for (const key of this.splitter.flush()) this.enqueue(key);
  }

  resized(): void {
    this.input.push({ kind: "resize" });
  }

  /** Goes on with the same screen on another line, which may lead to another type of terminal. */
  reconnect(line: TerminalLine): void {
    const { keymaps } = this.options;
    const isAutomatic = this.keyboard.table === keymaps.choose(this.line.environment);
    const table = isAutomatic ? keymaps.choose(line.environment) : this.keyboard.table;
    this.line = line;
    this.device = new Device(line.environment, line.writeBytes !== undefined);
    this.pause = undefined;
    this.renderer = new Renderer(this.device);
    this.splitter = this.newSplitter();
    this.keyboard = new Keyboard(table, this.options);
    [this.state, this.hasKeypad] = ["released", false];
    this.resized();
  }

  /** Shows a screen, in a single write. */
  show(grid: Grid): void {
    if (this.state === "closed") return;
    if (this.pause) return void (this.pause.grid = grid);
    const opening = this.state === "open" ? "" : this.opening;
    const output = opening + this.switchKeypad() + this.renderer.render(grid) + this.bell;
    [this.state, this.bell] = ["open", ""];
    if (output === "") return;
    if (this.device.isUnicode || !this.line.writeBytes) this.line.write(output);
    else this.line.writeBytes(Buffer.from(output, "latin1"));
  }

  beep(): void {
    if (!this.options.isSilent) this.bell = "\x07";
  }

  invalidate(): void {
    this.renderer.invalidate();
  }

  async suspend<Result>(work: () => Promise<Result>): Promise<Result> {
    if (!this.line.lend) return work();
    const { wasUsed } = this;
    this.close();
    try {
      return await this.line.lend(work);
    } finally {
      this.state = wasUsed ? "released" : "unused";
      this.invalidate();
    }
  }

  /** Restores the user's screen to how it was found. */
  close(): void {
    clearTimeout(this.escapeTimer);
    const { closing } = this;
    if (this.wasUsed) this.state = "closed";
    this.hasKeypad = false;
    if (closing !== "") this.line.write(closing);
  }

  /** The sequence that `close` would write now. A server keeps it in case the session's process dies. */
  get closing(): string {
    if (this.state !== "open") return "";
    const { sequence } = this.device.terminfo;
    const keypad = this.hasKeypad ? APPLICATION_KEYPAD.off : "";
    const modes = BRACKETED_PASTE.off + keypad + this.mouseReports("off");
    const leave = sequence("exit_ca_mode") || sequence("clear_screen");
    return `\x1b[m${modes}${sequence("enter_am_mode")}${sequence("cursor_normal")}${leave}`;
  }

  private newSplitter(): KeySplitter {
    return new KeySplitter(!this.device.isLatin1, this.options.maxPasteBytes);
  }

  private obeyFlowControl(bytes: string): string {
    if (!this.device.terminfo.usesFlowControl) return bytes;
    const { keys, isPaused } = readFlowControl(bytes);
    const held = isPaused ? undefined : this.pause?.grid;
    this.pause = isPaused ? (this.pause ?? {}) : undefined;
    if (held) this.show(held);
    return keys;
  }

  private enqueue(key: string): void {
    if (key === OVERLONG_PASTE) {
      const limit = this.options.maxPasteBytes?.toLocaleString("en");
      const reason = `Nothing was pasted: a paste may have at most ${limit} bytes.`;
      return this.input.push({ kind: "unbound", reason });
    }
    const { urgentKeys } = this;
    const meaning = this.keyboard.table.tree.next.get(key);
    const end = (): void => this.line.interrupt();
    if (key === CONTROL_C && !meaning) return urgentKeys ? urgentKeys.interrupt(end) : end();
    const cancels = meaning?.output?.some((output) => functionName(output) === "CANCEL");
    if (cancels && urgentKeys?.cancel()) return;
    const fromMouse = this.mouse.read(key);
    for (const input of fromMouse ?? []) this.input.push(input);
    if (!fromMouse) this.input.push(() => this.keyboard.translate(key));
  }

  // Without automatic margins, writing the last cell cannot scroll the screen.
  private get opening(): string {
    const { sequence } = this.device.terminfo;
    const screen = sequence("enter_ca_mode") + sequence("ena_acs") + sequence("exit_am_mode");
    return screen + BRACKETED_PASTE.on + this.mouseReports("on");
  }

  private mouseReports(state: keyof typeof MOUSE_REPORTS): string {
    const hasMouse = this.device.terminfo.sequence("key_mouse") !== "";
    return hasMouse && this.options.usesMouse ? MOUSE_REPORTS[state] : "";
  }

  private switchKeypad(): string {
    const isWanted = this.options.usesKeypad && needsApplicationKeypad(this.keyboard.table.tree);
    if (isWanted === this.hasKeypad) return "";
    this.hasKeypad = isWanted;
    return APPLICATION_KEYPAD[isWanted ? "on" : "off"];
  }
}
