// Paints a form's picture with its data, whole, on a grid of its own.
import { startsWithLetterOrDigit } from "../../text/letters.js";
import { markedLabelOf } from "../../runtime/forms/labels.js";
import { inReadingOrder } from "../../sources/layout.js";
import { attributedRuns } from "../../values/attributes.js";
import type { Placement } from "../arrangement.js";
import { Browsing } from "../browsing/state.js";
import type { FormEditor } from "../form-editor.js";
import { Grid, type Style } from "../grid.js";
import type { Theme } from "../theme.js";
import { holds } from "../widgets/containers.js";
import { markedWidth, writeMarked } from "../widgets/drawing.js";
import { paintGrids } from "../widgets/entity-grid.js";
import { widgetOf } from "../widgets/registry.js";
import { windowStyle } from "../widgets/styles.js";
import { hasSyntax } from "../widgets/syntax.js";
import { WidgetView } from "../widgets/view.js";
import { withAttributeStyle } from "./text.js";

const ROW_MARK = "▸";

export function paintPicture(editor: FormEditor): Grid {
  const { instance, screen, arrangement } = editor;
  const style = windowStyle(instance, screen.theme);
  const grid = new Grid(arrangement.extent.width, arrangement.extent.height, style);
  paintFixedParts(grid, editor, style);
  paintLabels(grid, editor, style);
  const focus = showsFocus(editor) ? editor.placement : undefined;
  for (const placement of arrangement.placements.toSorted((low, high) => low.layer - high.layer)) {
    const view = new WidgetView(editor, placement, placement === focus);
    const widget = widgetOf(view);
    if (hasSyntax(placement, "HID")) continue;
    if (widget.isText || (view.value !== undefined && !hasSyntax(placement, "NDI")))
      widget.paint(view, grid, paintPicture);
  }
  paintGrids(grid, editor);
  markCurrentRows(grid, arrangement.placements, screen.theme);
  return grid;
}

function paintFixedParts(
  grid: Grid,
  { instance, arrangement, screen }: FormEditor,
  style: Style,
): void {
  const { layout } = arrangement;
  const isList = instance.part(Browsing).view?.kind === "list";
  const textStyle = isList ? { ...style, ...screen.theme.heading } : style;
  if (!layout)
    return arrangement.picture.rows.forEach((text, row) =>
      grid.write({ row, column: 0 }, text, textStyle),
    );
  for (const { text, area } of layout.texts)
    grid.write(area, text, style, area.column + area.width);
  for (const bar of layout.bars) grid.fill(bar, screen.theme.border, bar.height > 1 ? "│" : "─");
}

/** Whether a form shows its cursor. Among the forms in one window, only the form that takes the keys does. */
function showsFocus(editor: FormEditor): boolean {
  const { active } = editor.forms;
  return active === editor || !(editor.container ?? holds(editor, active));
}

/** Paints the labels. A label is hidden or dimmed together with its field. */
function paintLabels(grid: Grid, { instance, arrangement }: FormEditor, style: Style): void {
  for (const { field, area: asPainted } of arrangement.picture.labels) {
    const area = arrangement.layout ? arrangement.layout.areas.get(asPainted) : asPainted;
    if (!area) continue;
    const painted = arrangement.placements.filter((placement) => placement.field === field);
    const allHave = (code: string): boolean =>
      painted.length > 0 && painted.every((placement) => hasSyntax(placement, code));
    if (allHave("HID")) continue;
    const label = markedLabelOf(instance, field);
    // A label that is cut short must not run into its field.
    const width = markedWidth(label) > area.width ? area.width - 1 : area.width;
    const base = allHave("DIM") ? { ...style, dim: true } : style;
    let { column } = area;
    for (const { text, attributes } of attributedRuns(label)) {
      const runStyle = withAttributeStyle(base, attributes);
      column = writeMarked(grid, { row: area.row, column }, text, runStyle, area.column + width);
    }
  }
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
    if (before(1) === " " && before(2) !== ":" && !startsWithLetterOrDigit(before(2))) {
      grid.write({ row: first.row, column: first.column - 1 }, ROW_MARK, theme.row);
    }
  }
}
