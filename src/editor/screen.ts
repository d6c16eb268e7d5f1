import type { Configuration } from "../config/configuration.js";
import type { Severity } from "../runtime/session/host.js";
import { MessageFrame } from "../runtime/session/message-frame.js";
import { textWidth } from "../text/columns.js";
import { NEWLINE } from "../values/gold.js";
import { Activity } from "./activity.js";
import { tintBox } from "./box.js";
import type { Display } from "./display.js";
import { Composer, FUNCTION_NAMES } from "./functions.js";
import { Grid, type Point, type Size } from "./grid.js";
import { paintHints, type Hint, type PaintedHint } from "./hints.js";
import {
  functionKey,
  textKey,
  type Click,
  type Drag,
  type Input,
  type Keystroke,
  type KeyGuide,
  type Shortcut,
} from "./input.js";
import { KeySource } from "./key-source.js";
import { messageLines, MovedRows } from "./message-line.js";
import type { Theme } from "./theme.js";
import { videoSettings, type VideoSettings } from "./video-settings.js";
import { oneLine } from "./widgets/drawing.js";

const KEPT_MESSAGES = 20;
const BUSY_TEXT = "Busy… Esc cancels.";

export interface Window {
  /** Whether the window hides everything under it. */
  readonly fillsScreen: boolean;
  /** Whether the windows under this window are left unpainted, although it does not cover them. */
  readonly hidesOthers?: boolean;
  /** Whether the window paints a menu bar in the first row of the screen. */
  readonly hasTopBar?: boolean;
  readonly hints: readonly Hint[];
  /** Whether the window is only shown, while a window under it takes the keys. */
  readonly isPassive?: boolean;
  /** `room` is the part of the grid that windows may use. */
  paint(grid: Grid, room: Size, isOnTop: boolean): void;
}

/** A message is cut at this length, since no screen could show more. */
const MAX_MESSAGE_LENGTH = 10_000;

export interface ScreenOptions {
  /**
   * For a user who has no account on this machine. ^SQL, ^INS_FILE and ^REM_FILE are off
   * unless `allows` names them, and `filebox` stays inside `folder`, or is off too if there is none.
   */
  readonly confinement?: { readonly folder?: string; readonly allows?: readonly string[] };
}

interface MessageLine {
  readonly text: string;
  readonly severity: Severity;
  /** The warning or error whose place it took before the user could read it. That is often the cause. */
  readonly displaced?: MessageLine;
  /** Whether there is more to read than the screen shows. */
  readonly hasMore: boolean;
}

export type FormEvent =
  Keystroke | Click | Drag | Shortcut | { readonly kind: "wake" } | { readonly kind: "resize" };

/** One user's screen and keyboard: the stack of windows, the message line, and the editing modes. */
export class Screen {
  readonly messageFrame = new MessageFrame();
  /** The messages that may have been missed or cut short, the latest last. */
  readonly recentMessages: string[] = [];
  /** The notices that have been shown already, so that each is shown only once. */
  readonly notices = new Set<string>();
  readonly keys: KeySource;
  readonly composer = new Composer();
  readonly activity: Activity = new Activity(() => this.showBusy());
  /** Asks the user to confirm a Ctrl+C. */
  onInterrupt: (() => Promise<void>) | undefined;
  /** Tells whether the user has already said Yes to the question that a trigger is about to ask. */
  isAnswered: (() => boolean) | undefined;
  overstrike = false;
  /** Whether fields show their spaces, tabs and line breaks. */
  viewMode = false;
  showsHints = true;
  /** What ^FIND_TEXT looks for. */
  searchProfile = "";
  /** Where the user last chose a file. */
  lastFolder: string | undefined;
  /** The prefix key, GOLD or SUPER, while it waits for the key that follows. */
  prefix: string | undefined;
  messageLine: MessageLine | undefined;
  /** Counts the keys read and the messages shown, to tell whether a trigger has talked to the user. */
  interactions = 0;
  /** The open windows, from the bottom of the stack to the top. */
  readonly windows: Window[] = [];
  /** A warning that was given since the last key, and that the user may not have read yet. */
  private unreadWarning: MessageLine | undefined;
  private paintedHints: readonly PaintedHint[] = [];
  private shown: Grid | undefined;
  private lastGrid: Grid | undefined;
  private followsUndo = false;
  private scheduledPaint: NodeJS.Immediate | undefined;

  constructor(
    readonly display: Display,
    readonly theme: Theme,
    readonly options: ScreenOptions = {},
  ) {
    this.keys = new KeySource(display.input);
  }

  get guide(): KeyGuide {
    return this.display.guide;
  }

  /** The session's settings; undefined until a session uses the screen. */
  get configuration(): Configuration | undefined {
    return this.activity.session?.program.configuration;
  }

  get isModern(): boolean {
    return this.display.isModern;
  }

  /** The size that windows may use now, which is smaller while a message takes several lines. */
  get room(): Size {
    const { width, height } = this.fullRoom;
    return { width, height: Math.max(height - Math.max(this.wrappedMessage.length - 1, 0), 0) };
  }

