// A click moves the focus through the same validation as a key.
import type { Occurrence } from "../../runtime/data/occurrence.js";
import { SelectedOccurrences } from "../../runtime/instances/selection.js";
import { FocusVeto } from "../active-path.js";
import type { Placement } from "../arrangement.js";
import { indexAtColumn, lineStarts } from "../field-text.js";
import type { FormEditor } from "../form-editor.js";
import { isInside, relativeTo, type Point } from "../grid.js";
import { MODIFIER_KEYS, type Click } from "../input.js";
import { barRow } from "../menus/bar.js";
import { hasMenuBar, menuBarClick } from "../menus/index.js";
import { aimPastPages, formAt, holds, passFocus } from "../widgets/containers.js";

/** The form that a click is for, with the cell of its picture. Undefined if the user may not go there. */
export function clickTarget(
  { forms, zoom }: FormEditor,
  click: Point,
): { form: FormEditor; point?: Point } | undefined {
  const window = forms.fromTop.find(({ frame }) => isInside(click, frame));
  if (zoom || !window || !forms.reachable.includes(window)) return undefined;
  const point = relativeTo(window.screenOrigin, click);
  return isInside(point, window.viewport.view) ? formAt(window, point) : { form: window };
}

/** Handles a click. `editor` is the form that was clicked, or if there is none the form that has the focus. */
export async function clickScreen(editor: FormEditor, click: Click): Promise<void> {
  const { zoom, forms, outermost } = editor;
  if (zoom) return placeCursor(editor, relativeTo(zoom.textSize, click));
  if (!isInside(click, outermost.frame) && click.row === barRow(editor) && hasMenuBar(editor))
    return menuBarClick(editor, click.column);
  const target = clickTarget(editor, click);
  if (!target) throw new FocusVeto();
  if (forms.active?.outermost !== outermost && !(await forms.focus(outermost))) return;
  const { point } = target;
  if (!point) return;
  // A click on the blank part of a pane goes to that pane.
  if (editor.isContained && !holds(editor, forms.active) && !placementAt(editor, point))
    await passFocus(editor);
  await editor.attempt(() => editor.click(point, click));
}

function placementAt(editor: FormEditor, point: Point): Placement | undefined {
  return editor.arrangement.placements.findLast(
    (placement) =>
      placement.occurrence && isInside(point, placement.area) && editor.canReach(placement),
  );
}

/** Moves the focus to the field at a cell of the picture. Gives the point in that field, if it got there. */
export async function focusAt(editor: FormEditor, point: Point): Promise<Point | undefined> {
  const target = placementAt(editor, point);
  if (!target) return undefined;
  const isThere = (): boolean =>
    editor.field === target.field && editor.unifield.occurrence === target.occurrence;
  aimPastPages(editor, target.field);
  if (!editor.hasFocus && !(await editor.forms.focus(editor))) return undefined;
  if (!isThere()) {
    if (editor.options.noWander) throw new FocusVeto();
    await editor.attempt(() => goTo(editor, target));
  }
  return isThere() ? relativeTo(target.area, point) : undefined;
}

/** Ctrl+click selects or deselects the row that has got the focus, and Shift+click adds the rows from `before` to it. */
export function selectRows(
  editor: FormEditor,
  before: Occurrence | undefined,
  modifiers: number,
): void {
  const row = editor.placement?.row;
  const selection = editor.instance.part(SelectedOccurrences);
  if (row && modifiers & MODIFIER_KEYS.shift) selection.addRange(before, row);
  else if (row && modifiers & MODIFIER_KEYS.control) selection.toggle(row);
}

/** Puts the cursor at a clicked point. `at` is relative to the field's text as it is shown. */
export function placeCursor({ unifield, textSize }: FormEditor, at: Point): void {
  const { text, scroll } = unifield;
  const { characters } = text;
  const starts = textSize.height > 1 ? lineStarts(characters, textSize).slice(scroll) : [scroll];
  const line = Math.max(Math.min(at.row, starts.length - 1), 0);
  const end = (starts[line + 1] ?? characters.length + 1) - 1;
  unifield.select(undefined);
  unifield.moveCursor(indexAtColumn(characters, [starts[line] ?? 0, end], at.column));
}

async function goTo(editor: FormEditor, { field, occurrence }: Placement): Promise<void> {
  const path = occurrence ? pathTo(occurrence) : [];
  const changing = path.find((found) => found.collection.current !== found);
  await editor.moveTo(field, changing?.entity);
  for (const found of path) {
    const index = found.collection.occurrences.indexOf(found);
    if (index >= 0) found.collection.index = index;
  }
}

/** Returns the occurrence and its outer occurrences, from the outside in. */
function pathTo(occurrence: Occurrence): Occurrence[] {
  const { outer } = occurrence.collection;
  return outer ? [...pathTo(outer), occurrence] : [occurrence];
}
