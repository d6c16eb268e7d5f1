// A window of text to read and scroll: the message frame, the list of keys.
import { wrapText } from "../text/columns.js";
import { drawBox } from "./box.js";
import type { Grid, Size } from "./grid.js";
import type { Hint } from "./hints.js";
import type { Screen, Window } from "./screen.js";

export function viewText(
  screen: Screen,
  title: string,
  lines: readonly string[],
  startAt: "top" | "end",
): Promise<void> {
  const viewer = new TextViewer(screen, title, lines);
  if (startAt === "end") viewer.scroll(Infinity);
  return screen.open(viewer, () => viewer.browse());
}

class TextViewer implements Window {
  readonly fillsScreen = true;
  readonly hints: readonly Hint[] = [
    { name: "Enter", label: "Close" },
    { name: "CURSOR_DOWN", label: "Next line" },
    { name: "PAGE_DOWN", label: "Next page" },
    { name: "PAGE_UP", label: "Previous page" },
  ];
  private top = 0;

  constructor(
    private readonly screen: Screen,
    private readonly title: string,
    private readonly text: readonly string[],
  ) {}

  /** Any key that does not scroll closes it. */
  async browse(): Promise<void> {
    for (;;) {
      const key = await this.screen.readKey();
      const page = this.pageHeight - 1;
      const steps: Record<string, number> = {
        CURSOR_DOWN: 1,
        CURSOR_UP: -1,
        PAGE_DOWN: page,
        PAGE_UP: -page,
      };
      const step = key.kind === "function" ? steps[key.name] : key.text === " " ? page : undefined;
      if (step === undefined) return;
      this.scroll(step);
    }
  }

  scroll(step: number): void {
    this.top = Math.max(Math.min(this.top + step, this.lines.length - this.pageHeight), 0);
  }

  paint(grid: Grid, room: Size): void {
    const { theme } = this.screen;
    const { lines, top } = this;
    const shown = lines.slice(top, top + this.pageHeight);
    drawBox(grid, { row: 0, column: 0, ...room }, this.title, theme);
    shown.forEach((line, index) => grid.write({ row: index + 1, column: 2 }, line, theme.text));
    if (shown.length < lines.length) {
      const position = ` Lines ${top + 1}-${top + shown.length} of ${lines.length} `;
      grid.write({ row: room.height - 1, column: 2 }, position, theme.status);
    }
    grid.cursor = undefined;
  }

  private get lines(): string[] {
    return this.text.flatMap((line) => wrapText(line, Math.max(this.screen.room.width - 4, 1)));
  }

  private get pageHeight(): number {
    return Math.max(this.screen.room.height - 2, 1);
  }
}