  /** The size of the screen without the hint line and the message line. */
  get fullRoom(): Size {
    const { width, height } = this.display.size;
    return { width, height: Math.max(height - (this.showsHints ? 2 : 1), 0) };
  }

  /** What was on the screen when the last event came, if that was up to date and nothing covered its window. */
  get shownAtEvent(): Grid | undefined {
    return this.scheduledPaint ? undefined : this.shown;
  }

  /** Keeps a window on top while `interact` runs. */
  async open<Result>(window: Window, interact: () => Promise<Result>): Promise<Result> {
    this.raise(window);
    try {
      return await interact();
    } finally {
      this.remove(window);
    }
  }

  raise(window: Window): void {
    this.remove(window);
    this.windows.push(window);
  }

  remove(window: Window): void {
    const index = this.windows.indexOf(window);
    if (index >= 0) this.windows.splice(index, 1);
  }

  /** The next key or click, for a window that has no use for shortcuts, drags and posted messages. */
  async readKey(): Promise<Keystroke | Click> {
    for (;;) {
      const event = await this.readEvent();
      if (event.kind === "shortcut") this.keys.prepend(event.otherwise);
      else if (event.kind !== "wake" && event.kind !== "resize" && event.kind !== "drag")
        return event;
    }
  }

  /** The screen is painted only when nothing is typed ahead. */
  async readEvent(isPainted: boolean = false): Promise<FormEvent> {
    for (;;) {
      if (this.activity.isBusy) isPainted = false;
      this.activity.end();
      if (!isPainted) this.shown = undefined;
      if (!isPainted && this.keys.isEmpty) {
        this.paint();
        isPainted = true;
      }
      const input = await this.keys.take();
      // The keyboard says with each key whether GOLD is pending.
      if (input.kind === "prefix" && input.name === this.prefix) continue;
      isPainted = false;
      if (input.kind === "interrupt") await this.onInterrupt?.();
      const event = this.interpret(input);
      if (!event) continue;
      this.unreadWarning = undefined;
      this.interactions++;
      this.followsUndo = event.kind === "function" && ["UNDO", "REDO"].includes(event.name);
      this.activity.begin();
      return event;
    }
  }

  showMessage(text: string, severity: Severity): void {
    const line = oneLine(text.slice(0, MAX_MESSAGE_LENGTH));
    this.interactions++;
    const { unreadWarning: unread, messageLine: last } = this;
    const displaced = unread && !line.includes(unread.text.replace(/\.$/, "")) ? unread : undefined;
    const { size } = this.display;
    const isLong = textWidth(line) > size.width - 2;
    const isCut = isLong && messageLines(line, size).includes("…");
    // A message that a later message has displaced gets only the hint line.
    const losesPart = ({ text }: MessageLine): boolean =>
      !!last?.displaced || !this.showsHints || textWidth(text) > size.width - 2;
    const hasMore = isCut || (!!displaced && losesPart(displaced));
    this.messageLine = { text: line, severity, displaced, hasMore };
    const isWeighty = severity === "warning" || severity === "error";
    if (isWeighty && !displaced) this.unreadWarning = this.messageLine;
    if (isWeighty || severity === "info" || isLong) this.keepMessage(text);
    // A paint is scheduled so that a trigger's message shows while the trigger is still busy.
    this.scheduledPaint ??= setImmediate(() => this.paint());
  }

  /** Shows a notice only once, however often the application causes it. */
  showNotice(text: string): void {
    if (!this.notices.has(text)) this.showMessage(text, "warning");
    this.notices.add(text);
  }

  paint(): void {
    clearImmediate(this.scheduledPaint);
    this.scheduledPaint = undefined;
    const top = this.windows.findLast(({ isPassive }) => !isPassive) ?? this.windows.at(-1);
    if (!top) return;
    const { width, height } = this.display.size;
    const grid = new Grid(width, height, this.theme.text);
    const lowest = this.windows.findLastIndex((window) => window.fillsScreen || window.hidesOthers);
    const { room } = this;
    let cursor: Point | undefined;
    for (const window of this.windows.slice(Math.max(lowest, 0))) {
      window.paint(grid, room, window === top);
      for (const box of grid.boxes.splice(0).slice(window.fillsScreen ? 1 : 0))
        tintBox(grid, box, this.theme);
      if (window === top) cursor = grid.cursor;
    }
    this.paintBottom(grid, room.height, top.hints);
    grid.cursor = cursor && grid.contains(cursor) ? cursor : undefined;
    this.show(grid);
    if (top !== this.windows.at(-1)) this.shown = undefined;
  }

  show(grid: Grid): void {
    this.shown = this.lastGrid = grid;
    this.display.show(this.movedMessage?.apply(grid) ?? grid);
  }

  private get video(): VideoSettings | undefined {
    return this.configuration && videoSettings(this.configuration);
  }

