// Paints a form's picture with its data, whole, on a grid of its own.
import { labelOf } from "../../runtime/labels.js";
import type { Field } from "../../sources/structure.js";
import { textWidth } from "../../text/columns.js";
import type { Placement } from "../arrangement.js";
import { fieldText } from "../field-text.js";
import { shownText } from "../field-value.js";
import type { FormEditor } from "../form-editor.js";
import { Grid, type Style } from "../grid.js";
import { inReadingOrder } from "../layout.js";
import type { Theme } from "../theme.js";
import { isEditable, isPromptable } from "../unifield.js";
import { paintFocused, paintText } from "./unifield.js";

const ROW_MARK = "▸";
const VIDEO: Readonly<Record<string, Style>> = {
  BRI: { bold: true },
  NBR: { bold: false },
  INV: { inverse: true },
  NIN: { inverse: false },
  UND: { underline: true },
  NUN: { underline: false },
};

export function paintPicture(editor: FormEditor): Grid {
  const { instance, screen, arrangement, placement: focus } = editor;
  const { picture } = instance.component;
  const { theme } = screen;
  const grid = new Grid(picture.width, picture.height, theme.text);
  picture.rows.forEach((text, row) => grid.write({ row, column: 0 }, text, theme.text));
  for (const { field, area } of picture.labels) {
    const label = labelOf(instance, field);
    // A label that is cut short must not run into its field.
    const width = textWidth(label) > area.width ? area.width - 1 : area.width;
    grid.write(area, label, theme.text, area.column + width);
  }
  for (const placement of arrangement.placements) {
    if (placement.field.syntax.flags.has("HID")) continue;
    if (placement === focus) paintFocus(grid, editor, placement);
    else paintField(grid, editor, placement);
  }
  markCurrentRows(grid, arrangement.placements, theme);
  return grid;
}

function paintField(
  grid: Grid,
  { instance, screen: { theme } }: FormEditor,
  placement: Placement,
): void {
  const { field, area, occurrence } = placement;
  const text = occurrence ? shownText(occurrence.value(field), field, instance.session.locale) : "";
  const look = { style: styleOf(placement, theme), profileStyle: theme.profile };
  paintText(grid, area, masked(fieldText(text).characters, field), field.layout.alignment, look);
}

function paintFocus(
  grid: Grid,
  { unifield, screen: { theme } }: FormEditor,
  { field, area }: Placement,
): void {
  const { characters, cursor } = unifield.text;
  const look = { style: theme.current, profileStyle: theme.profile };
  const painted = paintFocused(
    grid,
    area,
    { characters: masked(characters, field), cursor },
    unifield.scroll,
    look,
  );
  unifield.scroll = painted.scroll;
  grid.cursor = painted.cursor;
}

function masked(characters: readonly string[], { syntax }: Field): readonly string[] {
  return syntax.flags.has("NDI") ? characters.map(() => " ") : characters;
}

function styleOf({ field, occurrence, isCurrent, row }: Placement, theme: Theme): Style {
  const base =
    occurrence && isEditable(field) && isPromptable(field) ? theme.field : theme.readonly;
  const { video } = field.layout;
  if (video.size === 0 && !(isCurrent && row)) return base;
  const extras = Array.from(video, (code) => VIDEO[code]);
  return Object.assign({}, base, isCurrent && row ? theme.row : {}, ...extras) as Style;
}

/** Puts a mark before each current row, where the picture leaves room for one. */
function markCurrentRows(grid: Grid, placements: readonly Placement[], theme: Theme): void {
  const inCurrentRows = placements.filter(({ isCurrent, row }) => isCurrent && row);
  for (const row of new Set(inCurrentRows.map((placement) => placement.row))) {
    const [first] = inCurrentRows
      .filter((placement) => placement.row === row)
      .map(({ area }) => area)
      .sort(inReadingOrder);
    if (!first) continue;
    const before = (columns: number): string =>
      grid.characterAt({ row: first.row, column: first.column - columns }) ?? " ";
    if (before(1) === " " && !/[\p{L}\p{N}:]/u.test(before(2))) {
      grid.write({ row: first.row, column: first.column - 1 }, ROW_MARK, theme.row);
    }
  }
}
