// Paints the text of one field.
import type { Area } from "../../sources/picture.js";
import type { Alignment } from "../../values/field-layout.js";
import { goldSign, NEWLINE } from "../../values/gold.js";
import { columnsOf, wrappedLineStarts, type FieldText } from "../field-text.js";
import type { Grid, Point, Style } from "../grid.js";

export interface Look {
  readonly style: Style;
  /** For GOLD characters. */
  readonly profileStyle: Style;
}

export function paintText(
  grid: Grid,
  area: Area,
  characters: readonly string[],
  alignment: Alignment,
  look: Look,
): void {
  grid.fill(area, look.style);
  const starts = area.height > 1 ? wrappedLineStarts(characters, area.width) : [0];
  starts.slice(0, area.height).forEach((start, index) => {
    const line = characters.slice(start, starts[index + 1]);
    const spare = Math.max(area.width - columnsOf(line), 0);
    const indent = { left: 0, center: Math.floor(spare / 2), right: spare }[alignment];
    paintLine(
      grid,
      { ...area, row: area.row + index, column: area.column + indent, width: area.width - indent },
      line,
      look,
    );
  });
}

/** Paints the field that has the cursor. Gives where the cursor is, and how far the text has scrolled. */
export function paintFocused(
  grid: Grid,
  area: Area,
  text: FieldText,
  scrolled: number,
  look: Look,
): { cursor: Point; scroll: number } {
  const { characters, cursor } = text;
  if (area.height === 1) {
    let scroll = Math.max(Math.min(scrolled, cursor), cursor - area.width);
    while (
      scroll < cursor &&
      columnsOf(characters.slice(scroll, cursor)) > roomBeforeCursor(area, text)
    )
      scroll++;
    paintText(grid, area, characters.slice(scroll, scroll + area.width), "left", look);
    return {
      cursor: { row: area.row, column: area.column + columnsOf(characters.slice(scroll, cursor)) },
      scroll,
    };
  }
  const starts = wrappedLineStarts(characters, area.width);
  const line = starts.findLastIndex((start) => start <= cursor);
  const scroll = Math.max(Math.min(scrolled, line), line - area.height + 1);
  paintText(grid, area, characters.slice(starts[scroll]), "left", look);
  const column = area.column + columnsOf(characters.slice(starts[line], cursor));
  return { cursor: { row: area.row + line - scroll, column }, scroll };
}

/** After a text that just fills its field the cursor stands outside, so that all of the text shows. */
function roomBeforeCursor({ width }: Area, { characters, cursor }: FieldText): number {
  return cursor === characters.length ? width : width - 1;
}

function paintLine(
  grid: Grid,
  { row, column, width }: Area,
  line: readonly string[],
  look: Look,
): void {
  const end = column + width;
  for (const character of line.slice(0, width)) {
    const sign = goldSign(character);
    const shown = sign ?? (character === NEWLINE || character === "\t" ? " " : character);
    const next = grid.write({ row, column }, shown, sign ? look.profileStyle : look.style, end);
    if (next === column) return;
    column = next;
  }
}