  /** Under `$MESSAGE_LINE TOP`, all is painted as usual, and the message moves up when it is shown. */
  private get movedMessage(): MovedRows | undefined {
    if (!this.video?.firstWord("$MESSAGE_LINE")?.startsWith("T")) return undefined;
    const target = Number(this.windows.some(({ hasTopBar }) => hasTopBar));
    const count = Math.max(this.wrappedMessage.length, 1);
    return new MovedRows(count, target, this.display.size.height);
  }

  private get wrappedMessage(): string[] {
    return this.messageLine ? messageLines(this.messageLine.text, this.display.size) : [];
  }

  /** In the modern style, the message line holds further hints while it has no message. */
  private paintBottom(grid: Grid, row: number, hints: readonly Hint[]): void {
    const { messageLine, showsHints, theme, wrappedMessage } = this;
    grid.fill({ row, column: 0, width: grid.width, height: grid.height - row }, theme.text);
    const displaced = showsHints ? messageLine?.displaced : undefined;
    const rows = this.isModern && !messageLine && !this.movedMessage ? [row, row + 1] : [row];
    this.paintedHints =
      showsHints && !displaced ? paintHints(grid, rows, hints, this.guide, theme) : [];
    if (displaced) this.paintMessage(grid, row, displaced);
    const first = grid.height - wrappedMessage.length;
    for (const [index, text] of wrappedMessage.entries())
      this.paintMessage(grid, first + index, { text, severity: messageLine?.severity ?? "plain" });
    if (this.activity.isBusy) this.paintBusy(grid);
  }

  /** The data is in the middle of a change, so the last screen is shown again and not painted anew. */
  private showBusy(): boolean {
    const { session } = this.activity;
    if (!session || session.program.configuration.isOn("$NO_BUSY")) return false;
    if (!this.lastGrid && !session.instances.current?.isForm) return false;
    const { width, height } = this.display.size;
    const grid = this.lastGrid?.clone() ?? new Grid(width, height, this.theme.text);
    this.paintBusy(grid);
    this.display.show(this.movedMessage?.apply(grid) ?? grid);
    this.shown = undefined;
    return true;
  }

  /** Paints the busy notice over the hints, whose keys must wait anyway, so that a trigger's message stays visible. */
  private paintBusy(grid: Grid): void {
    const row = this.showsHints ? this.room.height : grid.height - 1;
    grid.fill({ row, column: 0, width: grid.width, height: 1 }, this.theme.text);
    grid.write({ row, column: 1 }, BUSY_TEXT, this.theme.pending);
  }

  private keepMessage(text: string): void {
    if (this.recentMessages.at(-1) !== text) this.recentMessages.push(text);
    this.recentMessages.splice(0, this.recentMessages.length - KEPT_MESSAGES);
  }

  /** Handles the inputs that work alike in every window, and returns any other input as an event for the form. */
  private interpret(input: Input): FormEvent | undefined {
    if (input.kind === "function") return this.interpretFunction(input);
    if (input.kind === "click") {
      // A click that came ahead of its screen is meant for that screen, not for the last one painted.
      this.paint();
      const click = this.asPainted(input);
      return this.hintAt(click) ?? click;
    }
    if (input.kind === "drag") {
      this.paint();
      return { ...input, from: this.asPainted(input.from), to: this.asPainted(input.to) };
    }
    if (input.kind === "prefix") this.prefix = input.name;
    else if (input.kind === "unbound" && input.reason) this.showMessage(input.reason, "error");
    else if (input.kind === "unbound") this.display.beep();
    else if (input.kind !== "interrupt") {
      if (input.kind === "resize") this.display.invalidate();
      return input;
    }
    return undefined;
  }

  private asPainted<Cell extends Point>(cell: Cell): Cell {
    return { ...cell, row: this.movedMessage?.paintedRow(cell.row) ?? cell.row };
  }

  private interpretFunction(key: Keystroke & { kind: "function" }): Keystroke | undefined {
    const name = this.composer.compose(key.name);
    if (name === "REFRESH") this.display.invalidate();
    else if (name === "RECORD_KEYS") this.keys.toggleRecording();
    else if (name !== "PLAY_KEYS") return name === undefined ? undefined : { ...key, name };
    else if (this.isModern && this.followsUndo) return functionKey("REDO");
    else if (!this.keys.play()) this.showMessage("No keys have been recorded.", "hint");
    return undefined;
  }

  private hintAt({ row, column }: Click): Keystroke | undefined {
    const name = this.paintedHints.find(
      (hint) => hint.row === row && column >= hint.start && column < hint.end,
    )?.name;
    if (name === "Enter") return textKey(NEWLINE);
    return name && FUNCTION_NAMES.includes(name) ? functionKey(name) : undefined;
  }

  private paintMessage(
    grid: Grid,
    row: number,
    { text, severity }: Pick<MessageLine, "text" | "severity">,
  ): void {
    const part = severity === "hint" ? "text" : severity === "plain" ? "message" : severity;
    const video = this.video?.whole("$MESSAGE_LINE");
    const style = video ? { ...this.theme.text, ...video } : this.theme[part];
    grid.write({ row, column: 1 }, text, style, grid.width - 1);
  }
}
