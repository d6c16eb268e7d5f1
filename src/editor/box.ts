import { textWidth } from "../text/columns.js";
import type { Grid, Rectangle, Size } from "./grid.js";
import type { Theme } from "./theme.js";

/** Draws an empty box with a title. Without `sides` it has only its top and bottom lines. */
export function drawBox(
  grid: Grid,
  box: Rectangle,
  title: string,
  theme: Theme,
  sides: boolean = true,
): void {
  const { row, column, width, height } = box;
  const [bottom, right] = [row + height - 1, column + width - 1];
  grid.fill(box, theme.text);
  for (const edge of [row, bottom])
    grid.fill({ row: edge, column, width, height: 1 }, theme.border, "─");
  if (sides) {
    for (const edge of [column, right])
      grid.fill({ row, column: edge, width: 1, height }, theme.border, "│");
    grid.write({ row, column }, "┌", theme.border);
    grid.write({ row, column: right }, "┐", theme.border);
    grid.write({ row: bottom, column }, "└", theme.border);
    grid.write({ row: bottom, column: right }, "┘", theme.border);
  }
  if (title !== "") grid.write({ row, column: column + 2 }, ` ${title} `, theme.title, right - 1);
}

/** A box in the middle of `within` that holds this content and title, as far as there is room. */
export function boxAround(content: Size, title: string, within: Size): Rectangle {
  const width = Math.min(Math.max(content.width + 2, textWidth(title) + 6), within.width);
  const height = Math.min(content.height + 2, within.height);
  return {
    row: Math.floor((within.height - height) / 2),
    column: Math.floor((within.width - width) / 2),
    width,
    height,
  };
}
