// The box that `askmess` opens, or its question on the message line.
import type { Question } from "../../runtime/session/host.js";
import { textWidth, wrapText } from "../../text/columns.js";
import { NEWLINE, printable } from "../../values/gold.js";
import { boxAround, drawBox } from "../box.js";
import { isInside, type Grid, type Rectangle, type Size } from "../grid.js";
import type { Hint } from "../hints.js";
import { functionName, type Click, type Keystroke } from "../input.js";
import type { Screen, Window } from "../screen.js";
import { oneLine } from "../widgets/drawing.js";

const MARGIN = 2;
const TITLES = { plain: "", hint: "", info: "Information", warning: "Warning", error: "Error" };
const STEPS: Readonly<Record<string, number>> = {
  NEXT_FIELD: 1,
  CURSOR_RIGHT: 1,
  PREV_FIELD: -1,
  CURSOR_LEFT: -1,
  CURSOR_DOWN: 1,
  CURSOR_UP: -1,
};

/** Asks a question, and returns the index of the reply. */
export function ask(screen: Screen, question: Question): Promise<number> {
  const window = new QuestionWindow(screen, question);
  return screen.open(window, async () => {
    const reply = await window.readReply();
    if (window.isOnMessageLine) screen.messageLine = undefined;
    return reply;
  });
}

class QuestionWindow implements Window {
  readonly fillsScreen = false;
  readonly hints: readonly Hint[] = [
    { name: "First letter", label: "Reply" },
    { name: "NEXT_FIELD", label: "Mark a reply" },
    { name: "Enter", label: "Take the marked reply" },
  ];
  /** The marked reply. None is marked at first, so that a stray Enter cannot answer Yes to an erase. */
  private marked: number | undefined;
  private buttonAreas: readonly Rectangle[] = [];

  constructor(
    private readonly screen: Screen,
    private readonly question: Question,
  ) {
    if (question.replies.length === 1) this.marked = 0;
  }

  get isOnMessageLine(): boolean {
    return this.screen.configuration?.isOn("$OLD_ASKMESS") ?? false;
  }

  async readReply(): Promise<number> {
    const count = this.question.replies.length;
    for (;;) {
      if (this.isOnMessageLine) this.showOnMessageLine();
      const key = await this.screen.readKey();
      const chosen = this.chosenBy(key);
      if (chosen >= 0) return chosen;
      const step = key.kind === "function" ? STEPS[key.name] : undefined;
      const fitting = key.kind === "text" ? this.repliesFor(key.text) : [];
      if (fitting.length === 1) return fitting[0] as number;
      if (fitting.length > 1)
        this.marked = fitting.find((index) => index > (this.marked ?? -1)) ?? fitting[0];
      else if (step) this.marked = ((this.marked ?? (step > 0 ? -1 : 0)) + step + count) % count;
      else this.screen.display.beep();
    }
  }

  paint(grid: Grid, room: Size): void {
    if (this.isOnMessageLine) return void (grid.cursor = undefined);
    const { theme } = this.screen;
    const { text, severity = "plain", title = TITLES[severity], replies } = this.question;
    const limit = Math.max(room.width - 2 * MARGIN - 2, 1);
    const lines = wrapText(printable(text), limit);
    const buttons = placeButtons(
      replies.map((reply) => `< ${reply} >`),
      limit,
    );
    const width = Math.max(
      ...lines.map(textWidth),
      ...buttons.map(({ column, text }) => column + textWidth(text)),
    );
    const height = lines.length + (buttons.at(-1)?.row ?? 0) + 4;
    const box = boxAround({ width: width + 2 * MARGIN, height }, title, room);
    const [top, left] = [box.row + 2, box.column + MARGIN + 1];
    drawBox(grid, box, title, theme);
    lines.forEach((line, index) =>
      grid.write({ row: top + index, column: left }, line, theme.title),
    );
    this.buttonAreas = buttons.map(({ row, column, text }, index) => {
      const at = { row: top + lines.length + 1 + row, column: left + column };
      grid.write(at, text, index === this.marked ? theme.current : theme.key);
      return { ...at, width: textWidth(text), height: 1 };
    });
    grid.cursor = undefined;
  }

  private showOnMessageLine(): void {
    const { text, severity = "plain", replies } = this.question;
    const choices = replies.map((reply, index) => (index === this.marked ? `<${reply}>` : reply));
    const line = oneLine(`${text} (${choices.join("/")})`);
    this.screen.messageLine = { text: line, severity, hasMore: false };
  }

  /** Returns the index of the clicked reply, or for Escape of the reply that changes nothing. Other keys give -1. */
  private chosenBy(key: Keystroke | Click): number {
    if (key.kind === "click") return this.buttonAreas.findIndex((area) => isInside(key, area));
    if (functionName(key) !== "CANCEL") return -1;
    const replies = this.question.replies.map((reply) => reply.toLowerCase());
    if (replies.length === 1) return 0;
    return this.question.refusal ?? replies.indexOf(replies.includes("cancel") ? "cancel" : "no");
  }

  private repliesFor(typed: string): number[] {
    if (typed === NEWLINE || typed === " ") return this.marked === undefined ? [] : [this.marked];
    const letter = typed.toLowerCase();
    return this.question.replies.flatMap((reply, index) =>
      reply.toLowerCase().startsWith(letter) ? [index] : [],
    );
  }
}

function placeButtons(
  buttons: readonly string[],
  width: number,
): { row: number; column: number; text: string }[] {
  let [row, next] = [0, 0];
  return buttons.map((text) => {
    if (next > 0 && next + textWidth(text) > width) [row, next] = [row + 1, 0];
    const column = next;
    next += textWidth(text) + MARGIN;
    return { row, column, text };
  });
}
